package descriptor

// This file is the family of atom columns.

import (
	"topocount/core/columns/table"
	"topocount/core/compute/count"
	"topocount/core/compute/huckel"
	"topocount/core/internal/scratch"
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

// reactivity holds the indices of each system's atoms.
type reactivity struct {
	systems  []huckel.System
	each     []huckel.Sites
	orbitals huckel.Orbitals
}

var reactivities = after(resonantSystems, needs{effort: cubic}, func(s *Subject, f *huckel.Finder, r *reactivity) error {
	r.systems, r.each = f.Systems, scratch.Sized(r.each, len(f.Systems))
	for i := range r.each {
		if err := r.orbitals.Sites(&r.each[i], &r.systems[i], s.Meter); err != nil {
			return err
		}
	}
	return nil
})

func indexColumn(name string, index huckel.Index) *Column {
	return partColumn(Atom, name, reactivities, func(out table.Floats, _ *Subject, r *reactivity) {
		for i := range r.each {
			out.Scatter(r.systems[i].Atoms, r.each[i][index])
		}
	})
}
