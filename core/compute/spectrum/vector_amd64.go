package spectrum

import "golang.org/x/sys/cpu"

// useVectors is a variable so that tests can hold the two kinds of kernel together.
var useVectors = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// multiplyRows sets p to the sum of the first rows of a, each times its entry of
// v. Like the next, it takes that many columns, rounded up to four.
//
//go:noescape
func multiplyRows(a *float64, stride, rows int, v, p *float64)

// subtractRows takes vpᵀ + pwᵀ from the first rows of a.
//
//go:noescape
func subtractRows(a *float64, stride, rows int, v, p, w *float64)

// rotateRows applies the first turn to row a and the one above it, the next a
// row higher, and so on. The columns must be a multiple of four.
//
//go:noescape
func rotateRows(a *float64, stride, columns int, turns *turn, count int)

// solveLanes takes the steps of [interval.solve] for four neighbouring columns of
// w, with no safeguard. It returns a bit for each whose root it has found.
//
//go:noescape
func solveLanes(x, w *float64, n int, in *interval, roots *float64) (solved int)
