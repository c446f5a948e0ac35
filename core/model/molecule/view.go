package molecule

import (
	"errors"
	"slices"

	"topocount/core/internal/scratch"
	"topocount/core/model/element"
	"topocount/core/model/graph"
	"topocount/core/resource/limit"
)

// ErrNotKekulizable is why a molecule has no π graph.
var ErrNotKekulizable = errors.New("RDKit could not kekulize the molecule")

// A Fragment is a connected component, named by its lowest atom.
type Fragment int32

// AllFragments selects the whole molecule.
const AllFragments Fragment = -1

// A View is the part of a molecule that is counted. The zero value is ready for
// use. It keeps its storage, so a result is valid until the next selection.
type View struct {
	graph.Graph
	Molecule *Molecule // with its hydrogens added, if they are counted

	fragment Fragment
	whole    bool // whether Graph is all of Molecule; if not, it is that of part
	part, pi graph.Subgraph
	expanded Molecule
	keep     []bool
	inPi     []bool
	excess   []int32
	multiple []int32
	labels   []int32
}

// Select makes v a view of m, with or without its hydrogens.
func (v *View) Select(m *Molecule, hydrogens bool, f Fragment) error {
	if hydrogens {
		if n := m.sizeWithHydrogens(); n > graph.MaxVertices {
			return limit.Errorf(limit.Size, "%d atoms with hydrogens are over the limit of %d", n, graph.MaxVertices)
		}
		v.expanded.withHydrogens(m)
		m = &v.expanded
	}
	v.Molecule, v.Graph, v.fragment = m, m.Graph, f
	v.whole = f == AllFragments &&
		(hydrogens || !slices.ContainsFunc(m.Atoms, func(a Atom) bool { return a.Element == element.Hydrogen }))
	if v.whole {
		return nil
	}

	if f != AllFragments {
		v.labels = m.Components(v.labels)
	}
	v.keep = scratch.Sized(v.keep, m.N)
	for i := range int32(m.N) {
		v.keep[i] = (hydrogens || m.Atom(i).Element != element.Hydrogen) && v.Holds(i)
	}
	v.part.Induce(m.Graph, v.keep)
	v.Graph = v.part.Graph
	return nil
}

// Holds reports whether an atom is in the selected fragment, as a vertex or not.
func (v *View) Holds(atom int32) bool {
	return v.fragment == AllFragments || v.labels[atom] == int32(v.fragment)
}

// Subgraph returns the view with its atoms' and bonds' numbers in the molecule.
func (v *View) Subgraph() *graph.Subgraph {
	if v.whole {
		v.keep = scratch.Filled(v.keep, v.N, true)
		v.part.Induce(v.Graph, v.keep)
		v.whole = false
	}
	return &v.part
}

// Pi returns the π graph of the view, as a subgraph of the molecule. Its atoms
// have one double bond and no triple bond, as has their partner in that double
// bond. Its edges are the single and double bonds among them.
func (v *View) Pi() (*graph.Subgraph, error) {
	m := v.Molecule
	switch m.Bonding {
	case Bare:
		return v.Subgraph(), nil
	case NotKekulizable:
		return nil, ErrNotKekulizable
	}
	inPi := v.piAtoms()
	if !v.whole {
		for i, kept := range v.keep {
			inPi[i] = inPi[i] && kept
		}
	}
	m.InducePi(&v.pi, inPi)
	return &v.pi, nil
}

// InducePi makes pi the graph on the marked atoms, without the bonds that have no order.
func (m *Molecule) InducePi(pi *graph.Subgraph, inPi []bool) {
	pi.Induce(m.Graph, inPi)
	if m.Bonding == Kekulized && slices.Contains(m.Orders, Other) {
		n := 0
		for i, bond := range pi.Sources {
			if m.Orders[bond] != Other {
				pi.Edges[n], pi.Sources[n] = pi.Edges[i], bond
				n++
			}
		}
		pi.Edges, pi.Sources = pi.Edges[:n], pi.Sources[:n]
	}
}

// piAtoms marks the π atoms of a molecule that is kekulized or marked.
func (v *View) piAtoms() []bool {
	m := v.Molecule
	if m.Bonding == Marked {
		v.inPi = append(v.inPi[:0], m.Marks...)
		return v.inPi
	}
	// Which bonds are multiple is unpredictable, so they are listed with no jump.
	multiple, n := scratch.Sized(v.multiple, len(m.Edges)), 0
	for i, order := range m.Orders[:len(m.Edges)] {
		multiple[n] = int32(i)
		n += int(order / Double)
	}
	// excess is 1 for just one double bond.
	excess, inPi := scratch.Zeroed(v.excess, m.N), scratch.Zeroed(v.inPi, m.N)
	v.multiple, v.excess, v.inPi = multiple, excess, inPi
	for _, bond := range multiple[:n] {
		e, extra := m.Edges[bond], int32(m.Orders[bond]-Single)
		excess[e.U] += extra
		excess[e.V] += extra
	}
	for _, bond := range multiple[:n] {
		if e := m.Edges[bond]; excess[e.U]|excess[e.V] == 1 {
			inPi[e.U], inPi[e.V] = true, true
		}
	}
	return inPi
}
