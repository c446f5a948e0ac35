package roots

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"topocount/core/resource/limit"
)

// withRoots returns Π (denominator × x − numerator).
func withRoots(numerators []int64, denominator int64) []big.Int {
	p := make([]big.Int, len(numerators)+1)
	p[0].SetInt64(1)
	for degree, numerator := range numerators {
		for i := degree; i >= 0; i-- {
			p[i+1].Add(&p[i+1], new(big.Int).Mul(&p[i], big.NewInt(denominator)))
			p[i].Mul(&p[i], big.NewInt(-numerator))
		}
	}
	return p
}

// The roots are repeated, or 1e-15 apart, or 0, and bisection never hits most of them.
func TestFilledAgainstKnownRoots(t *testing.T) {
	const denominator = 999_999_999_999_999
	var s Summer
	rapid.Check(t, func(t *rapid.T) {
		var numerators []int64
		for range rapid.IntRange(1, 8).Draw(t, "clusters") {
			centre, spacing := rapid.Int64Range(-40, 40).Draw(t, "tenths")*(denominator/10), rapid.Int64Range(0, 1).Draw(t, "spacing")
			for i := range rapid.Int64Range(1, 6).Draw(t, "roots") {
				numerators = append(numerators, centre+i*spacing)
			}
		}
		slices.Sort(numerators)
		slices.Reverse(numerators)
		electrons, want := rapid.IntRange(0, 2*len(numerators)).Draw(t, "electrons"), int64(0)
		for e := range electrons {
			want += numerators[e/2]
		}
		got, err := s.Filled(withRoots(numerators, denominator), electrons, new(limit.Meter))
		require.NoError(t, err)
		require.InDelta(t, float64(want)/denominator, got, 1e-11)
	})
}
