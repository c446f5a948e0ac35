package decompose

import (
	"cmp"
	"math"
	"slices"

	"topocount/core/model/graph"
	"topocount/core/resource/limit"
)

const (
	// greedyWidth is where min-degree and min-fill give up, since their time
	// grows with the cube of the width. Sweeps go on beyond it.
	greedyWidth = 128

	// narrowingWork bounds the restarts that look for an upper bound.
	narrowingWork = 3e7

	// levelGrowth is about the factor by which the search grows from one width
	// to the next, on C60 and on the cubic PACE graphs.
	levelGrowth = 5

	// minorVertices is the size to which a graph too large for the exact
	// search is contracted, for a lower bound.
	minorVertices = 100
)

var (
	errEffort = limit.Errorf(limit.Time, "the search would not finish within the timeout; raise timeout")
	errLarge  = limit.Errorf(limit.Size, "over %d vertices are left after reduction, too many for the exact search", setVertices)
)

// Bounds enclose a treewidth.
type Bounds struct {
	Lower, Upper int
	order        []int32 // of width at most Upper
}

// Treewidth returns the treewidth of g as equal bounds. Otherwise it returns
// the bounds that it has proved, and the reason why it stopped.
func (p *Planner) Treewidth(g graph.Graph, m *limit.Meter) (Bounds, error) {
	effort := math.MaxInt
	if m.Timeout > 0 {
		effort = int(m.Timeout) / 2 // a unit of the search takes two nanoseconds or more
	}
	return p.bounds(g, effort, m)
}

// bounds is Treewidth with a cap on the work of each exact search.
func (p *Planner) bounds(g graph.Graph, effort int, m *limit.Meter) (Bounds, error) {
	p.begin(g)
	order, width, err := p.minDegree(greedyWidth, m)
	b := Bounds{Lower: min(width, 3), Upper: width, order: order}
	if order == nil && g.N > 0 {
		b = Bounds{Upper: g.N - 1, order: p.asWritten()}
	}
	// Min-degree is exact up to 2, so a width of 3 is exact too.
	if err != nil || b.Lower == b.Upper {
		return b, err
	}

	p.filler.load(p.adjacency())
	lower, err := p.filler.contract(0, m)
	if b.Lower = max(b.Lower, lower); err != nil || b.Lower == b.Upper {
		return b, err
	}
	p.filler.load(p.adjacency())
	order, err = p.filler.reduce(b.Lower, m)
	if err != nil {
		return b, err
	}
	kernel := p.filler.remainder()
	pieces, err := narrowPieces(kernel.Graph, m)
	if err != nil {
		return b, err
	}

	width = b.Lower
	for _, piece := range pieces {
		if err == nil {
			b.Lower, err = piece.tighten(b.Lower, effort, m)
		}
		width = max(width, piece.width)
		for _, v := range piece.order {
			order = append(order, kernel.Vertices[piece.Vertices[v]])
		}
	}
	if width <= b.Upper {
		b.Upper, b.order = width, order
	}
	if b.Lower == b.Upper {
		return b, nil
	}
	return b, err
}

// A piece is a component of the reduced graph, with the best order found.
type piece struct {
	graph.Subgraph
	adj   graph.Adjacency
	order []int32
	width int
}

// narrowPieces returns the components of g, widest first, each with the best
// order that the heuristics find. No vertex of g has a degree under 3.
func narrowPieces(g graph.Graph, m *limit.Meter) ([]*piece, error) {
	var pieces []*piece
	labels, keep := g.Components(nil), make([]bool, g.N)
	for first, label := range labels {
		if int(label) != first {
			continue
		}
		for v := range keep {
			keep[v] = labels[v] == label
		}
		var whole graph.Subgraph
		whole.Induce(g, keep)
		// Copy what is needed, since whole's storage is as large as g.
		p := &piece{Subgraph: graph.Subgraph{
			Graph:    graph.Graph{N: whole.N, Edges: slices.Clone(whole.Edges)},
			Vertices: slices.Clone(whole.Vertices),
		}}
		p.adj.Load(p.Graph)
		if err := cmp.Or(m.Spend(8*g.N), p.narrow(m)); err != nil {
			return nil, err
		}
		pieces = append(pieces, p)
	}
	slices.SortStableFunc(pieces, func(a, b *piece) int { return b.width - a.width })
	return pieces, nil
}

func (p *piece) narrow(m *limit.Meter) error {
	var x eliminator
	var e Elimination
	r, err := newRestarts(&p.adj, new(filler), m)
	p.width = greedyWidth + 1
	// The exact search is quick on a small piece, and needs little help.
	for err == nil && r.round < max(2, p.N*p.N/128) && r.work < narrowingWork {
		var candidates []candidate
		candidates, err = r.next(p.width-1, math.Inf(1), m)
		for _, c := range candidates {
			if x.eliminate(&e, &p.adj, c.order, noPath, p.width-1); e.Width < p.width {
				p.order, p.width = c.order, e.Width
			}
			r.work += candidateWork * p.N
		}
	}
	if err == nil && p.order == nil {
		p.order, p.width = r.fallback, r.fallbackWidth
	}
	return err
}

// tighten raises lower until p has an order of that width.
func (p *piece) tighten(lower, effort int, m *limit.Meter) (int, error) {
	adj, whole := &p.adj, p.N <= setVertices
	if !whole {
		var f filler
		f.load(adj)
		if _, err := f.contract(minorVertices, m); err != nil {
			return lower, err
		}
		adj = new(graph.Adjacency)
		adj.Load(f.remainder().Graph)
	}
	for lower < p.width {
		order, work, err := decide(adj, lower, effort, m)
		switch {
		case err != nil:
			return lower, err
		case order != nil && !whole:
			return lower, errLarge
		case order != nil:
			p.order, p.width = order, lower
			return lower, nil
		}
		lower++
		if float64(work)*math.Pow(levelGrowth, float64(p.width-lower)) > float64(effort) && lower < p.width {
			return lower, errEffort
		}
	}
	return lower, nil
}
