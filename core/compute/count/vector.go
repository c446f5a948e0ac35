package count

// This file counts by size with vector instructions, where the processor has
// them. The counts are floats, and so exact while their total is under 2^53: no
// term is negative, and no cell exceeds the total.
//
// A cell is its sizes in whole blocks, and then a block of zeros. So a block of
// a result is a sum of loads from its operand, each moved by the sizes that a
// term adds, and a load that runs over either end of a cell finds zeros. The
// terms are those of the rules, grouped by the cell that they make.

import (
	"math/bits"

	"topocount/core/compute/number"
	"topocount/core/internal/scratch"
	"topocount/core/resource/limit"
	"topocount/core/resource/memory"
)

const (
	// blockSizes is how many sizes the kernels hold in registers: one cache line.
	// On BenchmarkSample, 4 and 12 were slower.
	blockSizes = 8

	// Beyond this, a molecule's counts are seldom under 2^53.
	exactVertices = 78

	// The kernels take bags of up to this size, whose shapes are few.
	gatheredBag = 6
)

// A strip is a table in the kernels' layout.
type strip struct {
	start, pitch int // in bytes
	room         int // the bytes from start that the next table can have once it is spent
	sizes        int
}

// A vectorJob is the arguments of [runVectors], which reads its fields.
type vectorJob struct {
	floats     []float64
	operations []operation
	wide       []*gatherings // for each operation whose shape is not narrow
	strips     []strip       // for each operation
	rule       int           // from Matchings
}

// vectors is the storage for [Counter.bySizeInVectors].
type vectors struct {
	vectorJob
	prepared bool // whether the job is that of the loaded program
}

func (c *Counter) prepareVectors() {
	v := &c.vectors
	all := scratch.Sized(v.wide, len(c.operations))
	for i := 1; i < len(all) && c.width >= narrowBag; i++ {
		if o := &c.operations[i]; o.key == wideKey {
			all[i] = gatherWide(&c.stream, o.shape)
		}
	}
	v.operations, v.wide, v.prepared = c.operations, all, true
	v.strips = scratch.Sized(v.strips, len(all))
	v.strips[leaf] = strip{start: 8 * blockSizes, pitch: 16 * blockSizes, room: 0, sizes: 1} // which is never spent
}

// exactInVectors returns the counts by size, if the vector kernels find them exactly.
func (c *Counter) exactInVectors(r Rule, m *limit.Meter) (number.List, bool) {
	if c.vertices > exactVertices {
		return number.List{}, false
	}
	counts := c.bySizeInVectors(r, m)
	if len(counts) == 0 || sumOf(counts) >= 1<<53 {
		return number.List{}, false
	}
	c.words = scratch.Sized(c.words, len(counts))
	for k, count := range counts {
		c.words[k] = uint64(int64(count))
	}
	return number.List{Limbs: 1, Words: c.words}, true
}

// bySizeInVectors returns the counts by size as floats, or none if the
// processor or the program does not suit it.
func (c *Counter) bySizeInVectors(r Rule, m *limit.Meter) []float64 {
	if !useVectors || !c.Light() || c.width >= gatheredBag || !m.Fits(memory.HeapBytes) {
		return nil
	}
	v := &c.vectors
	if v.rule = int(r - Matchings); !v.prepared {
		c.prepareVectors()
	}
	for len(v.floats) == 0 || !runVectors(&v.vectorJob) {
		if 8*len(v.floats) >= memory.HeapBytes {
			return nil
		}
		v.floats = make([]float64, max(2*len(v.floats), 1<<13))
		v.floats[blockSizes] = 1 // the leaf's cell, between its zeros
	}
	root := v.strips[len(v.strips)-1]
	return v.floats[root.start/8:][:root.sizes]
}

// vectorRoundings bounds those in any count that bySizeInVectors has just found.
func (c *Counter) vectorRoundings() int {
	// A forget sums at most two terms, and one for each edge.
	roundings, strips := c.vertices+len(c.graph.Edges), c.vectors.strips
	for _, o := range c.operations {
		if o.join {
			roundings += min(strips[o.left].sizes, strips[o.right].sizes) << bits.OnesCount32(o.a&o.b)
		}
	}
	return roundings
}
