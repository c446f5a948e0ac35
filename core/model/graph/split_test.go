package graph

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSplit(t *testing.T) {
	var s Splitter
	require.Equal(t, []Graph{{3, []Edge{{2, 1}, {0, 1}}}, {2, []Edge{{1, 0}}}}, s.Split(twoPaths))
	// The storage is used again, and nothing of the last graph is left in it.
	require.Equal(t, []Graph{{1, []Edge{}}, {2, []Edge{{0, 1}}}}, s.Split(Graph{3, []Edge{{1, 2}}}))
	require.Empty(t, s.Split(Graph{}))
}
