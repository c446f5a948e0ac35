from itertools import islice

import networkx as nx
import pytest
from hypothesis import given
from rdkit import Chem
from rdkit.Chem import rdDepictor

import topocount as tc
from covers import covers, graphs
from samples import C60, CAFFEINE, NAPHTHALENE, nci


def doubles(mol):
    bonds = (b for b in mol.GetBonds() if b.GetBondType() == Chem.BondType.DOUBLE)
    return frozenset(frozenset((b.GetBeginAtomIdx(), b.GetEndAtomIdx())) for b in bonds)


def atoms(mol):
    return [(a.GetSymbol(), a.GetFormalCharge(), a.GetTotalNumHs()) for a in mol.GetAtoms()]


@given(graphs())
def test_a_graph_gives_every_perfect_matching_in_order(graph):
    want = sorted(sorted(tuple(sorted(edge)) for edge in cover) for cover in covers(graph))
    assert list(tc.kekule_structures(graph)) == want


def test_each_is_the_same_molecule_in_the_callers_order():
    named = [CAFFEINE, "CC", "c1ccc2[nH]ccc2c1", "C[n+]1cccc2ccccc21.[Cl-]", "c1ccc2cccc-2cc1"]
    for mol in filter(None, map(Chem.MolFromSmiles, [*named, *nci()[::100]])):
        structures = list(tc.kekule_structures(mol))
        assert len(set(map(doubles, structures))) == len(structures) == tc.kekule_pi(mol)
        for structure in structures:
            assert atoms(structure) == atoms(mol)
            assert not any(
                x.GetIsAromatic() for x in [*structure.GetAtoms(), *structure.GetBonds()]
            )
            again = Chem.MolFromSmiles(Chem.MolToSmiles(structure))
            assert Chem.MolToInchi(again, treatWarningAsError=False) == Chem.MolToInchi(mol)


def test_the_order_does_not_depend_on_the_spelling():
    spellings = [NAPHTHALENE, "C1=CC=C2C=CC=CC2=C1", "C1C=CC2=CC=CC=C2C=1"]
    first, *others = ([doubles(m) for m in tc.kekule_structures(text)] for text in spellings)
    assert others == [first, first]


def test_the_input_is_unchanged_and_its_properties_are_kept():
    mol = Chem.MolFromSmiles("C/C=C/c1ccccc1 name")
    rdDepictor.Compute2DCoords(mol)
    before = mol.ToBinary()
    for structure in tc.kekule_structures(mol):
        assert (structure.GetProp("_Name"), structure.GetNumConformers()) == ("name", 1)
        assert Chem.CanonSmiles(Chem.MolToSmiles(structure)) == "C/C=C/c1ccccc1"
    assert mol.ToBinary() == before


def test_a_bond_that_becomes_single_loses_its_stereo():
    for structure in tc.kekule_structures("C1=C/C=C\\C=C/C=C/C=C\\C=C/1"):
        marked = [b for b in structure.GetBonds() if b.GetStereo() != Chem.BondStereo.STEREONONE]
        assert {b.GetBondType() for b in marked} <= {Chem.BondType.DOUBLE}


def test_other_fragments_stay_as_they_are():
    assert len(list(tc.kekule_structures(f"c1ccccc1.{NAPHTHALENE}"))) == 6
    assert len(list(tc.kekule_structures(f"c1ccccc1.{NAPHTHALENE}", fragments="largest"))) == 3


def test_all_of_c60():
    cage = nx.Graph(Chem.GetAdjacencyMatrix(Chem.MolFromSmiles(C60)))
    matchings = list(tc.kekule_structures(cage))
    assert len(set(map(tuple, matchings))) == len(matchings) == 12500
    # Past the first page.
    for mol, edges in islice(zip(tc.kekule_structures(C60), matchings, strict=True), 0, 600, 50):
        assert doubles(mol) == set(map(frozenset, edges))


def test_it_is_lazy_however_many_there_are():
    assert len(list(islice(tc.kekule_structures("C(c1ccccc1)" * 150), 3))) == 3
    assert len(next(tc.kekule_structures(nx.complete_graph(80)))) == 40


def test_a_bad_molecule_raises_at_the_call():
    with pytest.raises(tc.InvalidMoleculeError, match="unclosed ring"):
        tc.kekule_structures("C1CC")
