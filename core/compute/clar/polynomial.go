package clar

// This file carries the terms out exactly. A cell holds a count for each number
// of hexagons, in as many limbs as its table needs. No carry crosses from one
// count into the next, so a cell is added or multiplied as one long number.

import (
	"math/bits"
	"slices"
	"unsafe"

	"topocount/core/compute/number"
	"topocount/core/resource/limit"
	"topocount/core/resource/memory"
)

// Each cell starts at a quad of words.
type quad [quadWords]uint64

const quadWords = 4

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

// measure lowers s.bits to the truth, or to just short of the top limb.
func (s *sheet) measure() {
	longest := 0
	for i := range uint32(len(s.words) / s.pitch) {
		longest = max(longest, number.LongestBits(s.cell(i).Words, s.limbs))
	}
	s.bits = longest
}

// polynomials is the storage for [Coverer.ZhangZhang].
type polynomials struct {
	sheets     []sheet
	multiplier number.Multiplier
	widened    []uint64
	result     number.List
}

var leafSheet = sheet{words: []uint64{1, 0, 0, 0}, pitch: quadWords, sizes: 1, limbs: 1, bits: 1}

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
	if out.layOut(&o, a, b); out.limbs > max(a.limbs, b.limbs) {
		// The bounds drift upwards, so look before paying for a limb.
		a.measure()
		b.measure()
		out.layOut(&o, a, b)
	}
	if out.words, err = memory.Take[uint64](&c.pool, o.cells*out.pitch+quadWords); err != nil {
		return err
	}
	out.words = out.words[:o.cells*out.pitch]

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
func (s *sheet) layOut(o *operation, a, b *sheet) {
	s.sizes, s.bits = a.sizes+one(o.grows), a.bits+bits.Len(uint(o.fanIn-1))
	if o.join {
		s.sizes += b.sizes - 1
		s.bits += b.bits + bits.Len(uint(min(a.sizes, b.sizes)-1))
	}
	s.limbs = max(a.limbs, b.limbs, (s.bits+63)/64)
	s.pitch = (s.sizes*s.limbs + quadWords - 1) / quadWords * quadWords
}

// addWords is the inner loop of a cage. The pieces from edges on are hexagons.
// It adds whole quads, and so a few zeros to what follows a cell. Slicing each
// cell would cost more than adding it, so only its start is checked.
func addWords(terms []term, out, a *sheet, edges uint32) {
	to, from, toPitch, fromPitch, bytes := out.words, a.words, out.pitch, a.pitch, 8*a.sizes
	for i := range terms {
		t := &terms[i]
		target := unsafe.Pointer(&to[int(t.out)*toPitch+one(t.b+1 > edges)]) // noPiece wraps to 0
		source := unsafe.Pointer(&from[int(t.a)*fromPitch])
		for at := 0; at < bytes; at += 8 * quadWords {
			z, x := (*quad)(unsafe.Add(target, at)), (*quad)(unsafe.Add(source, at))
			z[0] += x[0]
			z[1] += x[1]
			z[2] += x[2]
			z[3] += x[3]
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
