package count

import "golang.org/x/sys/cpu"

// useVectors is a variable so that tests can hold the two kinds of kernel together.
var useVectors = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// runVectors runs the operations after the leaf's, and sets their strips. It
// reports whether the floats had room for them all.
//
//go:noescape
func runVectors(job *vectorJob) bool
