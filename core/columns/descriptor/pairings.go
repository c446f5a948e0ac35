package descriptor

// This file summarizes the Kekulé and Clar structures, for "pi_profile".

import (
	"topocount/core/compute/clar"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
	"topocount/core/resource/memo"
)

// A pairing summarizes the Kekulé structures. With none, it is all 0.
type pairing struct {
	logKekule        float64
	least, most, sum float64 // of the hexagons' alternating shares
	hexagons         int
	evenness         float64 // the sum of 4p(1 − p) over the Pauling orders
	bonds            int
}

func pairingOf(logKekule float64, alternating, pauling []float64) pairing {
	p := pairing{logKekule: logKekule, bonds: len(pauling)}
	for _, share := range alternating {
		p.join(pairing{least: share, most: share, sum: share, hexagons: 1})
	}
	for _, order := range pauling {
		p.evenness += 4 * order * (1 - order)
	}
	return p
}

// join takes in a part that is independent of the rest.
func (p *pairing) join(part pairing) {
	if part.hexagons > 0 && (p.hexagons == 0 || part.least < p.least) {
		p.least = part.least
	}
	p.logKekule, p.most, p.sum = p.logKekule+part.logKekule, max(p.most, part.most), p.sum+part.sum
	p.hexagons, p.evenness, p.bonds = p.hexagons+part.hexagons, p.evenness+part.evenness, p.bonds+part.bonds
}

// A sextetSummary is of the Clar structures. With none, it is all 0.
type sextetSummary struct {
	logClar        float64
	sextets, atoms int // in one of them, and in the π graph
}

var pairings = orByRingSystem(func(r *ringSummary) pairing { return r.pairing },
	after(alternations, needs{}, func(_ *Subject, a *alternation, p *pairing) error {
		if *p = (pairing{}); a.Covered {
			*p = pairingOf(a.Log, a.Alternating, a.Pauling)
		}
		return nil
	}))

var sextetSummaries = orByRingSystem(func(r *ringSummary) sextetSummary { return r.sextetSummary },
	after(ringShares, needs{}, func(_ *Subject, r *rings, x *sextetSummary) error {
		if *x = (sextetSummary{}); r.Covered {
			*x = sextetSummary{r.Clar.Log(), len(r.Sextets), r.pi.N}
		}
		return nil
	}))

// orByRingSystem reads a summary from the ring systems where they give it, and
// otherwise takes that of the whole π graph.
func orByRingSystem[T any](read func(*ringSummary) T, whole *analysis[T]) *analysis[T] {
	return declare(whole.needs, func(s *Subject, out *T) error {
		r, err := ringSystems.of(s)
		if err != nil || r.found {
			*out = read(&r.ringSummary)
			return err
		}
		summary, err := whole.of(s)
		*out = *summary
		return err
	})
}

type ringSummary struct {
	pairing
	sextetSummary
}

// A ringSystemSum adds up the parts that are left when the π graph is cut at its
// single bridges. Such a bond is single in every Kekulé structure, so the parts
// are independent, and most are one of a few ring systems.
type ringSystemSum struct {
	ringSummary
	found bool

	bridges  graph.Bridges
	edges    []graph.Edge
	splitter graph.Splitter
	coverer  clar.Coverer
	shares   clar.Shares
	known    memo.Table[ringSummary]
}

// Beyond this many atoms in a ring system, a Pfaffian may be the cheaper way.
const mostRingAtoms = 64

var ringSystems = ifAsked(drawnRingSystems, declare(needs{}, func(*Subject, *ringSystemSum) error { return nil }))

var drawnRingSystems = after(piGraph, needs{}, func(s *Subject, pi *piPart, r *ringSystemSum) error {
	m := s.View.Molecule
	if r.found = false; m.Bonding != molecule.Kekulized || pi.supplied != nil {
		return nil
	}
	r.bridges.Load(pi.Graph)
	r.edges = r.edges[:0]
	for i, e := range pi.Edges {
		if m.Orders[pi.Sources[i]] == molecule.Double || !r.bridges.Has(e) {
			r.edges = append(r.edges, e)
		}
	}
	r.ringSummary = ringSummary{}
	for _, part := range r.splitter.Split(graph.Graph{N: pi.N, Edges: r.edges}) {
		if part.N > mostRingAtoms {
			return nil
		}
		if len(part.Edges) < part.N {
			continue
		}
		own, err := r.known.Get(s.plan.call, part, nil, 0, func(out *ringSummary) error { return r.cover(s, part, out) })
		if err != nil {
			return err
		}
		r.join(own.pairing)
		r.logClar, r.sextets = r.logClar+own.logClar, r.sextets+own.sextets
	}
	r.bonds, r.atoms, r.found = len(pi.Edges), pi.N, true
	return nil
})

func (r *ringSystemSum) cover(s *Subject, part graph.Graph, out *ringSummary) error {
	err := r.coverer.Load(part, nil, s.Meter)
	if err == nil {
		err = r.coverer.Shares(&r.shares, s.Meter)
	}
	if shares := &r.shares; err == nil {
		out.pairing = pairingOf(shares.Kekule.Log(), shares.Alternating, shares.Pauling)
		out.sextetSummary = sextetSummary{logClar: shares.Clar.Log(), sextets: len(shares.Sextets)}
	}
	return err
}
