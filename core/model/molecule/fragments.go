package molecule

import (
	"slices"

	"topocount/core/internal/scratch"
	"topocount/core/model/element"
)

// Colour refinement tells apart all connected graphs up to this size.
const refinedVertices = 5

// Largest appends to tied the fragments of m that rank first: by heavy atoms,
// then bonds, then the sum of the atomic numbers, then a hash of the structure.
// None of these depends on how m was written. The fragments that it returns are
// nearly always copies of each other, but a hash cannot tell decalin from
// bicyclopentyl. It leaves v with some other selection.
func (v *View) Largest(m *Molecule, tied []Fragment) ([]Fragment, error) {
	v.labels = m.Components(v.labels)
	if slices.Max(append(v.labels, 0)) == 0 {
		return append(tied, AllFragments), nil
	}
	heavy := func(atom int32) bool { return m.Atom(atom).Element != element.Hydrogen }
	keys := make([][4]uint64, m.N)
	for atom, f := range v.labels {
		if int(f) == atom {
			tied = append(tied, Fragment(f))
		}
		a := m.Atom(int32(atom))
		if keys[f][2] += uint64(a.Element) + uint64(a.Hydrogens); heavy(int32(atom)) {
			keys[f][0]++
		}
	}
	for _, e := range m.Edges {
		if heavy(e.U) && heavy(e.V) {
			keys[v.labels[e.U]][1]++
		}
	}
	keepFirst := func() {
		compare := func(f, g Fragment) int { return slices.Compare(keys[f][:], keys[g][:]) }
		first := slices.MaxFunc(tied, compare)
		tied = slices.DeleteFunc(tied, func(f Fragment) bool { return compare(f, first) != 0 })
	}
	if keepFirst(); len(tied) == 1 {
		return tied, nil
	}

	if err := v.Select(m, true, AllFragments); err != nil {
		return nil, err
	}
	v.labels = v.Components(v.labels)
	for atom, color := range v.refine() {
		keys[v.labels[atom]][3] += color
	}
	if keepFirst(); keys[tied[0]][0] <= refinedVertices {
		tied = tied[:1]
	}
	return tied, nil
}

// refine colours each atom by a hash of its surroundings.
func (v *View) refine() []uint64 {
	m := v.Molecule
	colors := make([]uint64, m.N)
	inPi := scratch.Zeroed(v.inPi, m.N)
	if m.Bonding == Kekulized || m.Bonding == Marked {
		inPi = v.piAtoms()
	}
	for atom := range int32(m.N) {
		if colors[atom] = 1 + uint64(m.Atom(atom).Element); inPi[atom] {
			colors[atom] += 256
		}
	}
	m.Refine(colors)
	return colors
}
