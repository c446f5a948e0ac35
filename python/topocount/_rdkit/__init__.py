"""The only part of Python that knows RDKit's API."""

from rdkit.Chem import Mol

from topocount._rdkit.graphs import read_mol
from topocount._rdkit.parsing import MolBlock
from topocount._rdkit.processes import read_text
from topocount._rdkit.size import check_size

__all__ = ["Mol", "MolBlock", "check_size", "read_mol", "read_text"]
