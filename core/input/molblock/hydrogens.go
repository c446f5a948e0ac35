package molblock

import (
	"slices"

	"topocount/core/input/sanitize"
	"topocount/core/model/element"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
)

// countHydrogens counts them for the atoms whose valence or radical is stated.
func (r *Reader) countHydrogens() bool {
	odd := false
	for v := range r.d.Atoms {
		a, n := &r.d.Atoms[v], &r.d.Notes[v]
		aromatic, sure := n.Flags&sanitize.Aromatic != 0, true
		switch {
		case n.Flags&sanitize.Counted != 0 && aromatic:
			// RDKit 2024 states it for the nitrogen of a pyridinium, whose bonds leave no room.
			sure = *a == molecule.Atom{Element: element.Nitrogen, Charge: 1, Hydrogens: 4} && n.Valence == 3
			a.Hydrogens = 0
		case n.Flags&sanitize.Counted != 0:
			// The valence decides the radical electrons, whatever is stated.
			sure = int32(a.Hydrogens) >= n.Valence
			if a.Hydrogens, a.Radicals = a.Hydrogens-uint8(n.Valence), 0; a.Hydrogens == 1 {
				n.Flags |= sanitize.Chiral // by a wedge or by its coordinates
			}
		case a.Radicals != 0:
			// RDKit keeps the stated electrons, so they must be those that the valence gives.
			valence := element.Isoelectronic(a.Element, a.Charge).Lowest() - int32(a.Radicals)
			sure = valence >= n.Valence && !aromatic && !element.IsMetal(a.Element) &&
				a.Radicals == element.Radicals(a.Element, a.Charge, valence)
			a.Hydrogens, n.Flags = uint8(valence-n.Valence), n.Flags|sanitize.Counted
		case a.Charge != 0 || !element.IsOrganic(a.Element):
			n.Flags |= sanitize.Uncommon
		}
		if odd = odd || r.mayLoseHydrogens(int32(v)); !sure {
			return false
		}
	}
	return !odd || !slices.ContainsFunc(r.d.Edges, func(e graph.Edge) bool {
		return r.d.Atoms[e.U].Element == element.Hydrogen && r.mayLoseHydrogens(e.V) ||
			r.d.Atoms[e.V].Element == element.Hydrogen && r.mayLoseHydrogens(e.U)
	})
}

// mayLoseHydrogens is true for an atom from which RDKit may remove a hydrogen
// without counting it: a metal, one above its lowest valence, or in RDKit 2024
// any aromatic atom but the plain CH.
func (r *Reader) mayLoseHydrogens(v int32) bool {
	a := r.d.Atoms[v]
	if n := r.d.Notes[v]; n.Flags&sanitize.Aromatic != 0 {
		return a.Element != element.Carbon || a.Charge != 0 || n.Aromatics < 2 || n.Valence > 3
	}
	return element.IsMetal(a.Element) || a.Element > element.Bromine ||
		r.d.Notes[v].Valence+int32(a.Hydrogens) > element.Isoelectronic(a.Element, a.Charge).Lowest()
}
