package descriptor

// This file is the family of atom columns.

import (
	"math"

	"topocount/core/columns/table"
	"topocount/core/compute/count"
	"topocount/core/compute/huckel"
	"topocount/core/internal/scratch"
	"topocount/core/resource/memo"
)

var atomColumns = []*Column{
	indexed(detail("atom_total", asRead, func(b []byte, s *Subject, _ *struct{}) []byte {
		return table.AppendCount(b, s.View.Molecule.N)
	})),
	partColumn(Atom, "unmatched", shares[count.Matchings], writeVertexShares),
	partColumn(Atom, "independent", shares[count.IndependentSets], writeVertexShares),
	meanColumn("mean_charge", func(m *means) []float64 { return m.charge }),
	meanColumn("mean_spin", func(m *means) []float64 { return m.spin }),
	indexColumn("pi_density", huckel.Density),
	indexColumn("homo_density", huckel.HOMODensity),
	indexColumn("lumo_density", huckel.LUMODensity),
	indexColumn("free_valence", huckel.FreeValence),
	indexColumn("localization_electrophilic", huckel.ElectrophilicLocalization),
	indexColumn("localization_radical", huckel.RadicalLocalization),
	indexColumn("localization_nucleophilic", huckel.NucleophilicLocalization),
	indexColumn("self_polarizability", huckel.SelfPolarizability),
	indexColumn("superdelocalizability_electrophilic", huckel.ElectrophilicDelocalizability),
	indexColumn("superdelocalizability_nucleophilic", huckel.NucleophilicDelocalizability),
}

func writeVertexShares(out table.Floats, s *Subject, shares *count.Shares) {
	out.Scatter(s.View.Subgraph().Vertices, shares.Vertices)
}

// meanColumn leaves out only the other fragments, since a hydrogen has a mean too.
func meanColumn(name string, read func(*means) []float64) *Column {
	return partColumn(Atom, name, resonanceMeans, func(out table.Floats, s *Subject, m *means) {
		for atom, mean := range read(m) {
			if s.View.Holds(int32(atom)) {
				out.Set(atom, mean)
			}
		}
	})
}

// reactivity holds the indices by the molecule's numbers, and NaN outside the systems.
type reactivity struct {
	byAtom   huckel.Sites
	orbitals huckel.Orbitals
	known    memo.Table[huckel.Sites]
}

var reactivities = after(resonantSystems, needs{effort: cubic}, func(s *Subject, f *huckel.Finder, r *reactivity) error {
	for index := range r.byAtom {
		r.byAtom[index] = scratch.Filled(r.byAtom[index], s.View.Molecule.N, math.NaN())
	}
	for i := range f.Systems {
		system := &f.Systems[i]
		own, err := huckel.Remembered(&r.known, s.plan.call, system, func(own *huckel.Sites) error {
			return r.orbitals.Sites(own, system, s.Meter)
		})
		if err != nil {
			return err
		}
		for index, values := range own {
			for v, atom := range system.Atoms {
				r.byAtom[index][atom] = values[v]
			}
		}
	}
	return nil
})

func indexColumn(name string, index huckel.Index) *Column {
	return wholeColumn(Atom, name, reactivities, func(r *reactivity) []float64 { return r.byAtom[index] })
}
