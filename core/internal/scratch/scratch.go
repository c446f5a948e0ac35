// Package scratch resizes the slices that workers reuse from one molecule to
// the next, so that the common path allocates nothing.
package scratch

import "unsafe"

// Sized returns a slice of length n, in the storage of s if that is large
// enough. Its contents are unspecified.
func Sized[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return make([]T, n, n+n/4)
}

// Zeroed is [Sized] with every element zero.
func Zeroed[T any](s []T, n int) []T {
	s = Sized(s, n)
	clear(s)
	return s
}

// Filled is [Sized] with every element equal to x.
func Filled[T any](s []T, n int, x T) []T {
	s = Sized(s, n)
	for i := range s {
		s[i] = x
	}
	return s
}

// Recast views the memory of s as elements of another type. Neither type may
// hold pointers, and s must be aligned for both.
func Recast[To, From any](s []From) []To {
	var from From
	var to To
	n := uintptr(len(s)) * unsafe.Sizeof(from) / unsafe.Sizeof(to)
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(s))), n)
}
