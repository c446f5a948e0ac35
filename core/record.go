package core

// This file decodes graph records, whose layout capi/topocount.h gives.

import (
	"encoding/binary"
	"errors"

	"topocount/core/columns/descriptor"
	"topocount/core/decompose"
	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
)

// The optional sections of a graph record.
const (
	hasOrders = 1 << iota
	hasAtoms
	hasDecomposition
	notKekulizable
	hasCharges
	hasPiAtoms
	hasFirstStructure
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

func (d *decoder) indices() []int32 {
	field := d.bytes(4 * d.count())
	indices := make([]int32, len(field)/4)
	for i := range indices {
		indices[i] = int32(binary.LittleEndian.Uint32(field[4*i:]))
	}
	return indices
}

// tree returns a decomposition that is not validated yet.
func (d *decoder) tree() *decompose.Tree {
	t := new(decompose.Tree)
	for n := d.count(); n > 0 && !d.short; n-- {
		t.Bags = append(t.Bags, d.indices())
	}
	t.Edges = d.edges(nil, d.count())
	return t
}

// decodeRecord sets m from a record, and returns what came with it.
func decodeRecord(m *molecule.Molecule, record []byte, adj *graph.Adjacency) (supplied descriptor.Supplied, err error) {
	d := decoder{rest: record}
	sections := d.count()
	m.N = d.count()
	if m.N > molecule.MaxAtoms {
		return supplied, molecule.CheckSize(m.N, nil)
	}
	m.Edges = d.edges(m.Edges, d.count())
	m.Orders, m.Atoms, m.Bonding = m.Orders[:0], m.Atoms[:0], molecule.Bare
	if sections&hasOrders != 0 {
		m.Bonding = molecule.Kekulized
		for _, order := range d.bytes(len(m.Edges)) {
			if order > byte(molecule.Triple) {
				return supplied, errRecord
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
	if sections&hasDecomposition != 0 {
		supplied.Decomposition = d.tree()
	}
	if sections&hasCharges != 0 {
		if sections&hasAtoms == 0 {
			return supplied, errRecord
		}
		for i, field := 0, d.bytes(2*m.N); len(field) > 0; i, field = i+1, field[2:] {
			m.Atoms[i].Charge, m.Atoms[i].Radicals = int8(field[0]), field[1]
		}
	}
	if sections&hasPiAtoms != 0 {
		if m.Bonding != molecule.Bare {
			return supplied, errRecord
		}
		m.Bonding, m.Marks = molecule.Marked, m.Marks[:0]
		for _, mark := range d.bytes(m.N) {
			m.Marks = append(m.Marks, mark != 0)
		}
	}
	if sections&hasFirstStructure != 0 {
		supplied.FirstStructure = uint64(d.count()) | uint64(d.count())<<32
	}
	if d.short || len(d.rest) > 0 || sections&^allSections != 0 {
		return supplied, errRecord
	}
	if err := m.CheckSize(); err != nil {
		return supplied, err
	}
	return supplied, adj.Validate(m.Graph)
}

// DecodeTree reads and validates the decomposition section of a record.
func DecodeTree(data []byte) (*decompose.Tree, error) {
	d := decoder{rest: data}
	t := d.tree()
	if d.short || len(d.rest) > 0 {
		return nil, errRecord
	}
	return t, t.Validate()
}
