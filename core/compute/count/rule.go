package count

// This file holds the recurrences of the paper's section 3 and appendix B.
//
// A table has a cell for each subset of the bag positions in its mask. For
// matchings the subset is the vertices already covered, the complement of the
// paper's M. For independent sets it is the vertices chosen, the paper's M.
//
// No table is made for an introduce node. A position outside a table's mask is
// introduced by whichever operation reads the table: it is uncovered, or free
// to be chosen. An edge is checked, and a size raised, only where a vertex is
// forgotten, so a join counts nothing twice.

import (
	"math/bits"

	"topocount/core/decompose"
)

// A Rule says what is counted.
type Rule uint8

// The rules.
const (
	PerfectMatchings Rule = iota
	Matchings
	IndependentSets
	rules
)

// Rules is a set of rules.
type Rules uint8

// Set returns the set that holds r alone.
func (r Rule) Set() Rules { return 1 << r }

// Has reports whether r is in the set.
func (s Rules) Has(r Rule) bool { return s&r.Set() != 0 }

// A term adds cell a of one table, times cell b of another, to cell out. In a
// forget, the other table is the single cell 1.
type term struct {
	out, a, b uint32
	grows     uint8 // 1 if the term adds an edge or a vertex to the solution
	choice    uint8 // the position that the forgotten vertex is matched to, or one of these:
}

const (
	alone    = 0  // the forgotten vertex stays unmatched, or is in the independent set
	noChoice = 31 // nothing is decided here
)

// A stream passes terms on in batches, so that the seam between rule and
// arithmetic costs one call for many cells.
type stream struct {
	batch [512]term
	n     int
	err   error // once set, terms are dropped
}

type consumer func([]term) error

func (s *stream) emit(t term, consume consumer) {
	s.batch[s.n%len(s.batch)] = t
	if s.n++; s.n == len(s.batch) {
		s.flush(consume)
	}
}

func (s *stream) flush(consume consumer) {
	if s.err == nil {
		s.err = consume(s.batch[:s.n])
	}
	s.n = 0
}

// A part is a run of the cells that an operation makes: those that agree with
// first outside the low positions in free. Parts can be made independently.
type part struct{ first, free uint32 }

// whole returns the part that holds every cell.
func (s shape) whole() part { return part{0, 1<<s.positions() - 1} }

// spell passes every term of a part to consume, until that fails.
func (s *stream) spell(r Rule, sh shape, p part, consume consumer) error {
	s.n, s.err = 0, nil
	switch {
	case sh.join:
		s.join(sh, p, r != IndependentSets, consume)
	case r == IndependentSets:
		s.forgetIndependent(sh, p, consume)
	default:
		s.forgetMatching(sh, p, r == PerfectMatchings, consume)
	}
	s.flush(consume)
	return s.err
}

// nextSubset returns the subset of mask that follows s, and 0 after the last.
func nextSubset(s, mask uint32) uint32 { return (s - mask) & mask }

// forgetMatching: the vertex is covered already, or stays unmatched, or is
// matched now to an uncovered neighbour in the bag.
func (s *stream) forgetMatching(sh shape, p part, perfect bool, consume consumer) {
	fixed, free := p.first<<1, p.free<<1|1
	// from spells the cells that have high among the part's fixed positions.
	from := func(high, partners uint32, stays bool) {
		for a, low := decompose.Extract(high, sh.a), uint32(0); high&^sh.a == 0 && s.err == nil; a++ {
			covered := high | low
			if covered&1 == 0 {
				if stays && !perfect {
					s.emit(term{out: covered >> 1, a: a, choice: alone}, consume)
				}
				for open := partners &^ covered; open != 0; open &= open - 1 {
					u := uint8(bits.TrailingZeros32(open))
					s.emit(term{out: (covered | open&-open) >> 1, a: a, grows: 1, choice: u}, consume)
				}
			} else if stays {
				s.emit(term{out: covered >> 1, a: a, choice: noChoice}, consume)
			}
			if low = nextSubset(low, sh.a&free); low == 0 {
				return
			}
		}
	}
	from(fixed, sh.b&free, true)
	// A fixed position may be the one that is covered now.
	for rest := sh.b & fixed; rest != 0; rest &= rest - 1 {
		from(fixed^rest&-rest, rest&-rest, false)
	}
}

// forgetIndependent: the vertex is left out, or is chosen if no neighbour in
// the bag is.
func (s *stream) forgetIndependent(sh shape, p part, consume consumer) {
	fixed, free := p.first<<1, p.free<<1|1
	introduced := free &^ sh.a
	for a, old := decompose.Extract(fixed, sh.a), uint32(0); ; a++ {
		for fresh := uint32(0); s.err == nil; {
			if chosen := fixed | old | fresh; chosen&1 == 0 {
				s.emit(term{out: chosen >> 1, a: a, choice: noChoice}, consume)
			} else if chosen&sh.b == 0 {
				s.emit(term{out: chosen >> 1, a: a, grows: 1, choice: alone}, consume)
			}
			if fresh = nextSubset(fresh, introduced); fresh == 0 {
				break
			}
		}
		if old = nextSubset(old, sh.a&free); old == 0 || s.err != nil {
			return
		}
	}
}

// join: two matchings must cover disjoint parts of the bag, and two independent
// sets must agree on the positions that both tables have.
func (s *stream) join(sh shape, p part, disjoint bool, consume consumer) {
	maskA, maskB := decompose.Extract(sh.a, sh.a|sh.b), decompose.Extract(sh.b, sh.a|sh.b)
	lowOfB, sharedInB := decompose.Extract(p.free, maskB), decompose.Extract(maskA, maskB)
	// from spells the pairs that have these among the part's fixed positions.
	from := func(highA, highB uint32) {
		highInB := decompose.Extract(highB, maskB)
		for a, left := decompose.Extract(highA, maskA), uint32(0); s.err == nil; a++ {
			// What b's subset may vary in, as positions of the result and of b.
			leftInB := decompose.Extract(left, maskB)
			free, freeInB, fixedInB := p.free&maskB&^maskA, lowOfB&^sharedInB, highInB|leftInB
			if disjoint {
				free, freeInB, fixedInB = p.free&maskB&^left, lowOfB&^leftInB, highInB
			}
			for right, b := uint32(0), uint32(0); s.err == nil; {
				s.emit(term{out: p.first | left | right, a: a, b: b | fixedInB, choice: noChoice}, consume)
				if right, b = nextSubset(right, free), nextSubset(b, freeInB); right == 0 {
					break
				}
			}
			if left = nextSubset(left, maskA&p.free); left == 0 {
				return
			}
		}
	}
	if !disjoint {
		from(p.first&maskA, p.first&maskB)
		return
	}
	// A fixed position that both tables have is covered by one or the other.
	for byB := uint32(0); s.err == nil; {
		from(p.first&maskA&^byB, p.first&^maskA|byB)
		if byB = nextSubset(byB, p.first&maskA&maskB); byB == 0 {
			return
		}
	}
}
