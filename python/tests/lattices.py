"""Wide planar graphs and their known counts, for the tests and the benchmarks."""

import math
from fractions import Fraction
from itertools import product

import networkx as nx

# By an exact Pfaffian that shares no code with the library's.
C540_KEKULE = 13166974581235534638114625028096000000


def adjacency(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    return [list(graph[v]) for v in range(len(graph))]


def flake(side):
    """Benzene, coronene, circumcoronene and so on, with 6 * side ** 2 atoms."""
    span = range(1 - side, side + 1)
    lower = [(x, y, 1 - x - y) for x, y in product(span, span) if 1 - x - y in span]
    steps = [(1, 0, 0), (0, 1, 0), (0, 0, 1)]
    bonds = [((x, y, z), (x + i, y + j, z + k)) for x, y, z in lower for i, j, k in steps]
    return nx.convert_node_labels_to_integers(nx.Graph((u, v) for u, v in bonds if max(v) <= side))


def macmahon(side):
    """The Kekulé count of a flake: the plane partitions in a cube."""
    hooks = [i + j + 1 for i, j in product(range(side), repeat=2)]
    return int(math.prod(Fraction(hook + side, hook) for hook in hooks))


def aztec_diamond(order):
    """It has 2 ** (order * (order + 1) / 2) perfect matchings."""
    square, middle = nx.grid_2d_graph(2 * order, 2 * order), order - 0.5
    inside = [(x, y) for x, y in square if abs(x - middle) + abs(y - middle) <= order]
    return nx.convert_node_labels_to_integers(square.subgraph(inside))


def leapfrog(cage):
    """The fullerene with three times the atoms: one for each side of each bond."""
    _, embedding = nx.check_planarity(cage)
    larger = nx.Graph()
    for u, v in embedding.edges:
        larger.add_edges_from([((u, v), (v, u)), ((u, v), embedding.next_face_half_edge(u, v))])
    return nx.convert_node_labels_to_integers(larger)


def c540():
    return leapfrog(leapfrog(leapfrog(nx.dodecahedral_graph())))
