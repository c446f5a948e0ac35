package clar

// This file carries the terms out exactly. A cell holds a count for each number
// of hexagons, in as many limbs as its table needs. No carry crosses from one
// count into the next, so a cell is added or multiplied as one long number.

import (
	"math/bits"
	"slices"

	"topocount/core/limit"
	"topocount/core/memory"
	"topocount/core/number"
)

// A sheet is a table of polynomials.
type sheet struct {
	words []uint64
	pitch int // words from one cell to the next
	sizes int // in use; the rest of each cell is zero
	limbs int
	bits  int // no count is longer
}

func (s *sheet) cell(i uint32) number.List {
	return number.List{Limbs: s.limbs, Words: s.words[int(i)*s.pitch:][:s.sizes*s.limbs]}
}

// polynomials is the storage for [Coverer.ZhangZhang].
type polynomials struct {
	sheets     []sheet
	multiplier number.Multiplier
	widened    []uint64
	result     number.List
}

var leafSheet = sheet{words: []uint64{1}, pitch: 1, sizes: 1, limbs: 1, bits: 1}

// ZhangZhang returns the number of covers with each number of hexagons, from 0
// to the largest. The list is empty if there is no cover.
func (c *Coverer) ZhangZhang(m *limit.Meter) (number.List, error) {
	p := &c.polynomials
	err := c.pool.Run(m, func() error {
		p.sheets, p.result = append(p.sheets[:0], leafSheet), number.List{Limbs: 1, Words: p.result.Words[:0]}
		covered, err := c.spell(m, func(o operation) error { return c.carryOut(o, m) })
		if covered {
			root := p.sheets[len(p.sheets)-1].cell(0)
			p.result = number.List{Limbs: root.Limbs, Words: append(p.result.Words, root.Words...)}
		}
		return err
	})
	return p.result, c.explain(err)
}

func (c *Coverer) carryOut(o operation, m *limit.Meter) (err error) {
	p := &c.polynomials
	p.sheets = append(p.sheets, sheet{})
	out, a, b := &p.sheets[len(p.sheets)-1], &p.sheets[o.left], &p.sheets[o.right]
	grows := !o.join && slices.ContainsFunc(o.terms, func(t term) bool { return c.isHexagon(t.b) })
	if out.layOut(&o, a, b, grows); out.limbs > max(a.limbs, b.limbs) {
		// The bounds drift upwards, so look before paying for a limb.
		a.bits, b.bits = number.LongestBits(a.words, a.limbs), number.LongestBits(b.words, b.limbs)
		out.layOut(&o, a, b, grows)
	}
	if out.words, err = memory.Take[uint64](&c.pool, o.cells*out.pitch); err != nil {
		return err
	}

	// The terms are in order of their cells, so each part clears its own.
	cleared := 0
	for terms := range slices.Chunk(o.terms, max(1, pieceTerms/out.pitch)) {
		end := int(terms[len(terms)-1].out+1) * out.pitch
		clear(out.words[cleared:end])
		switch cleared = end; {
		case o.join:
			err = p.multiply(terms, out, a, b, m)
		case out.limbs == 1:
			addWords(terms, out, a, uint32(len(c.graph.Edges)))
		default:
			for _, t := range terms {
				z := out.words[int(t.out)*out.pitch+one(c.isHexagon(t.b))*out.limbs:]
				number.Add(z, a.cell(t.a).Widened(out.limbs, &p.widened))
			}
		}
		if err == nil {
			err = m.Spend(len(terms) * (8 + out.pitch))
		}
		if err != nil {
			return err
		}
	}
	out.sizes = number.SizesInUse(out.words, out.pitch, out.limbs, out.sizes)

	memory.Give(&c.pool, o.terms)
	for _, spent := range [...]int32{o.left, o.right} {
		if spent != leaf {
			memory.Give(&c.pool, p.sheets[spent].words)
		}
	}
	return nil
}

// layOut makes s large enough for the result of o on a and b.
func (s *sheet) layOut(o *operation, a, b *sheet, grows bool) {
	s.sizes, s.bits = a.sizes+one(grows), a.bits+bits.Len(uint(o.fanIn-1))
	if o.join {
		s.sizes += b.sizes - 1
		s.bits += b.bits + bits.Len(uint(min(a.sizes, b.sizes)-1))
	}
	s.limbs = max(a.limbs, b.limbs, (s.bits+63)/64)
	s.pitch = s.sizes * s.limbs
}

// addWords is the inner loop of a cage. The pieces from edges on are hexagons.
func addWords(terms []term, out, a *sheet, edges uint32) {
	to, from, toPitch, fromPitch, sizes := out.words, a.words, out.pitch, a.pitch, a.sizes
	for _, t := range terms {
		x := from[int(t.a)*fromPitch:][:sizes]
		z := to[int(t.out)*toPitch+one(t.b+1 > edges):][:len(x)] // noPiece wraps to 0
		for k, count := range x {
			z[k] += count
		}
	}
}

func (p *polynomials) multiply(terms []term, out, a, b *sheet, m *limit.Meter) error {
	for _, t := range terms {
		if err := p.multiplier.AddProduct(out.cell(uint32(t.out)), a.cell(t.a), b.cell(t.b), m); err != nil {
			return err
		}
	}
	return nil
}
