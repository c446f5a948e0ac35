package geometry

// This file drops the contacts that come of crowding and not of a bond. Large
// atoms have a long reach, so they meet others across an angle or a bay.

import (
	"slices"

	"topocount/core/model/element"
	"topocount/core/model/graph"
)

// loose is the slack beyond which a contact between nonmetals needs support.
const loose = 1.1

func (s *Space) isSuspect(c contact) bool {
	u, v := s.Elements[c.U], s.Elements[c.V]
	return max(u, v) >= element.Fluorine && !s.bridges(c.U) && !s.bridges(c.V) &&
		(c.slack > loose || element.Electrons(u) == 7 && element.Electrons(v) == 7)
}

// dropCrowding drops a suspect contact if firm ones join its atoms to a third,
// or if they are halogens and each is on a carbon.
func (s *Space) dropCrowding() {
	if !slices.ContainsFunc(s.contacts, s.isSuspect) {
		return
	}
	firm := graph.Graph{N: len(s.Elements)}
	for _, c := range s.contacts {
		if !s.isSuspect(c) && !s.bridges(c.U) && !s.bridges(c.V) {
			firm.Edges = append(firm.Edges, c.Edge)
		}
	}
	s.adj.Load(firm)
	isHalide := func(v int32) bool {
		return element.Electrons(s.Elements[v]) == 7 &&
			slices.ContainsFunc(s.adj.Of(v), func(u int32) bool { return s.Elements[u] == element.Carbon })
	}
	s.contacts = slices.DeleteFunc(s.contacts, func(c contact) bool {
		return s.isSuspect(c) && (isHalide(c.U) && isHalide(c.V) ||
			slices.ContainsFunc(s.adj.Of(c.U), func(apex int32) bool { return s.adj.Joins(c.V, apex) }))
	})
}
