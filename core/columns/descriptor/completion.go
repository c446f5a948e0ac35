package descriptor

import (
	"errors"

	"topocount/core/columns/table"
)

// Completion is what was worked out of a skeleton, with the doubts about it. It
// must be the first column of its request.
var Completion = &Column{Name: "completion", Kind: Detail, Value: func(s *Subject) (table.Cell, error) {
	if s.supplied.AppendCompletion == nil {
		return table.Cell{}, errors.New("only the first column of a skeleton can be its completion")
	}
	return s.Heap.Put(s.supplied.AppendCompletion), nil
}}
