"""Finds cells that seem to hold further rows. That may be meant, so the user is only told."""

import re
from collections.abc import Iterable

from topocount._files.tables import cells

_JUDGED = 200  # words or lines of a cell


def structures_on_one_line(line: str) -> int:
    """Count the structures in a list that was not broken into lines, or by no usual line end."""
    words = re.split(r"(?:[\s,;]|\\n)+", line, maxsplit=_JUDGED)
    return sum(map(_is_telling, words))


def cells_with_rows(columns: Iterable[list[str]], delimiter: str) -> list[str]:
    """Return the cells with a later line that could be a row. Two stray quotes make such a cell."""
    return [
        cell
        for column in columns
        if "\n" in "".join(column)
        for cell in column
        if delimiter in cell and _has_row(cell, delimiter)
    ]


def _has_row(cell: str, delimiter: str) -> bool:
    lines = (line for line in cell.split("\n", _JUDGED)[1:] if delimiter in line)
    return any(_is_telling(field.strip()) for line in lines for field in line.split(delimiter))


def _is_telling(word: str) -> bool:
    return ("CC" in word or cells.has_smiles_syntax(word)) and cells.is_smiles(word)
