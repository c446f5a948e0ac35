package smiles

import (
	"strings"

	"topocount/core/molecule"
)

// periodicTable lists the symbols from hydrogen to lawrencium.
const periodicTable = `H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar
	K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr
	Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe
	Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn
	Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr`

// Atomic numbers, beyond those of package molecule.
const (
	boron      = 5
	fluorine   = 9
	phosphorus = 15
	chlorine   = 17
	selenium   = 34
	bromine    = 35
	iodine     = 53
)

// elements holds atomic numbers by first letter, then second letter from 1, or
// 0 for none.
var elements = func() (table [26][27]uint8) {
	for i, symbol := range strings.Fields(periodicTable) {
		second := byte(0)
		if len(symbol) == 2 {
			second = symbol[1] - 'a' + 1
		}
		table[symbol[0]-'A'][second] = uint8(i + 1)
	}
	return table
}()

// A symbol is the first letter of an atom that needs no brackets.
type symbol struct {
	known      bool
	element    uint8
	flags      flags
	second     uint16 // the letter that makes it another element, or noLetter
	withSecond uint8
}

const noLetter = 1 << 8

var organic = [256]symbol{
	'*': {true, 0, unusual, noLetter, 0},
	'B': {true, boron, 0, 'r', bromine},
	'C': {true, molecule.Carbon, 0, 'l', chlorine},
	'N': {true, molecule.Nitrogen, 0, noLetter, 0},
	'O': {true, molecule.Oxygen, 0, noLetter, 0},
	'F': {true, fluorine, 0, noLetter, 0},
	'P': {true, phosphorus, 0, noLetter, 0},
	'S': {true, molecule.Sulfur, 0, noLetter, 0},
	'I': {true, iodine, 0, noLetter, 0},
	'c': {true, molecule.Carbon, aromatic, noLetter, 0},
	'n': {true, molecule.Nitrogen, aromatic, noLetter, 0},
	'o': {true, molecule.Oxygen, aromatic, noLetter, 0},
	's': {true, molecule.Sulfur, aromatic, noLetter, 0},
}

// A cursor reads a bracket atom. Past the end of the text it sees zeros.
type cursor struct {
	text []byte
	at   int
}

func (c *cursor) peek() byte {
	if c.at < len(c.text) {
		return c.text[c.at]
	}
	return 0
}

func (c *cursor) take(want byte) bool {
	if c.peek() != want {
		return false
	}
	c.at++
	return true
}

// number reads up to that many digits, with no leading zero. It returns absent
// if there is none.
func (c *cursor) number(digits, absent int) int {
	if c.take('0') {
		return 0
	}
	if !isDigit(c.peek()) {
		return absent
	}
	x := 0
	for ; digits > 0 && isDigit(c.peek()); digits, c.at = digits-1, c.at+1 {
		x = 10*x + int(c.peek()-'0')
	}
	return x
}

// element reads a symbol, and reports whether it knows it.
func (c *cursor) element(a *atom, out *molecule.Atom) bool {
	first := c.peek()
	c.at++
	if first-'A' >= 26 {
		s := organic[first]
		if out.Element, a.flags = s.element, a.flags|s.flags; first == 's' && c.take('e') {
			out.Element = selenium
		}
		return s.known
	}
	var second byte
	if c.peek()-'a' < 26 {
		second = c.peek() - 'a' + 1
		c.at++
	}
	out.Element = elements[first-'A'][second]
	return out.Element != 0
}

// readBracket reads "[13C@@H2+:1]", in which only the symbol is required. It
// returns the length, or 0 if it is not sure.
func readBracket(text []byte, a *atom, out *molecule.Atom) int {
	*a, *out = atom{flags: bracketed}, molecule.Atom{}
	c := cursor{text: text}
	if !c.take('[') {
		return 0
	}
	c.number(3, 0) // the isotope
	if !c.element(a, out) {
		return 0
	}
	if c.take('@') {
		a.flags |= chiral
		c.take('@')
	}
	if c.take('H') {
		out.Hydrogens = uint8(c.number(1, 1))
	}
	if sign := c.peek(); sign == '+' || sign == '-' {
		c.at++
		if a.charge = 2; !c.take(sign) {
			a.charge = int8(c.number(1, 1))
		}
		if sign == '-' {
			a.charge = -a.charge
		}
	}
	if c.take(':') && c.number(4, none) == none || !c.take(']') {
		return 0
	}
	return c.at
}
