package count

import (
	"errors"
	"math"

	"topocount/core/compute/number"
	"topocount/core/decompose"
	"topocount/core/model/graph"
	"topocount/core/resource/limit"
)

// A Counter counts over one decomposition at a time. The zero value is ready
// for use. It keeps its storage, so each result is valid until the next count.
type Counter struct {
	program
	graph graph.Graph
	steps []decompose.Step
	// The rules that inWords has judged, and those of them that fit.
	judged, fitting Rules
	// Likewise for inTwoWords, with the totals that it found.
	paired   bool
	fitPairs Rules
	pairs    [rules][2]uint64

	hand
	words        []uint64
	lanes        []lanes[uint64]
	floats       []lanes[float64]
	starts       []int
	tables       []table
	arena        arena
	limbJob      limbJob
	vectors      vectors
	windows      windows
	weigher      weigher
	slotter      slotter
	approximator approximator
	bySlot       []float64 // the shares of the edges
}

// Load prepares to count in g, over its elimination e. Both must stay unchanged
// until the last count.
func (c *Counter) Load(g graph.Graph, e *decompose.Elimination) {
	c.graph, c.steps, c.width = g, e.Steps, e.Width
	c.judged, c.fitting, c.paired, c.vectors.prepared = 0, 0, false, false
	if e.Width <= decompose.MaxWidth {
		c.compile(e)
	}
}

// Light reports whether every count will take milliseconds at most.
func (c *Counter) Light() bool {
	return c.width <= decompose.MaxWidth && c.cells <= wordCells && c.vertices <= 512
}

// TotalsInWords returns, in one quick pass, those of the totals that fit a word.
func (c *Counter) TotalsInWords(asked Rules, m *limit.Meter) (words [rules]uint64, found Rules) {
	if found = c.inWords(asked, m); found != 0 {
		words = totals(c, found, &c.lanes)
	}
	return words, found
}

// Total returns the number of solutions.
func (c *Counter) Total(r Rule, m *limit.Meter) (number.List, error) {
	if words, found := c.TotalsInWords(r.Set(), m); found != 0 {
		c.words = append(c.words[:0], words[r])
		return number.List{Limbs: 1, Words: c.words}, nil
	}
	if c.inTwoWords(r, m) {
		return number.List{Limbs: 2, Words: c.pairs[r][:]}, nil
	}
	return c.count(r, false, m)
}

// BySize returns the number of matchings or of independent sets of each size,
// from 0 to the largest.
func (c *Counter) BySize(r Rule, m *limit.Meter) (number.List, error) {
	if counts, exact := c.exactInVectors(r, m); exact {
		return counts, nil
	}
	if c.inWords(r.Set(), m) != 0 && m.Fits(8*float64(c.sheetWords())) {
		return c.bySizeInWords(r), nil
	}
	return c.count(r, true, m)
}

func (c *Counter) count(r Rule, bySize bool, m *limit.Meter) (number.List, error) {
	if c.width > decompose.MaxWidth {
		return number.List{}, c.tooWide(m)
	}
	counts, err := c.countWide(r, bySize, m)
	return counts, c.explain(err)
}

func (c *Counter) tooWide(m *limit.Meter) error {
	if need := math.Ldexp(8, min(c.width, 1000)); !m.Fits(need) {
		return c.explain(limit.Errorf(limit.Memory,
			"needs at least %s of memory, over max_memory; raising max_memory helps up to width %d",
			limit.Bytes(need), decompose.MaxWidth))
	}
	return c.explain(limit.Errorf(limit.Size, "is over the widest that can be counted, %d", decompose.MaxWidth))
}

// explain adds the width to a refusal.
func (c *Counter) explain(err error) error {
	if err == nil {
		return nil
	}
	if refusal, ok := errors.AsType[*limit.Error](err); ok {
		return limit.Errorf(refusal.Resource, "counting at width %d %s", c.width, refusal.Reason)
	}
	return err
}
