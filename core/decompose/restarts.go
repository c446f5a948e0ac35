package decompose

import (
	"math/rand/v2"
	"slices"

	"topocount/core/model/graph"
	"topocount/core/resource/limit"
)

// A candidate is the arguments of [eliminator.eliminate].
type candidate struct {
	order    []int32
	pathFrom int
}

// restarts is an endless, repeatable source of candidates, for a graph that is
// worth more than min-degree. Side groups go first in all of them, and chains
// too unless that leaves nothing. The core that is left is swept, or ordered by
// min-fill.
type restarts struct {
	prefix  []int32 // the vertices outside the core
	core    *graph.Subgraph
	adj     graph.Adjacency // of the core
	anchors []int32         // core vertices, by how much hangs from them, most first
	random  *rand.Rand
	round   int
	work    int // spent so far

	// fallback is the narrowest sweep so far, since a sweep has an order and
	// a width however wide the graph is.
	fallback      []int32
	fallbackWidth int
}

// minFillEvery is the number of rounds for each run of min-fill, which costs
// several sweeps.
const minFillEvery = 4

// minFillWork, times the edges and their share for each vertex, is less than a
// run of min-fill costs.
const minFillWork = 100

// newRestarts takes a graph with at least one vertex.
func newRestarts(adj *graph.Adjacency, f *filler, m *limit.Meter) (*restarts, error) {
	r := &restarts{random: rand.New(rand.NewPCG(0, 0))}
	var hanging []int32 // for each vertex, about how many have gone into it
	for degree := int32(2); degree == 2 || degree == 1 && f.left == 1; degree-- {
		f.load(adj)
		r.prefix, hanging = r.prefix[:0], make([]int32, adj.Len())
		for f.left > 1 && f.degree[f.lightest()] <= degree {
			v := f.lightest()
			for _, u := range f.neighbors(v) {
				hanging[u] += 1 + hanging[v]/f.degree[v]
			}
			r.prefix = append(r.prefix, v)
			if err := f.eliminate(v, m); err != nil {
				return nil, err
			}
		}
	}
	r.core = f.remainder()
	r.adj.Load(r.core.Graph)
	for v := range int32(r.core.N) {
		r.anchors = append(r.anchors, v)
	}
	slices.SortStableFunc(r.anchors, func(u, v int32) int {
		return int(hanging[r.core.Vertices[v]] - hanging[r.core.Vertices[u]])
	})
	return r, nil
}

// next returns one round's candidates. It may leave out those wider than
// widest, and a run of min-fill that would cost far more than the budget.
func (r *restarts) next(widest int, budget float64, m *limit.Meter) ([]candidate, error) {
	r.round++
	edges := float64(len(r.core.Edges))
	if r.round%minFillEvery == 2 && r.core.N <= minFillVertices && minFillWork*edges*edges/float64(r.core.N) < budget {
		order, work, err := minFill(&r.adj, widest, r.random, m)
		if r.work += work; order == nil {
			return nil, err
		}
		order = r.complete(order)
		return []candidate{{order, noPath}, {order, len(r.prefix)}}, nil
	}

	// Every other sweep starts where a long chain is attached. Run backward
	// it meets the chain last, so the chain's large numbers are not carried
	// through the cage's wide tables.
	start, random := r.anchors[r.round/2%min(r.core.N, 4)], r.random
	switch {
	case r.round%2 == 0:
		start = r.random.Int32N(int32(r.core.N))
	case r.round < 8:
		random = nil
	}
	s, err := newSweep(&r.adj, start, random, m)
	if r.work += s.work; err != nil {
		return nil, err
	}
	backward := r.complete(s.backward)
	if r.fallback == nil || s.width < r.fallbackWidth {
		r.fallback, r.fallbackWidth = backward, s.width
	}
	return []candidate{{backward, noPath}, {r.complete(s.forward), len(r.prefix)}}, nil
}

// complete turns an order of the core into one of the whole graph.
func (r *restarts) complete(ofCore []int32) []int32 {
	order := append(make([]int32, 0, len(r.prefix)+len(ofCore)), r.prefix...)
	for _, v := range ofCore {
		order = append(order, r.core.Vertices[v])
	}
	return order
}
