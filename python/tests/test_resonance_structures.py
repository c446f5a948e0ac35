"""The list of resonance structures, and the pictures of one."""

import json
from itertools import islice

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from rdkit import Chem

import topocount as tc
from samples import C60
from test_resonance import COUNTS, DRAWINGS, KNOWN, PHENALENYL, RHODAMINE, TRIANGULENE


def spelling(mol):
    atoms = [(a.GetFormalCharge(), a.GetNumRadicalElectrons()) for a in mol.GetAtoms()]
    return (*atoms, *(bond.GetBondType() for bond in mol.GetBonds()))


def skeleton(mol):
    atoms = [(atom.GetAtomicNum(), atom.GetTotalNumHs()) for atom in mol.GetAtoms()]
    bonds = [(bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()) for bond in mol.GetBonds()]
    return atoms, bonds, Chem.GetFormalCharge(mol)


@pytest.mark.parametrize("smiles", [*KNOWN, *(pair[0] for pair in DRAWINGS)])
def test_each_comes_once_as_a_valid_drawing_of_the_molecule(smiles):
    mol = Chem.MolFromSmiles(smiles)
    before, counts = mol.ToBinary(), tc.describe([mol], COUNTS)
    structures = list(tc.resonance_structures(mol))
    assert len(set(map(spelling, structures))) == len(structures) == counts.resonance_count[0]
    assert mol.ToBinary() == before
    assert (
        list(map(spelling, tc.resonance_structures(smiles, hydrogens=True))).count(
            spelling(structures[0])
        )
        == 1
    )
    for structure in structures[:20]:
        assert skeleton(structure) == skeleton(mol)
        assert not any(atom.GetIsAromatic() for atom in structure.GetAtoms())
        assert tc.describe([structure], COUNTS).equals(counts)


def test_radicals_are_those_that_rdkit_assigns():
    for structure in tc.resonance_structures(TRIANGULENE):
        again = Chem.Mol(structure)
        Chem.AssignRadicals(again)
        assert spelling(again) == spelling(structure)
        assert sum(atom.GetNumRadicalElectrons() for atom in structure.GetAtoms()) == 2


def test_their_means_are_the_expected_ones(corpus):
    expected = pd.read_csv(corpus / "expected" / "resonance.csv.gz").query("resonance_count <= 16")
    for row in expected[::4].itertuples():
        mols = list(tc.resonance_structures(row.smiles))
        means = {
            "mean_charge": [[a.GetFormalCharge() for a in m.GetAtoms()] for m in mols],
            "mean_spin": [[a.GetNumRadicalElectrons() % 2 for a in m.GetAtoms()] for m in mols],
            "mean_order": [[b.GetBondTypeAsDouble() for b in m.GetBonds()] for m in mols],
        }
        for name, values in means.items():
            assert np.allclose(np.mean(values, axis=0), json.loads(getattr(row, name)), atol=1e-9)


def test_the_list_is_lazy():
    polyanion = "CC(C(=O)[O-])" * 100
    assert len(set(map(spelling, islice(tc.resonance_structures(polyanion), 100)))) == 100
    assert next(tc.resonance_structures(C60)).GetNumAtoms() == 60
    assert len(next(tc.resonance_structures(nx.grid_2d_graph(40, 40)))) == 800


def test_a_bad_molecule_raises_at_once():
    with pytest.raises(tc.InvalidMoleculeError, match="unclosed ring"):
        tc.resonance_structures("C1CC")


def test_a_bare_graph_gives_its_largest_matchings():
    assert sorted(tc.resonance_structures({2: [5], 5: [2, 7], 7: [5]})) == [[(2, 5)], [(5, 7)]]


def test_a_haptic_bond_s_centroid_keeps_its_place():
    mol = Chem.MolFromSmiles("*[Fe+].C1=CC=C[CH-]1 |m:0:2.3.4.5.6,C:0.0|")
    charged = [
        atom.GetIdx()
        for structure in tc.resonance_structures(mol)
        for atom in structure.GetAtoms()
        if atom.GetFormalCharge() < 0
    ]
    assert sorted(charged) == [2, 3, 4, 5, 6]


def test_kekule_structures_are_as_many_as_kekule_pi():
    for smiles in (RHODAMINE, PHENALENYL, "c1ccccc1"):
        structures = tc.kekule_structures(smiles, resonance=True)
        assert len(list(structures)) == tc.kekule_pi(smiles, resonance=True)


@pytest.mark.parametrize(
    ("molecule", "sextets", "radicals"),
    [(TRIANGULENE, 2, 2), (PHENALENYL, 1, 1), (RHODAMINE, 2, 0), ("c1ccccc1", 1, 0)],
)
def test_a_clar_picture_shows_a_whole_structure(molecule, sextets, radicals):
    picture = tc.draw(molecule, "clar", resonance=True)._picture
    assert [type(shape).__name__ for shape in picture.shapes] == ["Circle"] * sextets + [
        "Disc"
    ] * radicals
    assert skeleton(picture.mol)[::2] == skeleton(Chem.MolFromSmiles(molecule))[::2]


def test_a_graph_of_odd_order_has_a_clar_picture_with_the_option():
    graph = nx.Graph([*nx.cycle_graph(6).edges, (0, 6)])
    with pytest.raises(tc.InvalidMoleculeError, match="resonance=True"):
        tc.draw(graph, "clar")
    shapes = tc.draw(graph, "clar", resonance=True)._picture.shapes
    assert [type(shape).__name__ for shape in shapes[:2]] == ["Circle", "Disc"]
