package memory

import (
	"errors"
	"math/bits"
	"slices"

	"topocount/core/internal/scratch"
	"topocount/core/resource/limit"
)

// A Pool serves a computation whose need is not known in advance. It hands out
// blocks of a power of two words, and keeps them within the meter's limit. The
// zero value is ready for use.
type Pool struct {
	meter    *limit.Meter
	home     []uint64   // on the heap, and kept between runs
	rest     []uint64   // of the slab that small blocks are cut from
	mapped   [][]uint64 // slabs and large blocks
	free     [48][][]uint64
	classes  int   // beyond these, no list of free blocks is in use
	held     int64 // bytes
	reserved int64 // from the other workers
}

// slabWords is the size of a slab, and the least of a block that is mapped alone.
const slabWords = 1 << 17

// errCrowded says that other workers hold the memory that is needed.
var errCrowded = errors.New("crowded")

// Run calls work, whose blocks all end when it returns. If other workers leave
// no room, work fails, and is called again once it can have the whole limit:
// to wait while holding memory could deadlock.
func (p *Pool) Run(m *limit.Meter, work func() error) error {
	if p.meter = m; p.home == nil {
		p.home = make([]uint64, slabWords)
	}
	err := p.try(work)
	if errors.Is(err, errCrowded) {
		if err = m.Reserve(m.MaxMemory); err == nil {
			p.reserved = m.MaxMemory
			err = p.try(work)
		}
	}
	return err
}

func (p *Pool) try(work func() error) error {
	p.rest, p.held = p.home, 0
	if !p.meter.Fits(8 * slabWords) {
		p.rest = p.home[:p.meter.MaxMemory/8]
	}
	defer p.close()
	return work()
}

func (p *Pool) close() {
	for _, block := range p.mapped {
		Unmap(block)
	}
	for class := range p.classes {
		p.free[class] = p.free[class][:0]
	}
	if p.reserved > 0 {
		p.meter.Release(p.reserved)
	}
	p.mapped, p.classes, p.reserved = p.mapped[:0], 0, 0
}

// Take returns n elements with unspecified contents. T must hold no pointer.
func Take[T any](p *Pool, n int) ([]T, error) {
	block, err := p.take((n*scratch.SizeOf[T]() + 7) / 8)
	if err != nil {
		return nil, err
	}
	return scratch.Recast[T](block)[:n], nil
}

// Give takes back what [Take] returned, or nothing for nil.
func Give[T any](p *Pool, s []T) {
	if cap(s) == 0 {
		return
	}
	// A block may end in part of an element, which rounding up restores.
	class := classOf((cap(s)*scratch.SizeOf[T]() + 7) / 8)
	p.free[class] = append(p.free[class], scratch.View[uint64](s, 1<<class))
	p.classes = max(p.classes, class+1)
}

func classOf(words int) int { return bits.Len(uint(max(words, 8) - 1)) }

func (p *Pool) take(words int) (block []uint64, err error) {
	class := classOf(words)
	if class < p.classes {
		if free := p.free[class]; len(free) > 0 {
			p.free[class] = free[:len(free)-1]
			return free[len(free)-1], nil
		}
	}
	if words = 1 << class; words >= slabWords {
		return p.grow(words)
	}
	if len(p.rest) < words {
		if p.rest, err = p.grow(slabWords); err != nil {
			return nil, err
		}
	}
	block, p.rest = p.rest[:words], p.rest[words:]
	return block, nil
}

func (p *Pool) grow(words int) ([]uint64, error) {
	bytes := 8 * int64(words)
	if !p.meter.Fits(float64(p.held + bytes)) {
		p.shed()
	}
	if !p.meter.Fits(float64(p.held + bytes)) {
		return nil, limit.Errorf(limit.Memory, "needs more than max_memory=%s of memory; raise max_memory",
			limit.Bytes(float64(p.meter.MaxMemory)))
	}
	if more := p.held + bytes - p.reserved; more > 0 && p.held+bytes > HeapBytes {
		if !p.meter.TryReserve(more) {
			return nil, errCrowded
		}
		p.reserved += more
	}
	block, err := Map(words)
	if err == nil {
		p.mapped, p.held = append(p.mapped, block), p.held+bytes
	}
	return block, err
}

// shed returns the large blocks that are free to the system.
func (p *Pool) shed() {
	for class := classOf(slabWords); class < p.classes; class++ {
		for _, block := range p.free[class] {
			p.mapped = slices.DeleteFunc(p.mapped, func(b []uint64) bool { return &b[0] == &block[0] })
			p.held -= 8 * int64(len(block))
			Unmap(block)
		}
		p.free[class] = p.free[class][:0]
	}
}
