package skeleton

// This file looks for evidence that hydrogens are left out, and says what is
// known without them. Many files have none, or only the polar ones.

import (
	"slices"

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
	if len(around) == 3 && b.isFlat(v) {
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

// isFlat judges an atom with three neighbours.
func (b *Builder) isFlat(v int32) bool {
	around := b.adj.Of(v)
	return b.Angle(around[0], v, around[1])+b.Angle(around[1], v, around[2])+b.Angle(around[2], v, around[0]) >= flat
}

// checkCarbonyls finds the hydroquinone that has lost its hydrogens, and so
// closes as a quinone. One long bond is a betaine's, which may be drawn as such.
func (b *Builder) checkCarbonyls() error {
	m := b.m
	if len(b.Points) == 0 || len(b.Types) > 0 || slices.ContainsFunc(m.Atoms, func(a molecule.Atom) bool { return a.Charge != 0 || a.Radicals != 0 }) {
		return nil
	}
	long := 0
	for bond, e := range m.Edges {
		if b.Elements[e.U] == element.Oxygen {
			e.U, e.V = e.V, e.U
		}
		if m.Orders[bond] == molecule.Double && b.Elements[e.U] == element.Carbon && b.Elements[e.V] == element.Oxygen &&
			b.Length(e.U, e.V) > carbonyl {
			if long++; long > 1 {
				return b.missingAt(e.V)
			}
			b.Drawing, b.Aromaticity = drawingsDisagree, aromaticityDiffers
		}
	}
	return nil
}

// completeWithoutHydrogens does what can be done for a record that lacks some.
func (b *Builder) completeWithoutHydrogens(atom int32) error {
	missing := b.missingAt(atom)
	if b.ImpliesHydrogens && (!slices.Contains(b.Orders, Unknown) || b.isAlkane()) && b.fillAsStated() {
		if b.mayBeNitroxide() {
			b.Hydrogens, b.Electrons = missing.cause, missing.cause
		}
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

// mayBeNitroxide reports whether a hydrogen was implied where a radical is as likely.
func (b *Builder) mayBeNitroxide() bool {
	for v, a := range b.m.Atoms {
		if around := b.adj.Of(int32(v)); a.Element == element.Oxygen && a.Hydrogens == 1 && len(around) == 1 &&
			b.Elements[around[0]] == element.Nitrogen && b.degree(around[0]) == 3 {
			return true
		}
	}
	return false
}

// isAlkane reports whether all bonds are stated, join carbons, and are too long
// to be anything but single.
func (b *Builder) isAlkane() bool {
	return b.hasOnlyCarbon() && len(b.Points) > 0 && b.stated > 0 && b.stated == len(b.Edges) &&
		!slices.ContainsFunc(b.Edges, func(e graph.Edge) bool { return b.Length(e.U, e.V) < saturated })
}
