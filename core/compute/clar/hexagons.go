package clar

import (
	"slices"

	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
	"topocount/core/resource/limit"
)

// A Hexagon lists its vertices in ring order, from the lowest and towards the
// lower of its neighbours.
type Hexagon [6]int32

// mostHexagons bounds the memory of the list. Only a dense graph comes near it.
const mostHexagons = 1 << 18

// AppendHexagons appends them all, in ascending order.
func AppendHexagons(hexagons []Hexagon, adj *graph.Adjacency, m *limit.Meter) ([]Hexagon, error) {
	for v := range int32(adj.Len()) {
		// Walk from v through a, b and c to d, and close the ring through e.
		above := func(u int32) []int32 {
			list := adj.Of(u)
			for len(list) > 0 && list[0] <= v {
				list = list[1:]
			}
			return list
		}
		ends := above(v)
		for i, a := range ends[:max(len(ends), 1)-1] {
			for _, b := range above(a) {
				if adj.Joins(b, v) {
					continue
				}
				for _, c := range above(b) {
					if c == a || adj.Joins(c, v) || adj.Joins(c, a) {
						continue
					}
					for _, d := range above(c) {
						if d == b || adj.Joins(d, v) || adj.Joins(d, a) || adj.Joins(d, b) {
							continue
						}
						for _, e := range ends[i+1:] {
							if adj.Joins(e, d) && !adj.Joins(e, a) && !adj.Joins(e, b) && !adj.Joins(e, c) {
								hexagons = append(hexagons, Hexagon{v, a, b, c, d, e})
							}
						}
						if len(hexagons) > mostHexagons {
							return hexagons, limit.Errorf(limit.Size, "the π graph has over the limit of %d hexagons", mostHexagons)
						}
					}
					if err := m.Spend(10 * len(adj.Of(c)) * len(ends)); err != nil {
						return hexagons, err
					}
				}
				if err := m.Spend(10 * len(adj.Of(b))); err != nil {
					return hexagons, err
				}
			}
			if err := m.Spend(10 * len(adj.Of(a))); err != nil {
				return hexagons, err
			}
		}
	}
	return hexagons, nil
}

// AppendDiagonals appends the edges that make each hexagon a clique, each once.
func AppendDiagonals(edges []graph.Edge, hexagons []Hexagon) []graph.Edge {
	first := len(edges)
	for _, h := range hexagons {
		for i := 2; i < 6; i++ {
			for j := i / 5; j < i-1; j++ {
				edges = append(edges, graph.Edge{U: min(h[i], h[j]), V: max(h[i], h[j])})
			}
		}
	}
	diagonals := scratch.Recast[uint64](edges[first:])
	slices.Sort(diagonals)
	return edges[:first+len(slices.Compact(diagonals))]
}
