package descriptor

// This file is the family of widths: the exact treewidth, and narrow
// decompositions to show.

import (
	"errors"
	"fmt"

	"topocount/core/columns/table"
	"topocount/core/decompose"
	"topocount/core/model/graph"
	"topocount/core/resource/limit"
)

var widthColumns = []*Column{
	column("treewidth", Int, treewidth, func(_ *Subject, p *proof) table.Cell { return table.Int(p.Upper) }),
	decompositionColumn("tree_decomposition", (*decompose.Planner).NarrowTree),
	decompositionColumn("path_decomposition", (*decompose.Planner).NarrowPath),
}

type proof struct {
	decompose.Bounds
	planner decompose.Planner
}

var treewidth = declare(needs{effort: search}, func(s *Subject, p *proof) (err error) {
	// The decomposition that was counted over settles most molecules: any
	// cycle needs a width of 2, and any edge 1.
	if c, known := graphCounter.known(s); known && (c.width <= 1 || c.width == 2 && len(s.View.Edges) >= s.View.N) {
		p.Bounds = decompose.Bounds{Lower: c.width, Upper: c.width}
		return nil
	}
	p.Bounds, err = p.planner.Treewidth(s.View.Graph, s.Meter)
	if _, refused := errors.AsType[*limit.Error](err); refused {
		return fmt.Errorf("between %d and %d, not proved: %w", p.Lower, p.Upper, err)
	}
	return err
})

// narrow is a decomposition for the caller, in the numbering of the view.
type narrow struct {
	tree       *decompose.Tree
	lowerBound int
	planner    decompose.Planner
}

func decompositionColumn(name string, find func(*decompose.Planner, graph.Graph, *limit.Meter) (*decompose.Tree, int, error)) *Column {
	narrowest := declare(needs{effort: search}, func(s *Subject, n *narrow) (err error) {
		n.tree, n.lowerBound, err = find(&n.planner, s.View.Graph, s.Meter)
		return err
	})
	return detail(name, narrowest, func(b []byte, s *Subject, n *narrow) []byte {
		return table.AppendTree(table.AppendCount(b, n.lowerBound), n.tree.Lift(s.View.Subgraph()))
	})
}
