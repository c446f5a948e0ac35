package core

import (
	"testing"

	"github.com/stretchr/testify/require"

	"topocount/core/columns/descriptor"
	"topocount/core/resource/limit"
)

func TestPiProfileDoesNotAllocate(t *testing.T) {
	var columns []*descriptor.Column
	for _, c := range descriptor.Catalog {
		if c.Group == "pi_profile" {
			columns = append(columns, c)
		}
	}
	require.Len(t, columns, 20)
	j, err := newJob(smilesBatch(t, "CN(C)c1ccc2cc3ccc(=[N+](C)C)cc3oc2c1.[Cl-]", "O=C(O)Cc1ccc2ccccc2c1CC=C"), asking(columns...))
	require.NoError(t, err)
	w := &worker{job: j, subject: descriptor.Subject{Meter: new(limit.Meter)}}
	both := func() { w.describe(0); w.describe(1) }
	both()
	require.Zero(t, testing.AllocsPerRun(10, both))
}
