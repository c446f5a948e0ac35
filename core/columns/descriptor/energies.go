package descriptor

// This file is the family of energies, in units of β.

import (
	"math"

	"topocount/core/compute/count"
	"topocount/core/compute/huckel"
	"topocount/core/compute/resonance"
	"topocount/core/compute/roots"
	"topocount/core/internal/scratch"
	"topocount/core/model/molecule"
	"topocount/core/resource/limit"
	"topocount/core/resource/memo"
)

var energyColumns = []*Column{
	floatColumn("matching_energy", matchingEnergy, func(e *rootSum) float64 { return e.value }),
	floatColumn("resonance_energy", resonanceEnergy, func(r *resonanceEnergies) float64 { return r.sum }),
	floatColumn("huckel_homo", levels, func(l *spectra) float64 { return l.homo }),
	floatColumn("huckel_lumo", levels, func(l *spectra) float64 { return l.lumo }),
	floatColumn("huckel_gap", levels, func(l *spectra) float64 { return l.gap }),
}

// Up to these sizes, package roots is right to 1e-9.
const mostEnergyVertices, mostEnergyEdges = 10_000, 20_000

type rootSum struct {
	value  float64
	summer roots.Summer
}

var matchingEnergy = declare(bySize[count.Matchings].needs, func(s *Subject, e *rootSum) error {
	if s.View.N > mostEnergyVertices || len(s.View.Edges) > mostEnergyEdges {
		return limit.Errorf(limit.Size, "%d atoms and %d bonds are over the limit of %d and %d",
			s.View.N, len(s.View.Edges), mostEnergyVertices, mostEnergyEdges)
	}
	counts, err := bySize[count.Matchings].of(s)
	if err == nil {
		e.value = e.summer.MatchingEnergy(counts.List)
	}
	return err
})

var (
	systems = ifAsked(drawnSystems, rankedSystems)
	// resonantSystems are for the columns that never depend on the drawing.
	resonantSystems = resonant(drawnSystems, rankedSystems)
)

var rankedSystems = after(ranking, needs{}, func(s *Subject, r *resonance.Solver, f *huckel.Finder) error {
	if s.View.Molecule.Bonding != molecule.Kekulized {
		return f.Find(&s.View)
	}
	return f.FindResonant(&s.View, r, s.Meter)
})

var drawnSystems = declare(needs{Input: Input{NeedsOrders: true, NeedsCharges: true}}, func(s *Subject, f *huckel.Finder) error {
	return f.Find(&s.View)
})

// spectra holds the levels of each system.
type spectra struct {
	systems         []huckel.System
	each            []huckel.Levels
	homo, lumo, gap float64 // over all systems; NaN with none
	solver          huckel.Solver
	known           memo.Table[huckel.Levels]
}

var levels = after(systems, needs{effort: cubic}, func(s *Subject, f *huckel.Finder, l *spectra) error {
	l.systems, l.each = f.Systems, scratch.Sized(l.each, len(f.Systems))
	l.homo, l.lumo, l.gap = math.Inf(1), math.Inf(-1), math.Inf(1)
	if len(l.each) == 0 {
		l.homo, l.lumo, l.gap = math.NaN(), math.NaN(), math.NaN()
	}
	for i := range l.each {
		system := &l.systems[i]
		own, err := huckel.Remembered(&l.known, s.plan.call, system, func(own *huckel.Levels) error {
			return l.solver.Solve(own, system, s.Meter)
		})
		if err != nil {
			return err
		}
		l.each[i] = huckel.Levels{X: append(l.each[i].X[:0], own.X...), Electrons: own.Electrons}
		l.homo, l.lumo, l.gap = min(l.homo, own.HOMO()), max(l.lumo, own.LUMO()), min(l.gap, own.HOMO()-own.LUMO())
	}
	return nil
})

// resonanceEnergies holds the topological resonance energy of each system.
type resonanceEnergies struct {
	each      []float64
	sum       float64
	reference huckel.Reference
	known     memo.Table[float64]
}

var resonanceEnergy = after(levels, needs{effort: search}, func(s *Subject, l *spectra, r *resonanceEnergies) error {
	r.each, r.sum = scratch.Zeroed(r.each, len(l.systems)), 0
	for i := range l.systems {
		if !l.systems[i].HasRing() {
			continue
		}
		energy, err := huckel.Remembered(&r.known, s.plan.call, &l.systems[i], func(energy *float64) (err error) {
			*energy, err = r.reference.Energy(&l.systems[i], s.Meter)
			return err
		})
		if err != nil {
			return err
		}
		r.each[i] = l.each[i].Energy() - *energy
		r.sum += r.each[i]
	}
	return nil
})
