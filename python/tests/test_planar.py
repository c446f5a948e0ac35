"""Kekulé counts and shares of planar graphs that are too wide for a decomposition."""

import math
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from rdkit import Chem

import topocount as tc
from lattices import C540_KEKULE, adjacency, aztec_diamond, c540, flake, macmahon

WIDE = 32  # the side of a flake that is wider than any decomposition that can be used
TIGHT = {"max_memory": 2**22}  # which makes a flake of side 12 too wide, and at once


def as_mol(graph):
    mol = Chem.RWMol()
    for _ in graph:
        mol.AddAtom(Chem.Atom(6))
    doubles = set(next(tc.kekule_structures(graph)))
    for bond in map(sorted, graph.edges):
        mol.AddBond(*bond, Chem.BondType.values[1 + (tuple(bond) in doubles)])
    Chem.SanitizeMol(mol)
    return mol.GetMol()


def without(graph, vertices):
    return graph.subgraph(graph.nodes - set(vertices))


@pytest.mark.parametrize("side", [1, 2, 3, 5, 8, 12, WIDE])
def test_flakes(side):
    row = tc.describe([flake(side)], ["kekule", "kekule_pi", "log1p_kekule_pi"]).iloc[0]
    assert row.kekule == row.kekule_pi == macmahon(side)
    assert row.log1p_kekule_pi == pytest.approx(math.log(1 + macmahon(side)), rel=1e-14)


@pytest.mark.parametrize("order", [1, 4, 9, 40])
def test_aztec_diamonds(order):
    assert tc.kekule(aztec_diamond(order)) == 2 ** (order * (order + 1) // 2)


def test_c540():
    cage = c540()
    assert tc.kekule(cage) == C540_KEKULE
    bonds = tc.describe_bonds([cage], "pauling")
    for u, v, share in bonds[["begin", "end", "pauling"]][::101].itertuples(False):
        assert share == pytest.approx(tc.kekule(without(cage, [u, v])) / C540_KEKULE, abs=1e-15)
    assert bonds.pauling.sum() == pytest.approx(270, abs=1e-12)


def test_each_component_goes_its_own_way():
    parts = [nx.petersen_graph(), flake(WIDE), nx.cycle_graph(6), aztec_diamond(20)]
    assert tc.kekule(nx.disjoint_union_all(parts)) == 6 * macmahon(WIDE) * 2 * 2**210
    for unmatchable in (nx.star_graph(3), nx.empty_graph(2)):
        assert tc.kekule(nx.disjoint_union_all([*parts, unmatchable])) == 0


def test_a_wide_graph_that_is_not_planar_is_refused():
    graph = nx.grid_2d_graph(40, 40)
    graph.add_edges_from([((5, 5), (6, 6)), ((5, 6), (6, 5))])
    for function in (tc.kekule, tc.bond_shares):
        with pytest.raises(tc.LimitError, match=r"counting at width \d+ needs at least"):
            function(graph)


def test_a_supplied_decomposition_is_validated_but_need_not_be_narrow():
    graph = flake(6)
    one_bag = tc.Decomposition([list(graph)], [])
    assert tc.kekule(graph, decomposition=one_bag) == macmahon(6)
    with pytest.raises(tc.InvalidMoleculeError, match="vertex 0 is not covered"):
        tc.kekule(graph, decomposition=tc.Decomposition([list(graph)[1:]], []))


def test_limits():
    with pytest.raises(tc.LimitError, match=r"Pfaffian of 6144 vertices .* raise max_memory"):
        tc.kekule(flake(WIDE), max_memory=2**20)
    with pytest.raises(tc.LimitError, match="raise timeout"):
        tc.kekule(adjacency(flake(70)), timeout=0.2)


@pytest.mark.parametrize("limit", [TIGHT, {"timeout": 2}], ids=["memory", "time"])
def test_counts_beside_columns_that_are_refused(limit):
    names = ["hosoya", "zhang_zhang", "matching_entropy", "kekule", "kekule_pi", "pi_log_kekule"]
    row = tc.describe([flake(12)], names, errors="ignore", **limit).iloc[0]
    assert row.kekule == row.kekule_pi == macmahon(12)
    assert row.pi_log_kekule == pytest.approx(math.log(macmahon(12)), rel=1e-14)
    assert row.hosoya is None
    assert row.error.startswith("hosoya")


def test_pi_profile_keeps_what_needs_no_clar_structure():
    kept = ["pi_alternating_min", "pi_alternating_mean", "pi_alternating_max", "pi_delocalization"]
    names = ["pi_log_clar_structures", "pi_sextet_fraction", *kept]
    row = tc.describe([flake(12)], names, errors="ignore", **TIGHT).iloc[0]
    assert row[names].isna().tolist() == [True, True, False, False, False, False]
    assert "counting covers at width" in row.error


def test_bond_shares_without_matched():
    graph = flake(12)
    with pytest.warns(UserWarning, match="matched is missing: counting at width") as caught:
        table = tc.bond_shares(graph, **TIGHT)
    assert caught[0].filename == __file__
    assert table.attrs["error"].startswith("matched: counting at width")
    assert table.matched.isna().all()
    sums = np.bincount(table[["begin", "end"]].to_numpy().ravel(), table.pauling.repeat(2))
    np.testing.assert_allclose(sums, 1, rtol=0, atol=1e-14)


def test_ring_shares_without_sextet():
    graph = flake(12)
    with pytest.warns(UserWarning, match="sextet is missing: counting covers at width"):
        table = tc.ring_shares(graph, **TIGHT)
    assert len(table) == 3 * 12 * 11 + 1
    assert table.sextet.isna().all()
    for atoms, share, _ in table[::50].itertuples(False):
        exact = 2 * tc.kekule(without(graph, atoms)) / macmahon(12)
        assert share == pytest.approx(exact, rel=1e-14)


def test_a_narrow_graph_with_too_many_hexagons_for_covers():
    paths = 70  # of three edges between two vertices; each pair of them is a hexagon
    graph = nx.Graph(edge for i in range(paths) for edge in pairwise([0, 2 + 2 * i, 3 + 2 * i, 1]))
    with pytest.warns(UserWarning, match="sextet is missing"):
        table = tc.ring_shares(graph)
    np.testing.assert_allclose(table.alternating, [2 / paths] * math.comb(paths, 2), rtol=1e-14)


def test_pictures_need_only_their_own_column():
    graph = flake(7)
    for what in ("pauling", "alternating"):
        assert tc.draw(graph, what, max_memory=2**20).to_svg()
    for what in ("matched", "sextet"):
        with pytest.raises(tc.LimitError, match="raise max_memory"):
            tc.draw(graph, what, max_memory=2**20)


def with_alkyne(graph):
    flake = next(tc.kekule_structures(as_mol(graph)))  # older RDKits cannot kekulize it again
    mol = Chem.RWMol(Chem.CombineMols(flake, Chem.MolFromSmiles("C#CC")))
    mol.AddBond(min(graph, key=graph.degree), len(graph), Chem.BondType.SINGLE)
    Chem.SanitizeMol(mol)
    return mol.GetMol()


@pytest.mark.parametrize("kind", [adjacency, as_mol, with_alkyne])
def test_resonance_structures_that_are_kekule_structures(kind):
    molecule, options = kind(flake(12)), {"resonance": True, **TIGHT}
    names = ["resonance_count", "kekule_pi", "unpaired_electrons"]
    row = tc.describe([molecule], names, **options).iloc[0]
    assert row.tolist() == [macmahon(12), macmahon(12), 0, None]
    with pytest.warns(UserWarning, match="is missing"):
        bonds, rings = tc.bond_shares(molecule, **options), tc.ring_shares(molecule, **options)
    assert bonds.pauling.sum() == pytest.approx(432, abs=1e-12)
    assert rings.alternating.between(0, 1).all()
    orders = tc.describe_bonds([molecule], "mean_order", **TIGHT).mean_order
    inside = bonds.pauling.notna().to_numpy()
    np.testing.assert_allclose(orders[inside], 1 + bonds.pauling[inside])
