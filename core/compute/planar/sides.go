package planar

// This file is the second search. It keeps a stack of the back edges that still
// pass below the present vertex, grouped by what is known of their sides.

// A run is some back edges that must lie on one side. They are linked by ref,
// from the one that ends highest to the one that ends lowest.
type run struct{ low, high int32 }

var noRun = run{none, none}

func (r run) empty() bool { return r.high == none }

// A conflict is two runs that must lie on opposite sides.
type conflict struct{ left, right run }

func (c conflict) swapped() conflict { return conflict{c.right, c.left} }

func (p *Embedder) top() *conflict { return &p.conflicts[len(p.conflicts)-1] }

func (p *Embedder) pop() conflict {
	c := *p.top()
	p.conflicts = p.conflicts[:len(p.conflicts)-1]
	return c
}

func (p *Embedder) enterSides(_, edge int32) bool {
	a := &p.arcs[edge]
	if a.bottom = int32(len(p.conflicts)); p.inTree(edge) {
		return true
	}
	a.lowest, p.conflicts = edge, append(p.conflicts, conflict{noRun, run{edge, edge}})
	return p.fit(edge)
}

func (p *Embedder) leaveSides(edge int32) bool {
	a := &p.arcs[edge]
	if p.dropEndingAt(a.from); a.low == p.vertices[a.from].height {
		return true
	}
	// A tree edge takes the side of the back edge from above it that ends highest.
	c := p.top()
	if a.ref = c.right.high; c.right.empty() || p.endsAbove(c.left, c.right.high) {
		a.ref = c.left.high
	}
	return p.fit(edge)
}

// endsAbove reports whether a run has an edge that ends above the low point of another.
func (p *Embedder) endsAbove(r run, edge int32) bool {
	return !r.empty() && p.arcs[r.high].low > p.arcs[edge].low
}

// extend continues r downwards with another run.
func (p *Embedder) extend(r *run, lower run) {
	switch {
	case lower.empty():
	case r.empty():
		*r = lower
	default:
		p.arcs[r.low].ref, r.low = lower.high, lower.low
	}
}

// fit sets the back edges of an edge against those of the earlier edges from its
// vertex, and reports whether two sides are enough.
func (p *Embedder) fit(edge int32) bool {
	a := &p.arcs[edge]
	from := &p.vertices[a.from]
	below := &p.arcs[from.parent]
	if edge == p.lists[from.first] {
		below.lowest = a.lowest
		return true
	}

	// Its own go to one side, but for those that end as low as any.
	merged := conflict{noRun, noRun}
	for len(p.conflicts) > int(a.bottom) {
		c := p.pop()
		if !c.left.empty() {
			c = c.swapped()
		}
		if !c.left.empty() {
			return false
		}
		if last := &p.arcs[c.right.low]; last.low > below.low {
			p.extend(&merged.right, c.right)
		} else {
			last.ref = below.lowest
		}
	}
	// The earlier ones that they would cross go to the other.
	for len(p.conflicts) > 0 && (p.endsAbove(p.top().left, edge) || p.endsAbove(p.top().right, edge)) {
		c := p.pop()
		if p.endsAbove(c.right, edge) {
			c = c.swapped()
		}
		if p.endsAbove(c.right, edge) {
			return false
		}
		p.extend(&merged.right, c.right)
		p.extend(&merged.left, c.left)
	}
	if !merged.left.empty() || !merged.right.empty() {
		p.conflicts = append(p.conflicts, merged)
	}
	return true
}

// dropEndingAt takes the back edges that end at v off the stack.
func (p *Embedder) dropEndingAt(v int32) {
	spent := func(r run) bool { return r.empty() || p.arcs[r.low].to == v }
	for len(p.conflicts) > 0 && spent(p.top().left) && spent(p.top().right) {
		if c := p.pop(); !c.left.empty() {
			p.arcs[c.left.low].flipped = true
		}
	}
	if len(p.conflicts) > 0 {
		c := p.top()
		p.trim(&c.left, c.right, v)
		p.trim(&c.right, c.left, v)
	}
}

// trim drops the edges of r that end at v. If that is all, they are left to lie
// opposite the other run.
func (p *Embedder) trim(r *run, other run, v int32) {
	for !r.empty() && p.arcs[r.high].to == v {
		r.high = p.arcs[r.high].ref
	}
	if r.empty() && r.low != none {
		p.arcs[r.low].ref, p.arcs[r.low].flipped, r.low = other.low, true, none
	}
}

// settleSides makes each side absolute, and the ranks on the left negative.
func (p *Embedder) settleSides() {
	for edge := range int32(len(p.arcs)) {
		p.chain = p.chain[:0]
		for e := edge; p.arcs[e].ref != none; e = p.arcs[e].ref {
			p.chain = append(p.chain, e)
		}
		for i := len(p.chain) - 1; i >= 0; i-- {
			a := &p.arcs[p.chain[i]]
			a.flipped, a.ref = a.flipped != p.arcs[a.ref].flipped, none
		}
		if a := &p.arcs[edge]; a.flipped {
			a.nesting = -a.nesting
		}
	}
}
