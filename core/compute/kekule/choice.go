package kekule

// This file predicts which way is cheaper. BenchmarkWays shows both.

import "topocount/core/resource/limit"

// Narrow is the width up to which a decomposition costs less than the planning
// of a Pfaffian, so that a caller need not ask.
const Narrow = 6

// planningWork is the cost of embedding, matching and ordering, for each vertex.
const planningWork = 600

// passes is the work for each goal over a decomposition, in counts of one word.
var passes = [...]float64{Count: 1, Pauling: 4, Rings: 40}

// choose reports whether a component should have a Pfaffian, and if so loads it.
// overSupplied is the cost of counting over the caller's decomposition, if any.
func (s *Solver) choose(p *part, overSupplied float64, m *limit.Meter) (bool, error) {
	if s.problem.Insist {
		return s.pfaffian.Load(p.Graph, p.hexagons, m)
	}
	goal, least := s.problem.Goal, overSupplied
	if s.problem.Supplied == nil {
		if err := s.sketch(p.Graph, nil, m); err != nil || s.plan.Best.Width <= Narrow {
			return false, err
		}
		least = s.plan.Work()
	}
	if passes[goal]*least < planningWork*float64(p.N) {
		return false, nil
	}
	if isPlanar, err := s.pfaffian.Load(p.Graph, p.hexagons, m); !isPlanar || err != nil {
		return false, err
	}

	rival := s.pfaffian.Work(goal != Count) / passes[goal]
	if goal == Count {
		// A count has about half the words of its bound, and a cell half of that.
		rival /= 1 + s.pfaffian.Words()/4
	}
	if s.problem.Supplied == nil && rival < least {
		if err := s.plan.Improve(rival, m); err != nil {
			return false, err
		}
		least = s.plan.Work()
	}
	return rival < least, nil
}
