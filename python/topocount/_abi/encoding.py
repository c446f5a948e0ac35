"""Rows, graphs and trees as the library encodes them."""

import struct
from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from topocount._graph import MolecularGraph

_HAS_ORDERS, _HAS_ATOMS, _HAS_DECOMPOSITION, _HAS_NO_KEKULE_STRUCTURE = 1, 2, 4, 8
_HAS_CHARGES, _HAS_PI_ATOMS = 16, 32
_RECORD_HEAD = struct.Struct("<4I")


class Tree(NamedTuple):
    """A decomposition's bags, and the edges between them."""

    bags: Sequence[Sequence[int]]
    edges: Sequence[tuple[int, int]]


def join_smiles(rows: Sequence[Any]) -> bytes:
    """Return a batch in which whatever is not plain text is an empty row, and so is declined."""
    try:
        text = "\0".join([*rows, ""])
    except TypeError:
        text = ""
    if text.count("\0") != len(rows):
        texts = (row.decode(errors="replace") if isinstance(row, bytes) else row for row in rows)
        plain = [row if isinstance(row, str) and "\0" not in row else "" for row in texts]
        text = "\0".join([*plain, ""])
    return text.encode(errors="replace")


def encode_record(graph: MolecularGraph, tree: Tree | None = None) -> bytes:
    """Return one row of a batch of records."""
    sections, body = 0 if graph.kekulizable else _HAS_NO_KEKULE_STRUCTURE, graph.bonds
    if graph.orders is not None:
        sections, body = sections | _HAS_ORDERS, body + graph.orders
    if graph.atoms is not None:
        sections, body = sections | _HAS_ATOMS, body + graph.atoms
    if tree is not None:
        sections, body = sections | _HAS_DECOMPOSITION, body + encode_tree(tree)
    if graph.charges is not None:
        sections, body = sections | _HAS_CHARGES, body + graph.charges
    if graph.pi_atoms is not None:
        sections, body = sections | _HAS_PI_ATOMS, body + graph.pi_atoms
    return _RECORD_HEAD.pack(12 + len(body), sections, graph.size, len(graph.bonds) // 8) + body


def encode_tree(tree: Tree) -> bytes:
    """Return the decomposition section of a record."""
    words = [len(tree.bags)]
    for bag in tree.bags:
        words += (len(bag), *bag)
    words += (len(tree.edges), *chain.from_iterable(tree.edges))
    return np.array(words, dtype="<u4").tobytes()


def _pairs(words: list[int]) -> list[tuple[int, int]]:
    return list(zip(words[::2], words[1::2], strict=True))


def decode_graph(data: bytes) -> tuple[int, list[tuple[int, int]]]:
    """Return a vertex count and edges."""
    words = np.frombuffer(data, "<u4").tolist()
    return words[0], _pairs(words[2:])


def decode_tree(data: bytes) -> Tree:
    """Undo `encode_tree`."""
    words, bags, at = np.frombuffer(data, "<u4").tolist(), [], 1
    for _ in range(words[0]):
        bags.append(words[at + 1 : at + 1 + words[at]])
        at += 1 + words[at]
    return Tree(bags, _pairs(words[at + 1 :]))
