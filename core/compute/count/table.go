package count

import "math/bits"

// A table holds, in each cell, a count for each size from 0, and each count in
// little-endian limbs. A total is the case of one size.
//
// Every count fits its limbs, so no carry ever crosses from one count into the
// next. A cell can therefore be added or multiplied as one long number.
type table struct {
	start int // in the arena
	cells int
	pitch int // words from one cell to the next; 0 once the table is spent
	sizes int // in use; the rest of each cell is zero
	limbs int
	bits  int // no count is longer
}

func (t *table) words() int { return t.cells * t.pitch }

// used returns the words of a cell that may be nonzero.
func (t *table) used() int { return t.sizes * t.limbs }

// cell returns the used words of a cell, given those of the arena.
func (t *table) cell(words []uint64, i uint32) []uint64 {
	return words[t.start+int(i)*t.pitch:][:t.used()]
}

// layOut makes t large enough for the result of o on a and b.
func (t *table) layOut(o *operation, a, b *table, bySize bool) {
	t.cells, t.sizes = int(o.cells), 1
	// A count is a sum of at most 2^spread counts or products.
	if o.join {
		spread := bits.OnesCount32(o.a & o.b)
		if bySize {
			t.sizes = a.sizes + b.sizes - 1
			spread += bits.Len(uint(min(a.sizes, b.sizes) - 1))
		}
		t.bits = a.bits + b.bits + spread
	} else {
		if bySize {
			t.sizes = a.sizes + 1
		}
		t.bits = a.bits + bits.Len(uint(bits.OnesCount32(o.b)+1))
	}
	t.limbs = max(a.limbs, b.limbs, (t.bits+63)/64)
	t.pitch = t.used()
}
