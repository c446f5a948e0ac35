"""Writes Kekulé structures onto copies of a Mol."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray
from rdkit import Chem

from topocount._errors import InvalidMoleculeError
from topocount._graph import NOT_KEKULIZED
from topocount._rdkit.chemistry import kekulized
from topocount._rdkit.log import quiet

_TYPES = {1: Chem.BondType.SINGLE, 2: Chem.BondType.DOUBLE}


def kekule_forms(
    mol: Chem.Mol, bonds: list[int], pages: Iterable[NDArray[np.uint8]]
) -> Iterator[Chem.Mol]:
    """Return a Mol for each row of each page, which holds the orders of those bonds."""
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
    return _forms(form, [by_index[index] for index in bonds], pages)


def _bonds_by_index(mol: Chem.Mol) -> list[Chem.Bond]:
    """Go atom by atom, since `mol.GetBonds()` takes quadratic time."""
    atoms = map(mol.GetAtomWithIdx, range(mol.GetNumAtoms()))
    found = {bond.GetIdx(): bond for atom in atoms for bond in atom.GetBonds()}
    return [found[index] for index in range(len(found))]


def _forms(
    form: Chem.Mol, bonds: list[Chem.Bond], pages: Iterable[NDArray[np.uint8]]
) -> Iterator[Chem.Mol]:
    """Edit one Mol, in just the bonds that differ from the structure before, and copy it."""
    written = np.array([bond.GetBondTypeAsDouble() for bond in bonds], np.uint8)
    # E and Z hold only while a bond has the order that it was written with.
    unmarked = (Chem.BondStereo.STEREONONE, Chem.BondDir.NONE)
    found = enumerate((bond.GetStereo(), bond.GetBondDir()) for bond in bonds)
    marks = {i: mark for i, mark in found if mark != unmarked}
    before = written
    for page in pages:
        for orders in page:
            for i in (orders != before).nonzero()[0].tolist():
                bonds[i].SetBondType(_TYPES[orders.item(i)])
                if i in marks:
                    stereo, direction = marks[i] if orders[i] == written[i] else unmarked
                    bonds[i].SetStereo(stereo)
                    bonds[i].SetBondDir(direction)
            before = orders
            yield Chem.Mol(form)
