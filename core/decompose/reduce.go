package decompose

// This file holds the safe reductions and the lower bound that come before the
// exact search.

import (
	"slices"

	"topocount/core/resource/limit"
)

// contract merges a vertex of the least degree into its lightest neighbour,
// until target vertices are left. Each graph on the way is a minor of the
// first, so the largest degree met, which it returns, bounds the treewidth
// from below.
func (f *filler) contract(target int, m *limit.Meter) (lower int, err error) {
	for f.left > target && err == nil {
		v := f.lightest()
		neighbors, work := f.neighbors(v), 20
		if lower = max(lower, len(neighbors)); len(neighbors) > 0 {
			into := slices.MinFunc(neighbors, func(a, b int32) int { return int(f.degree[a] - f.degree[b]) })
			work += f.connect(into, neighbors)
		}
		f.remove(v)
		err = m.Spend(work)
	}
	return lower, err
}

// reduce eliminates vertices of degree at most lower whose neighbours, but for
// one, form a clique, and returns them in order. If lower is a lower bound,
// the treewidth is the larger of it and the treewidth of what remains.
func (f *filler) reduce(lower int, m *limit.Meter) (order []int32, err error) {
	var pending []int32
	for progress := true; progress; {
		progress = false
		for v := range int32(len(f.degree)) {
			pending = append(pending, v)
		}
		for len(pending) > 0 && err == nil {
			v := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			degree := int(f.degree[v])
			if degree < 0 || degree > min(lower, greedyWidth) {
				continue
			}
			if err = m.Spend(degree * degree * (8 + degree/4)); err == nil && f.almostClique(f.neighbors(v)) {
				order, pending, progress = append(order, v), append(pending, f.neighbors(v)...), true
				err = f.eliminate(v, m)
			}
		}
		if err != nil {
			return nil, err
		}
	}
	return order, nil
}

// almostClique reports whether every edge missing among vertices has one end
// in common.
func (f *filler) almostClique(vertices []int32) bool {
	var suspects []int32 // the ends that all missing edges so far share
	for i, u := range vertices {
		for _, v := range vertices[:i] {
			if f.adjacent(u, v) {
				continue
			}
			if suspects == nil {
				suspects = []int32{u, v}
			}
			suspects = slices.DeleteFunc(suspects, func(w int32) bool { return w != u && w != v })
			if len(suspects) == 0 {
				return false
			}
		}
	}
	return true
}
