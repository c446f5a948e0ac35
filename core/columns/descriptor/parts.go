package descriptor

// This file declares columns that have a value for each atom, or for each bond.
// Those are the molecule's, as RDKit numbers them, and one that a value does not
// apply to has NaN.

import (
	"math"

	"topocount/core/columns/table"
)

// A Part is what a column has a value for, if not the whole molecule.
type Part string

// The parts.
const (
	Atom Part = "atom"
	Bond Part = "bond"
)

func (p Part) count(s *Subject) int {
	if p == Atom {
		return s.View.Molecule.N
	}
	return len(s.View.Molecule.Edges)
}

// partColumn declares a column of a part. write sets the values that there are.
func partColumn[T any](p Part, name string, a *analysis[T], write func(out table.Floats, s *Subject, result *T)) *Column {
	return p.own(detail(name, a, func(b []byte, s *Subject, result *T) []byte {
		b, out := table.AppendFilled(b, p.count(s), math.NaN())
		write(out, s, result)
		return b
	}))
}

// wholeColumn declares one whose analysis has a value for every part, be it NaN.
func wholeColumn[T any](p Part, name string, a *analysis[T], read func(*T) []float64) *Column {
	return p.own(detail(name, a, func(b []byte, _ *Subject, result *T) []byte {
		return table.AppendFloats(b, read(result)...)
	}))
}

func (p Part) own(c *Column) *Column {
	c.Per = p
	return indexed(c)
}

// asRead is the analysis of a column that only reads the molecule.
var asRead = declare(needs{}, func(*Subject, *struct{}) error { return nil })
