"""Finds the header and the column of structures from the first rows of a table.

Data surely starts at the first row that holds a structure. Each row above that is the header, a
title, or a bad record. In doubt it is a bad record, so that no row is lost.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from topocount._files.chunks import FileError
from topocount._files.tables import cells
from topocount._files.tables.evidence import Choice, Evidence, choose

SAMPLE_ROWS = 200
SAMPLE_CHARACTERS = 2**23  # at which a sample of long rows ends
MOST_COLUMNS = 2**17


@dataclass(frozen=True)
class Layout:
    """Where a table's parts are."""

    names: list[str]
    choice: Choice
    has_header: bool
    start: int  # the first row of data
    titles: int  # the rows above it that are neither the header, comments nor blank
    comments: int  # above it

    @property
    def column(self) -> int:
        """The column of the structures."""
        return self.choice.column


class Sample:
    """The first rows of a table.

    `smi` says that SMILES come first, seldom under a header, and `declared` that the file's name
    says so.
    """

    def __init__(
        self, rows: Sequence[Sequence[str]], *, smi: bool = False, declared: bool = False
    ) -> None:
        self.rows = [[cell.strip() for cell in row[: MOST_COLUMNS + 1]] for row in rows]
        self._smi, self._declared = smi, declared
        valid = [{c for c, cell in enumerate(row) if cells.is_structure(cell)} for row in self.rows]
        self._counts = Counter(c for columns in valid for c in columns)
        self._holding = [c for c in sorted(self._counts) if self._evidence(c).notation]
        telling = set(self._holding or self._counts)
        if declared and 0 in self._counts:
            telling.add(0)
        self._first = next((i for i, found in enumerate(valid) if found & telling), len(valid))

        widths = Counter(len(row) for row in self.rows if not _is_blank_or_comment(row))
        widths.update(len(row) for row, found in zip(self.rows, valid, strict=True) if found)
        self.width = max(widths, key=lambda width: (widths[width], width), default=1)

    def most_structures(self) -> int:
        """Return the number of structures in the column that has most."""
        return max(self._counts.values(), default=0)

    def holds_structures(self) -> bool:
        """Tell whether a column holds structures, to judge by its cells alone."""
        return bool(self._holding)

    def names_structures(self) -> bool:
        """Tell whether a row above the data has a usual name for their column."""
        return any(cells.is_usual_name(cell) for row in self.rows[: self._first] for cell in row)

    def has_lone_name(self) -> bool:
        """Tell whether such a name stands only in rows of one cell."""
        named = [row for row in self.rows[: self._first] if any(map(cells.is_usual_name, row))]
        return {len(row) for row in named} == {1}

    def _column(self, column: int) -> list[str]:
        return [row[column] for row in self.rows if column < len(row) and row[column]]

    def _evidence(self, column: int, start: int = 0) -> Evidence:
        rows = (row for row in self.rows[start:] if not _is_blank_or_comment(row))
        return Evidence([row[column] for row in rows if column < len(row) and row[column]])

    def choose(self, names: Sequence[str], wanted: str | None, start: int = 0) -> Choice:
        """Choose the column of the structures, from the names and the rows from `start`."""
        width = max(self.width, len(names), *(c + 1 for c in self._holding))
        if width > MOST_COLUMNS:
            raise FileError(f"its rows have over {MOST_COLUMNS:,} fields")
        evidence = [self._evidence(c, start) for c in range(width)]
        return choose(names, evidence, wanted, smi=self._smi, declared=self._declared)

    def layout(self, wanted: str | None) -> Layout:
        """Find the layout. `wanted` is the user's name or number for the SMILES column."""
        header = self._header(wanted)
        names = [] if header is None else list(self.rows[header])
        if names:
            names[0] = names[0].removeprefix("#").strip() or names[0]
        choice = self.choose(names, wanted, 0 if header is None else header + 1)
        column = choice.column

        # A column with no name and no values is only a trailing delimiter.
        width = max(len(names), self.width if header is None or column == 0 else 0, column + 1)
        while width > column + 1 and not self._column(width - 1):
            width -= 1
        names = [*names, *[""] * width][:width]
        if header is None:
            names = ["name"] * 2 if width == 2 else names
            names[column] = choice.notation
            above = next(
                (i for i in range(self._first) if not self._is_title(i, column)), self._first
            )
        else:
            above = header
        return Layout(
            names=[name or f"column_{c + 1}" for c, name in enumerate(names)],
            choice=choice,
            has_header=header is not None,
            start=above + (header is not None),
            titles=sum(not _is_blank_or_comment(row) for row in self.rows[:above]),
            comments=sum(any(row) and _is_blank_or_comment(row) for row in self.rows[:above]),
        )

    def _header(self, wanted: str | None) -> int | None:
        """Prefer a row that names the column, and then the first that fits the data best."""
        widest = max(map(len, self.rows[self._first :]), default=self.width)
        merits = {}
        for i, row in enumerate(self.rows[: self._first]):
            if any(map(cells.is_mistyped_smiles, self._over_structures(row))):
                continue
            filled = [cell for cell in row if cell]
            named = any(
                cells.is_usual_name(cell) or (cell == wanted and not cell.isdecimal())
                for cell in row
            )
            if (named and (len(row) <= widest or not self._smi)) or self._reads_as_header(row):
                merits[i] = (
                    len(filled) >= min(self.width, 2),
                    named,
                    -abs(len(filled) - self.width),
                    -i,
                )
        return max(merits, key=merits.__getitem__, default=None)

    def _over_structures(self, row: list[str]) -> list[str]:
        return [row[c] if c < len(row) else "" for c in self._holding or self._counts]

    def _reads_as_header(self, row: list[str]) -> bool:
        if self._smi or len(row) < self.width or _is_blank_or_comment(row):
            return False
        over_smiles = self._over_structures(row)
        words = [cell for cell in row if cell and not cells.is_number(cell)]
        return (
            all(cell and not cells.looks_like_smiles(cell) for cell in over_smiles)
            and not any(map(cells.is_placeholder, over_smiles))
            and len(words) >= min(2, self.width - (not row[0]))  # an index may have no name
            and 2 * len(words) > sum(map(bool, row))
        )

    def _is_title(self, i: int, column: int) -> bool:
        row = self.rows[i]
        cell = row[column] if column < len(row) else ""
        meant = cells.looks_like_smiles(cell) or cells.is_mistyped_smiles(cell)
        if _is_blank_or_comment(row) or meant:
            return _is_blank_or_comment(row)
        set_apart = i + 1 < len(self.rows) and not any(self.rows[i + 1])
        sentence = len(" ".join(row).split()) > 2 and (cell.isalpha() or not cell)
        return len(row) < self.width or set_apart or (sentence and (self._smi or not any(row[1:])))


def _is_blank_or_comment(row: Sequence[str]) -> bool:
    if not any(row):
        return True
    numbered = cells.is_numbered(row[0]) and len(row) > 1
    return row[0].startswith("#") and not numbered and not any(map(cells.is_structure, row))
