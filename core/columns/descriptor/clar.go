package descriptor

// This file is the family of Clar's theory, on the π graph.

import (
	"topocount/core/columns/table"
	"topocount/core/compute/clar"
	"topocount/core/compute/kekule"
	"topocount/core/compute/number"
)

var clarColumns = []*Column{
	column("zhang_zhang", Counts, zhangZhang, func(s *Subject, counts *number.List) table.Cell {
		return s.Heap.List(*counts)
	}),
	column("clar_number", Int, zhangZhang, func(_ *Subject, counts *number.List) table.Cell {
		return table.Int(max(counts.Len()-1, 0))
	}),
	column("clar_structures", Count, zhangZhang, func(s *Subject, counts *number.List) table.Cell {
		if counts.Len() == 0 {
			return table.Int(0)
		}
		return s.Heap.Natural(counts.Natural(counts.Len() - 1))
	}),
	detail("ring_shares", ringShares, func(b []byte, _ *Subject, r *rings) []byte {
		for h, hexagon := range r.hexagons {
			b = table.AppendFloats(r.pi.appendRing(b, hexagon), r.Alternating[h], r.Sextet[h])
		}
		return b
	}),
	detail("alternating_shares", alternations, func(b []byte, _ *Subject, a *alternation) []byte {
		for h, hexagon := range a.Hexagons {
			b = table.AppendFloats(a.pi.appendRing(b, hexagon), a.Alternating[h])
		}
		return b
	}),
	detail("clar_structure", drawnRingShares, appendClarStructure),
}

var coverer = after(piGraph, needs{effort: cubic}, func(s *Subject, pi *piPart, c *clar.Coverer) error {
	return c.Load(pi.Graph, pi.supplied, s.Meter)
})

var zhangZhang = ifAsked(drawnZhangZhang, rankedZhangZhang)

var drawnZhangZhang = after(coverer, needs{}, func(s *Subject, c *clar.Coverer, counts *number.List) (err error) {
	*counts, err = c.ZhangZhang(s.Meter)
	return err
})

// rings holds the shares of the π graph's hexagons and edges.
type rings struct {
	clar.Shares
	hexagons []clar.Hexagon
	pi       *piPart
}

var ringShares = ifAsked(drawnRingShares, rankedRingShares)

var drawnRingShares = after(coverer, needs{}, func(s *Subject, c *clar.Coverer, r *rings) error {
	r.hexagons = c.Hexagons
	r.pi, _ = piGraph.of(s)
	return c.Shares(&r.Shares, s.Meter)
})

// An alternation is the part of rings that needs no Clar structure, and so for a
// planar graph does not depend on the width.
type alternation struct {
	kekule.Result
	pi *piPart
}

var alternations = ifAsked(drawnAlternation, after(rankedRingShares, needs{}, func(_ *Subject, r *rings, a *alternation) error {
	a.take(r)
	return nil
}))

var drawnAlternation = after(piGraph, needs{effort: overPiGraph}, func(s *Subject, pi *piPart, a *alternation) error {
	found, err := s.cheaperWay(pi.problem(kekule.Rings), piSketch, func() error {
		r, err := drawnRingShares.of(s)
		a.take(r)
		return err
	})
	if found != nil {
		*a = alternation{*found, pi}
	}
	return err
})

func (a *alternation) take(r *rings) {
	a.pi, a.Covered, a.Log = r.pi, r.Covered, r.Kekule.Log()
	a.Pauling, a.Hexagons, a.Alternating = r.Pauling, r.hexagons, r.Alternating
}

// appendRing appends the atoms of a hexagon, as floats.
func (pi *piPart) appendRing(b []byte, hexagon clar.Hexagon) []byte {
	for _, v := range hexagon {
		b = table.AppendFloats(b, float64(pi.Vertices[v]))
	}
	return b
}

// appendClarStructure appends nothing if there is none.
func appendClarStructure(b []byte, _ *Subject, r *rings) []byte {
	if !r.Covered {
		return b
	}
	b = r.appendSextets(b)
	for _, edge := range r.Doubles {
		b = r.pi.appendEnds(b, r.pi.Edges[edge])
	}
	return b
}

func (r *rings) appendSextets(b []byte) []byte {
	b = table.AppendCount(b, len(r.Sextets))
	for _, h := range r.Sextets {
		for _, v := range r.hexagons[h] {
			b = table.AppendCount(b, int(r.pi.Vertices[v]))
		}
	}
	return b
}
