package decompose

import (
	"testing"

	"github.com/stretchr/testify/require"

	"topocount/core/internal/graphtest"
	"topocount/core/model/graph"
)

func TestReadPACE(t *testing.T) {
	g, err := ReadGraph("\ufeffc a path\r\np tw 3 4\r\n\r\n1 2\r\n3 3\r\n2 1\r\n 2\t3")
	require.NoError(t, err)
	require.Equal(t, graphtest.Path(3), g)

	tree, err := ReadTree("s td 2 2 3\nb 2 3 2\nc note\nb 1 1 2\n1 2\n")
	require.NoError(t, err)
	require.Equal(t, &Tree{[][]int32{{0, 1}, {1, 2}}, graphtest.Path(2).Edges}, tree)
}

var (
	badGraphs = map[string]string{
		"":                  "header",
		"1 2":               "line 1: expected the header",
		"p tw x 1":          "not a count",
		"p tw 2 1\n1 3":     `line 2: "3" is not a number from 1 to 2`,
		"p tw 2 1\n1 2 3":   "two numbers",
		"p tw 3 2\n1 2":     "promises 2 edges",
		"p tw 2000000000 0": "over the limit",
	}
	badTrees = map[string]string{
		"s td 2000000000 1 1\nb 1 1": "promises 2000000000 bags",
		"s td 1 1 2\nb 1 1 2":        "allows 1",
		"s td 2 1 2\nb 1 1\nb 1 2":   "given twice",
		"s td 2 1 2\nb 1 1\nb 2 2":   "not connected",
		"s td 1 1 1\nb 1 1\n1 1":     "loop",
		"s td 1 1 1\nb 0 1":          "from 1 to 1",
	}
)

func TestPACEErrors(t *testing.T) {
	for text, want := range badGraphs {
		_, err := ReadGraph(text)
		require.ErrorContains(t, err, want)
	}
	for text, want := range badTrees {
		_, err := ReadTree(text)
		require.ErrorContains(t, err, want)
	}
}

// Whatever the readers accept must be fit for the code behind them.
func FuzzReadPACE(f *testing.F) {
	f.Add("p tw 3 2\n1 2\n2 3\n")
	f.Add("s td 3 2 3\nb 1 1 2\nb 2 2 3\nb 3\n1 2\n3 2\n")
	f.Add("s td 0 0 0")
	for _, bad := range []map[string]string{badGraphs, badTrees} {
		for text := range bad {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if g, err := ReadGraph(text); err == nil {
			require.NoError(t, new(graph.Adjacency).Validate(g))
		}
		if tree, err := ReadTree(text); err == nil {
			nice := tree.Nice()
			require.NoError(t, nice.Validate())
			requireNice(t, nice)
		}
	})
}
