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
	c := indexed(detail(name, a, func(b []byte, s *Subject, result *T) []byte {
		b, out := table.AppendFilled(b, p.count(s), math.NaN())
		write(out, s, result)
		return b
	}))
	c.Per = p
	return c
}

// asRead is the analysis of a column that only reads the molecule.
var asRead = declare(needs{}, func(*Subject, *struct{}) error { return nil })
