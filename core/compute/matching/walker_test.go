package matching

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"topocount/core/internal/graphtest"
	"topocount/core/model/graph"
	"topocount/core/reference"
	"topocount/core/resource/limit"
)

// walk loads a new walker for every other step, as a caller that resumes does.
func walk(t require.TestingT, g graph.Graph) (all [][]int32) {
	w, m := new(Walker), new(limit.Meter)
	w.Load(g)
	found, err := w.First(m)
	for ; found; found, err = w.Next(m) {
		if all = append(all, slices.Clone(w.Mates)); len(all)%2 == 0 {
			edges := slices.DeleteFunc(slices.Clone(g.Edges), func(e graph.Edge) bool { return w.Mates[e.U] != e.V })
			w = new(Walker)
			w.Load(g)
			require.NoError(t, w.Resume(edges))
		}
	}
	require.NoError(t, err)
	return all
}

func requireAllInOrder(t require.TestingT, g graph.Graph) {
	var want [][]int32
	reference.Covers(g, nil, func(edges []uint64) {
		mates := make([]int32, g.N)
		for _, e := range edges {
			u, v := bits.TrailingZeros64(e), bits.Len64(e)-1
			mates[u], mates[v] = int32(v), int32(u)
		}
		want = append(want, mates)
	})
	slices.SortFunc(want, slices.Compare)
	require.True(t, slices.EqualFunc(want, walk(t, g), slices.Equal), "in %v", g)
}

func TestEveryMatchingOnceAndInOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { requireAllInOrder(t, graphtest.Any(t, 10)) })
	// Sparse graphs with many odd cycles nest their blossoms.
	for seed := range uint64(300) {
		requireAllInOrder(t, graphtest.Random(20, 0.18, seed))
	}
	requireAllInOrder(t, graphtest.Shuffled(graphtest.Petersen(15, 2), 1))
}

func TestWidthDoesNotMatter(t *testing.T) {
	w, m := new(Walker), new(limit.Meter)
	w.Load(graphtest.Complete(100))
	found, err := w.First(m)
	require.True(t, found, err)
	found, err = w.Next(m)
	require.True(t, found, err)
	require.Equal(t, []int32{95, 94, 98, 99, 96, 97}, w.Mates[94:])
}

func TestResumeRefusesWhatIsNotPerfect(t *testing.T) {
	g := graphtest.Path(4)
	for _, edges := range [][]graph.Edge{g.Edges[:1], g.Edges[:2]} {
		w := new(Walker)
		w.Load(g)
		require.ErrorIs(t, w.Resume(edges), errNotPerfect)
	}
}
