package spectrum

import "golang.org/x/sys/cpu"

// useVectors is a variable so that tests can hold the two kinds of kernel together.
var useVectors = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// multiplyRows sets p to the sum of the first rows of a, each times its entry of
// v. Like the next, it takes that many columns, rounded up to four.
//
//go:noescape
func multiplyRows(a *float64, stride, rows int, v, p *float64)

// subtractRows takes vpᵀ + pvᵀ from the first rows of a.
//
//go:noescape
func subtractRows(a *float64, stride, rows int, v, p *float64)
