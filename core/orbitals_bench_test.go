package core

import (
	"testing"

	"topocount/core/columns/descriptor"
	"topocount/core/internal/graphtest"
)

// BenchmarkOrbitals is what needs eigenvectors, on the PubChem sample and one worker.
func BenchmarkOrbitals(b *testing.B) {
	batch := smilesBatch(b, graphtest.CorpusColumn(b, "molecules/pubchem_25k.tsv", 1)...)
	for _, set := range []string{"atom", "bond", "orbital_profile"} {
		var names []string
		for _, c := range descriptor.Catalog {
			if c.Group == set || string(c.Per) == set {
				names = append(names, c.Name)
			}
		}
		b.Run(set, func(b *testing.B) { benchmarkBatch(b, batch, 1, names) })
	}
}
