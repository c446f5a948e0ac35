"""Computes columns: SMILES go straight to Go, and whatever it declines goes by way of a record."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from topocount import _abi
from topocount._abi import Status
from topocount._decomposition import Decomposition
from topocount._descriptors import Column, all_columns
from topocount._errors import InvalidMoleculeError, TopoCountError
from topocount._graph import MolecularGraph, Needs
from topocount._molecules import RecordReader, read
from topocount._options import Options


@dataclass
class Results:
    """The values of some rows, and the errors of those that have one."""

    values: list[NDArray[Any]]  # for each column
    errors: dict[int, TopoCountError]  # by row

    def reasons(self) -> NDArray[np.object_]:
        """Return the column `error`."""
        reasons = np.full(len(self.values[0]), None, dtype=object)
        for row, error in self.errors.items():
            reasons[row] = str(error)
        return reasons


class Engine:
    """Computes the same columns under the same options, for one molecule or for many."""

    def __init__(self, columns: Sequence[Column], options: Options, workers: int = 1) -> None:
        self.columns, self._options = columns, options
        # Choosing the largest fragment must not depend on which columns are asked for.
        largest = options.fragments == "largest"
        types = any(column.needs_types for column in columns)
        self._needs = Needs(
            orders=largest or any(column.needs_orders for column in columns),
            atoms=largest or types or bool(options.hydrogens),
            aromaticity=types,
            bond_indices=any(column.kind == "detail" for column in columns),
        )
        self._go_reads = options.parser == "auto" and not any(c.needs_record for c in columns)
        self._request = _abi.Request([column.name for column in columns], options, workers)
        self._reader = RecordReader(self._needs, options.timeout, workers)

    def many(self, molecules: Sequence[object], advance: Callable[[int], None]) -> Results:
        """Compute a chunk. `advance` hears of finished rows, and is corrected by negative steps."""
        if self._go_reads and molecules:
            table = self._request.run("smiles", _abi.join_smiles(molecules), advance)
            results = Results(self._values(table), _errors(table, range(len(molecules))))
            rest = np.flatnonzero(table.statuses() == Status.DECLINED).tolist()
            advance(-len(rest))
        else:
            blanks = [
                np.full(len(molecules), np.nan if column.kind == "float" else None)
                for column in self.columns
            ]
            results, rest = Results(blanks, {}), list(range(len(molecules)))

        rows, records = [], []
        for row, record in zip(rest, self._reader.read([molecules[i] for i in rest]), strict=True):
            advance(1)
            if isinstance(record, bytes):
                rows.append(row)
                records.append(record)
            else:
                results.errors[row] = record
        if rows:
            # Reading is nearly all of a record's time, so its row was counted then.
            table = self._request.run("records", b"".join(records), lambda _: advance(0))
            for column, values in zip(results.values, self._values(table), strict=True):
                column[rows] = values
            results.errors.update(_errors(table, rows))
        return results

    def _values(self, table: _abi.Table) -> list[NDArray[Any]]:
        return [table.column(i, column.kind) for i, column in enumerate(self.columns)]

    def one(self, molecule: object, decomposition: Decomposition | None = None) -> Any:
        """Return the first column's value, or raise."""
        if self._go_reads and decomposition is None and isinstance(molecule, str):
            table = self._request.run_one("smiles", _abi.join_smiles((molecule,)))
            if (status := table.status(0)) == Status.OK:
                return table.value(0, 0, self.columns[0].kind)
            if status != Status.DECLINED:
                raise table.error(0)
        return self.of_graph(self.read(molecule), decomposition)[0]

    def read(self, molecule: object) -> MolecularGraph:
        """Read what these columns need of a molecule."""
        return read(molecule, self._needs, self._options.timeout)

    def of_graph(
        self, graph: MolecularGraph, decomposition: Decomposition | None = None
    ) -> list[Any]:
        """Return every column's value, or raise."""
        tree = None if decomposition is None else _tree(decomposition, graph)
        table = self._request.run_one("records", _abi.encode_record(graph, tree))
        if table.status(0) != Status.OK:
            raise table.error(0)
        return [table.value(i, 0, column.kind) for i, column in enumerate(self.columns)]


@lru_cache(maxsize=64, typed=True)
def engine_for(*names: str, **options: Any) -> Engine:
    """Return an engine for single molecules, built once for repeated calls."""
    return Engine([all_columns()[name] for name in names], Options(**options))


def _errors(table: _abi.Table, rows: Sequence[int]) -> dict[int, TopoCountError]:
    failed = np.flatnonzero(table.statuses() > Status.DECLINED).tolist()
    return {rows[i]: table.error(i) for i in failed}


def _tree(decomposition: Decomposition, graph: MolecularGraph) -> _abi.Tree:
    """Return a decomposition in the numbering of the graph's record."""
    if not isinstance(decomposition, Decomposition):
        raise TypeError(
            f"decomposition must be a Decomposition, not {type(decomposition).__name__}; "
            "Decomposition.from_pace reads a solver's text"
        )
    if graph.labels is None:
        return _abi.Tree(decomposition.bags, decomposition.edges)
    position = {label: i for i, label in enumerate(graph.labels)}
    # A PACE file numbers the gaps between the labels too, and a solver covers them.
    if beyond := [v for bag in decomposition.bags for v in bag if v > graph.labels[-1]]:
        raise InvalidMoleculeError(f"invalid decomposition: vertex {beyond[0]} is out of range")
    bags = [[position[v] for v in bag if v in position] for bag in decomposition.bags]
    return _abi.Tree(bags, decomposition.edges)
