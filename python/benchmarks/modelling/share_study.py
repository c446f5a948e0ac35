"""What the default features and the shares add, on three MoleculeNet sets."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

import topocount as tc
from harness import print_table
from modelling import baselines
from modelling.data import SOURCES, DataSet, Matrix, load
from modelling.scoring import FOLDS, interval, scores

REPEATS = 5

DATA = ["esol", "lipophilicity", "bbbp"]
COMMON = ["MolWt", "MolLogP", "TPSA", "NumHDonors", "NumHAcceptors", "NumRotatableBonds"]
COMMON += ["RingCount", "FractionCSP3"]
SHARES = ["share_profile", "log_hosoya_per_atom", "log_merrifield_simmons_per_atom"]

# Each is a set of features, and the set that it is compared with.
COMPARISONS = {
    "+ defaults": ("common types defaults", "common types"),
    "+ degrees (control)": ("common types degrees", "common types"),
    "+ shares": ("common types shares", "common types"),
    "shares less control": ("common types shares", "common types degrees"),
    "all RDKit + shares": ("all types shares", "all types"),
}


def _by_type(mol: Any) -> Matrix:
    """Return the count and the mean degree of each atom type of the share profile."""
    counts, degrees = np.zeros(10), np.zeros(10)
    for atom in mol.GetAtoms():
        if atom.GetAtomicNum() != 1:
            type_ = 2 * {6: 0, 7: 1, 8: 2, 16: 3}.get(atom.GetAtomicNum(), 4) + atom.GetIsAromatic()
            counts[type_] += 1
            degrees[type_] += sum(other.GetAtomicNum() != 1 for other in atom.GetNeighbors())
    return np.array([counts, degrees / np.maximum(counts, 1)])


def _blocks(data: DataSet, cache: Path | None) -> dict[str, Matrix]:
    rdkit = baselines.rdkit_descriptors(data, cache)
    by_type = np.array(list(map(_by_type, data.mols)))
    return {
        "common": rdkit[COMMON].to_numpy(),
        "all": rdkit.to_numpy(),
        "types": by_type[:, 0],
        "degrees": by_type[:, 1],
        "defaults": tc.TopoCountTransformer().transform(data.mols),
        "shares": tc.TopoCountTransformer(SHARES).transform(data.mols),
    }


def _rows(name: str, corpus: Path, repeats: int, cache: Path | None) -> Iterator[list[str]]:
    data = load(corpus, SOURCES[name])
    blocks = _blocks(data, cache)
    for split in ("random", "scaffold"):
        found = scores(data, blocks, sum(COMPARISONS.values(), ()), split, repeats)
        before = f"{found['common types'].mean():.3f} / {found['all types'].mean():.3f}"
        changes = (interval(found[new] - found[old]) for new, old in COMPARISONS.values())
        yield [SOURCES[name].title, split, before, *changes]


def report(corpus: Path, repeats: int, cache: Path | None) -> None:
    """Print the baselines' scores, and the changes in them."""
    rows = (row for name in DATA for row in _rows(name, corpus, repeats, cache))
    header = ["Data", "Split", "Baseline, common / all", *COMPARISONS]
    print_table(f"Defaults and shares, {repeats * FOLDS} folds", header, rows)
