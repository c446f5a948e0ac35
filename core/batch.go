package core

import (
	"bytes"
	"encoding/binary"
	"fmt"

	"topocount/core/descriptor"
	"topocount/core/graph"
	"topocount/core/molecule"
	"topocount/core/smiles"
)

// A Format is an encoding of rows.
type Format uint32

// The formats.
const (
	SMILES  Format = iota // each row is text that ends in a zero byte
	Records               // each row is a graph record, which starts with its length
)

// A Batch is encoded rows, and where each starts.
type Batch struct {
	format Format
	data   []byte
	starts []int // one more than there are rows
}

// NewBatch finds the rows in data, which it keeps. A fault inside a row is left
// for that row to report.
func NewBatch(format Format, data []byte) (*Batch, error) {
	b := &Batch{format: format, data: data}
	switch format {
	case SMILES:
		b.starts = make([]int, 1, 1+bytes.Count(data, []byte{0}))
	case Records:
		b.starts = []int{0}
	default:
		return nil, fmt.Errorf("unknown format %d", format)
	}
	for rest := data; len(rest) > 0; {
		length := 0
		if format == SMILES {
			length = bytes.IndexByte(rest, 0) + 1
		} else if len(rest) >= 4 {
			length = 4 + int(binary.LittleEndian.Uint32(rest))
		}
		if length == 0 || length > len(rest) {
			return nil, fmt.Errorf("row %d is cut short", b.Len())
		}
		rest = rest[length:]
		b.starts = append(b.starts, len(data)-len(rest))
	}
	return b, nil
}

// Len returns the number of rows.
func (b *Batch) Len() int { return len(b.starts) - 1 }

// row returns a row without its terminator or its length.
func (b *Batch) row(i int) []byte {
	if b.format == SMILES {
		return b.data[b.starts[i] : b.starts[i+1]-1]
	}
	return b.data[b.starts[i]+4 : b.starts[i+1]]
}

// A rowReader reads rows of any format. It keeps its storage.
type rowReader struct {
	molecule  molecule.Molecule // the latest
	smiles    smiles.Reader
	adjacency graph.Adjacency
}

// read sets r.molecule, with at least what is needed of it, or declines.
func (r *rowReader) read(format Format, row []byte, needed descriptor.Input) (descriptor.Supplied, error) {
	if format == Records {
		return decodeRecord(&r.molecule, row, &r.adjacency)
	}
	r.smiles.NeedsCharges = needed.NeedsCharges
	if needed.NeedsRecord || !r.smiles.Read(&r.molecule, row) {
		return descriptor.Supplied{}, errDeclined
	}
	return descriptor.Supplied{}, nil
}
