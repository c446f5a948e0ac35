package resonance

// This file is the circuit that the search leaves, and the arithmetics over it.

import (
	"math/big"
	"slices"

	"topocount/core/compute/number"
	"topocount/core/resource/limit"
	"topocount/core/resource/memory"
)

// A cell holds a number. An input is one that no term adds to: it stands for a
// choice, such as that a bond is double. A derivation of a cell picks one of its
// terms and then derives both factors, down to the inputs.
type cell = uint32

// unit is the input that stands for no choice.
const unit cell = 0

// A term adds the product of two cells to a third.
type term struct{ out, a, b cell }

// A circuit lives in its pool, so only within one run of that.
type circuit struct {
	pool  memory.Pool
	meter *limit.Meter
	terms []term // those of a cell come before any that reads it
	cells cell
	root  cell

	multiplier number.Multiplier
}

// pieceTerms is how many are handled between two looks at the meter.
const pieceTerms = 1 << 16

// grown returns s with room for more elements.
func grown[T any](p *memory.Pool, s []T, more int) ([]T, error) {
	if len(s)+more <= cap(s) {
		return s, nil
	}
	larger, err := memory.Take[T](p, max(2*len(s), len(s)+more))
	if err != nil {
		return nil, err
	}
	larger = larger[:copy(larger, s)]
	memory.Give(p, s)
	return larger, nil
}

// perCell returns a zero for each cell.
func perCell[T any](c *circuit) ([]T, error) {
	values, err := memory.Take[T](&c.pool, int(c.cells))
	clear(values)
	return values, err
}

func (c *circuit) newCell() cell {
	c.cells++
	return c.cells - 1
}

// multiply makes the root its product with another cell.
func (c *circuit) multiply(factor cell) (err error) {
	if c.terms, err = grown(&c.pool, c.terms, 1); err == nil {
		c.terms = append(c.terms, term{c.newCell(), c.root, factor})
		c.root = c.cells - 1
	}
	return err
}

// prune drops the terms that are in no derivation of the root.
func (c *circuit) prune() error {
	needed, err := perCell[bool](c)
	if err != nil {
		return err
	}
	needed[c.root] = true
	first := len(c.terms)
	for _, t := range slices.Backward(c.terms) {
		if needed[t.out] {
			first--
			needed[t.a], needed[t.b], c.terms[first] = true, true, t
		}
	}
	c.terms = c.terms[:copy(c.terms, c.terms[first:])]
	memory.Give(&c.pool, needed)
	return c.meter.Spend(first + len(c.terms))
}

// A tally holds, for each cell, its derivations and the ways to complete one of
// them to a derivation of the root. An input is in the product of the two.
type tally struct{ counts, completions []number.Scaled }

var one = number.Scaled{Mantissa: 1}

// tally counts the derivations that use none of the barred inputs. For one of
// those, the completions are the derivations that use it and no other.
func (c *circuit) tally(t *tally, barred []cell) (err error) {
	if t.counts == nil {
		if t.counts, err = perCell[number.Scaled](c); err == nil {
			t.completions, err = perCell[number.Scaled](c)
		}
		if err != nil {
			return err
		}
	}
	counts, completions := t.counts, t.completions
	for i := range counts {
		counts[i], completions[i] = one, number.Scaled{}
	}
	for _, input := range barred {
		counts[input] = number.Scaled{}
	}
	for _, x := range c.terms {
		counts[x.out] = number.Scaled{}
	}
	for terms := range slices.Chunk(c.terms, pieceTerms) {
		for _, x := range terms {
			counts[x.out].Add(counts[x.a].Times(counts[x.b]))
		}
		if err := c.meter.Spend(8 * len(terms)); err != nil {
			return err
		}
	}
	completions[c.root] = one
	for end := len(c.terms); end > 0; end -= pieceTerms {
		for _, x := range slices.Backward(c.terms[max(end-pieceTerms, 0):end]) {
			completions[x.a].Add(completions[x.out].Times(counts[x.b]))
			completions[x.b].Add(completions[x.out].Times(counts[x.a]))
		}
		if err := c.meter.Spend(16*min(end, pieceTerms) + len(counts)/len(c.terms)); err != nil {
			return err
		}
	}
	return nil
}

// A holding says where a cell's exact value is, and for how long.
type holding struct {
	slot    int32 // 0 for an input
	readers int32 // the terms that have yet to read it
}

// evaluate returns the exact value of the root, where the inputs from first to
// end are x and all others 1. It holds a value only until its last reader.
func (c *circuit) evaluate(first, end cell, x *big.Int) (*big.Int, error) {
	holdings, err := perCell[holding](c)
	if err != nil {
		return nil, err
	}
	for _, t := range c.terms {
		holdings[t.a].readers++
		holdings[t.b].readers++
	}
	values, free, words := []*big.Int{big.NewInt(1)}, []int32(nil), 0
	read := func(at cell) *big.Int {
		h := &holdings[at]
		if h.readers--; h.readers == 0 && h.slot != 0 {
			free = append(free, h.slot)
		}
		if first <= at && at < end {
			return x
		}
		return values[h.slot]
	}
	var product big.Int
	for _, t := range c.terms {
		out := &holdings[t.out]
		if out.slot == 0 {
			if len(free) == 0 {
				free, values, words = append(free, int32(len(values))), append(values, new(big.Int)), words+6
			}
			out.slot, free = free[len(free)-1], free[:len(free)-1]
			values[out.slot].SetInt64(0)
		}
		if err := c.multiplier.Mul(&product, read(t.a), read(t.b), c.meter); err != nil {
			return nil, err
		}
		sum := values[out.slot]
		words -= cap(sum.Bits())
		words += cap(sum.Add(sum, &product).Bits())
		if err := c.meter.Admit(0, 8*float64(words)); err != nil {
			return nil, err
		}
		if err := c.meter.Spend(30); err != nil {
			return nil, err
		}
	}
	return values[holdings[c.root].slot], nil
}
