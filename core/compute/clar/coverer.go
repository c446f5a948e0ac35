package clar

import (
	"errors"
	"slices"

	"topocount/core/compute/bags"
	"topocount/core/decompose"
	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
	"topocount/core/resource/limit"
	"topocount/core/resource/memory"
)

// A Coverer works on one graph at a time. The zero value is ready for use. It
// keeps its storage, so each result is valid until the next call.
type Coverer struct {
	Hexagons []Hexagon // in ascending order

	graph graph.Graph
	bags.Layout
	planner     decompose.Planner
	elimination *decompose.Elimination
	widened     []graph.Edge

	// The pieces of step i are pieces[firstPiece[i]:firstPiece[i+1]].
	pieces     []piece
	firstPiece []int32

	pool        memory.Pool
	speller     speller
	polynomials polynomials
	circuit     circuit
}

type set = bags.Set

// A piece is an edge or a hexagon. It belongs to the step of its first vertex.
type piece struct {
	vertices set
	id       uint32 // an edge's index, or the number of edges plus a hexagon's
}

// Load finds the hexagons of g, which must stay unchanged, and a decomposition.
// If one of g is supplied, its order of elimination is used.
func (c *Coverer) Load(g graph.Graph, supplied *decompose.Tree, m *limit.Meter) (err error) {
	c.graph, c.elimination = g, nil
	c.Bonds.Load(g)
	if c.Hexagons, err = AppendHexagons(c.Hexagons[:0], &c.Bonds, m); err != nil || g.N%2 == 1 {
		return err
	}
	c.widened = AppendDiagonals(append(c.widened[:0], g.Edges...), c.Hexagons)
	widened := graph.Graph{N: g.N, Edges: c.widened}
	if c.Cliques.Load(widened); supplied != nil {
		c.elimination = c.planner.Over(widened, supplied, &c.Layout)
	} else if c.elimination, err = c.planner.Cheapest(widened, &c.Layout, m); err != nil {
		return c.explain(err)
	}
	if c.elimination.Width > bags.Widest {
		return c.explain(limit.Errorf(limit.Size, "is over the widest that can be counted with hexagons, %d", bags.Widest))
	}
	c.Assign(c.elimination.Steps)
	c.sortPieces()
	return nil
}

// vertices returns those of the piece with that id.
func (c *Coverer) vertices(id int) []int32 {
	if id < len(c.graph.Edges) {
		return scratch.Recast[int32](c.graph.Edges[id : id+1])
	}
	return c.Hexagons[id-len(c.graph.Edges)][:]
}

func (c *Coverer) isHexagon(id uint32) bool { return id != noPiece && int(id) >= len(c.graph.Edges) }

// sortPieces files each piece under its step, by counting.
func (c *Coverer) sortPieces() {
	n := len(c.graph.Edges) + len(c.Hexagons)
	c.pieces, c.firstPiece = scratch.Sized(c.pieces, n), scratch.Zeroed(c.firstPiece, c.graph.N+1)
	find := func(id int) (step int32, p piece) {
		step, p.id = int32(c.graph.N), uint32(id)
		for _, v := range c.vertices(id) {
			step, p.vertices = min(step, c.StepOf[v]), p.vertices|c.Bits[v]
		}
		return step, p
	}
	for id := range n {
		step, _ := find(id)
		c.firstPiece[step]++
	}
	for i := range c.graph.N {
		c.firstPiece[i+1] += c.firstPiece[i]
	}
	for id := range slices.Backward(c.pieces) {
		step, p := find(id)
		c.firstPiece[step]--
		c.pieces[c.firstPiece[step]] = p
	}
}

// explain adds the width to a refusal.
func (c *Coverer) explain(err error) error {
	if refusal, ok := errors.AsType[*limit.Error](err); ok {
		return limit.Errorf(refusal.Resource, "counting covers at width %d %s", c.elimination.Width, refusal.Reason)
	}
	return err
}
