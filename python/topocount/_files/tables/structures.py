"""Turns the cells of a table's column of structures into molecules."""

from collections.abc import Callable, Iterator
from operator import length_hint
from typing import Any

from topocount._errors import InvalidMoleculeError, quoted
from topocount._files.chunks import batched
from topocount._files.notations import graph6
from topocount._files.tables import cells
from topocount._files.tables.evidence import Choice

_GRAPH6_WEIGHT = 48  # the bytes of the six edges that a character may stand for


class StructureReader:
    """Reads the column a chunk at a time, and keeps count of the names that it drops."""

    def __init__(self, choice: Choice, note: Callable[[str], None]) -> None:
        self._notation, self._note = choice.notation, note
        self._named, self._first_named = 0, ""
        if choice.note:
            note(choice.note)

    def parts(self, column: list[Any]) -> Iterator[slice]:
        """Divide a column, if its molecules may be much larger than their text."""
        if self._notation != "graph6" or not column:
            yield slice(0, len(column))
            return
        sizes = [_GRAPH6_WEIGHT * length_hint(cell) for cell in column]
        for rows in batched(range(len(column)), len(column), sizes.__getitem__):
            yield slice(rows[0], rows[-1] + 1)

    def read(self, column: list[Any]) -> list[object]:
        """Return a molecule for each cell."""
        if self._notation == "graph6":
            return [graph6.decode(c) if c and isinstance(c, str) else c or None for c in column]
        try:
            spaced = len("".join(column).split(maxsplit=1)) > 1
        except TypeError:  # Parquet has nulls
            spaced = True
        if not spaced:
            return list(column)
        return [
            self._spaced(cell) if isinstance(cell, str) and len(cell.split(None, 1)) > 1 else cell
            for cell in column
        ]

    def _spaced(self, cell: str) -> object:
        """RDKit takes what follows a space for a name, even if it is the rest of the SMILES."""
        smiles, *rest = pieces = cell.split()
        if "\n" in cell or rest[0].startswith("|") or not cells.looks_like_smiles(smiles):
            return cell
        if cells.is_smiles("".join(pieces)):
            return InvalidMoleculeError(
                f"ambiguous SMILES {quoted(cell)}: what follows the space may be a name, "
                "or the rest of the SMILES"
            )
        self._named, self._first_named = self._named + 1, self._first_named or cell
        return cell

    def finish(self) -> None:
        """Tell the user of the cells that were read in part."""
        if self._named:
            self._note(
                f"in {self._named} cell(s), the text after a space was taken for a name; "
                f"the first is {quoted(self._first_named)}"
            )
