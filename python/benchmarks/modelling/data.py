"""The corpus's data sets that have an endpoint."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
from numpy.typing import NDArray
from rdkit import Chem

Matrix = NDArray[np.float64]


@dataclass(frozen=True)
class Source:
    """Where a data set is in the corpus."""

    title: str
    file: str
    target: str
    sample: int | None = None  # how many rows to draw, if not all


SOURCES = {
    # The columns of pi_profile were chosen on the dyes that this sample leaves out.
    "dyes": Source("Dye absorption, RMSE in nm", "pi/dyes.csv.gz", "absorption_nm", sample=3500),
    "benzenoids": Source(
        "Benzenoid energy, RMSE in eV", "pi/benzenoids.csv.gz", "relative_energy_ev"
    ),
    "c60": Source("C60 isomer gap, RMSE in eV", "pi/c60_isomers.csv.gz", "gap_ev"),
    "esol": Source("ESOL, RMSE", "molecules/esol.csv", "measured log solubility in mols per litre"),
    "lipophilicity": Source("Lipophilicity, RMSE", "molecules/lipophilicity.csv", "exp"),
    "bbbp": Source("BBBP, ROC AUC", "molecules/bbbp.csv", "p_np"),
}


@dataclass(frozen=True)
class DataSet:
    """Molecules, as their file spells them and as RDKit holds them, and their endpoint."""

    texts: list[str]
    mols: list[Any]
    y: Matrix


def _cage(graph6: str) -> Any:
    """Return a fullerene in one of its Kekulé structures."""
    graph = nx.from_graph6_bytes(graph6.encode())
    cage = Chem.RWMol()
    for _ in graph:
        cage.AddAtom(Chem.Atom(6))
    for u, v in graph.edges:
        cage.AddBond(u, v, Chem.BondType.SINGLE)
    for u, v in nx.max_weight_matching(graph, maxcardinality=True):
        cage.GetBondBetweenAtoms(u, v).SetBondType(Chem.BondType.DOUBLE)
    Chem.SanitizeMol(cage)
    return cage.GetMol()


def load(corpus: Path, source: Source) -> DataSet:
    """Read a data set, without the rows that RDKit rejects."""
    frame = pd.read_csv(corpus / source.file, encoding_errors="replace")
    if source.sample:
        frame = frame.sample(source.sample, random_state=0).sort_index()
    column, read = ("graph6", _cage) if "graph6" in frame else ("smiles", Chem.MolFromSmiles)
    frame = frame.assign(mol=frame[column].map(read)).dropna(subset="mol")
    return DataSet(frame[column].tolist(), frame.mol.tolist(), frame[source.target].to_numpy())
