package descriptor

// This file is the family of bond columns.

import (
	"math"

	"topocount/core/columns/table"
	"topocount/core/compute/count"
	"topocount/core/compute/huckel"
	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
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
	partColumn(Bond, "pauling", resonantPauling, func(out table.Floats, _ *Subject, p *pauling) { out.Copy(p.byBond) }),
	partColumn(Bond, "mean_order", resonanceMeans, func(out table.Floats, s *Subject, m *means) {
		for bond, e := range s.View.Molecule.Edges {
			if s.View.Holds(e.U) {
				out.Set(bond, m.order[bond])
			}
		}
	}),
	partColumn(Bond, "coulson", coulsonOrders, func(out table.Floats, _ *Subject, c *coulson) { out.Copy(c.byBond) }),
}

// coulson holds the density matrices' entries.
type coulson struct {
	byBond []float64 // of the molecule; NaN outside the systems

	each     [][]float64
	systemOf []int // for each atom, or -1
	placed   []int // for each system, how many of its bonds have been met
	orbitals huckel.Orbitals
}

var coulsonOrders = after(resonantSystems, needs{effort: cubic}, func(s *Subject, f *huckel.Finder, c *coulson) (err error) {
	c.each = scratch.Sized(c.each, len(f.Systems))
	for i := range c.each {
		if c.each[i], err = c.orbitals.Coulson(c.each[i], &f.Systems[i], s.Meter); err != nil {
			return err
		}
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
