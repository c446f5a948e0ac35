package pfaffian

// This file finds where the matrix has entries as it is eliminated, which is the
// same for every prime. Pair k has the rows and columns 2k and 2k+1, and only
// what lies below the diagonal is kept.

import (
	"cmp"
	"slices"

	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
	"topocount/core/resource/limit"
	"topocount/core/resource/memory"
)

// A pattern lists the entries column by column, in order of their rows. The
// first of an even column is the pivot's.
type pattern struct {
	// In a bipartite graph the rows alternate in colour, and only those of
	// unlike colours ever meet. That saves three quarters of the work.
	bipartite bool
	pairs     graph.Adjacency // which meet at the start
	parent    []int32         // for each pair, the first later one that it meets, or -1
	entries   int
	products  float64 // in one elimination

	start, firstUpdate []int32 // for each column, and for the end
	rows               []int32
	updates            []update

	seenBy, met, sizes []int32
}

// An update is the part of one entry in the column that its row names. That gets
// a multiple of the rest of the other column of the entry's pair.
type update struct {
	column, entry int32
	rest          int32 // where the other column passes the entry's row
}

// meetings returns the earlier pairs that meet pair j by the time that they are
// eliminated. It must be called for each j in turn.
func (p *pattern) meetings(j int32) []int32 {
	p.met, p.seenBy[j] = p.met[:0], j
	for _, k := range p.pairs.Of(j) {
		for ; k < j && p.seenBy[k] != j; k = p.parent[k] {
			if p.seenBy[k], p.met = j, append(p.met, k); p.parent[k] < 0 {
				p.parent[k] = j
			}
		}
	}
	return p.met
}

// measure takes the graph of the pairs, in order, and counts the entries.
func (p *pattern) measure(pairs graph.Graph, m *limit.Meter) error {
	p.pairs.Load(pairs)
	p.parent, p.seenBy = scratch.Filled(p.parent, pairs.N, -1), scratch.Sized(p.seenBy, pairs.N)
	p.sizes = scratch.Zeroed(p.sizes, pairs.N)
	each := int32(2)
	if p.bipartite {
		each = 1
	}
	for j := range int32(pairs.N) {
		for _, k := range p.meetings(j) {
			p.sizes[k] += each
		}
		if err := m.Spend(10 + 5*len(p.met)); err != nil {
			return err
		}
	}
	p.entries, p.products = 0, 0
	for _, size := range p.sizes {
		p.entries, p.products = p.entries+1+2*int(size), p.products+float64(size)*float64(size)
	}
	return nil
}

// layOut lists the entries and the updates, in the pool's memory.
func (p *pattern) layOut(pool *memory.Pool, m *limit.Meter) error {
	n := 2 * len(p.sizes)
	if err := cmp.Or(take(pool, &p.rows, p.entries), take(pool, &p.updates, p.entries)); err != nil {
		return err
	}
	p.start, p.firstUpdate, p.updates = scratch.Zeroed(p.start, n+1), scratch.Zeroed(p.firstUpdate, n+1), p.updates[:0]
	for c := range n {
		p.start[c+1] = p.start[c] + p.sizes[c/2] + int32(1-c%2)
	}
	end := slices.Clone(p.start)
	add := func(row, column int32) {
		p.rows[end[column]] = row
		end[column]++
	}
	for j := range int32(len(p.sizes)) {
		add(2*j+1, 2*j)
		met := p.meetings(j)
		for row := 2 * j; row < 2*j+2; row++ {
			for _, k := range met {
				first, last := 2*k, 2*k+1
				if p.bipartite {
					first = last - row%2
					last = first
				}
				for c := first; c <= last; c++ {
					add(row, c)
				}
				for c := first; c <= last; c++ {
					p.updates = append(p.updates, update{c, end[c] - 1, end[c^1]})
				}
			}
			p.firstUpdate[row+1] = int32(len(p.updates))
		}
		if err := m.Spend(20 + 40*len(met)); err != nil {
			return err
		}
	}
	return nil
}

func (p *pattern) updatesOf(column int) []update {
	return p.updates[p.firstUpdate[column]:p.firstUpdate[column+1]]
}

// A place is where an entry is kept, and whether it is the negative of that.
type place struct {
	entry    int32 // -1 if it is always zero
	negative bool
}

// find returns the place of an entry on either side of the diagonal.
func (p *pattern) find(row, column int32) place {
	low := min(row, column)
	i, kept := slices.BinarySearch(p.rows[p.start[low]:p.start[low+1]], max(row, column))
	if !kept {
		return place{entry: -1}
	}
	return place{p.start[low] + int32(i), row < column}
}

func take[T any](pool *memory.Pool, s *[]T, n int) (err error) {
	*s, err = memory.Take[T](pool, n)
	return err
}
