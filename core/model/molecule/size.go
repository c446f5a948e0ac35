package molecule

import (
	"topocount/core/model/element"
	"topocount/core/model/graph"
	"topocount/core/resource/limit"
)

// MaxAtoms bounds an input that lists its hydrogens, of which methane has most.
const MaxAtoms = 5 * graph.MaxVertices

// CheckSize refuses so many atoms if, without the hydrogens, they are over the
// limit. [View.Select] counts those where they are vertices.
func CheckSize(atoms int, elementOf func(v int) uint8) error {
	counted := atoms
	if atoms > graph.MaxVertices && atoms <= MaxAtoms {
		for v := range atoms {
			if elementOf(v) == element.Hydrogen {
				counted--
			}
		}
	}
	if counted > graph.MaxVertices {
		return limit.Errorf(limit.Size, "%d atoms are over the limit of %d", counted, graph.MaxVertices)
	}
	return nil
}

// CheckSize applies the function of that name to m.
func (m *Molecule) CheckSize() error {
	return CheckSize(m.N, func(v int) uint8 { return m.Atom(int32(v)).Element })
}
