package element

import (
	"slices"
	"strings"
)

// Last is the highest atomic number.
const Last = 118

var allSymbols = strings.Fields("* " + symbols + " Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc Lv Ts Og")

// Symbol returns that of an atomic number up to [Last].
func Symbol(z uint8) string { return allSymbols[z] }

// NumberInAnyCase is [Number] for the whole table, in capitals or not. D and T
// are hydrogen.
func NumberInAnyCase(symbol []byte) uint8 {
	if len(symbol) == 0 || len(symbol) > 2 {
		return 0
	}
	const lower = 'a' - 'A'
	letters := [2]byte{symbol[0] &^ lower, symbol[len(symbol)-1] | lower}
	spelled := letters[:len(symbol)]
	if z := Number(spelled); z != 0 {
		return z
	}
	if string(spelled) == "D" || string(spelled) == "T" {
		return Hydrogen
	}
	return uint8(max(slices.Index(allSymbols, string(spelled)), 0))
}
