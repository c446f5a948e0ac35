package clar

// This file finds the share of the covers in which each piece takes part. It
// keeps every operation. A forward pass counts the ways to reach each cell, and
// a backward pass the ways to complete it. Their product, at a term, is the
// number of whole covers that choose the term's piece.

import (
	"math"
	"slices"

	"topocount/core/compute/number"
	"topocount/core/internal/scratch"
	"topocount/core/resource/limit"
	"topocount/core/resource/memory"
)

// Shares say where the double bonds and the sextets are. With no cover, the
// floats are NaN.
type Shares struct {
	Covered bool

	// For each hexagon, the share of perfect matchings in which it
	// alternates, and of Clar structures that use it.
	Alternating, Sextet []float64
	// For each edge, the share of perfect matchings that use it.
	Pauling []float64

	// One Clar structure, as indices of hexagons and of edges.
	Sextets, Doubles []int32

	Kekule, Clar number.Scaled // how many structures there are
}

// A best counts, of some partial covers, those that have most hexagons.
type best struct {
	count    number.Scaled
	hexagons int
}

func (x best) times(y best) best { return best{x.count.Times(y.count), x.hexagons + y.hexagons} }

func (x *best) add(y best) {
	switch {
	case y.count.Mantissa == 0 || y.hexagons < x.hexagons:
		return
	case y.hexagons > x.hexagons:
		*x = best{hexagons: y.hexagons}
	}
	x.count.Add(y.count)
}

var unit = best{count: number.Scaled{Mantissa: 1}}

// A circuit is all the operations, with their cells side by side.
type circuit struct {
	operations []operation // under their tables' numbers
	offsets    []int       // of each table, and of the end
	edges      uint32

	hexagon             best // what choosing one multiplies by
	counts, completions []best
	uses                []best // for each piece, the covers that choose it
	chosen              []uint32
}

// Shares sets s.
func (c *Coverer) Shares(s *Shares, m *limit.Meter) error {
	nan := math.NaN()
	s.Alternating, s.Sextet = scratch.Filled(s.Alternating, len(c.Hexagons), nan), scratch.Filled(s.Sextet, len(c.Hexagons), nan)
	s.Pauling = scratch.Filled(s.Pauling, len(c.graph.Edges), nan)
	s.Sextets, s.Doubles, s.Kekule, s.Clar = s.Sextets[:0], s.Doubles[:0], number.Scaled{}, number.Scaled{}

	t := &c.circuit
	t.edges = uint32(len(c.graph.Edges))
	t.uses = scratch.Sized(t.uses, len(c.graph.Edges)+len(c.Hexagons))
	return c.explain(c.pool.Run(m, func() (err error) {
		t.operations, t.offsets = append(t.operations[:0], operation{}), append(t.offsets[:0], 0, 1)
		s.Covered, err = c.spell(m, func(o operation) error {
			t.operations, t.offsets = append(t.operations, o), append(t.offsets, t.offsets[len(t.offsets)-1]+o.cells)
			return nil
		})
		if !s.Covered {
			return err
		}
		for _, cells := range []*[]best{&t.counts, &t.completions} {
			if *cells, err = memory.Take[best](&c.pool, t.offsets[len(t.offsets)-1]); err != nil {
				return err
			}
		}
		return t.findShares(s, m)
	}))
}

func (t *circuit) findShares(s *Shares, m *limit.Meter) error {
	// With hexagons worth nothing, the cells count perfect matchings, and a
	// hexagon's uses are those of the graph without it.
	kekule, err := t.run(best{}, m)
	if err != nil {
		return err
	}
	for e := range s.Pauling {
		s.Pauling[e] = t.uses[e].count.ShareOf(kekule.count)
	}
	for h, without := range t.uses[t.edges:] {
		s.Alternating[h] = min(2*without.count.ShareOf(kekule.count), 1)
	}

	clar := kekule
	if len(s.Sextet) > 0 {
		if clar, err = t.run(best{unit.count, 1}, m); err != nil {
			return err
		}
	}
	for h, without := range t.uses[t.edges:] {
		if s.Sextet[h] = 0; without.hexagons+1 == clar.hexagons {
			s.Sextet[h] = without.count.ShareOf(clar.count)
		}
	}
	s.Kekule, s.Clar = kekule.count, clar.count
	t.trace(s)
	return nil
}

// operands returns the tables that operation i makes and reads.
func (t *circuit) operands(i int, cells []best) (out, a, b []best) {
	o := &t.operations[i]
	return cells[t.offsets[i]:], cells[t.offsets[o.left]:], cells[t.offsets[o.right]:]
}

func (t *circuit) isHexagon(id uint32) bool { return id+1 > t.edges } // noPiece wraps to 0

// value returns what a term of operation i adds, given the tables that it reads.
func (t *circuit) value(join bool, x term, a, b []best) best {
	switch {
	case join:
		return a[x.a].times(b[x.b])
	case t.isHexagon(x.b):
		return a[x.a].times(t.hexagon)
	}
	return a[x.a]
}

// run makes both passes, and returns the whole graph's cell.
func (t *circuit) run(hexagon best, m *limit.Meter) (best, error) {
	t.hexagon, t.counts[leaf] = hexagon, unit
	clear(t.uses)
	for i := 1; i < len(t.operations); i++ {
		o := &t.operations[i]
		out, a, b := t.operands(i, t.counts)
		clear(out[:o.cells])
		clear(t.completions[t.offsets[i]:][:o.cells])
		for terms := range slices.Chunk(o.terms, pieceTerms) {
			for _, x := range terms {
				out[x.out].add(t.value(o.join, x, a, b))
			}
			if err := m.Spend(8 * len(terms)); err != nil {
				return best{}, err
			}
		}
	}

	root := len(t.counts) - 1
	t.completions[leaf] = best{}
	t.completions[root] = unit
	for i := len(t.operations) - 1; i > leaf; i-- {
		o := &t.operations[i]
		_, a, b := t.operands(i, t.counts)
		ways, forA, forB := t.operands(i, t.completions)
		for terms := range slices.Chunk(o.terms, pieceTerms) {
			for _, x := range terms {
				switch rest := ways[x.out]; {
				case rest.count.Mantissa == 0:
				case o.join:
					forA[x.a].add(rest.times(b[x.b]))
					forB[x.b].add(rest.times(a[x.a]))
				case x.b == noPiece:
					forA[x.a].add(rest)
				default:
					if t.uses[x.b].add(rest.times(a[x.a])); t.isHexagon(x.b) {
						rest = rest.times(hexagon)
					}
					forA[x.a].add(rest)
				}
			}
			if err := m.Spend(16 * len(terms)); err != nil {
				return best{}, err
			}
		}
	}
	return t.counts[root], nil
}

// trace follows, from the root down, terms that give their cell's most hexagons.
func (t *circuit) trace(s *Shares) {
	t.chosen = scratch.Zeroed(t.chosen, len(t.operations))
	for i := len(t.operations) - 1; i > leaf; i-- {
		o, cell := &t.operations[i], uint64(t.chosen[i])
		out, a, b := t.operands(i, t.counts)
		x := o.terms[slices.IndexFunc(o.terms, func(x term) bool {
			return x.out == cell && t.value(o.join, x, a, b).hexagons == out[cell].hexagons
		})]
		switch t.chosen[o.left] = x.a; {
		case o.join:
			t.chosen[o.right] = x.b
		case t.isHexagon(x.b):
			s.Sextets = append(s.Sextets, int32(x.b-t.edges))
		case x.b != noPiece:
			s.Doubles = append(s.Doubles, int32(x.b))
		}
	}
	slices.Sort(s.Sextets)
	slices.Sort(s.Doubles)
}
