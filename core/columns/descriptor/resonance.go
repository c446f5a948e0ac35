package descriptor

// This file is the family of resonance structures. Those of a plain molecule are
// its Kekulé structures, so the other families' analyses of the drawing serve.
// For any other molecule each has a twin here, over the ranked structures.

import (
	"math"

	"topocount/core/columns/table"
	"topocount/core/compute/number"
	"topocount/core/compute/resonance"
	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
)

var resonanceColumns = []*Column{
	totalColumn("resonance_count", resonant(drawnKekule, rankedCount)),
	column("unpaired_electrons", Int, unpaired, func(_ *Subject, n *int) table.Cell { return table.Int(*n) }),
	detail("resonance_structures", resonancePages, func(b []byte, _ *Subject, p *[]byte) []byte { return append(b, *p...) }),
	detail("resonance_clar", resonanceClar, func(b []byte, _ *Subject, p *[]byte) []byte { return append(b, *p...) }),
}

var forms = declare(needs{Input: Input{NeedsOrders: true, NeedsCharges: true}}, func(s *Subject, f *resonance.Form) error {
	return f.Load(&s.View, s.Meter)
})

// resonant declares an analysis that never depends on the drawing.
func resonant[T any](drawn, ranked *analysis[T]) *analysis[T] {
	n := drawn.and(forms.needs)
	n.NeedsDrawing = false
	return &analysis[T]{needs: n, choose: func(s *Subject) (*analysis[T], error) {
		f, err := forms.of(s)
		if f.Plain {
			return drawn, err
		}
		return ranked, err
	}}
}

// ifAsked declares an analysis that is of the drawing, unless the request is for resonance.
func ifAsked[T any](drawn, ranked *analysis[T]) *analysis[T] {
	asked := resonant(drawn, ranked)
	return &analysis[T]{needs: drawn.and(needs{Input: Input{NeedsDrawing: true}}), choose: func(s *Subject) (*analysis[T], error) {
		if s.plan.Resonance {
			return asked, nil
		}
		return drawn, nil
	}}
}

var ranking = after(forms, needs{effort: overPiGraph}, func(s *Subject, f *resonance.Form, r *resonance.Solver) error {
	return r.Solve(f, s.Meter)
})

// A division leaves out of the ranking the systems that have only Kekulé
// structures, which can then be counted at any width.
type division struct {
	resonance.Solver
	rest graph.Subgraph
}

var (
	divisions = after(forms, needs{effort: overPiGraph}, func(s *Subject, f *resonance.Form, d *division) error {
		return d.SolveIrregular(f, &d.rest, s.Meter)
	})
	restGraph = after(divisions, needs{}, func(_ *Subject, d *division, pi *piPart) error {
		pi.Subgraph = &d.rest
		return nil
	})
	restSketch  = after(restGraph, needs{}, sketchPi)
	restCounter = after(restSketch, needs{}, follow)
)

var rankedCount = after(divisions, needs{}, func(s *Subject, d *division, n *number.Natural) error {
	rest, _ := restGraph.of(s)
	err := s.countKekule(rest, restSketch, restCounter, n)
	if err == nil {
		product := n.Big()
		*n = number.FromBig(product.Mul(product, d.Count.Big()))
	}
	return err
})

// closedShellCount is kekule_pi, which an unpaired electron makes 0.
var closedShellCount = after(divisions, needs{}, func(s *Subject, d *division, n *number.Natural) error {
	if *n = nil; d.Unpaired > 0 {
		return nil
	}
	all, err := rankedCount.of(s)
	*n = *all
	return err
})

var unpaired = resonant(
	declare(needs{effort: overPiGraph}, func(*Subject, *int) error { return nil }),
	after(divisions, needs{}, func(_ *Subject, d *division, n *int) error {
		*n = d.Unpaired
		return nil
	}),
)

var rankedPiGraph = after(ranking, needs{}, func(_ *Subject, r *resonance.Solver, pi *piPart) error {
	pi.Subgraph = &r.Pi
	return nil
})

var rankedPauling = after(ranking, needs{}, func(s *Subject, r *resonance.Solver, p *pauling) error {
	p.byBond = scratch.Filled(p.byBond, len(s.View.Molecule.Edges), math.NaN())
	for _, bond := range r.Pi.Sources {
		p.byBond[bond] = r.Double[bond]
	}
	return nil
})

// resonantPauling is for the columns that never depend on the drawing.
var resonantPauling = resonant(drawnPauling, rankedPauling)

// means are those over the resonance structures, by the molecule's numbers.
type means struct {
	charge, spin []float64 // for each atom
	order        []float64 // for each bond; 0 if it is cut
}

var resonanceMeans = resonant(
	after(drawnPauling, needs{}, func(s *Subject, p *pauling, m *means) error {
		f, _ := forms.of(s)
		m.charge, m.spin, m.order = m.charge[:0], scratch.Zeroed(m.spin, f.N), m.order[:0]
		for _, atom := range f.Atoms {
			m.charge = append(m.charge, float64(atom.Charge))
		}
		for bond, share := range p.byBond {
			if m.order = append(m.order, 1+share); math.IsNaN(share) {
				m.order[bond] = float64(f.Orders[bond])
			}
		}
		return nil
	}),
	after(ranking, needs{}, func(_ *Subject, r *resonance.Solver, m *means) error {
		m.charge, m.spin, m.order = r.Charge, r.Spin, scratch.Sized(m.order, len(r.Double))
		for bond := range m.order {
			m.order[bond] = r.Order(bond)
		}
		return nil
	}),
)

var rankedCovers = after(ranking, needs{effort: cubic}, func(s *Subject, r *resonance.Solver, c *resonance.Covers) error {
	return c.Load(r, s.Meter)
})

var rankedZhangZhang = after(rankedCovers, needs{}, func(s *Subject, c *resonance.Covers, counts *number.List) (err error) {
	*counts, err = c.ZhangZhang(s.Meter)
	return err
})

var rankedRingShares = after(rankedCovers, needs{}, func(s *Subject, c *resonance.Covers, r *rings) error {
	return r.rank(s, c, nil)
})

func (r *rings) rank(s *Subject, c *resonance.Covers, example *resonance.Structure) error {
	r.hexagons = c.Hexagons
	r.pi, _ = rankedPiGraph.of(s)
	return c.Shares(&r.Shares, example, s.Meter)
}

// nothing stands for the bytes of a plain molecule, whose caller turns to the
// Kekulé structures.
var nothing = declare(needs{effort: cubic}, func(*Subject, *[]byte) error { return nil })

var resonanceClar = resonant(nothing, after(rankedCovers, needs{}, func(s *Subject, c *resonance.Covers, b *[]byte) error {
	var r rings
	var example resonance.Structure
	if err := r.rank(s, c, &example); err != nil {
		return err
	}
	*b = appendStructure(r.appendSextets((*b)[:0]), &example)
	return nil
}))

// The search is repeated for each page, so a page is long.
const pageBytes = 1 << 20

var resonancePages = resonant(nothing, after(forms, needs{}, func(s *Subject, f *resonance.Form, b *[]byte) error {
	first, structures := s.supplied.FirstStructure, 0
	// The first is short, so that one structure comes quickly.
	most := min(16+4*first, 16*pageStructures)
	*b = table.AppendCount((*b)[:0], 0)
	err := new(resonance.Solver).List(f, first, s.Meter, func(number uint64, structure *resonance.Structure) bool {
		if structures = int(number-first) + 1; structures == 1 {
			*b = (*b)[:4]
		}
		*b = appendStructure(*b, structure)
		return uint64(structures) < most && len(*b) < pageBytes
	})
	table.AppendCount((*b)[:0], structures)
	return err
}))

func appendStructure(b []byte, s *resonance.Structure) []byte {
	for _, atom := range s.Atoms {
		b = append(b, byte(atom.Charge), atom.Radicals)
	}
	for _, order := range s.Orders {
		b = append(b, byte(order))
	}
	return b
}
