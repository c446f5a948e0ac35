package number

import "math"

// A Scaled is the count mantissa × 2^(ScaleBits × scale), to float precision.
//
// Each cell has its own scale. One for a whole table would lose the small
// cells, and with perfect matchings those may be all that survive. Counts never
// shrink, so a mantissa is 0 or at least 1, and a small molecule stays at scale
// 0, where this is plain float arithmetic.
type Scaled struct {
	Mantissa float64
	scale    int64
}

// ScaleBits is the length of the counts that stay at scale 0.
const ScaleBits = 256

const scaleStep = 1 << ScaleBits

// Times returns the product, which is fit to be added or divided.
func (x Scaled) Times(y Scaled) Scaled {
	return Scaled{x.Mantissa * y.Mantissa, x.scale + y.scale}
}

// Add adds y, a normal value or the product of two, to the normal value x, and
// leaves it normal: with a mantissa under scaleStep.
func (x *Scaled) Add(y Scaled) {
	if sum := x.Mantissa + y.Mantissa; x.scale == y.scale && sum < scaleStep {
		x.Mantissa = sum
		return
	}
	x.addApart(y)
}

func (x *Scaled) addApart(y Scaled) {
	if y.Mantissa == 0 {
		return
	}
	if x.Mantissa == 0 || x.scale < y.scale {
		*x, y = y, *x
	}
	if y.Mantissa != 0 {
		x.Mantissa += y.at(x.scale)
	}
	for x.Mantissa >= scaleStep {
		x.Mantissa /= scaleStep
		x.scale++
	}
}

// at returns the mantissa that x has at another scale.
func (x Scaled) at(scale int64) float64 {
	if x.scale == scale {
		return x.Mantissa
	}
	return math.Ldexp(x.Mantissa, int(x.scale-scale)*ScaleBits)
}

// ShareOf returns x as a fraction of whole, which rounding must not take past 1.
func (x Scaled) ShareOf(whole Scaled) float64 {
	share := x.at(whole.scale) / whole.Mantissa
	if share > 1 {
		return 1
	}
	return share
}

// Log returns the natural logarithm.
func (x Scaled) Log() float64 { return math.Log(x.Mantissa) + float64(x.scale*ScaleBits)*math.Ln2 }
