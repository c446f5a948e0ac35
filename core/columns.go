package core

// This file declares every descriptor, once. Python reads the catalog through
// the C library.

import (
	"fmt"
	"slices"

	"topocount/core/count"
)

// A Kind is the type of a column's values.
type Kind string

// The kinds.
const (
	Int    Kind = "int"   // fits a word
	Count  Kind = "count" // of any size
	Float  Kind = "float"
	Counts Kind = "counts" // a list
	Detail Kind = "detail" // not a descriptor: bytes for a single molecule's function
)

// A Column is something that can be computed for each row.
type Column struct {
	Name  string `json:"name"`
	Kind  Kind   `json:"kind"`
	Group string `json:"group,omitempty"` // a name that stands for all its members

	// What a graph record must hold for the value to be right.
	NeedsOrders bool `json:"needs_orders,omitempty"`
	NeedsTypes  bool `json:"needs_types,omitempty"`
	// NeedsRecord is set where the SMILES reader will not do: the value
	// depends on RDKit's aromaticity or on its numbering of the atoms.
	NeedsRecord bool `json:"needs_record,omitempty"`

	needs resultSet
	value func(*worker) cell // called only once all its needs are met
}

// Catalog lists every column.
var Catalog = slices.Concat([]*Column{
	totalColumn("kekule", kekule),
	totalColumn("kekule_pi", kekulePi),
	totalColumn("hosoya", hosoya),
	totalColumn("merrifield_simmons", merrifieldSimmons),
	entropyColumn("matching_entropy", count.Matchings),
	entropyColumn("independent_set_entropy", count.IndependentSets),
	countsColumn("matching_counts", count.Matchings),
	countsColumn("independent_set_counts", count.IndependentSets),
	largestColumn("matching_number", count.Matchings),
	largestColumn("independence_number", count.IndependentSets),
	logColumn("log_hosoya", hosoya, count.Natural.Log),
	logColumn("log_merrifield_simmons", merrifieldSimmons, count.Natural.Log),
	logColumn("log1p_kekule", kekule, count.Natural.Log1p),
	logColumn("log1p_kekule_pi", kekulePi, count.Natural.Log1p),
	perAtomColumn("log_hosoya_per_atom", hosoya),
	perAtomColumn("log_merrifield_simmons_per_atom", merrifieldSimmons),
	{Name: "n_atoms", Kind: Int, value: func(w *worker) cell { return intCell(w.view.N) }},
	{Name: "n_bonds", Kind: Int, value: func(w *worker) cell { return intCell(len(w.view.Edges)) }},
	{Name: "treewidth", Kind: Int, needs: treewidth.set(), value: func(w *worker) cell { return intCell(w.bounds.Upper) }},
}, profileColumns(), detailColumns)

var columnsByName = func() map[string]*Column {
	byName := make(map[string]*Column)
	for _, c := range Catalog {
		byName[c.Name] = c
	}
	return byName
}()

// Lookup returns the columns with the given names.
func Lookup(names ...string) ([]*Column, error) {
	columns := make([]*Column, len(names))
	for i, name := range names {
		if columns[i] = columnsByName[name]; columns[i] == nil {
			return nil, fmt.Errorf("unknown column %q", name)
		}
	}
	return columns, nil
}

func totalColumn(name string, r result) *Column {
	return &Column{Name: name, Kind: Count, NeedsOrders: r == kekulePi, needs: r.set(),
		value: func(w *worker) cell { return w.heap.natural(w.totals[r]) }}
}

func logColumn(name string, r result, log func(count.Natural) float64) *Column {
	return &Column{Name: name, Kind: Float, NeedsOrders: r == kekulePi, needs: r.set(),
		value: func(w *worker) cell { return floatCell(log(w.totals[r])) }}
}

// perAtomColumn is 0 for a molecule with no vertex, whose count is 1.
func perAtomColumn(name string, r result) *Column {
	return &Column{Name: name, Kind: Float, needs: r.set(),
		value: func(w *worker) cell { return floatCell(w.totals[r].Log() / float64(max(w.view.N, 1))) }}
}

func entropyColumn(name string, r count.Rule) *Column {
	return &Column{Name: name, Kind: Float, needs: bySizeOf(r).set(),
		value: func(w *worker) cell { return floatCell(w.bySize[r].Entropy(w.totals[totalOf(r)]) / w.logBase) }}
}

func countsColumn(name string, r count.Rule) *Column {
	return &Column{Name: name, Kind: Counts, needs: bySizeOf(r).set(),
		value: func(w *worker) cell { return w.heap.numbers(w.bySize[r]) }}
}

func largestColumn(name string, r count.Rule) *Column {
	return &Column{Name: name, Kind: Int, needs: bySizeOf(r).set(),
		value: func(w *worker) cell { return intCell(w.bySize[r].Len() - 1) }}
}
