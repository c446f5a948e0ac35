// Package count runs the paper's dynamic programs over a decomposition.
//
// With the numbers of package number, it keeps three ideas apart:
//
//   - A program (program.go) is the decomposition as a list of operations, each
//     of which makes one table from one or two others.
//   - A rule (rule.go) is a recurrence. It spells an operation out as terms:
//     "add this cell times that cell to this one".
//   - An arithmetic carries the terms out: in machine words (word.go) or
//     vector registers (vector.go), in limbs
//     and by size (wide.go), with weights (weighted.go), in floats for the likely
//     sizes (windows.go), or in floats, forward and then backward (shares.go).
//
// So each recurrence is written once, and so is each arithmetic. Where speed
// needs a copy for each pair, it is generated (kernels.go). Tests hold every
// pair to package reference.
package count
