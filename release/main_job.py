"""Writes every descriptor of the NCI molecules to a CSV file. The wheel under test runs this."""

import platform
import sys
from pathlib import Path

from rdkit import RDConfig

import topocount as tc
from topocount._compute.catalog import known_names


def main() -> None:
    """Run the job. It does not fork, since QEMU 7.2 aborts if a forked child starts a thread."""
    nci = Path(RDConfig.RDDataDir, "NCI", "first_5K.smi")
    # With no timeout, an emulator's slowness changes no row.
    table = tc.describe_file(nci, list(known_names()), timeout=None, errors="ignore")
    table.to_csv(sys.argv[1], index=False)
    good = table.error.isna().sum()
    print(f"{platform.machine()}: {len(table)} rows, {good} with every descriptor")


if __name__ == "__main__":
    main()
