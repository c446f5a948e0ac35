package sanitize

// This file gives a double bond to each aromatic atom that needs one. Which
// structure it finds does not matter, since all have the same π graph.

import (
	"topocount/core/internal/scratch"
	"topocount/core/model/molecule"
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

func (d *Draft) kekulize() bool {
	d.mates = scratch.Zeroed(d.mates, d.N)
	mates, notes, orders := d.mates, d.Notes, d.Orders[:len(d.Edges)]
	for i, e := range d.Edges {
		written := orders[i]
		if written < AromaticBond {
			continue
		}
		if orders[i] = molecule.Single; !d.onRing[i] && written == AromaticIfRing {
			continue
		}
		u, v, both := &mates[e.U], &mates[e.V], notes[e.U].Flags&notes[e.V].Flags
		if !d.onRing[i] || both&Aromatic == 0 || u.count == 3 || v.count == 3 {
			return false
		}
		u.bonds[u.count], v.bonds[v.count] = int32(i), int32(i)
		u.count++
		v.count++
		if u.double|v.double == 0 && both&needsDouble != 0 {
			u.double, v.double = int32(i)+1, int32(i)+1
		}
	}

	for v := range int32(len(mates)) {
		flags := notes[v].Flags
		if flags&Aromatic != 0 && mates[v].count < 2 ||
			flags&needsDouble != 0 && mates[v].double == 0 && !d.augment(v, v+1, maxAugment) {
			return false
		}
	}
	for v := range mates {
		if double := mates[v].double; double != 0 {
			orders[double-1] = molecule.Double
		}
	}
	return true
}

// augment matches v along an alternating path. It does not shrink odd cycles,
// so it may miss a path; the molecule is then declined, which is safe.
func (d *Draft) augment(v, search int32, depth int) bool {
	own := &d.mates[v]
	own.visitedBy = search
	for _, bond := range own.bonds[:own.count] {
		u := d.across(bond, v)
		other := &d.mates[u]
		if d.Notes[u].Flags&needsDouble == 0 || other.visitedBy == search {
			continue
		}
		other.visitedBy = search
		if other.double == 0 || depth > 0 && d.augment(d.across(other.double-1, u), search, depth-1) {
			own.double, other.double = bond+1, bond+1
			return true
		}
	}
	return false
}
