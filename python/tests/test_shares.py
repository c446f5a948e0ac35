"""Shares against exact recounts."""

import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rdkit import Chem

import topocount as tc
from samples import CAFFEINE, NAPHTHALENE, corpus_smiles, nci, peptide


def share(count, graph, removed):
    whole = count(graph)
    rest = count(graph.subgraph(set(graph) - set(removed)))
    return pytest.approx(
        float(Fraction(rest, whole)) if whole else math.nan, abs=1e-13, nan_ok=True
    )


def check_recounts(molecule, graph, pi, step=1, **options):
    atoms, bonds = tc.atom_shares(molecule, **options), tc.bond_shares(molecule, **options)
    assert list(atoms.index) == sorted(graph)
    assert len(bonds) == len(graph.edges)
    for v, unmatched, independent in atoms[::step].itertuples():
        assert unmatched == share(tc.hosoya, graph, [v])
        assert independent == share(tc.merrifield_simmons, graph, [v, *graph[v]])
    for _, u, v, matched, pauling in bonds[::step].itertuples():
        assert matched == share(tc.hosoya, graph, [u, v])
        assert pauling == share(tc.kekule, pi, [u, v]) if pi.has_edge(u, v) else math.isnan(pauling)
    return atoms, bonds


def check_sums(atoms, bonds):
    totals = atoms.unmatched.copy()
    for end in ("begin", "end"):
        totals = totals.add(bonds.groupby(end).matched.sum(), fill_value=0)
    assert np.abs(totals - 1).max() < 1e-12


def check_mol(mol, step=1):
    kekulized = Chem.Mol(mol)
    Chem.Kekulize(kekulized, True)
    graph = nx.Graph(Chem.GetAdjacencyMatrix(kekulized))
    graph.remove_nodes_from(a.GetIdx() for a in mol.GetAtoms() if a.GetAtomicNum() == 1)
    plain = "[*;!$(*(=*)=*);!$(*#*)]"
    pairs = kekulized.GetSubstructMatches(Chem.MolFromSmarts(f"{plain}={plain}"), maxMatches=9999)
    pi = graph.subgraph(atom for pair in pairs for atom in pair)
    atoms, bonds = check_recounts(mol, graph, pi, step)
    check_sums(atoms, bonds)
    for index, begin, end in bonds[["begin", "end"]][::step].itertuples():
        bond = mol.GetBondWithIdx(index)
        assert (bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()) == (begin, end)


@given(st.builds(nx.gnm_random_graph, st.integers(0, 10), st.integers(0, 16), st.integers(0, 999)))
def test_graphs(graph):
    graph = nx.relabel_nodes(graph, lambda v: 2 * v)
    check_recounts(graph, graph, graph)


@given(st.sampled_from(nci()[:1000]), st.randoms(use_true_random=False))
def test_mols_with_hydrogens_among_their_atoms(smiles, random):
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    check_mol(
        Chem.RenumberAtoms(mol, random.sample(range(mol.GetNumAtoms()), mol.GetNumAtoms())), 3
    )


@pytest.mark.parametrize(
    ("name", "rows", "step"), [("pubchem_25k.tsv", 400, 4), ("large.smi", 11, 97)]
)
def test_corpus(corpus, name, rows, step):
    for smiles in corpus_smiles(corpus, name)[1::rows]:
        check_mol(Chem.MolFromSmiles(smiles), step)


def test_counts_far_beyond_a_float():
    smiles = peptide(1500)
    check_sums(tc.atom_shares(smiles, hydrogens=True), tc.bond_shares(smiles, hydrogens=True))
    end = tc.atom_shares(nx.path_graph(50_000)).unmatched[0]
    assert end == pytest.approx((math.sqrt(5) - 1) / 2, abs=1e-13)


def test_naphthalene():
    assert sorted(tc.bond_shares(NAPHTHALENE).pauling) == pytest.approx([1 / 3] * 7 + [2 / 3] * 4)


def test_left_out_fragments_and_added_hydrogens_keep_rdkits_indices():
    assert list(tc.atom_shares("O.CCC", fragments="largest").index) == [1, 2, 3]
    assert list(tc.bond_shares("CO.CCC", fragments="largest").index) == [1, 2]
    added = Chem.AddHs(Chem.MolFromSmiles(CAFFEINE))
    assert tc.bond_shares(CAFFEINE, hydrogens=True).equals(tc.bond_shares(added, hydrogens=True))


@pytest.mark.parametrize("smiles", [CAFFEINE, "ClC1=CSC(=C1)S(=O)(=O)C1=COC=C1", "[HH]"])
def test_the_profile_is_the_mean_by_atom_type(smiles):
    mol, shares = Chem.MolFromSmiles(smiles), tc.atom_shares(smiles)
    types = [
        (atom.GetSymbol() if atom.GetSymbol() in ("C", "N", "O", "S") else "other")
        + ("_aromatic" if atom.GetIsAromatic() else "_aliphatic")
        for atom in map(mol.GetAtomWithIdx, shares.index)
    ]
    profile = tc.describe([smiles], "share_profile").iloc[0].drop("error")
    expected = dict.fromkeys(profile.index, 0)
    for type_, means in shares.groupby(types).mean().iterrows() if types else ():
        expected |= {f"{name}_{type_}": mean for name, mean in means.items()}
    assert profile.to_dict() == pytest.approx(expected)
