"""Writes Kekulé structures onto copies of a Mol."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray
from rdkit import Chem

from topocount._errors import InvalidMoleculeError
from topocount._graph import NOT_KEKULIZED
from topocount._rdkit.chemistry import kekulized
from topocount._rdkit.log import quiet

_TYPES = (Chem.BondType.ZERO, Chem.BondType.SINGLE, Chem.BondType.DOUBLE, Chem.BondType.TRIPLE)
_ORDERS = {type_: order for order, type_ in enumerate(_TYPES)}
_UNMARKED = (Chem.BondStereo.STEREONONE, Chem.BondDir.NONE)


def kekule_forms(
    mol: Chem.Mol, bonds: list[int], pages: Iterable[NDArray[np.uint8]]
) -> Iterator[Chem.Mol]:
    """Return a Mol for each row of each page, which holds the orders of those bonds."""
    form, by_index = editable(mol)
    return _forms(form, BondEditor([by_index[index] for index in bonds]), pages)


def editable(mol: Chem.Mol) -> tuple[Chem.Mol, list[Chem.Bond]]:
    """Return a copy with nothing marked aromatic, and its bonds by index."""
    form = Chem.Mol(mol)
    with quiet():
        form.UpdatePropertyCache(strict=False)
        plain = kekulized(form)
    if plain is None:
        raise InvalidMoleculeError(NOT_KEKULIZED)
    # The kekulized copy lacks the caller's properties and coordinates, so it is only read.
    for index in range(form.GetNumAtoms()):
        atom, model = form.GetAtomWithIdx(index), plain.GetAtomWithIdx(index)
        atom.SetIsAromatic(False)
        atom.SetNumExplicitHs(model.GetNumExplicitHs())
        atom.SetNoImplicit(model.GetNoImplicit())
    by_index = _bonds_by_index(form)
    for bond, model in zip(by_index, _bonds_by_index(plain), strict=True):
        bond.SetIsAromatic(False)
        bond.SetBondType(model.GetBondType())
    form.UpdatePropertyCache(strict=False)
    return form, by_index


def _bonds_by_index(mol: Chem.Mol) -> list[Chem.Bond]:
    """Go atom by atom, since `mol.GetBonds()` takes quadratic time."""
    atoms = map(mol.GetAtomWithIdx, range(mol.GetNumAtoms()))
    found = {bond.GetIdx(): bond for atom in atoms for bond in atom.GetBonds()}
    return [found[index] for index in range(len(found))]


class BondEditor:
    """Sets the orders of some bonds of a Mol, in just those that differ from the time before."""

    def __init__(self, bonds: list[Chem.Bond]) -> None:
        self._bonds = bonds
        self._written = np.array([_ORDERS.get(bond.GetBondType(), 0) for bond in bonds], np.uint8)
        self._before = self._written
        found = enumerate((bond.GetStereo(), bond.GetBondDir()) for bond in bonds)
        self._marks = {i: mark for i, mark in found if mark != _UNMARKED}

    def write(self, orders: NDArray[np.uint8]) -> None:
        """E and Z hold only while a bond has the order that it was written with."""
        for i in (orders != self._before).nonzero()[0].tolist():
            bond = self._bonds[i]
            bond.SetBondType(_TYPES[orders.item(i)])
            if i in self._marks:
                stereo, direction = self._marks[i] if orders[i] == self._written[i] else _UNMARKED
                bond.SetStereo(stereo)
                bond.SetBondDir(direction)
        self._before = orders


def _forms(
    form: Chem.Mol, editor: BondEditor, pages: Iterable[NDArray[np.uint8]]
) -> Iterator[Chem.Mol]:
    for page in pages:
        for orders in page:
            editor.write(orders)
            yield Chem.Mol(form)
