package huckel

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"topocount/core/internal/graphtest"
	"topocount/core/model/graph"
	"topocount/core/resource/limit"
)

// energies returns that of the levels, and that of the reference.
func energies(t require.TestingT, s *System) (huckel, reference float64) {
	var l Levels
	require.NoError(t, new(Solver).Solve(&l, s, new(limit.Meter)))
	var r Reference
	reference, err := r.Energy(s, new(limit.Meter))
	require.NoError(t, err)
	exact, err := r.exact(s, new(limit.Meter))
	require.NoError(t, err)
	require.InDelta(t, exact, reference, 1e-11)
	return l.Energy(), reference
}

// randomTree has one heteroatom in so many, or none for 0.
func randomTree(n, oneIn int, seed uint64) *System {
	random := rand.New(rand.NewPCG(seed, 0))
	s := &System{Graph: graph.Graph{N: n}, types: make([]atomType, n)}
	for v := range int32(n) {
		if v > 0 {
			s.Edges = append(s.Edges, graph.Edge{U: max(v-1-random.Int32N(3), 0), V: v})
		}
		if oneIn > 0 && random.IntN(oneIn) == 0 {
			s.types[v] = atomType(random.IntN(int(atomTypes)))
		}
	}
	s.Graph = graphtest.Shuffled(s.Graph, seed)
	return s
}

// A tree's reference polynomial is its characteristic polynomial, so the two
// energies check each other, with no step in common.
func TestATreeIsItsOwnReference(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomTree(rapid.IntRange(2, 60).Draw(t, "n"), rapid.IntRange(0, 5).Draw(t, "oneIn"), rapid.Uint64().Draw(t, "seed"))
		s.Electrons = rapid.IntRange(1, 2*s.N-2).Draw(t, "electrons")
		huckel, reference := energies(t, s)
		require.InDelta(t, huckel, reference, 1e-11)
	})

	large := randomTree(205, 6, 1)
	large.Electrons = large.N + 16
	huckel, reference := energies(t, large)
	require.InDelta(t, huckel, reference, 1e-10)
}

// A ring's levels are 2 cos(2πj/n), and its reference's 2 cos((2j + 1)π/2n).
func TestAnnulenesAndTheirIons(t *testing.T) {
	for _, n := range []int{3, 4, 5, 6, 7, 8, 30, 201} {
		ring := graphtest.FromFunc(n, func(u, v int) bool { return v-u == 1 || v-u == n-1 })
		for electrons := n - 2; electrons <= n+1; electrons++ {
			var wantHuckel, wantReference float64
			for e := range electrons {
				wantHuckel += 2 * math.Cos(2*math.Pi*float64((e/2+1)/2)/float64(n))
				wantReference += 2 * math.Cos(math.Pi*float64(e/2*2+1)/float64(2*n))
			}
			huckel, reference := energies(t, &System{Graph: ring, Electrons: electrons, types: make([]atomType, n)})
			require.InDeltaSlice(t, []float64{wantHuckel, wantReference}, []float64{huckel, reference}, 1e-11, "%d, %d", n, electrons)
		}
	}
}

func TestParametersAreSymmetric(t *testing.T) {
	for a := range atomTypes {
		for b := range a {
			require.Equal(t, coupling[a][b], coupling[b][a])
		}
	}
}

func TestAnEstimateThatIsSureIsRight(t *testing.T) {
	var r Reference
	sure, tried := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		g := graphtest.Sparse(t, 6, 70)
		s := randomTree(g.N, rapid.IntRange(0, 8).Draw(t, "oneIn"), seed)
		s.Graph, s.Electrons = g, g.N+int(seed%3)
		require.NoError(t, r.load(s, new(limit.Meter)))
		exact, err := r.exact(s, new(limit.Meter))
		require.NoError(t, err)
		tried++
		if estimate, ok := r.estimate(s); ok {
			sure++
			require.InDelta(t, exact, estimate, 1e-10)
		}
	})
	require.Greater(t, 4*sure, tried)
}
