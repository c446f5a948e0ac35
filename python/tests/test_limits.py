"""Time, memory and size. The speed of a refusal is shown by the benchmarks."""

import math
import sys

import networkx as nx
import pytest
from rdkit import Chem

import topocount as tc
from samples import C60, TOTALS, grid, peptide, run_script
from topocount._rdkit import processes, size


def test_a_hopeless_graph_is_refused_and_its_batch_computed():
    table = tc.describe(["CC", nx.random_regular_graph(5, 400, seed=1), "CCC"], errors="ignore")
    assert table.hosoya.tolist() == [2, None, 3]
    assert table.error.str.contains(r"width \d+ needs at least .*max_memory")[1]


def test_descriptors_that_finish_are_kept():
    row = tc.describe([C60], max_memory=100_000, errors="ignore").iloc[0]
    assert (row.kekule, math.isnan(row.matching_entropy)) == (12500, True)
    assert "raise max_memory" in row.error

    names = ["matching_counts", "kekule_pi", "hosoya"]
    row = tc.describe([peptide(14_000)], names, timeout=1, errors="ignore").iloc[0]
    assert row.kekule_pi == 2 ** (14_000 // 24)
    assert row.hosoya > 2**8000
    assert "raise timeout" in row.error


@pytest.mark.parametrize(
    "function", [tc.hosoya, tc.matching_counts, tc.atom_shares, tc.bond_shares]
)
@pytest.mark.parametrize("limit", [{"timeout": 0.005}, {"max_memory": 10_000}])
def test_limits_raise(function, limit):
    graph = nx.grid_2d_graph(14, 30)
    graph.add_edges_from([((5, 5), (6, 6)), ((5, 6), (6, 5))])  # so that no Pfaffian helps
    with pytest.raises(tc.LimitError, match=f"width [0-9]+ .*raise {next(iter(limit))}"):
        function(graph, **limit)


def test_limits_can_be_lifted():
    assert tc.hosoya(grid(12, 12), timeout=None, max_memory=None) == tc.hosoya(
        grid(12, 12), timeout=math.inf, max_memory=math.inf
    )


@pytest.mark.parametrize("parser", ["auto", "rdkit"])
def test_too_many_atoms_never_reach_rdkit(parser, monkeypatch):
    monkeypatch.delattr(Chem, "MolFromSmiles")
    monkeypatch.delattr(processes.subprocess, "Popen")
    for molecule in ("C" * 250_001, "[Fe]" * 5_000_000, [[]] * 250_001):
        with pytest.raises(tc.LimitError, match="limit of 250,000 atoms"):
            tc.hosoya(molecule, parser=parser)


def test_deep_nesting():
    assert tc.kekule("C(" * 99_999 + "C" + ")" * 99_999) == 1


def test_a_slow_read_by_rdkit_is_stopped():
    table = tc.describe([peptide(60_000), "CC"], TOTALS, parser="rdkit", timeout=1, errors="ignore")
    assert "RDKit did not read" in table.error[0]
    assert table.hosoya[1] == 2


def test_a_read_in_another_process_gives_the_same():
    rows = [peptide(2100), "C" * 2100 + "1"]
    table = tc.describe(rows, TOTALS, parser="rdkit", errors="ignore")
    assert table.hosoya[0] == tc.hosoya(rows[0])
    assert "unclosed ring" in table.error[1]


def test_many_fused_rings_count_as_slow():
    rungs = [f"C%{label}C" for label in range(10, 50)]
    assert size.may_be_slow("".join(rungs) + "CC" + "".join(reversed(rungs)))
    assert not size.may_be_slow(peptide(1400))
    assert not size.may_be_slow(C60)


@pytest.mark.parametrize("end", ["C(C)(C)(C)C", "c1cccc1C"])
def test_what_rdkit_refuses_at_once_needs_no_process(end):
    rungs = [f"C%{label}C" for label in range(10, 50)]
    assert not size.may_be_slow("".join([*rungs, "CC", *reversed(rungs), end]))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces RLIMIT_AS")
def test_memory_that_the_system_refuses_is_an_error(tmp_path):
    source = """
        import resource, topocount as tc
        from samples import grid

        tc.describe(["C"] * 1000)
        size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (size + 2**30, -1))
        table = tc.describe([grid(24, 24), "CC"], "matching_counts", max_memory=None, timeout=None,
                            errors="ignore")
        print(table.error[0], table.matching_counts[1])
    """
    assert "the system refused it" in (output := run_script(tmp_path, source))
    assert output.endswith("[1, 1]\n")


def test_workers_share_max_memory(tmp_path):
    source = """
        import topocount as tc
        from samples import grid, peak_bytes

        tc.hosoya("C")
        before = peak_bytes()
        heavy = [grid(14, 14)] * 4
        tc.describe(heavy, "matching_number", n_jobs=4, max_memory=2**27, errors="raise")
        print(peak_bytes() - before)
    """
    assert int(run_script(tmp_path, source)) < 2**27
