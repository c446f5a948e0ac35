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
		if d.Atoms[v].Element != element.Hydrogen || d.isKept(v) {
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

// isKept is true for an isotope, one that bridges or stands alone,
// and one on a dummy or on another hydrogen.
func (d *Draft) isKept(hydrogen int32) bool {
	return d.Notes[hydrogen].Flags&Isotope != 0 || d.degree(hydrogen) != 1 ||
		d.Atoms[d.across(d.first[hydrogen]>>1, hydrogen)].Element <= element.Hydrogen
}

// mayKeepHydrogen is true where RDKit could want the hydrogen for
// stereochemistry: on an imine, or on a centre that is no tetrahedron.
func (d *Draft) mayKeepHydrogen(v int32) bool {
	degree := d.degree(v)
	return d.Notes[v].Flags&Shaped != 0 || d.Atoms[v].Element >= element.Phosphorus && degree > 2 ||
		degree == 2 && d.extraOrders(v) == 1
}
