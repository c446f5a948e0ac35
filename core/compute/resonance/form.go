package resonance

// This file takes from a drawing what the structures depend on.

import (
	"errors"

	"topocount/core/compute/matching"
	"topocount/core/internal/scratch"
	"topocount/core/model/element"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
	"topocount/core/resource/limit"
)

// A Form is a drawing with its bonds to metals cut. Its atoms and bonds have
// the numbers of the molecule's, and a bond that is cut has the order Other.
// The zero value is ready for use, and keeps its storage.
type Form struct {
	molecule.Molecule

	// Plain says that the resonance structures are the Kekulé structures of
	// the π graph, with every atom as it is drawn and no electron unpaired.
	Plain bool

	bare   bool
	sites  []site
	walker matching.Walker
	rings  ringFinder
	others graph.Graph // without the triple bonds
	labels []int32
}

// A site is what is known of one atom.
type site struct {
	neighbors int32 // hydrogens too
	extra     int32 // its π bonds as drawn
	toInner   int32 // those of them that lead to an atom with further neighbours
	selected  bool  // it is in the view's fragment
	expands   bool
	free      bool
	joined    bool // it is in a system
	alkyne    bool // it is a carbon with a triple bond that cannot move
	irregular bool // its system may have more than Kekulé structures
}

// Load makes f the form of the view's molecule, which must stay unchanged.
func (f *Form) Load(v *molecule.View, m *limit.Meter) error {
	from := v.Molecule
	if from.Bonding == molecule.NotKekulizable {
		return molecule.ErrNotKekulizable
	}
	if from.Bonding == molecule.Kekulized && len(from.Atoms) < from.N {
		return errors.New("resonance structures need the atoms as well as the bond orders")
	}
	f.begin(from)
	if f.bare = from.Bonding != molecule.Kekulized; f.bare {
		return f.match(v, m)
	}
	for atom := range int32(f.N) {
		f.sites[atom].selected = v.Holds(atom)
	}
	cut := f.cut()
	f.survey()
	f.markAlkynes()
	f.Plain = f.markIrregular() && !cut
	return nil
}

func (f *Form) begin(from *molecule.Molecule) {
	f.Graph, f.Bonding, f.bare = from.Graph, molecule.Kekulized, false
	f.Atoms, f.Orders = append(f.Atoms[:0], from.Atoms...), append(f.Orders[:0], from.Orders...)
	if len(f.Atoms) == 0 {
		f.Atoms = scratch.Zeroed(f.Atoms, f.N)
	}
	f.sites, f.rings.loaded = scratch.Zeroed(f.sites, f.N), false
}

// match draws a bare graph, as one of its largest matchings.
func (f *Form) match(v *molecule.View, m *limit.Meter) error {
	pi, _ := v.Pi()
	f.walker.Load(pi.Graph)
	left, err := f.walker.Largest(m)
	f.Plain, f.Orders = left == 0, scratch.Filled(f.Orders, len(f.Edges), molecule.Single)
	for i, atom := range pi.Vertices {
		s := site{selected: true, free: true, joined: true, extra: 1}
		if f.walker.Mates[i] < 0 {
			s.extra, s.irregular = 0, true
		}
		f.sites[atom] = s
	}
	for i, e := range pi.Edges {
		if f.walker.Mates[e.U] == e.V {
			f.Orders[pi.Sources[i]] = molecule.Double
		}
	}
	return err
}

// cut takes the covalent bonds to metals apart, and gives their electrons to the
// other atom. It reports whether there is any such bond, or one of no order.
func (f *Form) cut() (found bool) {
	dative := false
	for bond, e := range f.Edges {
		u, v, order := &f.Atoms[e.U], &f.Atoms[e.V], f.Orders[bond]
		if dative = dative || order == molecule.Other; !element.IsMetal(u.Element) && !element.IsMetal(v.Element) {
			continue
		}
		if element.IsMetal(v.Element) {
			u, v = v, u
		}
		if f.Orders[bond], found = molecule.Other, true; !element.IsMetal(v.Element) {
			u.Charge += int8(order)
			v.Charge -= int8(order)
		}
	}
	if dative {
		f.cutBackDonation()
	}
	return found || dative
}

// cutBackDonation handles the dative bonds from a metal. RDKit counts one in the
// valence of the atom at which it ends, so that atom seems to have an odd
// electron without it. Such a bond is cut as a covalent one is.
func (f *Form) cutBackDonation() {
	valences := make([]int, f.N)
	for bond, e := range f.Edges {
		valences[e.U] += int(f.Orders[bond])
		valences[e.V] += int(f.Orders[bond])
	}
	for _, e := range f.Edges {
		if element.IsMetal(f.Atoms[e.V].Element) {
			e.U, e.V = e.V, e.U
		}
		metal, a := &f.Atoms[e.U], &f.Atoms[e.V]
		own := element.Electrons(a.Element) - int(a.Charge) - int(a.Hydrogens) - valences[e.V]
		if element.IsMetal(metal.Element) && kinds[a.Element].conjugates && (own-int(a.Radicals))%2 != 0 {
			metal.Charge++
			a.Charge--
		}
	}
}

// survey finds the neighbours of each atom, and which atoms are free.
func (f *Form) survey() {
	sites := f.sites
	for bond, e := range f.Edges {
		if order := f.Orders[bond]; order != molecule.Other {
			u, v := &sites[e.U], &sites[e.V]
			u.neighbors, u.extra = u.neighbors+1, u.extra+int32(order-molecule.Single)
			v.neighbors, v.extra = v.neighbors+1, v.extra+int32(order-molecule.Single)
		}
	}
	for atom, a := range f.Atoms {
		s, k := &sites[atom], &kinds[a.Element]
		s.neighbors += int32(a.Hydrogens)
		s.expands = k.heavy && s.neighbors >= 3
		s.free = s.selected && k.conjugates && (s.neighbors < 4 || s.expands)
	}
	for bond, e := range f.Edges {
		if order := f.Orders[bond]; order != molecule.Other {
			f.meet(e.U, e.V, order)
			f.meet(e.V, e.U, order)
		}
	}
}

// meet notes at an atom what its bond to another says.
func (f *Form) meet(atom, other int32, order molecule.Order) {
	s, theirs := &f.sites[atom], &f.sites[other]
	s.joined = s.joined || s.free && theirs.free
	if theirs.neighbors > 1 {
		s.toInner += int32(order - molecule.Single)
	} else if f.Atoms[other].Element == element.Oxygen && kinds[f.Atoms[atom].Element].heavy {
		s.expands = true
	}
	if order > molecule.Single && !(s.free && theirs.free) {
		s.irregular = s.selected
	}
}

// markIrregular reports whether no atom is. A regular atom is neutral and has its
// octet, and so must it in every structure that is as good. If it has at most
// one π bond, or all lead to terminal atoms, it can have no other number of them.
func (f *Form) markIrregular() (plain bool) {
	plain = true
	for atom, a := range f.Atoms {
		s := &f.sites[atom]
		if s.joined {
			around, octet := int32(element.Electrons(a.Element))+s.neighbors+s.extra, int32(8)
			if a.Element == element.Boron {
				octet = 6
			}
			settled := s.alkyne || s.toInner == 0 || s.neighbors == 1 || s.extra == 1 && s.neighbors < 4
			full := around == octet || around > octet && s.expands && f.drawn(int32(atom)).Own&^6 == 0
			s.irregular = s.irregular || a.Charge != 0 || !full || !settled
		} else if s.selected && f.spin(int32(atom)) == 1 {
			s.irregular = true
		}
		plain = plain && !s.irregular
	}
	return plain
}

// drawn returns an atom's state in the drawing.
func (f *Form) drawn(atom int32) State {
	return f.state(atom, f.Atoms[atom].Charge, f.sites[atom].extra)
}

// spin returns the unpaired electrons of an atom that stays as drawn. Those of a
// metal are not known.
func (f *Form) spin(atom int32) int {
	switch a := f.Atoms[atom]; {
	case !f.sites[atom].selected || element.IsMetal(a.Element) && !f.bare:
		return 0
	case f.bare:
		return f.drawn(atom).Unpaired()
	default:
		return int(a.Radicals & 1)
	}
}

// Neighbors returns how many an atom has, with its hydrogens and without metals.
func (f *Form) Neighbors(atom int32) int32 { return f.sites[atom].neighbors }
