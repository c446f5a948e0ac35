"""What a modeller has without topocount."""

import hashlib
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from rdkit import rdBase
from rdkit.Chem import Descriptors, rdFingerprintGenerator

from modelling.data import DataSet, Matrix


def rdkit_descriptors(data: DataSet, cache: Path | None) -> pd.DataFrame:
    """Return all of them. They take minutes, so a cache folder may keep them."""
    digest = hashlib.sha256("\n".join([rdBase.rdkitVersion, *data.texts]).encode()).hexdigest()
    stored = cache / f"{digest[:16]}.csv.gz" if cache else None
    if stored and stored.exists():
        return pd.read_csv(stored, float_precision="round_trip")
    frame = pd.DataFrame(map(Descriptors.CalcMolDescriptors, data.mols), dtype=float)
    frame = frame.replace([np.inf, -np.inf], np.nan)
    if stored:
        stored.parent.mkdir(parents=True, exist_ok=True)
        frame.to_csv(stored, index=False)
    return frame


def morgan_counts(mols: list[Any]) -> Matrix:
    """Return count fingerprints of radius 2."""
    generator = rdFingerprintGenerator.GetMorganGenerator(radius=2, fpSize=1024)
    return np.array([generator.GetCountFingerprintAsNumPy(mol) for mol in mols], dtype=float)
