package graph

import "topocount/core/internal/scratch"

// A Splitter takes graphs apart. The zero value is ready for use. It keeps its
// storage, so each result is valid until the next call.
type Splitter struct {
	PartOf   []int32 // for each vertex, the index of its component
	VertexOf []int32 // for each vertex, its number there

	parts []Graph
}

// Split returns the connected components of g, in order of their lowest
// vertices. Each is renumbered from 0 in the same order.
func (s *Splitter) Split(g Graph) []Graph {
	s.parts, s.PartOf, s.VertexOf = s.parts[:0], g.Components(s.PartOf), scratch.Sized(s.VertexOf, g.N)
	// A label names an earlier vertex, which has its part's number by then.
	for v, lowest := range s.PartOf {
		if s.PartOf[v] = s.PartOf[lowest]; v == int(lowest) {
			s.PartOf[v], s.parts = int32(len(s.parts)), scratch.Extended(s.parts)
			fresh := &s.parts[s.PartOf[v]]
			*fresh = Graph{Edges: fresh.Edges[:0]}
		}
		part := &s.parts[s.PartOf[v]]
		s.VertexOf[v] = int32(part.N)
		part.N++
	}
	for _, e := range g.Edges {
		part := &s.parts[s.PartOf[e.U]]
		part.Edges = append(part.Edges, Edge{s.VertexOf[e.U], s.VertexOf[e.V]})
	}
	return s.parts
}
