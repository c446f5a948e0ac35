package sanitize

// This file rewrites atoms with separated charges, where RDKit does so. That
// changes the π graph: N(=O)=O is read as [N+](=O)[O-].

import (
	"topocount/core/model/element"
	"topocount/core/model/molecule"
)

// separateCharges reports whether it is sure.
func (d *Draft) separateCharges(v int32) bool {
	if d.Atoms[v].Charge != 0 {
		return true
	}
	switch d.Atoms[v].Element {
	case element.Nitrogen:
		return d.stated(v) != 5 || d.separateAtNitrogen(v)
	case element.Phosphorus:
		return d.stated(v) != 5 || d.multipleBonds(v) < 2 || d.separateAtPhosphorus(v)
	case element.Chlorine, element.Bromine, element.Iodine:
		valence := d.stated(v)
		return valence != 3 && valence != 5 && valence != 7 || d.separateAtHalogen(v)
	}
	return true
}

// separateAtNitrogen takes a pentavalent one: of a nitro group, an N-oxide, an
// azide or a diazo compound.
func (d *Draft) separateAtNitrogen(v int32) bool {
	d.link()
	first, choices, terminal := int32(none), 0, true
	for bond, other := range d.bondsOf(v) {
		a, order := d.Atoms[other], d.Orders[bond]
		oxo, nitrido := a.Element == element.Oxygen && order == molecule.Double, a.Element == element.Nitrogen && order == molecule.Triple
		if !oxo && !nitrido || a.Charge != 0 {
			continue
		}
		if choices++; first == none {
			first = bond
		}
		alone := d.degree(other) == 1 && a.Hydrogens == 0
		if terminal = terminal && alone && oxo; nitrido && !alone {
			return false
		}
	}
	// Bonds to terminal atoms are in RDKit's order, whatever the reader.
	return choices == 0 || (choices == 1 || terminal) && d.separate(v, first)
}

// separateAtPhosphorus takes one with two double bonds, and rewrites C=P(=O)R.
func (d *Draft) separateAtPhosphorus(v int32) bool {
	oxo, ylide := int32(none), false
	for bond, other := range d.bondsOf(v) {
		switch a := d.Atoms[other]; {
		case d.Orders[bond] != molecule.Double:
		case a.Element == element.Oxygen && a.Charge == 0:
			oxo = bond
		case a.Element == element.Carbon || a.Element == element.Nitrogen:
			if ylide = d.degree(other) > 1; d.holdsHydrogen(other) {
				return false
			}
		}
	}
	return oxo == none || !ylide || !d.holdsHydrogen(v) && (d.degree(v) != 3 || d.separate(v, oxo))
}

// separateAtHalogen rewrites every double bond of one that has only oxygens around it.
func (d *Draft) separateAtHalogen(v int32) bool {
	d.link()
	for _, other := range d.bondsOf(v) {
		if z := d.Atoms[other].Element; z != element.Oxygen {
			return !d.holdsHydrogen(v)
		}
	}
	for bond, other := range d.bondsOf(v) {
		if d.Orders[bond] == molecule.Double && (d.Atoms[other].Charge != 0 || !d.separate(v, bond)) {
			return false
		}
	}
	return true
}

// separate moves a pair of electrons from a bond of v to its other end. It
// reports whether RDKit would still do so.
func (d *Draft) separate(v, bond int32) bool {
	other := d.across(bond, v)
	d.Orders[bond]--
	d.Notes[v].Valence--
	d.Notes[other].Valence--
	d.Atoms[v].Charge++
	d.Atoms[other].Charge--
	return d.Notes[v].Flags&Final == 0
}
