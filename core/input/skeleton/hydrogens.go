package skeleton

// This file looks for evidence that hydrogens are left out, and says what is
// known without them. Many files have none, or only the polar ones.

import (
	"slices"

	"topocount/core/internal/scratch"
	"topocount/core/model/element"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
)

// Lengths of bonds, in ångströms.
const (
	triple     = 1.27 // at most
	terminalN  = 1.30 // at most, from C or N to a nitrogen with no other neighbour
	carbonyl   = 1.32 // at most
	cumulated  = 1.36 // at most, for a double bond to a carbon that has another
	conjugated = 1.48 // at most, for the shortest bond of a π carbon
	saturated  = 1.49 // at least, between two carbons with no π bond
	caged      = 1.51 // at most, for the mean bond of a π carbon in a cage
)

// Angles at a carbon, in degrees at least.
const (
	straight = 145 // with two neighbours
	flat     = 345 // with three, all together
)

func (b *Builder) missingAt(v int32) doubt {
	return doubt{"hydrogens seem to be missing, as at " + b.name(v), true}
}

func (b *Builder) typeOf(v int32) Type {
	if len(b.Types) == 0 {
		return 0
	}
	return b.Types[v]
}

// findLackOfHydrogens returns the first atom that evidently lacks one.
func (b *Builder) findLackOfHydrogens() (atom int32, found bool) {
	none := !b.hasAny(element.Hydrogen)
	for v := range int32(b.m.N) {
		switch z, degree := b.Elements[v], b.degree(v); {
		case z < element.Carbon || z > element.Oxygen || degree >= 4:
		case degree == 0:
			found = b.statedCharge(v) == 0
		case b.typeOf(v).neighbors() > 0:
			// With some hydrogens there, it may be a radical or an ion that is mistyped.
			found = b.hydrogensByType(v) > 0 && (none || z == element.Carbon && b.looksShort(v))
		case z == element.Carbon:
			found = b.looksShort(v)
		case z == element.Nitrogen && degree == 1 && len(b.Points) > 0:
			other := b.adj.Of(v)[0]
			found = b.is(element.Carbon, element.Nitrogen)(other) && b.Length(v, other) > terminalN
		}
		if found {
			return v, true
		}
	}
	return 0, false
}

// looksShort judges a carbon with one to three neighbours by its shape.
func (b *Builder) looksShort(v int32) bool {
	around := b.adj.Of(v)
	if len(b.Points) == 0 {
		// Only a record with some hydrogen on carbon can have them all.
		return !slices.ContainsFunc(b.Edges, func(e graph.Edge) bool {
			return b.Elements[e.U]*b.Elements[e.V] == element.Carbon && min(b.Elements[e.U], b.Elements[e.V]) == element.Hydrogen
		})
	}
	if len(around) == 3 &&
		b.Angle(around[0], v, around[1])+b.Angle(around[1], v, around[2])+b.Angle(around[2], v, around[0]) >= flat {
		return false
	}
	switch least, sum := b.lengths(v); len(around) {
	case 1:
		return least > triple
	case 2:
		return b.Angle(around[0], v, around[1]) < straight && least > triple // an aryne is bent
	default:
		// A fullerene's carbon is a pyramid too, but has shorter bonds, and only to carbon.
		return least > cumulated && (b.count(v, b.is(element.Carbon)) < 3 || sum > 3*caged)
	}
}

// checkCarbonyls finds the hydroquinone that has lost its hydrogens, and so
// closes as a quinone. An oxygen that is or may be charged has a longer bond.
func (b *Builder) checkCarbonyls() error {
	m := b.m
	if len(b.Points) == 0 || len(b.Types) > 0 || slices.ContainsFunc(m.Atoms, func(a molecule.Atom) bool { return a.Charge != 0 || a.Radicals != 0 }) {
		return nil
	}
	for bond, e := range m.Edges {
		if b.Elements[e.U] == element.Oxygen {
			e.U, e.V = e.V, e.U
		}
		if m.Orders[bond] == molecule.Double && b.Elements[e.U] == element.Carbon && b.Elements[e.V] == element.Oxygen &&
			b.Length(e.U, e.V) > carbonyl {
			return b.missingAt(e.V)
		}
	}
	return nil
}

// completeWithoutHydrogens does what can be done for a record that lacks some.
func (b *Builder) completeWithoutHydrogens(atom int32) error {
	missing := b.missingAt(atom)
	if b.ImpliesHydrogens && (!slices.Contains(b.Orders, Unknown) || b.isAlkane()) && b.fillAsStated() {
		return nil
	}
	if b.forget(); len(b.Types) > 0 && b.typeOf(atom).neighbors() > 0 {
		return b.completeByTypes(missing)
	}
	if b.charge == 0 && b.markFrame() {
		b.Hydrogens = missing.cause
		return nil
	}
	return missing
}

// isAlkane reports whether all bonds are stated, join carbons, and are too long
// to be anything but single.
func (b *Builder) isAlkane() bool {
	return b.hasOnlyCarbon() && len(b.Points) > 0 && b.stated > 0 && b.stated == len(b.Edges) &&
		!slices.ContainsFunc(b.Edges, func(e graph.Edge) bool { return b.Length(e.U, e.V) < saturated })
}

// isCage reports whether all atoms are carbons with three or more neighbours.
func (b *Builder) isCage() bool {
	for v := range int32(b.m.N) {
		if b.Elements[v] != element.Carbon || b.degree(v) < 3 {
			return false
		}
	}
	return true
}

// markFrame takes a record of carbons for a π graph, as are the benzenoids that
// programs generate, unless some bonds are not those of π atoms.
func (b *Builder) markFrame() bool {
	if !b.hasOnlyCarbon() || len(b.Points) == 0 {
		return false
	}
	m := b.m
	m.Marks = scratch.Zeroed(m.Marks, m.N)
	for v := range int32(m.N) {
		degree := b.degree(v)
		least, sum := b.lengths(v)
		m.Marks[v] = degree > 0 && degree < 4
		if m.Marks[v] && (least <= triple || least > conjugated && (degree < 3 || sum > 3*caged)) {
			return false
		}
	}
	b.forget()
	m.Bonding, b.Aromaticity = molecule.Marked, "a frame of carbons does not say which are aromatic"
	return true
}

// hydrogensByType returns how many neighbours an atom is short of its type's.
func (b *Builder) hydrogensByType(v int32) int {
	t, charge := b.typeOf(v), int(b.statedCharge(v))
	wanted := t.neighbors()
	switch {
	case wanted == 0 || t&Cation != 0:
	case b.Elements[v] != element.Carbon:
		wanted += min(charge, 0)
	case charge != 0:
		wanted = min(wanted, 3)
	}
	return max(wanted-b.degree(v), 0)
}

// completeByTypes finds the π graph from the hydrogens that the types call for.
// Those on carbon are sure. Those on other atoms are not, as an acid and its
// anion have the same types, and so neither are the charges.
func (b *Builder) completeByTypes(missing doubt) error {
	m, hetero := b.m, false
	for v := range int32(m.N) {
		m.Atoms[v].Hydrogens = uint8(b.hydrogensByType(v))
		z := b.Elements[v]
		if z == element.Carbon && b.typeOf(v).neighbors() == 0 {
			return missing
		}
		hetero = hetero || z != element.Carbon && z != element.Hydrogen && (element.Electrons(z) != 7 || b.degree(v) == 0)
	}
	bare, mayHideTautomers := b.bareNitrogens()
	if mayHideTautomers || slices.ContainsFunc(b.Elements, element.IsMetal) {
		return missing
	}
	closed, err := b.closeAsStated()
	if !closed && err == nil {
		closed, err = b.searchClosedShell(append([]int{b.charge}, b.chargesByType(bare == 0)...))
	}
	if err != nil {
		return err
	}
	if !closed || b.Drawing != "" {
		return missing
	}
	if b.Hydrogens = missing.cause; hetero {
		b.Electrons, b.Aromaticity = missing.cause, missing.cause
	}
	return nil
}

// bareNitrogens counts the aromatic ones with two neighbours, and reports whether
// two are in one system. One missing NH leaves no closed shell, but two may
// leave a wrong one.
func (b *Builder) bareNitrogens() (n int, together bool) {
	aromatic := make([]bool, b.m.N)
	for bond, e := range b.Edges {
		if b.Orders[bond] == Aromatic {
			aromatic[e.U], aromatic[e.V] = true, true
		}
	}
	systems, holds := b.conjugated().Components(nil), make([]bool, b.m.N)
	for v := range int32(b.m.N) {
		open := aromatic[v] || b.typeOf(v).neighbors() == 0
		if b.Elements[v] == element.Nitrogen && open && b.degree(v) <= 2 && b.m.Atoms[v].Hydrogens == 0 {
			n, together, holds[systems[v]] = n+1, together || holds[systems[v]], true
		}
	}
	return n, together
}
