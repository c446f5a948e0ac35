package count

// This file is the common path: a total in machine words, with every carry
// checked, and all tables side by side in storage that is reused.

import (
	"math/bits"

	"topocount/core/internal/scratch"
)

const (
	// wordCells bounds the programs that run here. Beyond it, tables must
	// take turns in memory and the clock must be watched.
	wordCells = 1 << 14

	// Beyond wordVertices only perfect matchings have much hope of fitting.
	wordVertices = 110
)

// totalInWord returns the count, or false if some cell needs more than a word.
func (c *Counter) totalInWord(r Rule) (uint64, bool) {
	c.words = scratch.Zeroed(c.words, c.cells)
	cells, operations := c.words, c.operations
	cells[leaf] = 1
	for i := 1; i < len(operations); i++ {
		o := &operations[i]
		out, a, b := o.offset, operations[o.left].offset, operations[o.right].offset
		var overflow, nonzero uint64
		if o.key != wideKey {
			overflow, nonzero = addWords(cells, out, a, b, narrowTerms[r][o.key%keys])
		} else {
			overflow, nonzero = c.addSpelledWords(r, o, a, b)
		}
		if overflow != 0 {
			return 0, false
		}
		if nonzero == 0 {
			return 0, true // every later table is a multiple of this one
		}
	}
	return cells[len(cells)-1], true
}

func (c *Counter) addSpelledWords(r Rule, o *operation, a, b int) (overflow, nonzero uint64) {
	_ = c.stream.spell(r, o.shape, func(terms []term) error { // which cannot fail
		over, some := addWords(c.words, o.offset, a, b, terms)
		overflow, nonzero = overflow|over, nonzero|some
		return nil
	})
	return overflow, nonzero
}

// addWords carries out terms on the tables at the given offsets in cells.
func addWords(cells []uint64, out, a, b int, terms []term) (overflow, nonzero uint64) {
	for i := range terms {
		t := &terms[i]
		cell := &cells[out+int(t.out)]
		high, low := bits.Mul64(cells[a+int(t.a)], cells[b+int(t.b)])
		sum, carry := bits.Add64(*cell, low, 0)
		*cell, overflow, nonzero = sum, overflow|high|carry, nonzero|low
	}
	return overflow, nonzero
}
