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
	components int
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
	n := len(e.Steps)
	waiting := scratch.Zeroed(p.pending, n+1)
	operations := scratch.Sized(p.operations, 2*n+1)
	operations[leaf] = operation{cells: 1}
	next, cells, components := int32(1), 1, 0
	add := func(s shape, positions, step int, left, right int32) {
		o, k := &operations[next], s.key()
		o.shape, o.key, o.kernel = s, k, kernelOf[k%keys]
		o.left, o.right, o.step = left, right, int32(step)
		o.cells, o.offset = 1<<(positions&31), cells
		next, cells = next+1, cells+1<<(positions&31)
	}
	for i := range e.Steps {
		s := &e.Steps[i]
		add(shape{a: waiting[i].mask, b: s.Edges, bag: uint8(s.Size + 1)}, int(s.Size), i, waiting[i].table, leaf)
		if s.Size == 0 {
			components++
		}
		parent := &waiting[s.Parent]
		if both := parent.mask | s.InParent; parent.table != leaf {
			// Packing lets a small join in a wide bag have a narrow shape.
			join := shape{parent.mask, s.InParent, narrowBag, true}
			if both >= 1<<narrowBag {
				join = packedJoin(join.a, join.b)
			}
			add(join, bits.OnesCount32(both), i, parent.table, next-1)
		}
		parent.table, parent.mask = next-1, parent.mask|s.InParent
	}
	p.operations, p.pending = operations[:next], waiting
	p.cells, p.vertices, p.components, p.width = cells, n, components, e.Width
}
