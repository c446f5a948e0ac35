package skeleton

// This file finds the charges of metals, which no file states. Their bonds are
// cut, so each has its oxidation state. That is taken only if, of the states that
// the metal is known for, just one leaves the rest a closed shell.

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"topocount/core/internal/scratch"
	"topocount/core/model/element"
)

// oxidation holds a metal's usual states, and its rare ones.
type oxidation struct{ usual, rare []int8 }

var oxidationStates = func() (table [element.Last + 1]oxidation) {
	for symbols, states := range map[string]oxidation{
		"Li Na K Rb Cs Fr Ag":                                  {usual: []int8{1}},
		"Be Mg Ca Sr Ba Ra Zn Cd":                              {usual: []int8{2}},
		"Al Ga In Bi Sc Y La Pr Nd Pm Gd Tb Dy Ho Er Tm Lu Ac": {usual: []int8{3}},
		"Sm Eu Yb":       {[]int8{3}, []int8{2}},
		"Ce":             {usual: []int8{3, 4}},
		"Ti Zr Hf Th":    {[]int8{4}, []int8{2, 3}},
		"V Nb Ta":        {[]int8{4, 5}, []int8{2, 3}},
		"Cr":             {[]int8{3}, []int8{2, 6}},
		"Mo W U":         {[]int8{6}, []int8{2, 3, 4, 5}},
		"Mn Fe Co Ru Os": {[]int8{2, 3}, []int8{1, 4}},
		"Tc Re":          {[]int8{1}, []int8{3, 5, 7}},
		"Rh Ir Au Tl":    {usual: []int8{1, 3}},
		"Ni Pd Pt":       {[]int8{2}, []int8{4}},
		"Cu":             {[]int8{1, 2}, []int8{3}},
		"Hg":             {[]int8{2}, []int8{1}},
		"Ge Sn Pb":       {usual: []int8{2, 4}},
		"Sb":             {usual: []int8{3, 5}},
	} {
		for symbol := range strings.FieldsSeq(symbols) {
			table[element.Number([]byte(symbol))] = states
		}
	}
	return table
}()

// isLowValent is true of groups 6 to 10, whose neutral atoms form complexes too.
func isLowValent(z uint8) bool { return 24 <= z && z <= 28 || 42 <= z && z <= 46 || 74 <= z && z <= 78 }

// findMetals leaves out those that are bonded as a nonmetal is: to carbon, and in
// a usual valence, as in a germane or a stannane.
func (b *Builder) findMetals() {
	b.metals = scratch.Sized(b.metals, b.m.N)
	for v, z := range b.Elements {
		b.metals[v] = element.IsMetal(z)
		if degree := b.degree(int32(v)); b.metals[v] && (element.Electrons(z) > 3 || z == mercury) && degree <= 4 {
			b.metals[v] = !slices.Contains(oxidationStates[z].usual, int8(degree)) || b.count(int32(v), b.is(element.Carbon)) < (degree+1)/2
		}
	}
}

const mercury = 80

func (b *Builder) isMetal(v int32) bool { return b.metals[v] }

// mostAssignments bounds the searches for one record.
const mostAssignments = 64

// A fit is a state for each metallic element that leaves the ligands sound.
type fit struct {
	states  map[uint8]int8
	usual   bool
	total   int // the metals' charge
	charged int // atoms of the ligands
}

// searchWithMetals takes the only fit, or else the only usual one, if no other
// needs as few charges.
func (b *Builder) searchWithMetals() error {
	fits, err := b.findFits(false)
	if len(fits) == 0 && err == nil {
		fits, err = b.findFits(true)
	}
	if err != nil {
		return err
	}
	if len(fits) > 0 {
		best := slices.MinFunc(fits, func(x, y fit) int { return cmp.Compare(x.charged, y.charged) })
		usual := slices.ContainsFunc(fits, func(f fit) bool { return f.usual && f.total == best.total })
		if !slices.ContainsFunc(fits, func(f fit) bool {
			return f.total != best.total && (!usual || f.usual || f.charged == best.charged)
		}) {
			if err := b.solve(b.charge, best.states); err != nil {
				return err
			}
			return b.compareDrawings()
		}
	}
	return doubt{cause: "the oxidation state of its metal cannot be told, with " + b.chargeInWords()}
}

func (b *Builder) findFits(withZero bool) (fits []fit, err error) {
	assignments := b.assignments(withZero)
	// Sodium can have no other charge, so beside it a radical is believed.
	certain := len(assignments) == 1 && !slices.ContainsFunc(b.Elements, element.IsTransitionMetal)
	for _, f := range assignments {
		if err := b.solve(b.charge, f.states); err != nil {
			if _, isDoubt := errors.AsType[doubt](err); !isDoubt {
				return nil, err
			}
		} else if certain || b.areLigandsSound() {
			for v, a := range b.m.Atoms {
				if b.metals[v] {
					f.total += int(a.Charge)
				} else if a.Charge != 0 {
					f.charged++
				}
			}
			fits = append(fits, f)
		}
	}
	return fits, nil
}

// assignments returns the ways to give each metallic element one state.
func (b *Builder) assignments(withZero bool) []fit {
	all := []fit{{states: map[uint8]int8{}, usual: true}}
	for v, z := range b.Elements {
		if _, seen := all[0].states[z]; seen || !b.metals[v] {
			continue
		}
		usual := oxidationStates[z].usual
		if withZero || len(usual) == 0 || isLowValent(z) && !b.isAnyInPorphyrin(int32(v)) {
			usual = append(slices.Clip(usual), 0)
		}
		var longer []fit
		for i, state := range slices.Concat(usual, oxidationStates[z].rare) {
			for _, earlier := range all {
				longer = append(longer, fit{states: maps.Clone(earlier.states), usual: earlier.usual && i < len(usual)})
				longer[len(longer)-1].states[z] = state
			}
		}
		if all = longer; len(all) > mostAssignments {
			return nil
		}
	}
	return all
}

// isAnyInPorphyrin reports whether four nitrogens hold some atom of a metal, from
// its first on. Such a ring is a closed shell with no charge too, but is never met so.
func (b *Builder) isAnyInPorphyrin(first int32) bool {
	for v := first; int(v) < b.m.N; v++ {
		if b.Elements[v] == b.Elements[first] && b.count(v, b.is(element.Nitrogen)) >= 4 {
			return true
		}
	}
	return false
}

// areLigandsSound reports whether they are closed shells with no cation as a donor.
func (b *Builder) areLigandsSound() bool {
	for v := range int32(b.m.N) {
		if !b.isMetal(v) && b.means.Charge[v] > 1e-9 && b.count(v, b.isMetal) > 0 {
			return false
		}
	}
	return b.isClosedShell()
}
