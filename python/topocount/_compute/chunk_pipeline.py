"""Computes many molecules, a chunk at a time.

SMILES go straight to Go, and whatever it declines goes by way of a record. While Go counts one
chunk, Python finishes the one before and prepares the next.
"""

from collections.abc import Generator, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from topocount import _abi
from topocount._abi import Status
from topocount._compute.engine import Engine
from topocount._compute.gaps import explained, unfounded
from topocount._errors import TopoCountError
from topocount._graph import Gaps
from topocount._input.molecules import RecordReader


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


@dataclass
class _Chunk:
    molecules: Sequence[object]
    # The rows that are sent as records. None while all are sent as SMILES.
    rows: list[int] | None = None
    errors: dict[int, TopoCountError] = field(default_factory=dict)
    gaps: dict[int, Gaps] = field(default_factory=dict)


class Stream:
    """One pass over some rows. `advance` hears of finished rows, and of corrections to that."""

    def __init__(self, engine: Engine, advance: _abi.Advance) -> None:
        self._engine, self._advance = engine, advance
        self._reader = RecordReader(engine.needs, engine.options.timeout, engine.workers)

    def run(self, chunks: Iterable[Sequence[object]]) -> Generator[Results, None, None]:
        """Yield each chunk's results. Close the generator to stop the work."""
        request, running = self._engine.request, None
        with _abi.Job() as job:
            for molecules in chunks:
                chunk = _Chunk(molecules)
                if self._engine.go_reads and any(isinstance(m, str | bytes) for m in molecules):
                    rows = _abi.join_smiles(molecules)
                else:
                    rows = self._read(chunk, range(len(molecules)))
                ended = running and (running, self._wait(job, running))
                request.start(job, "smiles" if chunk.rows is None else "records", rows)
                running = chunk
                if ended:
                    yield self._complete(*ended)
                if self._engine.workers == 1:  # one core means no overlap
                    yield self._complete(chunk, self._wait(job, chunk))
                    running = None
            if running:
                yield self._complete(running, self._wait(job, running))

    def _wait(self, job: _abi.Job, chunk: _Chunk) -> _abi.Table:
        # Reading is nearly all of a record's time, so its row was counted then.
        return job.result(self._advance if chunk.rows is None else self._refresh)

    def _refresh(self, _: int) -> None:
        self._advance(0)

    def _read(self, chunk: _Chunk, rows: Sequence[int]) -> bytes:
        """Return the records of those rows that have one."""
        chunk.rows, records = [], []
        read = self._reader.read([chunk.molecules[row] for row in rows])
        for row, record in zip(rows, read, strict=True):
            self._advance(1)
            if isinstance(record, TopoCountError):
                chunk.errors[row] = record
                continue
            data, gaps = record
            chunk.rows.append(row)
            records.append(data)
            if any(gaps):
                chunk.gaps[row] = gaps
        return b"".join(records)

    def _complete(self, chunk: _Chunk, table: _abi.Table) -> Results:
        size, columns = len(chunk.molecules), self._engine.columns
        if chunk.rows is not None:
            values = [np.full(size, np.nan if c.kind == "float" else None) for c in columns]
        else:
            values = self._take(chunk, table, range(size))
            if not (declined := np.flatnonzero(table.statuses() == Status.DECLINED).tolist()):
                return Results(values, chunk.errors)
            self._advance(-len(declined))
            table = self._engine.request.run("records", self._read(chunk, declined), self._refresh)
        rows = chunk.rows or []
        for cells, part in zip(values, self._take(chunk, table, rows), strict=True):
            cells[rows] = part
        for row, gaps in chunk.gaps.items():
            for column, cells in zip(columns, values, strict=True):
                if unfounded(column, gaps):
                    cells[row] = np.nan if column.kind == "float" else None
            if error := explained(chunk.errors.get(row), columns, gaps):
                chunk.errors[row] = error
        return Results(values, chunk.errors)

    def _take(self, chunk: _Chunk, table: _abi.Table, rows: Sequence[int]) -> list[NDArray[Any]]:
        """Note the table's errors under the chunk's rows, and return its columns."""
        for i in np.flatnonzero(table.statuses() > Status.DECLINED).tolist():
            chunk.errors[rows[i]] = table.error(i)
        return [table.column(i, column.kind) for i, column in enumerate(self._engine.columns)]
