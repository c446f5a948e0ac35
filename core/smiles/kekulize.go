package smiles

// This file gives a double bond to each aromatic atom that needs one. Which
// structure it finds does not matter, since all have the same π graph.

import (
	"topocount/core/internal/scratch"
	"topocount/core/molecule"
)

// A mate is an aromatic atom's place in the matching.
type mate struct {
	bonds     [3]int32 // its aromatic ring bonds
	count     int32
	double    int32 // the bond that it is matched by, plus one
	visitedBy int32 // the search that saw it last, plus one
}

// maxAugment bounds the depth of the search for an augmenting path.
const maxAugment = 64

func (r *Reader) kekulize() bool {
	m := r.m
	r.mates = scratch.Zeroed(r.mates, m.N)
	for i, e := range m.Edges {
		if m.Orders[i] != aromaticOne {
			continue
		}
		if m.Orders[i] = molecule.Single; !r.onRing(e) {
			continue
		}
		u, v := &r.mates[e.U], &r.mates[e.V]
		if u.count == 3 || v.count == 3 {
			return false
		}
		u.bonds[u.count], v.bonds[v.count] = int32(i), int32(i)
		u.count++
		v.count++
		if u.double|v.double == 0 && r.atoms[e.U].flags&r.atoms[e.V].flags&needsDouble != 0 {
			u.double, v.double = int32(i)+1, int32(i)+1
		}
	}

	for v := range int32(m.N) {
		flags := r.atoms[v].flags
		if flags&aromatic != 0 && r.mates[v].count < 2 ||
			flags&needsDouble != 0 && r.mates[v].double == 0 && !r.augment(v, v+1, maxAugment) {
			return false
		}
	}
	for v := range r.mates {
		if double := r.mates[v].double; double != 0 {
			m.Orders[double-1] = molecule.Double
		}
	}
	return true
}

// augment matches v along an alternating path. It does not shrink odd cycles,
// so it may miss a path; the string is then declined, which is safe.
func (r *Reader) augment(v, search int32, depth int) bool {
	across := func(bond, from int32) int32 { return r.m.Edges[bond].U ^ r.m.Edges[bond].V ^ from }
	own := &r.mates[v]
	own.visitedBy = search
	for _, bond := range own.bonds[:own.count] {
		u := across(bond, v)
		other := &r.mates[u]
		if r.atoms[u].flags&needsDouble == 0 || other.visitedBy == search {
			continue
		}
		other.visitedBy = search
		if other.double == 0 || depth > 0 && r.augment(across(other.double-1, u), search, depth-1) {
			own.double, other.double = bond+1, bond+1
			return true
		}
	}
	return false
}
