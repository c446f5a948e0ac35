package skeleton

// This file finds the π graph of a record that has types in place of hydrogens.

import (
	"slices"

	"topocount/core/model/element"
	"topocount/core/model/molecule"
)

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

// fillByTypes sets the hydrogens. Where an atom's orders are stated, they go
// before its type, which programs often get wrong at an amidine or an oxime.
func (b *Builder) fillByTypes() {
	b.drawAsStated()
	ordered := slices.ContainsFunc(b.Orders, func(order molecule.Order) bool { return order > molecule.Single })
	vague := b.atomsWith(Unknown, Aromatic)
	for v := range int32(b.m.N) {
		n := b.hydrogensByType(v)
		// The oxygen of a nitro group lacks a charge, as does its nitrogen.
		oxide := b.Elements[v] == element.Oxygen && b.count(v, func(u int32) bool { return b.open[u] < 0 }) > 0
		if t := b.typeOf(v); ordered && !vague[v] && !oxide && t.neighbors() > 0 && t&(Cation|SharesAnion) == 0 {
			n = int(max(b.open[v], 0))
		}
		b.m.Atoms[v].Hydrogens = uint8(n)
	}
}

// atomsWith marks those that have a bond of one of some stated orders.
func (b *Builder) atomsWith(orders ...molecule.Order) []bool {
	marks := make([]bool, b.m.N)
	for bond, e := range b.Edges {
		if slices.Contains(orders, b.Orders[bond]) {
			marks[e.U], marks[e.V] = true, true
		}
	}
	return marks
}

// keepsMultipleBonds reports whether each that is stated is one in some structure.
func (b *Builder) keepsMultipleBonds() bool {
	for bond, order := range b.Orders {
		if (order == molecule.Double || order == molecule.Triple) && b.means.Double[bond]+b.means.Triple[bond] == 0 {
			return false
		}
	}
	return true
}

// completeByTypes finds the π graph from the hydrogens that the types call for.
// Those on carbon are sure. Those on other atoms are not, as an acid and its
// anion have the same types, and so neither are the charges.
func (b *Builder) completeByTypes(missing doubt) error {
	b.fillByTypes()
	m, hetero := b.m, false
	for v := range int32(m.N) {
		z := b.Elements[v]
		if z == element.Carbon && b.typeOf(v).neighbors() == 0 {
			return missing
		}
		hetero = hetero || z != element.Carbon && z != element.Hydrogen && (element.Electrons(z) != 7 || b.degree(v) == 0)
	}
	bare, mayHideTautomers := b.bareNitrogens()
	if mayHideTautomers || slices.Contains(b.metals, true) {
		return missing
	}
	closed, err := b.closeAsStated()
	if !closed && err == nil {
		closed, err = b.searchClosedShell(b.chargesByType(bare == 0))
		closed = closed && b.keepsMultipleBonds()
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
	aromatic := b.atomsWith(Aromatic)
	systems, holds := b.conjugated().Components(nil), make([]bool, b.m.N)
	for v := range int32(b.m.N) {
		open := aromatic[v] || b.typeOf(v).neighbors() == 0
		if b.Elements[v] == element.Nitrogen && open && b.degree(v) <= 2 && b.m.Atoms[v].Hydrogens == 0 {
			n, together, holds[systems[v]] = n+1, together || holds[systems[v]], true
		}
	}
	return n, together
}
