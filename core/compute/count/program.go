package count

import (
	"math/bits"

	"topocount/core/decompose"
	"topocount/core/internal/scratch"
)

// An operation makes one table: it forgets a vertex, or joins two tables.
// Operations and their tables share an index.
type operation struct {
	shape
	key         key
	kernel      kernelID
	left, right int32 // the tables that it reads; a forget's right is the leaf
	step        int32 // of the elimination
	cells       uint32
	offset      int // the number of cells in all earlier tables
}

// leaf is the index of the table of an empty bag, whose single cell is 1.
const leaf = 0

// A program is an elimination as operations. Each table but the leaf's and the
// last is read exactly once, and the last has one cell: the count. A path
// decomposition gives a program with no join.
type program struct {
	operations []operation
	cells      int // in all tables
	vertices   int
	ends       int // vertices with no later neighbour; each component has one or more
	width      int

	pending []pending // scratch for compile
	below   []float64 // scratch for work: the vertices forgotten at or below each table
}

// pending is the join of a step's finished children.
type pending struct {
	table int32
	mask  uint32
}

func (p *program) compile(e *decompose.Elimination) {
	steps := e.Steps
	waiting := scratch.Zeroed(p.pending, len(steps)+1)
	operations := scratch.Sized(p.operations, 2*len(steps)+1)
	operations[leaf] = operation{cells: 1}
	last, cells := int32(leaf), 1
	p.ends = 0
	for i := range steps {
		s, own := &steps[i], &waiting[i]
		last++
		o := &operations[last]
		o.setShape(own.mask, s.Edges, uint8(s.Size+1), false)
		o.left, o.right, o.step = own.table, leaf, int32(i)
		o.cells, o.offset = 1<<(s.Size&31), cells
		cells += int(o.cells)
		p.ends += int((uint64(s.Edges) - 1) >> 63)

		parent := &waiting[s.Parent]
		both := parent.mask | s.InParent
		if parent.table != leaf {
			last++
			o = &operations[last]
			if o.setShape(parent.mask, s.InParent, narrowBag, true); both >= 1<<narrowBag {
				// Packing lets a small join in a wide bag have a narrow shape.
				packed := packedJoin(o.a, o.b)
				o.setShape(packed.a, packed.b, packed.bag, true)
			}
			o.left, o.right, o.step = parent.table, last-1, int32(i)
			o.cells, o.offset = 1<<(bits.OnesCount32(both)&31), cells
			cells += int(o.cells)
		}
		parent.table, parent.mask = last, both
	}
	p.operations, p.pending = operations[:last+1], waiting
	p.cells, p.vertices, p.width = cells, len(steps), e.Width
}

// setShape writes field by field, since copying a shape that was just built
// stalls the processor.
func (o *operation) setShape(a, b uint32, bag uint8, join bool) {
	o.a, o.b, o.bag, o.join = a, b, bag, join
	o.key = keyOf(a, b, bag, join)
	o.kernel = kernelOf[o.key%keys]
}
