package count

// This file is the matching program with weights, in floats. Beside each
// coefficient goes the sum of its terms' magnitudes, which bounds its error.

import (
	"math"
	"math/bits"

	"topocount/core/compute/number"
	"topocount/core/internal/scratch"
)

// mostApproximate bounds the coefficients in all tables, and so the time.
const mostApproximate = 1 << 17

// An approximator is the storage for [Counter.Approximate].
type approximator struct {
	bySlot       []float64
	spans        []span
	coefficients []number.Rounded
}

// A span is the place of a table, whose cells have so many coefficients.
type span struct{ start, length int }

// Approximate is [Counter.Weighted] with x − roots[v] for each vertex. It reports
// whether the work was light enough to be done.
func (c *Counter) Approximate(roots, edges []float64) ([]number.Rounded, bool) {
	if !c.Light() {
		return nil, false
	}
	x := &c.approximator
	x.spans = scratch.Sized(x.spans, len(c.operations))
	x.spans[leaf] = span{0, 1}
	end := 1
	for i := 1; i < len(c.operations); i++ {
		o := &c.operations[i]
		length := x.spans[o.left].length + x.spans[o.right].length
		if o.join {
			length--
		}
		x.spans[i], end = span{end, length}, end+int(o.cells)*length
	}
	if end > mostApproximate {
		return nil, false
	}
	x.coefficients, x.bySlot = scratch.Zeroed(x.coefficients, end), scratch.Sized(x.bySlot, len(edges))
	for edge, slot := range c.edgeSlots() {
		x.bySlot[slot] = edges[edge]
	}
	all, slot := x.coefficients, 0
	all[leaf] = number.Rounded{Value: 1, Magnitude: 1}
	for i := 1; i < len(c.operations); i++ {
		o := &c.operations[i]
		out, a, b, root := x.spans[i], x.spans[o.left], x.spans[o.right], roots[c.steps[o.step].Vertex]
		_ = c.stream.each(Matchings, o, func(terms []term) error {
			for _, t := range terms {
				z, from := all[out.start+int(t.out)*out.length:], all[a.start+int(t.a)*a.length:][:a.length]
				switch {
				case o.join:
					addProduct(z, from, all[b.start+int(t.b)*b.length:][:b.length])
				case t.choice == noChoice:
					addMultiple(z, from, 1, 1)
				case t.choice == alone:
					if addMultiple(z[1:], from, 1, 1); root != 0 {
						addMultiple(z, from, -root, math.Abs(root))
					}
				default:
					weight := x.bySlot[slot+bits.OnesCount32(o.b&(1<<t.choice-1))]
					addMultiple(z, from, weight, math.Abs(weight))
				}
			}
			return nil
		})
		if !o.join {
			slot += bits.OnesCount32(o.b)
		}
	}
	return all[x.spans[len(x.spans)-1].start:], true
}

func addMultiple(z, x []number.Rounded, factor, magnitude float64) {
	z = z[:len(x)]
	for k := range x {
		z[k].Value += factor * x[k].Value
		z[k].Magnitude += magnitude * x[k].Magnitude
	}
}

func addProduct(z, x, y []number.Rounded) {
	if len(x) < len(y) {
		x, y = y, x
	}
	for k, factor := range y {
		if factor.Magnitude != 0 {
			addMultiple(z[k:], x, factor.Value, factor.Magnitude)
		}
	}
}
