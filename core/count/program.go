package count

import (
	"topocount/core/decompose"
	"topocount/core/internal/scratch"
)

// An operation makes one table: it forgets a vertex, or joins two tables.
// Operations and their tables share an index.
type operation struct {
	shape
	key         key
	left, right int32 // the tables that it reads; a forget's right is the leaf
	step        int32 // of the elimination
	offset      int   // the number of cells in all earlier tables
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
	operations[leaf] = operation{shape: shape{bag: 1}}
	next, cells := int32(1), 1
	for i := range e.Steps {
		s := &e.Steps[i]
		o := &operations[next]
		o.shape = shape{a: waiting[i].mask, b: s.Edges, bag: uint8(s.Size + 1)}
		o.key, o.left, o.right, o.step, o.offset = o.shape.key(), waiting[i].table, leaf, int32(i), cells
		cells += 1 << (s.Size & 31)

		parent := &waiting[s.Parent]
		if parent.table != leaf {
			next++
			o = &operations[next]
			o.shape = joinShape(parent.mask, s.InParent)
			o.key, o.left, o.right, o.step, o.offset = o.shape.key(), parent.table, next-1, int32(i), cells
			cells += 1 << (o.positions() & 31)
		}
		parent.table, parent.mask = next, parent.mask|s.InParent
		next++
	}
	p.operations, p.pending = operations[:next], waiting
	p.cells, p.vertices, p.width = cells, n, e.Width
}

// joinShape drops the positions that neither table has, so that a small join
// in a wide bag has a narrow shape.
func joinShape(a, b uint32) shape {
	both := a | b
	if both < 1<<narrowBag {
		return shape{a: a, b: b, bag: narrowBag, join: true}
	}
	s := shape{a: decompose.Extract(a, both), b: decompose.Extract(b, both), join: true}
	s.bag = uint8(s.positions())
	return s
}
