package huckel

// This file finds the indices of reactivity of each atom, all from one
// decomposition.

import (
	"math"

	"topocount/core/compute/spectrum"
	"topocount/core/internal/scratch"
	"topocount/core/resource/limit"
)

// An Index is a number that each atom of a system has.
type Index int

// The indices. docs/descriptors.md has the definitions.
const (
	Density Index = iota
	HOMODensity
	LUMODensity
	FreeValence
	ElectrophilicLocalization // the atom leaves with two electrons
	RadicalLocalization       // with one
	NucleophilicLocalization  // with none
	SelfPolarizability
	ElectrophilicDelocalizability
	NucleophilicDelocalizability
	Indices
)

// Sites holds each index for each atom of a system.
type Sites [Indices][]float64

type siteWork struct{ response, rest, level []float64 }

// Sites sets out to the indices of s.
func (o *Orbitals) Sites(out *Sites, s *System, m *limit.Meter) error {
	return o.with(s, m, func() error {
		out[Density] = o.densities(out[Density], o.occupied(), o.electrons)
		out[HOMODensity] = o.densities(out[HOMODensity], o.homo, o.evenly)
		out[LUMODensity] = o.densities(out[LUMODensity], o.lumo, o.evenly)
		out[FreeValence] = o.freeValences(out[FreeValence], s)
		o.delocalize(out)
		if err := o.polarize(out, m); err != nil {
			return err
		}
		return o.localize(out, s, m)
	})
}

func (o *Orbitals) freeValences(free []float64, s *System) []float64 {
	o.coulson, free = o.orders(o.coulson, s, o.occupied(), o.electrons), scratch.Filled(free, s.N, math.Sqrt(3))
	for bond, e := range s.Edges {
		free[e.U] -= o.coulson[bond]
		free[e.V] -= o.coulson[bond]
	}
	return free
}

// delocalize finds Fukui's superdelocalizabilities. He measures the levels from
// 0, which a heteroatom can bring any level near to. These go from the middle of
// the gap, which is 0 in his hydrocarbons. A shell that lies there is left out.
func (o *Orbitals) delocalize(out *Sites) {
	x, middle := o.levels.X, (o.levels.HOMO()+o.levels.LUMO())/2
	donors, acceptors := shell{0, o.lumo.first}, shell{o.homo.end, len(x)}
	out[ElectrophilicDelocalizability] = o.densities(out[ElectrophilicDelocalizability], donors,
		func(i int) float64 { return o.occupation[i] / (x[i] - middle) })
	out[NucleophilicDelocalizability] = o.densities(out[NucleophilicDelocalizability], acceptors,
		func(i int) float64 { return 2 / (middle - x[i]) })
}

// polarize finds how fast each atom's density rises with its own h, by
// perturbation theory: a sum over the pairs of levels that differ in electrons.
func (o *Orbitals) polarize(out *Sites, m *limit.Meter) error {
	x, n := o.levels.X, o.vectors.N
	sums := scratch.Zeroed(out[SelfPolarizability], n)
	out[SelfPolarizability] = sums
	for i := range o.homo.end {
		o.response = o.densities(o.response, shell{max(o.shells[i].end, o.homo.first), n},
			func(j int) float64 { return 2 * (o.occupation[i] - o.occupation[j]) / (x[i] - x[j]) })
		for v, c := range o.vectors.Row(i) {
			sums[v] += c * c * o.response[v]
		}
		if err := m.Spend(n * n / 2); err != nil {
			return err
		}
	}
	return nil
}

// localize finds the localization energies, from the levels that are left without
// each atom. It spoils the vectors.
//
// Those levels sum to the trace that is left, so only the empty ones are needed,
// which lone pairs make the fewer.
func (o *Orbitals) localize(out *Sites, s *System, m *limit.Meter) error {
	squares, whole, trace := o.vectors, o.levels.Energy(), 0.0
	for i, c := range squares.Cells {
		squares.Cells[i] = c * c
	}
	for v := range s.N {
		trace += s.h(v)
	}
	// The rest starts full, and gives up its electrons one at a time.
	o.rest, o.level = o.rest[:0], scratch.Sized(o.level, s.N)
	for v := range s.N {
		o.rest = append(o.rest, 2*(trace-s.h(v)))
	}
	// A lone electron makes no pair.
	out[ElectrophilicLocalization] = scratch.Filled(out[ElectrophilicLocalization], s.N, math.NaN())
	for held := 2*s.N - 2; ; held-- {
		own := s.Electrons - held
		if own >= 0 {
			lost := &out[NucleophilicLocalization-Index(own)]
			*lost = (*lost)[:0]
			for v, rest := range o.rest {
				*lost = append(*lost, whole-rest-float64(own)*s.h(v))
			}
		}
		if own == 2 || held == 0 {
			return nil
		}
		if held%2 == 0 {
			spectrum.OfMinors(o.level, o.levels.X, squares, held/2-1)
		}
		for v, x := range o.level {
			o.rest[v] -= x
		}
		if err := m.Spend(2 * s.N * (s.N + 20)); err != nil {
			return err
		}
	}
}
