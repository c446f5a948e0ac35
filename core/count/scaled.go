package count

import "math"

// A scaled is the count mantissa × 2^(scaleBits × scale), to float precision.
//
// Each cell has its own scale. One for a whole table would lose the small
// cells, and with perfect matchings those may be all that survive. Counts never
// shrink, so a mantissa is 0 or at least 1, and a small molecule stays at scale
// 0, where this is plain float arithmetic.
type scaled struct {
	mantissa float64
	scale    int64
}

const (
	scaleBits = 256
	scaleStep = 1 << scaleBits
)

func (x scaled) times(y scaled) scaled {
	return scaled{x.mantissa * y.mantissa, x.scale + y.scale}
}

// add adds y, a normal value or the product of two, to the normal value x, and
// leaves it normal: with a mantissa under scaleStep.
func (x *scaled) add(y scaled) {
	if sum := x.mantissa + y.mantissa; x.scale == y.scale && sum < scaleStep {
		x.mantissa = sum
		return
	}
	x.addApart(y)
}

func (x *scaled) addApart(y scaled) {
	if y.mantissa == 0 {
		return
	}
	if x.mantissa == 0 || x.scale < y.scale {
		*x, y = y, *x
	}
	if y.mantissa != 0 {
		x.mantissa += y.at(x.scale)
	}
	for x.mantissa >= scaleStep {
		x.mantissa /= scaleStep
		x.scale++
	}
}

// at returns the mantissa that x has at another scale.
func (x scaled) at(scale int64) float64 {
	if x.scale == scale {
		return x.mantissa
	}
	return math.Ldexp(x.mantissa, int(x.scale-scale)*scaleBits)
}

// shareOf returns x as a fraction of whole, which rounding must not take past 1.
func (x scaled) shareOf(whole scaled) float64 {
	share := x.at(whole.scale) / whole.mantissa
	if share > 1 {
		return 1
	}
	return share
}
