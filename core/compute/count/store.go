package count

import (
	"topocount/core/internal/scratch"
	"topocount/core/resource/limit"
	"topocount/core/resource/memory"
)

// A store is the storage for the tables of one count.
type store struct {
	words    []uint64
	heap     []uint64 // kept between counts
	reserved int64    // not 0 while words are mapped
}

// open makes that many words available, with unspecified contents, and sets
// extra bytes aside for the heap. The meter must have admitted the sum.
func (s *store) open(words, extra int, m *limit.Meter) error {
	if 8*words+extra <= memory.HeapBytes {
		s.heap = scratch.Sized(s.heap, words)
		s.words = s.heap
		return nil
	}
	need := int64(8*words + extra)
	if err := m.Reserve(need); err != nil {
		return err
	}
	mapped, err := memory.Map(words)
	if err != nil {
		m.Release(need)
		return err
	}
	s.words, s.reserved = mapped, need
	return nil
}

func (s *store) close(m *limit.Meter) {
	if s.reserved != 0 {
		memory.Unmap(s.words)
		m.Release(s.reserved)
	}
	s.words, s.reserved = nil, 0
}

// pieceWords is how much is cleared or moved between two looks at the meter.
const pieceWords = 1 << 20

// zero clears words, which may be gigabytes that were never touched.
func zero(words []uint64, m *limit.Meter) error {
	for len(words) > pieceWords {
		clear(words[:pieceWords])
		if err := m.Spend(pieceWords); err != nil {
			return err
		}
		words = words[pieceWords:]
	}
	clear(words)
	return nil
}

// move copies from to to, which must not start inside it.
func move(to, from []uint64, m *limit.Meter) error {
	for len(from) > 0 {
		n := copy(to, from[:min(len(from), pieceWords)])
		if err := m.Spend(n); err != nil {
			return err
		}
		to, from = to[n:], from[n:]
	}
	return nil
}
