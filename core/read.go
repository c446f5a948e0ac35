package core

import (
	"slices"

	"topocount/core/columns/descriptor"
	"topocount/core/input/lists"
	"topocount/core/input/molblock"
	"topocount/core/input/pickle"
	"topocount/core/input/sanitize"
	"topocount/core/input/smiles"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
	"topocount/core/resource/limit"
)

// A rowReader reads rows of any format. It keeps its storage.
type rowReader struct {
	molecule  molecule.Molecule // the latest
	draft     sanitize.Draft
	smiles    smiles.Reader
	molBlocks molblock.Reader
	pickles   pickle.Reader
	lists     lists.Reader
	meter     *limit.Meter
	skeletons skeletonReader
	adjacency graph.Adjacency
}

// read sets r.molecule, with at least what the plan needs of it, or declines.
func (r *rowReader) read(format Format, row []byte, p *descriptor.Plan) (descriptor.Supplied, error) {
	if format == Records {
		return decodeRecord(&r.molecule, row, &r.adjacency)
	}
	if format == Skeletons {
		return r.skeletons.read(&r.molecule, row, p, r.meter)
	}
	r.draft.Needs = sanitize.Needs{
		Bonding:   p.NeedsOrders || p.Hydrogens || p.LargestFragment,
		Types:     p.NeedsTypes,
		Charges:   p.NeedsCharges,
		Indices:   p.NeedsIndices,
		Numbering: p.Hydrogens, // sums of floats go in the order of the atoms
	}
	if p.NeedsRecord || !r.isSureOf(format, row) || r.molecule.CheckSize() != nil {
		return descriptor.Supplied{}, errDeclined
	}
	return descriptor.Supplied{}, nil
}

func (r *rowReader) isSureOf(format Format, row []byte) bool {
	m := &r.molecule
	switch format {
	case SMILES:
		return r.smiles.Read(m, &r.draft, row)
	case MolBlocks:
		return r.molBlocks.Read(m, &r.draft, row)
	case Pickles:
		return r.pickles.Read(m, &r.draft, row) && !mayBeGeometry(m)
	default:
		m.Atoms, m.Orders, m.Bonding = m.Atoms[:0], m.Orders[:0], molecule.Bare
		r.lists.Ordered = r.draft.Needs.Indices
		return r.lists.Read(&m.Graph, row)
	}
}

// mayBeGeometry reports whether an RDKit molecule may have come from an XYZ file:
// it has no bonds, or only single ones and radicals side by side. Only its coordinates
// can tell, which the export leaves out.
func mayBeGeometry(m *molecule.Molecule) bool {
	if len(m.Edges) == 0 {
		return m.N > 1
	}
	return slices.ContainsFunc(m.Edges, func(e graph.Edge) bool { return m.Atoms[e.U].Radicals > 0 && m.Atoms[e.V].Radicals > 0 }) &&
		!slices.ContainsFunc(m.Orders, func(order molecule.Order) bool { return order != molecule.Single })
}
