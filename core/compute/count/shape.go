package count

import (
	"math/bits"

	"topocount/core/decompose"
)

// A shape is all that the terms of an operation depend on.
type shape struct {
	a uint32 // the mask of the table that is read
	// For a join, the mask of the other table. For a forget, the positions
	// adjacent to the forgotten vertex, which is at position 0.
	b    uint32
	bag  uint8 // the number of positions
	join bool
}

// positions returns the size of the mask of the table that is made.
func (s shape) positions() int {
	if s.join {
		return bits.OnesCount32(s.a | s.b)
	}
	return int(s.bag) - 1
}

// packedJoin drops the positions that neither table has, which changes no term.
func packedJoin(a, b uint32) shape {
	both := a | b
	return shape{decompose.Extract(a, both), decompose.Extract(b, both), uint8(bits.OnesCount32(both)), true}
}

// Bags of up to narrowBag positions make up nearly all of a library, and come
// in few shapes. Their terms are spelled once, when the package loads.
const narrowBag = 4

// A key indexes the tables of narrow shapes. It is wideKey for any other shape.
type key uint16

const (
	wideKey key = 0
	keys        = 8 << (2 * narrowBag)
)

func (s shape) key() key { return keyOf(s.a, s.b, s.bag, s.join) }

func keyOf(a, b uint32, bag uint8, join bool) key {
	if bag > narrowBag {
		return wideKey
	}
	if join {
		bag = narrowBag + 1
	}
	return key(uint32(bag)<<(2*narrowBag) | a<<narrowBag | b)
}

// narrowShapes lists every narrow shape.
func narrowShapes() (shapes []shape) {
	for a := range uint32(1 << narrowBag) {
		for b := range uint32(1 << narrowBag) {
			shapes = append(shapes, shape{a, b, narrowBag, true})
			for bag := bits.Len32(a | b | 1); bag <= narrowBag && b&1 == 0; bag++ {
				shapes = append(shapes, shape{a, b, uint8(bag), false})
			}
		}
	}
	return shapes
}

// usual reports whether s can come from a plain tree decomposition. There, a
// table has its parent's vertex, unless it is a root's or the leaf's. And each
// position of a bag comes from a child or from an edge.
func (s shape) usual() bool {
	if s.join {
		return s.a&s.b&1 == 1 || s.a|s.b == 0
	}
	return (s.a&1 == 1 || s.a == 0) && s.a|s.b|1 == 1<<s.bag-1
}

// A kernelID names a kernel, the same under every rule.
type kernelID uint8

const noKernel kernelID = 0

var (
	narrowTerms  [rules][keys][]term
	kernelOf     [keys]kernelID
	kernelShapes = []shape{noKernel: {}} // by kernelID
	mirrored     [256]kernelID           // the join with its operands swapped
)

func init() {
	var s stream
	ids := make(map[shape]kernelID)
	for _, sh := range narrowShapes() {
		k := sh.key()
		for r := range rules {
			_ = s.spell(r, sh, sh.whole(), func(batch []term) error { // which cannot fail
				narrowTerms[r][k] = append(narrowTerms[r][k], batch...)
				return nil
			})
		}
		if useVectors {
			narrowGatherings[k] = gatherAll(&s, sh)
		}
		if sh.join {
			sh = packedJoin(sh.a, sh.b)
		}
		if sh.usual() && ids[sh] == noKernel {
			ids[sh], kernelShapes = kernelID(len(kernelShapes)), append(kernelShapes, sh)
		}
		kernelOf[k] = ids[sh]
	}
	for sh, id := range ids {
		mirrored[id] = ids[shape{sh.b, sh.a, sh.bag, true}]
	}
}

// each passes the terms of o to consume.
func (s *stream) each(r Rule, o *operation, consume consumer) error {
	if o.key != wideKey {
		return consume(narrowTerms[r][o.key%keys])
	}
	return s.spell(r, o.shape, o.whole(), consume)
}
