import math

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rdkit import Chem

import topocount as tc
from samples import C60, grid, nci

LEVELS = ["huckel_homo", "huckel_lumo", "huckel_gap"]
ALL = ["matching_energy", "resonance_energy", *LEVELS]
ODD_ONES = [
    "[CH2]c1ccccc1",
    "[CH2+]c1ccccc1",
    "[cH-]1cccc1",
    "[CH]1C=CC=C1",
    "[C]1C=C1",
    "O=N(=O)c1ccc(N)cc1",
    "[O]c1ccccc1",
    "CB1C=CC=C1",
    "c1cc[se]c1I",
    "CS(=O)(=O)c1ccccc1C#N",
    "C[n+]1ccccc1.[O-]Cl(=O)(=O)=O",
    "C=C=Cc1ccccn1->[Pd]",
    "C[Si]1=CC=CC=C1",
]


def energies(molecules, **options):
    return tc.describe(molecules, ALL, errors="ignore", **options)[ALL].to_numpy()


@pytest.mark.parametrize(
    ("smiles", "resonance", "homo", "lumo", "matching"),
    [
        ("c1ccccc1", 0.27259, 1, -1, 7.72741),
        ("c1cc[nH]c1", 0.24620, 0.61803, -1.11184, 6.15537),
        ("C1=CC=C1", -1.22625, 0, 0, 5.22625),
        ("CN(C)C=CC=[N+](C)C", 0, 0.84696, -0.43809, 9.46410),
        ("CN(C)[CH+]C=CN(C)C", 0, 0.84696, -0.43809, 9.46410),
        ("C=C[CH2]", 0, 0, -math.sqrt(2), 2 * math.sqrt(2)),
        ("CC", 0, math.nan, math.nan, 2),
        ("ClCl", 0, math.nan, math.nan, 2),  # four electrons leave no level empty
    ],
)
def test_definitions(smiles, resonance, homo, lumo, matching):
    row = tc.describe(smiles, ALL, errors="raise").iloc[0]
    want = [matching, resonance, homo, lumo, homo - lumo]
    assert row[ALL].tolist() == pytest.approx(want, abs=1e-5, nan_ok=True)
    assert [tc.matching_energy(smiles), tc.resonance_energy(smiles)] == row[ALL[:2]].tolist()


def test_c60():
    assert tc.resonance_energy(C60) == pytest.approx(1.642730, abs=5e-7)


def test_systems_add_up_and_the_gap_is_within_one():
    furan, quinone = "c1ccoc1", "O=C1C=CC(=O)C=C1"
    table = tc.describe([furan, quinone, f"{furan}CC1=CC(=O)C=CC1=O"], ALL)
    parts, whole = table[:2], table.iloc[2]
    assert whole[ALL[1:]].tolist() == pytest.approx(
        [
            parts.resonance_energy.sum(),
            parts.huckel_homo.min(),
            parts.huckel_lumo.max(),
            parts.huckel_gap.min(),
        ]
    )
    assert whole.huckel_gap > whole.huckel_homo - whole.huckel_lumo + 0.1
    largest = tc.resonance_energy(f"{furan}.{quinone}", fragments="largest")
    assert largest == pytest.approx(parts.resonance_energy[1])


def test_stand_ins():
    pairs = [("c1cc[se]c1", "c1ccsc1"), ("c1cc[te]c1", "c1ccsc1"), ("BrC=CI", "ClC=CCl")]
    np.testing.assert_array_equal(*map(energies, zip(*pairs, strict=True)))


def test_order_spelling_and_hydrogens_change_nothing():
    smiles = [text for text in [*ODD_ONES, *nci()[::25]] if Chem.MolFromSmiles(text)]
    mols = list(map(Chem.MolFromSmiles, smiles))
    random = np.random.default_rng(0)
    shuffled = [Chem.RenumberAtoms(m, random.permutation(m.GetNumAtoms()).tolist()) for m in mols]
    want = energies(smiles, parser="rdkit")
    assert not np.isnan(want[:, :2]).any()
    for same in (
        smiles,
        shuffled,
        [Chem.MolToSmiles(m, canonical=False, kekuleSmiles=True) for m in shuffled],
        list(map(Chem.AddHs, shuffled)),
        [Chem.MolToSmiles(Chem.AddHs(m)) for m in shuffled],
    ):
        np.testing.assert_allclose(energies(same), want, rtol=0, atol=1e-10)
    np.testing.assert_allclose(energies(smiles, hydrogens=True)[:, 1:], want[:, 1:], atol=1e-10)


@given(st.lists(st.integers(0, 29), min_size=28, max_size=28), st.integers(2, 30))
def test_a_tree_has_its_graph_energy_and_no_resonance(sequence, size):
    tree = nx.from_prufer_sequence([v % size for v in sequence[: size - 2]])
    levels = np.linalg.eigvalsh(nx.to_numpy_array(tree))[::-1]
    homo, lumo = levels[(size - 1) // 2], levels[(size + 1) // 2] if size > 2 else -1
    want = [np.abs(levels).sum(), 0, homo, lumo, homo - lumo]
    assert energies([tree])[0].tolist() == pytest.approx(want, abs=1e-10)


def test_an_acyclic_system_has_no_resonance_energy():
    smiles = ["NC(=O)C=CC#N", "C=CC1CCCCC1=O", "[CH2-]C=C[N+](=O)[O-]", "O=C1CCC(=O)N1"]
    assert energies(smiles)[:, 1].tolist() == [0] * 4


def test_a_thousand_atoms():
    # A ring's levels and its reference's roots are cosines, which sum in closed form.
    n = 1002
    reference = 2 / math.sin(math.pi / (2 * n))
    homo = 2 * math.sin(math.pi / n)
    want = [reference, 4 / math.sin(math.pi / n) - reference, homo, -homo, 2 * homo]
    assert energies([nx.cycle_graph(n)])[0].tolist() == pytest.approx(want, abs=1e-9)


def test_limits():
    row = tc.describe("C=C" * 751, ["hosoya", "huckel_gap"], errors="ignore").iloc[0]
    assert row.hosoya > 0
    assert row.error == "huckel_gap: a conjugated system of 1502 atoms is over the limit of 1500"
    with pytest.raises(tc.LimitError, match=r"10001 atoms .* over the limit"):
        tc.matching_energy("C" * 10_001)
    with pytest.raises(tc.LimitError, match="raise timeout"):
        tc.resonance_energy("c1ccc(s1)" * 290, timeout=0.05)
    with pytest.raises(tc.LimitError, match="raise max_memory"):
        tc.resonance_energy(grid(14, 14), max_memory=2**20)


def test_published_resonance_energies(corpus):
    published = pd.read_csv(corpus / "pi/published_resonance.csv")
    found = tc.describe(published.smiles, "resonance_energy").resonance_energy
    assert found.round(4).tolist() == published.resonance_energy.tolist()


def test_corpus(corpus):
    expected = pd.read_csv(corpus / "expected/pi.csv.gz")
    np.testing.assert_allclose(energies(expected.smiles), expected[ALL], rtol=0, atol=1e-9)
