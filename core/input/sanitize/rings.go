package sanitize

// This file finds which atoms and bonds lie on a ring, in linear time.

import (
	"slices"

	"topocount/core/internal/scratch"
)

func (d *Draft) hasFragileRing() bool {
	return d.seen&fragile != 0 &&
		(d.unsettled || slices.ContainsFunc(d.Notes, func(n Note) bool { return n.Flags&(fragile|inRing) == fragile|inRing }))
}

func (d *Draft) markRingBond(bond int) {
	d.onRing[bond] = true
	d.Notes[d.Edges[bond].U].Flags |= inRing
	d.Notes[d.Edges[bond].V].Flags |= inRing
}

// A visit is an atom's place in a depth-first search.
type visit struct {
	order, low int32 // when it was reached, from 1, and the earliest that its subtree is bonded to
	via        int32 // the bond that it was reached by
	half       int32 // the next to follow
}

// markRings sets inRing and onRing. A bond of the search tree lies on a ring if
// another bond leaves the subtree below it.
func (d *Draft) markRings() {
	d.link()
	d.visits, d.onRing = scratch.Zeroed(d.visits, d.N), scratch.Zeroed(d.onRing, len(d.Edges))
	visits, clock := d.visits, int32(0)
	for root := range int32(len(visits)) {
		if visits[root].order != 0 {
			continue
		}
		clock++
		visits[root] = visit{clock, clock, none, d.first[root]}
		for v := root; v != root || visits[v].half != none; {
			at := &visits[v]
			if at.half == none {
				if at.low < at.order {
					d.markRingBond(int(at.via))
				}
				v = d.across(at.via, v)
				visits[v].low = min(visits[v].low, at.low)
				continue
			}
			bond := at.half >> 1
			at.half = d.next[at.half]
			switch u := d.across(bond, v); {
			case bond == at.via || closesNoRing(d.Orders[bond]):
			case visits[u].order == 0:
				clock++
				v, visits[u] = u, visit{clock, clock, bond, d.first[u]}
			default:
				d.onRing[bond], at.low = true, min(at.low, visits[u].order)
			}
		}
	}
}

// A span describes the atoms written after an atom and hanging from it. They
// are numbered consecutively, up to last. Their ring bonds reach from low to high.
type span struct{ last, low, high int32 }

// markRingsOfWalk is markRings where the numbering is the search.
func (d *Draft) markRingsOfWalk() {
	d.spans, d.onRing = scratch.Sized(d.spans, d.N), scratch.Zeroed(d.onRing, len(d.Edges))
	spans, edges := d.spans, d.Edges
	for v := range int32(len(spans)) {
		spans[v] = span{v, v, v}
	}
	// Backwards, an atom's span is complete by the time of the bond to its parent.
	for i := len(edges) - 1; i >= 0; i-- {
		e := edges[i]
		above, s := &spans[e.U], &spans[e.V]
		if i > 0 && edges[i-1].V == e.V {
			d.onRing[i], s.low, above.high = true, min(s.low, e.U), max(above.high, e.V)
			continue
		}
		if s.low < e.V || s.high > s.last {
			d.markRingBond(i)
		}
		above.last, above.low, above.high = max(above.last, s.last), min(above.low, s.low), max(above.high, s.high)
	}
}
