package decompose

import (
	"math"

	"topocount/core/graph"
	"topocount/core/internal/scratch"
	"topocount/core/limit"
)

// A Cost predicts the work of counting over an elimination that is at most
// [MaxWidth] wide, in the units of package limit.
type Cost interface {
	Predict(*Elimination) float64
}

// These set how hard Cheapest tries. BenchmarkSample and BenchmarkCages in
// package core show their effect.
const (
	// Up to this many cells for each vertex, the order as written costs less
	// to use than to improve, provided that the numbers stay small.
	easyCells    = 6
	easyVertices = 128

	minDegreeWork = 150 // for each vertex
	candidateWork = 100 // for each vertex, to eliminate by an order and cost it

	// The restarts get one part in searchShare of the predicted counting, and
	// never more than searchWork, so that a hopeless graph is refused at once.
	searchShare = 6
	searchWork  = 1e8
)

// A Planner finds eliminations. The zero value is ready for use. It keeps its
// storage, so each result is valid until the next call.
type Planner struct {
	g           graph.Graph
	adj         graph.Adjacency
	loaded      bool // whether adj is that of g
	eliminator  eliminator
	filler      filler
	order       []int32
	best, trial Elimination
}

func (p *Planner) begin(g graph.Graph) { p.g, p.loaded = g, false }

func (p *Planner) adjacency() *graph.Adjacency {
	if !p.loaded {
		p.adj.Load(p.g)
		p.loaded = true
	}
	return &p.adj
}

func (p *Planner) eliminate(e *Elimination, order []int32, widest int) {
	if p.g.N <= smallVertices {
		eliminateSmall(e, p.g, order)
	} else {
		p.eliminator.eliminate(e, p.adjacency(), order, widest)
	}
}

// minDegree returns the min-degree order and its width, or no order if that is
// over widest.
func (p *Planner) minDegree(widest int, m *limit.Meter) (order []int32, width int, err error) {
	if p.g.N <= smallVertices {
		p.order, width = minDegreeSmall(p.order[:0], p.g)
	} else {
		p.filler.load(p.adjacency())
		p.order, width, err = p.filler.minDegree(p.order[:0], widest, m)
	}
	if err != nil || len(p.order) < p.g.N || width > widest {
		return nil, 0, err
	}
	return p.order, width, nil
}

// Over returns the elimination of g that follows t, a valid decomposition of it.
func (p *Planner) Over(g graph.Graph, t *Tree) *Elimination {
	p.begin(g)
	if p.eliminate(&p.best, t.order(g.N), MaxWidth); p.best.Width > MaxWidth {
		p.best.Width = t.Width()
	}
	return &p.best
}

// Cheapest returns the elimination of g with the least cost that it finds. It
// searches in proportion to that cost, and is deterministic. If every one that
// it finds is wider than [MaxWidth], the result has the width of the best.
// With an error, the result is the best so far.
func (p *Planner) Cheapest(g graph.Graph, cost Cost, m *limit.Meter) (*Elimination, error) {
	p.begin(g)
	// A SMILES lists its atoms depth first, so the last one is a leaf or
	// closes a ring: read backwards, most are a good order as they stand.
	p.order = scratch.Sized(p.order, g.N)
	for i := range p.order {
		p.order[i] = int32(g.N - 1 - i)
	}
	p.eliminate(&p.best, p.order, MaxWidth)
	if p.best.easy() {
		return &p.best, nil
	}

	least := math.Inf(1)
	if p.best.Width <= MaxWidth {
		least = cost.Predict(&p.best)
	}
	consider := func(order []int32) error {
		if p.eliminate(&p.trial, order, MaxWidth); p.trial.Width <= MaxWidth {
			if c := cost.Predict(&p.trial); c < least {
				least, p.best, p.trial = c, p.trial, p.best
			}
		}
		return m.Spend(candidateWork * g.N)
	}

	if least < minDegreeWork*float64(g.N) {
		return &p.best, nil
	}
	order, width, err := p.minDegree(MaxWidth, m)
	if order != nil {
		err = consider(order)
	}
	spent := 4 * minDegreeWork * g.N // so far, and to find the core
	worthwhile := func() bool { return float64(spent) < min(least/searchShare, searchWork) }
	if err != nil || order != nil && (width <= 2 || !worthwhile()) {
		return &p.best, err
	}

	r, err := newRestarts(p.adjacency(), &p.filler, m)
	for err == nil && (r.round == 0 || worthwhile()) {
		var orders [][]int32
		before := r.work
		orders, err = r.next(MaxWidth, m)
		for i := 0; i < len(orders) && err == nil; i++ {
			err = consider(orders[i])
		}
		spent += r.work - before + len(orders)*candidateWork*g.N
	}
	if p.best.Width > MaxWidth && r != nil && r.fallback != nil {
		p.best.Width = r.fallbackWidth
	}
	return &p.best, err
}

func (e *Elimination) easy() bool {
	if e.Width > MaxWidth || len(e.Steps) > easyVertices {
		return false
	}
	cells := 0
	for i := range e.Steps {
		cells += 1 << (e.Steps[i].Size & 31)
	}
	return cells <= easyCells*len(e.Steps)
}
