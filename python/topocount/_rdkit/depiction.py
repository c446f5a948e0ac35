"""Gets a molecule ready to be drawn: its coordinates, and which of its bonds are double."""

from collections.abc import Collection, Iterable
from functools import partial

import numpy as np
from rdkit import Chem
from rdkit.Chem import rdCoordGen, rdDepictor
from rdkit.Chem.Draw import rdMolDraw2D
from rdkit.Geometry import Point2D

from topocount._pictures.connectivity import Edge, Graph, edges_of
from topocount._pictures.geometry import Layout, clearance, faults, normalized
from topocount._pictures.layout import molecule_layout
from topocount._rdkit.log import quiet

BOND_LENGTH = 1.5  # in RDKit's coordinates, which its labels are sized for
_MOST_WITH_HYDROGENS = 500  # atoms; past this, making room for them would take minutes
_MOST_FOR_COORDGEN = 50  # atoms; it can be slow
_VISIBLE = 0.15  # the least gap between an atom and a bond that passes it, in bonds
_CARBON = 6
_PI_BONDS = (Chem.BondType.DOUBLE, Chem.BondType.AROMATIC)


def prepared(mol: Chem.Mol, hydrogens: bool) -> Chem.Mol:
    """Take a Mol of our own, drop its coordinates unless they are flat, and add hydrogens."""
    with quiet():
        mol.UpdatePropertyCache(strict=False)
        if mol.GetNumConformers():
            x, y, z = mol.GetConformer().GetPositions().reshape(-1, 3).T
            # A file with no coordinates has every atom at the origin.
            if (mol.GetConformer().Is3D() and z.any()) or len(set(x + 1j * y)) < 2:
                mol.RemoveAllConformers()
        if not hydrogens:
            return mol
        if (
            not mol.GetNumConformers()
            and mol.GetNumAtoms(onlyExplicit=False) > _MOST_WITH_HYDROGENS
        ):
            lay_out(mol)
        return Chem.AddHs(mol, addCoords=mol.GetNumConformers() > 0)


def lay_out(mol: Chem.Mol) -> None:
    """Give a prepared Mol the coordinates that its picture would have."""
    _set_places(mol, layout_of(mol, graph_of(mol)), unit=1)


def graph_of(mol: Chem.Mol) -> Graph:
    """Return every atom's neighbours."""
    atoms = map(mol.GetAtomWithIdx, range(mol.GetNumAtoms()))
    return {atom.GetIdx(): [other.GetIdx() for other in atom.GetNeighbors()] for atom in atoms}


def layout_of(mol: Chem.Mol, graph: Graph) -> Layout:
    """Return the Mol's own coordinates if it has any, and else new ones."""
    if mol.GetNumConformers():
        own = _places(mol, {v: v for v in graph})
        if np.isfinite(list(own.values())).all():
            return own
    return molecule_layout(graph, partial(_depict_part, mol))


def depict_graph(graph: Graph, fixed: Layout) -> Layout:
    """Lay out a bare graph as if it were a hydrocarbon."""
    mol = Chem.RWMol()
    index = {v: mol.AddAtom(Chem.Atom(6)) for v in graph}
    for u, v in edges_of(graph):
        mol.AddBond(index[u], index[v], Chem.BondType.SINGLE)
    return _depict(mol, index, fixed)


def _depict_part(whole: Chem.Mol, part: Graph, fixed: Layout) -> Layout:
    if len(part) == 1:
        return dict.fromkeys(part, 0j)
    if len(part) == whole.GetNumAtoms():
        mol, index = Chem.Mol(whole), {v: v for v in part}
    else:
        index = {}
        bonds = [whole.GetBondBetweenAtoms(u, v).GetIdx() for u, v in edges_of(part)]
        mol = Chem.PathToSubmol(whole, bonds, atomMap=index)
    layout = _depict(mol, index, fixed)
    if not fixed and len(part) <= _MOST_FOR_COORDGEN and faults(part, layout) != (0, 0):
        with quiet():
            rdCoordGen.AddCoords(mol)  # which knows more bridged rings, such as adamantane
        other = normalized(part, _places(mol, index))
        if faults(part, other)[1] <= faults(part, layout)[1] and clearance(part, other) > _VISIBLE:
            return other
    return layout


def _depict(mol: Chem.Mol, index: dict[int, int], fixed: Layout) -> Layout:
    scaled = {v: BOND_LENGTH * place for v, place in fixed.items()}
    pinned = {index[v]: Point2D(place.real, place.imag) for v, place in scaled.items()}
    with quiet():
        mol.UpdatePropertyCache(strict=False)
        rdDepictor.Compute2DCoords(
            mol, coordMap=pinned, forceRDKit=True, useRingTemplates=not fixed
        )
    return _places(mol, index)


def _places(mol: Chem.Mol, index: dict[int, int]) -> Layout:
    positions = mol.GetConformer().GetPositions()
    return {v: complex(*positions[atom, :2]) for v, atom in index.items()}


def _set_places(mol: Chem.Mol, layout: Layout, unit: float) -> None:
    conformer = Chem.Conformer(len(layout))
    for atom, place in layout.items():
        place *= BOND_LENGTH / unit
        conformer.SetAtomPosition(atom, (place.real, place.imag, 0))
    conformer.Set3D(False)
    mol.RemoveAllConformers()
    mol.AddConformer(conformer)


def posed(mol: Chem.Mol, layout: Layout, unit: float) -> Chem.Mol:
    """Return a kekulized copy with these coordinates, and wedges that agree with them."""
    mol = Chem.Mol(mol)
    _set_places(mol, layout, unit)
    with quiet():
        try:
            return rdMolDraw2D.PrepareMolForDrawing(mol, addChiralHs=False)
        except Chem.MolSanitizeException:
            return rdMolDraw2D.PrepareMolForDrawing(mol, kekulize=False, addChiralHs=False)


def take_radicals(mol: Chem.Mol) -> list[int]:
    """Return the carbons that have an unpaired electron and no label, and clear their marks."""
    found = []
    for atom in map(mol.GetAtomWithIdx, range(mol.GetNumAtoms())):
        plain = atom.GetAtomicNum() == _CARBON and atom.GetDegree() and not atom.GetFormalCharge()
        if plain and atom.GetNumRadicalElectrons() == 1:
            atom.SetNumRadicalElectrons(0)
            atom.SetNoImplicit(True)
            found.append(atom.GetIdx())
    return found


def set_double_bonds(mol: Chem.Mol, members: Collection[int], doubles: Iterable[Edge]) -> None:
    """Make these the only double bonds among some atoms of a posed Mol."""
    for atom in map(mol.GetAtomWithIdx, members):
        # An atom that loses its double bond must not gain a hydrogen for it.
        atom.SetNumExplicitHs(atom.GetTotalNumHs())
        atom.SetNoImplicit(True)
        atom.SetIsAromatic(False)
        for bond in atom.GetBonds():
            if bond.GetOtherAtomIdx(atom.GetIdx()) in members and bond.GetBondType() in _PI_BONDS:
                bond.SetBondType(Chem.BondType.SINGLE)
                bond.SetIsAromatic(False)
    for u, v in doubles:
        mol.GetBondBetweenAtoms(u, v).SetBondType(Chem.BondType.DOUBLE)
    mol.UpdatePropertyCache(strict=False)
