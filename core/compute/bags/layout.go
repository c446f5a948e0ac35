// Package bags packs the state of a bag into one word, for the dynamic programs
// whose tables list only the states that occur.
package bags

import (
	"math"
	"math/bits"

	"topocount/core/decompose"
	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
)

// A Set holds vertices of one bag. A vertex has the same bits in every bag that
// holds it, so a state passes from one table to the next unchanged.
type Set = uint64

// Widest is the width at which a bag fills a set.
const Widest = 63

// A Layout gives each vertex its bits. It is the [decompose.Cost] of working
// with such tables, and keeps its storage.
type Layout struct {
	Bonds, Cliques graph.Adjacency // of the graph, without and with the hexagons' diagonals
	Widths         []uint8         // for each vertex, how many bits it needs; if empty, one

	StepOf []int32 // for each vertex
	Bits   []Set   // for each vertex, adjacent ones
	// For each step, its separator, and the part of that which has a bond to
	// the step's vertex or to one below it.
	separator, bonded []Set
	states            []float64 // scratch for Predict
}

// Assign works from the roots down, and reports whether every bag fits. A vertex
// stays in the bags on the way up from each earlier neighbour, where it meets
// only vertices of its own bag.
func (l *Layout) Assign(steps []decompose.Step) bool {
	n := len(steps)
	l.StepOf, l.Bits = scratch.Sized(l.StepOf, n), scratch.Sized(l.Bits, n)
	l.separator, l.bonded = scratch.Zeroed(l.separator, n), scratch.Zeroed(l.bonded, n)
	for i := range steps {
		l.StepOf[steps[i].Vertex] = int32(i)
	}
	for i := int32(n - 1); i >= 0; i-- {
		v, width := steps[i].Vertex, uint8(1)
		if len(l.Widths) > 0 {
			width = l.Widths[v]
		}
		own := lowestRun(^l.separator[i], width)
		if l.Bits[v] = own; own == 0 {
			return false
		}
		mark := func(sets []Set, neighbors []int32) {
			for _, u := range neighbors {
				for j := l.StepOf[u]; j < i && sets[j]&own == 0; j = steps[j].Parent {
					sets[j] |= own
				}
			}
		}
		mark(l.separator, l.Cliques.Of(v))
		mark(l.bonded, l.Bonds.Of(v))
	}
	return true
}

// Separator returns the vertices of a step's bag but its own.
func (l *Layout) Separator(step int) Set { return l.separator[step] }

// lowestRun returns the first so many adjacent bits of free, or none.
func lowestRun(free Set, length uint8) Set {
	for range length - 1 {
		free &= free >> 1
	}
	return (free & -free) * (1<<length - 1)
}

// Widest implements [decompose.Cost].
func (*Layout) Widest() int { return Widest }

// A table has about 2^(bondedBits × b + looseBits × l) states, with b bonded
// vertices in its separator and l that only a hexagon can cover. These are
// fitted to cages and benzenoids, and serve only to compare decompositions.
const (
	bondedBits = 0.75
	looseBits  = 0.2
	stateWork  = 30
)

var statesOfBonded, statesOfLoose = powers(bondedBits), powers(looseBits)

func powers(exponent float64) (p [Widest + 2]float64) {
	for i := range p {
		p[i] = math.Exp2(exponent * float64(i))
	}
	return p
}

// Predict implements [decompose.Cost].
func (l *Layout) Predict(e *decompose.Elimination) (work float64) {
	if !l.Assign(e.Steps) {
		return math.Inf(1)
	}
	l.states = scratch.Zeroed(l.states, len(e.Steps)+1)
	for i, s := range e.Steps {
		states := statesOfBonded[bits.OnesCount64(l.bonded[i])] * statesOfLoose[bits.OnesCount64(l.separator[i]&^l.bonded[i])]
		// A join tries every pair.
		joined := &l.states[s.Parent]
		work += states * (1 + *joined)
		*joined = max(*joined, states)
	}
	return stateWork * work
}
