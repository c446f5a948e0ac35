package reference_test

import (
	"fmt"
	"math/big"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"topocount/core/compute/count"
	"topocount/core/decompose"
	"topocount/core/internal/graphtest"
	"topocount/core/model/graph"
	"topocount/core/reference"
	"topocount/core/resource/limit"
)

func niceTree(t require.TestingT, g graph.Graph) *decompose.Tree {
	tree, _, err := new(decompose.Planner).NarrowTree(g, new(limit.Meter))
	require.NoError(t, err)
	return tree.Nice()
}

// The values are from SageMath's doctests.
func TestPetersen(t *testing.T) {
	g := graphtest.Petersen(5, 2)
	nice := niceTree(t, g)
	require.Equal(t, "6 332 76", fmt.Sprint(
		reference.PerfectMatchings(g, nice), reference.Matchings(g, nice), reference.IndependentSets(g, nice)))
	require.Equal(t, "[1 15 75 145 90 6]", fmt.Sprint(reference.MatchingsBySize(g, nice)))
	require.Equal(t, "[1 10 30 30 5]", fmt.Sprint(reference.IndependentSetsBySize(g, nice)))
}

func TestAllMethodsAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, m := graphtest.Any(t, 8), new(limit.Meter)
		path, _, err := new(decompose.Planner).NarrowPath(g, m)
		require.NoError(t, err)
		for r, recurrence := range []func(graph.Graph, *decompose.Tree) *big.Int{
			count.PerfectMatchings: reference.PerfectMatchings,
			count.Matchings:        reference.Matchings,
			count.IndependentSets:  reference.IndependentSets,
		} {
			want, err := reference.Naive(g, count.Rule(r), m)
			require.NoError(t, err)
			for _, nice := range []*decompose.Tree{niceTree(t, g), path.Nice()} {
				require.Equal(t, want.String(), recurrence(g, nice).String())
				got, err := reference.WTZL(g, nice, count.Rule(r), m)
				require.NoError(t, err)
				require.Equal(t, want.String(), got.String())
			}
		}
	})
}

func TestWTZLBeyondAWord(t *testing.T) {
	g := graphtest.Path(120)
	got, err := reference.WTZL(g, niceTree(t, g), count.Matchings, new(limit.Meter))
	require.NoError(t, err)
	require.Equal(t, "8670007398507948658051921", got.String()) // Fibonacci number 121
}

func TestNaiveStopsAtTheTimeout(t *testing.T) {
	m := &limit.Meter{Limits: limit.Limits{Timeout: time.Millisecond}}
	_, err := reference.Naive(graphtest.Path(200), count.Matchings, m)
	require.ErrorContains(t, err, "timeout")
}
