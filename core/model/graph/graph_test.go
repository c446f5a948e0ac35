package graph

import (
	"testing"

	"github.com/stretchr/testify/require"
)

var twoPaths = Graph{5, []Edge{{4, 2}, {3, 1}, {0, 2}}}

func TestValidate(t *testing.T) {
	var a Adjacency
	require.NoError(t, a.Validate(twoPaths))
	a.Load(twoPaths)
	require.Equal(t, []int32{0, 4}, a.Of(2))
	require.ErrorContains(t, a.Validate(Graph{2, []Edge{{0, 2}}}), "out of range")
	require.ErrorContains(t, a.Validate(Graph{2, []Edge{{-1, 1}}}), "out of range")
	require.ErrorContains(t, a.Validate(Graph{2, []Edge{{1, 1}}}), "loop")
	require.ErrorContains(t, a.Validate(Graph{2, []Edge{{0, 1}, {1, 0}}}), "repeated")
}

func TestComponents(t *testing.T) {
	require.Equal(t, []int32{0, 1, 0, 1, 0}, twoPaths.Components(nil))
}

func TestInduce(t *testing.T) {
	var s Subgraph
	s.Induce(twoPaths, []bool{true, false, true, true, true})
	require.Equal(t, Subgraph{
		Graph:    Graph{4, []Edge{{3, 1}, {0, 1}}},
		Vertices: []int32{0, 2, 3, 4},
		Sources:  []int32{0, 2},
		Index:    []int32{0, -1, 1, 2, 3},
	}, s)
}
