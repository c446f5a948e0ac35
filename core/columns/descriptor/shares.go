package descriptor

// This file is the family of shares: for each atom or bond, the fraction of
// the solutions in which it takes part.

import (
	"math"

	"topocount/core/columns/table"
	"topocount/core/compute/count"
	"topocount/core/compute/kekule"
	"topocount/core/internal/scratch"
)

var shareColumns = []*Column{
	detail("atom_shares", atomShares, func(b []byte, s *Subject, both *vertexShares) []byte {
		for v, atom := range s.View.Subgraph().Vertices {
			b = table.AppendFloats(b, float64(atom), both.unmatched[v], both.independent[v])
		}
		return b
	}),
	indexed(detail("bond_shares", shares[count.Matchings], func(b []byte, s *Subject, matched *count.Shares) []byte {
		for i, bond := range s.View.Subgraph().Sources {
			e := s.View.Molecule.Edges[bond]
			b = table.AppendFloats(b, float64(bond), float64(e.U), float64(e.V), matched.Edges[i])
		}
		return b
	})),
	detail("pauling_orders", paulingOrders, func(b []byte, s *Subject, p *pauling) []byte {
		for _, bond := range s.View.Subgraph().Sources {
			b = table.AppendFloats(b, p.byBond[bond])
		}
		return b
	}),
}

var shares = forRules(count.Matchings, func(r count.Rule) *analysis[count.Shares] {
	n := needs{effort: twoPasses, counts: count.Workload{Totals: r.Set()}}
	return after(graphCounter, n, func(s *Subject, c *counter, out *count.Shares) error { return c.Shares(out, r, s.Meter) })
})

type vertexShares struct{ unmatched, independent []float64 }

var atomShares = after(shares[count.Matchings], shares[count.IndependentSets].needs,
	func(s *Subject, matchings *count.Shares, both *vertexShares) error {
		sets, err := shares[count.IndependentSets].of(s)
		both.unmatched, both.independent = matchings.Vertices, sets.Vertices
		return err
	})

// pauling holds the shares of the π graph's perfect matchings.
type pauling struct {
	count.Shares
	byBond []float64 // of the molecule; NaN outside the π graph
}

var paulingOrders = ifAsked(drawnPauling, rankedPauling)

var drawnPauling = after(piGraph, piCounter.needs, func(s *Subject, pi *piPart, p *pauling) error {
	r, err := s.cheaperWay(pi.problem(kekule.Pauling), piSketch, func() error {
		c, err := piCounter.of(s)
		if err != nil {
			return err
		}
		return c.Shares(&p.Shares, count.PerfectMatchings, s.Meter)
	})
	if err != nil {
		return err
	}
	if r != nil {
		p.Edges = r.Pauling
	}
	p.byBond = scratch.Filled(p.byBond, len(s.View.Molecule.Edges), math.NaN())
	for i, bond := range pi.Sources {
		p.byBond[bond] = p.Edges[i]
	}
	return nil
})
