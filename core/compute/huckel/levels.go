package huckel

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	blasgonum "gonum.org/v1/gonum/blas/gonum"
	lapackgonum "gonum.org/v1/gonum/lapack/gonum"

	"topocount/core/internal/scratch"
	"topocount/core/resource/limit"
	"topocount/core/resource/memory"
)

// Levels are the eigenvalues of a system's Hückel matrix, in units of β, from
// the largest. The matrix is symmetric, so each is right to about 1e-13.
type Levels struct {
	X         []float64
	Electrons int
}

// HOMO returns the smallest level that holds an electron.
func (l Levels) HOMO() float64 { return l.X[(l.Electrons-1)/2] }

// LUMO returns the largest level that holds none.
func (l Levels) LUMO() float64 { return l.X[(l.Electrons+1)/2] }

// Energy returns the sum of the levels, each times its electrons.
func (l Levels) Energy() (sum float64) {
	for e := range l.Electrons {
		sum += l.X[e/2]
	}
	return sum
}

const (
	// Up to this many atoms, the reduction to a tridiagonal matrix takes
	// milliseconds. A larger matrix sheds a panel of columns at a time, with a
	// look at the meter between them; gonum's own driver cannot be stopped.
	wholeAtoms   = 160
	panelColumns = 8

	// Levels this close to 0 or to each other are made equal, so that a gap
	// that is closed reads 0.
	noise = 1e-13
)

// A Solver finds levels. The zero value is ready for use, and keeps its storage.
type Solver struct {
	pool                   memory.Pool
	offDiagonal, tau, work []float64
}

// Solve sets l to the levels of s.
func (solver *Solver) Solve(l *Levels, s *System, m *limit.Meter) error {
	n := s.N
	l.X, l.Electrons = scratch.Sized(l.X, n), s.Electrons
	solver.offDiagonal, solver.tau = scratch.Sized(solver.offDiagonal, n), scratch.Sized(solver.tau, n)
	err := solver.pool.Run(m, func() error {
		matrix, err := memory.Take[float64](&solver.pool, n*n)
		if err != nil {
			return err
		}
		clear(matrix)
		for v, t := range s.types {
			matrix[v*n+v] = float64(coulomb[t]) / hundredths
		}
		for _, e := range s.Edges {
			matrix[int(min(e.U, e.V))*n+int(max(e.U, e.V))] = float64(coupling[s.types[e.U]][s.types[e.V]]) / hundredths
		}
		return solver.reduce(matrix, l.X, m)
	})
	if err != nil {
		return err
	}
	if !(lapackgonum.Implementation{}).Dsterf(n, l.X, solver.offDiagonal) {
		return errors.New("the Hückel levels did not converge")
	}
	slices.Reverse(l.X)
	for i, x := range l.X {
		if math.Abs(x) < noise {
			l.X[i] = 0
		} else if i > 0 && l.X[i-1]-x < noise {
			l.X[i] = l.X[i-1]
		}
	}
	return m.Spend(20 * n * n)
}

// reduce makes the upper triangle of a tridiagonal.
func (solver *Solver) reduce(a, diagonal []float64, m *limit.Meter) error {
	var lapack lapackgonum.Implementation
	n, e := len(diagonal), solver.offDiagonal
	left := n
	for ; left > wholeAtoms; left -= panelColumns {
		solver.work = scratch.Sized(solver.work, left*panelColumns)
		rest := left - panelColumns
		lapack.Dlatrd(blas.Upper, left, panelColumns, a, n, e, solver.tau, solver.work, panelColumns)
		blasgonum.Implementation{}.Dsyr2k(blas.Upper, blas.NoTrans, rest, panelColumns, -1, a[rest:], n, solver.work, panelColumns, 1, a, n)
		for j := rest; j < left; j++ {
			diagonal[j] = a[j*n+j]
		}
		if err := m.Spend(2 * panelColumns * left * left); err != nil {
			return err
		}
	}
	lapack.Dsytd2(blas.Upper, left, a, n, diagonal, e, solver.tau)
	return m.Spend(left * left * left)
}
