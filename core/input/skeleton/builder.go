package skeleton

import (
	"errors"
	"math"
	"slices"

	"topocount/core/compute/matching"
	"topocount/core/compute/resonance"
	"topocount/core/input/geometry"
	"topocount/core/input/sanitize"
	"topocount/core/internal/scratch"
	"topocount/core/model/element"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
	"topocount/core/resource/limit"
)

// Needs says what must be right beyond the elements and the graph.
type Needs struct {
	Chemistry   bool // the orders, charges and hydrogens
	Aromaticity bool
}

// A Builder turns one skeleton at a time into a molecule, with the same numbers
// for its atoms and its stated bonds. The zero value is ready for use, and keeps
// its storage.
type Builder struct {
	Skeleton // for the caller to fill in; Build adds the bonds that it finds
	Doubts

	m       *molecule.Molecule
	meter   *limit.Meter
	adj     graph.Adjacency
	charge  int  // the net charge
	assumed bool // that nobody has stated it
	rough   bool // it is the sum of rough partial charges
	stated  int  // how many of the edges were

	space     geometry.Space
	open      []int32 // for each atom, the valence that its stated bonds leave
	short     []bool
	metals    []bool // for each atom, whether its bonds are cut
	unclosed  graph.Subgraph
	walker    matching.Walker
	completer resonance.Completer
	view      molecule.View
	form      resonance.Form
	means     resonance.Solver
	mirrored  [][]int32 // the atoms of each group in which a charge moves among like places
	draft     sanitize.Draft
	drafted   molecule.Molecule
}

// A doubt is an error that costs a record its π values, but not its graph.
type doubt struct {
	cause     string
	hydrogens bool // it may be that some are missing
}

func (d doubt) Error() string { return d.cause }

// Build sets m and b.Doubts. It fails if even the graph cannot be had.
func (b *Builder) Build(m *molecule.Molecule, needs Needs, meter *limit.Meter) error {
	b.m, b.meter, b.Doubts, b.mirrored = m, meter, Doubts{}, b.mirrored[:0]
	if err := b.connect(); err != nil {
		return err
	}
	m.Graph = graph.Graph{N: len(b.Elements), Edges: append(m.Edges[:0], b.Edges...)}
	m.Marks = m.Marks[:0]
	b.forget()
	err := b.findCharge()
	if b.Odd = b.assumed && b.hasOddElectrons(); !needs.Chemistry && !b.Odd {
		return nil
	}
	if b.adj.Load(m.Graph); err == nil {
		b.findMetals()
		err = b.complete()
	}
	if err = b.settle(err); err == nil && needs.Aromaticity && b.Aromaticity == "" {
		err = b.perceive()
	}
	return err
}

// forget leaves the molecule its elements and its graph.
func (b *Builder) forget() {
	m := b.m
	m.Atoms, m.Orders, m.Bonding = scratch.Sized(m.Atoms, m.N), scratch.Zeroed(m.Orders, len(m.Edges)), molecule.NotKekulizable
	for v, z := range b.Elements {
		m.Atoms[v] = molecule.Atom{Element: z}
	}
}

// complete gives the molecule its orders and charges.
func (b *Builder) complete() error {
	if b.rough && !slices.Contains(b.Orders, Unknown) {
		sum := b.charge
		b.charge = 0
		if closed, err := b.closeAsStated(); closed || err != nil {
			return err
		}
		if _, lacks := b.findLackOfHydrogens(); !lacks {
			b.charge = sum
		}
	}
	if closed, err := b.closeAsStated(); err != nil {
		return err
	} else if closed && !slices.Contains(b.Orders, Unknown) {
		return nil
	}
	if atom, lacks := b.findLackOfHydrogens(); lacks {
		b.Odd = false
		return b.completeWithoutHydrogens(atom)
	}
	if b.m.Bonding != molecule.Kekulized {
		if b.charge == 0 && b.isCage() && b.markFrame() {
			return nil
		}
		if err := b.search(); err != nil {
			return err
		}
	}
	return b.checkCarbonyls()
}

// settle turns a doubt, or a search that is too large, into b.Doubts.
func (b *Builder) settle(err error) error {
	d, isDoubt := errors.AsType[doubt](err)
	if refusal, ok := errors.AsType[*limit.Error](err); ok && refusal.Resource != limit.Time {
		d, isDoubt = doubt{cause: "the search for bond orders is too large: " + err.Error()}, true
	}
	if !isDoubt {
		return err
	}
	b.forget()
	if b.Pi, b.Aromaticity, b.Electrons, b.Drawing = d.cause, d.cause, d.cause, ""; d.hydrogens {
		b.Hydrogens = d.cause
	}
	return nil
}

// perceive marks the aromatic atoms.
func (b *Builder) perceive() error {
	m, d := b.m, &b.draft
	d.Needs = sanitize.Needs{Bonding: true, Types: true}
	d.Begin(&b.drafted, m.N, len(m.Edges))
	for v, atom := range m.Atoms {
		d.Atoms[v], d.Notes[v] = atom, sanitize.Note{Flags: sanitize.Counted}
	}
	for bond, e := range m.Edges {
		d.Bond(int(e.U), int(e.V), m.Orders[bond])
	}
	if b.Unperceived = slices.Contains(m.Orders, molecule.Other) || !d.Finish(); !b.Unperceived {
		for v := range m.Atoms {
			m.Atoms[v].Aromatic = d.Atoms[v].Aromatic
		}
	}
	return b.checkAromaticityOfMirrors()
}

func (b *Builder) degree(v int32) int { return len(b.adj.Of(v)) }

// count returns how many neighbours of v pass a test.
func (b *Builder) count(v int32, test func(int32) bool) (n int) {
	for _, u := range b.adj.Of(v) {
		if test(u) {
			n++
		}
	}
	return n
}

// is returns a test for atoms of some elements.
func (b *Builder) is(elements ...uint8) func(int32) bool {
	return func(v int32) bool { return slices.Contains(elements, b.Elements[v]) }
}

func (b *Builder) hasAny(z uint8) bool { return slices.Contains(b.Elements, z) }

func (b *Builder) hasOnlyCarbon() bool {
	return !slices.ContainsFunc(b.Elements, func(z uint8) bool { return z != element.Carbon })
}

// lengths returns the least and the sum of those of an atom's bonds. The least
// leaves out bonds to hydrogen.
func (b *Builder) lengths(v int32) (least, sum float64) {
	least = math.Inf(1)
	for _, u := range b.adj.Of(v) {
		length := b.Length(u, v)
		if sum += length; b.Elements[u] != element.Hydrogen {
			least = min(least, length)
		}
	}
	return least, sum
}
