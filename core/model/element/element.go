// Package element is the periodic table and the valence model that all the
// readers share. The model is RDKit's, and is the same in every supported release.
package element

import (
	"cmp"
	"strings"
)

// Atomic numbers that the core knows by name.
const (
	Dummy      = 0
	Hydrogen   = 1
	Helium     = 2
	Boron      = 5
	Carbon     = 6
	Nitrogen   = 7
	Oxygen     = 8
	Fluorine   = 9
	Neon       = 10
	Silicon    = 14
	Phosphorus = 15
	Sulfur     = 16
	Chlorine   = 17
	Argon      = 18
	Arsenic    = 33
	Selenium   = 34
	Bromine    = 35
	Tellurium  = 52
	Iodine     = 53

	last = 118
)

// symbols lists the elements from hydrogen to oganesson.
const symbols = `H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar
	K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr
	Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe
	Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn
	Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc Lv Ts Og`

// numbers holds atomic numbers by first letter, then second letter from 1, or
// 0 for none.
var numbers = func() (table [26][27]uint8) {
	for i, symbol := range strings.Fields(symbols) {
		second := byte(0)
		if len(symbol) == 2 {
			second = symbol[1] - 'a' + 1
		}
		table[symbol[0]-'A'][second] = uint8(i + 1)
	}
	return table
}()

// Number returns the atomic number for a symbol, or 0 if there is none.
func Number(symbol []byte) uint8 {
	switch {
	case len(symbol) == 1 && symbol[0]-'A' < 26:
		return numbers[symbol[0]-'A'][0]
	case len(symbol) == 2 && symbol[0]-'A' < 26 && symbol[1]-'a' < 26:
		return numbers[symbol[0]-'A'][symbol[1]-'a'+1]
	}
	return 0
}

func numbersOf(symbols string) (all []uint8) {
	for symbol := range strings.FieldsSeq(symbols) {
		all = append(all, Number([]byte(symbol)))
	}
	return all
}

var electrons = func() (table [256]uint8) {
	for _, nobleGas := range [...]uint8{10, 18, 36, 54, 86} {
		for short := range uint8(6) {
			table[nobleGas-short] = 8 - short
		}
	}
	return table
}()

// Electrons returns the valence electrons of an element of the p block, and
// otherwise 0.
func Electrons(z uint8) int { return int(electrons[z]) }

// OuterElectrons is [Electrons] for every element, as RDKit counts them.
func OuterElectrons(z uint8) int { return int(outerElectrons[z]) }

var outerElectrons = func() [256]uint8 {
	table := electrons
	// Each run of elements counts up from its first.
	for _, run := range [...]struct{ first, last, electrons uint8 }{
		{1, 2, 1}, {3, 4, 1}, {11, 12, 1}, {19, 29, 1}, {37, 47, 1}, {55, 58, 1}, {59, 71, 3}, {72, 79, 4}, {87, 90, 1}, {91, 103, 3},
	} {
		for z := run.first; z <= run.last; z++ {
			table[z] = run.electrons + z - run.first
		}
	}
	for z := 1; z <= last; z++ {
		table[z] = cmp.Or(table[z], 2)
	}
	return table
}()

// IsOrganic is true for the elements that SMILES writes with no brackets.
func IsOrganic(z uint8) bool {
	return Boron <= z && z <= Fluorine || Phosphorus <= z && z <= Chlorine || z == Bromine || z == Iodine
}
