package descriptor

// This file is the group "orbital_profile": the lowest excitation of the
// chromophore, which is the system with the smallest gap. Where several tie, each
// value is their mean, so the order of the atoms never decides.
// docs/features.md has the definitions and the evidence.

import (
	"math"

	"topocount/core/compute/huckel"
	"topocount/core/compute/resonance"
	"topocount/core/compute/spectrum"
	"topocount/core/internal/scratch"
	"topocount/core/model/element"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
	"topocount/core/resource/memo"
)

var orbitalProfileColumns = group("orbital_profile",
	orbitalColumn("relaxed_gap", 2*bandEdge, func(c *chromophore) float64 { return c.RelaxedGap }),
	orbitalColumn("singlet_gap", 2*bandEdge, func(c *chromophore) float64 { return c.SingletGap }),
	orbitalColumn("transition", 0, func(c *chromophore) float64 { return c.SquaredDipole }),
	orbitalColumn("overlap", 0, func(c *chromophore) float64 { return c.Overlap }),
	orbitalColumn("distance", 0, func(c *chromophore) float64 { return c.Distance }),

	orbitalColumn("homo_bonding", 0, func(c *chromophore) float64 { return c.HOMOBonding }),
	orbitalColumn("bond_change", 0, func(c *chromophore) float64 { return spectrum.Dot(c.Change, c.Change) }),
	orbitalColumn("bridge_change", 0, func(c *chromophore) float64 { return c.bridgeChange }),
	orbitalColumn("bridge_gain", 0, func(c *chromophore) float64 { return c.bridgeGain }),

	orbitalColumn("homo_donors", 0, func(c *chromophore) float64 { return c.HOMOOnDonors }),
	orbitalColumn("lumo_acceptors", 0, func(c *chromophore) float64 { return c.LUMOOnAcceptors }),
	orbitalColumn("lumo_electronegativity", 0, func(c *chromophore) float64 { return c.LUMOElectronegativity }),
	orbitalColumn("homo_alkyl", 0, func(c *chromophore) float64 { return c.homoAlkyl }),
	orbitalColumn("alkyl_shift", 0, func(c *chromophore) float64 { return c.homoAlkyl - c.lumoAlkyl }),
	orbitalColumn("other_substituents", 0, func(c *chromophore) float64 { return c.others }),

	orbitalColumn("homo_potential", 0, func(c *chromophore) float64 { return c.HOMOPotential }),
	orbitalColumn("lumo_potential", 0, func(c *chromophore) float64 { return c.LUMOPotential }),
	orbitalColumn("potential_shift", 0, func(c *chromophore) float64 { return c.LUMOPotential - c.HOMOPotential }),
	orbitalColumn("charge", 0, func(c *chromophore) float64 { return c.Charge }),
	orbitalColumn("charge_travel", 0, func(c *chromophore) float64 { return c.travel }),
)

// orbitalColumn declares one, with its value for a molecule that has no system.
func orbitalColumn(name string, absent float64, read func(*chromophore) float64) *Column {
	return floatColumn("orbital_"+name, chromophores, func(p *orbitalProfile) (sum float64) {
		if len(p.tied) == 0 {
			return absent
		}
		for i := range p.tied {
			sum += read(&p.tied[i])
		}
		return withoutNoise(per(sum, len(p.tied)))
	})
}

// withoutNoise makes a 0 exact, as many are by symmetry. A model that scales a
// column, or splits on it, would otherwise learn the order of the atoms.
func withoutNoise(x float64) float64 {
	if math.Abs(x) < 1e-11 {
		return 0
	}
	return x
}

// A chromophore is a system's excitation, and what the rest of the molecule adds.
type chromophore struct {
	*huckel.Excitation
	bridgeChange, bridgeGain     float64
	homoAlkyl, lumoAlkyl, others float64
	travel                       float64
}

type orbitalProfile struct {
	tied []chromophore

	each     []huckel.Excitation
	orbitals huckel.Orbitals
	known    memo.Table[huckel.Excitation]

	// The skeleton has the bonds that are not cut, so a chelate's rings are open.
	bonds            []graph.Edge
	skeleton, system graph.Adjacency
	bridges          graph.Bridges
	inSystem         []bool
	mobile           []float64
	distances, queue []int32
}

var chromophores = after(resonantSystems, needs{effort: cubic}, func(s *Subject, f *huckel.Finder, p *orbitalProfile) error {
	p.tied, p.each = p.tied[:0], scratch.Sized(p.each, len(f.Systems))
	least := math.Inf(1)
	for i := range p.each {
		system := &f.Systems[i]
		own, err := huckel.Remembered(&p.known, s.plan.call, system, func(own *huckel.Excitation) error {
			return p.orbitals.Excitation(own, system, s.Meter)
		})
		if err != nil {
			return err
		}
		p.each[i].Set(own)
		least = min(least, p.each[i].Gap)
	}
	form, _ := forms.of(s)
	p.load(form, f.Systems)
	for i := range p.each {
		if p.each[i].Gap > least+huckel.Degenerate {
			continue
		}
		c := chromophore{Excitation: &p.each[i]}
		if p.surround(&c, &f.Systems[i], form); !form.Plain {
			ranked, _ := ranking.of(s) // which the systems came from
			c.travel = p.travel(&f.Systems[i], ranked.Charge)
		}
		p.tied = append(p.tied, c)
	}
	return nil
})

func (p *orbitalProfile) load(form *resonance.Form, systems []huckel.System) {
	p.bonds, p.inSystem = p.bonds[:0], scratch.Zeroed(p.inSystem, form.N)
	for bond, e := range form.Edges {
		if form.Orders[bond] != molecule.Other {
			p.bonds = append(p.bonds, e)
		}
	}
	skeleton := graph.Graph{N: form.N, Edges: p.bonds}
	p.skeleton.Load(skeleton)
	p.bridges.Load(skeleton)
	for i := range systems {
		for _, atom := range systems[i].Atoms {
			p.inSystem[atom] = true
		}
	}
}

// surround adds what Hückel's matrix leaves out: which bonds can twist, and the σ substituents.
func (p *orbitalProfile) surround(c *chromophore, s *huckel.System, form *resonance.Form) {
	for bond, e := range s.Edges {
		if change := c.Change[bond]; p.bridges.Has(graph.Edge{U: s.Atoms[e.U], V: s.Atoms[e.V]}) {
			c.bridgeChange += change * change
			c.bridgeGain += change
		}
	}
	for v, atom := range s.Atoms {
		for _, other := range p.skeleton.Of(atom) {
			switch z := form.Atoms[other].Element; {
			case p.inSystem[other] || z == element.Hydrogen:
			case z == element.Carbon:
				c.homoAlkyl += c.HOMO[v]
				c.lumoAlkyl += c.LUMO[v]
			default:
				c.others += c.HOMO[v] + c.LUMO[v]
			}
		}
	}
}

// travel says how far charges move among the resonance structures. An atom weighs
// |q|(1 − |q|), which is 0 unless its mean charge q is a fraction.
func (p *orbitalProfile) travel(s *huckel.System, charges []float64) (sum float64) {
	p.mobile = p.mobile[:0]
	total := 0.0
	for _, atom := range s.Atoms {
		q := math.Abs(charges[atom])
		weight := withoutNoise(max(q*(1-q), 0))
		p.mobile, total = append(p.mobile, weight), total+weight
	}
	if total == 0 {
		return 0
	}
	p.system.Load(s.Graph)
	p.distances, p.queue = scratch.Sized(p.distances, s.N), scratch.Sized(p.queue, s.N)
	for u, weight := range p.mobile {
		if weight > 0 {
			p.system.Distances(p.distances, p.queue, int32(u))
			for v, d := range p.distances {
				sum += weight * p.mobile[v] * float64(d)
			}
		}
	}
	return sum / total
}
