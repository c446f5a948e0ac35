package descriptor

import (
	"fmt"
	"slices"

	"topocount/core/columns/table"
)

// Catalog lists every column. Python reads it through the C library.
var Catalog = slices.Concat(
	totalColumns,
	bySizeColumns,
	graphColumns,
	[]*Column{Completion},
	widthColumns,
	planarColumns,
	shareColumns,
	shareProfileColumns(),
	clarColumns,
	structureColumns,
	resonanceColumns,
	energyColumns,
	piProfileColumns,
	orbitalProfileColumns,
	atomColumns,
	bondColumns,
)

// A Kind is the type of a column's values.
type Kind string

// The kinds.
const (
	Int    Kind = "int"   // fits a word
	Count  Kind = "count" // of any size
	Float  Kind = "float"
	Counts Kind = "counts" // a list
	Detail Kind = "detail" // not a descriptor: bytes for a single molecule's function
)

// A Column is something that can be computed for each row.
type Column struct {
	Name  string `json:"name"`
	Kind  Kind   `json:"kind"`
	Group string `json:"group,omitempty"` // a name that stands for all its members
	Per   Part   `json:"per,omitempty"`   // of a detail that has a float for each
	needs

	Value func(*Subject) (table.Cell, error) `json:"-"`
}

// column declares one that is read from the result of an analysis.
func column[T any](name string, kind Kind, a *analysis[T], read func(*Subject, *T) table.Cell) *Column {
	return &Column{Name: name, Kind: kind, needs: a.needs, Value: func(s *Subject) (table.Cell, error) {
		result, err := a.of(s)
		if err != nil {
			return table.Cell{}, err
		}
		return read(s, result), nil
	}}
}

// floatColumn declares a column that needs nothing else of its subject.
func floatColumn[T any](name string, a *analysis[T], read func(*T) float64) *Column {
	return column(name, Float, a, func(_ *Subject, result *T) table.Cell { return table.Float(read(result)) })
}

// detail declares a column behind a function that returns more than a number.
// It names atoms and bonds as the caller's record does.
func detail[T any](name string, a *analysis[T], write func(b []byte, s *Subject, result *T) []byte) *Column {
	c := column(name, Detail, a, func(s *Subject, result *T) table.Cell {
		return s.Heap.Put(func(b []byte) []byte { return write(b, s, result) })
	})
	c.NeedsRecord = true
	return c
}

// indexed lets any reader serve a detail, by numbering atoms and bonds as RDKit does.
func indexed(c *Column) *Column {
	c.NeedsRecord, c.NeedsIndices = false, true
	return c
}

// group gives columns a name in common.
func group(name string, columns ...*Column) []*Column {
	for _, c := range columns {
		c.Group = name
	}
	return columns
}

var columnsByName = func() map[string]*Column {
	byName := make(map[string]*Column)
	for _, c := range Catalog {
		byName[c.Name] = c
	}
	return byName
}()

// Lookup returns the columns with the given names.
func Lookup(names ...string) ([]*Column, error) {
	columns := make([]*Column, len(names))
	for i, name := range names {
		if columns[i] = columnsByName[name]; columns[i] == nil {
			return nil, fmt.Errorf("unknown column %q", name)
		}
	}
	return columns, nil
}
