"""Clar's theory by brute force, on networkx graphs, and graphs to try it on."""

import networkx as nx
from hypothesis import strategies as st


def hexagons(graph):
    return {frozenset(ring) for ring in nx.chordless_cycles(graph, 6) if len(ring) == 6}


def covers(graph, rings=()):
    """Every split of the vertices into edges and those rings, as a set of vertex sets."""
    pieces = [*map(frozenset, graph.edges), *rings]

    def split(left):
        if not left:
            yield frozenset()
            return
        first = min(left)
        for piece in pieces:
            if first in piece and piece <= left:
                yield from (rest | {piece} for rest in split(left - piece))

    return list(split(frozenset(graph)))


@st.composite
def graphs(draw):
    """Planar or not, cubic or not, and with or without a perfect matching."""
    seed = draw(st.integers(0, 10**6))
    graph = draw(
        st.sampled_from(
            [
                nx.gnm_random_graph(12, 14 + seed % 8, seed),
                nx.gnm_random_graph(seed % 10, 12, seed),
                nx.random_regular_graph(3, 16, seed),
                nx.hexagonal_lattice_graph(1 + seed % 2, 1 + seed % 3),
                nx.hypercube_graph(3),
                nx.heawood_graph(),
            ]
        )
    )
    graph = nx.convert_node_labels_to_integers(graph)
    # With gaps between the labels, which the results must keep.
    labels = draw(st.permutations(range(0, 2 * len(graph), 2)))
    return nx.relabel_nodes(graph, dict(enumerate(labels)))
