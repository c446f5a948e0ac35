package descriptor

// This file is the family of bond columns.

import (
	"math"

	"topocount/core/columns/table"
	"topocount/core/compute/count"
	"topocount/core/compute/huckel"
	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
	"topocount/core/resource/memo"
)

var bondColumns = []*Column{
	indexed(detail("bond_ends", asRead, func(b []byte, s *Subject, _ *struct{}) []byte {
		for _, e := range s.View.Molecule.Edges {
			b = table.AppendCount(table.AppendCount(b, int(e.U)), int(e.V))
		}
		return b
	})),
	partColumn(Bond, "matched", shares[count.Matchings], func(out table.Floats, s *Subject, shares *count.Shares) {
		out.Scatter(s.View.Subgraph().Sources, shares.Edges)
	}),
	wholeColumn(Bond, "pauling", resonantPauling, func(p *pauling) []float64 { return p.byBond }),
	partColumn(Bond, "mean_order", resonanceMeans, func(out table.Floats, s *Subject, m *means) {
		for bond, e := range s.View.Molecule.Edges {
			if s.View.Holds(e.U) {
				out.Set(bond, m.order[bond])
			}
		}
	}),
	wholeColumn(Bond, "coulson", coulsonOrders, func(c *coulson) []float64 { return c.byBond }),
}

// coulson holds the density matrices' entries.
type coulson struct {
	byBond []float64 // of the molecule; NaN outside the systems

	each     [][]float64
	systemOf []int // for each atom, or -1
	placed   []int // for each system, how many of its bonds have been met
	orbitals huckel.Orbitals
	known    memo.Table[[]float64]
}

var coulsonOrders = after(resonantSystems, needs{effort: cubic}, func(s *Subject, f *huckel.Finder, c *coulson) error {
	c.each = scratch.Sized(c.each, len(f.Systems))
	for i := range c.each {
		system := &f.Systems[i]
		own, err := huckel.Remembered(&c.known, s.plan.call, system, func(own *[]float64) (err error) {
			*own, err = c.orbitals.Coulson(*own, system, s.Meter)
			return err
		})
		if err != nil {
			return err
		}
		c.each[i] = append(c.each[i][:0], *own...)
	}
	c.place(f.Systems, s.View.Molecule.Graph)
	return nil
})

// place sets c.byBond. A system's bonds have the order and direction of the molecule's.
func (c *coulson) place(systems []huckel.System, molecule graph.Graph) {
	c.byBond = scratch.Filled(c.byBond, len(molecule.Edges), math.NaN())
	c.systemOf, c.placed = scratch.Filled(c.systemOf, molecule.N, -1), scratch.Zeroed(c.placed, len(systems))
	for i := range systems {
		for _, atom := range systems[i].Atoms {
			c.systemOf[atom] = i
		}
	}
	for bond, e := range molecule.Edges {
		i := c.systemOf[e.U]
		if i < 0 || c.placed[i] == len(c.each[i]) {
			continue
		}
		if s, next := &systems[i], systems[i].Edges[c.placed[i]]; s.Atoms[next.U] == e.U && s.Atoms[next.V] == e.V {
			c.byBond[bond] = c.each[i][c.placed[i]]
			c.placed[i]++
		}
	}
}
