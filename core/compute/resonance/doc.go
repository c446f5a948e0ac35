// Package resonance ranks and counts a molecule's resonance structures.
// docs/descriptors.md has the definitions.
//
// The structures depend only on the σ bonds, the hydrogens and each system's
// net charge (form.go), and are those that cost least (rules.go). Most molecules
// are plain: their structures are the Kekulé structures of the π graph, which
// other packages count.
//
// For the rest, a dynamic program runs over a decomposition of each system
// (search.go). A state says how many π bonds each vertex of a bag has from
// below, and what charge lies below. It keeps its least cost, and the terms that
// reach it at that cost (table.go). A lower bound on the cost of the rest drops
// most states (budget.go). The terms form a circuit of sums and products, in
// which each derivation is one structure (circuit.go). Everything else is a pass
// over that circuit: the count and the means (means.go), the covers
// (covers.go), the list (list.go) and the completion of a skeleton (complete.go).
package resonance
