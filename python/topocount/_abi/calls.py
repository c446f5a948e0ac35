"""The calls into the library. Each releases the GIL."""

import ctypes
import json
import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, Literal

from topocount._abi.encoding import Tree, decode_graph, decode_tree, encode_tree
from topocount._abi.library import Buffer, COptions, library
from topocount._abi.table import Status, Table
from topocount._errors import TopoCountError
from topocount._options import Options

Format = Literal["smiles", "records"]
Advance = Callable[[int], None]  # is told now and then how many more rows are done

# Python handles a signal only between calls, so no call may last longer than about this.
_PATIENCE_MS = 50
# A single molecule is first tried on the calling thread for this long, which saves a hand-over.
_QUICK_SECONDS = 0.01


def _call(name: str, *arguments: object, failure: type[Exception] = TopoCountError) -> bytes:
    loaded, out = library(), Buffer()
    try:
        failed = getattr(loaded, name)(*arguments, out)
        if not out.data:
            raise MemoryError("no memory for topocount's result")
        data = ctypes.string_at(out.data, out.size) if out.size < 2**31 else _copy(out)
    finally:
        loaded.topocount_free(out)
    if failed:
        raise failure(data.decode(errors="replace"))
    return data


def _copy(out: Buffer) -> bytes:
    """Do as `ctypes.string_at`, whose size is a C int."""
    return bytes((ctypes.c_char * out.size).from_address(out.data))


class Job:
    """A place for one background batch at a time. Leaving the context stops its goroutines."""

    def __init__(self) -> None:
        self._handle, self._width = ctypes.c_uint64(), 0

    def __enter__(self) -> "Job":
        return self

    def __exit__(self, *_: object) -> None:
        if self._handle:  # without one, the library may have refused to load
            library().topocount_finish(self._handle, None)  # which ignores a job that is gone

    def start(self, options: COptions, rows: bytes, width: int) -> None:
        """Start a batch. The library sets the handle itself, so no interrupt can lose it."""
        self._width = width
        library().topocount_start(options, rows, len(rows), self._handle)

    def result(self, advance: Advance | None = None) -> Table:
        """Wait for the batch."""
        wait, done, told, ended = library().topocount_wait, ctypes.c_uint64(), 0, False
        while not ended:
            ended = wait(self._handle, _PATIENCE_MS, done)
            if advance:
                advance(done.value - told)
                told = done.value
        return Table(_call("topocount_finish", self._handle), self._width)


class Request:
    """Columns and options, ready to be run on any number of batches."""

    def __init__(self, columns: Sequence[str], options: Options, workers: int) -> None:
        def pack(format: Format, timeout: float) -> COptions:
            return COptions(
                columns=",".join(columns).encode(),
                base=options.base,
                timeout=timeout,
                max_memory=math.ceil(min(options.max_memory or 0, 2**62)),
                workers=workers,
                format=format == "records",
                hydrogens=bool(options.hydrogens),
                largest_fragment=options.fragments == "largest",
            )

        formats: tuple[Format, ...] = ("smiles", "records")
        timeout = options.timeout or math.inf
        self._width = len(columns)
        self._full = {format: pack(format, timeout) for format in formats}
        self._quick = {format: pack(format, min(timeout, _QUICK_SECONDS)) for format in formats}

    def start(self, job: Job, format: Format, rows: bytes) -> None:
        """Start a batch in the background."""
        job.start(self._full[format], rows, self._width)

    def run(self, format: Format, rows: bytes, advance: Advance | None = None) -> Table:
        """Describe a batch."""
        with Job() as job:
            self.start(job, format, rows)
            return job.result(advance)

    def run_one(self, format: Format, row: bytes) -> Table:
        """Describe a batch of one row."""
        table = Table(_call("topocount_describe", self._quick[format], row, len(row)), self._width)
        return self.run(format, row) if table.status(0) == Status.OVER_TIME else table


@cache
def catalog() -> dict[str, Any]:
    """Return what the library can compute, and its limit on atoms."""
    return dict(json.loads(_call("topocount_catalog")))


def _convert(name: str, data: bytes) -> bytes:
    return _call(name, data, len(data), failure=ValueError)


def read_graph(text: str) -> tuple[int, list[tuple[int, int]]]:
    """Return the vertex count and the edges in a PACE .gr text."""
    return decode_graph(_convert("topocount_read_graph", text.encode(errors="replace")))


def read_tree(text: str) -> Tree:
    """Return the decomposition in a PACE .td text."""
    return decode_tree(_convert("topocount_read_tree", text.encode(errors="replace")))


def nice(tree: Tree) -> Tree:
    """Return the nice form of a decomposition."""
    return decode_tree(_convert("topocount_nice", encode_tree(tree)))
