package huckel

// This file finds the conjugated systems from all the resonance structures, so
// that they do not depend on the drawing. Where there is only one way to draw
// each atom, the rules come to those of systems.go, but that cumulated double
// bonds can conjugate, and that bonds to metals are cut.

import (
	"cmp"
	"slices"

	"topocount/core/compute/resonance"
	"topocount/core/internal/scratch"
	"topocount/core/model/element"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
	"topocount/core/resource/limit"
)

// FindResonant is [Finder.Find] for a kekulized molecule whose resonance
// structures are solved.
func (f *Finder) FindResonant(v *molecule.View, s *resonance.Solver, m *limit.Meter) (err error) {
	form := s.Form()
	f.sites = scratch.Zeroed(f.sites, form.N)
	f.admit(s)
	if s, err = f.decide(s, m); err != nil {
		return err
	}
	for bond, e := range form.Edges {
		if u, v := &f.sites[e.U], &f.sites[e.V]; s.Double[bond]+s.Triple[bond] > 0 && u.takesPart && v.takesPart {
			u.paired, v.paired = true, true
		}
	}
	// An atom is linear if it has two π bonds in some structure. It keeps one
	// electron in the plane. An odd run of them keeps one more, so that all are paired.
	isLinear := func(atom int32) bool {
		return f.sites[atom].takesPart && slices.ContainsFunc(s.States(atom), func(x resonance.Share) bool { return x.Extra > 1 })
	}
	var lengths []int32
	for atom := range int32(form.N) {
		site, linear := &f.sites[atom], isLinear(atom)
		if site.takesPart {
			site.average(form.Atoms[atom].Element, s.States(atom), linear)
		}
		if linear && lengths == nil {
			lengths = runs(form, isLinear)
		}
		if linear && lengths[atom]%2 == 1 && (lengths[atom] == 1 || s.Unpaired == 0) {
			site.electrons -= 1 / float64(lengths[atom])
		}
	}
	return f.assemble(v, &form.Molecule)
}

// admit marks the atoms that can conjugate. One that has several multiple bonds
// in every structure cannot, unless it lies within an odd number of cumulated
// double bonds, whose ends are in one plane.
func (f *Finder) admit(s *resonance.Solver) {
	form := s.Form()
	for bond, e := range form.Edges {
		if s.Triple[bond] > 0 { // which is two π bonds, but one multiple bond
			f.sites[e.U].multiples, f.sites[e.V].multiples = -1, -1
		}
	}
	cumulated := false
	for atom := range int32(form.N) {
		site, least := &f.sites[atom], int8(3)
		for _, state := range s.States(atom) {
			least = min(least, state.Extra)
		}
		site.neighbors, site.multiples = form.Neighbors(atom), site.multiples+int32(least)
		site.takesPart = elements[form.Atoms[atom].Element].conjugates && site.neighbors <= 3 && site.multiples <= 1
		cumulated = cumulated || site.multiples == 2
	}
	if !cumulated {
		return
	}
	inner := func(atom int32) bool {
		return f.sites[atom].multiples == 2 && f.sites[atom].neighbors == 2 && elements[form.Atoms[atom].Element].conjugates
	}
	for atom, length := range runs(form, inner) {
		f.sites[atom].takesPart = f.sites[atom].takesPart || length%2 == 0
	}
}

// runs returns, for each atom, the size of its connected set of members. That of
// any other atom is 1.
func runs(form *resonance.Form, isMember func(atom int32) bool) []int32 {
	chains := graph.Graph{N: form.N}
	for bond, e := range form.Edges {
		if form.Orders[bond] != molecule.Other && isMember(e.U) && isMember(e.V) {
			chains.Edges = append(chains.Edges, e)
		}
	}
	labels, lengths := chains.Components(nil), make([]int32, form.N)
	for _, lowest := range labels {
		lengths[lowest]++
	}
	for atom, lowest := range labels {
		labels[atom] = lengths[lowest]
	}
	return labels
}

// decide settles which neighbour has the double bond to an atom that cannot
// conjugate, such as the phosphorus of a λ5-phosphinine, since that neighbour's
// part depends on it. It keeps to the structures in which the bond with the
// lowest hash of its surroundings is single, until no such choice is left.
func (f *Finder) decide(s *resonance.Solver, m *limit.Meter) (*resonance.Solver, error) {
	form := s.Form()
	isOpen := func(bond int) bool {
		own, other := f.sites[form.Edges[bond].U], f.sites[form.Edges[bond].V]
		if other.takesPart {
			own, other = other, own
		}
		return own.takesPart && !other.takesPart && own.neighbors > 1 && s.IsUndecided(bond)
	}
	var pinned []int32
	for {
		var open []int
		for bond := range form.Edges {
			if isOpen(bond) {
				open = append(open, bond)
			}
		}
		if len(open) == 0 {
			return s, nil
		}
		colors := surroundings(s, pinned)
		rank := func(bond int) uint64 { return colors[form.Edges[bond].U] + colors[form.Edges[bond].V] }
		bond := slices.MinFunc(open, func(a, b int) int { return cmp.Compare(rank(a), rank(b)) })
		if pinned == nil {
			s = &f.narrowed // the caller's own stays whole
			if err := s.Solve(form, m); err != nil {
				return nil, err
			}
		}
		pinned = append(pinned, form.Edges[bond].U, form.Edges[bond].V)
		if err := cmp.Or(s.Pin(int32(bond), m), m.Spend(200*form.N)); err != nil {
			return nil, err
		}
	}
}

// surroundings colours each atom by what does not depend on the drawing or the
// numbering, and by whether it is among some.
func surroundings(s *resonance.Solver, among []int32) []uint64 {
	form := s.Form()
	colors, skeleton := make([]uint64, form.N), graph.Graph{N: form.N}
	for atom := range int32(form.N) {
		colors[atom] = uint64(form.Atoms[atom].Element) + uint64(form.Neighbors(atom))<<8
		for _, state := range s.States(atom) {
			colors[atom] += graph.Mix(uint64(uint8(state.Charge))<<8 + uint64(state.Extra) + 1)
		}
	}
	for _, atom := range among {
		colors[atom] += 1 << 32
	}
	for bond, e := range form.Edges {
		if form.Orders[bond] != molecule.Other && form.Atoms[e.U].Element != element.Hydrogen && form.Atoms[e.V].Element != element.Hydrogen {
			skeleton.Edges = append(skeleton.Edges, e)
		}
	}
	skeleton.Refine(colors)
	return colors
}

// average finds the type and the mean electrons of an atom that can conjugate.
func (s *site) average(z uint8, states []resonance.Share, linear bool) {
	e := &elements[z]
	s.kind = e.typeWith(s.neighbors)
	for _, x := range states {
		// Each neighbour short of three leaves room for a pair in the plane.
		electrons := int32(x.Own) - 2*(3-s.neighbors)
		switch {
		case x.Extra == 0 && !linear:
		case !s.paired && e.lonePair:
			electrons = int32(2 - x.Unpaired())
		case !s.paired:
			electrons, s.takesPart = 0, s.kind == typeB
		case linear: // a terminal atom also has a pair on its axis
			s.electrons += x.Share * float64(int32(x.Own+x.Extra)-1-2*max(2-s.neighbors, 0))
			continue
		default:
			electrons = 1
		}
		s.electrons += x.Share * float64(min(max(electrons, 0), 2))
	}
}
