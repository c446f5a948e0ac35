package resonance

// This file bounds the search. Each atom has a cheapest state, and costs and
// charges are counted from there. Whatever charge the atoms below a bag leave
// open, the others must supply, and they cannot do so for less than the
// system's cheapest atoms would.

import (
	"slices"

	"topocount/core/internal/scratch"
)

// An option is a state that an atom may take.
type option struct {
	State
	atom  int32
	bonds uint64 // its π bonds that the search places
	cost  cost   // beyond that of the atom's cheapest
	shift int32  // its charge, likewise
	input cell
}

// A budget says which partial structures could still become the best.
type budget struct {
	floor cost  // the sum of the atoms' cheapest states
	shift int32 // the system's net charge, less theirs
	slack cost  // the most by which a structure may exceed the floor

	// The least that it costs to raise the charge by 0, 1, 2 and so on, and to lower it.
	raising, lowering []cost

	refused cost // the least bound that was over the slack
}

// begin starts on a system with that net charge.
func (b *budget) begin(charge int32) {
	b.floor, b.shift = cost{}, charge
	b.raising, b.lowering = scratch.Zeroed(b.raising, 1), scratch.Zeroed(b.lowering, 1)
}

// include takes in one atom, and makes its options' costs and shifts relative.
func (b *budget) include(options []option) {
	cheapest := slices.MinFunc(options, func(x, y option) int { return compareCosts(x.cost, y.cost) })
	b.floor, b.shift = b.floor.plus(cheapest.cost), b.shift-int32(cheapest.Charge)
	for i := range options {
		o := &options[i]
		o.cost, o.shift = o.cost.minus(cheapest.cost), int32(o.Charge-cheapest.Charge)
	}
	b.raising, b.lowering = appendSteps(b.raising, options, 1), appendSteps(b.lowering, options, -1)
}

// appendSteps appends what an atom asks for each unit of charge in one
// direction. It is safe to count nothing for a second.
func appendSteps(steps []cost, options []option, direction int32) []cost {
	least, reach := unlimited, int32(0)
	for _, o := range options {
		if o.shift*direction > 0 {
			if reach = max(reach, o.shift*direction); o.cost.less(least) {
				least = o.cost
			}
		}
	}
	return append(steps, []cost{least, {}}[:reach]...)
}

func compareCosts(x, y cost) int {
	switch {
	case x.less(y):
		return -1
	case x == y:
		return 0
	}
	return 1
}

// close ends the atoms.
func (b *budget) close() {
	for _, steps := range [...][]cost{b.raising, b.lowering} {
		slices.SortFunc(steps[1:], compareCosts)
		for i := 1; i < len(steps); i++ {
			steps[i] = steps[i].plus(steps[i-1])
		}
	}
}

// allows reports whether atoms with this cost and shift could be part of a
// structure within the slack.
func (b *budget) allows(c cost, shift int32) bool {
	steps, open := b.raising, int(b.shift-shift)
	if open < 0 {
		steps, open = b.lowering, -open
	}
	if open >= len(steps) {
		return false
	}
	bound := c.plus(steps[open])
	if !b.slack.less(bound) {
		return true
	}
	if bound.less(b.refused) {
		b.refused = bound
	}
	return false
}

// widen raises the slack after a search that found nothing, and reports whether
// that can help. It grows by half at least, so there are few searches.
func (b *budget) widen() bool {
	b.slack = cost{max(b.refused.high, b.slack.high+b.slack.high/2), unlimited.high}
	return b.refused != unlimited
}
