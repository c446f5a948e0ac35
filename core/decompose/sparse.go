package decompose

// This file orders a graph of any width for Gaussian elimination, whose cost is
// only quadratic in a separator. The fill edges of such a graph are too many to
// list, so each eliminated vertex stands for its separator, as a clique. That
// takes memory linear in the graph, and time linear in the separators. Degrees
// are upper bounds, as in Amestoy, Davis and Duff's approximate minimum degree.

import (
	"container/heap"
	"math"
	"slices"

	"topocount/core/model/graph"
	"topocount/core/resource/limit"
)

// hubDegree times the root of the vertices is the degree above which a vertex is
// left for the end. Its lists would be read at nearly every step.
const hubDegree = 4

// A cliqueVertex is a vertex that remains or, once it is gone, a clique.
type cliqueVertex struct {
	neighbors []int32 // that share no clique with it
	cliques   []int32
	gone      bool
	fill      int // that its elimination is thought to cause
	place     int // in the queue

	members []int32 // none once it lies within another clique
	outside int     // how many of them are not in the latest clique

	latest int32 // the last clique that held it, or met it
}

type cliqueGraph struct {
	vertices []cliqueVertex
	queue    []int32 // a heap of those that remain, by fill
	order    []int32
}

// SparseOrder returns an order of elimination with little fill.
func SparseOrder(adj *graph.Adjacency, m *limit.Meter) ([]int32, error) {
	n := adj.Len()
	g := cliqueGraph{vertices: make([]cliqueVertex, n), order: make([]int32, 0, n)}
	most := int(hubDegree * math.Sqrt(float64(n)))
	isHub := func(v int32) bool { return len(adj.Of(v)) > most }
	var hubs []int32
	for v := range int32(n) {
		if isHub(v) {
			hubs = append(hubs, v)
			continue
		}
		neighbors := slices.DeleteFunc(slices.Clone(adj.Of(v)), isHub)
		g.vertices[v] = cliqueVertex{neighbors: neighbors, fill: pairs(len(neighbors)), latest: -1}
		heap.Push(&g, v)
	}
	for len(g.queue) > 0 {
		if err := m.Spend(g.eliminate(heap.Pop(&g).(int32))); err != nil {
			return nil, err
		}
	}
	return append(g.order, hubs...), nil
}

func pairs(n int) int { return n * (n - 1) / 2 }

// eliminate turns v into a clique, and returns the work that it took.
func (g *cliqueGraph) eliminate(v int32) (work int) {
	members := g.gather(v)
	for _, u := range members {
		for _, c := range g.vertices[u].cliques {
			clique := &g.vertices[c]
			if clique.latest != v {
				clique.latest, clique.outside = v, len(clique.members)
			}
			if clique.outside--; clique.outside == 0 {
				clique.members = nil
			}
		}
		work += 100 + 10*(len(g.vertices[u].cliques)+len(g.vertices[u].neighbors))
	}
	// A member with no neighbour beyond the clique causes no fill, and goes at once.
	members = slices.DeleteFunc(members, func(u int32) bool {
		x := &g.vertices[u]
		x.neighbors = slices.DeleteFunc(x.neighbors, func(w int32) bool { return g.vertices[w].latest == v })
		x.cliques = slices.DeleteFunc(x.cliques, func(c int32) bool { return g.vertices[c].outside <= 0 })
		if x.gone = len(x.neighbors)+len(x.cliques) == 0; x.gone {
			heap.Remove(g, x.place)
			g.order = append(g.order, u)
		}
		return x.gone
	})
	g.vertices[v].members = members
	for _, u := range members {
		x := &g.vertices[u]
		degree := len(members) - 1 + len(x.neighbors)
		for _, c := range x.cliques {
			degree += g.vertices[c].outside
		}
		x.cliques, x.fill = append(x.cliques, v), pairs(degree)-pairs(len(members)-1)
		heap.Fix(g, x.place)
	}
	return work + 100
}

// gather removes v and its cliques, and returns its separator.
func (g *cliqueGraph) gather(v int32) (separator []int32) {
	add := func(list []int32) {
		for _, u := range list {
			if g.vertices[u].latest != v {
				g.vertices[u].latest, separator = v, append(separator, u)
			}
		}
	}
	x := &g.vertices[v]
	x.latest, g.order = v, append(g.order, v)
	add(x.neighbors)
	for _, c := range x.cliques {
		add(g.vertices[c].members)
		g.vertices[c].members = nil
	}
	return separator
}

func (g *cliqueGraph) Len() int { return len(g.queue) }

func (g *cliqueGraph) Less(i, j int) bool {
	u, v := g.queue[i], g.queue[j]
	a, b := g.vertices[u].fill, g.vertices[v].fill
	return a < b || a == b && u < v
}

func (g *cliqueGraph) Swap(i, j int) {
	g.queue[i], g.queue[j] = g.queue[j], g.queue[i]
	g.vertices[g.queue[i]].place, g.vertices[g.queue[j]].place = i, j
}

func (g *cliqueGraph) Push(v any) {
	g.vertices[v.(int32)].place, g.queue = len(g.queue), append(g.queue, v.(int32))
}

func (g *cliqueGraph) Pop() any {
	v := g.queue[len(g.queue)-1]
	g.queue = g.queue[:len(g.queue)-1]
	return v
}
