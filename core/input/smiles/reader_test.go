package smiles

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"topocount/core/input/sanitize"
	"topocount/core/model/graph"
	"topocount/core/model/molecule"
)

// summary gives each atom's hydrogens, then the bonds with their orders.
func summary(m *molecule.Molecule) string {
	var b strings.Builder
	for _, a := range m.Atoms {
		fmt.Fprint(&b, a.Hydrogens)
	}
	for i, e := range m.Edges {
		fmt.Fprintf(&b, " %d%c%d", e.U, "?-=#"[m.Orders[i]], e.V)
	}
	return b.String()
}

var accepted = map[string]string{
	"CC(=O)Cl":                  "3000 0-1 1=2 1-3",
	" N#C[13C@@H](Br)O a name ": "00101 0#1 1-2 2-3 2-4",
	"C=%10C/C%10.[Na+]\r\n":     "1210 0-1 1-2 0=2",
	"c1cc[nH]c1":                "11111 0-1 1=2 2-3 3-4 0=4",
	"CN(=O)=O":                  "3000 0-1 1-2 1=3",
	"CS(C)=O":                   "3030 0-1 1-2 1=3",
	"[2H][CH2-]":                "02 0-1",
	"N->[Fe]<-O":                "302 0?1 2?1",
	"CN(C)(C)[Pt]":              "30330 0-1 1-2 1-3 1?4",
	"C1.C1":                     "33 1-0",
	"OCl(=O)=O":                 "1000 0-1 1-2 1-3",
	"C1CC(F)1":                  "2210 0-1 1-2 2-3 2-0",
	`F\\C=C/F`:                  "0110 0-1 1=2 2-3",
	"C1:C:[NH]:C:C:1":           "11111 0=1 1-2 2-3 3=4 0-4",
	"C=N#N":                     "200 0=1 1=2",
}

var declined = []string{
	"", "C1CC", "C(C", "CC)", "C()C", "C=", "=C", "C..C", "C.", "C11", "C12CC12", "C=1CC#1", "C%1CC%1", "[C", "[Xx]",
	"C(C)(C)(C)(C)C", "[NH4]", "cc", "c1cccc1", "c1ccnc1", "C\nC", "N>[Fe]", "N<->[Fe]", "C:C", "C(C1)1", "[Co@OH31]", "Cé",
	// RDKit accepts these, but rewrites them or has rules of its own.
	"CC |$a;b$|", "C[C@H]C", "C[Si+]1C=C1", "*1C=CC=C1", "C[H+]", "[Fe][CH4]",
}

func TestRead(t *testing.T) {
	var r Reader
	var d sanitize.Draft
	var m molecule.Molecule
	for _, text := range declined {
		require.False(t, r.Read(&m, &d, []byte(text)), text)
		// What was declined must leave nothing behind.
		for text, want := range accepted {
			require.True(t, r.Read(&m, &d, []byte(text)), text)
			require.Equal(t, want, summary(&m), text)
		}
	}
}

// Whatever is accepted must be a simple graph, whatever was read before.
func FuzzRead(f *testing.F) {
	for text := range accepted {
		f.Add(text)
	}
	for _, text := range declined {
		f.Add(text)
	}
	f.Add("c1cc2ccc3cccc4ccc(c1)c2c34")
	var used Reader
	draft := sanitize.Draft{Needs: sanitize.Needs{Types: true, Charges: true, Numbering: true}}
	f.Fuzz(func(t *testing.T, text string) {
		var m, again molecule.Molecule
		sure := new(Reader).Read(&m, &sanitize.Draft{Needs: draft.Needs}, []byte(text))
		require.Equal(t, sure, used.Read(&again, &draft, []byte(text)))
		if sure {
			require.NoError(t, new(graph.Adjacency).Validate(m.Graph))
			require.Len(t, m.Atoms, m.N)
			require.Equal(t, summary(&m), summary(&again))
		}
	})
}

func TestChargesAndRadicals(t *testing.T) {
	var r Reader
	d := sanitize.Draft{Needs: sanitize.Needs{Charges: true}}
	var m molecule.Molecule
	for text, want := range map[string]string{
		"CN(=O)=O":      "0/0 1/0 -1/0 0/0 ",
		"OCl(=O)(=O)=O": "0/0 3/0 -1/0 -1/0 -1/0 ",
		"[CH2]C=[NH2+]": "0/1 0/0 1/0 ",
		"C[C]C.[O]":     "0/0 0/2 0/0 0/2 ",
	} {
		require.True(t, r.Read(&m, &d, []byte(text)), text)
		var got string
		for _, a := range m.Atoms {
			got += fmt.Sprintf("%d/%d ", a.Charge, a.Radicals)
		}
		require.Equal(t, want, got, text)
	}
}
