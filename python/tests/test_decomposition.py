"""Decompositions, PACE text and treewidth."""

import networkx as nx
import pytest
from rdkit import Chem

import topocount as tc
from samples import C60, CAFFEINE, grid, nci


def check(decomposition, graph):
    """Check the definition with networkx alone."""
    tree = nx.empty_graph(len(decomposition.bags))
    tree.add_edges_from(decomposition.edges)
    assert nx.is_tree(tree)
    bags = list(map(set, decomposition.bags))
    assert set().union(*bags) == set(graph)
    assert all(any({u, v} <= bag for bag in bags) for u, v in graph.edges)
    for v in graph:
        assert nx.is_connected(tree.subgraph(b for b, bag in enumerate(bags) if v in bag))
    return tree


@pytest.mark.parametrize("kind", ["tree", "path"])
def test_bags_hold_the_callers_atom_indices(kind):
    for smiles in [CAFFEINE, C60, "[Na+].[Cl-]", *nci()[:40]]:
        mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
        mol = Chem.RenumberAtoms(mol, list(range(mol.GetNumAtoms()))[::-1])
        graph = nx.Graph(Chem.GetAdjacencyMatrix(mol))
        graph.remove_nodes_from(a.GetIdx() for a in mol.GetAtoms() if a.GetAtomicNum() == 1)
        found = tc.decompose(mol, kind)
        assert found.lower_bound <= found.width == found.nice().width
        for form in (found, found.nice()):
            tree = check(form, graph)
            assert kind == "tree" or max(degree for _, degree in tree.degree) <= 2
            assert tc.matching_counts(mol, decomposition=form) == tc.matching_counts(smiles)
            assert tc.kekule_pi(mol, decomposition=form) == tc.kekule_pi(smiles)


@pytest.mark.parametrize("kind", ["tree", "path"])
@pytest.mark.parametrize(
    ("molecule", "options"),
    [
        (CAFFEINE, {}),
        ("[2H]OCC", {}),
        ("[2H]OC([2H])C[2H]", {}),
        ("[2H]OCC", {"hydrogens": True}),
        ("O.C1CC1.N", {"fragments": "largest"}),
        (nx.cycle_graph([9, 2, 5, 4]), {}),
    ],
)
def test_pace_texts_fit_each_other_and_the_specification(molecule, options, kind):
    found = tc.decompose(molecule, kind, **options)
    (_, _, size, _), *lines = map(str.split, tc.graph_to_pace(molecule, **options).splitlines())
    graph = nx.empty_graph(int(size))
    graph.add_edges_from((int(u) - 1, int(v) - 1) for u, v in lines)
    assert all(int(u) < int(v) for u, v in lines)
    for form in (found, found.nice()):
        header, *lines = map(str.split, form.to_pace().splitlines())
        read = tc.Decomposition.from_pace(form.to_pace())
        assert header[2:] == [str(len(read.bags)), str(found.width + 1), size]
        assert all(int(line[0]) < int(line[1]) for line in lines if line[0] != "b")
        tree = check(read, graph)
        assert kind == "tree" or max(degree for _, degree in tree.degree) <= 2
        assert tc.hosoya(molecule, decomposition=read, **options) == tc.hosoya(molecule, **options)


def test_pace_loops_and_huge_numbers():
    assert tc.graph_from_pace("p tw 2 3\n1 1\n1 2\n2 2\n") == [[1], [0]]
    with pytest.raises(tc.LimitError, match="number the vertices from 0"):
        tc.Decomposition([[2**30]], []).to_pace()


def test_a_graphs_own_numbers_are_kept():
    graph = nx.relabel_nodes(nx.petersen_graph(), lambda v: 3 * v + 1)
    found = tc.decompose(graph)
    check(found, graph)
    assert tc.hosoya(graph, decomposition=found) == 332
    numbered = tc.graph_from_pace(tc.graph_to_pace(graph))
    assert tc.hosoya(graph, decomposition=tc.decompose(numbered)) == 332


def test_pace_text():
    text = "s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n"
    path = tc.Decomposition.from_pace("c comment\n" + text)
    assert (path.bags, path.edges, path.to_pace()) == (((0, 1), (1, 2)), ((0, 1),), text)
    with pytest.raises(ValueError, match="line 2"):
        tc.Decomposition.from_pace("s td 1 1 1\nb 1 7\n")


@pytest.mark.parametrize(
    ("bags", "edges", "condition"),
    [
        ([[0, 1]], [], "vertex 2 is not covered"),
        ([[0, 1], [2]], [(0, 1)], "edge 1-2 is not covered"),
        ([[0, 1], [2], [1, 2]], [(0, 1), (1, 2)], "vertex 1 are not connected"),
        ([[0, 1], [1, 2]], [], "do not form a tree"),
        ([[0, 1, 2, 3]], [], "out of range"),
    ],
)
def test_a_supplied_decomposition_is_validated(bags, edges, condition):
    with pytest.raises(tc.InvalidMoleculeError, match=condition):
        tc.kekule("CCO", decomposition=tc.Decomposition(bags, edges))


def test_a_supplied_decomposition_is_the_one_that_is_used():
    # Forgetting the hub first leaves all its neighbours in one table.
    star, hub_first = nx.star_graph(40), tc.Decomposition([range(41), range(1, 41)], [(0, 1)])
    assert tc.hosoya(star) == 41
    with pytest.raises(tc.LimitError, match="width 40"):
        tc.hosoya(star, decomposition=hub_first)


def test_solvers_decompositions(corpus):
    files = sorted((corpus / "pace").glob("*.td"))
    assert len(files) > 40
    for file in files:
        graph = tc.graph_from_pace(file.with_suffix(".gr").read_text())
        supplied = tc.Decomposition.from_pace(file.read_text())
        assert tc.hosoya(graph, decomposition=supplied) == tc.hosoya(graph)
        assert tc.treewidth(graph) <= supplied.width


@pytest.mark.parametrize(
    ("molecule", "width"),
    [
        ("[HH]", 0),
        ("C.C", 0),
        ("CCC", 1),
        ("C1CC1.C.C", 2),
        (nx.petersen_graph(), 4),
        (grid(6, 6), 6),
    ],
)
def test_treewidth(molecule, width):
    assert tc.treewidth(molecule) == width
    assert tc.describe([molecule], ["hosoya", "treewidth"]).treewidth[0] == width


def test_an_unproved_treewidth_is_missing_with_its_bounds():
    row = tc.describe([C60], ["kekule", "treewidth"], timeout=0.2, errors="ignore").iloc[0]
    assert (row.kekule, row.treewidth) == (12500, None)
    with pytest.raises(tc.LimitError, match=r"between \d and 10"):
        tc.treewidth(C60, timeout=0.2)


def test_a_decomposition_shows_itself():
    found = tc.decompose(CAFFEINE)
    assert found._repr_svg_().count("<rect") == len(found.bags)
    assert tc.Decomposition([[0], [1]], [])._repr_svg_() is None
