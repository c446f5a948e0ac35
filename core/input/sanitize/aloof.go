package sanitize

// RDKit finds a Kekulé structure of its own for each aromatic ring. The π graph
// is the same for all, but the conjugated systems of package huckel need not be:
// an atom that takes no part in them costs its partner the double bond.

import (
	"topocount/core/model/element"
)

// conjugates holds those elements of aromatic rings that have Hückel parameters.
var conjugates = [256]bool{
	element.Boron: true, element.Carbon: true, element.Nitrogen: true, element.Oxygen: true,
	element.Silicon: true, element.Phosphorus: true, element.Sulfur: true,
	element.Selenium: true, element.Tellurium: true,
}

// structureMatters reports whether a ring bond joins two unsaturated atoms that
// may be aromatic, of which just one can take part in a conjugated system.
func (d *Draft) structureMatters() bool {
	d.link()
	for v := range int32(d.N) {
		a, n := &d.Atoms[v], &d.Notes[v]
		n.Flags &^= aloof
		if n.Flags&inRing == 0 || n.Flags&Aromatic == 0 && !mayDonate(a, n.Valence) || d.multipleBonds(v) != 1 {
			continue
		}
		if n.Flags |= unsaturated; d.degree(v)+int(a.Hydrogens) > 3 || !conjugates[a.Element] {
			n.Flags |= aloof
		}
	}
	for i, e := range d.Edges {
		if u, v := d.Notes[e.U].Flags, d.Notes[e.V].Flags; d.onRing[i] && u&v&unsaturated != 0 && (u^v)&aloof != 0 {
			return true
		}
	}
	return false
}
