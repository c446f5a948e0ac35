package skeleton

// This file finds the charges of metals, which no file states. Their bonds are
// cut, so each has its oxidation state. That is taken only if, of the states that
// the metal is known for, just one leaves the rest a closed shell.

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"topocount/core/model/element"
)

// oxidation holds a metal's usual states, and those that are tried if none fits.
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

// mostAssignments bounds the searches for one record.
const mostAssignments = 32

func (b *Builder) searchWithMetals() error {
	for _, widely := range [...]bool{false, true} {
		assignments, fits := b.assignments(widely), make(map[int]map[uint8]int8) // by the metals' total
		for _, states := range assignments {
			err := b.solve(b.charge, states)
			if _, isDoubt := errors.AsType[doubt](err); err != nil && !isDoubt {
				return err
			}
			// Sodium can have no other charge, so beside it a radical is believed.
			if err == nil && (b.areLigandsSound() || len(assignments) == 1 && !slices.ContainsFunc(b.Elements, element.IsTransitionMetal)) {
				total := 0
				for _, z := range b.Elements {
					total += int(states[z])
				}
				fits[total] = states
			}
		}
		if len(fits) > 1 {
			break
		}
		for _, states := range fits {
			if err := b.solve(b.charge, states); err != nil {
				return err
			}
			return b.compareDrawings()
		}
	}
	return doubt{cause: "with " + b.chargeInWords() + ", the oxidation state of its metal cannot be told"}
}

// assignments returns the ways to give each metallic element one state.
func (b *Builder) assignments(widely bool) []map[uint8]int8 {
	all := []map[uint8]int8{{}}
	for v, z := range b.Elements {
		if _, seen := all[0][z]; seen || !element.IsMetal(z) {
			continue
		}
		states := oxidationStates[z].usual
		if widely {
			states = slices.Concat(states, oxidationStates[z].rare)
		}
		if widely || len(states) == 0 || isLowValent(z) && !b.isAnyInPorphyrin(int32(v)) {
			states = append(slices.Clip(states), 0)
		}
		if len(all)*len(states) > mostAssignments {
			return nil
		}
		var longer []map[uint8]int8
		for _, earlier := range all {
			for _, state := range states {
				longer = append(longer, maps.Clone(earlier))
				longer[len(longer)-1][z] = state
			}
		}
		all = longer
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
