package huckel

// This file describes the step of one electron from the HOMO to the LUMO. With
// no geometry, a distance is the fewest bonds between two atoms of the system.

import (
	"math"

	"topocount/core/compute/spectrum"
	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
	"topocount/core/resource/limit"
)

// An Excitation is what a system's frontier shells say. docs/features.md has
// the definitions.
type Excitation struct {
	HOMO, LUMO []float64 // their densities, for each atom
	Change     []float64 // in each bond's order

	Gap, RelaxedGap, SingletGap float64
	Overlap, Distance           float64
	SquaredDipole               float64 // of the transition
	HOMOBonding                 float64
	HOMOOnDonors                float64
	LUMOOnAcceptors             float64
	LUMOElectronegativity       float64
	Charge                      float64 // of the system
	HOMOPotential               float64
	LUMOPotential               float64
}

// Set makes e a copy of another, in its own storage.
func (e *Excitation) Set(from *Excitation) {
	homo, lumo, change := append(e.HOMO[:0], from.HOMO...), append(e.LUMO[:0], from.LUMO...), append(e.Change[:0], from.Change...)
	*e = *from
	e.HOMO, e.LUMO, e.Change = homo, lumo, change
}

const (
	// benzeneOrder is the bond order at which k has its tabulated value.
	benzeneOrder = 2.0 / 3
	// repulsion weighs the exchange of the two electrons, which lifts a singlet.
	repulsion = 4
)

// cores holds the π electrons of each type when it is neutral.
var cores = [atomTypes]float64{
	typeB: 0,
	typeC: 1, typeSi: 1, typeN1: 1, typeP1: 1, typeO1: 1, typeS1: 1,
	typeN2: 2, typeP2: 2, typeO2: 2, typeS2: 2, typeF: 2, typeCl: 2,
}

type excitationWork struct {
	charges, homoOrders, homoRow, lumoRow []float64
	adjacency                             graph.Adjacency
	distances, queue                      []int32
}

// Excitation sets e to that of s.
func (o *Orbitals) Excitation(e *Excitation, s *System, m *limit.Meter) error {
	return o.with(s, m, func() error {
		*e = Excitation{
			HOMO:   o.densities(e.HOMO, o.homo, o.evenly),
			LUMO:   o.densities(e.LUMO, o.lumo, o.evenly),
			Change: o.orders(e.Change, s, o.lumo, o.evenly),
			Gap:    o.levels.HOMO() - o.levels.LUMO(),
		}
		if o.homo == o.lumo {
			e.Gap = 0
		}
		o.overBonds(e, s)
		o.overAtoms(e, s)
		e.SingletGap = e.RelaxedGap + repulsion*spectrum.Dot(e.HOMO, e.LUMO)
		return o.overPairs(e, s, m)
	})
}

// overBonds lets each k grow with its bond's order, as a shorter bond's does, and
// moves the gap by that to first order. That widens a polyene's, and hardly a cyanine's.
func (o *Orbitals) overBonds(e *Excitation, s *System) {
	o.coulson = o.orders(o.coulson, s, o.occupied(), o.electrons)
	o.homoOrders = o.orders(o.homoOrders, s, o.homo, o.evenly)
	e.RelaxedGap = e.Gap
	for bond, p := range o.homoOrders {
		e.Change[bond] -= p
		e.HOMOBonding += p
		e.RelaxedGap -= 2 * s.k(bond) * (o.coulson[bond] - benzeneOrder) * e.Change[bond]
	}
}

func (o *Orbitals) overAtoms(e *Excitation, s *System) {
	o.charges, e.Charge = o.densities(o.charges, o.occupied(), o.electrons), -float64(s.Electrons)
	for v, t := range s.types {
		o.charges[v] = cores[t] - o.charges[v]
		e.Charge += cores[t]
		e.Overlap += math.Sqrt(e.HOMO[v] * e.LUMO[v])
		e.LUMOElectronegativity += e.LUMO[v] * s.h(v)
		if cores[t] == 2 {
			e.HOMOOnDonors += e.HOMO[v]
		} else if t == typeN1 || t == typeO1 || t == typeS1 {
			e.LUMOOnAcceptors += e.LUMO[v]
		}
	}
}

// overPairs takes the sums that need distances. Charges q of sum 0 have the
// squared dipole −½ Σ q·q·d², which needs no coordinates.
func (o *Orbitals) overPairs(e *Excitation, s *System, m *limit.Meter) error {
	o.adjacency.Load(s.Graph)
	o.distances, o.queue = scratch.Sized(o.distances, s.N), scratch.Sized(o.queue, s.N)
	for u := range s.N {
		o.adjacency.Distances(o.distances, o.queue, int32(u))
		o.homoRow, o.lumoRow = o.row(o.homoRow, o.homo, u), o.row(o.lumoRow, o.lumo, u)
		var toLUMO, dipole, potential float64
		for v, bonds := range o.distances {
			d := float64(bonds)
			toLUMO += e.LUMO[v] * d
			dipole -= o.homoRow[v] * o.lumoRow[v] * d * d / 2
			potential += o.charges[v] / (1 + d/2)
		}
		e.Distance += e.HOMO[u] * toLUMO
		e.SquaredDipole += dipole
		e.HOMOPotential += e.HOMO[u] * potential
		e.LUMOPotential += e.LUMO[u] * potential
		if err := m.Spend(4*len(s.Edges) + s.N*int(4+o.homo.size()+o.lumo.size())); err != nil {
			return err
		}
	}
	// Distances around a ring fit no points in space, so the sum can be negative.
	e.SquaredDipole = max(e.SquaredDipole, 0)
	return nil
}

// row returns an atom's row of the mean of ccᵀ over a shell, in the storage of p.
func (o *Orbitals) row(p []float64, s shell, atom int) []float64 {
	p = scratch.Zeroed(p, o.vectors.N)
	for i := s.first; i < s.end; i++ {
		vector := o.vectors.Row(i)[:len(p)]
		own := vector[atom] / s.size()
		for v, c := range vector {
			p[v] += own * c
		}
	}
	return p
}
