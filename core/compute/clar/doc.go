// Package clar counts covers: the ways to split a graph's vertices into edges
// and hexagons, which are 6-cycles with no chord. A Clar structure is a cover
// with as many hexagons as possible.
//
// The recurrence is the paper's for perfect matchings, with hexagons as pieces
// beside the edges. It runs over a decomposition of the graph in which each
// hexagon is made a clique (package bags). Those bags are wide, but few of their
// subsets can occur, so a table lists only the states that do (states.go). Its
// terms are carried out exactly and by size (polynomial.go), or in floats,
// forward and then backward (shares.go).
package clar
