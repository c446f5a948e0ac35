package sanitize

// This file is RDKit's default model of aromaticity. Each atom of a ring may be
// a donor of 0, 1 or 2 electrons. A smallest ring of donors is aromatic if they
// give 4n+2, and so is the rim of up to six such rings that are fused.

import (
	"slices"

	"topocount/core/internal/scratch"
	"topocount/core/model/element"
	"topocount/core/model/molecule"
)

const (
	mostRingsTogether  = 6
	smallestMacrocycle = 9
	largestFusedRing   = 24 // a larger one is judged only by itself

	noDonor = -1
)

// findAromatic sets Aromatic for the atoms of a kekulized molecule.
func (d *Draft) findAromatic() bool {
	d.link()
	s := &d.system
	s.members, s.ringsOf = scratch.Sized(s.members, d.N), scratch.Zeroed(s.ringsOf, len(d.Edges))
	s.searches = 0
	for v := range int32(d.N) {
		if s.members[v] = (member{electrons: noDonor}); d.Notes[v].Flags&inRing != 0 {
			s.members[v].electrons = d.donation(v)
		}
	}
	for v := range int32(d.N) {
		if m := &s.members[v]; m.electrons != noDonor && m.gathered == notGathered && !d.judgeSystem(v) {
			return false
		}
	}
	return true
}

// judgeSystem marks the aromatic atoms around the donor v, and reports whether it is sure.
func (d *Draft) judgeSystem(v int32) bool {
	// Where the donors alone do not settle the smallest rings, the atoms between them may.
	for _, extent := range [...]extent{donorsOnly, allRingAtoms} {
		d.gather(v, extent)
		all := d.findSmallestRings()
		if d.hasEtherInMacrocycle() || d.hasHiddenMacrocycle() || !d.judgeRings() {
			return false
		}
		if all || !slices.ContainsFunc(d.system.atoms, d.isOpen) {
			return true
		}
	}
	return false
}

// mayDonate is false for an atom that its element, valence or radical electrons
// keep out of every aromatic ring.
func mayDonate(a *molecule.Atom, valence int32) bool {
	z := a.Element
	return (z <= element.Argon || z == element.Selenium || z == element.Tellurium) && element.Neutral[z].Lowest() > 1 &&
		valence <= element.Isoelectronic(z, a.Charge).Lowest() && (a.Radicals == 0 || z == element.Carbon && a.Charge == 0)
}

// donation returns the electrons that an atom of a ring can give it.
func (d *Draft) donation(v int32) int8 {
	a := &d.Atoms[v]
	degree, extra, multiples, outside := int(a.Hydrogens), 0, 0, int32(none)
	for bond, other := range d.bondsOf(v) {
		if d.Orders[bond] == Dative && d.Edges[bond].U == v {
			continue
		}
		if degree++; d.Orders[bond] > molecule.Single {
			extra += int(d.Orders[bond] - molecule.Single)
			if multiples++; !d.onRing[bond] {
				outside = other
			}
		}
	}
	if degree > 3 || multiples > 1 || !mayDonate(a, int32(degree+extra)) {
		return noDonor
	}
	z := a.Element
	own, usual := element.OuterElectrons(z), int(element.Neutral[z].Lowest())
	free := usual - degree + max(own-usual-int(a.Charge), 0) - int(a.Radicals)
	if free < 0 {
		return noDonor
	}
	if extra > 1 {
		free = min(free, 1)
	}
	if outside != none {
		// A double bond out of the ring loses its electron to the more electronegative end.
		partner := d.Atoms[outside].Element
		switch theirs := element.OuterElectrons(partner); {
		case free == 0:
			return 0
		case theirs > own || theirs == own && partner < z:
			free--
		}
		return int8(min(free, 2-free%2))
	}
	switch {
	case free > 1:
		return int8(2 - free%2)
	case multiples > 0:
		return 1
	case free == 1 && a.Charge == 1: // as in tropylium
		return 0
	}
	return noDonor
}

// hasEtherInMacrocycle is true where the releases of RDKit disagree: the later
// ones find no donor in the O or S of a large ring.
func (d *Draft) hasEtherInMacrocycle() bool {
	s := &d.system
	return s.macrocycles != 0 && slices.ContainsFunc(s.atoms, func(v int32) bool {
		return element.Electrons(d.Atoms[v].Element) == 6 && s.members[v].rings&s.macrocycles != 0
	})
}

// hasHiddenMacrocycle is true where RDKit before 2026.09 may take the long way round
// the small rings in a large one, as in a porphyrin with a phenyl on every
// carbon. Its search starts from atoms with two neighbours, so it is sure to find
// the large ring if that has one of its own, or if each small ring has one beside it.
func (d *Draft) hasHiddenMacrocycle() bool {
	s := &d.system
	for rest := s.macrocycles; rest != 0; rest &= rest - 1 {
		var beside, crossing ringSet
		own := false
		for _, v := range s.atoms {
			rings, neighbors := s.members[v].rings, d.ringNeighbors(v)
			switch on := rings&(rest&-rest) != 0; {
			case on && rings.len() == 1:
				own = own || d.degree(v) == 2
			case on && neighbors == 2:
				crossing |= rings &^ s.macrocycles
			case !on && d.degree(v) == 2:
				beside |= rings
			}
		}
		if !own && crossing&^beside != 0 {
			return true
		}
	}
	return false
}

func (d *Draft) ringNeighbors(v int32) (n int) {
	for bond := range d.bondsOf(v) {
		if d.onRing[bond] {
			n++
		}
	}
	return n
}

// judgeRings applies Hückel's rule to the rings of the system: to each, and
// then together where that could find more. It reports whether it is sure: only
// RDKit 2024 marks the atoms inside an aromatic rim as well.
func (d *Draft) judgeRings() bool {
	s := &d.system
	for rest := s.candidates; rest != 0; rest &= rest - 1 {
		d.judge(rest & -rest)
	}
	open := d.openRings()
	if s.rings < 2 || open == 0 {
		return true
	}
	var aromatic, done ringSet
	s.findFusions()
	for rest := open; rest != 0; rest &= rest - 1 {
		ring := rest & -rest
		done |= ring
		aromatic |= d.judgeWith(ring, s.fused[ring.lowest()]&^done, done)
	}
	return !d.stopped && aromatic&d.openRings() == 0
}

// judgeWith judges each connected set that is set with some more rings, the first
// of them from next and none from barred. It returns the rings of the aromatic ones.
func (d *Draft) judgeWith(set, next, barred ringSet) (aromatic ringSet) {
	for ; next != 0 && set.len() < mostRingsTogether && d.spend(4*len(d.system.bonds)); next &= next - 1 {
		ring := next & -next
		if barred |= ring; d.judge(set | ring) {
			aromatic |= set | ring
		}
		aromatic |= d.judgeWith(set|ring, (next|d.system.fused[ring.lowest()])&^barred, barred)
	}
	return aromatic
}

// isOpen is true for a donor that is not marked.
func (d *Draft) isOpen(v int32) bool {
	return !d.Atoms[v].Aromatic && d.system.members[v].electrons != noDonor
}

// openRings returns the candidates that have an atom which is not marked.
func (d *Draft) openRings() (open ringSet) {
	for _, v := range d.system.atoms {
		if d.isOpen(v) {
			open |= d.system.members[v].rings
		}
	}
	return open & d.system.candidates
}

// judge marks the rim of some rings if it is aromatic, and reports whether it is.
func (d *Draft) judge(set ringSet) bool {
	s, electrons := &d.system, 0
	for _, v := range s.atoms {
		if n := (s.members[v].rings & set).len(); n == 1 || n == 2 {
			electrons += int(s.members[v].electrons)
		}
	}
	if electrons%4 != 2 {
		return false
	}
	for _, bond := range s.bonds {
		if e := d.Edges[bond]; (s.ringsOf[bond]&set).len() == 1 && d.Orders[bond] != molecule.Triple {
			d.Atoms[e.U].Aromatic, d.Atoms[e.V].Aromatic = true, true
		}
	}
	return true
}
