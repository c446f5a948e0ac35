package sanitize_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"topocount/core/input/sanitize"
	"topocount/core/input/smiles"
	"topocount/core/model/molecule"
)

// Each atom is "a" if RDKit finds it aromatic. Nothing means that it is declined.
func TestAromaticity(t *testing.T) {
	var r smiles.Reader
	var m molecule.Molecule
	d := sanitize.Draft{Needs: sanitize.Needs{Types: true}}
	for _, c := range []struct{ name, text, want string }{
		{"toluene", "CC1=CC=CC=C1", ".aaaaaa"},
		{"pyridone", "O=C1C=CC=CN1", ".aaaaaa"},
		{"fulvene", "C=C1C=CC=C1", "......"},
		{"quinone", "O=C1C=CC(=O)C=C1", "........"},
		{"cyclobutadiene, in lower case", "c1ccc1", "...."},
		{"tropylium", "[CH+]1C=CC=CC=C1", "aaaaaaa"},
		{"thiophene oxide", "O=S1C=CC=C1", "......"},
		{"azulene, whose rim alone counts", "C1=CC=C2C=CC=C2C=C1", "aaaaaaaaaa"},
		{"fluorene", "C1c2ccccc2-c2ccccc12", ".aaaaaaaaaaaa"},
		{"coronene", "c1cc2ccc3ccc4ccc5ccc6ccc1c1c2c3c4c5c61", "aaaaaaaaaaaaaaaaaaaaaaaa"},
		{"phenyl radical", "[C]1=CC=CC=C1", "aaaaaa"},
		{"pyridine on a metal", "[Fe]N1=CC=CC=C1", ".aaaaaa"},
		{"a ring through a metal", "[Fe]1C=CC=C1", "....."},
		{"oxonin", "O1C=CC=CC=CC=C1", ""},
	} {
		got := ""
		if r.Read(&m, &d, []byte(c.text)) {
			for _, a := range m.Atoms {
				got += map[bool]string{true: "a", false: "."}[a.Aromatic]
			}
		}
		require.Equal(t, c.want, got, c.name)
	}
}
