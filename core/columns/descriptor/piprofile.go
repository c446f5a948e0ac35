package descriptor

// This file is the group "pi_profile": a summary of the conjugation, for models.
// Every value is finite. Each is a sum, a mean or an extreme over all systems,
// rings or bonds, so that no tie is ever broken by the order of the atoms.
// docs/features.md has the definitions and the evidence.

import (
	"cmp"
	"math"
	"slices"

	"topocount/core/compute/count"
	"topocount/core/compute/huckel"
	"topocount/core/model/graph"
	"topocount/core/resource/memo"
)

var piProfileColumns = group("pi_profile",
	floatColumn("pi_atoms", extents, func(e *extent) float64 { return float64(e.atoms) }),
	floatColumn("pi_largest_system", extents, func(e *extent) float64 { return float64(e.largest) }),
	floatColumn("pi_electrons_per_atom", extents, func(e *extent) float64 { return per(float64(e.electrons), e.atoms) }),

	floatColumn("pi_homo", frontiers, func(f *frontier) float64 { return f.homo }),
	floatColumn("pi_lumo", frontiers, func(f *frontier) float64 { return f.lumo }),
	floatColumn("pi_gap", frontiers, func(f *frontier) float64 { return f.gap }),
	floatColumn("pi_midgap", frontiers, func(f *frontier) float64 { return (f.homo + f.lumo) / 2 }),
	floatColumn("pi_second_homo", frontiers, func(f *frontier) float64 { return f.secondHomo }),
	floatColumn("pi_second_lumo", frontiers, func(f *frontier) float64 { return f.secondLumo }),
	floatColumn("pi_energy_per_electron", frontiers, func(f *frontier) float64 { return f.mean }),

	floatColumn("pi_resonance_energy", resonanceEnergy, func(r *resonanceEnergies) float64 { return r.sum }),
	floatColumn("pi_resonance_per_electron", resonancePerElectron, func(x *float64) float64 { return *x }),

	floatColumn("pi_log_kekule", pairings, func(b *pairing) float64 { return b.logKekule }),
	floatColumn("pi_log_clar_structures", sextetSummaries, func(x *sextetSummary) float64 { return x.logClar }),
	floatColumn("pi_sextet_fraction", sextetSummaries, func(x *sextetSummary) float64 { return per(float64(6*x.sextets), x.atoms) }),
	floatColumn("pi_alternating_min", pairings, func(b *pairing) float64 { return b.least }),
	floatColumn("pi_alternating_mean", pairings, func(b *pairing) float64 { return per(b.sum, b.hexagons) }),
	floatColumn("pi_alternating_max", pairings, func(b *pairing) float64 { return b.most }),
	floatColumn("pi_delocalization", pairings, func(b *pairing) float64 { return per(b.evenness, b.bonds) }),
	floatColumn("pi_near_perfect", nearPerfect, func(n *nearPerfection) float64 { return n.highest }),
)

// per returns a mean, which is 0 over nothing.
func per(sum float64, n int) float64 { return sum / float64(max(n, 1)) }

// An extent is the size of the conjugated systems.
type extent struct{ atoms, largest, electrons int }

var extents = after(systems, needs{}, func(_ *Subject, f *huckel.Finder, e *extent) error {
	*e = extent{}
	for _, s := range f.Systems {
		*e = extent{e.atoms + s.N, max(e.largest, s.N), e.electrons + s.Electrons}
	}
	return nil
})

// A level that a molecule lacks is put at ±bandEdge, the ends of graphene's π
// band. An alkane then lies beyond ethene, as it does in a spectrum. With a gap
// of 0, a model would take it for the deepest of dyes.
const bandEdge = 3

// A frontier holds the levels next to the gap, and the mean over the electrons.
type frontier struct {
	homo, secondHomo, lumo, secondLumo float64
	gap, mean                          float64

	filled, empty []float64
}

var frontiers = after(levels, needs{}, func(_ *Subject, l *spectra, f *frontier) error {
	f.filled, f.empty = f.filled[:0], f.empty[:0]
	energy, electrons := 0.0, 0
	for _, own := range l.each {
		held := (own.Electrons + 1) / 2
		f.filled = append(f.filled, own.X[max(held-2, 0):held]...)
		f.empty = append(f.empty, own.X[held:min(held+2, len(own.X))]...)
		energy, electrons = energy+own.Energy(), electrons+own.Electrons
	}
	slices.Sort(f.filled)
	slices.Sort(f.empty)
	slices.Reverse(f.empty)
	f.filled, f.empty = append(f.filled, bandEdge, bandEdge), append(f.empty, -bandEdge, -bandEdge)
	f.homo, f.secondHomo, f.lumo, f.secondLumo = f.filled[0], f.filled[1], f.empty[0], f.empty[1]

	if f.gap, f.mean = 2*bandEdge, bandEdge; electrons > 0 {
		f.gap, f.mean = l.gap, energy/float64(electrons)
	}
	return nil
})

var resonancePerElectron = after(resonanceEnergy, extents.needs, func(s *Subject, r *resonanceEnergies, x *float64) error {
	e, err := extents.of(s)
	*x = per(r.sum, e.electrons)
	return err
})

// A nearPerfection compares, in each component of the π graph, the matchings
// that lack one edge with the largest. For a molecule, those are the structures
// with two unpaired atoms, and the Kekulé structures.
type nearPerfection struct {
	highest  float64 // of ln(1 + their ratio per atom)
	splitter graph.Splitter
	counter  counter
	known    memo.Table[float64]
}

var nearPerfect = after(ifAsked(piGraph, rankedPiGraph), needs{effort: cubic}, func(s *Subject, pi *piPart, n *nearPerfection) error {
	n.highest = 0
	for _, part := range n.splitter.Split(pi.Graph) {
		if len(part.Edges) == 0 {
			continue
		}
		own, err := n.known.Get(s.plan.call, part, nil, 0, func(own *float64) (err error) {
			*own, err = n.of(s, part)
			return err
		})
		if err != nil {
			return err
		}
		n.highest = max(n.highest, *own)
	}
	return nil
})

func (n *nearPerfection) of(s *Subject, part graph.Graph) (float64, error) {
	if err := n.counter.load(s, part, nil, count.Workload{BySize: count.Matchings.Set()}); err != nil {
		return 0, err
	}
	// A light count never looks at the clock, and there may be thousands.
	counts, err := n.counter.BySize(count.Matchings, s.Meter)
	if err = cmp.Or(err, s.Meter.Spend(200*len(part.Edges))); err != nil {
		return 0, err
	}
	// The ratio can be beyond a float, so it stays a logarithm.
	largest := counts.Len() - 1
	log := counts.Natural(largest-1).Log() - counts.Natural(largest).Log() - math.Log(float64(part.N))
	return max(log, 0) + math.Log1p(math.Exp(-math.Abs(log))), nil
}
