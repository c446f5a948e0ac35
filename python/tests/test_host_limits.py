"""The limits that the system sets on the process."""

import re
import sys

import pytest

import topocount as tc
from samples import grid, run_script

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces RLIMIT_AS")


@linux_only
@pytest.mark.parametrize("processors", ["2", "64"])
def test_too_little_address_space_is_an_error_and_just_enough_works(
    tmp_path, monkeypatch, processors
):
    monkeypatch.setenv("GOMAXPROCS", processors)
    source = """
        import mmap, os, resource, topocount as tc
        from samples import address_space_bytes

        def start_under_the_lowest_limit():
            for mib in range(600, 9000, 16):
                resource.setrlimit(resource.RLIMIT_AS, (address_space_bytes() + mib * 2**20, -1))
                try:
                    assert tc.describe(["CCO"]).hosoya[0] == 3
                    break
                except tc.LimitError as error:
                    refusal = error
            # Another allocator takes nearly all that is left.
            left = resource.getrlimit(resource.RLIMIT_AS)[0] - address_space_bytes()
            with mmap.mmap(-1, max(left - 40 * 2**20, 1), mmap.MAP_PRIVATE, prot=0):
                table = tc.describe(["CCOc1ccccc1"] * 70_000, "matching_counts", n_jobs=64)
            print(table.error.isna().sum(), refusal, flush=True)

        start_under_the_lowest_limit()
        if os.fork() == 0:
            start_under_the_lowest_limit()
            os._exit(0)
        assert os.wait()[1] == 0
    """
    parent, child = run_script(tmp_path, source).splitlines()
    for line in (parent, child):
        assert line.startswith("70000 topocount needs")
        limit, advised = re.search(r"limited to ([\d,]+) MiB.*ulimit -v (\d+)", line).groups()
        assert int(advised) > 1024 * (int(limit.replace(",", "")) + 16)


def test_tables_beyond_any_address_space_are_an_error():
    unlimited = {"max_memory": None, "timeout": None, "errors": "ignore"}
    table = tc.describe([grid(28, 400), "CC"], "independent_set_counts", **unlimited)
    assert "the system refused it" in table.error[0]
    assert table.independent_set_counts[1] == [1, 2]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such limit")
def test_the_limit_on_open_files_is_left_as_found(tmp_path):
    source = """
        import os, resource, time, topocount as tc

        def soft_limit_after_a_call():
            tc.hosoya("CC")
            time.sleep(0.1)
            print(resource.getrlimit(resource.RLIMIT_NOFILE)[0], flush=True)

        hard = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
        resource.setrlimit(resource.RLIMIT_NOFILE, (200, hard))
        soft_limit_after_a_call()
        if sys.platform == "linux" and os.fork():
            os.wait()
        else:
            soft_limit_after_a_call()
    """
    assert run_script(tmp_path, source) == "200\n200\n"
