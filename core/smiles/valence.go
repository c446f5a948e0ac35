package smiles

// This file counts hydrogens and checks valences. Its rules are a cautious
// subset of RDKit's. RDKit rewrites some atoms with separated charges, which
// changes the π graph: pentavalent nitrogen, phosphorus with two double bonds,
// and halogen oxides. Of these, only nitro groups and perchlorate are read here.

import (
	"iter"
	"slices"

	"topocount/core/element"
	"topocount/core/graph"
	"topocount/core/internal/scratch"
	"topocount/core/molecule"
)

// sumValences settles the orders of the bonds, and adds them to their atoms.
func (r *Reader) sumValences() bool {
	atoms, orders := r.atoms, r.m.Orders[:len(r.m.Edges)]
	for i, e := range r.m.Edges {
		a, b, written := &atoms[e.U], &atoms[e.V], orders[i]
		order := written&3 | molecule.Order(count(written == unwritten))
		a.valence += int32(order)
		b.valence += int32(order)
		if orders[i] = order; a.flags&b.flags&aromatic == 0 {
			continue
		}
		switch written {
		case unwritten:
			orders[i] = aromaticOne
		case directional:
			return false
		}
	}
	return true
}

func (r *Reader) checkValences() bool {
	r.multiples = r.multiples[:0]
	atoms, out := r.atoms, r.m.Atoms[:len(r.atoms)]
	for i := range atoms {
		a, z := &atoms[i], out[i].Element
		if a.flags == 0 && a.valence <= 4 && z != element.Iodine {
			if out[i].Hydrogens = element.Organic[z].Above(a.valence); out[i].Hydrogens == element.TooHigh {
				return false
			}
			continue
		}
		if !r.checkAtom(int32(i), a, &out[i]) {
			return false
		}
		r.seen |= a.flags
	}
	return true
}

// checkAtom handles all but the plainest atoms.
func (r *Reader) checkAtom(v int32, a *atom, out *molecule.Atom) bool {
	total := a.valence + int32(out.Hydrogens)
	switch z := out.Element; {
	case a.flags&aromatic != 0:
		// With four single bonds, an atom is no part of a π system.
		return checkAromatic(a, out) && (a.flags&needsDouble != 0 || total < 4 || r.multipleBonds(v) > 0)
	case total == 0 && a.flags&bracketed != 0:
		// A lone atom or ion.
		return a.flags&chiral == 0 && (-1 <= out.Charge && out.Charge <= 1 ||
			out.Charge <= 4 && out.Charge >= -2 && z > element.Helium) && r.setRadicals(out, 0)
	case z == element.Hydrogen:
		return total == 1 && out.Charge == 0 && a.flags&chiral == 0
	case z == 0 || element.IsTransitionMetal(z):
		a.flags |= unusual
		return a.flags&chiral == 0 && total <= 8 && (z != 0 || out.Charge == 0 && out.Hydrogens == 0)
	case element.Electrons(z) == 0, z == element.Thallium && r.NeedsCharges && a.valence == 0:
		return false
	case z == element.Phosphorus && a.valence >= 4 && r.multipleBonds(v) > 1,
		z == element.Iodine && r.multipleBonds(v) > 0 && (a.parent == none || r.m.Atoms[a.parent].Element == element.Oxygen):
		return false
	case a.flags&bracketed == 0 && z == element.Nitrogen && a.valence == 5:
		return r.separate(v, 2, 1) // a nitro group
	case a.flags&bracketed == 0 && z == element.Chlorine && a.valence == 7:
		return r.isPerchlorate(v) && r.separate(v, 3, 0)
	case a.flags&bracketed == 0:
		out.Hydrogens = element.Organic[z].Above(a.valence)
		return out.Hydrogens != element.TooHigh
	}

	allowed := element.Paired(out.Element, out.Charge)
	if allowed.Has(total) {
		if out.Charge != 0 && element.Organic[out.Element] == 0 {
			a.flags |= unusual // RDKit finds some rings with Si+ aromatic, then cannot kekulize them
		}
		return true
	}
	// A radical. RDKit may give it back a hydrogen when it drops a chiral mark.
	a.flags |= unusual
	return a.flags&chiral == 0 && allowed.Above(total) != element.TooHigh && r.setRadicals(out, total)
}

// setRadicals reports whether the radical electrons are sure, or do not matter.
func (r *Reader) setRadicals(out *molecule.Atom, valence int32) (sure bool) {
	if !r.NeedsCharges || element.Electrons(out.Element) == 0 {
		return true
	}
	out.Radicals, sure = element.Radicals(out.Element, out.Charge, valence)
	return sure
}

// nearBonds yields the bonds of v among the four that are written from v on,
// with the atom at the other end.
func (r *Reader) nearBonds(v int32) iter.Seq2[int, int32] {
	return func(yield func(int, int32) bool) {
		first, _ := slices.BinarySearchFunc(r.m.Edges, v, func(e graph.Edge, v int32) int { return int(e.V - v) })
		for i := first; i < min(first+4, len(r.m.Edges)); i++ {
			if e := r.m.Edges[i]; (e.U == v || e.V == v) && !yield(i, e.U^e.V^v) {
				return
			}
		}
	}
}

// separate rewrites double bonds to oxygen as RDKit does, with charges: N(=O)=O
// as [N+](=O)[O-]. It reports whether v has that many, and keeps some double.
func (r *Reader) separate(v int32, doubles, kept int) bool {
	for bond, other := range r.nearBonds(v) {
		if r.m.Orders[bond] == molecule.Double && r.m.Atoms[other].Element == element.Oxygen && r.atoms[other].flags == 0 {
			if doubles--; doubles >= kept {
				r.m.Orders[bond] = molecule.Single
				r.m.Atoms[v].Charge++
				r.m.Atoms[other].Charge--
			}
		}
	}
	return doubles == 0
}

func (r *Reader) isPerchlorate(v int32) bool {
	oxygens := 0
	for _, other := range r.nearBonds(v) {
		oxygens += count(r.m.Atoms[other].Element == element.Oxygen)
	}
	return oxygens == 4
}

// checkAromatic decides whether an aromatic atom still needs a double bond.
func checkAromatic(a *atom, out *molecule.Atom) bool {
	allowed := element.Organic[out.Element]
	if a.flags&bracketed != 0 {
		allowed = element.Paired(out.Element, out.Charge)
	} else if out.Element == element.Carbon && a.valence == 2 {
		out.Hydrogens = 1
	}
	short := int(allowed.Above(0)) - int(a.valence) - int(out.Hydrogens)
	if short == 1 {
		a.flags |= needsDouble
	}
	return allowed != 0 && a.flags&chiral == 0 && (short == 0 || short == 1)
}

// multipleBonds counts the double and triple bonds of v.
func (r *Reader) multipleBonds(v int32) int32 {
	if len(r.multiples) == 0 {
		r.multiples = scratch.Zeroed(r.multiples, len(r.atoms))
		for i, e := range r.m.Edges {
			if r.m.Orders[i]&3 > molecule.Single {
				r.multiples[e.U]++
				r.multiples[e.V]++
			}
		}
	}
	return r.multiples[v]
}
