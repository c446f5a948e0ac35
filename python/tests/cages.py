"""Fullerenes and their adducts, built for the tests."""

import networkx as nx
from rdkit import Chem

from samples import C60


def nanotube(belts):
    """The (5,0) tube with closed ends: C20 with no belt of hexagons, and 10 atoms more for each."""
    graph = nx.Graph()
    for i in range(5):
        for cap, belt, start in (("top", 0, 0), ("bottom", belts, (belts + 1) % 2)):
            graph.add_edge((cap, i), (cap, (i + 1) % 5))
            graph.add_edge((cap, i), (belt, 2 * i + start))
    for belt in range(belts + 1):
        nx.add_cycle(graph, [(belt, i) for i in range(10)])
        if belt:
            graph.add_edges_from(((belt - 1, i), (belt, i)) for i in range(belt % 2, 10, 2))
    return nx.convert_node_labels_to_integers(graph)


def _opened_c60():
    """Return C60 with one bond between hexagons made single, and that bond's atoms."""
    mol = Chem.RWMol(Chem.MolFromSmiles(C60))
    atoms = mol.GetSubstructMatch(Chem.MolFromSmarts("c1ccccc1"))
    in_pentagon = mol.GetRingInfo().IsBondInRingOfSize
    ends = atoms[1:3] if in_pentagon(mol.GetBondBetweenAtoms(*atoms[:2]).GetIdx(), 5) else atoms[:2]
    for atom in map(mol.GetAtomWithIdx, ends):
        atom.SetIsAromatic(False)
        for bond in atom.GetBonds():
            bond.SetBondType(Chem.BondType.SINGLE)
            bond.SetIsAromatic(False)
    return mol, ends


def _joined(group, atoms):
    cage, ends = _opened_c60()
    mol = Chem.RWMol(Chem.CombineMols(cage, group))
    for end, atom in zip(ends, atoms, strict=False):
        mol.AddBond(end, 60 + atom, Chem.BondType.SINGLE)
    Chem.SanitizeMol(mol)
    return mol.GetMol()


C60H2 = _joined(Chem.Mol(), ())
PCBM = _joined(Chem.MolFromSmiles("C(c1ccccc1)CCCC(=O)OC"), (0, 0))
PYRROLIDINE = _joined(Chem.MolFromSmiles("CN(C)C"), (0, 3))
DIMER = _joined(*_opened_c60())
