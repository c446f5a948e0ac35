package decompose

import (
	"math"

	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
	"topocount/core/resource/limit"
)

// A Cost predicts the work of counting over an elimination, in the units of
// package limit. It is asked only about those that are no wider than Widest.
type Cost interface {
	Widest() int
	Predict(*Elimination) float64
}

// These set how hard Cheapest tries. BenchmarkSample and BenchmarkCages in
// package core show their effect.
const (
	// Up to this many cells for each vertex, the order as written costs less
	// to use than to improve, provided that the numbers stay small.
	easyCells    = 6
	easyVertices = 256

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
	least       float64 // the cost of best
	settled     bool    // whether to search no further
}

func (p *Planner) begin(g graph.Graph) { p.g, p.loaded, p.settled = g, false, true }

func (p *Planner) adjacency() *graph.Adjacency {
	if !p.loaded {
		p.adj.Load(p.g)
		p.loaded = true
	}
	return &p.adj
}

func (p *Planner) eliminate(e *Elimination, order []int32, pathFrom, widest int) {
	if pathFrom != noPath || !p.eliminator.eliminateNear(e, p.g, order) {
		p.eliminator.eliminate(e, p.adjacency(), order, pathFrom, widest)
	}
}

// asWritten returns the vertices backwards. A SMILES lists its atoms depth
// first, so the last one is a leaf or closes a ring: most are a good order.
func (p *Planner) asWritten() []int32 {
	p.order = scratch.Sized(p.order, p.g.N)
	for i := range p.order {
		p.order[i] = int32(p.g.N - 1 - i)
	}
	return p.order
}

// Price returns the cost of e, which is infinite if it is too wide.
func Price(e *Elimination, cost Cost) float64 {
	if e.Width > cost.Widest() {
		return math.Inf(1)
	}
	return cost.Predict(e)
}

// consider makes an elimination the best if it costs less than the best so far.
func (p *Planner) consider(order []int32, pathFrom int, cost Cost) {
	p.eliminate(&p.trial, order, pathFrom, cost.Widest())
	if c := Price(&p.trial, cost); c < p.least {
		p.least, p.best, p.trial = c, p.trial, p.best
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

// Over returns an elimination of g whose bags lie within those of t, a valid
// decomposition of it.
func (p *Planner) Over(g graph.Graph, t *Tree, cost Cost) *Elimination {
	p.begin(g)
	order := t.order(g.N)
	if p.eliminate(&p.best, order, noPath, cost.Widest()); p.best.Width > cost.Widest() {
		p.best.Width = t.Width()
	} else if t.isPath() {
		p.least = Price(&p.best, cost)
		p.consider(order, 0, cost)
	}
	return &p.best
}

// Cheapest returns the elimination of g with the least cost that it finds. It
// searches in proportion to that cost, and is deterministic. If every one that
// it finds is wider than the cost allows, the result has the width of the best.
// With an error, the result is the best so far.
func (p *Planner) Cheapest(g graph.Graph, cost Cost, m *limit.Meter) (*Elimination, error) {
	if e, err := p.Glance(g, cost, m); err != nil {
		return e, err
	}
	return p.Improve(cost, math.Inf(1), m)
}

// Glance is the first half of [Planner.Cheapest], which takes linear time and
// settles nearly all molecules.
func (p *Planner) Glance(g graph.Graph, cost Cost, m *limit.Meter) (*Elimination, error) {
	p.begin(g)
	widest := cost.Widest()
	if p.eliminate(&p.best, p.asWritten(), noPath, widest); p.best.easy() {
		return &p.best, nil
	}
	if p.least = Price(&p.best, cost); p.least < minDegreeWork*float64(g.N) {
		return &p.best, nil
	}
	order, _, err := p.minDegree(widest, m)
	if p.settled = false; order != nil {
		p.consider(order, noPath, cost)
	}
	return &p.best, err
}

// Improve is the second half. It changes nothing after [Planner.Over]. If the
// caller has another way to its result, rival is the cost of that, and bounds
// what a search could save.
func (p *Planner) Improve(cost Cost, rival float64, m *limit.Meter) (*Elimination, error) {
	g, widest := p.g, cost.Widest()
	spent := 4 * minDegreeWork * g.N // so far, and to find the core
	worthwhile := func() bool { return float64(spent) < min(min(p.least, rival)/searchShare, searchWork) }
	if stuck := p.best.Width > widest && math.IsInf(rival, 1); p.settled || !stuck && !worthwhile() {
		return &p.best, nil
	}

	r, err := newRestarts(p.adjacency(), &p.filler, m)
	for err == nil && (r.round == 0 || worthwhile()) {
		var candidates []candidate
		before := r.work
		candidates, err = r.next(widest, min(p.least, rival)/searchShare, m)
		for i := 0; i < len(candidates) && err == nil; i++ {
			p.consider(candidates[i].order, candidates[i].pathFrom, cost)
			err = m.Spend(candidateWork * g.N)
		}
		spent += r.work - before + len(candidates)*candidateWork*g.N
	}
	if p.best.Width > widest && r != nil && r.fallback != nil {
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
