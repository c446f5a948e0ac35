package resonance

// This file is the recurrence. Each step of the decomposition places the π bonds
// and sextets whose first atom is its vertex, and then forgets the vertex, in
// each state that has just so many bonds.

import (
	"math/bits"

	"topocount/core/compute/bags"
	"topocount/core/compute/clar"
	"topocount/core/decompose"
	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
	"topocount/core/resource/limit"
)

const (
	// An atom that can have several π bonds counts them in this many bits.
	counterBits = 3
	// A vertex in a sextet has all its bits set, so it can take no more.
	inSextet  = 1<<counterBits - 1
	mostBonds = inSextet - 1
)

// A piece is a bond or a hexagon that can be placed.
type piece struct {
	vertices bags.Set // their lowest bits, or for a hexagon all
	input    cell     // for a double bond; that of the triple bond is the next
	triple   bool     // whether it can be one
	next     int32    // in the list of its step, plus one
}

// A search finds the best structures of one system at a time, and keeps its storage.
type search struct {
	filler
	budget
	bags.Layout
	planner decompose.Planner
	width   int

	// These are by the system's own numbers.
	options [][]option // of each vertex, those within the budget
	room    []uint64   // for each vertex, the most π bonds that it can take
	edges   []graph.Edge
	inputs  []cell // for each of edges

	pieces     []piece
	firstPiece []int32    // for each step, plus one
	counters   []bags.Set // for each step, the bits in its bag of the vertices with counters
	waiting    [][]entry  // for each step, the join of its finished children
}

// run returns the entry of the whole system, if it has a structure within the
// budget. Each hexagon has one of the inputs.
func (s *search) run(hexagons []clar.Hexagon, inputs []cell) (best entry, found bool, err error) {
	steps, err := s.plan(hexagons)
	if err != nil {
		return best, false, err
	}
	s.file(steps, hexagons, inputs)
	s.waiting = scratch.Filled(s.waiting, len(steps)+1, leaf)
	defer func() {
		for _, table := range s.waiting {
			s.give(table)
		}
	}()
	for i, step := range steps {
		table, other := s.waiting[i], s.waiting[step.Parent]
		s.waiting[i], s.waiting[step.Parent] = nil, nil
		for p := s.firstPiece[i]; p != 0 && err == nil; p = s.pieces[p-1].next {
			table, err = s.place(table, &s.pieces[p-1], s.counters[i])
		}
		if err == nil {
			table, err = s.forget(table, step.Vertex)
		}
		if err == nil && !isLeaf(other) {
			table, err = s.join(table, other, s.counters[step.Parent])
		}
		if s.waiting[step.Parent] = table; err != nil || len(table) == 0 {
			return best, false, err
		}
	}
	for _, e := range s.waiting[len(steps)] {
		if e.charge == s.shift {
			return e, true, nil
		}
	}
	return best, false, nil
}

// plan finds a decomposition in which each hexagon is a clique, and lays its bags out.
func (s *search) plan(hexagons []clar.Hexagon) ([]decompose.Step, error) {
	s.Widths = scratch.Filled(s.Widths, len(s.room), 1)
	for v, room := range s.room {
		if room > 1 {
			s.Widths[v] = counterBits
		}
	}
	g := graph.Graph{N: len(s.room), Edges: s.edges}
	s.Bonds.Load(g)
	g.Edges = clar.AppendDiagonals(g.Edges, hexagons)
	s.edges = g.Edges[:len(s.edges)]
	s.Cliques.Load(g)
	e, err := s.planner.Cheapest(g, &s.Layout, s.meter)
	if s.width = e.Width; err == nil && (e.Width > bags.Widest || !s.Assign(e.Steps)) {
		err = limit.Errorf(limit.Size, "is over the widest that can be searched")
	}
	return e.Steps, err
}

// file lists each piece under the step of its first vertex.
func (s *search) file(steps []decompose.Step, hexagons []clar.Hexagon, inputs []cell) {
	s.pieces, s.firstPiece = s.pieces[:0], scratch.Zeroed(s.firstPiece, len(steps))
	add := func(step int32, p piece) {
		p.next = s.firstPiece[step]
		s.pieces, s.firstPiece[step] = append(s.pieces, p), int32(len(s.pieces)+1)
	}
	for i, e := range s.edges {
		u, v := s.Bits[e.U], s.Bits[e.V]
		add(min(s.StepOf[e.U], s.StepOf[e.V]), piece{vertices: u&-u | v&-v, input: s.inputs[i], triple: min(s.room[e.U], s.room[e.V]) > 1})
	}
	for i, hexagon := range hexagons {
		step, p := int32(len(steps)), piece{input: inputs[i]}
		for _, v := range hexagon {
			step, p.vertices = min(step, s.StepOf[v]), p.vertices|s.Bits[v]
		}
		add(step, p)
	}
	// A vertex that has left the bag on the way down may have handed on its bits.
	s.counters = scratch.Zeroed(s.counters, len(steps)+1)
	for i := len(steps) - 1; i >= 0; i-- {
		v := steps[i].Vertex
		if s.counters[i] = s.counters[steps[i].Parent] & s.Separator(i); s.room[v] > 1 {
			s.counters[i] |= s.Bits[v]
		}
	}
}

// sum adds the π bonds of two states, and reports whether each vertex has room.
func sum(x, y, counters bags.Set) (bags.Set, bool) {
	if x&y&^counters != 0 {
		return 0, false
	}
	for counters != 0 {
		at := bits.TrailingZeros64(counters) & 63
		if a, b := x>>at&inSextet, y>>at&inSextet; a != 0 && b != 0 && a+b > mostBonds {
			return 0, false
		}
		counters &^= inSextet << at
	}
	return x + y, true
}

// place: the piece is left out, or it is used. A bond may be used twice.
func (s *search) place(table []entry, p *piece, counters bags.Set) (_ []entry, err error) {
	for _, e := range table {
		from, fits := e.cell, true
		err = s.add(e, from, unit)
		if e.bonds, fits = sum(e.bonds, p.vertices, counters); fits && err == nil {
			err = s.add(e, from, p.input)
		}
		if fits && p.triple && err == nil {
			if e.bonds, fits = sum(e.bonds, p.vertices, counters); fits {
				err = s.add(e, from, p.input+1)
			}
		}
		if err == nil {
			err = s.meter.Spend(40)
		}
		if err != nil {
			return nil, err
		}
	}
	return s.finish(table), nil
}

// forget: the vertex takes each option that has just its π bonds.
func (s *search) forget(table []entry, v int32) ([]entry, error) {
	own, options := s.Bits[v], s.options[v]
	at := bits.TrailingZeros64(own) & 63
	for _, e := range table {
		bonds := e.bonds & own >> at
		for i := range options {
			o := &options[i]
			if o.bonds != bonds && (bonds != inSextet || o.bonds != 1) {
				continue
			}
			if next := (entry{bonds: e.bonds &^ own, cost: e.cost.plus(o.cost), charge: e.charge + o.shift}); s.allows(next.cost, next.charge) {
				if err := s.add(next, e.cell, o.input); err != nil {
					return nil, err
				}
			}
		}
		if err := s.meter.Spend(20); err != nil {
			return nil, err
		}
	}
	return s.finish(table), nil
}

// join: the π bonds, the charges and the costs of the two sides add.
func (s *search) join(left, right []entry, counters bags.Set) ([]entry, error) {
	for _, x := range left {
		for i := range right {
			y := &right[i]
			bonds, fits := sum(x.bonds, y.bonds, counters)
			if !fits {
				continue
			}
			if next := (entry{bonds: bonds, cost: x.cost.plus(y.cost), charge: x.charge + y.charge}); s.allows(next.cost, next.charge) {
				if err := s.add(next, x.cell, y.cell); err != nil {
					return nil, err
				}
			}
		}
		if err := s.meter.Spend(8 * len(right)); err != nil {
			return nil, err
		}
	}
	return s.finish(left, right), nil
}
