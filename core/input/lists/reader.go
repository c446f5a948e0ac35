// Package lists reads adjacency lists, in the layout that capi/topocount.h
// gives. It declines any that are not plainly those of a simple graph, and the
// caller says what is wrong with them.
package lists

import (
	"encoding/binary"

	"topocount/core/internal/scratch"
	"topocount/core/model/graph"
)

// An item is a tag and a 32-bit number: a length, or the integer itself.
const itemSize = 5

const (
	tagInteger = 'i'
	tagMap     = '{' // has no length, but keys and values up to tagMapEnd
	tagMapEnd  = '0'
)

var isSequence = [256]bool{'[': true, '(': true, '<': true, '>': true}

// A Reader reads one graph at a time. The zero value is ready for use, and
// keeps its storage.
type Reader struct {
	// Ordered declines sets, whose members do not come in the order that Python has them in.
	Ordered bool

	// An edge is made by its lower end's list, and waits at its higher end, in a
	// chain of edge numbers from 1.
	latest, earlier []int32
	// listed is v+1 for the neighbours of v that are above it and are met, or
	// below it and are still due.
	listed []int32
}

// Read sets g to the graph in data, and reports whether it is sure.
func (r *Reader) Read(g *graph.Graph, data []byte) bool {
	n, keyed := 0, false
	switch {
	case len(data) >= itemSize && (data[0] == '[' || data[0] == '('):
		n, data = number(data), data[itemSize:]
	case len(data) > 1 && data[0] == tagMap && data[len(data)-1] == tagMapEnd:
		data, keyed = data[1:len(data)-1], true
		n = countKeys(data)
	}
	if n < 1 || n > min(graph.MaxVertices, len(data)/itemSize) {
		return false
	}
	r.latest, r.listed, r.earlier = scratch.Zeroed(r.latest, n), scratch.Zeroed(r.listed, n), r.earlier[:0]
	g.N, g.Edges = n, g.Edges[:0]
	for v := range n {
		if keyed {
			if len(data) < itemSize || data[0] != tagInteger || number(data) != v {
				return false
			}
			data = data[itemSize:]
		}
		if len(data) < itemSize || !isSequence[data[0]] || r.Ordered && (data[0] == '<' || data[0] == '>') {
			return false
		}
		end := itemSize * (1 + number(data))
		if end > len(data) || !r.neighbors(g, int32(v), data[itemSize:end]) {
			return false
		}
		data = data[end:]
	}
	return len(data) == 0
}

func number(item []byte) int { return int(binary.LittleEndian.Uint32(item[1:itemSize])) }

// countKeys is right for a map from integers to lists of integers.
func countKeys(data []byte) (n int) {
	for at := itemSize; at+itemSize <= len(data); n++ {
		at += itemSize * (2 + number(data[at:]))
	}
	return n
}

// neighbors adds the edges up from v, and checks those down from it.
func (r *Reader) neighbors(g *graph.Graph, v int32, items []byte) bool {
	listed, due := r.listed, 0
	for edge := r.latest[v]; edge != 0; edge = r.earlier[edge-1] {
		listed[g.Edges[edge-1].U] = v + 1
		due++
	}
	for ; len(items) >= itemSize; items = items[itemSize:] {
		u := number(items)
		switch {
		case items[0] != tagInteger || u >= len(listed):
			return false
		case u < int(v) && listed[u] == v+1:
			listed[u] = 0
			due--
		case u > int(v) && listed[u] != v+1:
			listed[u] = v + 1
			g.Edges, r.earlier = append(g.Edges, graph.Edge{U: v, V: int32(u)}), append(r.earlier, r.latest[u])
			r.latest[u] = int32(len(g.Edges))
		default:
			return false
		}
	}
	return due == 0
}
