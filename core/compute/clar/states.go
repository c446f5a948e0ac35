package clar

// This file is the recurrence. A state is the set of a separator's vertices
// that are covered from below, and a table lists its states in ascending order.
// Adding one piece to each state that has room for it keeps that order. So an
// operation merges sorted runs, with no hashing, and streams through memory.

import (
	"math"

	"topocount/core/internal/scratch"
	"topocount/core/resource/limit"
	"topocount/core/resource/memory"
)

// A term adds cell a of one table to a cell of the next. In a join it is first
// multiplied by cell b of another. In a forget, b is the piece that was chosen.
type term struct {
	out  uint64 // a state while runs are merged, and then its cell
	a, b uint32
}

// noPiece is the choice at a vertex that is covered already.
const noPiece = math.MaxUint32

// An operation makes one table. Tables are numbered as they are made, after the
// leaf. Each but the leaf is read once, and the last has one cell.
type operation struct {
	terms       []term // in order of out; the consumer gives them back to the pool
	cells       int
	left, right int32 // the tables that it reads; a forget's right is the leaf
	join        bool
	grows       bool // some term chooses a hexagon
	fanIn       int  // no cell has more terms
}

// leaf is the table of an empty bag, whose single cell is 1.
const leaf = 0

// A speller is the storage for turning steps into operations.
type speller struct {
	waiting []listing // for each step, the join of its finished children
	ends    []int     // of the runs
	made    int32
}

// A listing is a table's states.
type listing struct {
	states []set
	table  int32
}

var leafStates = []set{0}

// spell passes each operation to consume, and reports whether there is a cover.
// If there is none, it may stop early.
func (c *Coverer) spell(m *limit.Meter, consume func(operation) error) (covered bool, err error) {
	if c.graph.N%2 == 1 {
		return false, nil
	}
	steps, s := c.elimination.Steps, &c.speller
	s.waiting, s.made = scratch.Filled(s.waiting, len(steps)+1, listing{leafStates, leaf}), 0
	for i, step := range steps {
		own, parent := s.waiting[i], &s.waiting[step.Parent]
		o, err := c.forget(own.states, i, m)
		if err == nil {
			own, err = c.finish(o, own, listing{}, m, consume)
		}
		if err == nil && parent.table != leaf {
			if len(own.states) < len(parent.states) {
				own, *parent = *parent, own
			}
			var terms []term
			if terms, err = c.join(own.states, parent.states, m); err == nil {
				own, err = c.finish(operation{terms: terms, join: true}, own, *parent, m, consume)
			}
		}
		if *parent = own; err != nil || len(own.states) == 0 {
			return false, err
		}
	}
	return true, nil
}

// forget: the step's vertex is covered already, or by one of its pieces now.
func (c *Coverer) forget(states []set, step int, m *limit.Meter) (o operation, err error) {
	s, vertex := &c.speller, c.Bits[c.elimination.Steps[step].Vertex]
	pieces := c.pieces[c.firstPiece[step]:c.firstPiece[step+1]]
	open, err := memory.Take[term](&c.pool, len(states)+1)
	if err != nil {
		return o, err
	}
	defer memory.Give(&c.pool, open)
	open = open[:writeRun(open, states, vertex, 0, 0, 0)]
	if o.terms, err = memory.Take[term](&c.pool, len(states)-len(open)+len(open)*len(pieces)+1); err != nil {
		return o, err
	}
	n := 0
	s.ends = s.ends[:0]
	for _, p := range pieces {
		placed := placePiece(o.terms[n:], open, p, vertex)
		n += placed
		s.ends, o.grows = append(s.ends, n), o.grows || placed > 0 && c.isHexagon(p.id)
		if err := m.Spend(2 * len(open)); err != nil {
			return o, err
		}
	}
	// The longest run goes last, where it is merged least often.
	n += writeRun(o.terms[n:], states, vertex, vertex, vertex, noPiece)
	o.terms, s.ends = o.terms[:n], append(s.ends, n)
	return o, nil
}

// placePiece is [writeRun] for the open states that have room for p.
//
//go:noinline
func placePiece(terms, open []term, p piece, vertex set) (n int) {
	others := p.vertices &^ vertex
	for i := range open {
		from, to := &open[i], &terms[n]
		state := from.out
		to.out, to.a, to.b = state|others, from.a, p.id
		n += one(state&others == 0)
	}
	return n
}

// join: the two sides must cover disjoint parts of the bag.
func (c *Coverer) join(left, right []set, m *limit.Meter) ([]term, error) {
	n := 0
	for _, other := range right {
		for _, state := range left {
			n += one(state&other == 0)
		}
		if err := m.Spend(len(left)); err != nil {
			return nil, err
		}
	}
	terms, err := memory.Take[term](&c.pool, n+1)
	n, c.speller.ends = 0, c.speller.ends[:0]
	for b := 0; b < len(right) && err == nil; b++ {
		n += writeRun(terms[n:], left, right[b], 0, right[b], uint32(b))
		c.speller.ends = append(c.speller.ends, n)
		err = m.Spend(2 * len(left))
	}
	return terms[:n], err
}

// writeRun writes a term for each state that equals want under mask, with the
// bits of flip changed. Which states do is unpredictable, so it writes each and
// then decides whether to move on; there must be room for one term more.
// Inlined, it would run out of registers.
//
//go:noinline
func writeRun(terms []term, states []set, mask, want, flip set, b uint32) (n int) {
	for a, state := range states {
		terms[n] = term{state ^ flip, uint32(a), b}
		n += one(state&mask == want)
	}
	return n
}

// one compiles to no jump.
func one(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// finish sorts the runs of o, numbers their states, and hands o over.
func (c *Coverer) finish(o operation, left, right listing, m *limit.Meter, consume func(operation) error) (listing, error) {
	for _, spent := range [...]listing{left, right} {
		if spent.table != leaf {
			memory.Give(&c.pool, spent.states)
		}
	}
	if len(o.terms) == 0 {
		return listing{}, nil
	}
	if len(o.terms) > math.MaxUint32 {
		return listing{}, limit.Errorf(limit.Size, "has over %d states in one table", math.MaxUint32)
	}
	var err error
	o.left, o.right, o.fanIn = left.table, right.table, len(c.speller.ends)
	if o.terms, err = c.sortRuns(o.terms, m); err != nil {
		return listing{}, err
	}
	states, err := memory.Take[set](&c.pool, len(o.terms))
	if err != nil {
		return listing{}, err
	}
	o.cells = numberStates(states, o.terms)
	c.speller.made++
	return listing{states[:o.cells], c.speller.made}, consume(o)
}

// numberStates lists the distinct states of sorted terms, and leaves each term
// with the number of its own.
func numberStates(states []set, terms []term) int {
	last, previous := -1, ^terms[0].out
	for i := range terms {
		state := terms[i].out
		last += one(state != previous)
		states[last], previous, terms[i].out = state, state, uint64(last)
	}
	return last + 1
}
