// Package matching lists a graph's perfect matchings, one after another.
//
// They come in lexicographic order of the vertices' mates. Each is found from
// the one before alone, by at most two searches for an augmenting path for each
// edge. So a step costs O(m²) at worst, however many matchings there are and
// however wide the graph is, and a caller can resume with no state but the
// latest matching.
package matching

import (
	"errors"

	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
	"topocount/core/resource/limit"
)

const unmatched = -1

// A Walker stands at one perfect matching. The zero value is ready for Load,
// and keeps its storage. After an error it must be loaded again.
type Walker struct {
	Mates []int32 // for each vertex

	adj   graph.Adjacency
	fixed []bool // for each vertex, whether its pair is settled, and so out of the search
	forest
}

// Load prepares to walk in g, with no vertex matched.
func (w *Walker) Load(g graph.Graph) {
	w.adj.Load(g)
	w.Mates, w.fixed = scratch.Filled(w.Mates, g.N, unmatched), scratch.Zeroed(w.fixed, g.N)
	w.nodes = scratch.Zeroed(w.nodes, g.N)
}

// Any goes from Load to some matching, from which no walk can start, and reports
// whether there is one.
func (w *Walker) Any(m *limit.Meter) (bool, error) {
	for v := range int32(len(w.Mates)) {
		if w.Mates[v] != unmatched {
			continue
		}
		if found, err := w.augment(v, m); !found {
			return false, err
		}
	}
	return true, nil
}

// First goes from Load to the first matching, and reports whether there is any.
func (w *Walker) First(m *limit.Meter) (bool, error) {
	if found, err := w.Any(m); !found {
		return false, err
	}
	return true, w.settle(0, m)
}

// Resume goes from Load to the matching with these edges.
func (w *Walker) Resume(edges []graph.Edge) error {
	for _, e := range edges {
		if w.fixed[e.U] || w.fixed[e.V] {
			return errNotPerfect
		}
		w.pair(e.U, e.V)
		w.fix(e.U, true)
	}
	if 2*len(edges) != len(w.Mates) {
		return errNotPerfect
	}
	return nil
}

var errNotPerfect = errors.New("the structure to resume from is not a perfect matching")

// Next goes to the next matching, and reports whether there was one. It frees
// the pairs from the last, until one's lower vertex can take a later mate.
func (w *Walker) Next(m *limit.Meter) (bool, error) {
	for v := int32(len(w.Mates)) - 1; v >= 0; v-- {
		mate := w.Mates[v]
		if mate < v {
			continue
		}
		w.fix(v, false)
		moved, err := w.move(v, mate+1, int32(len(w.Mates)), m)
		if err != nil {
			return false, err
		}
		if moved {
			return true, w.settle(v+1, m)
		}
	}
	return false, nil
}

// settle gives each free vertex from first on the lowest mate that it can have.
func (w *Walker) settle(first int32, m *limit.Meter) error {
	for v := first; int(v) < len(w.Mates); v++ {
		if w.fixed[v] {
			continue
		}
		if _, err := w.move(v, 0, w.Mates[v], m); err != nil {
			return err
		}
		w.fix(v, true)
	}
	return nil
}

// move fixes v to its first neighbour in [low, high) that leaves the other free
// vertices a perfect matching, and reports whether there is one.
func (w *Walker) move(v, low, high int32, m *limit.Meter) (bool, error) {
	for _, u := range w.adj.Of(v) {
		if u < low || u >= high || w.fixed[u] {
			continue
		}
		oldOfV, oldOfU := w.Mates[v], w.Mates[u]
		w.Mates[oldOfV], w.Mates[oldOfU] = unmatched, unmatched
		w.pair(v, u)
		w.fix(v, true)
		if found, err := w.augment(oldOfV, m); found || err != nil {
			return found, err
		}
		w.fix(v, false)
		w.pair(v, oldOfV)
		w.pair(u, oldOfU)
	}
	return false, nil
}

func (w *Walker) pair(u, v int32)         { w.Mates[u], w.Mates[v] = v, u }
func (w *Walker) fix(v int32, fixed bool) { w.fixed[v], w.fixed[w.Mates[v]] = fixed, fixed }
