package core

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"topocount/core/columns/descriptor"
	"topocount/core/columns/table"
	"topocount/core/internal/scratch"
)

// A worker describes one row at a time. All its parts keep their storage, so a
// common molecule allocates nothing.
type worker struct {
	*job
	reader   rowReader
	subject  descriptor.Subject
	failures []error // for each column
	// inHeap lists the table's cells that hold an offset in the subject's heap.
	inHeap []int
}

// errDeclined hands a row over to the caller's own reader.
var errDeclined = errors.New("declined")

// describe fills in one row of the table.
func (w *worker) describe(row int) {
	err := w.fill(row)
	switch statuses := len(w.plan.Columns); {
	case err == nil:
	case err == errDeclined:
		w.table.Tags[statuses*w.table.Rows+row] = table.Declined
	default:
		at := w.store(statuses, row, w.subject.Heap.Text(err.Error()))
		w.table.Tags[at] = statusOf(err)
	}
}

func (w *worker) store(column, row int, c table.Cell) (at int) {
	at = column*w.table.Rows + row
	w.table.Cells[at], w.table.Tags[at] = c.Value, c.Tag
	if c.Tag == table.InHeap {
		w.inHeap = append(w.inHeap, at)
	}
	return at
}

// fill stores the cells that it can compute, and says why any are missing.
func (w *worker) fill(row int) (err error) {
	defer Recover(&err)
	w.subject.Meter.Restart()
	w.reader.draft.Meter = w.subject.Meter
	w.reader.meter = w.subject.Meter
	supplied, err := w.reader.read(w.batch.format, w.batch.row(row), w.plan)
	if err != nil {
		return err
	}
	if err := w.subject.Begin(&w.reader.molecule, supplied, w.plan); err != nil {
		return err
	}
	w.failures = w.failures[:0]
	for _, i := range w.plan.Order {
		cell, err := w.plan.Columns[i].Value(&w.subject)
		if err == nil {
			w.store(i, row, cell)
			continue
		}
		if len(w.failures) == 0 {
			w.failures = scratch.Zeroed(w.failures, len(w.plan.Columns))
		}
		w.failures[i] = err
	}
	if len(w.failures) > 0 {
		return w.missing()
	}
	return nil
}

// missing names the columns that have no value, with each distinct reason once.
// It wraps the first reason.
func (w *worker) missing() error {
	var causes []error
	var names [][]string
	for column, cause := range w.failures {
		if cause == nil {
			continue
		}
		i := slices.IndexFunc(causes, func(err error) bool { return err.Error() == cause.Error() })
		if i < 0 {
			i, causes, names = len(causes), append(causes, cause), append(names, nil)
		}
		c := w.plan.Columns[column]
		if name := cmp.Or(c.Group, c.Name); !slices.Contains(names[i], name) {
			names[i] = append(names[i], name)
		}
	}
	var others string
	for i := 1; i < len(causes); i++ {
		others += fmt.Sprintf(" | %s: %v", strings.Join(names[i], ", "), causes[i])
	}
	return fmt.Errorf("%s: %w%s", strings.Join(names[0], ", "), causes[0], others)
}
