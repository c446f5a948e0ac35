package sanitize

// This file counts hydrogens and checks valences. RDKit rewrites some atoms
// with separated charges, which changes the π graph: pentavalent nitrogen,
// phosphorus with two double bonds, and halogen oxides. Of these, only nitro
// groups and perchlorate are read here.

import (
	"topocount/core/model/element"
	"topocount/core/model/molecule"
)

func (d *Draft) checkValences() bool {
	notes, atoms := d.Notes, d.Atoms[:len(d.Notes)]
	for i := range notes {
		n, z := &notes[i], atoms[i].Element
		if n.Flags == 0 && n.Valence <= 4 && z != element.Iodine {
			if atoms[i].Hydrogens = element.Organic[z].Above(n.Valence); atoms[i].Hydrogens == element.TooHigh {
				return false
			}
			continue
		}
		if !d.checkAtom(int32(i), n, &atoms[i]) {
			return false
		}
		d.seen |= n.Flags
	}
	return true
}

// checkAtom handles all but the plainest atoms.
func (d *Draft) checkAtom(v int32, n *Note, a *molecule.Atom) bool {
	total, counted, chiral := n.Valence+int32(a.Hydrogens), n.Flags&Counted != 0, n.Flags&Chiral != 0
	switch z := a.Element; {
	case n.Flags&Aromatic != 0:
		// With four single bonds, an atom is no part of a π system.
		return checkAromatic(n, a) && (n.Flags&needsDouble != 0 || total < 4 || d.multipleBonds(v) > 0)
	case total == 0 && counted:
		// A lone atom or ion.
		return !chiral && d.setRadicals(a, 0) &&
			(-1 <= a.Charge && a.Charge <= 1 || -2 <= a.Charge && a.Charge <= 4 && z > element.Helium)
	case z == element.Hydrogen:
		return total == 1 && a.Charge == 0 && !chiral
	case z == element.Dummy || element.IsTransitionMetal(z):
		n.Flags |= Unusual
		return !chiral && total <= 8 && (z != element.Dummy || a.Charge == 0 && a.Hydrogens == 0)
	case element.Electrons(z) == 0,
		z == element.Thallium && d.Needs.Charges && n.Valence == 0,
		z == element.Phosphorus && n.Valence >= 4 && d.multipleBonds(v) > 1,
		z == element.Iodine && n.Valence > 1 && d.multipleBonds(v) > 0 && d.hasOnlyOxygens(v):
		return false
	case !counted && z == element.Nitrogen && n.Valence == 5:
		return d.separate(v, 2, 1) // a nitro group
	case !counted && z == element.Chlorine && n.Valence == 7:
		return d.hasOnlyOxygens(v) && d.separate(v, 3, 0) // perchlorate
	case !counted:
		a.Hydrogens = element.Organic[z].Above(n.Valence)
		return a.Hydrogens != element.TooHigh
	}

	paired := element.Paired(a.Element, a.Charge)
	if paired.Has(total) {
		if a.Charge != 0 && element.Organic[a.Element] == 0 {
			n.Flags |= Unusual // RDKit finds some rings with Si+ aromatic, then cannot kekulize them
		}
		return true
	}
	// A radical. RDKit may give it back a hydrogen when it drops a chiral mark.
	n.Flags |= Unusual
	return !chiral && paired.Above(total) != element.TooHigh && d.setRadicals(a, total)
}

// setRadicals reports whether the radical electrons are sure, or do not matter.
func (d *Draft) setRadicals(a *molecule.Atom, valence int32) (sure bool) {
	if element.Electrons(a.Element) == 0 {
		return true
	}
	a.Radicals, sure = element.Radicals(a.Element, a.Charge, valence)
	return sure || !d.Needs.Charges
}

// separate rewrites double bonds to oxygen as RDKit does, with charges: N(=O)=O
// as [N+](=O)[O-]. It reports whether v has that many, and keeps the last few.
func (d *Draft) separate(v int32, doubles, kept int) bool {
	d.link()
	for bond, other := range d.bondsOf(v) {
		if d.Orders[bond] == molecule.Double && d.Atoms[other].Element == element.Oxygen && d.Notes[other].Flags == 0 {
			if doubles--; doubles >= kept {
				d.Orders[bond] = molecule.Single
				d.Atoms[v].Charge++
				d.Atoms[other].Charge--
			}
		}
	}
	return doubles == 0
}

func (d *Draft) hasOnlyOxygens(v int32) bool {
	d.link()
	for _, other := range d.bondsOf(v) {
		if d.Atoms[other].Element != element.Oxygen {
			return false
		}
	}
	return true
}

// checkAromatic decides whether an aromatic atom still needs a double bond.
func checkAromatic(n *Note, a *molecule.Atom) bool {
	allowed := element.Organic[a.Element]
	if n.Flags&Counted != 0 {
		allowed = element.Paired(a.Element, a.Charge)
	} else if a.Element == element.Carbon && n.Valence == 2 {
		a.Hydrogens = 1
	}
	short := int32(allowed.Above(0)) - n.Valence - int32(a.Hydrogens)
	if short == 1 {
		n.Flags |= needsDouble
	}
	return mayBeAromatic[a.Element] && allowed != 0 && n.Flags&Chiral == 0 && (short == 0 || short == 1)
}

var mayBeAromatic = [256]bool{
	element.Carbon: true, element.Nitrogen: true, element.Oxygen: true, element.Sulfur: true, element.Selenium: true,
}

// multipleBonds counts the double and triple bonds of v.
func (d *Draft) multipleBonds(v int32) (n int) {
	d.link()
	for bond := range d.bondsOf(v) {
		if d.Orders[bond]&3 > molecule.Single {
			n++
		}
	}
	return n
}
