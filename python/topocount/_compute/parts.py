"""The columns that have a value for each atom, or for each bond.

The library gives each molecule's values as bytes, and those of a column are joined in one step.
Only a molecule that failed, that has no such part or that is numbered oddly takes any other.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from topocount._compute.catalog import Column, all_columns, unknown_name
from topocount._compute.results import Results
from topocount._graph import MolecularGraph

Part = Literal["atom", "bond"]

FILL = 0  # stands for a missing value in the arrays for graph networks
NONE = -1  # the number in the one row of a molecule that has no other

_KEYS = {"atom": "atom_total", "bond": "bond_ends"}  # these say which parts a molecule has
_MISSING = np.array([np.nan], "<f8").tobytes()
_NO_ENDS = np.array([NONE, NONE], "<i4").tobytes()


def part_names(part: Part) -> list[str]:
    """Return the names of a part's columns."""
    return [column.name for column in all_columns().values() if column.per == part]


def resolve_parts(part: Part, names: Iterable[str] | str | None) -> tuple[Column, ...]:
    """Return what to compute for `Parts`: the part's key, and then those columns, each once."""
    known = part_names(part)
    wanted = known if names is None else [names] if isinstance(names, str) else list(names)
    if not wanted:
        raise ValueError(f"no column was named; the known ones are {', '.join(known)}")
    for name in wanted:
        if name not in known:
            raise unknown_name(f"{part} column", name, known)
    return tuple(all_columns()[name] for name in dict.fromkeys([_KEYS[part], *wanted]))


@dataclass
class Parts:
    """The atoms or the bonds of some molecules, one after another."""

    sizes: NDArray[np.int64]  # for each molecule, its rows
    numbers: dict[str, NDArray[np.int64]]  # "atom"; or "bond", "begin" and "end"
    values: list[NDArray[np.float64]]  # for each column

    @classmethod
    def of(cls, part: Part, results: Results, *, padded: bool) -> "Parts":
        """Use up the results. If `padded`, a molecule with no part gets one row all the same."""
        keys, *columns = results.values
        for row in results.errors:
            keys[row] = keys[row] or (bytes(4) if part == "atom" else b"")
        if part == "atom":
            sizes = _joined(keys, "<u4").astype(np.int64)
        else:
            sizes = np.fromiter(map(len, keys), np.int64, len(keys)) // 8
        for row in results.errors:
            for cells in columns:
                cells[row] = cells[row] or _MISSING * sizes[row]
        for row, graph in results.renumbered.items():
            sizes[row] = _without_haptic_changes(part, graph, row, sizes[row], results.values)

        empty = (sizes == 0) & padded
        for cells in columns:
            cells[empty] = np.array([_MISSING], object)
        sizes += empty
        starts = np.cumsum(sizes) - sizes
        numbers: dict[str, Any] = {part: np.arange(sizes.sum()) - np.repeat(starts + empty, sizes)}
        if part == "bond":
            keys[empty] = np.array([_NO_ENDS], object)
            ends = _joined(keys, "<i4").astype(np.int64)
            numbers.update(begin=ends[::2], end=ends[1::2])
        for row, graph in results.renumbered.items():
            if not empty[row]:
                _relabel(numbers, slice(starts[row], starts[row] + sizes[row]), graph)
        return cls(sizes, numbers, [_joined(cells, "<f8") for cells in columns])

    def matrix(self) -> NDArray[np.float32]:
        """Return a row for each part and a column for each column, all finite."""
        matrix = np.empty((self.sizes.sum(), len(self.values)), "<f4")
        for i, values in enumerate(self.values):
            matrix[:, i] = values
        matrix[np.isnan(matrix)] = FILL
        return matrix

    def arrays(self) -> list[NDArray[np.float32]]:
        """Return each molecule's rows of the matrix."""
        matrix, ends = self.matrix(), np.cumsum(self.sizes).tolist()
        return [matrix[start:end] for start, end in zip([0, *ends], ends, strict=False)]


def _joined(cells: NDArray[np.object_], dtype: str) -> NDArray[Any]:
    """Let go of the cells, so that only one column is ever held twice."""
    joined = bytearray().join(cells.tolist())
    cells[:] = None
    return np.frombuffer(joined, dtype)


def _without_haptic_changes(
    part: Part, graph: MolecularGraph, row: int, size: int, columns: Sequence[NDArray[Any]]
) -> int:
    """Put back the centroids, or take out the bonds that RDKit lacks. Return the new size."""
    if graph.haptic is None or not size:
        return size
    if part == "atom":
        places = np.searchsorted((graph.labels or [])[:size], graph.haptic.centroids)
        for cells in columns[1:]:
            cells[row] = np.insert(np.frombuffer(cells[row], "<f8"), places, np.nan).tobytes()
        return size + len(places)
    for cells in columns:
        cells[row] = np.delete(np.frombuffer(cells[row], "<u8"), graph.haptic.added).tobytes()
    return size - len(graph.haptic.added)


def _relabel(numbers: dict[str, NDArray[np.int64]], rows: slice, graph: MolecularGraph) -> None:
    """Give one molecule's atoms the caller's numbers. With their centroids back, they have them."""
    labels = np.array(graph.labels)
    for name in numbers.keys() & ({"begin", "end"} if graph.haptic else {"atom", "begin", "end"}):
        numbers[name][rows] = labels[numbers[name][rows]]
