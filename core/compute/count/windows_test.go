package count_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"topocount/core/compute/count"
	"topocount/core/internal/graphtest"
	"topocount/core/model/graph"
	"topocount/core/resource/limit"
)

func requireEntropyWithinBound(t require.TestingT, g graph.Graph) {
	c, m := load(t, g), new(limit.Meter)
	for _, r := range rules[1:] {
		got, bound, err := c.Entropy(r, m)
		require.NoError(t, err)
		require.Less(t, bound, 5e-12)
		counts, err := c.BySize(r, m)
		require.NoError(t, err)
		require.InDelta(t, counts.Entropy(counts.Sum(nil)), got, bound)
	}
}

func TestEntropyFromWindowsIsWithinItsBound(t *testing.T) {
	small := rapid.MakeCheck(func(t *rapid.T) { requireEntropyWithinBound(t, graphtest.Any(t, 11)) })
	small(t)
	count.WithoutVectors(t, small)
	hubs := graphtest.FromFunc(900, func(u, v int) bool { return u < 3 && v >= 3 })
	for _, g := range []graph.Graph{graphtest.Path(500), graphtest.Path(2500), graphtest.Grid(60, 8), graphtest.Grid(11, 11), hubs, {N: 1500}} {
		requireEntropyWithinBound(t, g)
	}
	requireEntropyWithinBound(t, rapid.Custom(func(t *rapid.T) graph.Graph { return graphtest.Sparse(t, 1200, 1200) }).Example(1))
}
