"""Writes resonance structures onto copies of a Mol."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray
from rdkit import Chem

from topocount._graph import MolecularGraph
from topocount._rdkit.kekule_forms import BondEditor, editable

Structure = tuple[NDArray[np.int8], NDArray[np.uint8]]  # each atom's charge and radicals; orders


def resonance_forms(
    mol: Chem.Mol, graph: MolecularGraph, structures: Iterable[Structure]
) -> Iterator[Chem.Mol]:
    """Return a Mol for each structure of its graph."""
    form, bonds = editable(mol)
    indices = (graph.labels or range(graph.size))[: graph.size]
    return _forms(form, list(map(form.GetAtomWithIdx, indices)), bonds, structures)


def _forms(
    form: Chem.Mol, atoms: list[Chem.Atom], bonds: list[Chem.Bond], structures: Iterable[Structure]
) -> Iterator[Chem.Mol]:
    editor = BondEditor(bonds)
    for atom in atoms:  # whatever its bonds and its charge become, it keeps its hydrogens
        atom.SetNumExplicitHs(atom.GetTotalNumHs())
        atom.SetNoImplicit(True)
    before = np.array([(a.GetFormalCharge(), a.GetNumRadicalElectrons()) for a in atoms], np.int8)
    for states, orders in structures:
        editor.write(orders)
        for i in (states != before).any(axis=1).nonzero()[0].tolist():
            atoms[i].SetFormalCharge(states.item(i, 0))
            atoms[i].SetNumRadicalElectrons(states.item(i, 1))
        before = states
        form.UpdatePropertyCache(strict=False)
        yield Chem.Mol(form)
