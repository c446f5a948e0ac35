// Package skeleton works out the chemistry of a record that does not spell it
// out, such as one of XYZ, PDB or mol2. A reader reports only what its file
// states, as a [Skeleton], and every rule is here.
//
// Bonds that are not stated come from distances (bonds.go). A record may
// evidently lack hydrogens (hydrogens.go), and then its types (types.go) or its
// being all carbon (frames.go) may still tell its π graph. If not, the stated orders stand where
// they close every valence (stated.go). Otherwise package resonance finds orders
// for the net charge (charge.go), less that of the metals (metals.go). What it
// finds may be absurd (judge.go), or one of several drawings whose values differ
// (drawings.go). Nothing is guessed: what cannot be told is a doubt, which costs
// only the values that rest on it.
package skeleton

import (
	"topocount/core/input/geometry"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
)

// A Skeleton is what a file states of one record. Each list after the edges is
// empty, or has an entry for each atom.
type Skeleton struct {
	geometry.Atoms
	Edges  []graph.Edge
	Orders []molecule.Order // for each edge; may be Unknown or Aromatic

	Charges  []int8    // formal ones
	Partial  []float64 // charges
	Types    []Type
	Residues []Residue

	// Net is the charge that the file states, and Default the user's for a file
	// that states none. Each is NaN if there is none.
	Net, Default float64

	// PartialIsRough says that the partial charges are Gasteiger's. Open Babel's
	// add up to 1 for a neutral amidine, so orders that close every valence go first.
	PartialIsRough bool
	FindsBonds     bool // atoms that are near each other are bonded, within the residues' rules
	// ImpliesHydrogens says that where all orders are stated, hydrogens that are
	// left out fill the valences, as in a mol block.
	ImpliesHydrogens bool
}

// Besides the orders of a Kekulé structure, that of an edge may be one of these.
const (
	Unknown                 = molecule.Other
	Aromatic molecule.Order = 4 // or delocalised in any way, as in a carboxylate
)

// A Type is what an atom's type says: how many neighbours it has if it is
// neutral, or 0 if that is open, and these flags.
type Type uint8

// The flags.
const (
	Cation      Type = 8  // as in ammonium and guanidinium; its neighbours are those of the ion
	SharesAnion Type = 16 // as do the oxygens of a carboxylate
)

func (t Type) neighbors() int { return int(t & 7) }

// A Residue is a number that the atoms of one residue share, and these flags.
type Residue uint32

// The flags.
const (
	Listed Residue = 1 << 31 // the atom's bonds are among the edges
	Apart  Residue = 1 << 30 // it joins other residues only by those
)

func (r Residue) number() Residue { return r &^ (Listed | Apart) }

// Doubts are what could not be told of a record. Each is a cause for a row's
// reason, or is empty.
type Doubts struct {
	Pi          string // the π graph
	Aromaticity string
	Hydrogens   string // their number
	Electrons   string // the charges and lone pairs
	Drawing     string // which resonance structure is the usual drawing

	// Unperceived says that package sanitize is not sure which atoms are
	// aromatic, so RDKit must be asked.
	Unperceived bool
	// Odd says that the record has no charge and an odd number of electrons,
	// which the user should hear of.
	Odd bool
}
