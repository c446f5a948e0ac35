package skeleton

import (
	"encoding/binary"
	"math"

	"topocount/core/model/molecule"
)

// AppendResult appends what Build found, as the column "completion" that
// capi/topocount.h describes.
func (b *Builder) AppendResult(out []byte) []byte {
	m, word := b.m, binary.LittleEndian.AppendUint32
	out = append(out, bit(m.Bonding == molecule.Marked), bit(b.Unperceived), bit(b.Odd), bit(len(b.Points) > 0))
	out = word(word(word(out, uint32(b.charge)), uint32(m.N)), uint32(len(m.Edges)))
	for _, e := range m.Edges {
		out = word(word(out, uint32(e.U)), uint32(e.V))
	}
	for _, order := range m.Orders {
		out = append(out, byte(order))
	}
	for v, a := range m.Atoms {
		marked := m.Bonding == molecule.Marked && m.Marks[v]
		out = append(out, a.Element, a.Hydrogens, bit(a.Aromatic), byte(a.Charge), a.Radicals, bit(marked))
	}
	for _, p := range b.Points {
		for _, x := range p {
			out = binary.LittleEndian.AppendUint64(out, math.Float64bits(x))
		}
	}
	for _, cause := range [...]string{b.Pi, b.Aromaticity, b.Hydrogens, b.Electrons, b.Drawing} {
		out = append(append(out, cause...), 0)
	}
	return out
}

func bit(set bool) byte {
	if set {
		return 1
	}
	return 0
}
