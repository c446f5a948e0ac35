package decompose

// This file is the bitmask path, for graphs whose vertex sets fit in a word:
// over nine molecules in ten. Tests hold it to the general code.

import (
	"math/bits"

	"topocount/core/graph"
	"topocount/core/internal/scratch"
)

const smallVertices = 64

// eliminateSmall is [eliminator.eliminate] with no path and no limit on the width.
func eliminateSmall(e *Elimination, g graph.Graph, order []int32) {
	var step [smallVertices]uint8
	for i, v := range order {
		step[v&63] = uint8(i)
	}
	// Both are sets of steps, for each step.
	var later, separators [smallVertices]uint64
	for _, edge := range g.Edges {
		i, j := uint32(step[edge.U&63]), uint32(step[edge.V&63])
		later[min(i, j)&63] |= 1 << (max(i, j) & 63)
	}
	for i := range order {
		separator := separators[i&63] | later[i&63]
		separators[i&63] = separator
		separators[bits.TrailingZeros64(separator)&63] |= separator & (separator - 1)
	}

	steps, width := scratch.Sized(e.Steps, len(order)), 0
	for i, v := range order {
		separator := separators[i&63]
		parent, size := bits.TrailingZeros64(separator), bits.OnesCount64(separator)
		width = max(width, size)
		edges, bag := later[i&63], separators[parent&63]|separator&-separator
		s := &steps[i]
		s.Vertex, s.Parent, s.Size = v, int32(min(parent, len(order))), int32(size)
		if size > 2 {
			s.Edges, s.InParent = Extract(edges, separator)<<1, Extract(separator, bag)
			continue
		}
		// Whether a vertex lies on a ring is unpredictable, so a separator
		// of up to two takes no branch.
		first, second := separator&-separator, separator&(separator-1)
		s.Edges = meet(edges, first)<<1 | meet(edges, second)<<2
		s.InParent = meet(first, first) | meet(second, second)<<(bits.OnesCount64(bag&(second-1))&31)
	}
	e.Steps, e.Width = steps, width
}

// meet returns 1 if the sets have an element in common, and 0 if not.
func meet(x, y uint64) uint32 {
	if x&y != 0 {
		return 1
	}
	return 0
}

// minDegreeSmall is [filler.minDegree]. It appends to order, and returns the
// width as well.
func minDegreeSmall(order []int32, g graph.Graph) ([]int32, int) {
	var neighbors [smallVertices]uint64
	for _, e := range g.Edges {
		neighbors[e.U&63] |= 1 << (e.V & 63)
		neighbors[e.V&63] |= 1 << (e.U & 63)
	}
	var byDegree [smallVertices]uint64
	for v := range g.N {
		byDegree[bits.OnesCount64(neighbors[v&63])&63] |= 1 << (v & 63)
	}
	degree, width := 0, 0
	for range g.N {
		for byDegree[degree&63] == 0 {
			degree++
		}
		v := (bits.Len64(byDegree[degree&63]) - 1) & 63
		byDegree[degree&63] &^= 1 << v
		order, width = append(order, int32(v)), max(width, degree)
		for rest := neighbors[v]; rest != 0; rest &= rest - 1 {
			u, bit := bits.TrailingZeros64(rest)&63, rest&-rest
			byDegree[bits.OnesCount64(neighbors[u])&63] &^= bit
			neighbors[u] = (neighbors[u] | neighbors[v]) &^ (bit | 1<<v)
			byDegree[bits.OnesCount64(neighbors[u])&63] |= bit
		}
		degree = max(degree-1, 0)
	}
	return order, width
}
