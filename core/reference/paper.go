package reference

// Each function here is one of the paper's five dynamic programs, in its
// notation: b is a node, c its child, and M a subset of the bag X_b. They take
// a nice tree or path decomposition of g.

import (
	"math/big"
	"math/bits"

	"topocount/core/decompose"
	"topocount/core/model/graph"
)

// A table gives a child's value for a size k and a subset M.
type table func(k int, m set) *big.Int

// A recurrence gives a node's value from those of its children. A node with one
// child has it as c1.
type recurrence func(b node, k int, m set, c1, c2 table) *big.Int

var zero, one = big.NewInt(0), big.NewInt(1)

// solve returns the root's values for each size, without trailing zeros. If not
// bySize, the only size is 0.
func solve(g graph.Graph, nice *decompose.Tree, bySize bool, value recurrence) []*big.Int {
	type key struct {
		k int
		m set
	}
	all := nodes(g, nice)
	values := make([]map[key]*big.Int, len(all))
	of := func(b int32) table {
		return func(k int, m set) *big.Int {
			if x := values[b][key{k, m}]; x != nil {
				return x
			}
			return zero
		}
	}
	sizes := 1
	for i, b := range all {
		var c [2]table
		for j, child := range b.children {
			c[j] = of(child)
		}
		if bySize {
			sizes = b.vertices + 1
		}
		values[i] = make(map[key]*big.Int)
		for k := range sizes {
			for m := range subsets(b.bag) {
				values[i][key{k, m}] = value(b, k, m, c[0], c[1])
			}
		}
	}
	var root []*big.Int
	for k := range sizes {
		root = append(root, of(int32(len(all)-1))(k, 0))
	}
	for len(root) > 1 && root[len(root)-1].Sign() == 0 {
		root = root[:len(root)-1]
	}
	return root
}

func plus(x, y *big.Int) *big.Int  { return new(big.Int).Add(x, y) }
func times(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }

func when(condition bool, x *big.Int) *big.Int {
	if condition {
		return x
	}
	return zero
}

// PerfectMatchings is PerfMatch[b, M], of section 3.1.
func PerfectMatchings(g graph.Graph, nice *decompose.Tree) *big.Int {
	return solve(g, nice, false, perfMatch)[0]
}

func perfMatch(b node, _ int, m set, c1, c2 table) *big.Int {
	sum := zero
	switch b.typ {
	case leafNode:
		return one
	case introduceNode:
		return when(m&b.v != 0, c1(0, m&^b.v))
	case forgetNode:
		sum = c1(0, m)
		for u := range elements(b.neighbors &^ m) {
			sum = plus(sum, c1(0, m|u|b.v))
		}
	case joinNode:
		for h1 := range subsets(b.bag &^ m) {
			h2 := b.bag &^ m &^ h1
			sum = plus(sum, times(c1(0, m|h2), c2(0, m|h1)))
		}
	}
	return sum
}

// Matchings is Match[b, M], of appendix B.1. It differs from PerfMatch in one
// term: a forgotten vertex may stay unmatched.
func Matchings(g graph.Graph, nice *decompose.Tree) *big.Int {
	return solve(g, nice, false, func(b node, _ int, m set, c1, c2 table) *big.Int {
		if b.typ == forgetNode {
			return plus(perfMatch(b, 0, m, c1, c2), c1(0, m|b.v))
		}
		return perfMatch(b, 0, m, c1, c2)
	})[0]
}

// IndependentSets is Ind[b, M], of section 3.2.
func IndependentSets(g graph.Graph, nice *decompose.Tree) *big.Int {
	return solve(g, nice, false, func(b node, _ int, m set, c1, c2 table) *big.Int {
		switch b.typ {
		case introduceNode:
			return when(m&b.v == 0 || m&b.neighbors == 0, c1(0, m&^b.v))
		case forgetNode:
			return plus(c1(0, m), c1(0, m|b.v))
		case joinNode:
			return times(c1(0, m), c2(0, m))
		}
		return one
	})[0]
}

// MatchingsBySize is Match[b, k, M], of appendix B.2.
func MatchingsBySize(g graph.Graph, nice *decompose.Tree) []*big.Int {
	return solve(g, nice, true, func(b node, k int, m set, c1, c2 table) *big.Int {
		sum := zero
		switch b.typ {
		case leafNode:
			return when(k == 0, one)
		case introduceNode:
			return when(m&b.v != 0, c1(k, m&^b.v))
		case forgetNode:
			sum = plus(c1(k, m), c1(k, m|b.v))
			for u := range elements(b.neighbors &^ m) {
				sum = plus(sum, c1(k-1, m|u|b.v))
			}
		case joinNode:
			for k1 := range k + 1 {
				for h1 := range subsets(b.bag &^ m) {
					h2 := b.bag &^ m &^ h1
					sum = plus(sum, times(c1(k1, m|h2), c2(k-k1, m|h1)))
				}
			}
		}
		return sum
	})
}

// IndependentSetsBySize is Ind[b, k, M], of appendix B.3, with one correction.
// The paper raises k both where a vertex is introduced and where it is
// forgotten, which counts it twice. Here the forget step leaves k alone.
func IndependentSetsBySize(g graph.Graph, nice *decompose.Tree) []*big.Int {
	return solve(g, nice, true, func(b node, k int, m set, c1, c2 table) *big.Int {
		switch b.typ {
		case leafNode:
			return when(k == 0, one)
		case introduceNode:
			if m&b.v == 0 {
				return c1(k, m)
			}
			return when(m&b.neighbors == 0, c1(k-1, m&^b.v))
		case forgetNode:
			return plus(c1(k, m), c1(k, m|b.v))
		}
		sum := zero
		for k1 := range k + 1 {
			sum = plus(sum, times(c1(k1, m), c2(k-k1+bits.OnesCount64(m), m)))
		}
		return sum
	})
}
