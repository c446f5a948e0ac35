package resonance

// This file is Clar's theory over resonance structures. A cover is a structure
// with some disjoint hexagons of its π graph marked as sextets, each of which
// alternates. The two ways in which a sextet can alternate count as one.

import (
	"math"
	"math/big"
	"slices"

	"topocount/core/compute/clar"
	"topocount/core/compute/number"
	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
	"topocount/core/resource/limit"
)

// Covers is the storage for the covers of a form that is solved.
type Covers struct {
	Hexagons []clar.Hexagon // of the π graph, by its numbers

	solver *Solver
	adj    graph.Adjacency
	inputs []cell
	counts number.List
}

// Load finds the hexagons.
func (c *Covers) Load(s *Solver, m *limit.Meter) (err error) {
	c.solver, c.inputs = s, c.inputs[:0]
	c.adj.Load(s.Pi.Graph)
	c.Hexagons, err = clar.AppendHexagons(c.Hexagons[:0], &c.adj, m)
	for h := range c.Hexagons {
		c.inputs = append(c.inputs, s.hexagonInput(h))
	}
	return err
}

// within is [Solver.within] with the hexagons as pieces.
func (c *Covers) within(m *limit.Meter, work func() error) error {
	s := c.solver
	for h, hexagon := range c.Hexagons {
		fits := true
		for i, v := range hexagon {
			atom := s.Pi.Vertices[v]
			hexagon[i], fits = s.vertexOf[atom], fits && s.isSearched(atom) && s.held[atom] == 0
		}
		if fits {
			system := &s.systems[s.systemOf[s.Pi.Vertices[c.Hexagons[h][0]]]]
			system.hexagons, system.inputs = append(system.hexagons, hexagon), append(system.inputs, c.inputs[h])
		}
	}
	err := s.within(len(c.Hexagons), m, work)
	for i := range s.systems {
		system := &s.systems[i]
		system.hexagons, system.inputs = system.hexagons[:0], system.inputs[:0]
	}
	return err
}

// ZhangZhang returns the number of covers with each number of sextets, from 0
// to the largest. They are the digits of the circuit's value, when a sextet
// counts as a base above them all.
func (c *Covers) ZhangZhang(m *limit.Meter) (number.List, error) {
	s, counts := c.solver, &c.counts
	if len(c.Hexagons) == 0 {
		return number.List{Limbs: len(s.Count), Words: s.Count}, nil
	}
	err := c.within(m, func() error {
		var t tally
		if err := s.tally(&t, nil); err != nil {
			return err
		}
		counts.Limbs = int(t.counts[s.root].Log()/math.Ln2+1)/64 + 1
		base := new(big.Int).Lsh(big.NewInt(1), uint(64*counts.Limbs))
		value, err := s.evaluate(s.hexagonInput(0), s.hexagonInput(len(c.Hexagons)), base)
		if err == nil {
			words := number.FromBig(value)
			counts.Words = scratch.Zeroed(counts.Words, (len(words)+counts.Limbs-1)/counts.Limbs*counts.Limbs)
			copy(counts.Words, words)
		}
		return err
	})
	return *counts, err
}

// Shares sets all of shares but the double bonds. The Kekulé structures in it
// are the resonance structures. If example is not nil, it becomes the Clar
// structure whose sextets are in shares, with single bonds around each.
func (c *Covers) Shares(shares *clar.Shares, example *Structure, m *limit.Meter) error {
	s, n := c.solver, len(c.Hexagons)
	shares.Covered, shares.Sextets, shares.Doubles = true, shares.Sextets[:0], shares.Doubles[:0]
	shares.Alternating, shares.Sextet = scratch.Sized(shares.Alternating, n), scratch.Sized(shares.Sextet, n)
	shares.Pauling = scratch.Sized(shares.Pauling, len(s.Pi.Edges))
	for i, bond := range s.Pi.Sources {
		shares.Pauling[i] = s.Double[bond]
	}
	if shares.Kekule, shares.Clar = s.total, s.total; n == 0 && example == nil {
		return nil
	}
	return c.within(m, func() error {
		var t tally
		if err := s.tally(&t, c.inputs); err != nil {
			return err
		}
		for h, input := range c.inputs {
			shares.Alternating[h] = min(2*s.share(&t, input), 1)
		}
		if err := c.keepMostSextets(); err != nil {
			return err
		}
		if err := s.tally(&t, nil); err != nil {
			return err
		}
		for h, input := range c.inputs {
			shares.Sextet[h] = s.share(&t, input)
		}
		shares.Clar = t.counts[s.root]

		p, err := s.newPicker()
		if err != nil {
			return err
		}
		p.pick(0)
		for h, input := range c.inputs {
			if p.uses(input) {
				shares.Sextets = append(shares.Sextets, int32(h))
			}
		}
		if example != nil {
			s.spell(example, p)
		}
		return nil
	})
}

// keepMostSextets leaves the circuit with the Clar structures alone.
func (c *Covers) keepMostSextets() error {
	s := c.solver
	most, err := perCell[int32](&s.circuit)
	if err != nil {
		return err
	}
	for _, input := range c.inputs {
		most[input] = 1
	}
	for _, t := range s.terms {
		most[t.out] = max(most[t.out], most[t.a]+most[t.b])
	}
	s.terms = slices.DeleteFunc(s.terms, func(t term) bool { return most[t.a]+most[t.b] < most[t.out] })
	return s.prune()
}
