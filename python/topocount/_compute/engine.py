"""Binds columns and options to the library, and computes single molecules."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from topocount import _abi
from topocount._abi import Format, Status
from topocount._compute.catalog import Column, all_columns
from topocount._compute.gaps import explained
from topocount._decomposition import Decomposition
from topocount._errors import InvalidMoleculeError, LimitError
from topocount._graph import MolecularGraph, Needs
from topocount._input.batches import batches
from topocount._input.molecules import read
from topocount._options import Options


class Engine:
    """The same columns under the same options, for any number of molecules."""

    def __init__(self, columns: Sequence[Column], options: Options, workers: int = 1) -> None:
        if options.resonance:  # charges then bear on whatever the bond orders do
            columns = [
                replace(c, needs_charges=True, needs_drawing=False) if c.needs_orders else c
                for c in columns
            ]
        self.columns, self.options, self.workers = columns, options, workers
        # Choosing the largest fragment must not depend on which columns are asked for.
        largest = options.fragments == "largest"
        types = any(column.needs_types for column in columns)
        charges = any(column.needs_charges for column in columns)
        self.needs = Needs(
            orders=largest or any(column.needs_orders for column in columns),
            atoms=largest or types or charges or bool(options.hydrogens),
            charges=charges,
            aromaticity=types,
            bond_indices=any(c.needs_indices or c.kind == "detail" for c in columns),
            hydrogens=bool(options.hydrogens),
            sanitized=bool(options.sanitize),
            max_memory=options.max_memory,
        )
        self.go_reads = options.parser == "auto" and not any(c.needs_record for c in columns)
        self.request = _abi.Request([column.name for column in columns], options, workers)

    def one(self, molecule: object, decomposition: Decomposition | None = None) -> Any:
        """Return the first column's value, or raise."""
        for batch in batches((molecule,))[0] if self.go_reads and decomposition is None else ():
            table = self.request.run_one(batch.format, batch.data)
            if (status := table.status(0)) == Status.OK:
                return table.value(0, 0, self.columns[0].kind)
            if status != Status.DECLINED:
                raise table.error(0)
        return self.of_graph(self.read(molecule), decomposition)[0]

    def read(self, molecule: object) -> MolecularGraph:
        """Read what these columns need of a molecule."""
        return read(molecule, self.needs, self.options.timeout)

    def of_graph(
        self, graph: MolecularGraph, decomposition: Decomposition | None = None
    ) -> list[Any]:
        """Return every column's value, or raise."""
        values, refusal = self.within_limits(graph, decomposition)
        if refusal:
            raise refusal
        return values

    def within_limits(
        self, graph: MolecularGraph, decomposition: Decomposition | None = None
    ) -> tuple[list[Any], LimitError | None]:
        """Return the values, with None for those that a limit refused, and the reason for that."""
        tree = None if decomposition is None else _tree(decomposition, graph)
        table = self.request.run_one(Format.RECORDS, _abi.encode_record(graph, tree))
        error = None if table.status(0) == Status.OK else table.error(0)
        error = explained(error, self.columns, graph.gaps)
        if error is not None and not isinstance(error, LimitError):
            raise error
        return [table.value(i, 0, column.kind) for i, column in enumerate(self.columns)], error


@lru_cache(maxsize=64, typed=True)
def engine_for(*names: str, **options: Any) -> Engine:
    """Return an engine for single molecules, built once for repeated calls."""
    return Engine([all_columns()[name] for name in names], Options(**options))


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
