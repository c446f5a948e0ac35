package number

import (
	"math/big"

	"topocount/core/internal/scratch"
)

// FromBig returns the magnitude of x, in its storage.
func FromBig(x *big.Int) Natural { return scratch.Recast[uint64](x.Bits()) }
