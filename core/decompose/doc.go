// Package decompose finds tree and path decompositions.
//
// Everything here rests on elimination orders. To eliminate a vertex is to join
// its remaining neighbours, its separator, into a clique and remove it. The
// vertex and its separator form a bag, and the bag's parent is that of the
// separator's first vertex to go. Every order thus gives a tree decomposition,
// and every tree decomposition gives an order that is no wider. A path
// decomposition comes from making each bag's parent the next bag instead.
//
// There are two forms. An [Elimination] is the compact one that package count
// runs on, and [Planner.Cheapest] finds it. A [Tree] lists its bags, for
// people and for other programs. [SparseOrder] gives only an order, at any width.
package decompose
