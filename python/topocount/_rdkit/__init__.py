"""The only part of Python that knows RDKit's API."""

from rdkit.Chem import Mol

from topocount._rdkit.graphs import read_mol
from topocount._rdkit.parsing import MolBlock, check_size, parse
from topocount._rdkit.processes import read_text

__all__ = ["Mol", "MolBlock", "check_size", "parse", "read_mol", "read_text"]
