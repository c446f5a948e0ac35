package descriptor

// This file is the family of totals, and their logarithms.

import (
	"topocount/core/columns/table"
	"topocount/core/compute/count"
	"topocount/core/compute/kekule"
	"topocount/core/compute/matching"
	"topocount/core/compute/number"
	"topocount/core/model/molecule"
)

var totalColumns = []*Column{
	totalColumn("kekule", totals[count.PerfectMatchings]),
	totalColumn("kekule_pi", kekulePi),
	totalColumn("hosoya", totals[count.Matchings]),
	totalColumn("merrifield_simmons", totals[count.IndependentSets]),
	floatColumn("log_hosoya", totals[count.Matchings], (*number.Natural).Log),
	floatColumn("log_merrifield_simmons", totals[count.IndependentSets], (*number.Natural).Log),
	floatColumn("log1p_kekule", totals[count.PerfectMatchings], (*number.Natural).Log1p),
	floatColumn("log1p_kekule_pi", kekulePi, (*number.Natural).Log1p),
	perAtomColumn("log_hosoya_per_atom", totals[count.Matchings]),
	perAtomColumn("log_merrifield_simmons_per_atom", totals[count.IndependentSets]),
}

// A total is the number of solutions under one rule.
type total = analysis[number.Natural]

func totalColumn(name string, t *total) *Column {
	return column(name, Count, t, func(s *Subject, n *number.Natural) table.Cell { return s.Heap.Natural(*n) })
}

// perAtomColumn is 0 for a molecule with no vertex, whose count is 1.
func perAtomColumn(name string, t *total) *Column {
	return column(name, Float, t, func(s *Subject, n *number.Natural) table.Cell {
		return table.Float(n.Log() / float64(max(s.View.N, 1)))
	})
}

var kekulePi = ifAsked(drawnKekule, closedShellCount)

var drawnKekule = after(piGraph, piCounter.needs, func(s *Subject, pi *piPart, n *number.Natural) error {
	return s.countKekule(pi, piSketch, piCounter, n)
})

// countKekule sets n for a part of the π graph, whose sketch and counter it may ask for.
func (s *Subject) countKekule(pi *piPart, sketch *analysis[count.Plan], counter *analysis[counter], n *number.Natural) error {
	// Most π graphs are a few rings, with one Kekulé structure at hand.
	if m := s.View.Molecule; m.Bonding == molecule.Kekulized && len(pi.Edges) <= matching.MaxEdges {
		var doubles matching.EdgeSet
		for i, bond := range pi.Sources {
			doubles |= matching.EdgeSet(m.Orders[bond]/molecule.Double) << (i % matching.MaxEdges)
		}
		if structures, settled := matching.CountByCycles(pi.Graph, doubles); settled {
			*n = n.SetWord(structures)
			return nil
		}
	}
	return s.countPerfect(pi.problem(kekule.Count), sketch, n, func() error {
		c, err := counter.of(s)
		if err != nil {
			return err
		}
		return c.total(s, count.PerfectMatchings, n)
	})
}

// countPerfect sets n, unless it lets byWidth do so.
func (s *Subject) countPerfect(p *kekule.Problem, sketch *analysis[count.Plan], n *number.Natural, byWidth func() error) error {
	r, err := s.cheaperWay(p, sketch, byWidth)
	if r != nil {
		*n = append((*n)[:0], number.FromBig(r.Count)...)
	}
	return err
}

var totals = forRules(count.PerfectMatchings, func(r count.Rule) *total {
	n := needs{effort: overGraph, counts: count.Workload{Totals: r.Set()}}
	if r != count.PerfectMatchings {
		return declare(n, func(s *Subject, n *number.Natural) error { return s.totalByWidth(r, n) })
	}
	n.effort = pairingGraph
	return declare(n, func(s *Subject, n *number.Natural) error {
		if !s.workload().Totals.Has(r) {
			*n = n.SetWord(0)
			return nil
		}
		p := kekule.Problem{Graph: s.View.Graph, Supplied: s.supplied.Decomposition}
		return s.countPerfect(&p, graphSketch, n, func() error { return s.totalByWidth(r, n) })
	})
})

func (s *Subject) totalByWidth(r count.Rule, n *number.Natural) error {
	c, err := graphCounter.of(s)
	if err != nil {
		return err
	}
	// Counts by size give the totals for nothing. But they may run out
	// of time on a heavy molecule, so there the totals go their own way.
	if sized := max(r, count.Matchings); c.Light() && s.countsExactly(sized, c) {
		if counts, err := bySize[sized].of(s); err == nil {
			*n = append((*n)[:0], counts.total(r, s.View.N)...)
			return nil
		}
	}
	if words, _ := wordTotals.of(s); words.found.Has(r) {
		*n = n.SetWord(words.totals[r])
		return nil
	}
	return c.total(s, r, n)
}

type totalsInWords struct {
	totals [count.IndependentSets + 1]uint64
	found  count.Rules
}

// wordTotals finds, in one pass, all the requested totals that fit a word.
var wordTotals = after(graphCounter, needs{}, func(s *Subject, c *counter, words *totalsInWords) error {
	words.totals, words.found = c.TotalsInWords(s.workload().Totals, s.Meter)
	return nil
})

func (c *counter) total(s *Subject, r count.Rule, n *number.Natural) error {
	total, err := c.Total(r, s.Meter)
	if err == nil {
		*n = append((*n)[:0], total.Natural(0)...)
	}
	return err
}
