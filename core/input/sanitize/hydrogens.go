package sanitize

import (
	"topocount/core/internal/scratch"
	"topocount/core/model/element"
	"topocount/core/model/graph"
)

// FoldHydrogens does to a finished molecule what RDKit's parsers do last: it
// turns plain hydrogen atoms into counts. That changes no graph, only the
// numbering and with it a float's last digits, so it is done only if the
// numbering is needed. It reports whether it is sure.
func (d *Draft) FoldHydrogens() bool {
	return !d.Needs.Numbering && !d.Needs.Indices || d.foldHydrogens()
}

func (d *Draft) foldHydrogens() bool {
	d.link()
	index, n := scratch.Sized(d.labels, d.N), int32(0)
	d.labels = index
	for v := range int32(d.N) {
		index[v] = n
		if d.Atoms[v].Element != element.Hydrogen || d.Notes[v].Flags&Isotope != 0 || d.first[v] == none {
			n++
			continue
		}
		holder := d.across(d.first[v]>>1, v)
		if d.mayKeepHydrogen(holder) {
			return false
		}
		index[v] = none
		d.Atoms[holder].Hydrogens++
	}
	for v, at := range index {
		if at != none {
			d.Atoms[at] = d.Atoms[v]
		}
	}
	bonds := 0
	for i, e := range d.Edges {
		if u, v := index[e.U], index[e.V]; u != none && v != none {
			d.Edges[bonds], d.Orders[bonds] = graph.Edge{U: u, V: v}, d.Orders[i]
			bonds++
		}
	}
	d.N, d.Atoms, d.Edges, d.Orders = int(n), d.Atoms[:n], d.Edges[:bonds], d.Orders[:bonds]
	return true
}

// mayKeepHydrogen is true where RDKit has rules of its own, or could want the
// hydrogen for stereochemistry: on an imine, or on a centre that is no tetrahedron.
func (d *Draft) mayKeepHydrogen(v int32) bool {
	degree, z := 0, d.Atoms[v].Element
	for range d.bondsOf(v) {
		degree++
	}
	return element.Electrons(z) == 0 || z >= element.Phosphorus && degree > 2 || degree == 2 && d.Valence(int(v)) == 3
}
