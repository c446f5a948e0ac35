package descriptor

// This file is the family of counts by size, and what is read from them.

import (
	"topocount/core/count"
	"topocount/core/number"
	"topocount/core/table"
)

var bySizeColumns = []*Column{
	column("matching_entropy", Float, bySize[count.Matchings], entropy),
	column("independent_set_entropy", Float, bySize[count.IndependentSets], entropy),
	column("matching_counts", Counts, bySize[count.Matchings], eachSize),
	column("independent_set_counts", Counts, bySize[count.IndependentSets], eachSize),
	column("matching_number", Int, bySize[count.Matchings], largestSize),
	column("independence_number", Int, bySize[count.IndependentSets], largestSize),
}

// sizes holds the number of solutions of each size, from 0 to the largest.
type sizes struct {
	number.List
	sum number.Natural
}

var bySize = forRules(count.Matchings, func(r count.Rule) *analysis[sizes] {
	n := needs{effort: cubic, counts: count.Workload{BySize: r.Set()}}
	return after(graphCounter, n, func(s *Subject, c *counter, out *sizes) error {
		counts, err := c.BySize(r, s.Meter)
		if err == nil {
			out.Limbs, out.Words = counts.Limbs, append(out.Words[:0], counts.Words...)
			out.sum = counts.Sum(out.sum)
		}
		return err
	})
})

// total returns the total under r in a graph with that many vertices. The
// perfect matchings are read from the matchings by size.
func (c *sizes) total(r count.Rule, vertices int) number.Natural {
	switch largest := c.Len() - 1; {
	case r != count.PerfectMatchings:
		return c.sum
	case 2*largest == vertices:
		return c.Natural(largest)
	}
	return nil
}

func entropy(s *Subject, c *sizes) table.Cell     { return table.Float(c.Entropy(c.sum) / s.plan.logBase) }
func eachSize(s *Subject, c *sizes) table.Cell    { return s.Heap.List(c.List) }
func largestSize(_ *Subject, c *sizes) table.Cell { return table.Int(c.Len() - 1) }
