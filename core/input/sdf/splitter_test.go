package sdf

import (
	"bytes"
	"compress/gzip"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"topocount/core/internal/graphtest"
)

const (
	block = "\n\n\n  0  0  0  0  0  0  0  0  0  0999 V2000\nM  END\n"
	three = "\n one" + block + "> <a>\n1\n\n$$$$\nno block\n$$$$\n" + block + ">  <b> (3)\nx\ny\n\n> <a>\n3\n$$$$"
)

func TestSplit(t *testing.T) {
	var s Splitter
	s.Split([]byte(three), 5)
	require.Equal(t, " one"+block+"\x00\x00"+block+"\x00", string(s.Blocks))
	require.Equal(t, "one\x00\x00\x00", string(s.Titles))
	require.Equal(t, "a\x00b\x00", string(s.Tags))
	require.Equal(t, [][]byte{[]byte("1\x00\x003\x00"), []byte("\x00\x00x\ny\x00")}, s.Columns)
	require.EqualValues(t, 1, s.Others[0])
	require.Equal(t, "\nno block", three[s.Others[1]:s.Others[2]])

	s.Split([]byte(three), 1)
	require.True(t, strings.HasPrefix(three[s.Length:], "\nno block"))
}

func TestOnlyANewTagAllocates(t *testing.T) {
	var s Splitter
	text := bytes.Repeat([]byte(three), 100)
	require.LessOrEqual(t, testing.AllocsPerRun(3, func() { s.Split(text, len(text)) }), 2.0)
}

// Every column has a value for each row, and some text is always taken.
func FuzzSplit(f *testing.F) {
	f.Add([]byte(three), uint8(2))
	var s Splitter
	f.Fuzz(func(t *testing.T, text []byte, most uint8) {
		s.Split(text, int(most))
		require.True(t, min(1, len(text)) <= s.Length && s.Length <= len(text))
		count := func(texts []byte) int { return bytes.Count(texts, []byte{0}) }
		require.Len(t, s.Columns, count(s.Tags))
		for _, column := range append([][]byte{s.Blocks}, s.Columns...) {
			require.Equal(t, count(s.Titles), count(column))
		}
	})
}

func BenchmarkSplit(b *testing.B) {
	file, err := gzip.NewReader(strings.NewReader(graphtest.Corpus(b, "molecules/pubchem_explicit_h.sdf.gz")))
	require.NoError(b, err)
	text, err := io.ReadAll(io.MultiReader(strings.NewReader("\n"), file))
	require.NoError(b, err)
	var s Splitter
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		s.Split(text, len(text))
	}
}
