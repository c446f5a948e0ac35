package resonance

// This file counts the resonance structures, and takes means over them.

import (
	"math"
	"slices"

	"topocount/core/compute/number"
	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
	"topocount/core/resource/limit"
)

// Means describe all the resonance structures of a form, by its numbers. A share
// is 0 only if no structure has what it is the share of.
type Means struct {
	Count    number.Natural
	Unpaired int // electrons, which every structure has equally many of

	Charge, Spin   []float64 // for each atom
	Double, Triple []float64 // for each bond, the share of structures in which it is

	// Pi holds the atoms that are in the π graph of some structure, and the
	// bonds among them.
	Pi graph.Subgraph

	total  number.Scaled // the count
	shares []Share
	ends   []int32 // for each atom, where its shares end
	inPi   []bool
}

// A Share is the fraction of the structures in which an atom has some state.
type Share struct {
	State
	Share float64
}

// States returns those that an atom has in some structure.
func (m *Means) States(atom int32) []Share { return m.shares[m.ends[atom]:m.ends[atom+1]] }

// Order returns a bond's mean order, which is 0 if the bond is cut.
func (s *Solver) Order(bond int) float64 {
	return float64(min(s.form.Orders[bond], molecule.Single)) + s.Double[bond] + 2*s.Triple[bond]
}

// IsUndecided reports whether a bond is double in some structures, but not in all.
func (m *Means) IsUndecided(bond int) bool { return m.Double[bond] > 0 && m.Double[bond] < 1-1e-9 }

// Form returns the one that was solved.
func (s *Solver) Form() *Form { return s.form }

// Solve sets s.Means for a form, which must stay unchanged.
func (s *Solver) Solve(f *Form, m *limit.Meter) error {
	s.load(f)
	return s.within(0, m, s.average)
}

// SolveIrregular is [Solver.Solve] with the regular systems left as drawn. It
// sets rest to their π graph, whose Kekulé structures multiply the count.
func (s *Solver) SolveIrregular(f *Form, rest *graph.Subgraph, m *limit.Meter) error {
	s.load(f)
	for i := range s.systems {
		s.systems[i].searched = s.systems[i].irregular
	}
	if err := s.within(0, m, s.average); err != nil {
		return err
	}
	for atom, i := range s.systemOf {
		s.inPi[atom] = s.inPi[atom] && i >= 0 && !s.systems[i].irregular
	}
	f.InducePi(rest, s.inPi)
	return nil
}

// Pin narrows s.Means to the structures in which a bond is single. There must be one.
func (s *Solver) Pin(bond int32, m *limit.Meter) error {
	s.pinned = append(s.pinned, bond)
	return s.within(0, m, s.average)
}

// exactFloats is where floats stop holding every integer. No cell of a pruned
// circuit counts more than its root.
const exactFloats = 1 << 53

func (s *Solver) average() error {
	var t tally
	if err := s.tally(&t, nil); err != nil {
		return err
	}
	if s.total = t.counts[s.root]; s.total.Log() < math.Log(exactFloats/2) {
		s.Count = s.Count.SetWord(uint64(s.total.Mantissa))
	} else {
		count, err := s.evaluate(0, 0, nil)
		if err != nil {
			return err
		}
		s.Count = append(s.Count[:0], number.FromBig(count)...)
	}
	s.averageAtoms(&t)
	s.averageBonds(&t)
	return s.findPi(&t)
}

// share returns that of the structures which use an input, and is not 0 if any does.
func (s *Solver) share(t *tally, input cell) float64 {
	if t.completions[input].Mantissa == 0 {
		return 0
	}
	return max(t.completions[input].ShareOf(t.counts[s.root]), math.SmallestNonzeroFloat64)
}

func (s *Solver) averageAtoms(t *tally) {
	f := s.form
	s.Charge, s.Spin, s.ends = scratch.Zeroed(s.Charge, f.N), scratch.Zeroed(s.Spin, f.N), scratch.Zeroed(s.ends, f.N+1)
	// The options are in the order of the systems, so each atom first notes where its own start.
	for i, o := range slices.Backward(s.chosen) {
		s.ends[o.atom+1] = int32(i + 1)
	}
	s.shares = s.shares[:0]
	spin := 0.0
	for atom := range int32(f.N) {
		if first := s.ends[atom+1]; first == 0 {
			s.shares = append(s.shares, Share{f.drawn(atom), 1})
			s.Charge[atom], s.Spin[atom] = float64(f.Atoms[atom].Charge), float64(f.spin(atom))
		} else {
			for _, o := range s.chosen[first-1:] {
				if o.atom != atom {
					break
				}
				if share := s.share(t, o.input); share > 0 {
					s.shares = append(s.shares, Share{o.State, share})
					s.Charge[atom] += share * float64(o.Charge)
					s.Spin[atom] += share * float64(o.Unpaired())
				}
			}
		}
		s.ends[atom+1], spin = int32(len(s.shares)), spin+s.Spin[atom]
	}
	s.Unpaired = int(math.Round(spin))
}

func (s *Solver) averageBonds(t *tally) {
	f := s.form
	s.Double, s.Triple = scratch.Zeroed(s.Double, len(f.Edges)), scratch.Zeroed(s.Triple, len(f.Edges))
	for bond := range int32(len(f.Edges)) {
		switch {
		case s.isVariable(bond):
			s.Double[bond], s.Triple[bond] = s.share(t, doubleInput(bond)), s.share(t, doubleInput(bond)+1)
		case slices.Contains(s.pinned, bond):
		case f.Orders[bond] == molecule.Double:
			s.Double[bond] = 1
		case f.Orders[bond] == molecule.Triple:
			s.Triple[bond] = 1
		}
	}
}

// findPi looks for the bonds that in some structure are the only π bond of both
// their atoms. A bare graph is its own π graph.
func (s *Solver) findPi(t *tally) error {
	f := s.form
	s.inPi = scratch.Sized(s.inPi, f.N)
	for atom := range s.inPi {
		s.inPi[atom] = f.bare && f.sites[atom].selected
	}
	single := func(x Share) bool { return x.Extra == 1 }
	several := func(x Share) bool { return x.Extra > 1 }
	for bond, e := range f.Edges {
		u, v := s.States(e.U), s.States(e.V)
		if s.Double[bond] == 0 || s.inPi[e.U] && s.inPi[e.V] || !f.sites[e.U].selected ||
			!slices.ContainsFunc(u, single) || !slices.ContainsFunc(v, single) {
			continue
		}
		if slices.ContainsFunc(u, several) || slices.ContainsFunc(v, several) {
			if lone, err := s.canBeLone(t, int32(bond)); err != nil {
				return err
			} else if !lone {
				continue
			}
		}
		s.inPi[e.U], s.inPi[e.V] = true, true
	}
	f.InducePi(&s.Pi, s.inPi)
	return nil
}

// canBeLone reports whether some structure has this double bond, and no other π
// bond at its atoms. It spoils the tally.
func (s *Solver) canBeLone(t *tally, bond int32) (bool, error) {
	var barred []cell
	for _, o := range s.chosen {
		if e := s.form.Edges[bond]; (o.atom == e.U || o.atom == e.V) && o.Extra != 1 {
			barred = append(barred, o.input)
		}
	}
	err := s.tally(t, barred)
	if s.isVariable(bond) {
		return t.completions[doubleInput(bond)].Mantissa != 0, err
	}
	return t.counts[s.root].Mantissa != 0, err
}
