// Package sanitize finishes a molecule as RDKit's sanitization would, where it
// is sure of the outcome. Every reader of molecules ends here.
//
// A reader fills a [Draft] with the atoms and bonds as they are written. The
// draft is then respelled as by RDKit (separate.go, dative.go), and gets its
// hydrogen counts (valence.go), a Kekulé structure (kekulize.go) and, if asked,
// its aromatic atoms (aromatic.go). A draft that RDKit might refuse, or finish
// in another way, is declined with no reason: the caller then asks RDKit.
//
// python/tests/test_parsers.py and its neighbours hold this package to RDKit.
package sanitize

import (
	"iter"

	"topocount/core/compute/matching"
	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
	"topocount/core/resource/limit"
)

// Needs says what must be right beyond the elements and the graph.
type Needs struct {
	Bonding   bool // the orders and hydrogen counts, which text always gets
	Types     bool // which atoms are aromatic
	Charges   bool // and radical electrons
	Numbering bool // which hydrogens are atoms of their own
	Indices   bool // and the number of each atom and bond, and which end of a bond is U
}

// IsGraphOnly reports whether nothing is asked of the chemistry.
func (n Needs) IsGraphOnly() bool { return n == Needs{Indices: n.Indices} }

// A Note is what a draft knows of an atom beyond a [molecule.Atom].
type Note struct {
	Valence   int32 // the sum of its bond orders, with an aromatic bond as 1
	Flags     Flags
	Aromatics uint16 // how many of its bonds are aromatic
}

// Flags describe an atom. One with none is neutral, and [element.IsOrganic].
type Flags uint16

// A reader sets the exported flags.
const (
	Aromatic Flags = 1 << iota // as written
	Counted                    // its hydrogens are given, and not to be inferred
	Chiral                     // it may carry a chiral mark
	Shaped                     // and one for another shape than a tetrahedron
	Isotope
	Uncommon    // charged or not organic, which only needs saying if no other flag is set
	Final       // RDKit takes it as it is, and will not respell it
	fragile     // sure to be read as written only outside a ring
	aloof       // it may be aromatic, and yet in no conjugated system
	needsDouble // aromatic, and a double bond short of its valence
	unsaturated // it has one multiple bond, and may be aromatic
	inRing
)

// Besides the orders, a bond of a draft may be one of these. The low two bits
// are what it adds to a valence.
const (
	Dative         = molecule.Other // from U, and it adds only to the valence of V
	AromaticBond   = isAromaticBond | molecule.Single
	AromaticIfRing = 8 | AromaticBond

	isAromaticBond molecule.Order = 4
)

const none = -1

// A Draft is a molecule that is being read. The zero value is ready for use,
// and keeps its storage.
type Draft struct {
	*molecule.Molecule
	Needs Needs
	Notes []Note       // for each atom
	Meter *limit.Meter // if set, a draft is declined once that runs out

	seen      Flags   // the union over the atoms
	dative    bool    // some bond is
	unsettled bool    // some bond is perhapsDative
	stopped   bool    // by the meter
	odd       []int32 // the atoms that are not of the plainest kinds
	// A half is twice a bond's index, plus 1 for the end at V. The halves at an
	// atom are linked in the order of the bonds, once link has run.
	first, next []int32
	onRing      []bool // for each bond

	checker graph.Adjacency
	spans   []span
	visits  []visit
	mates   []mate
	labels  []int32
	choices []graph.Edge
	walker  matching.Walker
	system  system
}

// Begin starts on m, with that many atoms for the reader to set, and no bond.
func (d *Draft) Begin(m *molecule.Molecule, atoms, mostBonds int) {
	d.Molecule, d.seen, d.first = m, 0, d.first[:0]
	d.dative, d.unsettled, d.stopped = false, false, false
	m.N, m.Bonding = atoms, molecule.Kekulized
	d.Notes, m.Atoms = scratch.Sized(d.Notes, atoms), scratch.Sized(m.Atoms, atoms)
	m.Edges, m.Orders = scratch.Sized(m.Edges, mostBonds)[:0], scratch.Sized(m.Orders, mostBonds)[:0]
}

// Bond adds a bond and its valence. It reports whether the atoms exist.
func (d *Draft) Bond(u, v int, order molecule.Order) bool {
	if uint(u) >= uint(len(d.Notes)) || uint(v) >= uint(len(d.Notes)) {
		return false
	}
	d.Edges, d.Orders = append(d.Edges, graph.Edge{U: int32(u), V: int32(v)}), append(d.Orders, order)
	d.AddValence(&d.Notes[u], &d.Notes[v], order)
	return true
}

// AddValence notes a bond at its ends, for a reader that lists the bonds itself.
func (d *Draft) AddValence(u, v *Note, order molecule.Order) {
	if order == Dative {
		d.dative = true
		v.Valence++
	}
	adds, aromatic := int32(order&3), uint16(order&isAromaticBond/isAromaticBond)
	u.Valence, u.Aromatics = u.Valence+adds, u.Aromatics+aromatic
	v.Valence, v.Aromatics = v.Valence+adds, v.Aromatics+aromatic
}

// IsSimple reports whether there is no loop and no repeated bond.
func (d *Draft) IsSimple() bool { return d.checker.Validate(d.Graph) == nil }

// Finish completes the molecule, and reports whether it is sure.
func (d *Draft) Finish() bool { return d.IsSimple() && d.finish((*Draft).markRings) }

// FinishWalk is a faster [Draft.Finish] for a simple graph in the order of a
// SMILES: the atoms are numbered depth first, and the bonds are sorted by V, the
// later atom, with the one to its parent first. Only dative bonds may be turned round.
func (d *Draft) FinishWalk() bool { return d.finish((*Draft).markRingsOfWalk) }

func (d *Draft) finish(markRings func(*Draft)) bool {
	if !d.checkValences() {
		return false
	}
	if d.dative {
		d.markDonors()
		markRings = (*Draft).markRings
	}
	// Most Kekulé spellings have no need to know their rings.
	doubt := d.Needs.Charges && (d.dative || d.seen&aloof != 0)
	if d.seen&(Aromatic|fragile) != 0 || d.Needs.Types || doubt {
		markRings(d)
		if d.hasFragileRing() || d.seen&Aromatic != 0 && !d.kekulize() || doubt && d.structureMatters() {
			return false
		}
	}
	if d.unsettled {
		d.settleChoices()
	}
	return !d.Needs.Types || d.findAromatic()
}

// Valence returns the sum of an atom's bond orders in the finished molecule.
func (d *Draft) Valence(v int) int32 {
	if d.Notes[v].Flags&needsDouble != 0 {
		return d.Notes[v].Valence + 1
	}
	return d.Notes[v].Valence
}

// spend records work, and reports whether there may be more.
func (d *Draft) spend(work int) bool {
	if d.Meter == nil {
		d.Meter = new(limit.Meter)
	}
	d.stopped = d.stopped || d.Meter.Spend(work) != nil
	return !d.stopped
}

// Relink must follow a change to the order of the bonds.
func (d *Draft) Relink() { d.first = d.first[:0] }

// link readies [Draft.bondsOf].
func (d *Draft) link() {
	if len(d.first) > 0 {
		return
	}
	first, next := scratch.Filled(d.first, d.N, none), scratch.Sized(d.next, 2*len(d.Edges))
	for i := int32(len(d.Edges)) - 1; i >= 0; i-- {
		e := d.Edges[i]
		next[2*i], first[e.U] = first[e.U], 2*i
		next[2*i+1], first[e.V] = first[e.V], 2*i+1
	}
	d.first, d.next = first, next
}

// bondsOf yields each bond of v, with the atom at its other end.
func (d *Draft) bondsOf(v int32) iter.Seq2[int32, int32] {
	return func(yield func(int32, int32) bool) {
		for half := d.first[v]; half != none && yield(half>>1, d.across(half>>1, v)); {
			half = d.next[half]
		}
	}
}

func (d *Draft) across(bond, from int32) int32 { return d.Edges[bond].U ^ d.Edges[bond].V ^ from }
