"""What every reader takes and yields."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

CHUNK_ROWS = 2**14
CHUNK_CHARACTERS = 2**21  # which bounds a chunk of long rows


class FileError(Exception):
    """A file cannot be read or written as asked. The message is one line, for the user."""


@dataclass(frozen=True)
class ReadOptions:
    """What the user has said about an input."""

    note: Callable[[str], None]  # tells the user of a choice that was made for them
    smiles_column: str | None = None
    encoding: str | None = None
    sheet: str | None = None


@dataclass
class Chunk:
    """Consecutive rows. A reader yields at least one chunk, and all have the same names."""

    names: Sequence[str]
    columns: Sequence[Any]  # each a list of str, or an Arrow array
    molecules: Sequence[object]  # for a record that is beyond reading, an InvalidMoleculeError
