package smiles

// This file counts hydrogens and checks valences. Its rules are a cautious
// subset of RDKit's. RDKit rewrites some atoms with separated charges, which
// changes the π graph: pentavalent nitrogen, phosphorus with two double bonds,
// and halogen oxides. Of these, only nitro groups and perchlorate are read here.

import (
	"iter"
	"math/bits"
	"slices"

	"topocount/core/graph"
	"topocount/core/internal/scratch"
	"topocount/core/molecule"
)

// valences is a set of valences, one bit for each.
type valences uint8

func (s valences) has(valence int) bool { return valence < 8 && s>>valence&1 != 0 }

// from returns how far valence is below the next in the set, or 8 if it is
// above them all.
func (s valences) from(valence int32) uint8 {
	return uint8(bits.TrailingZeros8(uint8(s >> min(uint32(valence), 8))))
}

// organicValences are those of atoms with no brackets, by atomic number.
var organicValences = [256]valences{
	boron: 1 << 3, molecule.Carbon: 1 << 4, molecule.Nitrogen: 1 << 3, molecule.Oxygen: 1 << 2,
	phosphorus: 1<<3 | 1<<5, molecule.Sulfur: 1<<2 | 1<<4 | 1<<6,
	fluorine: 1 << 1, chlorine: 1 << 1, bromine: 1 << 1, iodine: 1<<1 | 1<<3 | 1<<5,
}

// electrons returns the valence electrons of an element of the p block, and
// otherwise 0.
func electrons(element uint8) int {
	for _, nobleGas := range [...]uint8{10, 18, 36, 54, 86} {
		if element <= nobleGas {
			if short := int(nobleGas - element); short < 6 {
				return 8 - short
			}
			break
		}
	}
	return 0
}

// bracketValences returns the valences at which an atom of the p block has no
// unpaired electron. A charge makes it like its neighbour in the table.
func bracketValences(element uint8, charge int8) valences {
	e := electrons(element) - int(charge)
	switch {
	case charge < -1 || charge > 1 || e < 3 || e > 8:
		return 0
	case element >= phosphorus && e == 5:
		return 1<<3 | 1<<5
	case element >= phosphorus && e == 6:
		return 1<<2 | 1<<4 | 1<<6
	case element == iodine && e == 7:
		return organicValences[iodine]
	case element == iodine && e == 8:
		return 1<<0 | 1<<2
	}
	return 1 << min(e, 8-e)
}

// isTransitionMetal is true for the d and f blocks, where RDKit allows any valence.
func isTransitionMetal(z uint8) bool {
	return 21 <= z && z <= 30 || 39 <= z && z <= 48 || 57 <= z && z <= 80 || 89 <= z
}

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
		a, element := &atoms[i], out[i].Element
		if a.flags == 0 && a.valence <= 4 && element != iodine {
			if out[i].Hydrogens = organicValences[element].from(a.valence); out[i].Hydrogens == 8 {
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
	total := int(a.valence) + int(out.Hydrogens)
	switch element := out.Element; {
	case a.flags&aromatic != 0:
		// With four single bonds, an atom is no part of a π system.
		return checkAromatic(a, out) && (a.flags&needsDouble != 0 || total < 4 || r.multipleBonds(v) > 0)
	case total == 0 && a.flags&bracketed != 0:
		// A lone atom or ion.
		return a.flags&chiral == 0 && (-1 <= a.charge && a.charge <= 1 ||
			a.charge <= 4 && a.charge >= -2 && element > molecule.Hydrogen+1)
	case element == molecule.Hydrogen:
		return total == 1 && a.charge == 0 && a.flags&chiral == 0
	case element == 0 || isTransitionMetal(element):
		a.flags |= unusual
		return a.flags&chiral == 0 && total <= 8 && (element != 0 || a.charge == 0 && out.Hydrogens == 0)
	case electrons(element) == 0:
		return false
	case element == phosphorus && a.valence >= 4 && r.multipleBonds(v) > 1,
		element == iodine && r.multipleBonds(v) > 0 && (a.parent == none || r.m.Atoms[a.parent].Element == molecule.Oxygen):
		return false
	case a.flags&bracketed == 0 && element == molecule.Nitrogen && a.valence == 5:
		return r.separate(v, 2, 1) // a nitro group
	case a.flags&bracketed == 0 && element == chlorine && a.valence == 7:
		return r.isPerchlorate(v) && r.separate(v, 3, 0)
	case a.flags&bracketed == 0:
		out.Hydrogens = organicValences[element].from(a.valence)
		return out.Hydrogens < 8
	}

	allowed := bracketValences(out.Element, a.charge)
	if allowed.has(total) {
		if a.charge != 0 && organicValences[out.Element] == 0 {
			a.flags |= unusual // RDKit finds some rings with Si+ aromatic, then cannot kekulize them
		}
		return true
	}
	// A radical. RDKit may give it back a hydrogen when it drops a chiral mark.
	a.flags |= unusual
	return a.flags&chiral == 0 && allowed.from(int32(total)) < 8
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
		if r.m.Orders[bond] == molecule.Double && r.m.Atoms[other].Element == molecule.Oxygen && r.atoms[other].flags == 0 {
			if doubles--; doubles >= kept {
				r.m.Orders[bond] = molecule.Single
			}
		}
	}
	return doubles == 0
}

func (r *Reader) isPerchlorate(v int32) bool {
	oxygens := 0
	for _, other := range r.nearBonds(v) {
		oxygens += count(r.m.Atoms[other].Element == molecule.Oxygen)
	}
	return oxygens == 4
}

// checkAromatic decides whether an aromatic atom still needs a double bond.
func checkAromatic(a *atom, out *molecule.Atom) bool {
	allowed := organicValences[out.Element]
	if a.flags&bracketed != 0 {
		allowed = bracketValences(out.Element, a.charge)
	} else if out.Element == molecule.Carbon && a.valence == 2 {
		out.Hydrogens = 1
	}
	short := bits.TrailingZeros8(uint8(allowed)) - int(a.valence) - int(out.Hydrogens)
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
