"""Sorts molecules by kind, and encodes each kind for the library's own reader of it.

Nothing here judges a molecule: the library declines what it is not sure of, and then
`molecules.read` has the last word. Rows of one kind take no step of Python each, except Mols.
"""

import gc
import marshal
from collections.abc import Callable, Sequence
from itertools import compress, repeat
from operator import attrgetter, eq
from typing import Any, NamedTuple

from topocount import _abi, _rdkit
from topocount._abi import Format
from topocount._abi.skeletons import Skeleton
from topocount._input.joined_blocks import JoinedBlocks

_MARSHAL_VERSION = 2  # the last with no references between objects


class Batch(NamedTuple):
    """Some of the rows of a chunk."""

    format: Format
    data: bytes
    rows: Sequence[int]


def batches(molecules: Sequence[Any], threads: int = 1) -> tuple[list[Batch], Sequence[int]]:
    """Return the batches, and the rows that are in none."""
    rows = range(len(molecules))
    if isinstance(molecules, JoinedBlocks):
        return [Batch(Format.MOL_BLOCKS, molecules.data, rows)], ()
    if data := _abi.join_lines(molecules):
        return [Batch(Format.SMILES, data, rows)], ()
    found: list[Batch] = []
    others: list[int] = []
    types = list(map(type, molecules))
    encoders = {kind: _encoder(kind) for kind in dict.fromkeys(types)}
    for encode in dict.fromkeys(encoders.values()):
        own = rows, molecules
        if len(encoders) > 1:
            own = _picked(*own, list(map(eq, map(encoders.get, types), repeat(encode))))
        if encode is None:
            others += own[0]
        elif encode is _mols:
            found += _mols(*own, threads)
        else:
            found += encode(*own)
    return found, others


_Encoder = Callable[[Sequence[int], Sequence[Any]], list[Batch]]


def _encoder(kind: type) -> _Encoder | None:
    if issubclass(kind, str):
        return _texts
    if issubclass(kind, bytes | bytearray):
        return _encoded_texts
    if issubclass(kind, _rdkit.Mol):
        return _mols
    if kind is _rdkit.MolBlock:
        return _mol_blocks
    if kind is Skeleton:
        return _skeletons
    return _lists if kind in (list, tuple, dict) else None


def _picked(
    rows: Sequence[int], molecules: Sequence[Any], picks: list[bool]
) -> tuple[Any, Sequence[Any]]:
    return list(compress(rows, picks)), list(compress(molecules, picks))


def _texts(rows: Sequence[int], texts: Sequence[str]) -> list[Batch]:
    if data := _abi.join_lines(texts):
        return [Batch(Format.SMILES, data, rows)]
    blocks = ["\nM  END" in text for text in texts]
    parts = (
        (Format.MOL_BLOCKS, *_picked(rows, texts, blocks)),
        (Format.SMILES, *_picked(rows, texts, [not block for block in blocks])),
    )
    return [Batch(format, _abi.join_texts(own), at) for format, at, own in parts if at]


def _encoded_texts(rows: Sequence[int], texts: Sequence[bytes]) -> list[Batch]:
    return _texts(rows, [text.decode(errors="replace") for text in texts])


def _mol_blocks(rows: Sequence[int], blocks: Sequence[_rdkit.MolBlock]) -> list[Batch]:
    return [Batch(Format.MOL_BLOCKS, _abi.join_texts(list(map(attrgetter("text"), blocks))), rows)]


def _skeletons(rows: Sequence[int], skeletons: Sequence[Skeleton]) -> list[Batch]:
    return [Batch(Format.SKELETONS, _abi.join_sized([row.data for row in skeletons]), rows)]


def _mols(rows: Sequence[int], mols: Sequence[_rdkit.Mol], threads: int = 1) -> list[Batch]:
    return [Batch(Format.RDKIT_PICKLES, _abi.join_sized(_rdkit.exports(mols, threads)), rows)]


def _lists(rows: Sequence[int], graphs: Sequence[Any]) -> list[Batch]:
    return [Batch(Format.ADJACENCY_LISTS, _abi.join_sized(_marshalled(graphs)), rows)]


def _marshalled(graphs: Sequence[Any]) -> list[bytes]:
    """Give nothing for a graph that is too deep or holds unknown types."""
    # marshal would take exponential time over lists that hold each other. This looks below the
    # neighbours at the speed of C, and runs no code of the caller's.
    if not gc.get_referents(*gc.get_referents(*gc.get_referents(*graphs))):
        try:
            return list(map(marshal.dumps, graphs, repeat(_MARSHAL_VERSION)))
        except ValueError:
            pass
    return [b""] if len(graphs) == 1 else [_marshalled([graph])[0] for graph in graphs]
