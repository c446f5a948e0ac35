package count

// This file is the general exact arithmetic: totals or counts by size, in as
// many limbs as each table needs. Tables near the leaves stay one limb wide
// however large the answer is.

import (
	"topocount/core/internal/scratch"
	"topocount/core/limit"
)

// countWide runs the program. The result is valid until the next count.
func (c *Counter) countWide(r Rule, bySize bool, m *limit.Meter) (Numbers, error) {
	if err := c.openArena(r, bySize, m); err != nil {
		return Numbers{}, err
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
			a.measure(c.arena.of(a))
			b.measure(c.arena.of(b))
			out.layOut(o, a, b, bySize)
		}
		if err := c.arena.place(out, m); err != nil {
			return Numbers{}, err
		}
		k := kernel{out, a, b, c.arena.words, o.join, bySize}
		err := c.stream.each(r, o, func(terms []term) error {
			if out.limbs == 1 {
				return m.Spend(k.inWords(terms))
			}
			return k.inLimbs(terms, &c.multiplier, m)
		})
		if err != nil {
			return Numbers{}, err
		}
		out.trim(c.arena.of(out))
		c.arena.free(a)
		c.arena.free(b)
	}

	root := &tables[len(tables)-1]
	c.words = append(c.words[:0], c.arena.of(root)[:root.used()]...)
	return Numbers{Limbs: root.limbs, Words: c.words}, nil
}

// A kernel carries out the terms of one operation.
type kernel struct {
	out, a, b *table
	words     []uint64
	join      bool
	bySize    bool
}

// cell returns the used words of a cell.
func (k *kernel) cell(t *table, i uint32) []uint64 {
	return k.words[t.start+int(i)*t.pitch:][:t.used()]
}

// target returns the words that a term adds to.
func (k *kernel) target(t *term) []uint64 {
	out := k.words[k.out.start+int(t.out)*k.out.pitch:][:k.out.pitch]
	if k.bySize {
		return out[int(t.grows)*k.out.limbs:]
	}
	return out
}

// inWords is for counts of one limb, which need no carries. It returns the work.
func (k *kernel) inWords(terms []term) int {
	for i := range terms {
		t := &terms[i]
		out, a := k.target(t), k.cell(k.a, t.a)
		if !k.join {
			out = out[:len(a)]
			for j, x := range a {
				out[j] += x
			}
			continue
		}
		b := k.cell(k.b, t.b)
		if len(b) > len(a) {
			a, b = b, a
		}
		for size, y := range b {
			if y == 0 {
				continue
			}
			out := out[size:][:len(a)]
			for j, x := range a {
				out[j] += x * y
			}
		}
	}
	return len(terms) * (2 + k.a.sizes*k.b.sizes)
}

func (k *kernel) inLimbs(terms []term, mul *multiplier, m *limit.Meter) error {
	limbs := k.out.limbs
	for i := range terms {
		t := &terms[i]
		out, a := k.target(t), Numbers{k.a.limbs, k.cell(k.a, t.a)}
		var err error
		if k.join {
			err = mul.addProduct(Numbers{limbs, out}, a, Numbers{k.b.limbs, k.cell(k.b, t.b)}, m)
		} else {
			add(out, a.widened(limbs, &mul.left))
			err = m.Spend(4 + len(out))
		}
		if err != nil {
			return err
		}
	}
	return nil
}
