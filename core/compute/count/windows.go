package count

// This file finds the entropy of the sizes without their exact counts. A cell
// holds floats, and only for the window of sizes that is not negligible: about
// √n of the n/2 sizes, in one word each where the exact counts need n/90.
//
// The error has two parts, both bounded as the program runs.
//
// Rounding. No term is negative, so after k roundings on any path each count is
// right to a factor 1 ± δ, with δ = k × 2^-53. That moves the entropy H by at
// most δ Σ p |H + ln p|, and a little.
//
// Windows. No cell of a table can be completed in more ways than that of the
// empty set. So to drop a size from a table loses at most its counts over the
// empty set's, as a share of all solutions. A lost share ε moves the entropy by
// at most ε (1 + ln(n/ε)).

import (
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"

	"topocount/core/decompose"
	"topocount/core/internal/scratch"
	"topocount/core/resource/limit"
	"topocount/core/resource/memory"
)

const (
	// Exact counts by size are heavy from this predicted work, a few
	// milliseconds. Beside the vector kernels they are heavy already from the
	// vertices at which a molecule's need several words.
	heavyVertices = 90
	heavyWork     = 4e6

	// lostShare is the most that all windows together may drop.
	lostShare = 1e-14

	// trimEvery is how many sizes a window gains before it is looked at again.
	trimEvery = 4

	// A table is scaled back, by a power of two, once it passes this.
	largeCount = 1 << 200
)

// A window is a table of floats. Only ratios matter, so it keeps neither its
// scale nor its first size.
type window struct {
	block   []float64
	pitch   int
	skipped int     // sizes at the start of each cell that were dropped
	sizes   int     // that follow those
	gained  int     // since it was trimmed
	largest float64 // no count is larger, or +Inf once one may have been rounded
}

func (w *window) cell(i uint32) []float64 { return w.block[int(i)*w.pitch+w.skipped:][:w.sizes] }

// windows is the storage for [Counter.Entropy], and the operation in hand.
type windows struct {
	pool   memory.Pool
	tables []window

	rule      Rule
	o         *operation
	out, a, b *window
	sums      []float64 // if out is to be trimmed: for each part, the sum of its cells
}

// Heavy reports whether [Counter.Entropy] is much cheaper than exact counts by size.
func (c *Counter) Heavy(r Rule) bool {
	return c.width <= decompose.MaxWidth && (useVectors && c.vertices > heavyVertices || !c.Light() && c.work(r, everySize) > heavyWork)
}

// Entropy returns that of the size of a random solution, in nats, and a bound
// on its error. The width must be countable.
func (c *Counter) Entropy(r Rule, m *limit.Meter) (entropy, bound float64, err error) {
	if counts := c.bySizeInVectors(r, m); counts != nil {
		entropy, bound = entropyWithin(counts, c.vectorRoundings(), c.vertices)
		return entropy, bound, nil
	}
	if err := m.Admit(c.work(r, likelySizes), c.leastWindowBytes()); err != nil {
		return 0, 0, c.explain(err)
	}
	w := &c.windows
	err = w.pool.Run(m, func() error {
		w.rule, w.tables = r, scratch.Sized(w.tables, len(c.operations))
		defer clear(w.tables)
		w.tables[leaf] = window{block: []float64{1}, pitch: 1, sizes: 1, largest: 1}
		roundings := 0
		for i := 1; i < len(w.tables); i++ {
			more, err := c.makeWindow(i, m)
			if roundings += more; err != nil {
				return err
			}
		}
		entropy, bound = entropyWithin(w.tables[len(w.tables)-1].cell(0), roundings, c.vertices)
		return nil
	})
	return entropy, bound, c.explain(err)
}

// leastWindowBytes takes the windows to be half as long as [program.work] does,
// which must have run.
func (c *Counter) leastWindowBytes() (bytes float64) {
	for i, o := range c.operations {
		bytes = max(bytes, 8*float64(o.cells)*(1+min(c.below[i]/2, windowSizes*math.Sqrt(c.below[i]))/2))
	}
	return bytes
}

// makeWindow runs operation i, and returns the most roundings that it adds to a count.
func (c *Counter) makeWindow(i int, m *limit.Meter) (roundings int, err error) {
	w, o := &c.windows, &c.operations[i]
	out, a, b := &w.tables[i], &w.tables[o.left], &w.tables[o.right]
	w.o, w.out, w.a, w.b = o, out, a, b

	gain, terms := 1, 2
	if o.join {
		gain, terms = min(a.sizes, b.sizes)-1, min(a.sizes, b.sizes)
		if w.rule != IndependentSets {
			terms <<= bits.OnesCount32(o.a & o.b)
		}
	} else if w.rule != IndependentSets {
		terms += bits.OnesCount32(o.b)
	}
	sizes := max(a.sizes, b.sizes) + gain
	*out = window{pitch: sizes, sizes: sizes, gained: max(a.gained, b.gained) + gain, largest: a.largest * b.largest * float64(terms)}
	if out.largest >= 1<<53 { // integers below that are exact
		if out.largest, roundings = math.Inf(1), terms; !o.join {
			roundings--
		}
	}
	if out.block, err = memory.Take[float64](&w.pool, int(o.cells)*sizes); err != nil {
		return 0, err
	}
	if w.sums = w.sums[:0]; out.gained >= trimEvery || o.join {
		w.sums = scratch.Zeroed(w.sums, int(o.cells/cellsOfPart(o, sizes))*sizes)
	}
	if err := c.inParts(o, sizes, w, m); err != nil {
		return 0, err
	}
	for _, spent := range [...]int32{o.left, o.right} {
		if spent != leaf {
			memory.Give(&w.pool, w.tables[spent].block)
		}
	}
	if len(w.sums) > 0 {
		err = out.trim(w.sums, lostShare/float64(len(c.operations)), m)
	}
	return roundings, err
}

func (w *windows) makePart(h *hand, p part, m *limit.Meter) error {
	out, a, b := w.out, w.a, w.b
	own := out.block[int(p.first)*out.pitch:][:int(p.free+1)*out.pitch]
	clear(own)
	err := h.each(w.rule, w.o, p, func(terms []term) error {
		for i := range terms {
			t := &terms[i]
			z, x := out.cell(t.out), a.cell(t.a)
			if !w.o.join {
				floats.Add(z[t.grows:][:len(x)], x)
				continue
			}
			y := b.cell(t.b)
			if len(y) > len(x) {
				x, y = y, x
			}
			for size, factor := range y {
				floats.AddScaled(z[size:][:len(x)], factor, x)
			}
		}
		return m.Spend(len(terms) * (4 + a.sizes*b.sizes/2))
	})
	if len(w.sums) > 0 {
		sum := w.sums[int(p.first/(p.free+1))*out.pitch:][:out.pitch]
		for ; len(own) > 0; own = own[out.pitch:] {
			floats.Add(sum, own[:out.pitch])
		}
	}
	return err
}

// trim drops sizes from both ends, up to that share of all solutions, and
// scales the counts back if they are large. sums has a row for each part.
func (w *window) trim(sums []float64, share float64, m *limit.Meter) error {
	sum := sums[:w.pitch]
	for rest := sums[w.pitch:]; len(rest) > 0; rest = rest[w.pitch:] {
		floats.Add(sum, rest[:w.pitch])
	}
	empty := sumOf(w.cell(0))
	for left := empty * share / 2; w.sizes > 1 && sum[w.skipped] <= left; w.skipped++ {
		left, w.sizes = left-sum[w.skipped], w.sizes-1
	}
	for left := empty * share / 2; w.sizes > 1 && sum[w.skipped+w.sizes-1] <= left; w.sizes-- {
		left -= sum[w.skipped+w.sizes-1]
	}
	if w.gained = 0; empty < largeCount {
		return nil
	}
	_, exponent := math.Frexp(empty)
	for piece := range slices.Chunk(w.block, pieceWords) {
		floats.Scale(math.Ldexp(1, -exponent), piece)
		if err := m.Spend(len(piece)); err != nil {
			return err
		}
	}
	return nil
}

// entropyWithin returns the entropy of the counts, and the bound on its error.
// That is NaN if a count has overflowed.
func entropyWithin(counts []float64, roundings, vertices int) (entropy, bound float64) {
	total, deviation := sumOf(counts), 0.0
	for _, count := range counts {
		if p := count / total; p != 0 {
			entropy -= p * math.Log(p)
		}
	}
	for _, count := range counts {
		if p := count / total; p != 0 {
			deviation += p * math.Abs(entropy+math.Log(p))
		}
	}
	const rounding, secondOrder = 1.0 / (1 << 53), 1.01
	here := float64(len(counts)+4) * (1 + 2*entropy) // the roundings of this function
	return entropy, secondOrder*rounding*(float64(roundings)*deviation+here) +
		lostShare*(1+math.Log(float64(vertices+1)/lostShare))
}

// sumOf adds in order. floats.Sum rounds differently at different addresses.
func sumOf(counts []float64) (sum float64) {
	for _, count := range counts {
		sum += count
	}
	return sum
}
