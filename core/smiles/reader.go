// Package smiles reads the SMILES that it is sure of straight into a molecule.
//
// It accepts a string only if RDKit accepts it too, and finds the same atoms,
// bonds, hydrogen counts and π graph. It declines everything else, valid or
// not, and gives no reason: the caller then asks RDKit. Reading has three
// stages: the syntax (here and in bracket.go), the valences (valence.go), and,
// where it matters, the rings (rings.go, kekulize.go).
//
// python/tests/test_parsers.py holds this package to RDKit.
package smiles

import (
	"topocount/core/graph"
	"topocount/core/internal/scratch"
	"topocount/core/molecule"
)

// An atom is what the reader knows beyond a [molecule.Atom].
type atom struct {
	parent  int32 // the atom that it was written after, or none
	valence int32 // the sum of its bond orders, with an aromatic bond as 1
	charge  int8
	flags   flags
}

type flags uint8

const (
	aromatic flags = 1 << iota // written in lower case
	bracketed
	chiral
	unusual     // sure to be read as written only outside a ring
	needsDouble // aromatic, and a double bond short of its valence
	inRing
	ringToParent // the bond to its parent lies on a ring
)

const none = -1

// Besides the orders, a bond may be one of these while it is read.
const (
	unwritten   molecule.Order = 0
	aromaticOne molecule.Order = 4 | molecule.Single // unwritten, between aromatic atoms
	directional molecule.Order = 8 | molecule.Single
)

// A Reader reads one SMILES at a time. The zero value is ready for use, and
// keeps its storage.
type Reader struct {
	m        *molecule.Molecule
	atoms    []atom
	seen     flags // the union over the atoms
	branches []int32
	closures int
	open     int // ring bonds that are not closed yet
	rings    [100]openRing

	spans     []span
	mates     []mate
	ringPart  graph.Graph
	labels    []int32
	cycles    []int32
	multiples []int32 // see multipleBonds; empty until it is first asked
}

// An openRing is the first half of a ring bond.
type openRing struct {
	atom int32 // plus one, so that zero is no atom
	bond molecule.Order
}

// maxLength keeps the reader's storage in proportion to the limit on atoms.
const maxLength = 8 * graph.MaxVertices

// Read sets m to the molecule that text spells, and reports whether it is sure.
func (r *Reader) Read(m *molecule.Molecule, text []byte) bool {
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
	r.m, r.seen, r.closures, r.open = m, 0, 0, 0
	return r.scan(text) && m.N <= graph.MaxVertices && r.checkValences() && r.checkRings()
}

// What may come next.
const (
	mayEnd  = 1 << iota // a branch, a fragment or the string; or a branch may open
	mayBond             // an atom may always come
	mayRing
)

// scan reads the atoms and bonds.
func (r *Reader) scan(text []byte) bool {
	m := r.m
	r.atoms, m.Atoms = scratch.Sized(r.atoms, len(text)), scratch.Sized(m.Atoms, len(text))
	m.Edges, m.Orders = scratch.Sized(m.Edges, len(text))[:0], scratch.Sized(m.Orders, len(text))[:0]
	m.Bonding, r.branches = molecule.Kekulized, r.branches[:0]

	n, previous, bond, may := int32(0), int32(none), unwritten, 0
	for i := 0; i < len(text); i++ {
		c := text[i]
		if s := organic[c]; s.known {
			if i+1 < len(text) && uint16(text[i+1]) == s.second {
				s.element = s.withSecond
				i++
			}
			r.atoms[n], m.Atoms[n] = atom{flags: s.flags}, molecule.Atom{Element: s.element}
		} else if c == '[' {
			length := readBracket(text[i:], &r.atoms[n], &m.Atoms[n])
			if length == 0 {
				return false
			}
			i += length - 1
		} else {
			allowed := may&mayEnd != 0
			switch c {
			case '(':
				r.branches, may = append(r.branches, previous), mayBond
			case ')':
				last := len(r.branches) - 1
				if last < 0 {
					return false
				}
				previous, r.branches, may = r.branches[last], r.branches[:last], mayEnd|mayBond
			case '-', '=', '#', '/', '\\':
				allowed, bond, may = may&mayBond != 0, bondSymbols[c], may&mayRing
			case '.':
				allowed, previous, may = allowed && len(r.branches) == 0 && r.open == 0, none, 0
			case ' ', '\t':
				allowed, text = isName(text[i:]), nil
			default:
				label, length := readRingLabel(text[i:])
				allowed = may&mayRing != 0 && length > 0 && r.ringBond(label, previous, bond)
				i, bond, may = i+length-1, unwritten, mayEnd|mayBond|mayRing
			}
			if !allowed {
				return false
			}
			continue
		}

		r.atoms[n].parent = previous
		r.seen |= r.atoms[n].flags
		if previous != none && !r.connect(previous, n, bond) {
			return false
		}
		n, previous, bond, may = n+1, n, unwritten, mayEnd|mayBond|mayRing
	}
	m.N, m.Atoms, r.atoms = int(n), m.Atoms[:n], r.atoms[:n]
	return may&mayEnd != 0 && len(r.branches) == 0 && r.open == 0
}

var bondSymbols = [256]molecule.Order{
	'-': molecule.Single, '=': molecule.Double, '#': molecule.Triple, '/': directional, '\\': directional,
}

// connect bonds u to the later atom v.
func (r *Reader) connect(u, v int32, bond molecule.Order) bool {
	a, b := &r.atoms[u], &r.atoms[v]
	order := bond & 3
	if bond == unwritten {
		order = molecule.Single
	}
	a.valence += int32(order)
	b.valence += int32(order)
	if a.flags&b.flags&aromatic != 0 && bond == unwritten {
		order = aromaticOne
	}
	r.m.Edges, r.m.Orders = append(r.m.Edges, graph.Edge{U: u, V: v}), append(r.m.Orders, order)
	return a.flags&b.flags&aromatic == 0 || bond != directional
}

// readRingLabel reads a digit or %nn. Its length is 0 if there is neither.
func readRingLabel(text []byte) (label, length int) {
	switch {
	case isDigit(text[0]):
		return int(text[0] - '0'), 1
	case text[0] == '%' && len(text) >= 3 && isDigit(text[1]) && text[1] != '0' && isDigit(text[2]):
		return int(text[1]-'0')*10 + int(text[2]-'0'), 3
	}
	return 0, 0
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\r' || c == '\n' }

func isDigit(c byte) bool { return c-'0' <= 9 }

// ringBond opens or closes a ring bond at v, the latest atom.
func (r *Reader) ringBond(label int, v int32, bond molecule.Order) bool {
	ring := &r.rings[label]
	if ring.atom == 0 {
		*ring = openRing{v + 1, bond}
		r.open++
		return true
	}
	u := ring.atom - 1
	if u == v || bond != unwritten && ring.bond != unwritten && bond != ring.bond {
		return false
	}
	// The latest bonds are all of v's.
	for i := len(r.m.Edges) - 1; i >= 0 && r.m.Edges[i].V == v; i-- {
		if r.m.Edges[i].U == u {
			return false
		}
	}
	bond, *ring = bond|ring.bond, openRing{}
	r.open--
	r.closures++
	return r.connect(u, v, bond)
}

// isName reports whether what follows the SMILES is a plain name, and not a
// CXSMILES extension.
func isName(rest []byte) bool {
	for _, c := range rest {
		if c == '|' || c < ' ' && c != '\t' {
			return false
		}
	}
	return true
}
