package core

import (
	"context"
	"encoding/binary"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"topocount/core/columns/descriptor"
	"topocount/core/columns/table"
)

func skeletonHead(flags uint32) []byte {
	return table.AppendCount(table.AppendFloats(binary.LittleEndian.AppendUint32(nil, flags), math.NaN(), math.NaN()), 0)
}

func frame(lines string) []byte {
	return append(table.AppendCount(table.AppendCount(table.AppendCount(skeletonHead(findsBonds|hasLines), 0), 1), -1), lines...)
}

func FuzzSkeletons(f *testing.F) {
	f.Add(frame("H 0 0 0\nC 1.07 0 0\nN 2.22 0 0\nBq 0 1 0\nTv 0 0 9\n"))
	f.Add(frame("Fe 0 0 0\nC 1.8 0 0\nO 2.95 0 0\nCl -2.2 0 0\nH 0 1.5 0\n"))
	f.Add(frame("N 0 0 0\nO 1.1 0.5 0\nO -1.1 0.5 0\nNa 0 5 0\n"))
	// A formate with types, charges and residues, and no hydrogen.
	f.Add(append(skeletonHead(impliesHydrogens|hasFormalCharges|hasTypes|hasResidues),
		3, 0, 0, 0, 6, 8, 8, 2, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 4, 4,
		0, 0, 255, 3, 17, 17, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0))
	columns, err := descriptor.Lookup("completion", "n_atoms", "resonance_count", "huckel_gap")
	require.NoError(f, err)
	f.Fuzz(func(t *testing.T, row []byte) {
		batch, err := NewBatch(Skeletons, append(table.AppendCount(table.AppendCount(nil, 1), len(row)), row...))
		require.NoError(t, err)
		result, err := Describe(context.Background(), batch, Options{Request: descriptor.Request{Columns: columns}, Workers: 1})
		require.NoError(t, err)
		require.NotEqual(t, table.Internal, result.Tags[len(columns)], "%s", result.Heap)
	})
}
