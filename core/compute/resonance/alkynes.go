package resonance

import (
	"slices"

	"topocount/core/model/element"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
)

// markAlkynes marks the carbons of the triple bonds, unless one of those is in a
// ring. While each atom keeps its number of π bonds, a bond in no ring can change
// its order only by two, and so must the bonds on both sides of it, up to an atom
// that cannot. A wide molecule with such a substituent is then still plain.
func (f *Form) markAlkynes() {
	if !slices.Contains(f.Orders, molecule.Triple) {
		return
	}
	f.others.N, f.others.Edges = f.N, f.others.Edges[:0]
	for bond, e := range f.Edges {
		if f.Orders[bond] != molecule.Triple {
			f.others.Edges = append(f.others.Edges, e)
		}
	}
	if f.countParts(f.others)-f.countParts(f.Graph) < len(f.Edges)-len(f.others.Edges) {
		return
	}
	for bond, e := range f.Edges {
		if f.Orders[bond] == molecule.Triple && f.Atoms[e.U].Element == element.Carbon && f.Atoms[e.V].Element == element.Carbon {
			f.sites[e.U].alkyne, f.sites[e.V].alkyne = true, true
		}
	}
}

func (f *Form) countParts(g graph.Graph) (n int) {
	f.labels = g.Components(f.labels)
	for v, lowest := range f.labels {
		if v == int(lowest) {
			n++
		}
	}
	return n
}
