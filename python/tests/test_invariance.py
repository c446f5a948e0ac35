"""No value depends on how a molecule was written, and the options mean what they say."""

import itertools

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rdkit import Chem

import topocount as tc
from samples import nci


@given(
    st.lists(st.sampled_from(nci()[:1000]), min_size=1, max_size=2).map(".".join),
    st.randoms(use_true_random=False),
    st.booleans(),
    st.sampled_from(["all", "largest"]),
)
def test_order_spelling_and_written_hydrogens(smiles, random, hydrogens, fragments):
    mol = Chem.MolFromSmiles(smiles)
    full = Chem.AddHs(mol)
    full = Chem.RenumberAtoms(full, random.sample(range(full.GetNumAtoms()), full.GetNumAtoms()))
    kekulized = Chem.Mol(full)
    Chem.Kekulize(kekulized, clearAromaticFlags=True)
    forms = [smiles, mol, full, kekulized]
    forms += [Chem.MolToSmiles(m, canonical=False) for m in forms[1:]]

    options = {"hydrogens": hydrogens, "fragments": fragments}
    table = tc.describe(forms, **options)
    assert len(table.drop_duplicates()) == 1
    profile = tc.describe(forms, "share_profile", **options).drop(columns="error")
    assert (profile - profile.iloc[0]).abs().max(axis=None) < 1e-12


def test_hydrogens():
    assert tc.hosoya("C", hydrogens=True) == 5
    assert tc.hosoya("[2H]C([3H])([H])C") == tc.hosoya("CC")
    assert tc.hosoya("[HH]", hydrogens=True) == tc.hosoya("[H][H]", hydrogens=True) == 2
    assert tc.hosoya("*C") == 2
    assert tc.kekule_pi("c1ccccc1", hydrogens=True) == 2


def test_fragments_multiply_or_the_largest_is_kept():
    assert tc.hosoya("CCCCC.c1ccccc1") == 8 * 18
    assert tc.hosoya("CCCCC.c1ccccc1", fragments="largest") == 18
    assert tc.kekule_pi("c1ccccc1.CCCCCCC", fragments="largest") == 1
    assert tc.hosoya("ClC(Cl)(Cl)Cl.CCCC", fragments="largest", hydrogens=True) == 5


@pytest.mark.parametrize("parser", ["auto", "rdkit"])
@pytest.mark.parametrize(
    "tied",
    [
        ("CCCC", "CC(C)C"),
        ("c1ccccc1", "C1CCCCC1", "c1ccncc1"),
        ("C1CCC2CCCCC2C1", "C1CCCC1C1CCCC1"),  # colour refinement cannot tell these apart
        ("CC(C)CCCC", "CCC(C)CCC", "CCC(CC)CC"),
        ("[H+]", "[HH]"),
    ],
)
def test_a_tie_does_not_go_by_the_order_written(tied, parser):
    for hydrogens in (False, True):
        orders = list(map(".".join, itertools.permutations(tied)))
        options = {"fragments": "largest", "parser": parser, "hydrogens": hydrogens}
        table = tc.describe(orders, **options)
        assert len(table.drop_duplicates()) == 1
        assert table.iloc[0].tolist() in tc.describe(tied, **options).to_numpy().tolist()


def test_a_tie_between_regular_graphs():
    pair = [nx.petersen_graph(), nx.circular_ladder_graph(5)]
    unions = [nx.disjoint_union(*order) for order in itertools.permutations(pair)]
    assert tc.describe(unions, fragments="largest").hosoya.nunique() == 1


def test_unsanitized_and_empty_mols():
    raw = Chem.MolFromSmiles("[H]Oc1ccccc1", sanitize=False)
    for hydrogens in (False, True):
        assert len(tc.describe([raw, "Oc1ccccc1"], hydrogens=hydrogens).drop_duplicates()) == 1
    assert raw.NeedsUpdatePropertyCache()
    empty = tc.describe([Chem.Mol(), []], ["kekule_pi", "hosoya", "matching_entropy", "treewidth"])
    assert empty.to_numpy().tolist() == [[1, 1, 0, 0, None]] * 2


@pytest.mark.parametrize("type_", Chem.BondType.values.values())
def test_every_bond_is_an_edge(type_):
    mol = Chem.RWMol(Chem.MolFromSmiles("[Fe][Fe][Fe]"))
    mol.GetBondWithIdx(0).SetBondType(type_)
    assert tc.hosoya(mol) == 3
    assert tc.describe([mol], errors="ignore").hosoya[0] == 3
