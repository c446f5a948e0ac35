package descriptor

// This file is what the families start from: the graph, the π graph, and a
// decomposition of each.

import (
	"fmt"

	"topocount/core/columns/table"
	"topocount/core/compute/count"
	"topocount/core/decompose"
	"topocount/core/model/graph"
)

var graphColumns = []*Column{
	{Name: "n_atoms", Kind: Int, Value: func(s *Subject) (table.Cell, error) { return table.Int(s.View.N), nil }},
	{Name: "n_bonds", Kind: Int, Value: func(s *Subject) (table.Cell, error) { return table.Int(len(s.View.Edges)), nil }},
	detail("graph", callersGraph, func(b []byte, _ *Subject, g *graph.Graph) []byte { return table.AppendGraph(b, *g) }),
}

// callersGraph is the view under the molecule's numbers for its atoms.
var callersGraph = declare(needs{}, func(s *Subject, g *graph.Graph) error {
	part := s.View.Subgraph()
	if g.N, g.Edges = 0, g.Edges[:0]; part.N > 0 {
		g.N = int(part.Vertices[part.N-1]) + 1
	}
	for _, bond := range part.Sources {
		g.Edges = append(g.Edges, s.View.Molecule.Edges[bond])
	}
	return nil
})

// A piPart is the π graph, as a subgraph of the molecule.
type piPart struct {
	*graph.Subgraph
	supplied *decompose.Tree // in its numbering, or nil
}

// appendEnds appends the atoms of an edge, as the molecule numbers them.
func (pi *piPart) appendEnds(b []byte, e graph.Edge) []byte {
	return table.AppendCount(table.AppendCount(b, int(pi.Vertices[e.U])), int(pi.Vertices[e.V]))
}

// piGraph is that of the drawing.
var piGraph = declare(needs{Input: Input{NeedsOrders: true}}, func(s *Subject, pi *piPart) (err error) {
	if pi.Subgraph, err = s.View.Pi(); err != nil {
		return err
	}
	if pi.supplied = s.supplied.Decomposition; pi.supplied != nil {
		pi.supplied = pi.supplied.Project(s.View.Subgraph(), pi.Subgraph)
	}
	return nil
})

// A counter is ready to count in one graph, over a decomposition of it.
type counter struct {
	count.Counter
	width   int
	planner decompose.Planner
	cost    count.Cost
}

// load finds a decomposition that suits the workload, unless one is supplied.
func (c *counter) load(s *Subject, g graph.Graph, supplied *decompose.Tree, w count.Workload) (err error) {
	var e *decompose.Elimination
	if c.cost.Workload = w; supplied != nil {
		e = c.planner.Over(g, supplied, &c.cost)
	} else if e, err = c.planner.Cheapest(g, &c.cost, s.Meter); err != nil {
		return fmt.Errorf("the search for a decomposition below width %d %w", e.Width, err)
	}
	c.Load(g, e)
	c.width = e.Width
	return nil
}

// graphCounter serves every count in the whole graph.
var graphCounter = declare(needs{effort: overGraph}, func(s *Subject, c *counter) error {
	return c.load(s, s.View.Graph, s.supplied.Decomposition, s.workload())
})

// workload leaves out the perfect matchings where there is plainly none.
func (s *Subject) workload() count.Workload {
	w := s.plan.counts
	if s.View.N%2 == 1 {
		w.Totals &^= count.PerfectMatchings.Set()
	}
	return w
}

// piCounter gives the π graph a decomposition of its own: it is smaller than
// the molecule, and often much narrower.
var piCounter = after(piGraph, needs{effort: overPiGraph}, func(s *Subject, pi *piPart, c *counter) error {
	return c.load(s, pi.Graph, pi.supplied, count.Workload{Totals: count.PerfectMatchings.Set()})
})
