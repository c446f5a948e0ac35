package core

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

	"topocount/core/decompose"
	"topocount/core/graph"
	"topocount/core/internal/scratch"
	"topocount/core/limit"
	"topocount/core/molecule"
)

// A Format is an encoding of rows.
type Format uint32

// The formats.
const (
	SMILES  Format = iota // each row is text that ends in a zero byte
	Records               // each row is a graph record, which starts with its length
)

// A Batch is encoded rows, and where each starts.
type Batch struct {
	format Format
	data   []byte
	starts []int // one more than there are rows
}

// NewBatch finds the rows in data, which it keeps. A fault inside a row is left
// for that row to report.
func NewBatch(format Format, data []byte) (*Batch, error) {
	b := &Batch{format: format, data: data}
	switch format {
	case SMILES:
		b.starts = make([]int, 1, 1+bytes.Count(data, []byte{0}))
	case Records:
		b.starts = []int{0}
	default:
		return nil, fmt.Errorf("unknown format %d", format)
	}
	for rest := data; len(rest) > 0; {
		length := 0
		if format == SMILES {
			length = bytes.IndexByte(rest, 0) + 1
		} else if len(rest) >= 4 {
			length = 4 + int(binary.LittleEndian.Uint32(rest))
		}
		if length == 0 || length > len(rest) {
			return nil, fmt.Errorf("row %d is cut short", b.Len())
		}
		rest = rest[length:]
		b.starts = append(b.starts, len(data)-len(rest))
	}
	return b, nil
}

// Len returns the number of rows.
func (b *Batch) Len() int { return len(b.starts) - 1 }

// row returns a row without its terminator or its length.
func (b *Batch) row(i int) []byte {
	if b.format == SMILES {
		return b.data[b.starts[i] : b.starts[i+1]-1]
	}
	return b.data[b.starts[i]+4 : b.starts[i+1]]
}

// The optional sections of a graph record.
const (
	hasOrders = 1 << iota
	hasAtoms
	hasDecomposition
	notKekulizable
	hasCharges
	hasPiAtoms
	allSections = 1<<iota - 1
)

var errRecord = errors.New("the graph record is malformed")

// A decoder takes fields from the front of a record. Once the record runs out,
// it yields nothing and stays short.
type decoder struct {
	rest  []byte
	short bool
}

func (d *decoder) bytes(n int) []byte {
	if d.short = d.short || n > len(d.rest); d.short {
		return nil
	}
	field := d.rest[:n]
	d.rest = d.rest[n:]
	return field
}

func (d *decoder) count() int {
	if field := d.bytes(4); field != nil {
		return int(binary.LittleEndian.Uint32(field))
	}
	return 0
}

func (d *decoder) edges(edges []graph.Edge, n int) []graph.Edge {
	field := d.bytes(8 * n)
	edges = scratch.Sized(edges, len(field)/8)
	for i := range edges {
		ends := binary.LittleEndian.Uint64(field[8*i:])
		edges[i] = graph.Edge{U: int32(ends), V: int32(ends >> 32)}
	}
	return edges
}

// tree returns a decomposition that is not validated yet.
func (d *decoder) tree() *decompose.Tree {
	t := new(decompose.Tree)
	for n := d.count(); n > 0 && !d.short; n-- {
		field := d.bytes(4 * d.count())
		bag := make([]int32, len(field)/4)
		for i := range bag {
			bag[i] = int32(binary.LittleEndian.Uint32(field[4*i:]))
		}
		t.Bags = append(t.Bags, bag)
	}
	t.Edges = d.edges(nil, d.count())
	return t
}

// decodeRecord sets m from a record, and returns its decomposition if it has one.
func decodeRecord(m *molecule.Molecule, record []byte, adj *graph.Adjacency) (*decompose.Tree, error) {
	d := decoder{rest: record}
	sections := d.count()
	m.N = d.count()
	if m.N > graph.MaxVertices {
		return nil, limit.Errorf(limit.Size, "%d atoms are over the limit of %d", m.N, graph.MaxVertices)
	}
	m.Edges = d.edges(m.Edges, d.count())
	m.Orders, m.Atoms, m.Bonding = m.Orders[:0], m.Atoms[:0], molecule.Bare
	if sections&hasOrders != 0 {
		m.Bonding = molecule.Kekulized
		for _, order := range d.bytes(len(m.Edges)) {
			if order > byte(molecule.Triple) {
				return nil, errRecord
			}
			m.Orders = append(m.Orders, molecule.Order(order))
		}
	}
	if sections&notKekulizable != 0 {
		m.Bonding = molecule.NotKekulizable
	}
	if sections&hasAtoms != 0 {
		for field := d.bytes(3 * m.N); len(field) > 0; field = field[3:] {
			m.Atoms = append(m.Atoms, molecule.Atom{Element: field[0], Hydrogens: field[1], Aromatic: field[2] != 0})
		}
	}
	var t *decompose.Tree
	if sections&hasDecomposition != 0 {
		t = d.tree()
	}
	if sections&hasCharges != 0 {
		if sections&hasAtoms == 0 {
			return nil, errRecord
		}
		for i, field := 0, d.bytes(2*m.N); len(field) > 0; i, field = i+1, field[2:] {
			m.Atoms[i].Charge, m.Atoms[i].Radicals = int8(field[0]), field[1]
		}
	}
	if sections&hasPiAtoms != 0 {
		if m.Bonding != molecule.Bare {
			return nil, errRecord
		}
		m.Bonding, m.Marks = molecule.Marked, m.Marks[:0]
		for _, mark := range d.bytes(m.N) {
			m.Marks = append(m.Marks, mark != 0)
		}
	}
	if d.short || len(d.rest) > 0 || sections&^allSections != 0 {
		return nil, errRecord
	}
	return t, adj.Validate(m.Graph)
}
