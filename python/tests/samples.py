"""Molecules for the tests, and a way to run a script in a fresh process."""

import csv
import os
import subprocess
import sys
import textwrap
from functools import cache
from pathlib import Path

import psutil
from rdkit import Chem, RDConfig

ROOT = Path(__file__).resolve().parents[2]

CAFFEINE = "Cn1cnc2c1c(=O)n(C)c(=O)n2C"
NAPHTHALENE = "c1ccc2ccccc2c1"
C60 = (
    "c12c3c4c5c1c1c6c7c2c2c8c3c3c9c4c4c%10c5c5c1c1c6c6c%11c7c2c2c7c8c3c3c8c9c4c4c9c%10c5c5c1c1c6"
    "c6c%11c2c2c7c3c3c8c4c4c9c5c1c1c6c2c3c41"
)
TOTALS = ["kekule", "hosoya", "merrifield_simmons"]

CORPUS_SMILES = ["pubchem_25k.tsv", "large.smi", "metal_dative.smi"]
MOLECULENET = ["esol.csv", "lipophilicity.csv", "bbbp.csv"]


@cache
def nci():
    lines = Path(RDConfig.RDDataDir, "NCI", "first_5K.smi").read_text("utf-8").splitlines()
    return [line.split()[0] for line in lines]


@cache
def wehi():
    path = Path(RDConfig.RDDataDir, "Pains", "test_data", "wehi_mols.csv")
    with path.open(encoding="utf-8") as file:
        return [row[0] for row in csv.reader(file)]


def corpus_smiles(corpus, name):
    lines = (corpus / "molecules" / name).read_text("utf-8").splitlines()
    if name.endswith(".csv"):
        return [row["smiles"] for row in csv.DictReader(lines)]
    column = 1 if name.endswith(".tsv") else 0
    return [line.split()[column] for line in lines if not line.startswith("SMILES")]


def grid(rows, columns):
    def around(r, c):
        steps = ((r - 1, c), (r + 1, c), (r, c - 1), (r, c + 1))
        return [y * columns + x for y, x in steps if 0 <= y < rows and 0 <= x < columns]

    return [around(r, c) for r in range(rows) for c in range(columns)]


def peptide(atoms):
    """A chain of Phe-Gly-Lys, with about that many heavy atoms."""
    return "N[C@@H](Cc1ccccc1)C(=O)NCC(=O)N[C@@H](CCCCN)C(=O)" * (atoms // 24) + "O"


def mol_block(smiles, v3000=False):
    """Write the atoms in the order of the SMILES, which need not be valid."""
    mol = Chem.MolFromSmiles(smiles, sanitize=False)
    mol.UpdatePropertyCache(strict=False)
    return Chem.MolToMolBlock(mol, forceV3000=v3000)


def peak_bytes():
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset
    if sys.platform == "linux":  # where getrusage would include the parent's peak
        status = Path("/proc/self/status").read_text("utf-8")
        return 1024 * int(status.partition("VmHWM:")[2].split()[0])
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def address_space_bytes():
    return psutil.Process().memory_info().vms


def resident_bytes():
    return psutil.Process().memory_info().rss


def run_script(folder, source, *arguments):
    """Run a script that has no __main__ guard unless it writes one, and return its output."""
    script = folder / "script.py"
    prelude = f"import sys; sys.path.append({str(Path(__file__).parent)!r})\n"
    script.write_text(prelude + textwrap.dedent(source), "utf-8")
    done = subprocess.run(
        [sys.executable, script, *arguments],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "utf-8"},
        encoding="utf-8",
        timeout=240,
        # On Windows it gets a console of its own, so that its Ctrl-C reaches no other process.
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    assert done.returncode == 0, done.stderr
    return done.stdout
