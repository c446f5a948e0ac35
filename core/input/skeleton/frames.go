package skeleton

// This file is for records of carbon alone.

import (
	"topocount/core/internal/scratch"
	"topocount/core/model/element"
	"topocount/core/model/molecule"
)

// isCage reports whether all atoms are carbons with three or more neighbours.
func (b *Builder) isCage() bool {
	for v := range int32(b.m.N) {
		if b.Elements[v] != element.Carbon || b.degree(v) < 3 {
			return false
		}
	}
	return true
}

// markFrame takes a record of carbons for a π graph, as are the benzenoids that
// programs generate, unless some bonds are not those of π atoms.
func (b *Builder) markFrame() bool {
	if !b.hasOnlyCarbon() || len(b.Points) == 0 {
		return false
	}
	m, cage := b.m, b.isCage()
	m.Marks = scratch.Zeroed(m.Marks, m.N)
	for v := range int32(m.N) {
		degree := b.degree(v)
		least, sum := b.lengths(v)
		m.Marks[v] = degree > 0 && degree < 4
		if m.Marks[v] && (least <= triple || least > conjugated && (degree < 3 || sum > 3*caged)) {
			return false
		}
		if degree == 3 && !cage && sum > 3*conjugated && !b.isFlat(v) {
			return false
		}
	}
	b.forget()
	m.Bonding, b.Aromaticity = molecule.Marked, "a frame of carbons does not say which are aromatic"
	return true
}
