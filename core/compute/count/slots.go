package count

import (
	"math/bits"

	"topocount/core/internal/scratch"
)

// A slotter is the storage for [Counter.edgeSlots].
type slotter struct {
	slots  []int32 // for each edge
	free   []int32 // for each step, its next slot
	stepOf []int32 // for each vertex
	head   []int32 // for each step, a list of the edges whose later end it is
	next   []int32
}

// edgeSlots numbers the edges as the program meets them: by step, and then by
// position. A step's positions are in the order of its later neighbours, so
// taking the edges in order of their later end meets each step's in turn.
func (c *Counter) edgeSlots() []int32 {
	t, edges := &c.slotter, c.graph.Edges
	t.stepOf, t.free = scratch.Sized(t.stepOf, c.vertices), scratch.Sized(t.free, c.vertices)
	slot := int32(0)
	for i := range c.steps {
		t.stepOf[c.steps[i].Vertex], t.free[i] = int32(i), slot
		slot += int32(bits.OnesCount32(c.steps[i].Edges))
	}
	t.head, t.next = scratch.Filled(t.head, c.vertices, -1), scratch.Sized(t.next, len(edges))
	for i, e := range edges {
		later := max(t.stepOf[e.U], t.stepOf[e.V])
		t.next[i], t.head[later] = t.head[later], int32(i)
	}
	t.slots = scratch.Sized(t.slots, len(edges))
	for _, i := range t.head {
		for ; i >= 0; i = t.next[i] {
			earlier := min(t.stepOf[edges[i].U], t.stepOf[edges[i].V])
			t.slots[i] = t.free[earlier]
			t.free[earlier]++
		}
	}
	return t.slots
}
