"""Forks, threads, interrupts and leaks."""

import multiprocessing
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from rdkit import rdBase

import topocount as tc
from samples import nci, run_script

NO_FORK = "Windows has no fork"
ONLY_LINUX = "only on Linux can a forked child load the library again"

# Each call allocates several times the 4 MB at which Go's collector starts.
WORK = """
        import multiprocessing, os, threading, topocount as tc

        def work(_=None):
            return sum(tc.describe(["CCOc1ccccc1" + " " * 1000] * 10_000, "hosoya").hosoya)
"""


@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver", "loky"])
def test_workers_after_the_parent_has_computed(tmp_path, method):
    if method == "fork" and sys.platform != "linux":
        pytest.skip(ONLY_LINUX)
    if method == "forkserver" and method not in multiprocessing.get_all_start_methods():
        pytest.skip(NO_FORK)
    source = f"""{WORK}
        if __name__ == "__main__":
            expected = work()
            if sys.argv[1] == "loky":
                from joblib import Parallel, delayed
                got = Parallel(2)(delayed(work)() for _ in range(4))
            else:
                with multiprocessing.get_context(sys.argv[1]).Pool(2) as pool:
                    got = pool.map(work, range(4))
                    assert pool.map(tc.hosoya, ["CCCCC"]) == [8]
            print(got == [expected] * 4, work() == expected)
    """
    assert run_script(tmp_path, source, method) == "True True\n"


@pytest.mark.skipif(sys.platform != "linux", reason=ONLY_LINUX)
def test_nested_forks_while_another_thread_computes(tmp_path):
    source = f"""{WORK}
        def descend(depth):
            if (child := os.fork()) == 0:
                os._exit(0 if work() == expected and (depth == 1 or descend(depth - 1)) else 1)
            return os.waitpid(child, 0)[1] == 0

        def keep_busy():
            while not stop.is_set():
                work()

        expected, stop = work(), threading.Event()
        tc.describe(["C"] * 8000, parser="rdkit", n_jobs=2)  # leaves a pool of processes
        threading.Thread(target=keep_busy).start()
        print([descend(depth) for depth in (4, 1, 1)])
        stop.set()
    """
    assert run_script(tmp_path, source) == "[True, True, True]\n"


@pytest.mark.skipif(sys.platform == "win32", reason=NO_FORK)
def test_where_a_copy_cannot_be_loaded_the_error_says_to_spawn(tmp_path):
    source = """
        import os, topocount as tc

        tc.hosoya("C")
        vars(os).pop("memfd_create", None)  # which macOS lacks anyway
        if os.fork() == 0:
            try:
                tc.hosoya("C")
            except tc.TopoCountError as error:
                print(error)
        else:
            os.wait()
    """
    assert "spawn" in run_script(tmp_path, source)


@pytest.mark.skipif(sys.platform == "win32", reason=NO_FORK)
def test_an_interrupt_while_the_library_loads_is_not_taken_for_a_fork(tmp_path):
    source = """
        import itertools, os, topocount as tc

        def first_call_is_interrupted(at):
            events = itertools.count()

            def interrupt(*_):
                if next(events) == at:
                    raise KeyboardInterrupt

            try:
                sys.setprofile(interrupt)
                tc.hosoya("C")
                sys.setprofile(None)
            except KeyboardInterrupt:
                return True
            return False

        vars(os).pop("memfd_create", None)  # as on macOS, no copy can be loaded
        for at in itertools.count(0, 25):
            if os.fork() == 0:
                interrupted = first_call_is_interrupted(at)
                print(interrupted, tc.hosoya("CCCCC"), flush=True)
                os._exit(not interrupted)
            if os.wait()[1]:
                break
    """
    *interrupted, last = run_script(tmp_path, source).splitlines()
    assert (set(interrupted), last) == ({"True 8"}, "False 8")


# Each would run far longer than run_script waits.
ENDLESS_CALLS = [
    "tc.hosoya(grid(18, 300), timeout=None)",
    "tc.describe([grid(18, 300)] * 3, 'hosoya', timeout=None)",
    "tc.matching_counts(peptide(50_000), timeout=None, max_memory=None)",
    "tc.treewidth(grid(16, 16), timeout=None)",
    "[tc.atom_shares(grid(14, 60)) for _ in range(9999)]",
    "tc.hosoya(peptide(200_000), parser='rdkit', timeout=None)",
    "tc.describe(['CCOc1ccccc1'] * 10**7, parser='rdkit', n_jobs=2)",
]


def test_an_interrupt_stops_the_work_and_the_next_call_runs(tmp_path):
    source = """
        import _thread, itertools, os, signal, threading, time, topocount as tc
        from samples import grid, peptide

        signal.signal(signal.SIGINT, signal.default_int_handler)
        ways = [lambda: os.kill(os.getpid(), signal.SIGINT)]
        if sys.platform == "win32":  # Ctrl-C at the console, and what Jupyter does there
            ways = [lambda: os.kill(0, signal.CTRL_C_EVENT), _thread.interrupt_main]
        for call, interrupt in zip(sys.argv[1:], itertools.cycle(ways)):
            threading.Timer(1, interrupt).start()
            try:
                eval(compile(call, "call", "eval"))
            except KeyboardInterrupt:
                time.sleep(0.5)
                before = time.process_time()
                time.sleep(0.4)
                state = "idle" if time.process_time() - before < 0.1 else "busy"
                print(call, state, tc.hosoya("CCCCC"))
    """
    output = run_script(tmp_path, source, *ENDLESS_CALLS)
    assert output.splitlines() == [f"{call} idle 8" for call in ENDLESS_CALLS]


def test_threads():
    rows, log = [*nci()[:100], "C1CC"], rdBase.LogStatus()
    expected = tc.describe(rows, errors="ignore")

    def agrees(turn):
        table = tc.describe(rows, errors="ignore", parser=["auto", "rdkit"][turn % 2])
        return table.equals(expected) and list(map(tc.hosoya, rows[:50])) == list(table.hosoya[:50])

    with ThreadPoolExecutor(6) as pool:
        assert all(pool.map(agrees, range(12)))
    assert rdBase.LogStatus() == log


def test_memory_is_flat_over_many_calls(tmp_path, monkeypatch):
    # With a small heap in Go, the noise is well below the least that a call could leak.
    monkeypatch.setenv("GOGC", "10")
    source = """
        import topocount as tc
        from samples import resident_bytes

        def calls(n):
            for _ in range(n // 1000):
                tc.describe(["CCO", "C1CC"], errors="ignore")
                for _ in range(1000):
                    tc.matching_counts("CCO")
            return resident_bytes()

        # A leak shows in every stretch, and a heap that grows once in only one.
        sizes = [calls(30_000) for _ in range(4)]
        print(sorted(after - before for before, after in zip(sizes, sizes[1:]))[1] / 30_000)
    """
    assert float(run_script(tmp_path, source)) < 16  # bytes: the smallest block of malloc
