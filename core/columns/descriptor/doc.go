// Package descriptor declares everything that can be computed for a molecule.
//
// Each family of descriptors has a file, which holds its state, its
// computation and its columns. The computation is one or more analyses. An
// analysis declares what it needs, and asks for the results of others; each runs
// at most once for a [Subject], and only if a requested column leads to it.
// Nothing outside a family knows it by name, but for one line in [Catalog].
package descriptor
