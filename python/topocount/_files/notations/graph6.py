"""Decodes graph6, McKay's format for a simple graph on one line.

Each character holds six bits, plus 63. First comes the number of vertices, and then the upper
triangle of the adjacency matrix, column by column.
"""

import re

import numpy as np

from topocount._errors import InvalidMoleculeError, TopoCountError, quoted
from topocount._files.chunks import MOST_EDGES, too_many_edges
from topocount._graph import MolecularGraph

HEADER = ">>graph6<<"
_EDGES = bytes(max(code - 63, 0).bit_count() for code in range(256))  # in each character
_ALPHABET = re.compile(r"[?-~]+")


def _size(text: str) -> tuple[int, int]:
    """Return the number of vertices, and where the matrix starts."""
    first, start = (2, 8) if text.startswith("~~") else (1, 4) if text.startswith("~") else (0, 1)
    size = 0
    for character in text[first:start]:
        size = size << 6 | ord(character) - 63
    return size, start


def _fault(text: str) -> str | None:
    if not _ALPHABET.fullmatch(text):
        return "it is sparse6 or digraph6" if text[:1] in ":;&" else "it has other characters"
    size, start = _size(text)
    bits = size * (size - 1) // 2
    if len(text) != (length := start + (bits + 5) // 6):
        return f"{size} vertices take {length} characters, not {len(text)}"
    return "it has bits beyond the matrix" if (ord(text[-1]) - 63) % 2 ** (-bits % 6) else None


def fits(text: str) -> bool:
    """Tell whether text is valid graph6. So are some short SMILES, such as CO."""
    return _fault(text.removeprefix(HEADER)) is None


def is_telling(text: str) -> bool:
    """Tell whether text is graph6 that no word or SMILES could be by chance."""
    return len(text) > 4 and ("?" in text or "@" in text) and "[C@" not in text and fits(text)


def decode(text: str) -> MolecularGraph | TopoCountError:
    """Return the graph, or why there is none."""
    text = text.strip().removeprefix(HEADER)
    if fault := _fault(text):
        return InvalidMoleculeError(f"invalid graph6 {quoted(text)}: {fault}")
    size, start = _size(text)
    matrix = text[start:].encode()
    counts = np.frombuffer(matrix.translate(_EDGES), np.uint8)
    if 6 * len(matrix) > MOST_EDGES and (edges := int(counts.sum())) > MOST_EDGES:
        return too_many_edges(edges)
    filled = counts.nonzero()[0]
    sextets = np.frombuffer(matrix, np.uint8)[filled] - np.uint8(63)
    places, bits = np.unpackbits(sextets[:, None], axis=1)[:, 2:].nonzero()
    cells = 6 * filled[places] + bits
    column_starts = np.arange(size) * (np.arange(size) - 1) // 2
    columns = np.searchsorted(column_starts, cells, side="right") - 1
    bonds = np.column_stack([cells - column_starts[columns], columns])
    return MolecularGraph(size, bonds.astype("<u4").tobytes())
