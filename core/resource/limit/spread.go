package limit

import (
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Spread shares the parts of one molecule's work, numbered from 0, between the
// caller and whichever of its crew's cores are idle. Each runs work once, under
// a meter with the caller's limits, and takes parts from next until none is left.
func (m *Meter) Spread(parts int, work func(m *Meter, next func() (int, bool)) error) error {
	if err := m.check(); err != nil { // which starts the clock
		return err
	}
	var taken atomic.Int64
	next := func() (int, bool) {
		i := int(taken.Add(1)) - 1
		return i, i < parts
	}
	// However one ends, the others stop at their next part.
	run := func(m *Meter) error {
		defer taken.Store(int64(parts))
		return work(m, next)
	}

	var helpers errgroup.Group
	var fault atomic.Pointer[any]
	for n := 1; n < parts && m.cores != nil && m.cores.TryAcquire(1); n++ {
		own := *m
		helpers.Go(func() error {
			defer own.cores.Release(1)
			defer func() {
				if cause := recover(); cause != nil {
					fault.Store(&cause)
				}
			}()
			return run(&own)
		})
	}
	defer helpers.Wait() // even after a panic, none may outlive the tables
	err := run(m)
	if other := helpers.Wait(); err == nil {
		err = other
	}
	if cause := fault.Load(); cause != nil {
		panic(*cause) // where the row's guard will catch it
	}
	return err
}
