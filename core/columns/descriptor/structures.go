package descriptor

// This file lists Kekulé structures, a page at a time. A record with orders
// spells one structure, and its page holds those that follow. Any other
// record's page starts at the first.

import (
	"topocount/core/columns/table"
	"topocount/core/compute/matching"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
)

var structureColumns = []*Column{
	detail("pi_graph", piGraph, func(b []byte, _ *Subject, pi *piPart) []byte {
		b = table.AppendIndices(b, pi.Vertices)
		for i, e := range pi.Edges {
			b = pi.appendEnds(table.AppendCount(b, int(pi.Sources[i])), e)
		}
		return b
	}),
	detail("kekule_structures", structures, func(b []byte, _ *Subject, p *page) []byte {
		return append(table.AppendCount(b, p.structures), p.orders...)
	}),
}

// A page ends with the structure that takes it to either of these.
const (
	pageStructures = 256
	pageOrders     = 1 << 14
)

type page struct {
	structures int
	orders     []byte // for each structure, for each edge of the π graph

	walker  matching.Walker
	doubles []graph.Edge
}

var structures = after(piGraph, needs{effort: overPiGraph}, func(s *Subject, pi *piPart, p *page) error {
	p.structures, p.orders = 0, p.orders[:0]
	p.walker.Load(pi.Graph)
	step := p.walker.First
	if m := s.View.Molecule; m.Bonding == molecule.Kekulized {
		p.doubles, step = p.doubles[:0], p.walker.Next
		for i, bond := range pi.Sources {
			if m.Orders[bond] == molecule.Double {
				p.doubles = append(p.doubles, pi.Edges[i])
			}
		}
		if err := p.walker.Resume(p.doubles); err != nil {
			return err
		}
	}
	for ; p.structures < pageStructures && len(p.orders) < pageOrders; step = p.walker.Next {
		if found, err := step(s.Meter); !found || err != nil {
			return err
		}
		p.structures++
		for _, e := range pi.Edges {
			order := molecule.Single
			if p.walker.Mates[e.U] == e.V {
				order = molecule.Double
			}
			p.orders = append(p.orders, byte(order))
		}
	}
	return nil
})
