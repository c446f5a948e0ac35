package clar

import (
	"slices"

	"topocount/core/resource/limit"
	"topocount/core/resource/memory"
)

// fewTerms is how many are sorted by insertion, as in nearly every molecule.
const fewTerms = 16

// pieceTerms is how many are handled between two looks at the meter.
const pieceTerms = 1 << 16

// sortRuns merges the runs in pairs until one is left. It may return other
// storage, and give that of terms back.
func (c *Coverer) sortRuns(terms []term, m *limit.Meter) ([]term, error) {
	if len(terms) <= fewTerms {
		for i, t := range terms {
			for ; i > 0 && terms[i-1].out > t.out; i-- {
				terms[i] = terms[i-1]
			}
			terms[i] = t
		}
		return terms, nil
	}
	spare, err := memory.Take[term](&c.pool, len(terms))
	if err != nil {
		return nil, err
	}
	ends := slices.Compact(c.speller.ends)
	for ends[0] == 0 {
		ends = ends[1:]
	}
	for ; len(ends) > 1; terms, spare = spare, terms {
		start, merged := 0, ends[:0]
		for i := 0; i < len(ends); i += 2 {
			middle, end := ends[i], ends[min(i+1, len(ends)-1)]
			if err := merge(spare[start:end], terms[start:middle], terms[middle:end], m); err != nil {
				return nil, err
			}
			start, merged = end, append(merged, end)
		}
		ends = merged
	}
	memory.Give(&c.pool, spare)
	return terms, nil
}

func merge(out, x, y []term, m *limit.Meter) error {
	for len(x) > 0 && len(y) > 0 {
		i, j := 0, 0
		for endX, endY := min(len(x), pieceTerms), min(len(y), pieceTerms); i < endX && j < endY; {
			if x[i].out <= y[j].out {
				out[i+j] = x[i]
				i++
			} else {
				out[i+j] = y[j]
				j++
			}
		}
		if err := m.Spend(4 * (i + j)); err != nil {
			return err
		}
		out, x, y = out[i+j:], x[i:], y[j:]
	}
	copy(out[copy(out, x):], y)
	return nil
}
