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
	unsure  = -2
)

// findAromatic sets Aromatic for the atoms of a kekulized molecule.
func (d *Draft) findAromatic() bool {
	d.link()
	s := &d.system
	s.members, s.ringsOf = scratch.Sized(s.members, d.N), scratch.Zeroed(s.ringsOf, len(d.Edges))
	s.searches = 0
	for v := range int32(d.N) {
		if s.members[v] = (member{electrons: noDonor}); d.Notes[v].Flags&inRing != 0 {
			if s.members[v].electrons = d.donation(v); s.members[v].electrons == unsure {
				return false
			}
		}
	}
	for v := range int32(d.N) {
		if m := &s.members[v]; m.electrons != noDonor && !m.gathered {
			if d.gather(v); !d.findSmallestRings() || d.hasEtherInMacrocycle() || !d.judgeRings() {
				return false
			}
		}
	}
	return true
}

// donation returns the electrons that an atom of a ring can give it. The atom
// is of the p block and no radical, since anything else is Unusual.
func (d *Draft) donation(v int32) int8 {
	a := d.Atoms[v]
	degree, extra, multiples, outside := int(a.Hydrogens), 0, 0, int32(none)
	for bond, other := range d.bondsOf(v) {
		if degree++; d.Orders[bond] > molecule.Single {
			extra += int(d.Orders[bond] - molecule.Single)
			if multiples++; !d.onRing[bond] {
				outside = other
			}
		}
	}
	z := a.Element
	if degree > 3 || multiples > 1 || z > element.Argon && z != element.Selenium && z != element.Tellurium {
		return noDonor
	}
	own := element.Electrons(z)
	usual := min(own, 8-own) // its valence, if it were neutral
	if usual <= 1 || degree+extra > int(element.Paired(z, a.Charge).Above(0)) {
		return noDonor
	}
	free := usual - degree + max(own-usual-int(a.Charge), 0)
	if extra > 1 {
		free = min(free, 1)
	}
	if outside != none {
		// A double bond out of the ring loses its electron to the more electronegative end.
		partner := d.Atoms[outside].Element
		switch theirs := element.Electrons(partner); {
		case theirs == 0:
			return unsure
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

// judgeRings applies Hückel's rule to the rings of the system: to each, and
// then together where that could find more. It reports whether it is sure: only
// RDKit 2024 marks the atoms inside an aromatic rim as well.
func (d *Draft) judgeRings() bool {
	s := &d.system
	for ring := range s.rings {
		d.judge(1 << ring)
	}
	open := d.openRings()
	if s.rings < 2 || open == 0 {
		return true
	}
	var aromatic ringSet
	fused := s.fusions()
	for set := ringSet(3); set < 1<<s.rings; set++ {
		if n := set.len(); n > 1 && n <= mostRingsTogether && set&open != 0 && set.isConnected(&fused) && d.judge(set) {
			aromatic |= set
		}
	}
	return aromatic&d.openRings() == 0
}

// openRings returns those that have an atom which is not marked.
func (d *Draft) openRings() (open ringSet) {
	for _, v := range d.system.atoms {
		if !d.Atoms[v].Aromatic {
			open |= d.system.members[v].rings
		}
	}
	return open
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
