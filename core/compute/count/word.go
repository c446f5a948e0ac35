package count

// This file is the common path: counts that fit a machine word, with all tables
// side by side in storage that is reused. Sums and products wrap, which is
// exact as long as the answer itself fits, so that is proved first.
//
// An operation with a usual narrow shape runs in a kernel: its terms as
// straight-line code, generated from the rules into kernels.go. A kernel fuses
// the terms of one operation, and for totals the three rules. Other operations
// loop over their terms here.

import (
	"topocount/core/compute/number"
	"topocount/core/decompose"
	"topocount/core/internal/scratch"
	"topocount/core/resource/limit"
)

//go:generate go test -run TestKernelsAreCurrent -update

const (
	// wordCells bounds the programs that run here. Beyond it, tables must
	// take turns in memory and the clock must be watched.
	wordCells = 1 << 12

	// Beyond wordVertices only perfect matchings have much hope of fitting.
	wordVertices = 110
	// Beyond pairVertices, few totals fit two words with bits to spare.
	pairVertices = 160

	// A kernel for a total views this many cells of each table, whatever its size.
	kernelCells = 1 << narrowBag
)

// A scalar is a word, or a float that bounds it.
type scalar interface{ uint64 | float64 }

// A lanes is one cell under each rule. Totals share a pass, since choosing the
// kernel costs more than running it.
type lanes[T scalar] [rules]T

// inWords returns those of the rules whose total, and so each count by size, is
// surely under 2^64, provided that the program is small enough.
func (c *Counter) inWords(asked Rules, m *limit.Meter) Rules {
	if !c.suitsWords(m) {
		return 0
	}
	var unsure Rules
	edges := len(c.graph.Edges)
	for r := range rules {
		bits := c.vertices
		switch r {
		case PerfectMatchings: // any two differ by an element of the cycle space
			bits = edges - c.vertices + c.ends
		case Matchings:
			bits = edges
		}
		switch {
		case !(asked &^ c.judged).Has(r):
		case bits < 64:
			c.fitting |= r.Set()
		case r == PerfectMatchings || c.vertices <= wordVertices:
			unsure |= r.Set()
		}
	}
	if c.judged |= asked; unsure != 0 {
		// No term is negative, so a few million roundings are far from
		// halving the result. NaN, after an overflow, does not pass.
		for r, estimate := range totals(c, unsure, &c.floats) {
			if unsure.Has(Rule(r)) && estimate < 1<<63 {
				c.fitting |= Rule(r).Set()
			}
		}
	}
	return c.fitting & asked
}

func (c *Counter) suitsWords(m *limit.Meter) bool {
	return c.width <= decompose.MaxWidth && c.cells <= wordCells && m.Fits(48*float64(c.cells))
}

// inTwoWords reports whether it has set c.pairs[r]. Words that wrap give a
// total's low limb. Floats give the high one, if they are right to within 2^62.
func (c *Counter) inTwoWords(r Rule, m *limit.Meter) bool {
	if c.vertices > pairVertices || !c.suitsWords(m) {
		return false
	}
	if !c.paired {
		const all = Rules(1<<rules - 1)
		estimates, lows := totals(c, all, &c.floats), totals(c, all, &c.lanes)
		// No cell has more terms than its table has cells, and two.
		roundings := float64(c.cells + 3*len(c.operations))
		c.paired, c.fitPairs = true, 0
		for r, estimate := range estimates {
			if estimate*roundings*0x1p-52 < 0x1p62 {
				c.fitPairs |= Rule(r).Set()
				c.pairs[r] = [2]uint64{lows[r], uint64((estimate-float64(lows[r]))*0x1p-64 + 0.5)}
			}
		}
	}
	return c.fitPairs.Has(r)
}

// totals runs the program under each rule in the set.
func totals[T scalar](c *Counter, set Rules, storage *[]lanes[T]) lanes[T] {
	cells := scratch.Sized(*storage, c.cells+kernelCells)
	*storage, cells[leaf] = cells, lanes[T]{1, 1, 1}
	totalsByKernels(c, set, cells)
	return cells[c.cells-1]
}

// totalsByTerms is for an operation that has no kernel.
func totalsByTerms[T scalar](c *Counter, set Rules, o *operation, cells []lanes[T]) {
	out := cells[o.offset:][:o.cells]
	a, b := cells[c.operations[o.left].offset:], cells[c.operations[o.right].offset:]
	clear(out)
	for r := range rules {
		if !set.Has(r) {
			continue
		}
		_ = c.stream.each(r, o, func(terms []term) error { // which cannot fail
			for i := range terms {
				t := &terms[i]
				out[t.out][r] += a[t.a][r] * b[t.b][r]
			}
			return nil
		})
	}
}

// A sheet is a table by size in words: a row of all its cells for each size.
// Its last row is seldom all zero.
type sheet = []uint64

// sheetWords bounds the storage for all sheets.
func (c *Counter) sheetWords() int { return c.cells * (c.vertices + 1) }

func (c *Counter) bySizeInWords(r Rule) number.List {
	operations := c.operations
	// The sheet of table i is words[starts[i]:starts[i+1]].
	words, starts := scratch.Sized(c.words, c.sheetWords()), scratch.Sized(c.starts, len(operations)+1)
	c.words, c.starts = words, starts
	words[0], starts[leaf], starts[leaf+1] = 1, 0, 1
	kernels, top := &kernelsBySize[r], 1
	for i := 1; i < len(operations); i++ {
		o := &operations[i]
		z, x, y := words[top:], words[starts[o.left]:starts[o.left+1]], words[starts[o.right]:starts[o.right+1]]
		switch {
		case o.kernel == noKernel:
			top += c.bySizeByTerms(r, o, z, x, y)
		case len(x) < len(y): // a kernel's inner loop is over its first operand
			top += kernels[mirrored[o.kernel]](z, y, x)
		default:
			top += kernels[o.kernel](z, x, y)
		}
		starts[i+1] = top
	}
	return number.List{Limbs: 1, Words: number.Significant(words[starts[len(operations)-1]:top])}
}

// trimmed returns the words in a sheet, without its last row if that is all
// zero. last is that row ORed together.
func trimmed(rows, cells int, last uint64) int { return (rows - 1 + int((last|-last)>>63)) * cells }

// bySizeByTerms does as a kernel would, for an operation that has none.
func (c *Counter) bySizeByTerms(r Rule, o *operation, z, x, y sheet) int {
	cells, cellsX, cellsY := int(o.cells), int(c.operations[o.left].cells), int(c.operations[o.right].cells)
	sizesY := len(y) / cellsY
	sizes := len(x)/cellsX + 1
	if o.join {
		sizes += sizesY - 2
	}
	clear(z[:sizes*cells])
	_ = c.stream.each(r, o, func(terms []term) error { // which cannot fail
		for size := range sizesY {
			for i := range terms {
				t := &terms[i]
				factor := y[size*cellsY+int(t.b)]
				if factor == 0 {
					continue
				}
				to := (size+int(t.grows))*cells + int(t.out)
				for from := int(t.a); from < len(x); from, to = from+cellsX, to+cells {
					z[to] += x[from] * factor
				}
			}
		}
		return nil
	})
	return (len(number.Significant(z[:sizes*cells])) + cells - 1) / cells * cells
}
