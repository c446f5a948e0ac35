package count

import (
	"syscall"

	"topocount/core/internal/scratch"
	"topocount/core/limit"
)

// heapBytes is the most table memory that a worker keeps on the Go heap. More
// is mapped from the system for one count. A refusal is then an error, where
// the Go allocator would end the process, and the memory goes back at once.
const heapBytes = 4 << 20

// memory is the storage for the tables of one count.
type memory struct {
	words    []uint64
	heap     []uint64 // kept between counts
	mapped   []byte
	reserved int64
}

// open makes that many words available, with unspecified contents, and sets
// extra bytes aside for the heap. The meter must have admitted the sum.
func (s *memory) open(words, extra int, m *limit.Meter) error {
	if 8*words+extra <= heapBytes {
		s.heap = scratch.Sized(s.heap, words)
		s.words = s.heap
		return nil
	}
	need := int64(8*words + extra)
	if err := m.Reserve(need); err != nil {
		return err
	}
	mapped, err := syscall.Mmap(-1, 0, 8*words, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	if err != nil {
		m.Release(need)
		return limit.Errorf(limit.Memory, "needs %s of memory, within max_memory, but the system refused it: %v",
			limit.Bytes(float64(need)), err)
	}
	preferHugePages(mapped)
	s.words, s.mapped, s.reserved = scratch.Recast[uint64](mapped), mapped, need
	return nil
}

func (s *memory) close(m *limit.Meter) {
	if s.mapped != nil {
		_ = syscall.Munmap(s.mapped) // fails only for a range that was never mapped
		m.Release(s.reserved)
	}
	s.words, s.mapped = nil, nil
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
