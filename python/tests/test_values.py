"""The counts against published values, brute force, RDKit and the corpus."""

import itertools
import math

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rdkit import Chem
from rdkit.Chem import GraphDescriptors

import topocount as tc
from samples import C60, CAFFEINE, NAPHTHALENE, TOTALS, corpus_smiles, grid, nci


@pytest.mark.parametrize("read", [str, Chem.MolFromSmiles])
@pytest.mark.parametrize(
    ("smiles", "counts", "entropy"),
    [
        ("CCCCC", (0, 1, 8, 13), 1.40564),
        ("Cc1ccccc1", (0, 2, 26, 31), 1.64787),
        ("C1CCCCC1", (2, 1, 18, 18), 1.61220),
        (NAPHTHALENE, (3, 3, 148, 114), 1.95389),
        (CAFFEINE, (1, 1, 669, 964), 2.16579),
        ("[HH]", (1, 1, 1, 1), 0),
    ],
)
def test_named_molecules(read, smiles, counts, entropy):
    mol = read(smiles)
    got = (tc.kekule(mol), tc.kekule_pi(mol), tc.hosoya(mol), tc.merrifield_simmons(mol))
    assert got == counts
    assert {type(count) for count in got} == {int}
    assert tc.matching_entropy(mol) == pytest.approx(entropy, abs=1e-5)


# From ZZCalculator's tests.
@pytest.mark.parametrize(
    ("smiles", "count"),
    [
        ("c1ccc2c(c1)ccc1ccccc12", 5),
        ("c1cc2ccc3cccc4ccc(c1)c2c34", 6),
        ("c1ccc2c(c1)c1ccccc1c1ccccc21", 9),
        ("c1cc2ccc3ccc4ccc5ccc6ccc1c1c2c3c4c5c61", 20),
        ("c1cc2ccc3cc4ccc5ccc6ccc7cc8ccc1c1c2c3c2c4c5c6c7c2c81", 50),
        (
            "c1cc2cc3ccc4cc5ccc6cc7ccc8cc9ccc%10cc%11ccc%12cc1c1c2c2c3c4c3c5c6c4c7c8c5c9c%10c6c%11"
            "c%12c1c1c2c3c4c5c61",
            980,
        ),
    ],
    ids=["phenanthrene", "pyrene", "triphenylene", "coronene", "ovalene", "circumcoronene"],
)
def test_benzenoids(smiles, count):
    assert tc.kekule(smiles) == tc.kekule_pi(smiles) == count


@pytest.mark.parametrize(
    ("molecule", "totals"),
    [
        (C60, [12500, 1417036634543488, 217727997152]),  # hobj
        (nx.petersen_graph(), [6, 332, 76]),  # SageMath's doctests
        (
            grid(8, 8),
            [12988816, 179788343101980135, 660647962955],
        ),  # OEIS A004003, A028420, A006506
        (
            nx.grid_2d_graph(10, 10),
            [258584046368, 2172138783673094193937750015, 2030049051145980050],
        ),
        (nx.hypercube_graph(4), [272, 41025, 743]),  # OEIS A005271, A045310, A027624
    ],
    ids=["C60", "Petersen", "8x8", "10x10", "4-cube"],
)
def test_published_totals(molecule, totals):
    assert tc.describe([molecule], TOTALS).iloc[0].tolist() == [*totals, None]
    assert tc.describe([molecule])[TOTALS].iloc[0].tolist() == totals


def test_published_counts_by_size():
    assert tc.matching_counts(nx.petersen_graph()) == [1, 15, 75, 145, 90, 6]
    c20 = [1, 20, 160, 660, 1510, 1912, 1240, 320, 5]
    assert tc.independent_set_counts(nx.dodecahedral_graph()) == c20


def test_c70(corpus):
    graph = tc.graph_from_pace((corpus / "graphs/C70.gr").read_text())
    assert tc.describe([graph], TOTALS).iloc[0, :3].tolist() == [
        52168,
        476060910525672272,
        17032708510508,
    ]


@pytest.mark.parametrize(
    ("smiles", "count"),
    [
        ("C=C=C", 1),  # the middle atom has two double bonds, so neither end has a partner
        ("C1=CC=C1", 2),
        ("C1=C=CC=C1", 1),
        ("C1#CC=CC=C1", 1),
        ("O=C1C=CC(=O)C=C1", 1),
        ("c1ccccc1S(=O)(=O)c1ccccc1", 4),
        ("C1=CC=N->1", 1),  # a dative bond is no edge of the π graph
    ],
)
def test_pi_graph(smiles, count):
    assert tc.kekule_pi(smiles) == tc.kekule_pi(Chem.MolFromSmiles(smiles)) == count


def test_failure_to_kekulize_costs_only_that_column():
    row = tc.describe(["C[Si+]1C=C1"], errors="ignore").iloc[0]
    assert (row.kekule_pi, row.hosoya) == (None, 6)
    assert "kekulize" in row.error
    assert tc.bond_shares("C[Si+]1C=C1").pauling.isna().all()


def by_size(items, compatible):
    counts = (
        sum(
            all(compatible(a, b) for a, b in itertools.combinations(chosen, 2))
            for chosen in itertools.combinations(items, k)
        )
        for k in itertools.count()
    )
    return list(itertools.takewhile(bool, counts))


def entropy(counts, base):
    return -sum(c / sum(counts) * math.log(c / sum(counts), base) for c in counts)


@given(st.builds(nx.gnm_random_graph, st.integers(0, 9), st.integers(0, 14), st.integers(0, 999)))
def test_every_descriptor_against_brute_force(graph):
    matchings = by_size(graph.edges, lambda a, b: not set(a) & set(b))
    sets = by_size(graph, lambda u, v: not graph.has_edge(u, v))
    perfect = matchings[-1] if 2 * (len(matchings) - 1) == len(graph) else 0
    exact = {
        "kekule": perfect,
        "kekule_pi": perfect,
        "hosoya": sum(matchings),
        "merrifield_simmons": sum(sets),
        "matching_counts": matchings,
        "independent_set_counts": sets,
        "matching_number": len(matchings) - 1,
        "independence_number": len(sets) - 1,
        "n_atoms": len(graph),
        "n_bonds": len(graph.edges),
    }
    close = {
        "matching_entropy": entropy(matchings, 10),
        "independent_set_entropy": entropy(sets, 10),
        "log_hosoya": math.log(sum(matchings)),
        "log_merrifield_simmons": math.log(sum(sets)),
        "log1p_kekule": math.log1p(perfect),
        "log1p_kekule_pi": math.log1p(perfect),
        "log_hosoya_per_atom": math.log(sum(matchings)) / max(len(graph), 1),
        "log_merrifield_simmons_per_atom": math.log(sum(sets)) / max(len(graph), 1),
    }
    row = tc.describe([graph], [*exact, *close], base=10).iloc[0]
    assert row[list(exact)].to_dict() == exact
    assert row[list(close)].to_dict() == pytest.approx(close, abs=1e-12)


def test_matching_entropy_is_rdkits_avg_ipc_on_trees(quiet_rdkit):
    mols = filter(None, map(Chem.MolFromSmiles, nci()[:600]))
    trees = [m for m in mols if not m.GetRingInfo().NumRings() and m.GetNumAtoms() < 25]
    assert len(trees) > 50
    expected = list(map(GraphDescriptors.AvgIpc, trees))
    assert tc.describe(trees).matching_entropy.tolist() == pytest.approx(expected, abs=1e-6)


def test_paths_across_the_word_boundaries():
    fibonacci = [0, 1]
    while len(fibonacci) < 404:
        fibonacci.append(sum(fibonacci[-2:]))
    table = tc.describe("C" * n for n in range(1, 401))
    assert table.hosoya.tolist() == fibonacci[2:402]
    assert table.merrifield_simmons.tolist() == fibonacci[3:403]
    assert tc.independent_set_counts([[]] * 400) == [math.comb(400, k) for k in range(401)]


@pytest.mark.parametrize("read", [str, Chem.MolFromSmiles])
@pytest.mark.parametrize("name", ["pubchem_25k.tsv", "large.smi"])
def test_corpus(corpus, quiet_rdkit, name, read):
    expected = pd.read_csv(corpus / "expected" / f"{name.split('.')[0]}.csv.gz", dtype=str)
    smiles = corpus_smiles(corpus, name)
    rows = (read(smiles[int(row)]) for row in expected.pop("row"))
    table = tc.describe(rows, list(expected), errors="ignore", timeout=5)
    for column, values in expected.items():
        got, values = table[column][values.notna()].tolist(), values.dropna()
        if "entropy" in column:
            assert got == pytest.approx(values.astype(float).tolist(), abs=1e-12)
        else:
            assert got == list(map(int, values)), column
