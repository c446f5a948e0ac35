package element

import "math/bits"

// Valences is a set of valences, one bit for each.
type Valences uint8

// TooHigh is what [Valences.Above] returns if no valence is high enough.
const TooHigh = 8

// Has reports whether valence is in the set.
func (s Valences) Has(valence int32) bool { return s>>min(uint32(valence), 8)&1 != 0 }

// Above returns how far the next in the set is above valence, or [TooHigh].
func (s Valences) Above(valence int32) uint8 {
	return uint8(bits.TrailingZeros8(uint8(s >> min(uint32(valence), 8))))
}

// Organic holds the valences of the neutral atoms that SMILES writes with no
// brackets, by atomic number.
var Organic = [256]Valences{
	Boron: 1 << 3, Carbon: 1 << 4, Nitrogen: 1 << 3, Oxygen: 1 << 2,
	Phosphorus: 1<<3 | 1<<5, Sulfur: 1<<2 | 1<<4 | 1<<6,
	Fluorine: 1 << 1, Chlorine: 1 << 1, Bromine: 1 << 1, Iodine: 1<<1 | 1<<3 | 1<<5,
}

// Paired returns the valences at which an atom of the p block has no unpaired
// electron. A charge makes it like its neighbour in the table.
func Paired(z uint8, charge int8) Valences {
	e := Electrons(z) - int(charge)
	switch {
	case charge < -1 || charge > 1 || e < 3 || e > 8:
		return 0
	case z >= Phosphorus && e == 5:
		return 1<<3 | 1<<5
	case z >= Phosphorus && e == 6:
		return 1<<2 | 1<<4 | 1<<6
	case z == Iodine && e == 7:
		return Organic[Iodine]
	case z == Iodine && e == 8:
		return 1<<0 | 1<<2
	}
	return 1 << min(e, 8-e)
}

// Radicals returns the unpaired electrons of an atom of the p block whose
// hydrogens are given, and reports whether it is sure.
func Radicals(z uint8, charge int8, valence int32) (n uint8, sure bool) {
	own := Electrons(z) - int(charge)
	unshared, toOctet := own-int(valence), 8-own-int(valence)
	switch {
	case z == Thallium: // RDKit takes it for a metal of any valence
		return 0, false
	case toOctet < 0:
		n = Paired(z, 0).Above(valence - int32(charge))
		return n, charge == 0 && n != TooHigh
	}
	return uint8(min(unshared, toOctet)), unshared >= 0
}

// Implied returns the hydrogens that RDKit gives an atom whose count is not
// written, and reports whether it is sure. It is for the atoms that [Organic]
// does not cover.
func Implied(z uint8, charge int8, valence int32) (n uint8, sure bool) {
	switch paired := Paired(z, charge); {
	case IsTransitionMetal(z):
		return 0, true
	case z == Hydrogen:
		return 0, valence+int32(charge) == 1 && charge >= 0
	case valence == 0 && charge != 0 && charge == ionCharges[z]:
		return 0, true
	case Electrons(z) == 0:
		return 0, false
	case paired.Has(valence):
		return 0, true
	default:
		// RDKit's lists for the heavier elements and the higher valences are its own.
		n = paired.Above(valence)
		return n, z <= Bromine && n != TooHigh && valence < int32(paired.Above(0))
	}
}

// ionCharges are those of the common ions with a full shell, by atomic number.
var ionCharges = [256]int8{
	3: 1, 11: 1, 19: 1, 37: 1, 55: 1, // lithium to caesium
	4: 2, 12: 2, 20: 2, 38: 2, 56: 2, // beryllium to barium
	13: 3, Oxygen: -2, Sulfur: -2,
}
