package count

// This file makes a large table in parts. A part stays in the cache from being
// cleared to being complete, and idle workers take their share of the parts.

import (
	"math/bits"
	"sync"

	"topocount/core/compute/number"
	"topocount/core/resource/limit"
)

const (
	// partWords is about the size of a part.
	partWords = 1 << 14

	// Below this many parts, waking another worker takes longer than it saves.
	sharedParts = 4
)

// A hand is the storage of one worker on a table.
type hand struct {
	stream     stream
	multiplier number.Multiplier
	widened    []uint64
}

// each passes the terms of a part of o to consume.
func (h *hand) each(r Rule, o *operation, p part, consume consumer) error {
	if p.free == o.cells-1 {
		return h.stream.each(r, o, consume)
	}
	return h.stream.spell(r, o.shape, p, consume)
}

// cellsOfPart returns the size of the parts of o, whose cells take pitch words.
// It does not depend on the workers, and so nor does any result.
func cellsOfPart(o *operation, pitch int) uint32 {
	if o.key != wideKey {
		return o.cells
	}
	if o.join {
		pitch <<= bits.OnesCount32(o.a&o.b) / 2 // for its many terms
	}
	return min(o.cells, 1<<bits.Len(uint(partWords/pitch/2)))
}

// A maker makes parts of the table that is being worked on.
type maker interface {
	makePart(*hand, part, *limit.Meter) error
}

// inParts has each part of o made once.
func (c *Counter) inParts(o *operation, pitch int, job maker, m *limit.Meter) error {
	cells := cellsOfPart(o, pitch)
	parts := int(o.cells / cells)
	if parts < sharedParts {
		for i := range uint32(parts) {
			if err := job.makePart(&c.hand, part{i * cells, cells - 1}, m); err != nil {
				return err
			}
		}
		return nil
	}
	return m.Spread(parts, func(m *limit.Meter, next func() (int, bool)) error {
		h := idleHands.Get().(*hand)
		defer idleHands.Put(h)
		for i, more := next(); more; i, more = next() {
			if err := job.makePart(h, part{uint32(i) * cells, cells - 1}, m); err != nil {
				return err
			}
		}
		return nil
	})
}

var idleHands = sync.Pool{New: func() any { return new(hand) }}
