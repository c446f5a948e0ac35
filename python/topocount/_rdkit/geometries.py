"""Recognises the Mols that hold no chemistry: atoms in space, and bare graphs.

`MolFromXYZFile` gives atoms and no bonds, and `DetermineConnectivity` makes every bond single.
Taken at its word, naphthalene would be 18 molecules, or a decaradical.
"""

from rdkit import Chem

from topocount._abi import skeletons
from topocount._graph import MolecularGraph, Needs
from topocount._rdkit.assembly import COMMENT, completed_mol, perceived
from topocount._rdkit.haptic import without_centroids
from topocount._rdkit.size import check_mol_size
from topocount._xyz_comment import Comment

_SINGLE, _UNSPECIFIED = Chem.BondType.SINGLE, Chem.BondType.UNSPECIFIED


def is_bare_graph(mol: Chem.Mol) -> bool:
    """Tell whether a Mol is of dummy atoms, with bonds of no type."""
    return _types_of_bonds(mol) == {_UNSPECIFIED} and not any(a.GetAtomicNum() for a in _atoms(mol))


def read_skeleton(
    record: skeletons.Skeleton, needs: Needs, timeout: float | None
) -> MolecularGraph:
    """Return the graph of a record that the library works out."""
    completion = skeletons.complete(record, timeout, needs.max_memory)
    return perceived(completion) if needs.aromaticity else completion.graph


def read_geometry(mol: Chem.Mol, needs: Needs, timeout: float | None) -> MolecularGraph | None:
    """Return the graph of a Mol, if it is a geometry. A dummy with no bond is no atom."""
    if (record := _skeleton_of(mol)) is None:
        return None
    graph = read_skeleton(record, needs, timeout)
    ghosts = [a.GetIdx() for a in _atoms(mol) if not a.GetAtomicNum() and not a.GetDegree()]
    return without_centroids(graph, ghosts, len(graph.bonds) // 8) if ghosts else graph


def geometry_as_mol(mol: Chem.Mol) -> Chem.Mol | None:
    """Return a Mol with the bonds of a geometry. Read its graph first, which applies the limits."""
    if (record := _skeleton_of(mol)) is None:
        return None
    return completed_mol(skeletons.complete(record, None, None), _SINGLE)


def _skeleton_of(mol: Chem.Mol) -> skeletons.Skeleton | None:
    """Return what a Mol states, if it is a geometry."""
    placed = bool(mol.GetNumConformers() and mol.GetConformer().Is3D())
    if mol.GetNumBonds():
        if _types_of_bonds(mol) not in (
            {_UNSPECIFIED},
            {_SINGLE} if placed else None,
        ) or is_bare_graph(mol):
            return None
    elif not (placed and _has_lost_its_bonds(mol)):
        return None
    check_mol_size(mol)
    atoms = _atoms(mol)
    ends = {
        b.GetIdx(): (b.GetBeginAtomIdx(), b.GetEndAtomIdx()) for a in atoms for b in a.GetBonds()
    }
    return skeletons.skeleton(
        Comment(_comment(mol)).setting(None),
        [atom.GetAtomicNum() for atom in atoms],
        {ends[bond]: skeletons.UNKNOWN for bond in range(len(ends))},
        points=mol.GetConformer().GetPositions() if placed else None,
        charges=[atom.GetFormalCharge() for atom in atoms],
        finds_bonds=not ends,
    )


def _atoms(mol: Chem.Mol) -> list[Chem.Atom]:
    return [mol.GetAtomWithIdx(i) for i in range(mol.GetNumAtoms())]


def _types_of_bonds(mol: Chem.Mol) -> set[Chem.BondType]:
    """Return none if an atom has or may have hydrogens that are not atoms, as in any molecule."""
    types = set[Chem.BondType]()
    for atom in map(mol.GetAtomWithIdx, range(mol.GetNumAtoms())):
        if not atom.GetNoImplicit() or atom.GetNumExplicitHs():
            return set()
        types.update(bond.GetBondType() for bond in atom.GetBonds())
    return types


def _has_lost_its_bonds(mol: Chem.Mol) -> bool:
    """Tell a geometry from a salt of single atoms, which a mol block may give in space too."""
    if mol.GetNumAtoms() < 2 or mol.HasProp("_MolFileInfo"):
        return False
    if mol.NeedsUpdatePropertyCache() or mol.HasProp(COMMENT):
        return True
    return any(atom.GetAtomicNum() == 1 and not atom.GetFormalCharge() for atom in _atoms(mol))


def _comment(mol: Chem.Mol) -> str:
    try:
        return str(mol.GetProp(COMMENT)) if mol.HasProp(COMMENT) else ""
    except UnicodeDecodeError as error:
        return error.object.decode("latin-1")
