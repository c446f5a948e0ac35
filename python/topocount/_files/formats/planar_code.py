"""Reads planar_code, as plantri, fullgen and buckygen write it.

A graph is its number of vertices, and then each vertex's neighbours, from 1, with a 0 after each
list. The numbers are bytes, or after a leading 0 they are two bytes each.
"""

import re
from collections.abc import Iterator
from typing import IO

import numpy as np

from topocount._errors import InvalidMoleculeError
from topocount._files.chunks import Chunk, FileError, labelled_chunks
from topocount._files.formats.format import Format
from topocount._files.source import Source

_ROWS = 1024
_SUFFIXES = (".planar_code", ".plc", ".pc")
_HEADER = re.compile(rb">>planar_code(?: ([lb])e)?<<")
_BYTE_ORDERS = {b"l": "<", b"b": ">", None: "><"}  # with no word on it, the one that makes sense
_NUMBERS_PER_VERTEX = 16  # at most, on average; a simple planar graph has under 7
_LONGEST = 2 * _NUMBERS_PER_VERTEX * 2**16


def _read(source: Source) -> Iterator[Chunk]:
    graphs = enumerate(_graphs(source.binary()), 1)
    return labelled_chunks("number", ((str(number), graph) for number, graph in graphs), _ROWS)


def _graphs(stream: IO[bytes]) -> Iterator[object]:
    data, at, orders, ended = b"", 0, _BYTE_ORDERS[None], False
    while True:
        if not ended and len(data) - at < _LONGEST:
            more = stream.read(2 * _LONGEST)
            data, at, ended = data[at:] + more, 0, not more
        if header := _HEADER.match(data, at):  # also where files were joined
            at, orders = header.end(), _BYTE_ORDERS[header[1]]
            continue
        if at == len(data):
            return
        start, types = (at, ["u1"]) if data[at] else (at + 1, [f"{order}u2" for order in orders])
        readings = [_graph(data, start, type) for type in types]
        if found := [reading for reading in readings if isinstance(reading, tuple)]:
            lists, at = min(found, key=lambda reading: reading[1])
            yield lists
        elif "cut" in readings:
            yield InvalidMoleculeError("invalid planar_code: the last graph is cut short")
            return
        else:  # nothing tells where the next graph starts, so its rows could not be counted
            raise FileError(
                "the planar_code is damaged, or a graph has too many edges to be planar"
            )


def _graph(data: bytes, start: int, type: str) -> tuple[list[list[int]], int] | str:
    """Return the adjacency lists and where they end, or else "cut" or "damaged"."""
    width = np.dtype(type).itemsize
    numbers = np.frombuffer(data, type, (len(data) - start) // width, start)
    if not len(numbers):
        return "cut"
    size = int(numbers[0])
    body = numbers[1 : 1 + _NUMBERS_PER_VERTEX * size]
    ends = np.flatnonzero(body == 0)[:size].tolist()
    whole = 0 < size == len(ends)
    if (body[: ends[-1]] if whole else body).max(initial=0) > size:
        return "damaged"
    if not whole:
        return "cut" if len(body) == len(numbers) - 1 else "damaged"
    neighbours = (body[: ends[-1]].astype(int) - 1).tolist()
    lists = [neighbours[above + 1 : end] for above, end in zip([-1, *ends], ends, strict=False)]
    return lists, start + width * (ends[-1] + 2)


def _signature(source: Source) -> bool:
    """With no header, the name must say so, and the bytes must not be text."""
    return bool(_HEADER.match(source.head)) or (source.suffix in _SUFFIXES and 0 in source.head)


FORMAT = Format("planar_code", _signature, _SUFFIXES, _read, binary=True)
