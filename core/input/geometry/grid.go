package geometry

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"topocount/core/internal/scratch"
	"topocount/core/resource/limit"
)

// fewAtoms is the most for which all pairs cost less than a grid.
const fewAtoms = 200

// A bin is three indices of binBits each. They wrap around, at a wall or at the
// end of their bits; the latter only brings more pairs to be measured.
const (
	binBits = 21
	allBins = 1 << binBits
)

type binned struct {
	bin  uint64
	atom int32
}

// nearPairs visits each pair within reach once, with the square of its distance.
func (s *Space) nearPairs(m *limit.Meter, visit func(u, v int32, square float64) error) error {
	if len(s.Points) > fewAtoms || s.walls > 0 {
		return s.nearPairsOnGrid(m, visit)
	}
	most := s.reach * s.reach
	for v := range s.Points {
		x, y, z := s.Points[v][0], s.Points[v][1], s.Points[v][2]
		earlier := s.Points[:v]
		for u := range earlier {
			p := &earlier[u]
			dx, dy, dz := p[0]-x, p[1]-y, p[2]-z
			if square := dx*dx + dy*dy + dz*dz; square <= most {
				if err := visit(int32(u), int32(v), square); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (s *Space) nearPairsOnGrid(m *limit.Meter, visit func(u, v int32, square float64) error) error {
	counts := s.fillBins()
	// No matter is nearly so dense, and the pairs of such a bin would take long.
	crowded := 32 + int(8*s.reach*s.reach*s.reach)
	var around []uint64
	for rest := s.bins; len(rest) > 0; {
		own := leading(rest, rest[0].bin)
		if len(own) > crowded {
			return fmt.Errorf("%d atoms lie on top of atom %d, so bonds cannot be found", len(own)-1, own[0].atom+1)
		}
		around = appendAround(around[:0], own[0].bin, counts)
		for _, bin := range around {
			at, _ := slices.BinarySearchFunc(rest, bin, func(b binned, bin uint64) int { return cmp.Compare(b.bin, bin) })
			others := leading(rest[at:], bin)
			if err := cmp.Or(m.Spend(100+5*len(own)*len(others)), s.measure(own, others, visit)); err != nil {
				return err
			}
		}
		rest = rest[len(own):]
	}
	return nil
}

// fillBins sorts the atoms by bin, and returns the number of bins along each axis.
func (s *Space) fillBins() (counts [3]int64) {
	s.bins = scratch.Zeroed(s.bins, len(s.Points))
	for i, a := range s.axes {
		perUnit := a.height() / s.reach
		if counts[i] = allBins; i < s.walls {
			perUnit = min(math.Floor(perUnit), allBins)
			counts[i] = int64(perUnit)
		}
		for atom, p := range s.Points {
			index := wrapped(int64(math.Floor(p.dot(a.normal)*perUnit)), counts[i])
			s.bins[atom] = binned{s.bins[atom].bin | index<<(binBits*i), int32(atom)}
		}
	}
	slices.SortFunc(s.bins, func(a, b binned) int { return cmp.Or(cmp.Compare(a.bin, b.bin), cmp.Compare(a.atom, b.atom)) })
	return counts
}

func wrapped(index, count int64) uint64 { return uint64((index%count + count) % count) }

// leading returns the atoms of a bin that stand at the start of sorted.
func leading(sorted []binned, bin uint64) []binned {
	n := 0
	for n < len(sorted) && sorted[n].bin == bin {
		n++
	}
	return sorted[:n]
}

// appendAround appends a bin and the later ones that touch it, each once.
func appendAround(around []uint64, bin uint64, counts [3]int64) []uint64 {
	var near [3][3]uint64
	for i, count := range counts {
		for step := range near[i] {
			near[i][step] = wrapped(int64(bin>>(binBits*i)%allBins)+int64(step)-1, count) << (binBits * i)
		}
	}
	for _, x := range near[0][:min(3, counts[0])] {
		for _, y := range near[1][:min(3, counts[1])] {
			for _, z := range near[2][:min(3, counts[2])] {
				if x|y|z >= bin {
					around = append(around, x|y|z)
				}
			}
		}
	}
	return around
}

func (s *Space) measure(own, others []binned, visit func(u, v int32, square float64) error) error {
	for _, a := range own {
		for _, b := range others {
			if a.bin == b.bin && a.atom <= b.atom {
				break
			}
			if d := s.nearest(s.Points[a.atom].minus(s.Points[b.atom])); d.dot(d) <= s.reach*s.reach {
				if err := visit(min(a.atom, b.atom), max(a.atom, b.atom), d.dot(d)); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
