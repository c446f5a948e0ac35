package resonance

// This file lists the structures. They are numbered by the order of the terms,
// so each is found from its number alone, in one pass over the circuit.

import (
	"math"
	"math/bits"
	"slices"

	"topocount/core/model/element"
	"topocount/core/model/molecule"
	"topocount/core/resource/limit"
)

// A Structure is one resonance structure, by the numbers of its form. Its
// radical electrons are those that RDKit would assign, so a carbene has two.
type Structure struct {
	Atoms  []molecule.Atom
	Orders []molecule.Order
}

// A picker finds derivations of a pruned circuit's root.
type picker struct {
	*circuit
	counts []uint64 // of each cell's derivations, which stop growing at the largest word
	ranks  []uint64 // for each cell, which of its derivations is wanted, plus one
}

func (c *circuit) newPicker() (p picker, err error) {
	p.circuit = c
	if p.counts, err = perCell[uint64](c); err == nil {
		p.ranks, err = perCell[uint64](c)
	}
	if err != nil {
		return p, err
	}
	for _, t := range c.terms {
		sum, carry := bits.Add64(p.counts[t.out], p.ways(t), 0)
		p.counts[t.out] = sum | -carry
	}
	return p, c.meter.Spend(4 * len(c.terms))
}

// count returns 1 for an input.
func (p picker) count(at cell) uint64 { return max(p.counts[at], 1) }

func (p picker) ways(t term) uint64 {
	if high, low := bits.Mul64(p.count(t.a), p.count(t.b)); high == 0 {
		return low
	}
	return math.MaxUint64
}

// pick finds the derivation with that number, which must be under the root's count.
func (p picker) pick(rank uint64) {
	clear(p.ranks)
	p.ranks[p.root] = rank + 1
	for _, t := range slices.Backward(p.terms) {
		if wanted := &p.ranks[t.out]; *wanted > p.ways(t) {
			*wanted -= p.ways(t)
		} else if *wanted > 0 {
			p.ranks[t.a], p.ranks[t.b] = (*wanted-1)/p.count(t.b)+1, (*wanted-1)%p.count(t.b)+1
			*wanted = 0
		}
	}
}

// uses reports whether the latest derivation has an input.
func (p picker) uses(input cell) bool { return p.ranks[input] != 0 }

// spell sets out to the picker's latest derivation.
func (s *Solver) spell(out *Structure, p picker) {
	f := s.form
	out.Atoms, out.Orders = append(out.Atoms[:0], f.Atoms...), append(out.Orders[:0], f.Orders...)
	for _, o := range s.chosen {
		if a := &out.Atoms[o.atom]; p.uses(o.input) {
			if a.Charge, a.Radicals = o.Charge, uint8(o.Unpaired()); !f.bare {
				if n := element.Radicals(a.Element, o.Charge, f.sites[o.atom].neighbors+int32(o.Extra)); int(n&1) == o.Unpaired() {
					a.Radicals = n
				}
			}
		}
	}
	for bond := range int32(len(f.Edges)) {
		switch {
		case !s.isVariable(bond):
		case p.uses(doubleInput(bond)):
			out.Orders[bond] = molecule.Double
		case p.uses(doubleInput(bond) + 1):
			out.Orders[bond] = molecule.Triple
		default:
			out.Orders[bond] = molecule.Single
		}
	}
}

// List passes the structures of a form to visit, from that with the number first,
// for as long as it returns true. Rarely, it starts again at first.
func (s *Solver) List(f *Form, first uint64, m *limit.Meter, visit func(number uint64, s *Structure) bool) error {
	s.load(f)
	return s.within(0, m, func() error {
		p, err := s.newPicker()
		var structure Structure
		for rank := first; err == nil && rank < p.count(s.root); rank++ {
			p.pick(rank)
			if s.spell(&structure, p); !visit(rank, &structure) {
				break
			}
			err = m.Spend(4*len(s.terms) + int(s.cells))
		}
		return err
	})
}
