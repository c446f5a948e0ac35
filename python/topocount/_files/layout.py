"""Finds the header and the SMILES column from the first rows of a table.

Data surely starts at the first row that holds a SMILES. Each row above that is the header, a
title, or a bad record. In doubt it is a bad record, so that no row is lost.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from topocount._errors import quoted
from topocount._files import cells
from topocount._files.chunks import FileError

SAMPLE_ROWS = 200


@dataclass(frozen=True)
class Layout:
    """Where a table's parts are."""

    names: list[str]
    column: int  # of the SMILES
    has_header: bool
    start: int  # the first row of data
    titles: int  # the rows above it that are neither the header, comments nor blank


class Sample:
    """The first rows of a table. `smi` says that SMILES come first, seldom under a header."""

    def __init__(self, rows: Sequence[Sequence[str]], *, smi: bool = False) -> None:
        self.rows, self._smi = [[cell.strip() for cell in row] for row in rows], smi
        valid = [{c for c, cell in enumerate(row) if cells.is_smiles(cell)} for row in self.rows]
        self._counts = Counter(c for columns in valid for c in columns)
        self._holding = [c for c in sorted(self._counts) if self._holds_smiles(c)]
        telling = set(self._holding or self._counts)
        self._first = next((i for i, found in enumerate(valid) if found & telling), len(valid))

        widths = Counter(len(row) for row in self.rows if not _is_blank_or_comment(row))
        widths.update(len(row) for row, found in zip(self.rows, valid, strict=True) if found)
        self.width = max(widths, key=lambda width: (widths[width], width), default=1)

    def most_smiles(self) -> int:
        """Return the number of SMILES in the column that has most."""
        return max(self._counts.values(), default=0)

    def names_smiles(self) -> bool:
        """Tell whether a row above the data has a usual name for the SMILES column."""
        return any(cells.is_usual_name(cell) for row in self.rows[: self._first] for cell in row)

    def _column(self, column: int) -> list[str]:
        return [row[column] for row in self.rows if column < len(row) and row[column]]

    def _holds_smiles(self, column: int) -> bool:
        """Tell a column of SMILES from flags or symbols that pass for them, such as N."""
        filled = self._column(column)
        return 2 * self._counts[column] >= len(filled) - 1 and any(
            len(cell) > 1 and cells.is_smiles(cell) for cell in filled
        )

    def layout(self, wanted: str | None) -> Layout:
        """Find the layout. `wanted` is the user's name or number for the SMILES column."""
        header = self._header(wanted)
        names = [] if header is None else list(self.rows[header])
        if names:
            names[0] = names[0].removeprefix("#").strip() or names[0]
        column = self.smiles_column(names, wanted)

        # A column with no name and no values is only a trailing delimiter.
        width = max(len(names), self.width if header is None or column == 0 else 0, column + 1)
        while width > column + 1 and not self._column(width - 1):
            width -= 1
        names = [*names, *[""] * width][:width]
        if header is None:
            names = ["name"] * 2 if width == 2 else names
            names[column] = "smiles"
            above = next(
                (i for i in range(self._first) if not self._is_title(i, column)), self._first
            )
        else:
            above = header
        return Layout(
            names=[name or f"column_{c + 1}" for c, name in enumerate(names)],
            column=column,
            has_header=header is not None,
            start=above + (header is not None),
            titles=sum(not _is_blank_or_comment(row) for row in self.rows[:above]),
        )

    def smiles_column(self, names: Sequence[str], wanted: str | None) -> int:
        """Choose as asked, or else by name, or else by content."""
        if wanted is not None:
            for fold in (str, str.casefold):
                if fold(wanted) in (folded := list(map(fold, names))):
                    return folded.index(fold(wanted))
            if wanted.isdecimal() and 1 <= int(wanted) <= max(self.width, len(names)):
                return int(wanted) - 1
            raise FileError(f"there is no column {wanted!r}{_among(names)}")

        named = [c for c, name in enumerate(names) if cells.mentions_smiles(name)]
        candidates = (
            [c for c in named if cells.is_exact_name(names[c])]
            or [c for c in named if self._counts[c]]
            or ([0] if self._smi and 0 in self._holding else self._holding)
            or named
            or [c for c, _ in self._counts.most_common(1)]
            or ([0] if self._smi or self.width == 1 else [])
        )
        if not candidates:
            raise FileError(f"no column holds SMILES{_among(names)}; name one with --smiles-column")
        if len(candidates) > 1:
            listed = _listed([names[c] if c < len(names) else c + 1 for c in candidates])
            raise FileError(
                f"columns {listed} could each hold the SMILES; choose with --smiles-column"
            )
        return candidates[0]

    def _header(self, wanted: str | None) -> int | None:
        """Prefer a row that names the column, and then the first that fits the data best."""
        widest = max(map(len, self.rows[self._first :]), default=self.width)
        merits = {}
        for i, row in enumerate(self.rows[: self._first]):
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

    def _reads_as_header(self, row: list[str]) -> bool:
        if self._smi or len(row) < self.width or _is_blank_or_comment(row):
            return False
        over_smiles = [row[c] if c < len(row) else "" for c in self._holding or self._counts]
        words = [cell for cell in row if cell and not cells.is_number(cell)]
        return (
            all(cell and not cells.looks_like_smiles(cell) for cell in over_smiles)
            and len(words) >= min(2, self.width - (not row[0]))  # an index may have no name
            and 2 * len(words) > sum(map(bool, row))
        )

    def _is_title(self, i: int, column: int) -> bool:
        row = self.rows[i]
        cell = row[column] if column < len(row) else ""
        if _is_blank_or_comment(row) or cells.looks_like_smiles(cell):
            return _is_blank_or_comment(row)
        set_apart = i + 1 < len(self.rows) and not any(self.rows[i + 1])
        sentence = len(" ".join(row).split()) > 2 and (cell.isalpha() or not cell)
        return len(row) < self.width or set_apart or (sentence and (self._smi or not any(row[1:])))


def _is_blank_or_comment(row: Sequence[str]) -> bool:
    return not any(row) or (row[0].startswith("#") and not any(map(cells.is_smiles, row)))


def _listed(items: Sequence[object]) -> str:
    return ", ".join(quoted(item, 30) for item in items[:12]) + ", ..." * (len(items) > 12)


def _among(names: Sequence[str]) -> str:
    return f" among {_listed(names)}" if names else ""
