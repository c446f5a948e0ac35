package smiles

import (
	"topocount/core/input/sanitize"
	"topocount/core/model/element"
	"topocount/core/model/molecule"
)

// A symbol is the first letter of an atom that needs no brackets.
type symbol struct {
	known      bool
	element    uint8
	flags      sanitize.Flags
	second     uint16 // the letter that makes it another element, or noLetter
	withSecond uint8
}

const noLetter = 1 << 8

var organic = [256]symbol{
	'*': {true, 0, sanitize.Uncommon, noLetter, 0},
	'B': {true, element.Boron, 0, 'r', element.Bromine},
	'C': {true, element.Carbon, 0, 'l', element.Chlorine},
	'N': {true, element.Nitrogen, 0, noLetter, 0},
	'O': {true, element.Oxygen, 0, noLetter, 0},
	'F': {true, element.Fluorine, 0, noLetter, 0},
	'P': {true, element.Phosphorus, 0, noLetter, 0},
	'S': {true, element.Sulfur, 0, noLetter, 0},
	'I': {true, element.Iodine, 0, noLetter, 0},
	'b': {true, element.Boron, sanitize.Aromatic, noLetter, 0},
	'p': {true, element.Phosphorus, sanitize.Aromatic, noLetter, 0},
	'c': {true, element.Carbon, sanitize.Aromatic, noLetter, 0},
	'n': {true, element.Nitrogen, sanitize.Aromatic, noLetter, 0},
	'o': {true, element.Oxygen, sanitize.Aromatic, noLetter, 0},
	's': {true, element.Sulfur, sanitize.Aromatic, noLetter, 0},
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
func (c *cursor) element(a *sanitize.Note, out *molecule.Atom) bool {
	first := c.peek()
	c.at++
	if first-'A' >= 26 {
		if z := longAromatic(first, c.peek()); z != 0 {
			out.Element, a.Flags, c.at = z, a.Flags|sanitize.Aromatic, c.at+1
			return true
		}
		s := organic[first]
		out.Element, a.Flags = s.element, a.Flags|s.flags
		return s.known
	}
	start := c.at - 1
	c.at += count(c.peek()-'a' < 26)
	out.Element = element.Number(c.text[start:c.at])
	return out.Element != 0
}

// longAromatic returns the element of an aromatic symbol of two letters, or 0.
func longAromatic(first, second byte) uint8 {
	switch string([]byte{first, second}) {
	case "si":
		return element.Silicon
	case "as":
		return element.Arsenic
	case "se":
		return element.Selenium
	case "te":
		return element.Tellurium
	}
	return 0
}

// shapes holds the highest number of each class of chiral marks.
var shapes = map[string]int{"TH": 2, "AL": 2, "SP": 3, "TB": 20, "OH": 30}

// chirality reads what follows an "@", and reports whether it is sure.
func (c *cursor) chirality(a *sanitize.Note) bool {
	a.Flags |= sanitize.Chiral
	if c.take('@') || c.peek() == 'H' || c.peek()-'A' >= 26 || c.at+2 > len(c.text) {
		return true
	}
	most := shapes[string(c.text[c.at:c.at+2])]
	a.Flags, c.at = a.Flags|sanitize.Shaped, c.at+2
	n := c.number(2, 1)
	return 1 <= n && n <= most
}

// readBracket reads "[13C@@H2+:1]", in which only the symbol is required. It
// returns the length, or 0 if it is not sure.
func readBracket(text []byte, a *sanitize.Note, out *molecule.Atom) int {
	*a, *out = sanitize.Note{Flags: sanitize.Counted}, molecule.Atom{}
	c := cursor{text: text}
	if !c.take('[') {
		return 0
	}
	if c.number(3, 0) != 0 {
		a.Flags |= sanitize.Isotope
	}
	if !c.element(a, out) {
		return 0
	}
	if c.take('@') && !c.chirality(a) {
		return 0
	}
	if c.take('H') {
		out.Hydrogens = uint8(c.number(1, 1))
	}
	if sign := c.peek(); sign == '+' || sign == '-' {
		c.at++
		if out.Charge = 2; !c.take(sign) {
			out.Charge = int8(c.number(1, 1))
		}
		if sign == '-' {
			out.Charge = -out.Charge
		}
	}
	if c.take(':') && c.number(4, none) == none || !c.take(']') {
		return 0
	}
	return c.at
}
