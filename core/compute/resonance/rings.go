package resonance

import (
	"slices"

	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
)

// A ringFinder is the storage for [Form.inSmallRing].
type ringFinder struct {
	loaded bool
	adj    graph.Adjacency
	edges  []graph.Edge
	seen   []int32 // for each atom, the latest whose search reached it, plus one
	known  []int8  // for each atom, 1 if it is in a small ring and -1 if not
	queue  []int32
}

// inSmallRing answers for an atom with at most two neighbours.
func (f *Form) inSmallRing(atom int32) bool {
	r := &f.rings
	if f.sites[atom].neighbors-int32(f.Atoms[atom].Hydrogens) != 2 {
		return false
	}
	if !r.loaded {
		r.edges = r.edges[:0]
		for bond, e := range f.Edges {
			if f.Orders[bond] != molecule.Other {
				r.edges = append(r.edges, e)
			}
		}
		r.adj.Load(graph.Graph{N: f.N, Edges: r.edges})
		r.loaded, r.seen, r.known = true, scratch.Zeroed(r.seen, f.N), scratch.Zeroed(r.known, f.N)
	}
	if r.known[atom] == 0 {
		if r.known[atom] = -1; r.closes(atom) {
			r.known[atom] = 1
		}
	}
	return r.known[atom] == 1
}

// closes reports whether a short path joins the atom's neighbours without it.
func (r *ringFinder) closes(atom int32) bool {
	from, to := r.adj.Of(atom)[0], r.adj.Of(atom)[1]
	r.seen[atom], r.seen[from], r.queue = atom+1, atom+1, append(r.queue[:0], from)
	for length, next := 3, 0; length <= smallRing; length++ {
		for end := len(r.queue); next < end; next++ {
			around := r.adj.Of(r.queue[next])
			if slices.Contains(around, to) {
				return true
			}
			for _, u := range around {
				if r.seen[u] != atom+1 {
					r.seen[u], r.queue = atom+1, append(r.queue, u)
				}
			}
		}
	}
	return false
}
