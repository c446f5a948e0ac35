import csv
import gzip
import math
import re
from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from rdkit import Chem

import topocount as tc
from covers import covers, graphs, hexagons
from samples import C60, grid, nci
from topocount._api.clar import clar_structure
from topocount._compute.engine import engine_for

THREE = ["zhang_zhang", "clar_number", "clar_structures"]
PHENANTHRENE = "c1ccc2c(c1)ccc1ccccc12"
CORONENE = "c1cc2ccc3ccc4ccc5ccc6ccc1c1c2c3c4c5c61"


@pytest.mark.parametrize(
    ("molecule", "polynomial", "shares"),
    [
        ("CC", [1], []),
        ("Cc1ccccc1", [2, 1], [(1, 1)]),
        ("O=C1C=CC(=O)C=C1", [1], [(0, 0)]),
        ("C1=CC2=CC=C12", [3], []),
        (PHENANTHRENE, [5, 5, 1], [(0.4, 0), (0.8, 1), (0.8, 1)]),
        (CORONENE, [20, 32, 15, 2], [(0.2, 0), *[(0.5, 0.5)] * 6]),
        ("c1ccc2c(c1)-c1ccccc12", [5, 4, 1], [(0.8, 1), (0.8, 1)]),  # biphenylene
    ],
)
def test_definitions(molecule, polynomial, shares):
    for form in (molecule, Chem.MolFromSmiles(molecule), Chem.AddHs(Chem.MolFromSmiles(molecule))):
        assert tc.zhang_zhang(form) == tc.zhang_zhang(form, hydrogens=True) == polynomial
        assert tc.clar_number(form) == len(polynomial) - 1
        found = tc.ring_shares(form)[["alternating", "sextet"]].round(12).to_numpy().tolist()
        assert sorted(map(tuple, found)) == shares


def test_c60():
    # The polynomial is from ZZPolyCalc's tests.
    assert tc.zhang_zhang(C60) == [12500, 41580, 67650, 66900, 42000, 16352, 3620, 360, 5]
    rings = tc.ring_shares(C60)
    assert rings.sextet.tolist() == pytest.approx([8 / 20] * 20)
    assert rings.alternating.tolist() == pytest.approx([2 * 41580 / 20 / 12500] * 20)


@given(graphs())
def test_against_brute_force(graph):
    rings = hexagons(graph)
    every = covers(graph, rings)
    sizes = Counter(len(cover & rings) for cover in every)
    polynomial = [sizes[k] for k in range(len(sizes))]
    most = max(sizes, default=0)
    row = tc.describe([graph], [*THREE, "kekule_pi"]).iloc[0].tolist()
    assert row == [polynomial, most, sizes[most], sizes[0], None]
    assert tc.zhang_zhang(graph, decomposition=tc.decompose(graph)) == polynomial

    table = tc.ring_shares(graph)
    assert Counter(map(frozenset, table.atoms)) == Counter(rings)
    kekule = [cover for cover in every if not cover & rings]
    clar = [cover for cover in every if len(cover & rings) == most]
    for atoms, alternating, sextet in table.itertuples(index=False):
        assert nx.is_path(graph, [*atoms, atoms[0]])
        if not every:
            assert math.isnan(alternating)
            assert math.isnan(sextet)
            continue
        ring = frozenset(atoms)
        inside = [sum(bond <= ring for bond in cover) == 3 for cover in kekule]
        assert alternating == pytest.approx(np.mean(inside), abs=1e-12)
        assert sextet == pytest.approx(np.mean([ring in cover for cover in clar]), abs=1e-12)

    structure = clar_structure(engine_for("clar_structure").read(graph))
    assert (structure is None) == (not every)
    assert not every or set(map(frozenset, structure.sextets + structure.doubles)) in clar


def test_atoms_are_the_callers():
    rings = tc.ring_shares("[2H]O.CCc1ccccc1.c1ccccc1", fragments="largest")
    assert rings.atoms.tolist() == [(4, 5, 6, 7, 8, 9)]


def test_counts_are_exact_at_any_size():
    # Each naphthalene has the polynomial 3 + 2x.
    row = tc.describe("C(c1ccc2ccccc2c1)" * 150, THREE).iloc[0]
    assert row.zhang_zhang == [math.comb(150, k) * 3 ** (150 - k) * 2**k for k in range(151)]
    assert (row.clar_number, row.clar_structures) == (150, 2**150)


def test_both_parsers_and_the_transformer_agree():
    smiles = nci()[::10]
    table = tc.describe(smiles, THREE, errors="ignore")
    pd.testing.assert_frame_equal(
        table, tc.describe(smiles, THREE, errors="ignore", parser="rdkit")
    )
    features = tc.TopoCountTransformer(THREE[1:], errors="ignore").transform(smiles)
    np.testing.assert_array_equal(features, table[THREE[1:]].to_numpy(float))


def test_command_line(cli, tmp_path):
    (tmp_path / "in.smi").write_text(f"{PHENANTHRENE}\n")
    _, out, _ = cli("describe", tmp_path / "in.smi", "-d", ",".join(THREE))
    [row] = csv.DictReader(out.splitlines())
    assert [row[name].replace(" ", "") for name in THREE] == ["[5,5,1]", "2", "1"]


def test_limits():
    with pytest.raises(tc.LimitError, match=r"covers at width .* raise max_memory"):
        tc.zhang_zhang(grid(20, 20), max_memory=2**20)
    with pytest.raises(tc.LimitError, match="raise timeout"):
        tc.ring_shares(grid(26, 26), timeout=0.05)


@pytest.mark.parametrize(
    "name", ["pi/c60_isomers.csv.gz", "pi/benzenoids.csv.gz", "expected/pi.csv.gz"]
)
def test_corpus(corpus, name):
    with gzip.open(corpus / name, "rt") as file:
        rows = list(csv.DictReader(file))
    table = tc.describe_file(corpus / name, "zhang_zhang", errors="raise")
    # ZZPolyCalc ends some polynomials in a zero, which the definition leaves out.
    expected = (re.sub(r"( 0)+$", "", row["zhang_zhang"]).split() for row in rows)
    assert table.zhang_zhang.tolist() == [list(map(int, counts)) for counts in expected]
