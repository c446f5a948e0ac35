"""`topocount describe` and `topocount survey`."""

import sys
from argparse import Namespace
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing

from topocount._cli.survey import SURVEYED, Survey
from topocount._compute.catalog import Column, resolve
from topocount._compute.chunk_pipeline import Results, Stream
from topocount._compute.engine import Engine
from topocount._compute.progress import ProgressBar
from topocount._files import Chunk, ReadOptions, open_output, read_chunks
from topocount._options import Options, count_workers


def say(message: str) -> None:
    """Write one line to standard error."""
    print(f"topocount: {message}", file=sys.stderr)


def describe(arguments: Namespace) -> None:
    """Write the input's columns, the descriptors and `error`."""
    columns = resolve(arguments.descriptors)
    with open_output(
        arguments.output, arguments.input, columns, arguments.output_format, arguments.raw_text
    ) as write:
        summary = _stream(arguments, columns, write)
    say(summary)


def survey(arguments: Namespace) -> None:
    """Print the paper's statistics."""
    tally = Survey()
    summary = _stream(arguments, resolve(SURVEYED), lambda _, results: tally.add(results))
    print(tally.report(), flush=True)
    say(summary)


def _stream(
    arguments: Namespace, columns: Sequence[Column], consume: Callable[[Chunk, Results], None]
) -> str:
    """Compute the input a chunk at a time, and return the closing line."""
    options = Options(
        arguments.hydrogens,
        arguments.fragments,
        getattr(arguments, "base", 2),
        arguments.parser,
        arguments.timeout,
        arguments.max_memory,
    )
    engine = Engine(columns, options, count_workers(arguments.n_jobs))
    notes: list[str] = []  # kept until the bar is gone
    reading = ReadOptions(
        notes.append, arguments.smiles_column, arguments.encoding, arguments.sheet
    )
    waiting: deque[Chunk] = deque()  # the stream reads one chunk ahead

    def molecules() -> Iterator[Sequence[object]]:
        for chunk in read_chunks(arguments.input, reading):
            waiting.append(chunk)
            yield chunk.molecules

    rows = bad = 0
    bar = ProgressBar("auto" if arguments.progress is None else arguments.progress, None)
    with bar, closing(Stream(engine, bar.advance).run(molecules())) as stream:
        for results in stream:
            chunk = waiting.popleft()
            if results.errors and not bad:
                first = min(results.errors)
                error = results.errors[first]
                if arguments.errors == "raise":
                    raise type(error)(f"row {rows + first + 1}: {error}")
                if arguments.errors == "warn":
                    notes.append(f"the first bad row is row {rows + first + 1}: {error}")
            consume(chunk, results)
            rows, bad = rows + len(chunk.molecules), bad + len(results.errors)
    for note in notes:
        say(note)
    return f"{rows} row{'s' * (rows != 1)}, {rows - bad} good, {bad} bad"
