"""Lets RDKit check and kekulize a molecule that one of our own readers has parsed."""

from collections.abc import Mapping, Sequence

from rdkit import Chem

from topocount._graph import MolecularGraph, Needs
from topocount._rdkit.graphs import read_mol
from topocount._rdkit.log import quiet

AROMATIC = 4  # as an order
_TYPES = {
    1: Chem.BondType.SINGLE,
    2: Chem.BondType.DOUBLE,
    3: Chem.BondType.TRIPLE,
    AROMATIC: Chem.BondType.AROMATIC,
}
_EVERYTHING = Needs(orders=True, atoms=True, aromaticity=True, charges=True)


def assemble(
    elements: Sequence[int],
    charges: Sequence[int],
    orders: Mapping[tuple[int, int], int],
    *,
    implicit_hydrogens: bool,
) -> MolecularGraph | None:
    """Return the graph, or None if the chemistry makes no sense to RDKit."""
    mol = Chem.RWMol()
    for element, charge in zip(elements, charges, strict=True):
        atom = Chem.Atom(element)
        atom.SetFormalCharge(charge)
        atom.SetNoImplicit(not implicit_hydrogens)
        mol.AddAtom(atom)
    for (u, v), order in orders.items():
        mol.AddBond(u, v, _TYPES[order])
    try:
        with quiet():
            Chem.SanitizeMol(mol)
    except (RuntimeError, ValueError):
        return None
    return read_mol(mol, _EVERYTHING, sanitized=True)
