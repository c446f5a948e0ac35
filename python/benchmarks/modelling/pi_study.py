"""What `pi_profile` adds to all of RDKit's descriptors, and to a harder control."""

from pathlib import Path

import topocount as tc
from harness import print_table
from modelling import baselines
from modelling.data import SOURCES, DataSet, Matrix, load
from modelling.scoring import FOLDS, Split, interval, scores

REPEATS = 1

# Each benzenoid and each cage is its own scaffold.
SPLITS: dict[str, Split] = {
    "dyes": "scaffold",
    "benzenoids": "random",
    "c60": "random",
    "esol": "scaffold",
    "lipophilicity": "scaffold",
    "bbbp": "scaffold",
}
SIZES = ["pi_atoms", "pi_largest_system"]
LEVELS = ["pi_homo", "pi_lumo", "pi_gap", "pi_midgap", "pi_second_homo", "pi_second_lumo"]
LEVELS += ["pi_energy_per_electron"]

# Each is a set of features, and the set that it is compared with, if any.
COLUMNS = {
    "All RDKit": ("rdkit", None),
    "+ group": ("rdkit group", "rdkit"),
    "+ group without levels": ("rdkit no_levels", "rdkit"),
    "Control": ("rdkit morgan sizes", None),
    "Control + group": ("rdkit morgan group", "rdkit morgan sizes"),
}


def _blocks(data: DataSet, cache: Path | None) -> dict[str, Matrix]:
    group = tc.describe(data.mols, "pi_profile", errors="raise").drop(columns="error")
    return {
        "rdkit": baselines.rdkit_descriptors(data, cache).to_numpy(),
        "morgan": baselines.morgan_counts(data.mols),
        "sizes": group[SIZES].to_numpy(),
        "group": group.to_numpy(),
        "no_levels": group.drop(columns=LEVELS).to_numpy(),
    }


def _row(name: str, corpus: Path, repeats: int, cache: Path | None) -> list[str]:
    data, sets = load(corpus, SOURCES[name]), [new for new, _ in COLUMNS.values()]
    found = scores(data, _blocks(data, cache), sets, SPLITS[name], repeats)
    cells = [
        interval((found[new] - found[old]) / found[old].mean(), ".1%")
        if old
        else f"{found[new].mean():#.3g}"
        for new, old in COLUMNS.values()
    ]
    return [SOURCES[name].title, f"{len(data.y):,}", SPLITS[name], *cells]


def report(corpus: Path, repeats: int, cache: Path | None) -> None:
    """Print the baselines' scores, and the changes as a share of them."""
    rows = (_row(name, corpus, repeats, cache) for name in SPLITS)
    print_table(f"pi_profile, {repeats * FOLDS} folds", ["Data", "Rows", "Split", *COLUMNS], rows)
