package geometry

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"topocount/core/internal/scratch"
	"topocount/core/model/element"
	"topocount/core/model/graph"
	"topocount/core/resource/limit"
)

// A contact is a pair that is near enough for a bond.
type contact struct {
	graph.Edge
	slack float64 // its length over its radii
}

// AppendBonds appends the pairs that are near enough, with the lower atom first.
// If allowed is not nil, it picks the pairs to be judged. An impossible geometry
// is an error.
func (s *Space) AppendBonds(bonds []graph.Edge, allowed func(u, v int32) bool, m *limit.Meter) ([]graph.Edge, error) {
	s.contacts = s.contacts[:0]
	err := s.nearPairs(m, func(u, v int32, square float64) error {
		ideal := radii[s.Elements[u]] + radii[s.Elements[v]]
		if most := longestBond(ideal); square > most*most || min(s.Elements[u], s.Elements[v]) == element.Dummy ||
			allowed != nil && !allowed(u, v) {
			return nil
		}
		length := math.Sqrt(square)
		if length < overlap*ideal {
			return fmt.Errorf("atoms %d and %d are only %.2f apart, so bonds cannot be found; are the coordinates in ångströms?",
				u+1, v+1, length)
		}
		s.contacts = append(s.contacts, contact{graph.Edge{U: u, V: v}, length / ideal})
		return nil
	})
	if err != nil {
		return bonds, err
	}
	if s.isAnyHydrogenShared() {
		s.dropSecondBondsOfHydrogens()
	}
	s.dropCrowding()
	for _, c := range s.contacts {
		bonds = append(bonds, c.Edge)
	}
	return bonds, s.checkCarbons()
}

func (s *Space) isAnyHydrogenShared() bool {
	s.partners = scratch.Zeroed(s.partners, len(s.Elements))
	for _, c := range s.contacts {
		for _, v := range [...]int32{c.U, c.V} {
			if s.partners[v]++; s.partners[v] > 1 && s.Elements[v] == element.Hydrogen {
				return true
			}
		}
	}
	return false
}

// dropSecondBondsOfHydrogens keeps a hydrogen's tightest bond, and its others
// only if it bridges boron or metals.
func (s *Space) dropSecondBondsOfHydrogens() {
	const none = -1
	s.partners = scratch.Filled(s.partners, len(s.Elements), none)
	slices.SortStableFunc(s.contacts, func(a, b contact) int { return cmp.Compare(a.slack, b.slack) })
	isTaken := func(v, by int32) bool {
		return s.Elements[v] == element.Hydrogen && s.partners[v] != none && !(s.bridges(s.partners[v]) && s.bridges(by))
	}
	s.contacts = slices.DeleteFunc(s.contacts, func(c contact) bool {
		if isTaken(c.U, c.V) || isTaken(c.V, c.U) {
			return true
		}
		s.partners[c.U], s.partners[c.V] = c.V, c.U
		return false
	})
}

// bridges reports whether an atom's bonds may share their electrons with others.
func (s *Space) bridges(v int32) bool {
	return s.Elements[v] == element.Boron || element.IsMetal(s.Elements[v])
}

func (s *Space) checkCarbons() error {
	degrees := scratch.Zeroed(s.partners, len(s.Elements))
	for _, c := range s.contacts {
		if !s.bridges(c.U) && !s.bridges(c.V) {
			degrees[c.U]++
			degrees[c.V]++
		}
	}
	for v, degree := range degrees {
		if degree > 4 && s.Elements[v] == element.Carbon {
			return fmt.Errorf("atom %d (C) is within bonding distance of %d others, so its bonds are in doubt", v+1, degree)
		}
	}
	return nil
}
