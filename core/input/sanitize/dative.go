package sanitize

// This file is RDKit's clean-up of organometallics. A non-metal with a bond too
// many has one single bond to a metal made dative.

import (
	"topocount/core/model/element"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
)

// perhapsDative stands for a single bond that RDKit may have chosen in place of
// another. It is kept out of the rings, so that nothing rests on the choice.
const perhapsDative = 16 | molecule.Single

// coordinate makes a bond of v dative if RDKit would, and reports whether it is sure.
func (d *Draft) coordinate(v int32) bool {
	a, n := &d.Atoms[v], &d.Notes[v]
	most, valence := element.Isoelectronic(a.Element, a.Charge).Highest(), d.stated(v)
	// An aromatic atom with four neighbours, as in ferrocene, has one too many as well.
	if most <= 0 || valence < most ||
		valence == most && (n.Flags&Aromatic == 0 || n.Valence+int32(a.Hydrogens) < 3 || d.degree(v)+int(a.Hydrogens) != 4) {
		return true
	}
	switch z := a.Element; {
	case element.IsMetal(z), z <= element.Helium, z == element.Fluorine, z == element.Neon:
		return true
	}
	d.link()
	chosen, choices, matters := int32(none), 0, d.Needs.Types || d.Needs.Indices
	for bond, other := range d.bondsOf(v) {
		if d.Orders[bond] == molecule.Single && element.IsMetal(d.Atoms[other].Element) {
			chosen, d.Orders[bond] = bond, perhapsDative
			choices++
			// A bond between two π atoms is an edge of the π graph unless it is dative.
			matters = matters || (n.Flags&Aromatic != 0 || d.multipleBonds(v) > 0) && d.multipleBonds(other) > 0
		}
	}
	if choices == 0 {
		return true
	}
	d.Edges[chosen], d.Orders[chosen] = graph.Edge{U: v, V: d.across(chosen, v)}, Dative
	n.Valence--
	// Among several metals, RDKit chooses by its canonical ranks.
	d.dative, d.unsettled = true, d.unsettled || choices > 1
	// RDKit 2024 mends neither an atom with over four bonds, nor a cyclopentadienyl.
	return n.Flags&Final == 0 && most < valence && valence <= 4 && (choices == 1 || !matters)
}

// markDonors flags the donors with a triple bond or two double bonds, which
// RDKit miscounts when it looks for aromatic rings.
func (d *Draft) markDonors() {
	d.link()
	for v := range int32(d.N) {
		donates := false
		for bond := range d.bondsOf(v) {
			donates = donates || d.Orders[bond] == Dative && d.Edges[bond].U == v
		}
		if donates && mayDonate(&d.Atoms[v], d.Notes[v].Valence) && d.extraOrders(v) > 1 {
			d.Notes[v].Flags |= fragile
			d.seen |= fragile
		}
	}
}

func (d *Draft) extraOrders(v int32) (n int) {
	for bond := range d.bondsOf(v) {
		n += max(int(d.Orders[bond]&3)-1, 0)
	}
	return n
}

// settleChoices leaves single the bonds that were not made dative.
func (d *Draft) settleChoices() {
	for i, order := range d.Orders {
		if order == perhapsDative {
			d.Orders[i] = molecule.Single
		}
	}
}

// closesNoRing is true for a bond that RDKit's search for rings does not follow.
func closesNoRing(order molecule.Order) bool {
	return order == Dative || order == perhapsDative
}
