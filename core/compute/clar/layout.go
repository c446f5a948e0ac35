package clar

import (
	"math"
	"math/bits"

	"topocount/core/decompose"
	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
)

// A set holds vertices of one bag. A vertex has the same bit in every bag that
// holds it, so a state passes from one table to the next unchanged.
type set = uint64

// widest is the width at which a bag fills a set.
const widest = 63

// A layout gives each vertex its bit. It is the [decompose.Cost] of counting
// covers, and keeps its storage.
type layout struct {
	bonds, cliques graph.Adjacency // of the graph, without and with the hexagons' diagonals

	stepOf []int32 // for each vertex
	bit    []set   // for each vertex
	// For each step, its separator, and the part of that which has a bond to
	// the step's vertex or to one below it.
	separator, bonded []set
	states            []float64 // scratch for Predict
}

// assign works from the roots down. A vertex stays in the bags on the way up
// from each earlier neighbour, where it meets only vertices of its own bag.
func (l *layout) assign(steps []decompose.Step) {
	n := len(steps)
	l.stepOf, l.bit = scratch.Sized(l.stepOf, n), scratch.Sized(l.bit, n)
	l.separator, l.bonded = scratch.Zeroed(l.separator, n), scratch.Zeroed(l.bonded, n)
	for i := range steps {
		l.stepOf[steps[i].Vertex] = int32(i)
	}
	for i := int32(n - 1); i >= 0; i-- {
		v := steps[i].Vertex
		bit := ^l.separator[i] & (l.separator[i] + 1)
		l.bit[v] = bit
		mark := func(sets []set, neighbors []int32) {
			for _, u := range neighbors {
				for j := l.stepOf[u]; j < i && sets[j]&bit == 0; j = steps[j].Parent {
					sets[j] |= bit
				}
			}
		}
		mark(l.separator, l.cliques.Of(v))
		mark(l.bonded, l.bonds.Of(v))
	}
}

// Widest implements [decompose.Cost].
func (*layout) Widest() int { return widest }

// A table has about 2^(bondedBits × b + looseBits × l) states, with b bonded
// vertices in its separator and l that only a hexagon can cover. These are
// fitted to cages and benzenoids, and serve only to compare decompositions.
const (
	bondedBits = 0.75
	looseBits  = 0.2
	stateWork  = 30
)

var statesOfBonded, statesOfLoose = powers(bondedBits), powers(looseBits)

func powers(exponent float64) (p [widest + 2]float64) {
	for i := range p {
		p[i] = math.Exp2(exponent * float64(i))
	}
	return p
}

// Predict implements [decompose.Cost].
func (l *layout) Predict(e *decompose.Elimination) (work float64) {
	l.assign(e.Steps)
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
