package count

// This file groups the terms of a shape by the cell that they make, for the
// vector kernels.

import (
	"slices"
	"sync"
)

// A gathering lists, for each cell that an operation makes, the number of its
// terms and then two words for each. The first is its cell of a. The second is
// its cell of b in a join, and in a forget the bytes by which it moves.
type gathering []int32

// gatherings holds those of a shape: for each rule by size, as it is and, for a
// join, with its operands swapped.
type gatherings [2][2]gathering

var (
	narrowGatherings [keys]*gatherings // set when the package loads
	wideGatherings   sync.Map          // by shape, each when it is first met
)

func gatherWide(s *stream, sh shape) *gatherings {
	known, found := wideGatherings.Load(sh)
	if !found {
		known, _ = wideGatherings.LoadOrStore(sh, gatherAll(s, sh))
	}
	return known.(*gatherings)
}

func gatherAll(s *stream, sh shape) *gatherings {
	all := new(gatherings)
	for i := range all {
		if all[i][0] = gather(s, Matchings+Rule(i), sh); sh.join {
			all[i][1] = gather(s, Matchings+Rule(i), shape{sh.b, sh.a, sh.bag, true})
		}
	}
	return all
}

func gather(s *stream, r Rule, sh shape) (g gathering) {
	var terms []term
	_ = s.spell(r, sh, sh.whole(), func(batch []term) error { // which cannot fail
		terms = append(terms, batch...)
		return nil
	})
	slices.SortStableFunc(terms, func(x, y term) int { return int(x.out) - int(y.out) })
	for cell := range sh.whole().free + 1 {
		count := len(g)
		for g = append(g, 0); len(terms) > 0 && terms[0].out == cell; terms = terms[1:] {
			g = append(g, int32(terms[0].a), int32(terms[0].b)+8*int32(terms[0].grows))
			g[count]++
		}
	}
	return g
}
