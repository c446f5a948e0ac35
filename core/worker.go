package core

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"topocount/core/count"
	"topocount/core/decompose"
	"topocount/core/graph"
	"topocount/core/limit"
	"topocount/core/molecule"
	"topocount/core/smiles"
)

// A worker describes one row at a time. All its parts keep their storage, so a
// common molecule allocates nothing.
type worker struct {
	*job
	meter *limit.Meter
	heap  heap
	// inHeap lists the table's cells that hold an offset in heap.
	inHeap []int

	reader      smiles.Reader
	adjacency   graph.Adjacency
	molecule    molecule.Molecule
	view        molecule.View
	tied        []molecule.Fragment
	planner     decompose.Planner
	cost        count.Cost
	elimination *decompose.Elimination
	counter     count.Counter
	byBond      []float64
	findings
}

// describe fills in one row of the table.
func (w *worker) describe(row int) {
	err := w.fill(row)
	switch {
	case err == nil:
	case err == errDeclined:
		w.table.Tags[len(w.Columns)*w.table.Rows+row] = Declined
	default:
		at := w.store(len(w.Columns), row, w.heap.text(err.Error()))
		w.table.Tags[at] = statusOf(err)
	}
}

func (w *worker) store(column, row int, c cell) (at int) {
	at = column*w.table.Rows + row
	w.table.Cells[at], w.table.Tags[at] = c.value, c.tag
	if c.tag == InHeap {
		w.inHeap = append(w.inHeap, at)
	}
	return at
}

// fill stores the cells that it can compute, and says why any are missing.
func (w *worker) fill(row int) (err error) {
	defer Recover(&err)
	w.meter.Restart()
	supplied, err := w.read(w.batch.row(row))
	if err != nil {
		return err
	}
	if err := w.selectView(); err != nil {
		return err
	}
	if supplied != nil {
		if supplied, err = supplied.Restrict(w.view.Subgraph()); err != nil {
			return fmt.Errorf("invalid decomposition: %w", err)
		}
	}

	w.compute(w.needs, supplied)
	for i, c := range w.Columns {
		if c.needs&^w.done == 0 {
			w.store(i, row, c.value(w))
		}
	}
	if w.needs&^w.done != 0 {
		return w.missing()
	}
	return nil
}

func (w *worker) read(data []byte) (*decompose.Tree, error) {
	if w.batch.format == Records {
		return decodeRecord(&w.molecule, data, &w.adjacency)
	}
	if w.needsRecord || !w.reader.Read(&w.molecule, data) {
		return nil, errDeclined
	}
	return nil, nil
}

func (w *worker) selectView() (err error) {
	fragment := molecule.AllFragments
	if w.LargestFragment {
		if w.tied, err = w.view.Largest(&w.molecule, w.tied[:0]); err != nil {
			return err
		}
		if fragment = w.tied[0]; len(w.tied) > 1 {
			if fragment, err = w.breakTie(); err != nil {
				return fmt.Errorf("comparing the largest fragments: %w", err)
			}
		}
	}
	return w.view.Select(&w.molecule, w.Hydrogens, fragment)
}

// breakTie picks among fragments that look alike by their totals.
func (w *worker) breakTie() (best molecule.Fragment, err error) {
	needs := between(kekule, merrifieldSimmons)
	if b := w.molecule.Bonding; b == molecule.Kekulized || b == molecule.Marked {
		needs |= kekulePi.set()
	}
	var highest []uint64
	for _, fragment := range w.tied {
		err := cmp.Or(w.view.Select(&w.molecule, false, fragment), w.meter.Spend(10*w.molecule.N))
		if err != nil {
			return 0, err
		}
		if w.compute(needs, nil); needs&^w.done != 0 {
			return 0, w.failures[(needs &^ w.done).first()]
		}
		var key []uint64
		for s := needs; s != 0; s = s.rest() {
			total := w.totals[s.first()]
			key = append(append(key, uint64(len(total))), total...)
		}
		if slices.Compare(key, highest) > 0 {
			best, highest = fragment, key
		}
	}
	return best, nil
}

// missing names the columns that have no value, with each distinct reason once.
// It wraps the first reason.
func (w *worker) missing() error {
	var causes []error
	var names [][]string
	for _, c := range w.Columns {
		lacking := c.needs &^ w.done
		if lacking == 0 {
			continue
		}
		cause := w.failures[lacking.first()]
		i := slices.IndexFunc(causes, func(err error) bool { return err.Error() == cause.Error() })
		if i < 0 {
			i, causes, names = len(causes), append(causes, cause), append(names, nil)
		}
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
