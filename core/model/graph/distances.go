package graph

// Distances sets d to the fewest edges from a vertex to each, or to -1 if there
// is no path. d and the queue need a place for each vertex.
func (a *Adjacency) Distances(d, queue []int32, from int32) {
	for v := range d {
		d[v] = -1
	}
	d[from], queue[0] = 0, from
	for done, found := 0, 1; done < found; done++ {
		v := queue[done]
		for _, next := range a.Of(v) {
			if d[next] < 0 {
				d[next], queue[found] = d[v]+1, next
				found++
			}
		}
	}
}
