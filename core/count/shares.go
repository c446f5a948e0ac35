package count

// This file finds the share of the solutions in which each vertex and edge
// takes part. A forward pass keeps every table. A backward pass runs the same
// terms in reverse, and turns each cell into the number of ways to complete it.
// A term's cell times its completions is then the number of whole solutions
// that make the term's choice.

import (
	"math/bits"

	"topocount/core/decompose"
	"topocount/core/internal/scratch"
	"topocount/core/limit"
)

// Shares are fractions of all solutions. They are NaN if there is no solution.
type Shares struct {
	// Vertices holds the share of matchings that leave each vertex unmatched,
	// or of independent sets that hold it.
	Vertices []float64
	// Edges holds the share of matchings that use each edge.
	Edges []float64
}

// A tally is the storage for collecting shares.
type tally struct {
	slots  []float64 // the shares of edges, by step and then by position
	first  []int32   // for each step, its first slot
	stepOf []int32   // for each vertex
	head   []int32   // for each step, a list of the edges whose later end it is
	next   []int32
}

// Shares sets s to the shares of the solutions under r.
func (c *Counter) Shares(s *Shares, r Rule, m *limit.Meter) error {
	if c.width > decompose.MaxWidth {
		return c.tooWide(m)
	}
	// Every table, and the completions of the two that an operation reads.
	cells := c.cells + 4<<c.width
	var work float64
	if !c.Light() {
		work = float64(c.cells)
	}
	if err := m.Admit(work, 16*float64(cells)); err != nil {
		return c.explain(err)
	}
	if err := c.arena.open(2*cells, 0, m); err != nil {
		return c.explain(err)
	}
	defer c.arena.close(m)

	tables := recast[scaled](c.arena.words)
	err := c.forward(r, tables[:c.cells], m)
	if err == nil {
		err = c.backward(s, r, tables[:c.cells], tables[c.cells:], m)
	}
	if err == nil && r != IndependentSets {
		c.collectEdges(s)
	}
	return c.explain(err)
}

func (c *Counter) forward(r Rule, cells []scaled, m *limit.Meter) error {
	if err := zero(recast[uint64](cells), m); err != nil {
		return err
	}
	cells[leaf].mantissa = 1
	for i := 1; i < len(c.operations); i++ {
		o := &c.operations[i]
		out, a, b := cells[o.offset:], cells[c.operations[o.left].offset:], cells[c.operations[o.right].offset:]
		err := c.stream.each(r, o, func(terms []term) error {
			for i := range terms {
				t := &terms[i]
				out[t.out].add(a[t.a].times(b[t.b]))
			}
			return m.Spend(4 * len(terms))
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// backward overwrites each table with its completions, once nothing else needs
// its counts.
func (c *Counter) backward(s *Shares, r Rule, cells, spare []scaled, m *limit.Meter) error {
	s.Vertices = scratch.Sized(s.Vertices, c.vertices)
	c.tally.slots = scratch.Sized(c.tally.slots, len(c.graph.Edges))
	c.tally.first = scratch.Sized(c.tally.first, c.vertices)
	slot := len(c.graph.Edges)
	var weights [noChoice + 1]scaled

	cells[len(cells)-1] = scaled{mantissa: 1}
	for i := len(c.operations) - 1; i > leaf; i-- {
		o := &c.operations[i]
		out, a, b := cells[o.offset:], c.span(cells, o.left), c.span(cells, o.right)
		forA, forB := spare[:len(a)], spare[len(a):][:len(b)]
		if err := zero(recast[uint64](spare[:len(a)+len(b)]), m); err != nil {
			return err
		}
		err := c.stream.each(r, o, func(terms []term) error {
			for i := range terms {
				t := &terms[i]
				if ways := out[t.out]; o.join {
					forA[t.a].add(ways.times(b[t.b]))
					forB[t.b].add(ways.times(a[t.a]))
				} else {
					forA[t.a].add(ways)
					weights[t.choice&noChoice].add(ways.times(a[t.a]))
				}
			}
			return m.Spend(8 * len(terms))
		})
		if err != nil {
			return err
		}
		if o.left != leaf {
			copy(a, forA)
		}
		if o.join {
			copy(b, forB)
			continue
		}
		slot -= bits.OnesCount32(o.b)
		c.tally.first[o.step] = int32(slot)
		s.Vertices[c.steps[o.step].Vertex] = divide(&weights, o.b, c.tally.slots[slot:])
	}
	return nil
}

// span returns the cells of a table that is not the last.
func (c *Counter) span(cells []scaled, table int32) []scaled {
	return cells[c.operations[table].offset:c.operations[table+1].offset]
}

// divide turns the weights of one vertex's choices into shares, and clears
// them. Every solution makes exactly one of the choices, so they sum to the
// total; dividing by that sum cancels the rounding that they have in common.
func divide(weights *[noChoice + 1]scaled, edges uint32, ofEdges []float64) (ofVertex float64) {
	total := weights[noChoice]
	total.add(weights[alone])
	for rest := edges; rest != 0; rest &= rest - 1 {
		total.add(weights[bits.TrailingZeros32(rest)&noChoice])
	}
	for i, rest := 0, edges; rest != 0; i, rest = i+1, rest&(rest-1) {
		w := &weights[bits.TrailingZeros32(rest)&noChoice]
		ofEdges[i], *w = w.at(total.scale)/total.mantissa, scaled{}
	}
	ofVertex = weights[alone].at(total.scale) / total.mantissa
	weights[alone], weights[noChoice] = scaled{}, scaled{}
	return ofVertex
}

// collectEdges moves the shares from their slots to their edges. A step's slots
// are in the order of its later neighbours, so taking the edges in order of
// their later end meets each step's slots in turn.
func (c *Counter) collectEdges(s *Shares) {
	t, edges := &c.tally, c.graph.Edges
	t.stepOf = scratch.Sized(t.stepOf, c.vertices)
	for i := range c.steps {
		t.stepOf[c.steps[i].Vertex] = int32(i)
	}
	t.head, t.next = scratch.Filled(t.head, c.vertices, -1), scratch.Sized(t.next, len(edges))
	for i, e := range edges {
		later := max(t.stepOf[e.U], t.stepOf[e.V])
		t.next[i], t.head[later] = t.head[later], int32(i)
	}
	s.Edges = scratch.Sized(s.Edges, len(edges))
	for _, i := range t.head {
		for ; i >= 0; i = t.next[i] {
			earlier := min(t.stepOf[edges[i].U], t.stepOf[edges[i].V])
			s.Edges[i] = t.slots[t.first[earlier]]
			t.first[earlier]++
		}
	}
}
