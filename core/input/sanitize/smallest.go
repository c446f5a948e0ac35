package sanitize

// This file finds the rings that aromaticity is judged on: those of the
// molecule's smallest set of smallest rings that have only donors.
//
// That set need not be unique, but a cycle that is the only shortest one through
// some bond is in every such set. If a system of donors has as many of these as
// it has independent rings, no other cycle of it can be in any. Where there are
// fewer, as in coronene, those that are found may still make every atom aromatic.

// maxSearched bounds the atoms of a system and of one search, so that the time
// stays linear in the size of the molecule.
const maxSearched = 256

// A member is what is known of an atom in a system.
type member struct {
	electrons int8   // or noDonor
	gathered  extent // of the latest system that it was in
	tied      bool   // several shortest paths reach it
	rings     ringSet
	depth     uint16
	search    int32 // the last that reached it, which set tied, depth and via
	via       int32
}

// An extent says which atoms a system takes in.
type extent uint8

const (
	notGathered extent = iota
	donorsOnly
	allRingAtoms
)

// A system is a set of atoms that ring bonds connect.
type system struct {
	atoms, bonds []int32
	rings        int // found so far
	extent       extent
	candidates   ringSet // those that have only donors
	macrocycles  ringSet
	large        ringSet            // too large to count as fused
	fused        [mostRings]ringSet // for each candidate, those with which it shares just one bond

	members  []member  // for each atom of the molecule
	ringsOf  []ringSet // for each of its bonds
	searches int32
	queue    []int32
	cycle    []int32 // the bonds of the last that was found
}

// gather makes the system that of the donor v.
func (d *Draft) gather(v int32, extent extent) {
	s := &d.system
	s.atoms, s.bonds, s.extent = append(s.atoms[:0], v), s.bonds[:0], extent
	s.rings, s.candidates, s.macrocycles, s.large = 0, 0, 0, 0
	s.members[v].gathered, s.members[v].rings = extent, 0
	for i := 0; i < len(s.atoms); i++ {
		v := s.atoms[i]
		for bond, u := range d.bondsOf(v) {
			m := &s.members[u]
			if !d.onRing[bond] || m.electrons == noDonor && extent == donorsOnly {
				continue
			}
			if v < u {
				s.bonds, s.ringsOf[bond] = append(s.bonds, bond), 0
			}
			if m.gathered != extent {
				m.gathered, m.rings, s.atoms = extent, 0, append(s.atoms, u)
			}
		}
	}
}

// findSmallestRings numbers the system's rings, and reports whether it has all.
func (d *Draft) findSmallestRings() bool {
	s := &d.system
	independent := len(s.bonds) - len(s.atoms) + 1
	if independent > mostRings || independent > 0 && len(s.atoms) > maxSearched {
		return false
	}
	// Most rings have a bond that is in no other, so those are tried first.
	for _, shared := range [...]bool{false, true} {
		for _, bond := range s.bonds {
			if s.rings < independent && (s.ringsOf[bond] != 0) == shared && d.findCycle(bond) {
				d.addRing()
			}
		}
	}
	return s.rings == independent
}

// findCycle reports whether just one shortest cycle passes through a bond, and
// lies in the system.
func (d *Draft) findCycle(through int32) bool {
	s, from, to := &d.system, d.Edges[through].U, d.Edges[through].V
	s.searches++
	start, end := &s.members[from], &s.members[to]
	start.search, start.depth, start.tied = s.searches, 0, false
	s.queue = append(s.queue[:0], from)
	for i := 0; i < len(s.queue); i++ {
		v := s.queue[i]
		at := &s.members[v]
		if end.search == s.searches && at.depth == end.depth {
			break
		}
		if i == maxSearched {
			return false
		}
		for bond, u := range d.bondsOf(v) {
			switch m := &s.members[u]; {
			case bond == through || !d.onRing[bond]:
			case m.search != s.searches:
				m.search, m.depth, m.via, m.tied = s.searches, at.depth+1, bond, at.tied
				s.queue = append(s.queue, u)
			case m.depth > at.depth:
				m.tied = true
			}
		}
	}
	s.cycle = append(s.cycle[:0], through)
	for v := to; v != from; v = d.across(s.members[v].via, v) {
		if s.members[v].electrons == noDonor && s.extent == donorsOnly {
			return false
		}
		s.cycle = append(s.cycle, s.members[v].via)
	}
	return !end.tied
}

// addRing numbers the cycle that was found, unless it is known.
func (d *Draft) addRing() {
	s, same := &d.system, ^ringSet(0)
	for _, bond := range s.cycle {
		same &= s.ringsOf[bond]
	}
	if same != 0 {
		return
	}
	ring := ringSet(1) << s.rings
	s.rings++
	s.candidates |= ring
	if len(s.cycle) > largestFusedRing {
		s.large |= ring
	}
	for _, bond := range s.cycle {
		u, v := &s.members[d.Edges[bond].U], &s.members[d.Edges[bond].V]
		s.ringsOf[bond], u.rings, v.rings = s.ringsOf[bond]|ring, u.rings|ring, v.rings|ring
		if u.electrons == noDonor || v.electrons == noDonor {
			s.candidates &^= ring
		}
	}
	if len(s.cycle) >= smallestMacrocycle {
		s.macrocycles |= ring & s.candidates
	}
}
