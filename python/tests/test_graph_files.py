"""graph6 and planar_code give the graphs that were written."""

import struct

import networkx as nx
import pytest

import topocount as tc

PLANAR = [nx.dodecahedral_graph(), nx.path_graph(2), nx.cycle_graph(70), nx.empty_graph(3)]


@pytest.fixture
def read(tmp_path):
    def run(data, name="no_suffix"):
        (tmp_path / name).write_bytes(data)
        return tc.describe_file(tmp_path / name, "hosoya", errors="ignore")

    return run


def hosoyas(graphs):
    return list(map(tc.hosoya, graphs))


@pytest.mark.parametrize("header", [False, True])
def test_graph6(read, header):
    graphs = [*PLANAR, *(nx.gnm_random_graph(n, 2 * n, seed=n) for n in range(1, 20))]
    data = b"".join(nx.to_graph6_bytes(graph, header=header) for graph in graphs)
    assert read(data).hosoya.tolist() == hosoyas(graphs)


def test_a_column_of_graph6(read):
    cells = [nx.to_graph6_bytes(graph, header=False).strip() for graph in PLANAR]
    for header in (b"id,graph6", b"id,cage"):
        data = b"\n".join([header, *(b"7," + cell for cell in cells)])
        assert read(data).hosoya.tolist() == hosoyas(PLANAR)


def test_smiles_that_are_valid_graph6_go_by_the_name(read):
    assert read(b"CC\nCO\n").hosoya.tolist() == [2, 2]
    assert read(b"CF\nCN\n", "a.g6").hosoya.tolist() == [4, 6]  # a star, and a triangle with a tail


def test_a_bad_line_of_graph6(read):
    frame = read(b">>graph6<<Bw\nI????\n:Fa@x^\nA_\n")
    assert frame.hosoya.tolist() == [4, None, None, 2]
    assert "10 vertices take 9 characters" in frame.error[1]
    assert "sparse6" in frame.error[2]


def planar_code(graph, order=None):
    numbers = [len(graph), *(n for v in graph for n in [*(u + 1 for u in graph[v]), 0])]
    return b"\0" + struct.pack(f"{order}{len(numbers)}H", *numbers) if order else bytes(numbers)


@pytest.mark.parametrize(
    ("header", "order"), [(b" le", "<"), (b" be", ">"), (b"", "<"), (b"", ">")]
)
def test_planar_code(read, header, order):
    large = nx.circular_ladder_graph(150)
    data = b">>planar_code%s<<" % header + planar_code(large, order)
    data += b"".join(map(planar_code, PLANAR))
    assert read(2 * data).hosoya.tolist() == 2 * hosoyas([large, *PLANAR])
    cut = read(data[:-1])
    assert cut.hosoya.tolist() == [*hosoyas([large, *PLANAR[:-1]]), None]
    assert "cut short" in cut.error.iloc[-1]


def test_planar_code_with_no_header_or_with_damage(read):
    assert read(planar_code(PLANAR[1]), "a.plc").hosoya.tolist() == [2]
    with pytest.raises(tc.TopoCountError, match="damaged"):
        read(b">>planar_code<<\2\7\0\1\0" + planar_code(PLANAR[0]))


def test_the_cages_of_the_corpus(corpus):
    names = ["C60.xyz", "three_cages.g6", "three_cages.planar_code"]
    frame = tc.describe_file([corpus / "pi" / name for name in names], "kekule_pi")
    assert frame.kekule_pi.tolist() == [12500, *2 * [9684, 10027, 9445]]


def test_the_isomers_of_c60(corpus):
    frame = tc.describe_file(corpus / "pi/c60_isomers.csv.gz", "kekule_pi")
    assert frame.kekule_pi.tolist() == [int(text.split()[0]) for text in frame.zhang_zhang]
