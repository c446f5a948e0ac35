// Package limit keeps one molecule's work within its time and memory, and
// stops it when the caller gives up.
package limit

import (
	"context"
	"fmt"
	"math"
	"time"

	"golang.org/x/sync/semaphore"
)

// A Resource is something that a molecule can need too much of.
type Resource uint8

// The resources.
const (
	Time Resource = iota
	Memory
	Size
)

// An Error says that work was refused or stopped, and what would let it finish.
type Error struct {
	Resource Resource
	Reason   string
}

func (e *Error) Error() string { return e.Reason }

// Errorf returns an [*Error] with a formatted reason.
func Errorf(r Resource, format string, args ...any) error {
	return &Error{r, fmt.Sprintf(format, args...)}
}

// Work is counted in units of about a nanosecond: one addition of words.
const (
	// checkEvery is the work between two looks at the clock. Most molecules
	// finish before the first.
	checkEvery = 1 << 16

	// fastestRate, in units a second, is beyond any single core, so work that
	// would miss the timeout even at this rate is refused without trying.
	fastestRate = 5e10
)

// Limits apply to each molecule. A zero field means no limit.
type Limits struct {
	Timeout   time.Duration
	MaxMemory int64 // bytes
}

// A Meter applies [Limits] to one molecule at a time. The zero value has no
// limits. A Meter belongs to one goroutine.
type Meter struct {
	Limits
	ctx      context.Context
	pool     *semaphore.Weighted
	cores    *semaphore.Weighted
	credit   int       // work left until the next check
	deadline time.Time // zero until the first check
	_        [64]byte  // keeps the workers' meters off each other's cache lines
}

// Restart begins a new molecule.
func (m *Meter) Restart() {
	m.credit, m.deadline = checkEvery, time.Time{}
}

// Spend records work. Its error is the context's or an [*Error].
func (m *Meter) Spend(work int) error {
	if m.credit -= work; m.credit >= 0 {
		return nil
	}
	return m.check()
}

func (m *Meter) check() error {
	m.credit = checkEvery
	if m.ctx != nil && m.ctx.Err() != nil {
		return m.ctx.Err()
	}
	switch {
	case m.Timeout == 0:
	case m.deadline.IsZero():
		m.deadline = time.Now().Add(m.Timeout)
	case time.Now().After(m.deadline):
		return Errorf(Time, "did not finish within timeout=%g s; raise timeout", m.Timeout.Seconds())
	}
	return nil
}

// Fits reports whether that many bytes are within the limit.
func (m *Meter) Fits(bytes float64) bool { return bytes <= m.memory() }

func (m *Meter) memory() float64 {
	if m.MaxMemory == 0 {
		return math.MaxInt64 / 2
	}
	return float64(m.MaxMemory)
}

// Admit refuses a predicted need that the limits cannot meet.
func (m *Meter) Admit(work, bytes float64) error {
	if !m.Fits(bytes) {
		return Errorf(Memory, "needs %s of memory, over max_memory=%s; raise max_memory",
			Bytes(bytes), Bytes(m.memory()))
	}
	if least := work / fastestRate; m.Timeout > 0 && least > m.Timeout.Seconds() {
		return Errorf(Time, "needs at least %.2g s, over timeout=%g s; raise timeout",
			least, m.Timeout.Seconds())
	}
	return nil
}

// Reserve waits until the other workers leave room for that many bytes, which
// must fit. The wait does not count against the timeout. A worker must hold
// nothing while it waits.
func (m *Meter) Reserve(bytes int64) error {
	if m.pool == nil {
		return nil
	}
	start := time.Now()
	err := m.pool.Acquire(m.ctx, bytes)
	if !m.deadline.IsZero() {
		m.deadline = m.deadline.Add(time.Since(start))
	}
	return err
}

// TryReserve adds to the worker's reservation, if that needs no wait.
func (m *Meter) TryReserve(bytes int64) bool { return m.pool == nil || m.pool.TryAcquire(bytes) }

// Release gives back what was reserved.
func (m *Meter) Release(bytes int64) {
	if m.pool != nil {
		m.pool.Release(bytes)
	}
}

// Bytes formats an amount of memory for a message.
func Bytes(n float64) string {
	unit := "bytes"
	for _, larger := range []string{"KiB", "MiB", "GiB", "TiB"} {
		if n < 1024 {
			break
		}
		n, unit = n/1024, larger
	}
	return fmt.Sprintf("%.4g %s", n, unit)
}
