package molblock

import (
	"slices"

	"topocount/core/input/sanitize"
	"topocount/core/model/element"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
)

// countHydrogens counts them for the atoms that a SMILES would put in brackets.
func (r *Reader) countHydrogens() bool {
	odd := false
	for v := range r.d.Atoms {
		a, n := &r.d.Atoms[v], &r.d.Notes[v]
		odd = odd || r.mayLoseHydrogens(int32(v))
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
			return false
		case a.Charge == 0 && element.Organic[a.Element] != 0:
			continue
		case aromatic:
			// It gets a hydrogen only if there is room for a double bond too.
			if element.Paired(a.Element, a.Charge).Above(0) == 4 && n.Valence == 2 {
				a.Hydrogens = 1
			}
		default:
			a.Hydrogens, sure = element.Implied(a.Element, a.Charge, n.Valence)
		}
		if n.Flags |= sanitize.Counted; !sure {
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
// any aromatic atom but a neutral carbon.
func (r *Reader) mayLoseHydrogens(v int32) bool {
	a := r.d.Atoms[v]
	if r.d.Notes[v].Flags&sanitize.Aromatic != 0 {
		return a.Element != element.Carbon || a.Charge != 0
	}
	return a.Element > element.Fluorine && (element.IsTransitionMetal(a.Element) || a.Element > element.Bromine ||
		r.d.Notes[v].Valence > int32(element.Paired(a.Element, a.Charge).Above(0)))
}
