package descriptor

// This file is the group "share_profile": the mean shares by atom type.

import (
	"topocount/core/compute/count"
	"topocount/core/model/element"
	"topocount/core/model/molecule"
)

// An atom's type is twice its element's index here, plus one if it is aromatic.
var profileElements = [...]string{"C", "N", "O", "S", "other"}

const atomTypes = 2 * len(profileElements)

func atomType(a molecule.Atom) int {
	index := 4
	switch a.Element {
	case element.Carbon:
		index = 0
	case element.Nitrogen:
		index = 1
	case element.Oxygen:
		index = 2
	case element.Sulfur:
		index = 3
	}
	if a.Aromatic {
		return 2*index + 1
	}
	return 2 * index
}

// typeMeans holds a mean share for each atom type, or 0 where it is absent.
type typeMeans [atomTypes]float64

func shareProfileColumns() (columns []*Column) {
	for _, share := range []struct {
		name string
		rule count.Rule
	}{{"unmatched", count.Matchings}, {"independent", count.IndependentSets}} {
		means := after(shares[share.rule], needs{Input: Input{NeedsTypes: true}}, meanByType)
		for t := range atomTypes {
			name := share.name + "_" + profileElements[t/2] + [2]string{"_aliphatic", "_aromatic"}[t%2]
			columns = append(columns, floatColumn(name, means, func(m *typeMeans) float64 { return m[t] }))
		}
	}
	return group("share_profile", columns...)
}

func meanByType(s *Subject, shares *count.Shares, means *typeMeans) error {
	var atoms [atomTypes]int
	*means = typeMeans{}
	for v, atom := range s.View.Subgraph().Vertices {
		t := atomType(s.View.Molecule.Atom(atom))
		means[t] += shares.Vertices[v]
		atoms[t]++
	}
	for t := range means {
		means[t] /= float64(max(atoms[t], 1))
	}
	return nil
}
