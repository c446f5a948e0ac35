// Package smiles reads the SMILES that it is sure of straight into a molecule.
//
// It accepts a string only if RDKit accepts it too, and finds the same atoms,
// bonds, hydrogen counts and π graph. It declines everything else, valid or
// not, and gives no reason: the caller then asks RDKit. The syntax is here,
// and the chemistry in package sanitize.
//
// python/tests/test_parsers.py holds this package to RDKit.
package smiles

import (
	"bytes"

	"topocount/core/input/sanitize"
	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
)

const none = -1

// Besides the orders, a bond may be one of these while it is read.
const (
	unwritten   molecule.Order = 0
	directional molecule.Order = 8 | molecule.Single // as good as unwritten
	colon       molecule.Order = 16 | molecule.Single
	arrowOn     molecule.Order = 32 // dative, to the atom that follows
	arrowBack   molecule.Order = 64
)

// A Reader reads one SMILES at a time. The zero value is ready for use, and
// keeps its storage.
type Reader struct {
	d        *sanitize.Draft
	text     []byte
	branches []int32
	closures []closure
	open     int  // ring bonds that are not closed yet
	strayed  bool // a ring bond passes over a dot, or its label follows a branch
	rings    [100]openRing
}

// An openRing is the first half of a ring bond.
type openRing struct {
	atom int32 // plus one, so that zero is no atom
	bond molecule.Order
}

// maxLength keeps the reader's storage in proportion to the limit on atoms.
const maxLength = 8 * graph.MaxVertices

// Read sets m to the molecule that text spells, by way of d, and reports whether
// it is sure.
func (r *Reader) Read(m *molecule.Molecule, d *sanitize.Draft, text []byte) bool {
	if len(text) > maxLength {
		return false
	}
	for len(text) > 0 && isSpace(text[0]) {
		text = text[1:]
	}
	for len(text) > 0 && isSpace(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	if r.open > 0 {
		r.rings = [len(r.rings)]openRing{}
	}
	r.d, r.closures, r.open, r.strayed = d, r.closures[:0], 0, false
	if !r.load(text) {
		return false
	}
	d.Begin(m, len(r.text), len(r.text))
	end := r.scan()
	if end == 0 || !isName(r.text[end:len(r.text)-len(padding)]) || m.N > molecule.MaxAtoms {
		return false
	}
	r.sumValences()
	if r.strayed { // the text is then no depth-first walk
		r.numberClosures()
		return d.Finish() && d.FoldHydrogens()
	}
	if !d.FinishWalk() {
		return false
	}
	if d.Needs.Indices {
		r.numberClosures()
	}
	return d.FoldHydrogens()
}

// padding lets the scan look ahead without asking where the text ends.
const padding = "\x00\x00\x00\x00"

// escaped is a backslash that some program has doubled. RDKit reads it as one.
const escaped = `\\`

// load copies the text, with only the head of each arrow and one of two
// backslashes, so that every bond is one byte. It reports whether every head has its shaft.
func (r *Reader) load(text []byte) bool {
	r.text = r.text[:0]
	if bytes.IndexByte(text, '>') >= 0 || bytes.IndexByte(text, '<') >= 0 || bytes.Contains(text, []byte(escaped)) {
		for ; len(text) > 0 && text[0] > ' '; text = text[1:] {
			c := text[0]
			switch pair := string(text[:min(2, len(text))]); {
			case pair == "->":
				c, text = '>', text[1:]
			case pair == "<-" || pair == escaped:
				text = text[1:]
			case c == '>' || c == '<':
				return false
			}
			r.text = append(r.text, c)
		}
	}
	r.text = append(append(r.text, text...), padding...)
	return true
}

// scan reads the atoms and bonds, and returns where they end, or 0 if it is not
// sure. Each round reads one atom with what surrounds it:
//
//	[ "(" | "." ] [bond] atom { [bond] label | ")" }
//
// Whether a bond or a branch comes next is unpredictable, so the optional parts
// advance by arithmetic and not by a jump.
func (r *Reader) scan() int {
	d, m, text := r.d, r.d.Molecule, r.text
	r.branches = scratch.Sized(r.branches, len(text))

	i, depth, previous, bond := 0, 0, int32(none), unwritten
	for n := int32(0); ; n++ {
		a := &d.Notes[n]
		if s := &organic[text[i]]; s.known {
			*a, m.Atoms[n] = sanitize.Note{Flags: s.flags}, molecule.Atom{Element: s.element}
			if i++; uint16(text[i]) == s.second {
				m.Atoms[n].Element = s.withSecond
				i++
			}
		} else if length := readBracket(text[i:], a, &m.Atoms[n]); length > 0 {
			i += length
		} else {
			return 0
		}
		if previous != none {
			connect(m, previous, n, bond)
		}
		previous = n

		for {
			bond = bondSymbols[text[i]]
			at := i + count(bond != unwritten)
			if label, length := readRingLabel(text[at:]); length > 0 {
				if i, r.strayed = at+length, r.strayed || previous != n; !r.ringBond(label, previous, bond) {
					return 0
				}
				continue
			}
			if text[i] != ')' || depth == 0 {
				break
			}
			i, depth = i+1, depth-1
			previous = r.branches[depth]
		}

		if c := text[i]; c <= ' ' || c == '.' {
			switch {
			case depth > 0 || r.open > 0 && c != '.':
				return 0
			case c != '.':
				m.N, m.Atoms, d.Notes = int(n+1), m.Atoms[:n+1], d.Notes[:n+1]
				return i
			}
			i, previous, r.strayed = i+1, none, r.strayed || r.open > 0
			continue
		}
		opens := count(text[i] == '(')
		r.branches[depth] = previous
		i, depth = i+opens, depth+opens
		bond = bondSymbols[text[i]]
		i += count(bond != unwritten)
	}
}

// count compiles to no jump.
func count(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

var bondSymbols = [256]molecule.Order{
	'-': molecule.Single, '=': molecule.Double, '#': molecule.Triple, '/': directional, '\\': directional,
	':': colon, '>': arrowOn, '<': arrowBack,
}

// connect bonds u to the later atom v. The order stays as written, for now.
func connect(m *molecule.Molecule, u, v int32, bond molecule.Order) {
	m.Edges, m.Orders = append(m.Edges, graph.Edge{U: u, V: v}), append(m.Orders, bond)
}

// sumValences settles the orders of the bonds, and adds them to their atoms.
func (r *Reader) sumValences() {
	d, notes, edges := r.d, r.d.Notes, r.d.Edges
	orders, colons := d.Orders[:len(edges)], false
	for i, e := range edges {
		a, b, written := &notes[e.U], &notes[e.V], orders[i]
		order := written&3 | molecule.Order(count(written == unwritten))
		switch aromatic := a.Flags&b.Flags&sanitize.Aromatic != 0; {
		case aromatic && (written == unwritten || written == directional || written == colon):
			order = sanitize.AromaticIfRing
		case written < colon:
		case written == colon:
			order, colons = sanitize.AromaticBond, true
		case written == arrowBack:
			edges[i], a, b = graph.Edge{U: e.V, V: e.U}, b, a
		}
		orders[i] = order
		d.AddValence(a, b, order)
	}
	// A colon makes its atoms aromatic, as in C1:C:C:C:C:C:1, but not their other bonds.
	for v := 0; colons && v < len(notes); v++ {
		if notes[v].Aromatics > 0 {
			notes[v].Flags |= sanitize.Aromatic
		}
	}
}

// readRingLabel reads a digit or %nn. Its length is 0 if there is neither.
func readRingLabel(text []byte) (label, length int) {
	switch {
	case isDigit(text[0]):
		return int(text[0] - '0'), 1
	case text[0] == '%' && isDigit(text[1]) && text[1] != '0' && isDigit(text[2]):
		return int(text[1]-'0')*10 + int(text[2]-'0'), 3
	}
	return 0, 0
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\r' || c == '\n' }

func isDigit(c byte) bool { return c-'0' <= 9 }

// ringBond opens or closes a ring bond at v.
func (r *Reader) ringBond(label int, v int32, bond molecule.Order) bool {
	ring := &r.rings[label]
	if bond == directional {
		bond = unwritten
	}
	if ring.atom == 0 {
		*ring = openRing{v + 1, bond}
		r.open++
		return true
	}
	u := ring.atom - 1
	if bond >= arrowOn { // it is written from the other end
		bond ^= arrowOn | arrowBack
	}
	if u == v || bond != unwritten && ring.bond != unwritten && bond != ring.bond {
		return false
	}
	// The latest bonds are all of v's, unless the text has strayed.
	for i := len(r.d.Edges) - 1; i >= 0 && r.d.Edges[i].V == v; i-- {
		if r.d.Edges[i].U == u {
			return false
		}
	}
	r.closures = append(r.closures, closure{bond: int32(len(r.d.Edges)), label: uint8(label), backward: ring.bond == unwritten})
	bond, *ring = bond|ring.bond, openRing{}
	r.open--
	connect(r.d.Molecule, u, v, bond)
	return true
}

// isName reports whether what follows the SMILES is at most a plain name, and not a
// CXSMILES extension.
func isName(rest []byte) bool {
	if len(rest) > 0 && rest[0] != ' ' && rest[0] != '\t' {
		return false
	}
	for _, c := range rest {
		if c == '|' || c < ' ' && c != '\t' {
			return false
		}
	}
	return true
}
