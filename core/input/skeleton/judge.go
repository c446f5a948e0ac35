package skeleton

// This file tells when the best structures are absurd, which means that the
// record lacks hydrogens or a charge. It looks at all of them, so the verdict
// does not depend on the order of the atoms.

import (
	"slices"

	"topocount/core/compute/resonance"
	"topocount/core/model/element"
)

// electronsAround returns how many an atom has in a state, those of its bonds too.
func (b *Builder) electronsAround(v int32, s resonance.Share) int {
	return int(s.Own) + 2*(int(b.form.Neighbors(v))+int(s.Extra))
}

// mayHaveSextet reports whether some structure leaves an atom two electrons short
// of an octet. That is all that boron needs.
func (b *Builder) mayHaveSextet(v int32) bool {
	z := b.Elements[v]
	return element.Electrons(z) > 3 && !element.IsMetal(z) &&
		slices.ContainsFunc(b.means.States(v), func(s resonance.Share) bool { return b.electronsAround(v, s) <= 6 })
}

func (b *Builder) isClosedShell() bool {
	for v := range int32(b.m.N) {
		if b.mayHaveSextet(v) {
			return false
		}
	}
	return b.means.Unpaired == 0
}

func (b *Builder) judge(hasMetals bool) error {
	means, noHydrogen := &b.means, !b.hasAny(element.Hydrogen) && b.hasAny(element.Carbon) && !b.hasOnlyCarbon()
	inSystems, onCarbon := 0, false // the charge that the search has placed
	for v := range int32(b.m.N) {
		z, neighbors, spin := b.Elements[v], b.form.Neighbors(v), means.Spin[v] > 0
		// A nitroxide and dioxygen are radicals by nature.
		polar := z != element.Carbon && b.count(v, b.is(element.Nitrogen, element.Oxygen)) == 0
		switch {
		case z == element.Hydrogen && neighbors != 1 && b.ionCharge(v) == 0, z <= element.Fluorine && neighbors > 4:
			return doubt{cause: "the bonds of " + b.name(v) + " are not pairs of electrons"}
		case b.mayHaveSextet(v) && (element.Electrons(z) != 4 || neighbors != 3),
			spin && (noHydrogen || polar && (means.Unpaired > 1 || b.hydrogensByType(v) > 0)):
			return doubt{"hydrogens or a charge seem to be missing: " + b.name(v) + " lacks electrons, with " + b.chargeInWords(), !hasMetals}
		}
		if neighbors < 4 || z >= element.Phosphorus {
			inSystems += int(b.m.Atoms[v].Charge)
			onCarbon = onCarbon || z == element.Carbon && means.Charge[v] != 0
		}
	}
	// An ammonium whose charge is not stated would have to reduce the rest.
	if b.assumed && !hasMetals && inSystems != 0 && (means.Unpaired > 0 || onCarbon && inSystems*inSystems > 1) {
		return doubt{cause: "it seems to be an ion, with " + b.chargeInWords()}
	}
	return nil
}
