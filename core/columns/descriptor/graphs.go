package descriptor

// This file is what the families start from: the graph, the π graph, and a
// decomposition of each.

import (
	"math"

	"topocount/core/columns/table"
	"topocount/core/compute/count"
	"topocount/core/decompose"
	"topocount/core/model/graph"
)

var graphColumns = []*Column{
	{Name: "n_atoms", Kind: Int, Value: func(s *Subject) (table.Cell, error) { return table.Int(s.View.N), nil }},
	{Name: "n_bonds", Kind: Int, Value: func(s *Subject) (table.Cell, error) { return table.Int(len(s.View.Edges)), nil }},
	detail("graph", callersGraph, func(b []byte, _ *Subject, g *graph.Graph) []byte { return table.AppendGraph(b, *g) }),
	indexed(detail("graph_bonds", asRead, func(b []byte, s *Subject, _ *struct{}) []byte {
		for _, bond := range s.View.Subgraph().Sources {
			e := s.View.Molecule.Edges[bond]
			b = table.AppendCount(table.AppendCount(table.AppendCount(b, int(bond)), int(e.U)), int(e.V))
		}
		return b
	})),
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
var piGraph = declare(needs{Input: Input{NeedsOrders: true, NeedsDrawing: true}}, func(s *Subject, pi *piPart) (err error) {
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
	width int
	plan  count.Plan // for load
}

// load finds a decomposition that suits the workload, unless one is supplied.
func (c *counter) load(s *Subject, g graph.Graph, supplied *decompose.Tree, w count.Workload) error {
	if err := c.plan.Sketch(g, supplied, w, s.Meter); err != nil {
		return err
	}
	return follow(s, &c.plan, c)
}

// follow loads a counter from a plan that is sketched.
func follow(s *Subject, p *count.Plan, c *counter) error {
	if err := p.Improve(math.Inf(1), s.Meter); err != nil {
		return err
	}
	c.Load(p.Graph, p.Best)
	c.width = p.Best.Width
	return nil
}

var graphSketch = declare(needs{}, func(s *Subject, p *count.Plan) error {
	return p.Sketch(s.View.Graph, s.supplied.Decomposition, s.workload(), s.Meter)
})

// graphCounter serves every count in the whole graph.
var graphCounter = after(graphSketch, needs{effort: overGraph}, follow)

// workload leaves out the perfect matchings where there is plainly none.
func (s *Subject) workload() count.Workload {
	w := s.plan.counts
	if s.View.N%2 == 1 {
		w.Totals &^= count.PerfectMatchings.Set()
	}
	return w
}

var piSketch = after(piGraph, needs{}, sketchPi)

func sketchPi(s *Subject, pi *piPart, p *count.Plan) error {
	return p.Sketch(pi.Graph, pi.supplied, count.Workload{Totals: count.PerfectMatchings.Set()}, s.Meter)
}

// piCounter gives the π graph a decomposition of its own: it is smaller than
// the molecule, and often much narrower.
var piCounter = after(piSketch, needs{effort: overPiGraph}, follow)
