"""What `pi_profile` adds to all of RDKit's descriptors, and to a harder control."""

from functools import partial
from pathlib import Path

import topocount as tc
from modelling import baselines
from modelling.comparison import print_comparison
from modelling.data import DataSet, Matrix

REPEATS = 1

DATA = ["dyes", "benzenoids", "c60", "esol", "lipophilicity", "bbbp"]
SIZES = ["pi_atoms", "pi_largest_system"]
LEVELS = ["pi_homo", "pi_lumo", "pi_gap", "pi_midgap", "pi_second_homo", "pi_second_lumo"]
LEVELS += ["pi_energy_per_electron"]

# Each is a set of features, and the set that it is compared with, if any.
COLUMNS = {
    "All RDKit": ("rdkit", None),
    "+ group": ("rdkit group", "rdkit"),
    "+ group with resonance": ("rdkit resonant", "rdkit"),
    "+ group without levels": ("rdkit no_levels", "rdkit"),
    "Control": ("rdkit morgan sizes", None),
    "Control + group": ("rdkit morgan group", "rdkit morgan sizes"),
}


def _blocks(data: DataSet, cache: Path | None) -> dict[str, Matrix]:
    group = tc.describe(data.mols, "pi_profile", errors="raise").drop(columns="error")
    resonant = tc.describe(data.mols, "pi_profile", errors="raise", resonance=True)
    return {
        "resonant": resonant.drop(columns="error").to_numpy(),
        "rdkit": baselines.rdkit_descriptors(data, cache).to_numpy(),
        "morgan": baselines.morgan_counts(data.mols),
        "sizes": group[SIZES].to_numpy(),
        "group": group.to_numpy(),
        "no_levels": group.drop(columns=LEVELS).to_numpy(),
    }


def report(corpus: Path, repeats: int, cache: Path | None) -> None:
    """Print the baselines' scores, and the changes as a share of them."""
    print_comparison("pi_profile", corpus, DATA, partial(_blocks, cache=cache), COLUMNS, repeats)
