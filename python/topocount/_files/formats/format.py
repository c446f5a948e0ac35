"""What a format declares."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from topocount._files.chunks import Chunk
from topocount._files.source import Source


@dataclass(frozen=True)
class Format:
    """A kind of file that is read."""

    name: str
    signature: Callable[[Source], object]  # true if the first bytes are of this kind
    suffixes: tuple[str, ...]  # which decide where no signature does
    read: Callable[[Source], Iterator[Chunk]]
    binary: bool = False
