"""What the benchmarks share: molecules, timing and tables."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from rdkit import Chem, RDConfig

from topocount import _files, _rdkit

ROOT = Path(__file__).resolve().parents[2]
NCI = Path(RDConfig.RDDataDir, "NCI", "first_5K.smi")

TOTALS = ["kekule", "hosoya", "merrifield_simmons"]
FIVE = [*TOTALS, "matching_entropy", "independent_set_entropy"]
SIX = [*FIVE, "kekule_pi"]


def read_smiles(path: Path) -> list[str]:
    """Return the SMILES in any molecule file, bad ones too."""
    smiles = []
    for chunk in _files.read_chunks([str(path)], _files.ReadOptions(), print):
        for molecule in chunk.molecules:
            if isinstance(molecule, str):
                smiles.append(molecule)
            elif isinstance(molecule, _rdkit.MolBlock):
                mol = Chem.MolFromMolBlock(molecule.text)
                smiles.append(Chem.MolToSmiles(mol) if mol else "")
    if not smiles:
        raise SystemExit(f"{path} holds no molecules")
    return smiles


def parse_all(smiles: list[str]) -> None:
    """Do the work whose rate is R."""
    for text in smiles:
        Chem.MolFromSmiles(text)


def mean_time(task: Callable[[], object], at_least: float = 0.5) -> float:
    """Return a task's mean seconds, over runs that take at least that long together."""
    start, runs = time.perf_counter(), 0
    while (elapsed := time.perf_counter() - start) < at_least:
        task()
        runs += 1
    return elapsed / runs


def best_times(tasks: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """Return each task's least seconds. They take turns, so a slow spell hits them all."""
    best: dict[str, float] = {}
    for _ in range(rounds):
        for name, task in tasks.items():
            start = time.perf_counter()
            task()
            elapsed = time.perf_counter() - start
            best[name] = min(best.get(name, elapsed), elapsed)
    return best


def best_time(task: Callable[[], object], rounds: int = 3) -> float:
    """Return one task's least seconds."""
    return best_times({"": task}, rounds)[""]


def duration(seconds: float) -> str:
    """Format a time to three digits."""
    for unit, scale in (("s", 1), ("ms", 1e3), ("µs", 1e6)):
        if seconds * scale >= 1 or unit == "µs":
            break
    return f"{float(f'{seconds * scale:.3g}'):g} {unit}"


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print Markdown, ready for the docs."""
    print(f"\n## {title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
