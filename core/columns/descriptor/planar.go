package descriptor

// This file is what planarity gives: the faces, and Kekulé structures at any width.

import (
	"errors"

	"topocount/core/columns/table"
	"topocount/core/compute/count"
	"topocount/core/compute/kekule"
	"topocount/core/compute/planar"
)

var planarColumns = []*Column{
	detail("faces", embedding, func(b []byte, _ *Subject, p *planar.Embedder) []byte {
		return table.AppendIndices(b, p.Next)
	}),
}

// embedding has no dart if the graph is not planar.
var embedding = declare(needs{}, func(s *Subject, p *planar.Embedder) error {
	isPlanar, err := p.Embed(s.View.Graph, s.Meter)
	if !isPlanar {
		p.Next = p.Next[:0]
	}
	return err
})

// kekuleSolver is only storage.
var kekuleSolver = declare(needs{}, func(*Subject, *kekule.Solver) error { return nil })

// fewEdges is how many a graph can have and not be worth a sketch. No way to
// count takes long then.
const fewEdges = 48

// cheaperWay solves a problem with Pfaffians, where the sketch of its graph is
// wide and they are predicted to gain, or where byWidth is refused for its size.
// It returns no result if byWidth has done the work.
func (s *Subject) cheaperWay(p *kekule.Problem, sketch *analysis[count.Plan], byWidth func() error) (*kekule.Result, error) {
	solve := func() (*kekule.Result, error) {
		solver, _ := kekuleSolver.of(s)
		return solver.Solve(*p, s.Meter)
	}
	err := kekule.ErrNoGain
	if len(p.Edges) > fewEdges {
		plan, failure := sketch.of(s)
		if failure != nil {
			return nil, failure
		}
		if plan.Best.Width > kekule.Narrow {
			var r *kekule.Result
			if r, err = solve(); err == nil {
				return r, nil
			}
		}
	}
	if err == kekule.ErrNoGain {
		err = byWidth()
	}
	if err != nil && kekule.Outgrown(err) {
		p.Insist = true
		if r, other := solve(); !errors.Is(other, kekule.ErrNoGain) {
			return r, other
		}
	}
	return nil, err
}

// problem returns one in the π graph.
func (pi *piPart) problem(goal kekule.Goal) *kekule.Problem {
	return &kekule.Problem{Graph: pi.Graph, Goal: goal, Supplied: pi.supplied}
}
