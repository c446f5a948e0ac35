package number

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"topocount/core/resource/limit"
)

func randomWords(n int, random *rand.Rand) []uint64 {
	words := make([]uint64, n)
	for i := range words {
		// Words of all ones make the longest carries.
		words[i] = []uint64{random.Uint64(), 1<<64 - 1, 1<<64 - 1, 1, 0}[random.IntN(5)]
	}
	return words
}

func TestProductAgreesWithBig(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, size := range [][2]int{{1, 1}, {7, 2}, {8, 3}, {200, 5}, {30, 30}, {productBlock + 9, productBlock + 1}} {
		x, y := randomWords(size[0], random), randomWords(size[1], random)
		z := append(randomWords(size[0]+size[1], random), 0)
		want := new(big.Int).Mul(Natural(x).Big(), Natural(y).Big())
		want.Add(want, Natural(z).Big())
		err := new(Multiplier).AddProduct(List{len(z), z}, List{len(x), x}, List{len(y), y}, new(limit.Meter))
		require.NoError(t, err)
		require.Zero(t, want.Cmp(Natural(z).Big()), size)
	}
}

// BenchmarkProduct sets bigProductWords.
func BenchmarkProduct(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	var mul Multiplier
	var m limit.Meter
	for _, n := range []int{2, 4, 8, 16, 32} {
		x, y, z := randomWords(100, random), randomWords(n, random), make([]uint64, 102+n)
		b.Run(fmt.Sprint("words/", n), func(b *testing.B) {
			for b.Loop() {
				for i, factor := range y {
					addMul(z[i:], x, factor)
				}
			}
		})
		b.Run(fmt.Sprint("big/", n), func(b *testing.B) {
			for b.Loop() {
				clear(z)
				_ = mul.addBigProduct(z, x, y, &m)
			}
		})
	}
}

func TestALongProductKeepsItsSign(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	x, y := Natural(randomWords(productBlock+3, random)).Big(), Natural(randomWords(productBlock+5, random)).Big()
	var z big.Int
	require.NoError(t, new(Multiplier).Mul(&z, x.Neg(x), y, new(limit.Meter)))
	require.Zero(t, z.Cmp(new(big.Int).Mul(x, y)))
}
