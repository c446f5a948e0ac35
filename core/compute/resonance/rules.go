package resonance

// This file says which states an atom can have, and what each costs.

import "topocount/core/model/element"

// A cost is the six sums that rank structures, three to a word. No sum over a
// molecule outgrows its bits, so costs add and subtract as numbers.
type cost struct{ high, low int64 }

const (
	perMissing  = 1 << 40 // an electron missing from an octet
	perStrained = 1 << 20 // a linear atom in a small ring
	perCharged  = 1

	perUnpaired = 1 << 44
	perBeyond   = 1 << 22 // an electron beyond an octet
)

// unlimited is above any cost.
var unlimited = cost{high: 1 << 62}

func (x cost) plus(y cost) cost  { return cost{x.high + y.high, x.low + y.low} }
func (x cost) minus(y cost) cost { return cost{x.high - y.high, x.low - y.low} }
func (x cost) less(y cost) bool  { return x.high < y.high || x.high == y.high && x.low < y.low }

// A kind is what the rules say of an element.
type kind struct {
	conjugates  bool
	heavy       bool  // it may expand its octet
	plus, minus int64 // what a charge costs on it
}

var kinds = [256]kind{
	element.Boron:      {conjugates: true},
	element.Carbon:     {true, false, 0, 3},
	element.Silicon:    {true, false, 0, 3},
	element.Nitrogen:   {true, false, 1, 2},
	element.Phosphorus: {true, true, 1, 2},
	element.Arsenic:    {true, true, 1, 2},
	element.Oxygen:     {true, false, 3, 0},
	element.Sulfur:     {true, true, 2, 1},
	element.Selenium:   {true, true, 2, 1},
	element.Tellurium:  {true, true, 2, 1},
	element.Fluorine:   {true, false, 4, 0},
	element.Chlorine:   {true, true, 4, 0},
	element.Bromine:    {true, true, 4, 0},
	element.Iodine:     {true, true, 4, 0},
}

// smallRing is the largest ring that strains a linear atom.
const smallRing = 7

// A State is how an atom stands in a structure.
type State struct {
	Charge int8
	Extra  int8 // its π bonds: the sum of its bonds' orders beyond 1
	Own    int8 // its valence electrons that are in no bond
}

// Unpaired returns 1 if the atom has an unpaired electron, and otherwise 0.
func (s State) Unpaired() int { return int(s.Own & 1) }

// price returns the cost of a state of a free atom, and whether it is allowed.
// A vertex of a bare graph only costs if it is left unmatched.
func (f *Form) price(atom int32, s State) (c cost, allowed bool) {
	if f.bare {
		return cost{high: int64(s.Own) * perMissing}, s.Charge == 0 && s.Own >= 0
	}
	site, z := &f.sites[atom], f.Atoms[atom].Element
	around, octet := int64(s.Own)+2*(int64(site.neighbors)+int64(s.Extra)), int64(8)
	if s.Own < 0 || s.Charge < -1 || s.Charge > 1 || around > 8 && (!site.expands || s.Unpaired() == 1) {
		return c, false
	}
	if z == element.Boron {
		octet = 6
	}
	c = cost{max(octet-around, 0) * perMissing, int64(s.Unpaired())*perUnpaired + max(around-8, 0)*perBeyond}
	if s.Extra >= 2 && (z == element.Carbon || z == element.Nitrogen) && f.inSmallRing(atom) {
		c.high += perStrained
	}
	switch s.Charge {
	case 1:
		c = c.plus(cost{perCharged, kinds[z].plus})
	case -1:
		c = c.plus(cost{perCharged, kinds[z].minus})
	}
	return c, true
}

// state returns that of an atom with this charge and so many π bonds.
func (f *Form) state(atom int32, charge int8, extra int32) State {
	own := 1 - extra
	if !f.bare {
		own = int32(element.Electrons(f.Atoms[atom].Element)) - int32(charge) - f.sites[atom].neighbors - extra
	}
	return State{charge, int8(min(extra, 100)), int8(min(max(own, -1), 100))}
}
