"""What every reader takes and yields."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from topocount._errors import InvalidMoleculeError, TopoCountError

CHUNK_ROWS = 2**14
CHUNK_CHARACTERS = 2**21  # which bounds a chunk of long rows


class FileError(TopoCountError, ValueError):
    """A file cannot be read or written as asked. The message is one line, for the user."""


@dataclass(frozen=True)
class ReadOptions:
    """What the user has said about the inputs."""

    smiles_column: str | None = None
    encoding: str | None = None
    sheet: str | None = None


@dataclass
class Chunk:
    """Consecutive rows. A reader yields at least one chunk, and all have the same names."""

    names: Sequence[str]
    columns: Sequence[Any]  # each a list of str, an Arrow array, or None if this file lacks it
    molecules: Sequence[object]  # for a record that is beyond reading, an InvalidMoleculeError
    pandas: dict[str, Any] | None = None  # what pandas stored in a Parquet file about its columns


def labelled_chunks(name: str, records: Iterable[tuple[str, object]], rows: int) -> Iterator[Chunk]:
    """Yield molecules, `rows` at a time, with the one column of text that their format has."""
    yield Chunk([name], [[]], [])  # whoever wants only the names stops here
    labels: list[str] = []
    molecules: list[object] = []
    for label, molecule in records:
        labels.append(label)
        molecules.append(molecule)
        if len(labels) == rows:
            yield Chunk([name], [labels], molecules)
            labels, molecules = [], []
    if labels:
        yield Chunk([name], [labels], molecules)


def or_reason(format: str, read: Callable[..., object], *record: object) -> object:
    """Return a record's molecule, or the error that makes its row a bad one."""
    try:
        return read(*record)
    except TopoCountError as error:
        return InvalidMoleculeError(f"invalid {format}: {error}")


def as_text(column: Any, rows: int) -> list[str]:
    """Return a chunk's column as text, with nothing for what is missing."""
    if column is None:
        return [""] * rows
    if isinstance(column, list):
        return column
    return [
        value.decode(errors="backslashreplace") if isinstance(value, bytes) else str(value)
        for value in ("" if value is None else value for value in column.to_pylist())
    ]
