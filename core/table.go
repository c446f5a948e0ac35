package core

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"topocount/core/count"
	"topocount/core/decompose"
	"topocount/core/graph"
	"topocount/core/limit"
)

// A Tag says how to read a cell.
type Tag uint8

// The tags of a descriptor's cells.
const (
	Missing Tag = iota
	Inline      // the cell is the value: an unsigned integer, or the bits of a float
	InHeap      // the cell is the offset in the heap of a length and that many bytes
)

// A Status is the tag of a row's cell in the last column of a table. Unless it
// is OK or Declined, the cell is the offset of the reason.
type Status = Tag

// The statuses.
const (
	OK       Status = iota
	Declined        // the SMILES reader is not sure of the row, so nothing was computed
	Invalid
	OverTime
	OverMemory
	OverSize
	Internal
)

// A Table holds a cell and a tag for each requested column and each row, column
// after column. One more column holds each row's status.
type Table struct {
	Rows  int
	Cells []uint64
	Tags  []Tag
	Heap  []byte
}

// errDeclined hands a row over to the caller's own SMILES reader.
var errDeclined = errors.New("declined")

// A panicError is a fault in this library.
type panicError struct{ error }

// Recover turns a panic into *err. It must itself be the deferred call.
func Recover(err *error) {
	if cause := recover(); cause != nil {
		*err = panicError{fmt.Errorf("internal error, please report it: %v", cause)}
	}
}

func statusOf(err error) Status {
	if refusal, ok := errors.AsType[*limit.Error](err); ok {
		return [...]Status{limit.Time: OverTime, limit.Memory: OverMemory, limit.Size: OverSize}[refusal.Resource]
	}
	if _, ok := errors.AsType[panicError](err); ok {
		return Internal
	}
	return Invalid
}

// A cell is a value on its way into a table.
type cell struct {
	tag   Tag
	value uint64
}

func intCell(x int) cell       { return cell{Inline, uint64(x)} }
func floatCell(x float64) cell { return cell{Inline, math.Float64bits(x)} }

// A heap holds the values that do not fit a cell, each after its length.
type heap []byte

// put stores what write appends.
func (h *heap) put(write func([]byte) []byte) cell {
	offset := len(*h)
	*h = write(binary.LittleEndian.AppendUint64(*h, 0))
	binary.LittleEndian.PutUint64((*h)[offset:], uint64(len(*h)-offset-8))
	return cell{InHeap, uint64(offset)}
}

func (h *heap) text(s string) cell {
	return h.put(func(b []byte) []byte { return append(b, s...) })
}

func (h *heap) natural(x count.Natural) cell {
	switch len(x) {
	case 0:
		return cell{Inline, 0}
	case 1:
		return cell{Inline, x[0]}
	}
	return h.put(func(b []byte) []byte { return appendWords(b, x...) })
}

func (h *heap) numbers(n count.Numbers) cell {
	return h.put(func(b []byte) []byte { return appendWords(appendWords(b, uint64(n.Limbs)), n.Words...) })
}

func appendWords(b []byte, words ...uint64) []byte {
	for _, w := range words {
		b = binary.LittleEndian.AppendUint64(b, w)
	}
	return b
}

func appendFloats(b []byte, floats ...float64) []byte {
	for _, x := range floats {
		b = appendWords(b, math.Float64bits(x))
	}
	return b
}

func appendCount(b []byte, n int) []byte { return binary.LittleEndian.AppendUint32(b, uint32(n)) }

func appendEdges(b []byte, edges []graph.Edge) []byte {
	b = appendCount(b, len(edges))
	for _, e := range edges {
		b = appendCount(appendCount(b, int(e.U)), int(e.V))
	}
	return b
}

// AppendGraph appends g as the vertex count and the edges of a record.
func AppendGraph(b []byte, g graph.Graph) []byte { return appendEdges(appendCount(b, g.N), g.Edges) }

// AppendTree appends t as the decomposition section of a record.
func AppendTree(b []byte, t *decompose.Tree) []byte {
	b = appendCount(b, len(t.Bags))
	for _, bag := range t.Bags {
		b = appendCount(b, len(bag))
		for _, v := range bag {
			b = appendCount(b, int(v))
		}
	}
	return appendEdges(b, t.Edges)
}

// DecodeTree reads and validates what [AppendTree] wrote.
func DecodeTree(data []byte) (*decompose.Tree, error) {
	d := decoder{rest: data}
	t := d.tree()
	if d.short || len(d.rest) > 0 {
		return nil, errRecord
	}
	return t, t.Validate()
}
