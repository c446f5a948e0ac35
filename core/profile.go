package core

// This file is the group "share_profile": the mean shares by atom type.

import (
	"topocount/core/count"
	"topocount/core/molecule"
)

// An atom's type is twice its element's index here, plus one if it is aromatic.
var profileElements = [...]string{"C", "N", "O", "S", "other"}

const atomTypes = 2 * len(profileElements)

func atomType(a molecule.Atom) int {
	element := 4
	switch a.Element {
	case molecule.Carbon:
		element = 0
	case molecule.Nitrogen:
		element = 1
	case molecule.Oxygen:
		element = 2
	case molecule.Sulfur:
		element = 3
	}
	if a.Aromatic {
		return 2*element + 1
	}
	return 2 * element
}

func profileColumns() (columns []*Column) {
	for _, share := range []struct {
		name string
		rule count.Rule
	}{{"unmatched", count.Matchings}, {"independent", count.IndependentSets}} {
		for t := range atomTypes {
			name := share.name + "_" + profileElements[t/2] + [2]string{"_aliphatic", "_aromatic"}[t%2]
			columns = append(columns, &Column{
				Name: name, Kind: Float, Group: "share_profile", NeedsTypes: true, NeedsRecord: true,
				needs: sharesOf(share.rule).set(),
				value: func(w *worker) cell { return floatCell(w.meanShare(share.rule, t)) },
			})
		}
	}
	return columns
}

// meanShare is 0 where the type is absent.
func (w *worker) meanShare(r count.Rule, wanted int) float64 {
	sum, n := 0.0, 0
	for v, atom := range w.view.Subgraph().Vertices {
		if atomType(w.view.Molecule.Atom(atom)) == wanted {
			sum += w.shares[r].Vertices[v]
			n++
		}
	}
	return sum / float64(max(n, 1))
}
