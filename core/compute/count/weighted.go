package count

// This file is the matching program with weights. A cell is a polynomial with
// integer coefficients of either sign, held as its value at x = 2^digit. The
// digit is longer than any coefficient of the result, so they can be read back.

import (
	"math"
	"math/big"
	"math/bits"

	"topocount/core/decompose"
	"topocount/core/internal/scratch"
	"topocount/core/resource/limit"
	"topocount/core/resource/memory"
)

// A Linear is the polynomial Slope × x + Offset. Its slope must be positive.
type Linear struct{ Slope, Offset int64 }

// Weights give a matching the product of those of its edges and of the
// vertices that it leaves out.
type Weights struct {
	Vertices []Linear
	Edges    []int64
}

// A weigher is the storage for [Counter.Weighted].
type weigher struct {
	pool   memory.Pool
	digit  uint
	bySlot []int64 // the edges' weights

	vertices []int        // for each table, those forgotten at or below it
	blocks   [][]big.Word // for each table, the words of all its cells
	cells    [][]big.Int
	spare    [][]big.Int

	weight, product big.Int
}

// Weighted returns the sum of the weights of all matchings, as coefficients
// from that of x^0, in the storage of into.
func (c *Counter) Weighted(into []big.Int, w *Weights, m *limit.Meter) ([]big.Int, error) {
	if c.width > decompose.MaxWidth {
		return into, c.tooWide(m)
	}
	x := &c.weigher
	x.digit = c.digitFor(w)
	x.bySlot = scratch.Sized(x.bySlot, len(w.Edges))
	for edge, slot := range c.edgeSlots() {
		x.bySlot[slot] = w.Edges[edge]
	}
	if err := m.Admit(c.weightedNeed()); err != nil {
		return into, c.explain(err)
	}
	into = scratch.Sized(into, c.vertices+1)
	return into, c.explain(x.pool.Run(m, func() error {
		defer x.letGo()
		root, err := c.runWeighted(w, m)
		if err == nil {
			x.readDigits(into, root)
		}
		return err
	}))
}

// digitFor bounds the coefficients by letting every set of edges be a matching.
func (c *Counter) digitFor(w *Weights) uint {
	size := func(v int32) float64 { return float64(w.Vertices[v].Slope) + math.Abs(float64(w.Vertices[v].Offset)) }
	bound, length := 1.0, 0
	times := func(factor float64) {
		mantissa, exponent := math.Frexp(bound * factor)
		bound, length = mantissa, length+exponent
	}
	for v := range int32(c.vertices) {
		times(size(v))
	}
	for i, e := range c.graph.Edges {
		times(1 + math.Abs(float64(w.Edges[i]))/(size(e.U)*size(e.V)))
	}
	return uint(length + 3) // for rounding, and for the sign
}

// pitch returns the words that hold a cell of table i, with math/big's spares.
func (x *weigher) pitch(i int32) int { return (x.vertices[i]+1)*int(x.digit)/64 + 4 }

// weightedNeed returns the least work and bytes.
func (c *Counter) weightedNeed() (work, bytes float64) {
	x := &c.weigher
	x.vertices = scratch.Zeroed(x.vertices, len(c.operations))
	words := func(i int32) float64 { return float64(c.operations[i].cells) * float64(x.pitch(i)) }
	for i := int32(1); int(i) < len(c.operations); i++ {
		o := &c.operations[i]
		if x.vertices[i] = x.vertices[o.left] + x.vertices[o.right]; !o.join {
			x.vertices[i]++
		}
		work, bytes = work+words(i), max(bytes, 8*(words(i)+words(o.left)+words(o.right)))
	}
	return work, bytes
}

// open gives table i its cells, which are 0.
func (x *weigher) open(i int32, cells int) (err error) {
	pitch := x.pitch(i)
	if x.blocks[i], err = memory.Take[big.Word](&x.pool, cells*pitch); err != nil {
		return err
	}
	if last := len(x.spare) - 1; last >= 0 {
		x.cells[i], x.spare = x.spare[last], x.spare[:last]
	}
	x.cells[i] = scratch.Sized(x.cells[i], cells)
	for k := range x.cells[i] {
		x.cells[i][k].SetBits(x.blocks[i][k*pitch : k*pitch : (k+1)*pitch])
	}
	return nil
}

func (x *weigher) close(i int32) {
	memory.Give(&x.pool, x.blocks[i])
	clear(x.cells[i])
	x.spare, x.cells[i], x.blocks[i] = append(x.spare, x.cells[i]), nil, nil
}

// letGo leaves no pointer into the pool, whose memory is about to be unmapped.
func (x *weigher) letGo() {
	for i := range x.cells {
		if x.cells[i] != nil {
			x.close(int32(i))
		}
	}
}

func (c *Counter) runWeighted(w *Weights, m *limit.Meter) (*big.Int, error) {
	x := &c.weigher
	x.blocks, x.cells = scratch.Zeroed(x.blocks, len(c.operations)), scratch.Zeroed(x.cells, len(c.operations))
	if err := x.open(leaf, 1); err != nil {
		return nil, err
	}
	x.cells[leaf][0].SetInt64(1)
	slot := 0
	for i := int32(1); int(i) < len(c.operations); i++ {
		o := &c.operations[i]
		if err := x.open(i, int(o.cells)); err != nil {
			return nil, err
		}
		out, a, b := x.cells[i], x.cells[o.left], x.cells[o.right]
		err := c.stream.each(Matchings, o, func(terms []term) (err error) {
			for k := 0; k < len(terms) && err == nil; k++ {
				t := &terms[k]
				z, value := &out[t.out], &a[t.a]
				switch {
				case value.Sign() == 0:
					continue
				case o.join:
					err = c.multiplier.Mul(&x.product, value, &b[t.b], m)
					z.Add(z, &x.product)
				case t.choice == noChoice:
					z.Add(z, value)
				case t.choice == alone:
					vertex := w.Vertices[c.steps[o.step].Vertex]
					x.addTimes(z, value, vertex.Offset, 0)
					x.addTimes(z, value, vertex.Slope, x.digit)
				default:
					x.addTimes(z, value, x.bySlot[slot+bits.OnesCount32(o.b&(1<<t.choice-1))], 0)
				}
				if err == nil {
					err = m.Spend(30 + 2*len(z.Bits()))
				}
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		if !o.join {
			slot += bits.OnesCount32(o.b)
		}
		for _, spent := range [...]int32{o.left, o.right} {
			if spent != leaf {
				x.close(spent)
			}
		}
	}
	return &x.cells[len(c.operations)-1][0], nil
}

// addTimes adds value × weight × 2^shift to z.
func (x *weigher) addTimes(z, value *big.Int, weight int64, shift uint) {
	if weight == 0 {
		return
	}
	if weight != 1 && weight != -1 {
		value = x.product.Mul(value, x.weight.SetInt64(weight))
	}
	if shift != 0 {
		value = x.product.Lsh(value, shift)
	}
	if weight == -1 {
		z.Sub(z, value)
	} else {
		z.Add(z, value)
	}
}

// readDigits splits a positive value into digits from −2^digit/2 up to 2^digit/2.
func (x *weigher) readDigits(into []big.Int, value *big.Int) {
	words, base := value.Bits(), x.product.Lsh(x.weight.SetInt64(1), x.digit)
	borrowed := false
	for k := range into {
		start := uint(k) * x.digit
		var window big.Int
		window.SetBits(words[min(int(start/64), len(words)):min(int((start+x.digit)/64)+1, len(words))])
		d := into[k].Rsh(&window, start%64)
		if low := d.Bits(); uint(len(low)) > x.digit/64 {
			low[x.digit/64] &= 1<<(x.digit%64) - 1
			d.SetBits(low[:x.digit/64+1])
		}
		if borrowed {
			d.Add(d, &x.weight)
		}
		if borrowed = uint(d.BitLen()) >= x.digit; borrowed {
			d.Sub(d, base)
		}
	}
}
