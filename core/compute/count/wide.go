package count

// This file is the general exact arithmetic: totals or counts by size, in as
// many limbs as each table needs. Tables near the leaves stay one limb wide
// however large the answer is.

import (
	"math/bits"

	"topocount/core/compute/number"
	"topocount/core/internal/scratch"
	"topocount/core/resource/limit"
)

// countWide runs the program. The result is valid until the next count.
func (c *Counter) countWide(r Rule, bySize bool, m *limit.Meter) (number.List, error) {
	if err := c.openArena(r, bySize, m); err != nil {
		return number.List{}, err
	}
	defer c.arena.close(m)

	c.tables = scratch.Sized(c.tables, len(c.operations))
	tables := c.tables
	tables[leaf] = table{cells: 1, pitch: 1, sizes: 1, limbs: 1, bits: 1}
	c.arena.start(&tables[leaf])
	for i := 1; i < len(tables); i++ {
		o := &c.operations[i]
		out, a, b := &tables[i], &tables[o.left], &tables[o.right]
		if out.layOut(o, a, b, bySize); out.limbs > max(a.limbs, b.limbs) {
			// The bounds drift upwards, so look before paying for a limb.
			a.bits, b.bits = number.LongestBits(c.arena.of(a), a.limbs), number.LongestBits(c.arena.of(b), b.limbs)
			out.layOut(o, a, b, bySize)
		}
		if err := c.arena.place(out, m); err != nil {
			return number.List{}, err
		}
		c.limbJob = limbJob{r, bySize, o, c.arena.words, out, a, b}
		if err := c.inParts(o, out.pitch, &c.limbJob, m); err != nil {
			return number.List{}, err
		}
		out.sizes = number.SizesInUse(c.arena.of(out), out.pitch, out.limbs, out.sizes)
		c.arena.free(a)
		c.arena.free(b)
	}

	root := &tables[len(tables)-1]
	c.words = append(c.words[:0], c.arena.of(root)[:root.used()]...)
	return number.List{Limbs: root.limbs, Words: c.words}, nil
}

// A limbJob is one operation, and the tables that it makes and reads.
type limbJob struct {
	rule      Rule
	bySize    bool
	o         *operation
	words     []uint64 // of the arena
	out, a, b *table
}

func (j *limbJob) makePart(h *hand, p part, m *limit.Meter) error {
	words, out, a, b := j.words, j.out, j.a, j.b
	if err := zero(words[out.start+int(p.first)*out.pitch:][:int(p.free+1)*out.pitch], m); err != nil {
		return err
	}
	return h.each(j.rule, j.o, p, func(terms []term) error {
		switch {
		case j.o.join && out.limbs == 1:
			return m.Spend(joinWords(terms, words, out, a, b))
		case j.o.join:
			return h.joinLimbs(terms, words, out, a, b, m)
		case !j.bySize && out.limbs == a.limbs:
			return m.Spend(forgetTotals(terms, words[out.start:], words[a.start:], out.limbs))
		case out.limbs == 1:
			return m.Spend(forgetWords(terms, words, out, a))
		default:
			return h.forgetLimbs(terms, words, out, a, j.bySize, m)
		}
	})
}

// forgetTotals is the inner loop of a wide graph's totals. It returns the work.
func forgetTotals(terms []term, out, a []uint64, limbs int) int {
	if limbs == 1 {
		for i := range terms {
			out[terms[i].out] += a[terms[i].a]
		}
		return 2 * len(terms)
	}
	for i := range terms {
		z, x := out[int(terms[i].out)*limbs:][:limbs], a[int(terms[i].a)*limbs:][:limbs]
		if limbs > 4 {
			number.Add(z, x)
			continue
		}
		var carry uint64
		for j := range x {
			z[j], carry = bits.Add64(z[j], x[j], carry)
		}
	}
	return (2 + limbs) * len(terms)
}

// forgetWords is for counts by size of one limb, which need no carries. It
// returns the work.
func forgetWords(terms []term, words []uint64, out, a *table) int {
	to, from, toPitch, fromPitch, sizes := words[out.start:], words[a.start:], out.pitch, a.pitch, a.sizes
	for i := range terms {
		t := &terms[i]
		x := from[int(t.a)*fromPitch:][:sizes]
		z := to[int(t.out)*toPitch+int(t.grows):][:len(x)]
		for k, count := range x {
			z[k] += count
		}
	}
	return len(terms) * (4 + sizes)
}

func (h *hand) forgetLimbs(terms []term, words []uint64, out, a *table, bySize bool, m *limit.Meter) error {
	shift := 0
	if bySize {
		shift = out.limbs
	}
	// A small table's terms come in one batch, so the first for each cell can copy.
	var written uint64
	for i := range terms {
		t := &terms[i]
		z := words[out.start+int(t.out)*out.pitch+int(t.grows)*shift:]
		x := a.cell(words, t.a)
		if a.limbs != out.limbs {
			x = number.List{Limbs: a.limbs, Words: x}.Widened(out.limbs, &h.widened)
		}
		if bit := uint64(1) << t.out; out.cells <= 1<<narrowBag && written&bit == 0 {
			copy(z, x)
			written |= bit
		} else {
			number.Add(z, x)
		}
		if err := m.Spend(4 + len(x)); err != nil {
			return err
		}
	}
	return nil
}

// joinWords is for counts of one limb, which need no carries. It returns the work.
func joinWords(terms []term, words []uint64, out, a, b *table) int {
	for i := range terms {
		t := &terms[i]
		z, x, y := out.cell(words, t.out), a.cell(words, t.a), b.cell(words, t.b)
		if len(y) > len(x) {
			x, y = y, x
		}
		for size, factor := range y {
			if factor == 0 {
				continue
			}
			z := z[size:][:len(x)]
			for k := range x {
				z[k] += x[k] * factor
			}
		}
	}
	return len(terms) * (4 + a.sizes*b.sizes)
}

func (h *hand) joinLimbs(terms []term, words []uint64, out, a, b *table, m *limit.Meter) error {
	for i := range terms {
		t := &terms[i]
		z := number.List{Limbs: out.limbs, Words: out.cell(words, t.out)}
		x, y := number.List{Limbs: a.limbs, Words: a.cell(words, t.a)}, number.List{Limbs: b.limbs, Words: b.cell(words, t.b)}
		if err := h.multiplier.AddProduct(z, x, y, m); err != nil {
			return err
		}
	}
	return nil
}
