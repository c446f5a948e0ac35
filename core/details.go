package core

// This file holds the columns behind the functions that return more than a
// number. They name atoms and bonds as the caller's record does.

import (
	"math"

	"topocount/core/count"
	"topocount/core/decompose"
	"topocount/core/graph"
	"topocount/core/internal/scratch"
)

var detailColumns = []*Column{
	{Name: "atom_shares", Kind: Detail, NeedsRecord: true, value: (*worker).atomShares,
		needs: matchingShares.set() | independentShares.set()},
	{Name: "bond_shares", Kind: Detail, NeedsRecord: true, value: (*worker).matchedShares,
		needs: matchingShares.set()},
	{Name: "pauling_orders", Kind: Detail, NeedsRecord: true, NeedsOrders: true, value: (*worker).paulingOrders,
		needs: paulingShares.set()},
	{Name: "tree_decomposition", Kind: Detail, NeedsRecord: true, needs: narrowTree.set(),
		value: func(w *worker) cell { return w.decomposition(w.tree) }},
	{Name: "path_decomposition", Kind: Detail, NeedsRecord: true, needs: narrowPath.set(),
		value: func(w *worker) cell { return w.decomposition(w.path) }},
	{Name: "graph", Kind: Detail, NeedsRecord: true, value: (*worker).graph},
}

// shown is a decomposition for the caller, in the numbering of the view.
type shown struct {
	tree       *decompose.Tree
	lowerBound int
}

func (w *worker) atomShares() cell {
	return w.heap.put(func(b []byte) []byte {
		unmatched, independent := w.shares[count.Matchings].Vertices, w.shares[count.IndependentSets].Vertices
		for v, atom := range w.view.Subgraph().Vertices {
			b = appendFloats(b, float64(atom), unmatched[v], independent[v])
		}
		return b
	})
}

func (w *worker) matchedShares() cell {
	return w.heap.put(func(b []byte) []byte {
		for i, bond := range w.view.Subgraph().Sources {
			e := w.view.Molecule.Edges[bond]
			b = appendFloats(b, float64(bond), float64(e.U), float64(e.V), w.shares[count.Matchings].Edges[i])
		}
		return b
	})
}

func (w *worker) paulingOrders() cell {
	w.byBond = scratch.Filled(w.byBond, len(w.view.Molecule.Edges), math.NaN())
	for i, bond := range w.pi.Sources {
		w.byBond[bond] = w.shares[count.PerfectMatchings].Edges[i]
	}
	return w.heap.put(func(b []byte) []byte {
		for _, bond := range w.view.Subgraph().Sources {
			b = appendFloats(b, w.byBond[bond])
		}
		return b
	})
}

func (w *worker) decomposition(s shown) cell {
	t := s.tree.Lift(w.view.Subgraph())
	return w.heap.put(func(b []byte) []byte { return AppendTree(appendCount(b, s.lowerBound), t) })
}

func (w *worker) graph() cell {
	var g graph.Graph
	part := w.view.Subgraph()
	if part.N > 0 {
		g.N = int(part.Vertices[part.N-1]) + 1
	}
	for _, bond := range part.Sources {
		g.Edges = append(g.Edges, w.view.Molecule.Edges[bond])
	}
	return w.heap.put(func(b []byte) []byte { return AppendGraph(b, g) })
}
