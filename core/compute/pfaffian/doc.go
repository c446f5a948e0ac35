// Package pfaffian counts the perfect matchings of a planar graph in polynomial
// time, whatever its width, and finds the shares of its edges and hexagons.
//
// Kasteleyn gave the edges signs under which every perfect matching adds the
// same 1 or -1 to the Pfaffian of the skew adjacency matrix A. The matrix is
// eliminated two rows at a time, by the pairs of one perfect matching. The first
// k pivots then multiply to the count of the subgraph on the first k pairs,
// which is at least 1. So no pivot is zero, and the order is free to keep the
// matrix sparse.
//
// The share of the matchings that hold some edges is a Pfaffian of entries of
// the inverse. For a flake, other entries are exponentially large, and floats
// lose every digit. So all is computed modulo primes, enough of them to fix each
// integer under a proved bound, and a share is the quotient of two exact counts.
//
// For n vertices there are O(n) primes, and each takes about n^1.5 steps.
package pfaffian
