package count

// This file predicts time and memory from a program alone. Time is a guess,
// good for comparing decompositions. Memory is a proven upper bound.

import (
	"math"
	"math/bits"

	"topocount/core/decompose"
	"topocount/core/internal/scratch"
	"topocount/core/resource/limit"
	"topocount/core/resource/memory"
)

// terms returns about how many terms s has.
func (s shape) terms(r Rule) float64 {
	cells := float64(uint64(1) << s.positions())
	switch {
	case s.join && r != IndependentSets:
		for range bits.OnesCount32(s.a & s.b) {
			cells *= 1.5
		}
		return cells
	case s.join:
		return cells
	case r == IndependentSets:
		return 1.5 * cells
	}
	return float64(uint64(1)<<bits.OnesCount32(s.a)) * (1 + 0.4*float64(bits.OnesCount32(s.b)))
}

// A form is what a cell holds.
type form uint8

const (
	justTotal form = iota
	everySize
	likelySizes // in floats
)

// windowSizes times the root of the vertices is about how many sizes are likely.
const windowSizes = 5

// work predicts the work of one count. It takes a molecule's counts to gain
// 0.7 bits and half a size for each vertex.
func (p *program) work(r Rule, f form) (work float64) {
	p.below = scratch.Zeroed(p.below, len(p.operations))
	words := func(vertices float64) float64 {
		if f == likelySizes {
			return 1 + min(vertices/2, windowSizes*math.Sqrt(vertices))
		}
		limbs := 1.0
		if r != PerfectMatchings {
			limbs += math.Floor(vertices * (0.7 / 64))
		}
		if f == everySize {
			return limbs * (1 + vertices/2)
		}
		return limbs
	}
	for i := 1; i < len(p.operations); i++ {
		o := &p.operations[i]
		a, b := p.below[o.left], p.below[o.right]
		if p.below[i] = a + b; !o.join {
			p.below[i]++
		}
		cell := words(p.below[i])
		work += o.terms(r)*(2+cell*words(min(a, b))/2) + float64(o.cells)*cell/4
	}
	return work
}

// A Workload is the counts that will run over one decomposition.
type Workload struct{ Totals, BySize, Entropies Rules }

// A Cost predicts the work of a workload. It is a [decompose.Cost], and keeps
// its storage.
type Cost struct {
	Workload
	program program
}

// Widest returns the width that can be counted over.
func (*Cost) Widest() int { return decompose.MaxWidth }

// Predict returns the work of counting over e.
func (c *Cost) Predict(e *decompose.Elimination) (work float64) {
	c.program.compile(e)
	for r := range rules {
		switch {
		case c.BySize.Has(r):
			work += c.program.work(r, everySize)
		case c.Entropies.Has(r):
			work += c.program.work(r, likelySizes)
		case c.Totals.Has(r):
			work += c.program.work(r, justTotal)
		}
	}
	return work
}

// peak bounds the words that countWide holds at once, and those of one cell.
// It lays the tables out as countWide does, from bounds instead of counts.
func (c *Counter) peak(r Rule, bySize bool) (peak, cell float64) {
	type bound struct{ vertices, log2 float64 } // of the forgotten vertices, and of any count
	bounds := make([]bound, len(c.operations))
	c.tables = scratch.Sized(c.tables, len(c.operations))
	c.tables[leaf] = table{sizes: 1, limbs: 1, bits: 1}
	size := func(t *table) float64 { return float64(t.cells) * float64(t.pitch) }
	live := 1.0
	for i := 1; i < len(c.tables); i++ {
		o := &c.operations[i]
		out, a, b := &c.tables[i], &c.tables[o.left], &c.tables[o.right]
		out.layOut(o, a, b, bySize)
		live += size(out)
		peak, cell = max(peak, live), max(cell, float64(out.pitch))
		live -= size(a) + size(b)

		// A solution is fixed by what each forgotten vertex chose: to be in
		// or out, or a later neighbour or none.
		own := &bounds[i]
		own.vertices = bounds[o.left].vertices + bounds[o.right].vertices
		own.log2 = bounds[o.left].log2 + bounds[o.right].log2
		if !o.join {
			choices := 2
			if r != IndependentSets {
				choices = 1 + bits.OnesCount32(o.b)
			}
			own.vertices++
			own.log2 += math.Log2(float64(choices))
		}
		// A measured table never reports less than its lower limbs.
		out.bits = max(int(own.log2)+2, 64*(out.limbs-1))
		if r != IndependentSets {
			out.sizes = min(out.sizes, (int(own.vertices)+o.positions())/2+1)
		}
	}
	return max(peak, live), cell
}

// openArena gives the arena room for a count, if the limits allow it.
func (c *Counter) openArena(r Rule, bySize bool, m *limit.Meter) error {
	// For most molecules a crude bound will do: every table at once, each as
	// wide as the widest could be. An operation adds at most 64 bits.
	words := float64(c.cells) * float64(2+max(len(c.graph.Edges), c.vertices)/64)
	if bySize {
		words *= float64(c.vertices + 1)
	}
	if 8*words <= memory.HeapBytes && m.Fits(8*words) {
		return c.arena.open(int(words), 0, m)
	}

	f := justTotal
	if bySize {
		f = everySize
	}
	words, cell := c.peak(r, bySize)
	buffers := 8 * 4 * cell // two widened factors, a product and the result
	if err := m.Admit(c.work(r, f), 8*words+buffers); err != nil {
		return err
	}
	// With room to spare, the arena slides its tables less often.
	if roomy := 4*words + slackWords; 8*roomy+buffers <= memory.HeapBytes && m.Fits(8*roomy+buffers) {
		words = roomy
	}
	return c.arena.open(int(words), int(buffers), m)
}
