"""Splits lines of text into the cells of rows.

A quoted cell may span any number of lines, but a stray quote, such as a ditto or inch mark, never
swallows the rows below it.
"""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from topocount._files.tables import cells
from topocount._files.tables.layout import MOST_COLUMNS
from topocount._files.tables.rows import Row
from topocount._files.text import CUT, LONGEST_RECORD, Text

SPACES = " "  # as a delimiter, any run of white space
_SPACED_FIELD = re.compile(r"\S+(?:\s+\|[^|]*\|(?!\S))?")  # a CXSMILES extension stays attached
LINE_WEIGHT = 32  # what it costs to hold a line, as so many more characters


class Lines:
    """The lines of a text, without their ends. They can be looked at before they are dropped."""

    def __init__(self, text: Text) -> None:
        self._text, self._held = text, list[str]()

    def at(self, i: int) -> str | None:
        """Return a line, counted from the first that is not dropped, or None past the end."""
        while i >= len(self._held):
            if not (line := self._text.read(1)):
                return None
            self._held.append(line.removesuffix("\n"))
        return self._held[i]

    def first(self, count: int) -> list[str]:
        """Return lines that are held already."""
        return self._held[:count]

    def fill(self, characters: int) -> int:
        """Read about so many characters more, and return the number of lines held."""
        if text := self._text.read(characters):
            self._held += text.removesuffix("\n").split("\n")
        return len(self._held)

    def drop(self, count: int) -> None:
        """Forget the first lines."""
        del self._held[:count]


def split(
    lines: Lines, count: int, delimiter: str, fields: int | None = None
) -> tuple[list[Row], int]:
    """Return the rows that start in the first `count` lines, and how many lines they take up."""
    block = lines.first(count)
    whole = "\n".join(["", *block])
    if delimiter == SPACES:
        if "|" in whole or "\n#" in whole:
            return [_split_spaced(line, fields) for line in block], count
        return [line.split(None, fields - 1 if fields else MOST_COLUMNS) for line in block], count
    if '"' not in whole:
        return [line.split(delimiter) if line else [] for line in block], count
    csv.field_size_limit(max(csv.field_size_limit(), 2 * LONGEST_RECORD))
    try:
        rows = list(csv.reader(block, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        rows = []
    if len(rows) == count and len(set(map(len, rows))) == 1:
        return rows, count
    return _split_with_care(lines, count, delimiter)


def _split_spaced(line: str, fields: int | None) -> Row:
    # "# smiles name" is a header with a mark in front.
    matches = _SPACED_FIELD.finditer(line := re.sub(r"^#\s+", "#", line))
    found = list(islice(matches, (fields or MOST_COLUMNS) + 1))
    if fields is None or len(found) <= fields:
        return [match[0] for match in found]
    return [*(match[0] for match in found[: fields - 1]), line[found[fields - 1].start() :]]


def _split_with_care(lines: Lines, count: int, delimiter: str) -> tuple[list[Row], int]:
    rows: list[Row] = []
    dittos: dict[int, Row] = {}  # by row, the other reading of two lone quotes on one line
    at = 0
    while at < count:
        line, length = lines.at(at) or "", 1
        row = plain = line.split(delimiter) if line else []
        if '"' in line:
            spanned = _lines_of_one_row(lines, at, delimiter)
            reader = csv.reader(spanned, delimiter=delimiter, skipinitialspace=True, strict=True)
            try:
                row, length = next(reader), reader.line_num
            except csv.Error:
                row = _split_literally(line, delimiter)
            if length == 1 and len(row) < len(plain) and plain.count('"') > 1:
                dittos[len(rows)] = plain
        rows.append(row)
        at += length
    widths = {len(row) for i, row in enumerate(rows) if i not in dittos}
    for i, plain in dittos.items():
        if len(plain) in widths or (not widths and delimiter == "\t"):
            rows[i] = plain
    return rows, at


def _lines_of_one_row(lines: Lines, at: int, delimiter: str) -> Iterator[str]:
    """Yield the lines from `at`, up to one that is evidently a row of its own."""
    line = lines.at(at) or ""
    first, size = line.split(delimiter), 0
    while size < LONGEST_RECORD:  # beyond that, the quote is taken to be unclosed
        yield f"{line}\n"
        at += 1
        if line.endswith(CUT) or (following := lines.at(at)) is None:
            return
        line, size = following, size + len(following) + LINE_WEIGHT
        if line.count(delimiter) == len(first) - 1 and _is_next_row(first, line.split(delimiter)):
            return


def _is_next_row(first: Row, row: Row) -> bool:
    """Tell whether a line with as many fields as the one that opened a quote is its like."""
    inside = not any('"' in cell for cell in row)
    for above, cell in zip(first, row, strict=True):
        above, cell = above.strip(), cell.strip()
        if len(row) > 1 and above == cell == '"':
            return True
        above = above.strip('"')
        alike = cells.has_smiles_syntax(above) or (len(above) > 1 and cells.is_structure(above))
        if (alike or (inside and len(row) > 1)) and cells.is_structure(cell.strip('"')):
            return True
    return False


def _split_literally(line: str, delimiter: str) -> Row:
    """Take a quote for a quote only where a pair of them encloses a whole cell."""
    mark = re.escape(delimiter)
    cell = rf' *"((?!{mark})(?:[^"]|"")*)" *{mark}|([^{mark}]*){mark}'
    return [inner.replace('""', '"') or bare for inner, bare in re.findall(cell, line + delimiter)]
