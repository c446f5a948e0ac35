"""Reads one input, or several as one table."""

import os
import stat
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from functools import partial
from typing import IO

from topocount._files.archives import members
from topocount._files.chunks import Chunk, FileError, ReadOptions
from topocount._files.recognition import recognise
from topocount._files.source import STANDARD_INPUT, Part, Source, spooled
from topocount._files.union import Union

Note = Callable[[str, str], None]  # takes an input's name, and what was chosen for it


def read_chunks(
    paths: Sequence[str], options: ReadOptions, note: Note, *, several: bool = False
) -> Generator[Chunk, None, None]:
    """Yield the rows of files, and of standard input for "-".

    With several files, in an archive too, or if `several` says so, the first column is `file`.
    """
    if paths.count(STANDARD_INPUT) > 1:
        raise FileError("standard input can be read only once")
    several = several or len(paths) > 1
    with ExitStack() as stack:
        parts = [_part(path, stack if several else None) for path in paths]
        yield from _Reader(options, note).table(parts, several)


def _part(path: str, keep: ExitStack | None) -> Part:
    """With `keep`, a pipe is copied, so that it can be opened again."""

    def opened() -> AbstractContextManager[IO[bytes]]:
        return nullcontext(sys.stdin.buffer) if path == STANDARD_INPUT else open(path, "rb")

    if keep is None or (path != STANDARD_INPUT and stat.S_ISREG(os.stat(path).st_mode)):
        return Part(path, opened)
    with opened() as pipe:
        copy = spooled(pipe, keep)

    def reopened() -> AbstractContextManager[IO[bytes]]:
        copy.seek(0)
        return nullcontext(copy)

    return Part(path, reopened)


class _Reader:
    def __init__(self, options: ReadOptions, note: Note) -> None:
        self._options, self._note = options, note

    def table(self, parts: Sequence[Part], several: bool) -> Iterator[Chunk]:
        if not several:
            with self._opened(parts[0]) as source:
                if format := recognise(source):
                    yield from format.read(source)
                else:
                    inside = members(source)
                    yield from self.table(inside, len(inside) > 1)
            return
        # The header needs every file's columns. A file that is refused thus stops the run early.
        union = Union()
        for _, chunk in self._chunks(parts, first_only=True):
            union.add(chunk)
        for name, chunk in self._chunks(parts, first_only=False):
            yield from union.widened(name, chunk)

    def _chunks(self, parts: Sequence[Part], first_only: bool) -> Iterator[tuple[str, Chunk]]:
        for part in parts:
            with self._opened(part) as source:
                if not (format := recognise(source)):
                    yield from self._chunks(members(source), first_only)
                    continue
                for chunk in format.read(source):
                    yield part.name, chunk
                    if first_only:
                        break

    @contextmanager
    def _opened(self, part: Part) -> Iterator[Source]:
        """Open a part. Whatever goes wrong in reading it becomes one line with its name."""
        try:
            with ExitStack() as stack:
                yield Source(part, self._options, partial(self._note, part.name), stack)
        except (ImportError, MemoryError):
            raise
        except Exception as error:  # the parsers of other libraries raise what they like
            if isinstance(error, OSError) and error.filename == part.name:
                raise
            if isinstance(error, FileError) and str(error).startswith(f"{part.name}/"):
                raise  # a member of this archive has been named
            name = "standard input" if part.name == STANDARD_INPUT else part.name
            raise FileError(f"{name}: {' '.join(_cause(error).split())}") from None


def _cause(error: Exception) -> str:
    if isinstance(error, FileError):
        return str(error)
    if isinstance(error, UnicodeError):
        return f"{error}; --encoding names the right encoding"
    return f"it cannot be read ({type(error).__name__}: {error})"
