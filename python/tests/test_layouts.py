"""Where pictures put atoms and vertices."""

import csv
import gzip
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rdkit import Chem
from rdkit.Chem import rdDepictor

import topocount as tc
from cages import C60H2, DIMER, PCBM, PYRROLIDINE, nanotube
from samples import C60, CAFFEINE
from topocount._pictures.cages import find_cage
from topocount._pictures.geometry import direction
from topocount._pictures.layout import graph_layout
from topocount._pictures.planarity import simple_faces
from topocount._rdkit.depiction import depict_graph, graph_of

CUBANE = "C12C3C4C1C5C2C3C45"


def adjacency(graph):
    return nx.to_dict_of_lists(nx.convert_node_labels_to_integers(graph))


def lay_out(graph):
    graph = adjacency(graph)
    layout = graph_layout(graph, depict_graph)
    return np.array([layout[v] for v in graph]), np.array(nx.Graph(graph).edges)


def drawn(molecule, **options):
    mol = tc.draw(molecule, "matched", **options)._picture.mol
    bonds = np.argwhere(np.triu(Chem.GetAdjacencyMatrix(mol)))
    return mol.GetConformer().GetPositions() @ [1, 1j, 0], bonds


def crossings(places, edges):
    """Solve a + s (b - a) = c + t (d - c) for each pair of edges with no end in common."""
    pairs = [(*e, *f) for e, f in combinations(edges.tolist(), 2) if len({*e, *f}) == 4]
    a, b, c, d = places[np.array(pairs, dtype=int).reshape(-1, 4)].T
    with np.errstate(all="ignore"):
        s = ((c - a) / (d - c)).imag / ((b - a) / (d - c)).imag
        t = ((a - c) / (b - a)).imag / ((d - c) / (b - a)).imag
    skew = np.abs(((b - a) / (d - c)).imag) > 1e-9
    return int((skew & (s >= 0) & (s <= 1) & (t >= 0) & (t <= 1)).sum())


def closest(places):
    return np.sort(np.abs(places[:, None] - places), axis=1)[:, 1].min()


def bond_lengths(places, edges):
    return np.abs(places[edges[:, 0]] - places[edges[:, 1]])


def check_cage(places, edges):
    """No bonds cross, and no two atoms are nearer than a sixth of what an even spread gives."""
    assert crossings(places, edges) == 0
    assert closest(places) > np.ptp(places.imag) / np.sqrt(len(places)) / 6


def is_symmetric(places):
    places = places - places.mean()
    images = np.concatenate([places * direction(2 * np.pi / 5), -places.conj()])
    return np.abs(images[:, None] - places).min(axis=1).max() < 0.01


@given(st.builds(nx.gnm_random_graph, st.integers(3, 14), st.integers(2, 26), st.integers(0, 999)))
def test_faces_are_found_if_networkx_finds_the_graph_planar(graph):
    graph = graph.subgraph(max(nx.connected_components(graph), key=len))
    if len(graph) < 3:
        return
    faces = simple_faces(adjacency(graph))
    assert (faces is not None) == nx.is_planar(graph)
    if faces:
        assert all(len(set(face)) == len(face) for face in faces)
        assert len(graph) - sum(map(len, faces)) / 2 + len(faces) == 2  # Euler's formula


@pytest.mark.parametrize("seed", range(12))
def test_planar_graphs_have_no_crossings(seed):
    graph = nx.gnm_random_graph(16, 16 + seed, seed)
    while not (found := nx.check_planarity(graph, counterexample=True))[0]:
        graph.remove_edge(*min(found[1].edges))
    places, edges = lay_out(graph)
    assert crossings(places, edges) == 0
    assert closest(places) > 0.05


@pytest.mark.parametrize(
    "graph",
    [nx.balanced_tree(4, 3), nx.star_graph(30), nx.windmill_graph(3, 4), nx.icosahedral_graph()],
    ids=["tree", "star", "windmill", "icosahedron"],
)
def test_crowded_planar_graphs(graph):
    assert crossings(*lay_out(graph)) == 0


@pytest.mark.parametrize(
    "graph", [nx.petersen_graph(), nx.complete_graph(5), nx.hypercube_graph(4)]
)
def test_other_graphs_keep_their_vertices_apart(graph):
    assert closest(lay_out(graph)[0]) > 0.25


@pytest.mark.parametrize(
    ("graph", "directions"), [(nx.hexagonal_lattice_graph(3, 4), 3), (nx.grid_2d_graph(4, 5), 2)]
)
def test_lattices_are_regular_and_upright(graph, directions):
    places, edges = lay_out(graph)
    assert bond_lengths(places, edges) == pytest.approx(1, abs=0.01)
    angles = set(np.angle(places[edges[:, 0]] - places[edges[:, 1]], deg=True).round() % 180)
    assert len(angles) == directions
    assert 90 in angles


def test_fullerenes_are_even_and_symmetric():
    for places, edges in (drawn(C60), lay_out(nx.dodecahedral_graph()), lay_out(nanotube(2))):
        check_cage(places, edges)
        assert is_symmetric(places)


@pytest.mark.parametrize("name", ["C70", "C180", "C240"])
def test_large_fullerenes(corpus, name):
    graph = tc.graph_from_pace((corpus / f"graphs/{name}.gr").read_text("utf-8"))
    places, edges = lay_out(nx.Graph(dict(enumerate(graph))))
    check_cage(places, edges)
    assert is_symmetric(places)


def test_isomers_of_c60(corpus):
    with gzip.open(corpus / "pi/c60_isomers.csv.gz", "rt", encoding="utf-8") as file:
        for row in list(csv.DictReader(file))[::300]:
            check_cage(*lay_out(nx.from_graph6_bytes(row["graph6"].encode())))


@pytest.mark.parametrize("hydrogens", [False, True])
@pytest.mark.parametrize("molecule", [CUBANE, C60H2, PCBM, PYRROLIDINE, DIMER], ids=range(5))
def test_substituents_cross_no_bond_of_a_cage(molecule, hydrogens):
    check_cage(*drawn(molecule, hydrogens=hydrogens))


@pytest.mark.parametrize(
    "smiles",
    ["C1C2CC3CC1CC(C2)C3", "C1CC2CCC1C2", "CN1CCC23c4c5ccc(O)c4OC2C(O)C=CC3C1C5"],
    ids=["adamantane", "norbornane", "morphine"],
)
def test_a_bridged_molecule_is_no_cage(smiles):
    assert find_cage(graph_of(Chem.MolFromSmiles(smiles))) is None


@pytest.mark.parametrize(
    "smiles",
    [
        "COc1ccc2c(c1)ccc1ccc3ccc4ccc5ccc6ccccc6c5c4c3c12",
        "c1ccc2c(c1)ccc1c2ccc2ccc3ccc4cc5ccc6cccc7c8ccccc8c(c5c67)c4c3c21",
        "c1cc2ccc3ccc4ccc5ccc1c1c2c3c4c51",
    ],
    ids=["helicene", "branched helicene", "corannulene"],
)
def test_rings_that_cannot_lie_flat_are_bent_gently(smiles):
    places, edges = drawn(smiles)
    lengths = bond_lengths(places, edges)
    assert crossings(places, edges) == 0
    assert lengths.max() < 1.5 * lengths.min()
    assert closest(places) > 0.7 * lengths.min()


def test_an_open_tube_is_seen_from_one_end():
    graph, mol = nx.hexagonal_lattice_graph(6, 4, periodic=True), Chem.RWMol()
    graph.remove_edges_from([(u, v) for u, v in graph.edges if abs(u[0] - v[0]) > 1])
    index = {v: mol.AddAtom(Chem.Atom(6)) for v in graph}
    for u, v in graph.edges:
        mol.AddBond(index[u], index[v], Chem.BondType.SINGLE)
    assert crossings(*drawn(mol)) == 0


def test_only_flat_coordinates_are_kept():
    mol = Chem.MolFromSmiles(CAFFEINE)
    rdDepictor.Compute2DCoords(mol)
    own = mol.GetConformer().GetPositions() @ [1, 1j, 0] * direction(0.3)
    for heights, kept in ((0 * own.real, True), (own.real, False)):
        for atom, position in enumerate(zip(own.real, own.imag, heights, strict=True)):
            mol.GetConformer().SetAtomPosition(atom, position)
        mol.GetConformer().Set3D(not kept)
        assert np.allclose(drawn(mol)[0], own, atol=0.1) == kept


def test_atoms_that_all_lie_at_the_origin_get_places():
    mol = Chem.MolFromSmiles(CUBANE)
    mol.AddConformer(Chem.Conformer(8))
    check_cage(*drawn(mol))
