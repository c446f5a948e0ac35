package matching

import (
	"testing"

	"github.com/stretchr/testify/require"

	"topocount/core/internal/graphtest"
)

func TestCountByCyclesAgreesWithTheWalk(t *testing.T) {
	settled, declined := 0, 0
	for seed := range uint64(1500) {
		g := graphtest.Random(4+2*int(seed%7), 0.3, seed)
		all := walk(t, g)
		if len(all) == 0 || len(g.Edges) > MaxEdges {
			continue
		}
		var matched EdgeSet
		for i, e := range g.Edges {
			if all[len(all)/2][e.U] == e.V {
				matched |= 1 << i
			}
		}
		if count, ok := CountByCycles(g, matched); ok {
			require.EqualValues(t, len(all), count, "in %v", g)
			settled++
		} else {
			declined++
		}
	}
	require.Greater(t, min(settled, declined), 50)
}
