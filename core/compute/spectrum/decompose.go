package spectrum

// This file reduces a matrix to a tridiagonal one by Householder's reflections,
// and that to a diagonal one by QL steps with Wilkinson's shift. The vectors are
// rows, so every inner loop runs along memory.

import (
	"errors"
	"math"

	"topocount/core/internal/scratch"
	"topocount/core/resource/limit"
)

const (
	// negligible is far below rounding, and its square far above underflow.
	negligible = 1e-20
	// mostSteps bounds the QL steps for one eigenvalue, which takes two or three.
	mostSteps = 60

	lanes = 4 // in a vector register
	// Below this many rows, the vector kernels gain nothing: see BenchmarkValues.
	leastVectorRows = 5
	// Beyond this many, a strip of columns no longer stays in the cache.
	mostStripRows = 300
)

var errNoConvergence = errors.New("the eigenvalues did not converge")

// A Matrix is square, and stored by rows.
type Matrix struct {
	N     int
	Cells []float64
}

// Row returns the cells of row i.
func (a Matrix) Row(i int) []float64 { return a.Cells[i*a.N:][:a.N] }

// A Decomposer finds eigenvectors. The zero value is ready for use, and keeps
// its storage.
type Decomposer struct {
	beside, scales, product, padded, zeros []float64
	turns                                  []turn
}

// Decompose sets x to the eigenvalues of a, from the largest, and the rows of a
// to their orthonormal vectors. It reads only the lower triangle.
func (d *Decomposer) Decompose(x []float64, a Matrix, m *limit.Meter) error {
	if err := d.reduce(x, a, m); err != nil {
		return err
	}
	d.zeros = scratch.Zeroed(d.zeros, a.N+lanes)
	for i := range a.N {
		d.accumulate(a, i)
		if err := m.Spend(i * i); err != nil {
			return err
		}
	}
	for i := range a.N { // the vectors are columns so far
		for j, cell := range a.Row(i)[:i] {
			a.Cells[i*a.N+j], a.Cells[j*a.N+i] = a.Cells[j*a.N+i], cell
		}
	}
	if err := d.diagonalize(x, a, m); err != nil {
		return err
	}
	sortRows(x, a)
	return nil
}

// reduce makes a tridiagonal, with the diagonal x.
func (d *Decomposer) reduce(x []float64, a Matrix, m *limit.Meter) error {
	d.beside, d.scales = scratch.Zeroed(d.beside, a.N), scratch.Zeroed(d.scales, a.N)
	d.product, d.padded = scratch.Sized(d.product, a.N+lanes), scratch.Sized(d.padded, a.N+lanes)
	if useVectors && a.N > leastVectorRows {
		for i := range a.N {
			for j, cell := range a.Row(i)[:i] {
				a.Cells[j*a.N+i] = cell
			}
		}
	}
	for i := a.N - 1; i >= 0; i-- {
		if x[i] = a.Row(i)[i]; i > 0 {
			d.reflect(a, i)
		}
		if err := m.Spend(i * i); err != nil {
			return err
		}
	}
	return nil
}

// reflect clears row i but for the cell beside the diagonal, by the reflection
// I − scale·vvᵀ of the rows and columns before i. It leaves v in row i.
func (d *Decomposer) reflect(a Matrix, i int) {
	v := a.Row(i)[:i]
	last, others := v[i-1], Dot(v[:i-1], v[:i-1])
	if d.beside[i-1] = last; others < negligible*negligible {
		return
	}
	length := math.Copysign(math.Sqrt(others+last*last), last)
	v[i-1] += length
	scale := 1 / (length * v[i-1])
	d.beside[i-1], d.scales[i] = -length, scale
	if useVectors && i >= leastVectorRows {
		d.reflectInVectors(a, v, scale)
		return
	}

	p := d.product[:i]
	for j, vj := range v {
		row := a.Row(j)
		sum := row[j] * vj
		v, p := v[:j], p[:j+1]
		for k, cell := range row[:j] {
			sum += cell * v[k]
			p[k] += cell * vj
		}
		p[j] = sum
	}
	along := scale / 2 * Dot(p, v)
	for j, vj := range v {
		pj := scale * (p[j] - along*vj)
		p[j] = pj
		row, v, p := a.Row(j)[:j+1], v[:j+1], p[:j+1]
		for k := range row {
			row[k] -= vj*p[k] + pj*v[k]
		}
	}
}

// reflectInVectors keeps both triangles, so that its loops are of one length. The
// columns that it takes beyond those of v meet zeros, and stay as they are.
func (d *Decomposer) reflectInVectors(a Matrix, v []float64, scale float64) {
	padded, p := d.multiply(a, v)
	along := scale / 2 * Dot(v, p)
	for j, vj := range v {
		p[j] = scale * (p[j] - along*vj)
	}
	subtractRows(&a.Cells[0], a.N, len(v), &padded[0], &p[0], &padded[0])
}

// multiply returns v and vᵀa, each with a register's worth of zeros after it.
func (d *Decomposer) multiply(a Matrix, v []float64) (padded, p []float64) {
	padded, p = d.padded[:len(v)+lanes], d.product[:len(v)+lanes]
	*(*[lanes]float64)(padded[copy(padded, v):]) = [lanes]float64{}
	multiplyRows(&a.Cells[0], a.N, len(v), &padded[0], &p[0])
	*(*[lanes]float64)(p[len(v):]) = [lanes]float64{}
	return padded, p
}

// accumulate applies the reflection in row i to the rows before it, which hold the
// product of the earlier ones. That row then joins them.
func (d *Decomposer) accumulate(a Matrix, i int) {
	switch scale, v := d.scales[i], a.Row(i)[:i]; {
	case scale == 0:
	case useVectors && i >= leastVectorRows:
		padded, p := d.multiply(a, v)
		for j := range p {
			p[j] *= scale
		}
		subtractRows(&a.Cells[0], a.N, i, &padded[0], &p[0], &d.zeros[0])
	default:
		p := d.product[:i]
		clear(p)
		for j, vj := range v {
			addScaled(p, vj, a.Row(j))
		}
		for j, vj := range v {
			addScaled(a.Row(j)[:i], -scale*vj, p)
		}
	}
	clear(a.Row(i))
	a.Row(i)[i] = 1
}

func addScaled(sum []float64, scale float64, v []float64) {
	for k, x := range v[:len(sum)] {
		sum[k] += scale * x
	}
}

// diagonalize rotates the tridiagonal matrix, whose diagonal is x, and the rows of a with it.
func (d *Decomposer) diagonalize(x []float64, a Matrix, m *limit.Meter) error {
	norm := 0.0
	for i, e := range d.beside {
		norm = max(norm, math.Abs(x[i])+math.Abs(e))
	}
	for first, steps := 0, 0; first < a.N; {
		last := first
		for math.Abs(d.beside[last]) > norm*0x1p-52 {
			last++
		}
		if last == first {
			first, steps = first+1, 0
			continue
		}
		if steps++; steps > mostSteps {
			return errNoConvergence
		}
		d.step(x, first, last)
		rotate(a, last, d.turns)
		if err := m.Spend((last - first) * (a.N + 20)); err != nil {
			return err
		}
	}
	return nil
}

// step chases a bulge from the last row of an unreduced block to the first, and sets d.turns.
func (d *Decomposer) step(x []float64, first, last int) {
	e := d.beside
	g := (x[first+1] - x[first]) / (2 * e[first])
	g = x[last] - x[first] + e[first]/(g+math.Copysign(math.Sqrt(g*g+1), g))
	sin, cos, moved := 1.0, 1.0, 0.0
	d.turns = d.turns[:0]
	for i := last - 1; i >= first; i-- {
		f, b := sin*e[i], cos*e[i]
		r := math.Sqrt(f*f + g*g)
		if e[i+1] = r; r < 1e-140 { // the block has split, and the squares may have underflowed
			x[i+1], e[last] = x[i+1]-moved, 0
			return
		}
		sin, cos = f/r, g/r
		g = x[i+1] - moved
		r = (x[i]-g)*sin + 2*cos*b
		moved = sin * r
		x[i+1], g = g+moved, cos*r-b
		d.turns = append(d.turns, turn{sin, cos})
	}
	x[first], e[first], e[last] = x[first]-moved, g, 0
}

// A turn is a rotation of two neighbouring rows.
type turn struct{ sin, cos float64 }

// rotate applies the first turn to the last row and the one above it, and so on upwards.
func rotate(a Matrix, last int, turns []turn) {
	if useVectors && a.N >= lanes && a.N <= mostStripRows && len(turns) > 0 {
		done := a.N &^ (lanes - 1)
		rotateRows(&a.Row(last)[0], a.N, done, &turns[0], len(turns))
		for k := done; k < a.N; k++ {
			at := last*a.N + k
			l := a.Cells[at]
			for _, t := range turns {
				u := a.Cells[at-a.N]
				a.Cells[at], l = t.sin*u+t.cos*l, t.cos*u-t.sin*l
				at -= a.N
			}
			a.Cells[at] = l
		}
		return
	}
	for i, t := range turns {
		upper, lower := a.Row(last-i-1), a.Row(last-i)
		for k, u := range upper {
			l := lower[k]
			upper[k], lower[k] = t.cos*u-t.sin*l, t.sin*u+t.cos*l
		}
	}
}

// sortRows sorts by selection, which moves each row at most once.
func sortRows(x []float64, a Matrix) {
	for i := range x {
		largest := i
		for j := i + 1; j < len(x); j++ {
			if x[j] > x[largest] {
				largest = j
			}
		}
		x[i], x[largest] = x[largest], x[i]
		here, there := a.Row(i), a.Row(largest)
		for k := range here {
			here[k], there[k] = there[k], here[k]
		}
	}
}

// Dot returns the scalar product. The vectors are too short to repay a call into assembly.
func Dot(u, v []float64) (sum float64) {
	v = v[:len(u)]
	for k, x := range u {
		sum += x * v[k]
	}
	return sum
}
