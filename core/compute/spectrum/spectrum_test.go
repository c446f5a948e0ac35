package spectrum

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/lapack"
	lapackgonum "gonum.org/v1/gonum/lapack/gonum"
	"gonum.org/v1/gonum/mat"

	"topocount/core/resource/limit"
)

// sparse returns a tree with some more edges. With few kinds of entry, many
// eigenvalues are equal and many vectors have zeros. The tiny kinds split both
// by every amount.
func sparse(r *rand.Rand, n int) *mat.SymDense {
	diagonals := [][]float64{{0}, {0, 0, 0, 1.37}, {0, 0, 1e-4, 1e-8, 1e-11, 1e-14}}[r.IntN(3)]
	weights := [][]float64{{1}, {1, 1, 0.66}, {1, 1, 1, 1e-3, 1e-7, 0}}[r.IntN(3)]
	a := mat.NewSymDense(n, nil)
	for i := 1; i < n; i++ {
		a.SetSym(i, r.IntN(i), weights[r.IntN(len(weights))])
	}
	for range r.IntN(n) {
		a.SetSym(r.IntN(n), r.IntN(n), 1)
	}
	for i := range n {
		a.SetSym(i, i, diagonals[r.IntN(len(diagonals))])
	}
	return a
}

func byGonum(t *testing.T, a mat.Symmetric) []float64 {
	var e mat.EigenSym
	require.True(t, e.Factorize(a, false))
	x := e.Values(nil)
	slices.Reverse(x)
	return x
}

func TestAgainstGonum(t *testing.T) {
	checkAgainstGonum(t)
	if useVectors {
		useVectors = false
		defer func() { useVectors = true }()
		checkAgainstGonum(t)
	}
}

func checkAgainstGonum(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var d Decomposer
	for range 1000 {
		n := 2 + r.IntN(24)
		a := sparse(r, n)
		rows := mat.DenseCopyOf(a)
		x := make([]float64, n)
		require.NoError(t, d.Values(x, Matrix{n, mat.DenseCopyOf(a).RawMatrix().Data}, new(limit.Meter)))
		require.InDeltaSlice(t, byGonum(t, a), x, 1e-13)
		require.NoError(t, d.Decompose(x, Matrix{n, rows.RawMatrix().Data}, new(limit.Meter)))
		require.InDeltaSlice(t, byGonum(t, a), x, 1e-13)

		var product mat.Dense
		product.Product(rows.T(), mat.NewDiagDense(n, x), rows)
		require.True(t, mat.EqualApprox(&product, a, 1e-13))
		product.Mul(rows, rows.T())
		require.True(t, mat.EqualApprox(&product, mat.NewDiagDense(n, slices.Repeat([]float64{1}, n)), 1e-13))

		rows.MulElem(rows, rows)
		roots := mat.NewDense(n-1, n, nil)
		for i := range n - 1 {
			OfMinors(roots.RawRowView(i), x, Matrix{n, rows.RawMatrix().Data}, i)
		}
		for out := range n {
			var kept []int
			for j := range n {
				if j != out {
					kept = append(kept, j)
				}
			}
			var minor mat.SymDense
			minor.SubsetSym(a, kept)
			require.InDeltaSlice(t, byGonum(t, &minor), mat.Col(nil, out, roots), 1e-11)
		}
	}
}

func BenchmarkDecompose(b *testing.B) { benchmark(b, (*Decomposer).Decompose, lapack.EVCompute) }

func BenchmarkValues(b *testing.B) { benchmark(b, (*Decomposer).Values, lapack.EVNone) }

func benchmark(b *testing.B, own func(*Decomposer, []float64, Matrix, *limit.Meter) error, job lapack.EVJob) {
	for _, n := range []int{6, 18, 60} {
		cells := mat.DenseCopyOf(sparse(rand.New(rand.NewPCG(1, 2)), n)).RawMatrix().Data
		a, x, work := make([]float64, n*n), make([]float64, n), make([]float64, 64*n)
		b.Run(fmt.Sprint("own/", n), func(b *testing.B) {
			var d Decomposer
			var meter limit.Meter
			for b.Loop() {
				copy(a, cells)
				_ = own(&d, x, Matrix{n, a}, &meter)
			}
		})
		b.Run(fmt.Sprint("gonum/", n), func(b *testing.B) {
			for b.Loop() {
				copy(a, cells)
				lapackgonum.Implementation{}.Dsyev(job, blas.Lower, n, a, n, x, work, len(work))
			}
		})
	}
}
