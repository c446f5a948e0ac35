"""Writes every descriptor of the NCI molecules to a CSV file. The wheel under test runs this."""

import multiprocessing
import platform
import sys
from pathlib import Path

from rdkit import RDConfig

import topocount as tc
from topocount._compute.catalog import known_names


def main() -> None:
    """Run the job, and a part of it again in a forked child."""
    nci = Path(RDConfig.RDDataDir, "NCI", "first_5K.smi")
    # With no timeout, an emulator's slowness changes no row.
    table = tc.describe_file(nci, list(known_names()), timeout=None, errors="ignore")
    table.to_csv(sys.argv[1], index=False)
    good = table[table.error.isna()]
    with multiprocessing.get_context("fork").Pool(1) as pool:
        if pool.map(tc.hosoya, good.smiles[:500]) != list(good.hosoya[:500]):
            sys.exit("error: a forked child gave other counts")
    print(f"{platform.machine()}: {len(table)} rows, {len(good)} with every descriptor")


if __name__ == "__main__":
    main()
