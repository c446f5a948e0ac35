package count_test

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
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

var rules = []count.Rule{count.PerfectMatchings, count.Matchings, count.IndependentSets}

func load(t require.TestingT, g graph.Graph) *count.Counter {
	cost := &count.Cost{Workload: count.Workload{Totals: count.Matchings.Set()}}
	e, err := new(decompose.Planner).Cheapest(g, cost, new(limit.Meter))
	require.NoError(t, err)
	c := new(count.Counter)
	c.Load(g, e)
	return c
}

func total(t require.TestingT, c *count.Counter, r count.Rule) *big.Int {
	n, err := c.Total(r, new(limit.Meter))
	require.NoError(t, err)
	return n.Natural(0).Big()
}

func bySize(t require.TestingT, c *count.Counter, r count.Rule) (counts []*big.Int) {
	n, err := c.BySize(r, new(limit.Meter))
	require.NoError(t, err)
	for k := range n.Len() {
		counts = append(counts, n.Natural(k).Big())
	}
	return counts
}

func five(t require.TestingT, c *count.Counter) string {
	return fmt.Sprint(total(t, c, rules[0]), total(t, c, rules[1]), total(t, c, rules[2]),
		bySize(t, c, rules[1]), bySize(t, c, rules[2]))
}

func TestPublishedTotals(t *testing.T) {
	cube := graphtest.FromFunc(16, func(u, v int) bool { return bits.OnesCount(uint(u^v)) == 1 })
	for name, test := range map[string]struct {
		g    graph.Graph
		want string
	}{
		"empty":    {graph.Graph{}, "1 1 1"},
		"Petersen": {graphtest.Petersen(5, 2), "6 332 76"},
		// OEIS A005271, A045310, A027624.
		"4-cube": {cube, "272 41025 743"},
		// OEIS A004003, A028420, A006506.
		"8x8":   {graphtest.Grid(8, 8), "12988816 179788343101980135 660647962955"},
		"10x10": {graphtest.Grid(10, 10), "258584046368 2172138783673094193937750015 2030049051145980050"},
	} {
		c := load(t, graphtest.Shuffled(test.g, 1))
		require.Equal(t, test.want, fmt.Sprint(total(t, c, rules[0]), total(t, c, rules[1]), total(t, c, rules[2])), name)
	}
}

// joins is a cost under which a path decomposition stays a path.
type joins struct{}

func (joins) Widest() int { return decompose.MaxWidth }

func (joins) Predict(e *decompose.Elimination) (n float64) {
	for i, s := range e.Steps {
		if int(s.Parent) != i+1 {
			n++
		}
	}
	return n
}

// As a tree, the complete bipartite graph would take joins of 3^18 terms.
func TestAPathNeedsNoJoin(t *testing.T) {
	g := graphtest.Shuffled(graphtest.FromFunc(36, func(u, v int) bool { return u < 18 && v >= 18 }), 1)
	e, err := new(decompose.Planner).Cheapest(g, &count.Cost{Workload: count.Workload{Totals: rules[0].Set()}}, new(limit.Meter))
	require.NoError(t, err)
	require.Zero(t, joins{}.Predict(e))
	require.Equal(t, new(big.Int).MulRange(1, 18), total(t, load(t, g), count.PerfectMatchings))
}

func checkAgainstPaper(t *rapid.T, g graph.Graph) {
	var p decompose.Planner
	tree, _, err := p.NarrowTree(g, new(limit.Meter))
	require.NoError(t, err)
	path, _, err := p.NarrowPath(g, new(limit.Meter))
	require.NoError(t, err)
	nice := tree.Nice()
	want := fmt.Sprint(reference.PerfectMatchings(g, nice), reference.Matchings(g, nice), reference.IndependentSets(g, nice),
		reference.MatchingsBySize(g, nice), reference.IndependentSetsBySize(g, nice))

	c := load(t, g)
	require.Equal(t, want, five(t, c))
	var shares, again count.Shares
	require.NoError(t, c.Shares(&shares, count.Matchings, new(limit.Meter)))
	for _, supplied := range []*decompose.Tree{tree, path, nice} {
		c.Load(g, p.Over(g, supplied, joins{}))
		require.Equal(t, want, five(t, c))
		require.NoError(t, c.Shares(&again, count.Matchings, new(limit.Meter)))
		require.InDeltaSlice(t, shares.Edges, again.Edges, 1e-14)
	}
}

func TestAgreesWithThePaper(t *testing.T) {
	both := func(t *testing.T) {
		t.Run("dense", rapid.MakeCheck(func(t *rapid.T) { checkAgainstPaper(t, graphtest.Any(t, 9)) }))
		t.Run("sparse", rapid.MakeCheck(func(t *rapid.T) { checkAgainstPaper(t, graphtest.Sparse(t, 0, 30)) }))
	}
	both(t)
	count.WithoutVectors(t, both)
}

func TestAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Any(t, 12)
		c := load(t, g)
		for _, r := range rules {
			want, err := reference.Naive(g, r, new(limit.Meter))
			require.NoError(t, err)
			require.Equal(t, want.String(), total(t, c, r).String())
		}
	})
}

// Beyond a word, the totals are held to the paper, and the counts by size to
// the totals and to their first terms.
func TestLargeSparseGraphs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := graphtest.Sparse(t, 60, 400)
		tree, _, err := new(decompose.Planner).NarrowTree(g, new(limit.Meter))
		require.NoError(t, err)
		c, nice := load(t, g), tree.Nice()
		for r, want := range map[count.Rule]*big.Int{
			count.Matchings: reference.Matchings(g, nice), count.IndependentSets: reference.IndependentSets(g, nice),
		} {
			require.Equal(t, want.String(), total(t, c, r).String())
			n, err := c.BySize(r, new(limit.Meter))
			require.NoError(t, err)
			require.Equal(t, want.String(), n.Sum(nil).Big().String())
		}
		require.EqualValues(t, len(g.Edges), bySize(t, c, count.Matchings)[1].Int64())
		require.EqualValues(t, g.N*(g.N-1)/2-len(g.Edges), bySize(t, c, count.IndependentSets)[2].Int64())
	})
}

func TestEveryLengthCrossesTheWordBoundaries(t *testing.T) {
	const longest = 400
	pascal := [][]*big.Int{{big.NewInt(1)}}
	for n := 1; n <= longest+1; n++ {
		row := []*big.Int{big.NewInt(1)}
		for k := 1; k < n; k++ {
			row = append(row, new(big.Int).Add(pascal[n-1][k-1], pascal[n-1][k]))
		}
		pascal = append(pascal, append(row, big.NewInt(1)))
	}
	check := func(c *count.Counter, r count.Rule, want []*big.Int) {
		sum := new(big.Int)
		for _, x := range want {
			sum.Add(sum, x)
		}
		require.Equal(t, fmt.Sprint(want, sum), fmt.Sprint(bySize(t, c, r), total(t, c, r)))
	}
	diagonal := func(n int) (counts []*big.Int) {
		for k := 0; k <= n-k; k++ {
			counts = append(counts, pascal[n-k][k])
		}
		return counts
	}
	for n := range longest + 1 {
		check(load(t, graph.Graph{N: n}), count.IndependentSets, pascal[n])
		path := graphtest.Path(n)
		if n%2 == 0 {
			path = graphtest.Shuffled(path, 1) // so that long halves are joined
		}
		c := load(t, path)
		check(c, count.Matchings, diagonal(n))
		check(c, count.IndependentSets, diagonal(n+1))
	}
}

func TestLogsAndEntropyBeyondAFloat(t *testing.T) {
	const n = 3000
	counts, err := load(t, graph.Graph{N: n}).BySize(count.IndependentSets, new(limit.Meter))
	require.NoError(t, err)
	sum := counts.Sum(nil)
	require.InEpsilon(t, n*math.Ln2, sum.Log(), 1e-15)
	require.Equal(t, sum.Log(), sum.Log1p())
	// The entropy of a fair binomial, to order 1/n².
	require.InDelta(t, math.Log(math.Pi*math.E*n/2)/2, counts.Entropy(sum), 1e-7)
}

func TestRefusalsNameWidthNeedAndOption(t *testing.T) {
	_, err := load(t, graphtest.Grid(12, 12)).BySize(count.Matchings, &limit.Meter{Limits: limit.Limits{MaxMemory: 1 << 20}})
	require.Regexp(t, `^counting at width 1\d needs [\d.]+ MiB .* raise max_memory$`, err)

	_, err = load(t, graphtest.Complete(40)).Total(count.Matchings, &limit.Meter{Limits: limit.Limits{MaxMemory: 1 << 30}})
	require.Regexp(t, `width 39 needs at least 4 TiB .*max_memory`, err)

	_, err = load(t, graphtest.Grid(16, 16)).Total(count.Matchings, &limit.Meter{Limits: limit.Limits{Timeout: time.Millisecond}})
	require.ErrorContains(t, err, "raise timeout")
}

// With max_memory just at the prediction, the arena has no word to spare.
func TestPredictedMemorySuffices(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, r := load(t, graphtest.Sparse(t, 1, 200)), rapid.SampledFrom(rules[1:]).Draw(t, "rule")
		want := bySize(t, c, r)
		for bytes := int64(64); ; bytes += bytes / 8 {
			if n, err := c.BySize(r, &limit.Meter{Limits: limit.Limits{MaxMemory: bytes}}); err == nil {
				require.Equal(t, want[len(want)/2], n.Natural(len(want)/2).Big())
				return
			}
		}
	})
}
