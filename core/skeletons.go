package core

// This file decodes skeletons, whose layout capi/topocount.h gives.

import (
	"encoding/binary"
	"errors"
	"math"

	"topocount/core/columns/descriptor"
	"topocount/core/input/geometry"
	"topocount/core/input/skeleton"
	"topocount/core/input/xyz"
	"topocount/core/model/element"
	"topocount/core/model/molecule"
	"topocount/core/resource/limit"
)

// The flags of a skeleton.
const (
	findsBonds = 1 << iota
	impliesHydrogens
	hasLines
	hasPoints
	hasFormalCharges
	hasPartialCharges
	hasTypes
	hasResidues
	hasRoughCharges
	allFlags = 1<<iota - 1
)

var errSkeleton = errors.New("the skeleton is malformed")

// A skeletonReader keeps its storage.
type skeletonReader struct {
	skeleton.Builder
	lines xyz.Reader
}

// read sets m. It declines a row with a doubt that bears on the plan: the caller
// asks for its completion, and so learns which values to drop, and why.
func (r *skeletonReader) read(m *molecule.Molecule, row []byte, p *descriptor.Plan, meter *limit.Meter) (supplied descriptor.Supplied, err error) {
	if p.NeedsRecord {
		return supplied, errDeclined
	}
	if err := r.decode(row, meter); err != nil {
		return supplied, err
	}
	whole, pi := p.Columns[0] == descriptor.Completion, p.NeedsOrders || p.LargestFragment
	needs := skeleton.Needs{Chemistry: whole || pi || p.NeedsTypes || p.Hydrogens, Aromaticity: whole || p.NeedsTypes}
	if err := r.Build(m, needs, meter); err != nil {
		return supplied, err
	}
	if whole {
		return descriptor.Supplied{AppendCompletion: r.AppendResult}, nil
	}
	if r.Odd || pi && r.Pi != "" || p.NeedsCharges && r.Electrons != "" || p.Hydrogens && r.Hydrogens != "" ||
		p.NeedsTypes && (r.Aromaticity != "" || r.Unperceived) || p.NeedsDrawing && !p.Resonance && r.Drawing != "" {
		return supplied, errDeclined
	}
	return supplied, nil
}

func (r *skeletonReader) decode(row []byte, meter *limit.Meter) error {
	d, s := decoder{rest: row}, &r.Skeleton
	flags := d.count()
	s.FindsBonds, s.ImpliesHydrogens = flags&findsBonds != 0, flags&impliesHydrogens != 0
	s.PartialIsRough = flags&hasRoughCharges != 0
	s.Net, s.Default = d.float(), d.float()
	s.Cell = d.vectors(s.Cell[:0], d.count())
	s.Elements, s.Points, s.Edges, s.Orders = s.Elements[:0], s.Points[:0], s.Edges[:0], s.Orders[:0]
	s.Charges, s.Partial, s.Types, s.Residues = s.Charges[:0], s.Partial[:0], s.Types[:0], s.Residues[:0]
	if flags&^allFlags != 0 || len(s.Cell) > 3 {
		return errSkeleton
	}
	if flags&hasLines == 0 {
		if !decodeAtoms(s, &d, flags) || d.short || len(d.rest) > 0 {
			return errSkeleton
		}
		return nil
	}
	columns := xyz.Columns{Species: d.count(), Position: d.count(), Charge: int(int32(d.count()))}
	if d.short {
		return errSkeleton
	}
	err := r.lines.Read(&s.Atoms, d.rest, columns, meter)
	s.Partial = append(s.Partial, r.lines.Charges...)
	return err
}

// decodeAtoms reports whether every element and order is a known one.
func decodeAtoms(s *skeleton.Skeleton, d *decoder, flags int) (valid bool) {
	s.Elements, valid = append(s.Elements, d.bytes(d.count())...), true
	for _, z := range s.Elements {
		valid = valid && z <= element.Last
	}
	s.Edges = d.edges(s.Edges, d.count())
	for _, order := range d.bytes(len(s.Edges)) {
		s.Orders, valid = append(s.Orders, molecule.Order(order)), valid && molecule.Order(order) <= skeleton.Aromatic
	}
	// each returns how many entries a section has.
	each := func(section int) int { return min(flags&section, 1) * len(s.Elements) }
	s.Points = d.vectors(s.Points, each(hasPoints))
	for _, charge := range d.bytes(each(hasFormalCharges)) {
		s.Charges = append(s.Charges, int8(charge))
	}
	for range each(hasPartialCharges) {
		s.Partial = append(s.Partial, d.float())
	}
	for _, t := range d.bytes(each(hasTypes)) {
		s.Types = append(s.Types, skeleton.Type(t))
	}
	for range each(hasResidues) {
		s.Residues = append(s.Residues, skeleton.Residue(d.count()))
	}
	return valid
}

func (d *decoder) float() float64 {
	if field := d.bytes(8); field != nil {
		return math.Float64frombits(binary.LittleEndian.Uint64(field))
	}
	return 0
}

func (d *decoder) vectors(vectors []geometry.Vector, n int) []geometry.Vector {
	for ; n > 0 && !d.short; n-- {
		vectors = append(vectors, geometry.Vector{d.float(), d.float(), d.float()})
	}
	return vectors
}
