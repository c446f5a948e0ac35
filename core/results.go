package core

// This file computes what the requested columns need for one molecule, and
// nothing else.

import (
	"errors"
	"fmt"
	"math/bits"

	"topocount/core/count"
	"topocount/core/decompose"
	"topocount/core/graph"
	"topocount/core/limit"
)

// A result is something that columns are read from. They are computed in this
// order, the cheap first, so that a timeout spares as many as it can.
type result uint8

const (
	kekulePi result = iota
	paulingShares
	kekule
	hosoya
	merrifieldSimmons
	matchingShares
	independentShares
	matchingsBySize
	independentBySize
	narrowTree
	narrowPath
	treewidth
	results
)

func totalOf(r count.Rule) result  { return kekule + result(r) }
func sharesOf(r count.Rule) result { return matchingShares + result(r-count.Matchings) }
func bySizeOf(r count.Rule) result { return matchingsBySize + result(r-count.Matchings) }

type resultSet uint16

func (r result) set() resultSet         { return 1 << r }
func (s resultSet) has(r result) bool   { return s&r.set() != 0 }
func (s resultSet) first() result       { return result(bits.TrailingZeros16(uint16(s))) }
func (s resultSet) rest() resultSet     { return s & (s - 1) }
func between(from, to result) resultSet { return to.set()<<1 - from.set() }

// findings are one molecule's results.
type findings struct {
	done     resultSet
	failures [results]error // for each result that was needed and is not done

	totals     [merrifieldSimmons + 1]count.Natural
	bySize     [count.IndependentSets + 1]count.Numbers
	shares     [count.IndependentSets + 1]count.Shares // of perfect matchings, in the π graph
	pi         *graph.Subgraph
	bounds     decompose.Bounds
	tree, path shown
}

func (f *findings) record(r result, err error) {
	if f.failures[r] = err; err == nil {
		f.done |= r.set()
	}
}

func (f *findings) fail(s resultSet, err error) {
	for ; s != 0; s = s.rest() {
		f.failures[s.first()] = err
	}
}

// compute finds the needed results for the selected view. A supplied
// decomposition must be valid, and in the numbering of the view.
func (w *worker) compute(needs resultSet, supplied *decompose.Tree) {
	w.done = 0
	if s := needs & between(kekulePi, paulingShares); s != 0 {
		if err := w.countPi(s, supplied); err != nil {
			w.fail(s, err)
		}
	}
	if w.view.N%2 == 1 {
		w.totals[kekule] = w.totals[kekule].SetWord(0)
		w.record(kekule, nil)
	}
	width := decompose.MaxWidth
	if s := needs & between(kekule, independentBySize) &^ w.done; s != 0 {
		if err := w.count(s, supplied); err != nil {
			w.fail(s, err)
		} else {
			width = w.elimination.Width
		}
	}

	var err error
	if needs.has(narrowTree) {
		w.tree.tree, w.tree.lowerBound, err = w.planner.NarrowTree(w.view.Graph, w.meter)
		w.record(narrowTree, err)
	}
	if needs.has(narrowPath) {
		w.path.tree, w.path.lowerBound, err = w.planner.NarrowPath(w.view.Graph, w.meter)
		w.record(narrowPath, err)
	}
	if needs.has(treewidth) {
		w.record(treewidth, w.proveTreewidth(width))
	}
}

// plan loads the counter with g.
func (w *worker) plan(g graph.Graph, supplied *decompose.Tree) (err error) {
	if supplied != nil {
		w.elimination = w.planner.Over(g, supplied, &w.cost)
	} else if w.elimination, err = w.planner.Cheapest(g, &w.cost, w.meter); err != nil {
		return fmt.Errorf("the search for a decomposition below width %d %w", w.elimination.Width, err)
	}
	w.counter.Load(g, w.elimination)
	return nil
}

// countPi gives the π graph a decomposition of its own: it is smaller than the
// molecule, and often much narrower.
func (w *worker) countPi(needs resultSet, supplied *decompose.Tree) (err error) {
	if w.pi, err = w.view.Pi(); err != nil {
		return err
	}
	if supplied != nil {
		supplied = supplied.Project(w.view.Subgraph(), w.pi)
	}
	w.cost.Totals, w.cost.BySize = count.PerfectMatchings.Set(), 0
	if err := w.plan(w.pi.Graph, supplied); err != nil {
		return err
	}
	if needs.has(kekulePi) {
		w.total(kekulePi, count.PerfectMatchings)
	}
	if needs.has(paulingShares) {
		w.record(paulingShares, w.counter.Shares(&w.shares[count.PerfectMatchings], count.PerfectMatchings, w.meter))
	}
	return nil
}

// count runs every needed count over one decomposition.
func (w *worker) count(needs resultSet, supplied *decompose.Tree) error {
	w.cost.Totals, w.cost.BySize = 0, 0
	if needs.has(kekule) {
		w.cost.Totals = count.PerfectMatchings.Set()
	}
	for r := count.Matchings; r <= count.IndependentSets; r++ {
		if needs.has(bySizeOf(r)) {
			w.cost.BySize |= r.Set()
		} else if needs.has(totalOf(r)) || needs.has(sharesOf(r)) {
			w.cost.Totals |= r.Set()
		}
	}
	if err := w.plan(w.view.Graph, supplied); err != nil {
		return err
	}

	// Counts by size give the totals for nothing. But they may run out of
	// time on a heavy molecule, so there the totals go first.
	if w.counter.Light() {
		w.countBySize(needs)
	}
	w.countTotals(needs &^ w.done)
	for r := count.Matchings; r <= count.IndependentSets; r++ {
		if needs.has(sharesOf(r)) {
			w.record(sharesOf(r), w.counter.Shares(&w.shares[r], r, w.meter))
		}
	}
	if !w.counter.Light() {
		w.countBySize(needs)
	}
	return nil
}

func (w *worker) countTotals(needs resultSet) {
	var asked count.Rules
	for r := range count.IndependentSets + 1 {
		if needs.has(totalOf(r)) {
			asked |= r.Set()
		}
	}
	words, found := w.counter.TotalsInWords(asked, w.meter)
	for r := range count.IndependentSets + 1 {
		if into := totalOf(r); found.Has(r) {
			w.totals[into] = w.totals[into].SetWord(words[r])
			w.record(into, nil)
		} else if asked.Has(r) {
			w.total(into, r)
		}
	}
}

func (w *worker) total(into result, r count.Rule) {
	total, err := w.counter.Total(r, w.meter)
	if w.record(into, err); err == nil {
		w.totals[into] = append(w.totals[into][:0], total.Natural(0)...)
	}
}

func (w *worker) countBySize(needs resultSet) {
	for r := count.Matchings; r <= count.IndependentSets; r++ {
		if !needs.has(bySizeOf(r)) {
			continue
		}
		counts, err := w.counter.BySize(r, w.meter)
		if w.record(bySizeOf(r), err); err != nil {
			continue
		}
		w.bySize[r] = count.Numbers{Limbs: counts.Limbs, Words: append(w.bySize[r].Words[:0], counts.Words...)}
		w.totals[totalOf(r)] = counts.Sum(w.totals[totalOf(r)])
		w.record(totalOf(r), nil)

		if r == count.Matchings {
			w.totals[kekule] = w.totals[kekule][:0]
			if largest := counts.Len() - 1; 2*largest == w.view.N {
				w.totals[kekule] = append(w.totals[kekule], counts.Natural(largest)...)
			}
			w.record(kekule, nil)
		}
	}
}

// proveTreewidth takes the width of some decomposition, which settles most
// molecules: any cycle needs a width of 2, and any edge 1.
func (w *worker) proveTreewidth(width int) (err error) {
	if width <= 1 || width == 2 && len(w.view.Edges) >= w.view.N {
		w.bounds = decompose.Bounds{Lower: width, Upper: width}
		return nil
	}
	w.bounds, err = w.planner.Treewidth(w.view.Graph, w.meter)
	if _, refused := errors.AsType[*limit.Error](err); refused {
		return fmt.Errorf("between %d and %d, not proved: %w", w.bounds.Lower, w.bounds.Upper, err)
	}
	return err
}
