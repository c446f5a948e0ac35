package smiles

import (
	"topocount/core/graph"
	"topocount/core/internal/scratch"
	"topocount/core/molecule"
)

// maxFusedRings bounds the unsaturated ring systems that the reader accepts.
// RDKit kekulizes by backtracking, and gives up after 100 steps back, so it may
// fail on a large system even though a Kekulé structure exists. On random
// systems, the smallest such failure seen had 17 rings.
const maxFusedRings = 11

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
func (r *Reader) mostFusedRings() (most int32) {
	saturated := func(v int32) bool {
		a := &r.atoms[v]
		return r.m.Atoms[v].Element == molecule.Carbon && r.m.Atoms[v].Charge == 0 && a.flags&aromatic == 0 &&
			r.multipleBonds(v) == 0
	}
	// Each atom links towards one that stands for its system, and counts its rings.
	links, rings := scratch.Sized(r.systems, len(r.atoms)), scratch.Zeroed(r.cycles, len(r.atoms))
	r.systems, r.cycles = links, rings
	for v := range int32(len(links)) {
		a := &r.atoms[v]
		if links[v] = v; a.flags&ringToParent != 0 && !saturated(v) && !saturated(a.parent) {
			links[v] = links[a.parent]
		}
	}
	system := func(v int32) int32 {
		for links[v] != v {
			links[v] = links[links[v]]
			v = links[v]
		}
		return v
	}
	for _, e := range r.m.Edges {
		if r.atoms[e.V].parent == e.U || saturated(e.U) || saturated(e.V) {
			continue
		}
		u, v := system(e.U), system(e.V)
		if u == v {
			rings[u]++
		} else {
			links[v], rings[u] = u, rings[u]+rings[v]
		}
		most = max(most, rings[u])
	}
	return most
}
