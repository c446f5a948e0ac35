package resonance

// This file is the tables of the search.

import (
	"math"
	"math/bits"

	"topocount/core/compute/bags"
	"topocount/core/resource/limit"
	"topocount/core/resource/memory"
)

// An entry is a state of a bag, with the least cost at which it was reached.
// Its cell's derivations are the ways to reach it at that cost.
type entry struct {
	bonds  bags.Set // each vertex's π bonds from below
	cost   cost     // beyond that of the cheapest state of each atom below
	charge int32    // likewise
	cell   cell
}

// leaf is the table of an empty bag. It is never given to the pool.
var leaf = []entry{{cell: unit}}

func isLeaf(table []entry) bool { return len(table) == 1 && &table[0] == &leaf[0] }

// A table starts with room for fewEntries, which are searched one by one.
const fewEntries = 8

// A filler makes one table at a time, and adds its terms to the circuit.
type filler struct {
	circuit
	entries []entry
	index   []uint32 // an open hash table of positions in entries, plus one
}

// add offers a state that is reached through the product of two cells. A cell
// that is outdone keeps its terms, but nothing will read it.
func (f *filler) add(e entry, a, b cell) (err error) {
	if len(f.terms) == cap(f.terms) || len(f.entries) == cap(f.entries) {
		if err := f.makeRoom(); err != nil {
			return err
		}
	}
	at := f.find(e)
	switch {
	case at == len(f.entries):
		e.cell = f.newCell()
		f.entries = append(f.entries, e)
	case e.cost.less(f.entries[at].cost):
		f.entries[at].cost, f.entries[at].cell = e.cost, f.newCell()
	case e.cost != f.entries[at].cost:
		return nil
	}
	f.terms = append(f.terms, term{f.entries[at].cell, a, b})
	return nil
}

// find returns the position of a state, or where it is to be appended.
func (f *filler) find(e entry) int {
	if f.index == nil {
		for i := range f.entries {
			if f.entries[i].bonds == e.bonds && f.entries[i].charge == e.charge {
				return i
			}
		}
		return len(f.entries)
	}
	const goldenRatio = 0x9e3779b97f4a7c15
	hash := (e.bonds ^ e.bonds>>32 + uint64(e.charge)<<40) * goldenRatio
	for at := int(hash >> bits.LeadingZeros64(uint64(len(f.index)-1))); ; at = (at + 1) & (len(f.index) - 1) {
		i := int(f.index[at]) - 1
		if i < 0 {
			f.index[at] = uint32(len(f.entries) + 1)
			return len(f.entries)
		}
		if f.entries[i].bonds == e.bonds && f.entries[i].charge == e.charge {
			return i
		}
	}
}

// mostTerms keeps the number of cells within their type.
const mostTerms = math.MaxInt32 / 2

func (f *filler) makeRoom() (err error) {
	if len(f.terms) > mostTerms {
		return limit.Errorf(limit.Size, "has over %d terms", mostTerms)
	}
	if f.terms, err = grown(&f.pool, f.terms, 1); err != nil || len(f.entries) < cap(f.entries) {
		return err
	}
	if f.entries, err = grown(&f.pool, f.entries, fewEntries); err != nil || len(f.entries) == 0 {
		return err
	}
	memory.Give(&f.pool, f.index)
	if f.index, err = memory.Take[uint32](&f.pool, 2<<bits.Len(uint(cap(f.entries)-1))); err != nil {
		return err
	}
	clear(f.index)
	all := f.entries
	for i := 0; i < len(all) && err == nil; i++ {
		f.entries = all[:i]
		f.find(all[i])
		err = f.meter.Spend(20)
	}
	f.entries = all
	return err
}

// finish returns the table, and gives back those that it was made from.
func (f *filler) finish(spent ...[]entry) []entry {
	for _, table := range spent {
		f.give(table)
	}
	memory.Give(&f.pool, f.index)
	table := f.entries
	f.entries, f.index = nil, nil
	return table
}

func (f *filler) give(table []entry) {
	if !isLeaf(table) {
		memory.Give(&f.pool, table)
	}
}
