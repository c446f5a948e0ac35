package core

import (
	"errors"
	"fmt"

	"topocount/core/columns/table"
	"topocount/core/resource/limit"
)

// A panicError is a fault in this library.
type panicError struct{ error }

// Recover turns a panic into *err. It must itself be the deferred call.
func Recover(err *error) {
	if cause := recover(); cause != nil {
		*err = panicError{fmt.Errorf("internal error, please report it: %v", cause)}
	}
}

var statusByResource = [...]table.Status{limit.Time: table.OverTime, limit.Memory: table.OverMemory, limit.Size: table.OverSize}

func statusOf(err error) table.Status {
	if refusal, ok := errors.AsType[*limit.Error](err); ok {
		return statusByResource[refusal.Resource]
	}
	if _, ok := errors.AsType[panicError](err); ok {
		return table.Internal
	}
	return table.Invalid
}
