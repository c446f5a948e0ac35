package descriptor

// This file is the family of Clar's theory, on the π graph.

import (
	"topocount/core/columns/table"
	"topocount/core/compute/clar"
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
			for _, v := range hexagon {
				b = table.AppendFloats(b, float64(r.pi.Vertices[v]))
			}
			b = table.AppendFloats(b, r.Alternating[h], r.Sextet[h])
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
