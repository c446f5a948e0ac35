package pfaffian

import (
	"slices"

	"topocount/core/internal/scratch"
)

// A signer directs the edges of a plane graph as Kasteleyn did: around each face
// but one in a component, an odd number of them run forwards.
type signer struct {
	backward []bool // for each edge, whether it runs from V to U

	reached []bool  // for each dart, whether its face is
	entries []int32 // for each face, the dart over which it was reached
}

// direct takes each dart's successor around its face. It grows a tree of the
// faces. From the leaves in, the edge over which a face was reached mends its
// parity, and changes no face that is done.
func (s *signer) direct(next []int32) {
	s.backward, s.reached = scratch.Zeroed(s.backward, len(next)/2), scratch.Zeroed(s.reached, len(next))
	around := func(first int32, visit func(dart int32)) {
		visit(first)
		for dart := next[first]; dart != first; dart = next[dart] {
			visit(dart)
		}
	}
	reach := func(entry int32) {
		if !s.reached[entry] {
			s.entries = append(s.entries, entry)
			around(entry, func(dart int32) { s.reached[dart] = true })
		}
	}
	for outer := range int32(len(next)) {
		if s.reached[outer] {
			continue
		}
		s.entries = s.entries[:0]
		reach(outer)
		for i := 0; i < len(s.entries); i++ {
			around(s.entries[i], func(dart int32) { reach(dart ^ 1) })
		}
		for _, entry := range slices.Backward(s.entries[1:]) {
			odd := false
			around(entry, func(dart int32) { odd = odd != (s.backward[dart/2] == (dart&1 == 1)) })
			if !odd {
				s.backward[entry/2] = !s.backward[entry/2]
			}
		}
	}
}
