package smiles

import (
	"slices"

	"topocount/core/graph"
	"topocount/core/internal/scratch"
	"topocount/core/molecule"
)

// maxFusedRings bounds the unsaturated ring systems that the reader accepts.
// RDKit kekulizes by backtracking, and gives up after 100 steps back, so it may
// fail on a large system even though a Kekulé structure exists. On random
// systems, the smallest such failure seen had 17 rings.
const maxFusedRings = 9

// checkRings does what needs to know the rings. Most Kekulé spellings do not.
func (r *Reader) checkRings() bool {
	if r.seen&(aromatic|unusual) == 0 && r.closures <= maxFusedRings {
		return true
	}
	r.markRings()
	for i := range r.atoms {
		if r.atoms[i].flags&(unusual|inRing) == unusual|inRing {
			return false
		}
	}
	return (r.closures <= maxFusedRings || r.mostFusedRings() <= maxFusedRings) &&
		(r.seen&aromatic == 0 || r.kekulize())
}

// A span describes the atoms written after an atom and hanging from it. They
// are numbered consecutively, up to last. Their ring bonds reach from low to high.
type span struct{ last, low, high int32 }

// markRings sets inRing and ringToParent. The bond to a parent lies on a ring
// if a ring bond leaves the span below it.
func (r *Reader) markRings() {
	spans := scratch.Sized(r.spans, len(r.atoms))
	r.spans = spans
	for v := range int32(len(spans)) {
		spans[v] = span{v, v, v}
	}
	for _, e := range r.m.Edges {
		if r.atoms[e.V].parent != e.U {
			spans[e.V].low, spans[e.U].high = min(spans[e.V].low, e.U), max(spans[e.U].high, e.V)
		}
	}
	for v := int32(len(spans)) - 1; v > 0; v-- {
		s, parent := spans[v], r.atoms[v].parent
		if parent == none {
			continue
		}
		if s.low < v || s.high > s.last {
			r.atoms[v].flags |= inRing | ringToParent
			r.atoms[parent].flags |= inRing
		}
		p := &spans[parent]
		p.last, p.low, p.high = max(p.last, s.last), min(p.low, s.low), max(p.high, s.high)
	}
}

func (r *Reader) onRing(e graph.Edge) bool {
	return r.atoms[e.V].parent != e.U || r.atoms[e.V].flags&ringToParent != 0
}

// mostFusedRings returns the most rings in one system of atoms that RDKit could
// find aromatic: all but the saturated carbons.
func (r *Reader) mostFusedRings() int32 {
	saturated := func(v int32) bool {
		a := r.atoms[v]
		return r.m.Atoms[v].Element == molecule.Carbon && a.charge == 0 && a.flags&aromatic == 0 &&
			r.multipleBonds(v) == 0
	}
	g := &r.ringPart
	g.N, g.Edges = len(r.atoms), g.Edges[:0]
	for _, e := range r.m.Edges {
		if r.onRing(e) && !saturated(e.U) && !saturated(e.V) {
			g.Edges = append(g.Edges, e)
		}
	}
	// A connected system has one ring more than its bonds exceed its atoms.
	r.labels, r.cycles = g.Components(r.labels), scratch.Filled(r.cycles, g.N, 1)
	for _, system := range r.labels {
		r.cycles[system]--
	}
	for _, e := range g.Edges {
		r.cycles[r.labels[e.U]]++
	}
	return slices.Max(r.cycles)
}
