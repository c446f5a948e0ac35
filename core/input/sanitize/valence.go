package sanitize

// This file counts hydrogens and radical electrons, and checks valences.

import (
	"topocount/core/model/element"
	"topocount/core/model/molecule"
)

// mostValence keeps every count within a byte, as RDKit holds it, and the time linear.
const mostValence = 100

// checkValences settles the plainest atoms at once, and then the others.
func (d *Draft) checkValences() bool {
	notes, atoms, odd := d.Notes, d.Atoms[:len(d.Notes)], d.odd[:0]
	for i := range notes {
		n, a := &notes[i], &atoms[i]
		switch {
		case n.Flags == 0 && n.Valence <= 4 && a.Element != element.Iodine:
			if h := element.Neutral[a.Element].Above(n.Valence); h != element.TooHigh {
				a.Hydrogens = h
				continue
			}
		case n.Flags == Aromatic && a.Element == element.Carbon && n.Aromatics >= 2 && n.Valence <= 3:
			a.Hydrogens, n.Flags = uint8(3-n.Valence), Aromatic|needsDouble
			d.seen |= Aromatic
			continue
		}
		if odd = append(odd, int32(i)); n.Valence > mostValence {
			return false
		}
	}
	d.odd = odd
	for _, v := range odd {
		if !d.separateCharges(v) {
			return false
		}
	}
	for _, v := range odd {
		if !d.coordinate(v) || !d.checkAtom(v) {
			return false
		}
		d.seen |= notes[v].Flags
	}
	return true
}

// stated returns the valence of an atom's bonds and written hydrogens, as RDKit
// reckons it before there is a Kekulé structure. An aromatic bond counts 1½, and
// an excess of up to 1½ over an allowed valence is forgiven.
func (d *Draft) stated(v int32) int32 {
	n, a := &d.Notes[v], &d.Atoms[v]
	halves := 2*(n.Valence+int32(a.Hydrogens)) + int32(n.Aromatics)
	if n.Flags&Aromatic != 0 {
		if below := element.Isoelectronic(a.Element, a.Charge).Below(halves / 2); below >= 0 && halves-2*below <= 3 {
			return below
		}
	}
	return (halves + 1) / 2
}

func (d *Draft) checkAtom(v int32) bool {
	n, a := &d.Notes[v], &d.Atoms[v]
	z, valence, allowed := a.Element, d.stated(v), element.Allowed(a.Element, a.Charge)
	implied, fits := allowed.Hydrogens(valence)
	switch {
	case valence > mostValence || element.Isoelectronic(z, a.Charge) == 0 && allowed != element.Open:
		return false
	case z == element.Hydrogen:
		return d.checkHydrogen(v, valence)
	case z == element.Dummy:
		// In a ring, RDKit may give it a double bond.
		n.Flags |= fragile
		return n.Flags&(Chiral|Aromatic) == 0 && a.Charge == 0 && a.Hydrogens == 0
	case !fits:
		return false
	case n.Flags&Counted == 0:
		// An aromatic atom is filled up only to its lowest valence.
		if lowest := allowed.Lowest(); n.Flags&Aromatic != 0 && valence > lowest && (implied != 0 || lowest < 1) {
			return false
		}
		a.Hydrogens, valence = a.Hydrogens+implied, valence+int32(implied)
	case allowed != element.Open || element.Neutral[z] != element.Open || d.degree(v) == 0:
		a.Radicals = element.Radicals(z, a.Charge, valence)
	case d.Needs.Charges && n.Flags&Final == 0 && d.holdsHydrogen(v):
		return false // it may be a lone atom once its hydrogens are folded
	}
	if !conjugates[z] && mayDonate(a, valence) {
		n.Flags |= aloof
	}
	if a.Charge != 0 && d.mayLoseItsStructure(v, valence) {
		n.Flags |= fragile
	}
	return (n.Flags&Chiral == 0 || d.keepsHydrogen(v, valence)) && (n.Flags&Aromatic == 0 || d.checkAromatic(v, valence))
}

// checkHydrogen takes one that is the same whether or not RDKit folds it into a count.
func (d *Draft) checkHydrogen(v, valence int32) bool {
	n, a, degree := &d.Notes[v], &d.Atoms[v], int32(d.degree(v))
	if n.Flags&(Chiral|Aromatic) != 0 || a.Charge < -1 || a.Charge > 1 || degree > 0 && a.Hydrogens > 0 {
		return false
	}
	if degree == 1 && n.Flags&Final == 0 {
		d.link()
		// RDKit loses the charge of a proton, and RDKit 2024 that of a hydride.
		plain := d.Needs == Needs{Bonding: d.Needs.Bonding}
		if d.Orders[d.first[v]>>1] == Dative && (valence > 0 || a.Charge == 0) || a.Charge > 0 || a.Charge < 0 && !plain {
			return false
		}
	}
	if n.Flags&Counted == 0 {
		return valence == degree && (valence == 1) == (a.Charge == 0) && valence <= 1
	}
	if a.Radicals = element.Radicals(element.Hydrogen, a.Charge, valence); a.Charge == 0 {
		return valence == 1 || valence == 0 && degree == 0
	}
	return a.Hydrogens == 0 && valence <= min(degree, 2)
}

// keepsHydrogen reports whether a chiral atom is the same if RDKit drops its
// mark. A neutral one with one hydrogen then has its hydrogens inferred anew.
func (d *Draft) keepsHydrogen(v, valence int32) bool {
	a := &d.Atoms[v]
	if a.Charge != 0 || a.Radicals == 0 && valence > 0 && element.Neutral[a.Element].Above(valence-1) == 1 {
		return true
	}
	return a.Hydrogens == 0 && !d.holdsHydrogen(v)
}

// checkAromatic decides whether an aromatic atom still needs a double bond. It
// reports whether RDKit's Kekulé structure gives it the valence that it should have.
func (d *Draft) checkAromatic(v, valence int32) bool {
	n, a := &d.Notes[v], &d.Atoms[v]
	has := n.Valence + int32(a.Hydrogens)
	room, short := aimedValence(a, valence)-has, int32(0)
	if room == 1 || room == 2 && n.Flags&Counted != 0 {
		n.Flags, short = n.Flags|needsDouble, 1
		if has > 3 || !conjugates[a.Element] {
			n.Flags |= aloof
		}
		// Which of its neighbours are π atoms would depend on the structure.
		if n.Valence-int32(n.Aromatics) > 1 && d.multipleBonds(v) > 0 {
			return false
		}
	}
	return mayBeAromatic[a.Element] && has+short == valence &&
		element.Allowed(a.Element, a.Charge) == element.Isoelectronic(a.Element, a.Charge) &&
		(a.Radicals == 0 || a.Element == element.Carbon || a.Hydrogens == 0 && !d.holdsHydrogen(v))
}

var mayBeAromatic = [256]bool{
	element.Boron: true, element.Carbon: true, element.Nitrogen: true, element.Oxygen: true,
	element.Silicon: true, element.Phosphorus: true, element.Sulfur: true,
	element.Arsenic: true, element.Selenium: true, element.Tellurium: true,
}

// aimedValence returns the valence that RDKit's search for a Kekulé structure
// takes an atom to have. For ions it goes by an older rule than [element.Allowed].
func aimedValence(a *molecule.Atom, valence int32) int32 {
	set, shift := element.Neutral[a.Element], int32(a.Charge)
	if element.OuterElectrons(a.Element) < 4 || a.Element == element.Carbon && shift > 0 {
		shift = -shift
	}
	least := max(valence-shift, 0)
	if above := set.Above(least); above != element.TooHigh {
		return least + int32(above) + shift
	}
	return set.Below(least) + shift
}

// mayLoseItsStructure is true for an ion, such as Si+, whose ring RDKit could
// find aromatic and then fail to kekulize.
func (d *Draft) mayLoseItsStructure(v, valence int32) bool {
	a := &d.Atoms[v]
	return mayDonate(a, valence) && aimedValence(a, valence) != valence
}

func (d *Draft) degree(v int32) (n int) {
	if d.Notes[v].Valence == 0 && !d.dative {
		return 0
	}
	d.link()
	for range d.bondsOf(v) {
		n++
	}
	return n
}

// multipleBonds counts the double and triple bonds of v.
func (d *Draft) multipleBonds(v int32) (n int) {
	d.link()
	for bond := range d.bondsOf(v) {
		if d.Orders[bond]&3 > molecule.Single {
			n++
		}
	}
	return n
}

// holdsHydrogen reports whether a neighbour of v is a hydrogen. RDKit removes
// those of a SMILES before it sanitizes, and those of a mol block after.
func (d *Draft) holdsHydrogen(v int32) bool {
	d.link()
	for _, other := range d.bondsOf(v) {
		if d.Atoms[other].Element == element.Hydrogen {
			return true
		}
	}
	return false
}
