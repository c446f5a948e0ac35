// Package spectrum finds the eigenvalues and eigenvectors of a symmetric matrix,
// and from them the eigenvalues of each minor that lacks one row and its column.
//
// It is made for Hückel matrices: most are small, and their entries are near 1,
// so errors are absolute and nothing is scaled. gonum's Dsyev cannot be stopped,
// and takes several times as long at these sizes: see the benchmarks.
package spectrum
