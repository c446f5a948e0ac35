"""A read in a process of its own holds up no other row."""

import threading
from contextlib import closing

import psutil
import pytest

import topocount as tc
from samples import peptide
from topocount._compute.catalog import resolve
from topocount._compute.chunk_pipeline import Stream
from topocount._compute.engine import Engine
from topocount._options import Options
from topocount._rdkit import processes

LONG = peptide(2100)


def stream(advance):
    return Stream(Engine(resolve("n_atoms"), Options(parser="rdkit"), workers=2), advance)


def test_later_rows_are_done_first_and_come_in_order(monkeypatch):
    done, others_are_done, ask = 0, threading.Event(), processes._ask_child

    def advance(rows):
        nonlocal done
        if (done := done + rows) == 3:
            others_are_done.set()

    def ask_last(*arguments):
        assert others_are_done.wait(60)
        return ask(*arguments)

    monkeypatch.setattr(processes, "_ask_child", ask_last)
    results = list(stream(advance).run([[LONG, "CC"], ["C1", "CCC"]]))
    atoms = tc.describe([LONG], "n_atoms").n_atoms[0]
    assert [part.values[0].tolist() for part in results] == [[atoms, 2], [None, 3]]
    assert done == 4


def test_an_interrupt_kills_the_process():
    before, threads = set(psutil.Process().children()), threading.active_count()

    def advance(_):
        if set(psutil.Process().children()) - before:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), closing(stream(advance).run([[peptide(60_000)]])) as run:
        next(run)
    assert set(psutil.Process().children()) <= before
    assert threading.active_count() <= threads
