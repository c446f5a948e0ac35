package main

/*
#define TOPOCOUNT_TYPES_ONLY
#include "topocount.h"
*/
import "C"

import (
	"bytes"
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"
)

// A job is a request that runs in the background.
type job struct {
	cancel   context.CancelFunc
	progress atomic.Int64
	ended    chan struct{} // closed once parts and err are set
	parts    [][]byte
	err      error
}

var (
	jobs    sync.Map // from C.topocount_job to *job
	lastJob atomic.Uint64

	// Copies of the input are reused: fresh pages for each would be a serial
	// cost of several percent.
	inputs = sync.Pool{New: func() any { return new(bytes.Buffer) }}
)

//export topocount_start
func topocount_start(options *C.topocount_options, rows *C.uint8_t, size C.size_t, handle *C.topocount_job) {
	if handle == nil {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	j := &job{cancel: cancel, ended: make(chan struct{})}
	*handle = C.topocount_job(lastJob.Add(1))
	jobs.Store(*handle, j)

	var r request
	input := inputs.Get().(*bytes.Buffer)
	_, j.err = answer(func() (_ [][]byte, err error) {
		input.Reset()
		input.Write(borrow(rows, size))
		r, err = newRequest(options, input.Bytes())
		return nil, err
	}).guarded()
	r.options.Progress = &j.progress
	go func() {
		defer close(j.ended)
		defer inputs.Put(input)
		if j.err == nil {
			j.parts, j.err = answer(func() ([][]byte, error) { return r.run(ctx) }).guarded()
		}
	}()
}

//export topocount_wait
func topocount_wait(handle C.topocount_job, milliseconds C.uint32_t, rowsDone *C.uint64_t) (ended C.int) {
	found, ok := jobs.Load(handle)
	if !ok {
		return 1 // topocount_finish says what is wrong
	}
	j := found.(*job)
	select {
	case <-j.ended:
	case <-time.After(time.Duration(milliseconds) * time.Millisecond):
	}
	select {
	case <-j.ended:
		ended = 1
	default:
	}
	if rowsDone != nil {
		*rowsDone = C.uint64_t(j.progress.Load())
	}
	return ended
}

//export topocount_finish
func topocount_finish(handle C.topocount_job, out *C.topocount_buffer) C.int {
	return respond(out, func() ([][]byte, error) {
		found, ok := jobs.LoadAndDelete(handle)
		if !ok {
			return nil, errors.New("no such job")
		}
		j := found.(*job)
		j.cancel()
		<-j.ended
		return j.parts, j.err
	})
}
