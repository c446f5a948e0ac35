"""Each kind of input beside its yardstick, on two cores."""

import random
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from itertools import cycle, islice
from pathlib import Path

import numpy as np
from rdkit import Chem

import topocount as tc
from harness import FIVE, SIX, duration, mean_time, parse_all, print_table

_DISTINCT_RECORDS = 5000  # to lay out a molecule takes ten times as long as to parse it
_SUPPLIED_RECORDS = 20_000  # enough for the supplier's rate


def report(smiles: list[str], rounds: int, records: int) -> None:
    """Time `describe` on each kind of row, and the command line on an SDF of that many records."""
    mols = [mol for mol in map(Chem.MolFromSmiles, smiles) if mol]
    _report_describe(smiles, mols, rounds)
    with tempfile.TemporaryDirectory() as folder:
        _report_sdf(Path(folder), mols, rounds, records)


def _report_describe(smiles: list[str], mols: list[Chem.Mol], rounds: int) -> None:
    lists = [[[u.GetIdx() for u in v.GetNeighbors()] for v in mol.GetAtoms()] for mol in mols]
    describe = partial(tc.describe, errors="ignore", progress=False, n_jobs=2)
    exporting = "a bare `ToBinary` loop, 1 core"
    tasks: dict[str, tuple[Callable[[], object], int]] = {
        "`Chem.MolFromSmiles`, 1 core": (partial(parse_all, smiles), len(smiles)),
        exporting: (lambda: [mol.ToBinary() for mol in mols], len(mols)),
        "SMILES, defaults": (partial(describe, smiles, SIX), len(smiles)),
        "SMILES, `share_profile`": (partial(describe, smiles, "share_profile"), len(smiles)),
        "adjacency lists, defaults": (partial(describe, lists, SIX), len(mols)),
        "Mols, the paper's five": (partial(describe, mols, FIVE), len(mols)),
        "Mols, defaults": (partial(describe, mols, SIX), len(mols)),
        "Mols, `share_profile`": (partial(describe, mols, "share_profile"), len(mols)),
    }
    # Each round times every task, and a ratio is the median over the rounds.
    times = np.array(
        [[mean_time(task) / rows for task, rows in tasks.values()] for _ in range(rounds)]
    ).T
    parsing, export, *_ = times
    print_table(
        f"Routes on {len(smiles):,} distinct molecules",
        ["Route", "Per row", "Rate", "Time over `ToBinary`'s"],
        [
            (
                name,
                duration(float(np.median(own))),
                f"{np.median(parsing / own):.1f} R",
                f"{np.median(own / export):.2f}" if name.startswith("Mols") else "",
            )
            for name, own in zip(tasks, times, strict=True)
        ],
    )


def _report_sdf(folder: Path, mols: list[Chem.Mol], rounds: int, records: int) -> None:
    path, supplied = folder / "library.sdf", min(records, _SUPPLIED_RECORDS)
    write_sdf(path, mols, records)
    arguments = ["describe", str(path), "-o", str(folder / "library.csv"), "--n-jobs", "2"]
    command = [sys.executable, "-m", "topocount", *arguments]

    def supply() -> None:
        for _ in islice(Chem.SDMolSupplier(str(path)), supplied):
            pass

    run = partial(subprocess.run, command, check=True, capture_output=True)
    theirs, ours = np.array(
        [(mean_time(supply) / supplied, mean_time(run) / records) for _ in range(rounds)]
    ).T
    print_table(
        f"An SDF of {records:,} records with fields, {path.stat().st_size / 1e6:,.0f} MB",
        ["Task", "Per record", "Rate over the supplier's"],
        [
            (name, duration(float(np.median(own))), f"{np.median(theirs / own):.2f}")
            for name, own in (
                ("`SDMolSupplier`, 1 core", theirs),
                ("`topocount describe`, start-up included", ours),
            )
        ],
    )


def write_sdf(path: Path, mols: list[Chem.Mol], records: int) -> None:
    """Write the molecules over and over, each with five fields such as a vendor's file has."""
    rng = random.Random(0)
    own = [
        (Chem.MolToMolBlock(mol), Chem.MolToSmiles(mol))
        for mol in mols[: min(records, _DISTINCT_RECORDS)]
    ]
    with path.open("w", encoding="utf-8", newline="\n") as file:
        for number, (block, smiles) in enumerate(islice(cycle(own), records), 1):
            fields = {
                "ID": f"M{number:07}",
                "SMILES": smiles,
                "WEIGHT": f"{rng.uniform(100, 900):.2f}",
                "LOGP": f"{rng.gauss(2, 2):.2f}",
                "STOCK": rng.choice(["in stock", "on request, 4 weeks"]),
            }
            data = "".join(f"> <{tag}>\n{value}\n\n" for tag, value in fields.items())
            file.write(f"{number}{block}{data}$$$$\n")
