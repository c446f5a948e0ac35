package decompose

import "math/bits"

// setVertices is the capacity of a set, and so of the exact search.
const setVertices = 256

// A set holds vertices below setVertices. It is a struct, not an array, so that
// the compiler keeps it in registers.
type set struct{ a, b, c, d uint64 }

func singleton(v int) set {
	var w [4]uint64
	w[v>>6&3] = 1 << (v & 63)
	return set{w[0], w[1], w[2], w[3]}
}

func (s set) or(t set) set      { return set{s.a | t.a, s.b | t.b, s.c | t.c, s.d | t.d} }
func (s set) and(t set) set     { return set{s.a & t.a, s.b & t.b, s.c & t.c, s.d & t.d} }
func (s set) without(t set) set { return set{s.a &^ t.a, s.b &^ t.b, s.c &^ t.c, s.d &^ t.d} }
func (s set) empty() bool       { return s.a|s.b|s.c|s.d == 0 }
func (s set) within(t set) bool { return s.without(t).empty() }

func (s set) size() int {
	return bits.OnesCount64(s.a) + bits.OnesCount64(s.b) + bits.OnesCount64(s.c) + bits.OnesCount64(s.d)
}

// first returns the lowest vertex, or setVertices if there is none.
func (s set) first() int {
	switch {
	case s.a != 0:
		return bits.TrailingZeros64(s.a)
	case s.b != 0:
		return 64 + bits.TrailingZeros64(s.b)
	case s.c != 0:
		return 128 + bits.TrailingZeros64(s.c)
	}
	return 192 + bits.TrailingZeros64(s.d)
}

// rest returns s without its lowest vertex.
func (s set) rest() set {
	switch {
	case s.a != 0:
		s.a &= s.a - 1
	case s.b != 0:
		s.b &= s.b - 1
	case s.c != 0:
		s.c &= s.c - 1
	default:
		s.d &= s.d - 1
	}
	return s
}
