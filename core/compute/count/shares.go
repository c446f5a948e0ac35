package count

// This file finds the share of the solutions in which each vertex and edge
// takes part. A forward pass keeps every table. A backward pass runs the same
// terms in reverse, and turns each cell into the number of ways to complete it.
// A term's cell times its completions is then the number of whole solutions
// that make the term's choice.

import (
	"math/bits"

	"topocount/core/compute/number"
	"topocount/core/decompose"
	"topocount/core/internal/scratch"
	"topocount/core/resource/limit"
)

// Shares are fractions of all solutions. They are NaN if there is no solution.
type Shares struct {
	// Vertices holds the share of matchings that leave each vertex unmatched,
	// or of independent sets that hold it.
	Vertices []float64
	// Edges holds the share of matchings that use each edge.
	Edges []float64
}

// Shares sets s to the shares of the solutions under r.
func (c *Counter) Shares(s *Shares, r Rule, m *limit.Meter) error {
	if c.width > decompose.MaxWidth {
		return c.tooWide(m)
	}
	// Each cell has a count and its completions, of two words each.
	if err := m.Admit(float64(c.cells), 32*float64(c.cells)); err != nil {
		return c.explain(err)
	}
	if err := c.arena.open(4*c.cells, 0, m); err != nil {
		return c.explain(err)
	}
	defer c.arena.close(m)

	cells := scratch.Recast[number.Scaled](c.arena.words)
	counts, completions := cells[:c.cells], cells[c.cells:]
	err := zero(c.arena.words, m)
	if err == nil {
		err = c.forward(r, counts, m)
	}
	if err == nil {
		err = c.backward(s, r, counts, completions, m)
	}
	if err == nil && r != IndependentSets {
		s.Edges = scratch.Sized(s.Edges, len(c.graph.Edges))
		for edge, slot := range c.edgeSlots() {
			s.Edges[edge] = c.bySlot[slot]
		}
	}
	return c.explain(err)
}

// unscaled reports whether every count stays at scale 0, as in all but the
// largest molecules. The passes then work on the mantissas alone.
func (c *Counter) unscaled() bool { return max(len(c.graph.Edges), c.vertices) < number.ScaleBits }

// operands returns the tables that o makes and reads.
func (c *Counter) operands(o *operation, cells []number.Scaled) (out, a, b []number.Scaled) {
	return cells[o.offset:], cells[c.operations[o.left].offset:], cells[c.operations[o.right].offset:]
}

func (c *Counter) forward(r Rule, counts []number.Scaled, m *limit.Meter) error {
	counts[leaf].Mantissa = 1
	unscaled := c.unscaled()
	for i := 1; i < len(c.operations); i++ {
		o := &c.operations[i]
		out, a, b := c.operands(o, counts)
		err := c.stream.each(r, o, func(terms []term) error {
			if unscaled {
				for i := range terms {
					t := &terms[i]
					out[t.out].Mantissa += a[t.a].Mantissa * b[t.b].Mantissa
				}
			} else {
				for _, t := range terms {
					out[t.out].Add(a[t.a].Times(b[t.b]))
				}
			}
			return m.Spend(4 * len(terms))
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *Counter) backward(s *Shares, r Rule, counts, completions []number.Scaled, m *limit.Meter) error {
	s.Vertices = scratch.Sized(s.Vertices, c.vertices)
	c.bySlot = scratch.Sized(c.bySlot, len(c.graph.Edges))
	slot, unscaled := len(c.graph.Edges), c.unscaled()
	var weights [noChoice + 1]number.Scaled

	completions[c.cells-1].Mantissa = 1
	for i := len(c.operations) - 1; i > leaf; i-- {
		o := &c.operations[i]
		_, a, b := c.operands(o, counts)
		ways, forA, forB := c.operands(o, completions)
		err := c.stream.each(r, o, func(terms []term) error {
			switch {
			case unscaled && o.join:
				for i := range terms {
					t := &terms[i]
					forA[t.a].Mantissa += ways[t.out].Mantissa * b[t.b].Mantissa
					forB[t.b].Mantissa += ways[t.out].Mantissa * a[t.a].Mantissa
				}
			case unscaled:
				for i := range terms {
					t := &terms[i]
					forA[t.a].Mantissa += ways[t.out].Mantissa
					weights[t.choice&noChoice].Mantissa += ways[t.out].Mantissa * a[t.a].Mantissa
				}
			case o.join:
				for _, t := range terms {
					forA[t.a].Add(ways[t.out].Times(b[t.b]))
					forB[t.b].Add(ways[t.out].Times(a[t.a]))
				}
			default:
				for _, t := range terms {
					forA[t.a].Add(ways[t.out])
					weights[t.choice&noChoice].Add(ways[t.out].Times(a[t.a]))
				}
			}
			return m.Spend(8 * len(terms))
		})
		if err != nil {
			return err
		}
		if !o.join {
			slot -= bits.OnesCount32(o.b)
			s.Vertices[c.steps[o.step].Vertex] = divide(&weights, o.b, counts[c.cells-1], c.bySlot[slot:])
		}
	}
	return nil
}

// divide turns the weights of one vertex's choices into shares, and clears them.
func divide(weights *[noChoice + 1]number.Scaled, edges uint32, total number.Scaled, ofEdges []float64) (ofVertex float64) {
	for i, rest := 0, edges; rest != 0; i, rest = i+1, rest&(rest-1) {
		w := &weights[bits.TrailingZeros32(rest)&noChoice]
		ofEdges[i], *w = w.ShareOf(total), number.Scaled{}
	}
	ofVertex = weights[alone].ShareOf(total)
	weights[alone], weights[noChoice] = number.Scaled{}, number.Scaled{}
	return ofVertex
}
