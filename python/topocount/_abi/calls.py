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

    def run(
        self, format: Format, rows: bytes, advance: Callable[[int], None] | None = None
    ) -> Table:
        """Describe a batch. `advance` is told how many more rows are done, now and then."""
        loaded, job, done = library(), ctypes.c_uint64(), ctypes.c_uint64()
        try:
            loaded.topocount_start(self._full[format], rows, len(rows), job)
            ended, told = False, 0
            while not ended:
                ended = loaded.topocount_wait(job, _PATIENCE_MS, done)
                if advance:
                    advance(done.value - told)
                    told = done.value
            return Table(_call("topocount_finish", job), self._width)
        except BaseException:
            # This stops the goroutines. For a job that is gone already, it does nothing.
            loaded.topocount_finish(job, None)
            raise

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
