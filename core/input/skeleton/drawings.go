package skeleton

// This file tells whether the resonance structures give the same values when
// each is taken as the drawing. They do if they differ only as Kekulé structures
// do, or if a symmetry takes each place of a charge or a radical to the others.

import (
	"math"
	"slices"

	"topocount/core/compute/resonance"
	"topocount/core/model/element"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
)

const (
	drawingsDisagree = "it can be drawn in several ways, whose values differ; " +
		"resonance=True (--resonance) gives those of the compound"
	aromaticityDiffers = "it can be drawn in several ways, in which other atoms are aromatic"
)

// compareDrawings sets the doubts about the drawing, from b.means.
func (b *Builder) compareDrawings() error {
	agree, err := b.doDrawingsAgree()
	if !agree {
		b.Drawing, b.Aromaticity = drawingsDisagree, aromaticityDiffers
	}
	return err
}

func (b *Builder) isMobile(v int32) bool { return len(b.means.States(v)) > 1 }

func (b *Builder) doDrawingsAgree() (bool, error) {
	m, means := b.m, &b.means
	// The orders of these bonds vary. Each connected set of them is a group.
	varying := graph.Graph{N: m.N}
	for bond, e := range m.Edges {
		if !means.IsUndecided(bond) && (means.Triple[bond] == 0 || means.Triple[bond] > 1-1e-9) {
			continue
		}
		// As in an aryne, the bonds of such an atom decide which others conjugate.
		crowded := func(v int32) bool { return b.form.Neighbors(v) > 3 || means.States(v)[0].Extra > 1 }
		if !b.isMobile(e.U) && !b.isMobile(e.V) && (crowded(e.U) || crowded(e.V)) {
			return false, nil
		}
		varying.Edges = append(varying.Edges, e)
	}
	labels, groups := varying.Components(nil), make(map[int32][]int32)
	for v, label := range labels {
		if b.isMobile(int32(v)) {
			groups[label] = append(groups[label], int32(v))
		}
	}
	conjugated := b.conjugated()
	var bonds graph.Adjacency
	bonds.Load(conjugated)
	if b.mayBeDrawnAsPyrylium(conjugated, &bonds) {
		return false, nil
	}
	mirrors := make(map[int32][]int32)
	for label, places := range groups {
		if b.areTwins(places, &bonds) {
			continue
		}
		if !b.holdOneToken(places) {
			return false, nil
		}
		if alike, err := b.areAlike(places, conjugated); !alike {
			return false, err
		}
		mirrors[label] = nil
	}
	for v, label := range labels {
		if atoms, ok := mirrors[label]; ok {
			mirrors[label] = append(atoms, int32(v))
		}
	}
	for _, atoms := range mirrors {
		b.mirrored = append(b.mirrored, atoms)
	}
	return true, nil
}

// conjugated returns the bonds among the atoms that can have a π bond.
func (b *Builder) conjugated() graph.Graph {
	able := func(v int32) bool {
		z, neighbors := b.Elements[v], b.degree(v)-b.count(v, b.isMetal)+int(b.m.Atoms[v].Hydrogens)
		return element.Electrons(z) > 0 && !element.IsMetal(z) && (neighbors < 4 || z >= element.Phosphorus)
	}
	g := graph.Graph{N: b.m.N}
	for _, e := range b.m.Edges {
		if able(e.U) && able(e.V) {
			g.Edges = append(g.Edges, e)
		}
	}
	return g
}

// mayBeDrawnAsPyrylium reports whether a system has a cation, and an
// oxygen or a sulfur in a hexagon or on boron. Chemists put the charge on either,
// as in rhodamines, methylene blue and the diketonates of BF₂.
func (b *Builder) mayBeDrawnAsPyrylium(conjugated graph.Graph, bonds *graph.Adjacency) bool {
	systems, charges := conjugated.Components(nil), make([]float64, b.m.N)
	for v, system := range systems {
		charges[system] += b.means.Charge[v]
	}
	for v := range int32(b.m.N) {
		if element.Electrons(b.Elements[v]) != 6 || charges[systems[v]] < 0.5 || b.means.Charge[v] > 1-1e-9 {
			continue
		}
		ends := bonds.Of(v)
		if len(ends) == 2 && closesHexagon(bonds, v, ends[0], ends[1]) || b.means.Charge[v] == 0 && b.count(v, b.is(element.Boron)) > 0 {
			return true
		}
	}
	return false
}

// closesHexagon reports whether a path of four bonds joins two neighbours of v without it.
func closesHexagon(bonds *graph.Adjacency, v, from, to int32) bool {
	for _, x := range bonds.Of(from) {
		for _, y := range bonds.Of(to) {
			if x != v && y != v && x != y && x != to && y != from &&
				slices.ContainsFunc(bonds.Of(x), func(w int32) bool { return w != from && w != to && bonds.Joins(w, y) }) {
				return true
			}
		}
	}
	return false
}

// color holds all that a π value can depend on at an atom.
func (b *Builder) color(v int32) uint64 {
	return uint64(b.Elements[v]) | uint64(b.degree(v)+int(b.m.Atoms[v].Hydrogens))<<8 | uint64(b.form.Neighbors(v))<<32
}

// areTwins reports whether the places are like ends on one atom, as in a nitro
// group, a sulfonate or a guanidinium.
func (b *Builder) areTwins(places []int32, bonds *graph.Adjacency) bool {
	return !slices.ContainsFunc(places, func(v int32) bool {
		return len(bonds.Of(v)) != 1 || !slices.Equal(bonds.Of(v), bonds.Of(places[0])) || b.color(v) != b.color(places[0])
	})
}

// holdOneToken reports whether in each structure just one place has a charge or a radical.
func (b *Builder) holdOneToken(places []int32) bool {
	tokens := 0.0
	for _, v := range places {
		states := b.means.States(v)
		plain := slices.IndexFunc(states, func(s resonance.Share) bool { return s.Charge == 0 && s.Unpaired() == 0 })
		if len(states) != 2 || plain < 0 {
			return false
		}
		tokens += states[1-plain].Share
	}
	return math.Abs(tokens-1) < 1e-6
}

// areAlike reports whether g looks the same from each place, by colour refinement.
func (b *Builder) areAlike(places []int32, g graph.Graph) (bool, error) {
	labels, keep := g.Components(nil), make([]bool, g.N)
	for v, label := range labels {
		keep[v] = label == labels[places[0]]
	}
	var part graph.Subgraph
	part.Induce(g, keep)
	colors, first := make([]uint64, part.N), uint64(0)
	for i, place := range places {
		if err := b.meter.Spend(10*g.N + 200*part.N); err != nil {
			return false, err
		}
		for v, atom := range part.Vertices {
			colors[v] = b.color(atom)
		}
		colors[part.Index[place]] += 1 << 63
		part.Refine(colors)
		var sum uint64
		for _, color := range colors {
			sum += color
		}
		if i == 0 {
			first = sum
		} else if sum != first {
			return false, nil
		}
	}
	return true, nil
}

// checkAromaticityOfMirrors minds that a symmetry of a conjugated system need not
// be one of the molecule. Then it matters which half is drawn as aromatic.
func (b *Builder) checkAromaticityOfMirrors() error {
	m := b.m
	for _, atoms := range b.mirrored {
		differs := func(v int32) bool { return m.Atoms[v].Aromatic != m.Atoms[atoms[0]].Aromatic }
		if m.Bonding != molecule.Kekulized || !b.Unperceived && !slices.ContainsFunc(atoms, differs) {
			continue
		}
		places := slices.DeleteFunc(atoms, func(v int32) bool { return !b.isMobile(v) })
		if alike, err := b.areAlike(places, m.Graph); !alike {
			b.Aromaticity = aromaticityDiffers
			return err
		}
	}
	return nil
}
