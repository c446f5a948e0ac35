"""Computes many molecules, a chunk at a time.

Molecules go straight to Go, and whatever it declines goes by way of a record. All the batches
share one crew of workers. The next chunk is prepared as soon as the last has got a worker, whether
or not those before it have ended, so a slow molecule holds up only its own worker. Nor does
any row wait for one that RDKit reads in a process of its own.
"""

from collections import deque
from collections.abc import Generator, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass

from topocount import _abi
from topocount._abi import Format
from topocount._compute.engine import Engine
from topocount._compute.results import Assembly, Results
from topocount._errors import TopoCountError
from topocount._input.batches import Batch, batches
from topocount._input.molecules import Outcome, RecordReader

# Results come in order, so those behind a slow molecule are held, with the caller's own rows.
MOST_HELD = 16
_PATIENCE = 0.05  # seconds between looks at the progress bar, and on Windows for an interrupt


@dataclass
class _Chunk:
    assembly: Assembly
    jobs: int = 0  # that are running, or being read


@dataclass
class _Part:
    """A batch that is running."""

    chunk: _Chunk
    molecules: Sequence[object]  # of the whole chunk
    rows: Sequence[int]


class Stream:
    """One pass over some rows. `advance` hears of finished rows, and of corrections to that."""

    def __init__(self, engine: Engine, advance: _abi.Advance, most_held: int = MOST_HELD) -> None:
        self._engine, self._advance = engine, advance
        self._overlap = engine.workers > 1  # Python and Go may work at the same time
        self._most_held = most_held if self._overlap else 1
        self._reader = RecordReader(engine.needs, engine.options.timeout, engine.workers)
        self._crew = _abi.Crew()
        self._held: deque[_Chunk] = deque()
        self._running: dict[_abi.Job, _Part] = {}  # the oldest first
        self._reading: dict[Future[Outcome], _Part] = {}

    def run(self, chunks: Iterable[Sequence[object]]) -> Generator[Results, None, None]:
        """Yield each chunk's results. Close the generator to stop the work."""
        with self._crew, self._reader:
            for molecules in chunks:
                last = self._begin(molecules)
                yield from self._finished(self._most_held - 1)
                while last in self._running and not last.has_started():
                    yield from self._finished(self._most_held - 1)
            yield from self._finished(0)

    def _begin(self, molecules: Sequence[object]) -> _abi.Job | None:
        """Start on a chunk, and return its last job."""
        chunk = _Chunk(Assembly(self._engine.columns, len(molecules)))
        self._held.append(chunk)
        own, others = (
            batches(molecules, self._engine.workers)
            if self._engine.go_reads
            else ([], range(len(molecules)))
        )
        jobs = [self._start(chunk, molecules, batch) for batch in own]
        return self._start_records(chunk, molecules, others) or (jobs[-1] if jobs else None)

    def _finished(self, room: int) -> Iterator[Results]:
        """Yield the chunks that are done, and wait until at most `room` are held."""
        while True:
            for job in [job for job in self._running if job.has_ended(wait=False)]:
                self._collect(job)
            for read in [read for read in self._reading if read.done()]:
                part = self._reading.pop(read)
                self._start_outcomes(part.chunk, part.molecules, part.rows, [read.result()])
                part.chunk.jobs -= 1
            while self._held and not self._held[0].jobs:
                yield self._held.popleft().assembly.results()
            if len(self._held) <= room:
                return
            if self._running:
                next(iter(self._running)).has_ended(wait=True)
            else:
                wait(self._reading, _PATIENCE, FIRST_COMPLETED)
                self._advance(0)

    def _start(self, chunk: _Chunk, molecules: Sequence[object], batch: Batch) -> _abi.Job:
        # Reading is nearly all of a record's time, so its row was counted then.
        advance = self._refresh if batch.format is Format.RECORDS else self._advance
        job = self._engine.request.start(self._crew, batch.format, batch.data, advance)
        self._running[job] = _Part(chunk, molecules, batch.rows)
        chunk.jobs += 1
        if not self._overlap:
            job.wait()
        return job

    def _refresh(self, _: int) -> None:
        self._advance(0)

    def _start_records(
        self, chunk: _Chunk, molecules: Sequence[object], rows: Sequence[int]
    ) -> _abi.Job | None:
        """Read those rows in Python, and start on the ones that have a record."""
        quick = []
        for row in rows:
            if read := self._reader.start(molecules[row]):
                self._reading[read] = _Part(chunk, molecules, [row])
                chunk.jobs += 1
            else:
                quick.append(row)
        outcomes = self._reader.read([molecules[row] for row in quick])
        return self._start_outcomes(chunk, molecules, quick, outcomes)

    def _start_outcomes(
        self,
        chunk: _Chunk,
        molecules: Sequence[object],
        rows: Sequence[int],
        outcomes: Iterable[Outcome],
    ) -> _abi.Job | None:
        records: dict[int, bytes] = {}
        for row, record in zip(rows, outcomes, strict=True):
            self._advance(1)
            if isinstance(record, TopoCountError):
                chunk.assembly.errors[row] = record
                continue
            records[row], gaps, renumbered = record
            if renumbered:
                chunk.assembly.renumbered[row] = renumbered
            if any(gaps):
                chunk.assembly.gaps[row] = gaps
        if not records:
            return None
        batch = Batch(Format.RECORDS, b"".join(records.values()), list(records))
        return self._start(chunk, molecules, batch)

    def _collect(self, job: _abi.Job) -> None:
        part = self._running.pop(job)
        if declined := part.chunk.assembly.take(self._crew.result(job), part.rows):
            self._advance(-len(declined))
            self._start_records(part.chunk, part.molecules, declined)
        part.chunk.jobs -= 1
