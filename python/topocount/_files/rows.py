"""Turns the rows of a table into chunks, whatever file they came from."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from topocount._errors import InvalidMoleculeError
from topocount._files.cells import looks_like_smiles
from topocount._files.chunks import Chunk, ReadOptions
from topocount._files.layout import Layout

Row = list[str]

_SPREADSHEET_ERROR = re.compile(r"#(N/A|NAME\?|[A-Z/0]+!)")


def table_chunks(
    layout: Layout,
    sample: list[Row],
    blocks: Iterable[list[Row]],
    options: ReadOptions,
    delimiter: str | None,
) -> Iterator[Chunk]:
    """Yield the data in the sample, and then each block."""
    if layout.titles:
        options.note(f"skipped {layout.titles} title line(s) above the data")
    width = len(layout.names)
    for rows in chain([sample[layout.start :]], blocks):
        faults: dict[int, InvalidMoleculeError] = {}
        columns = _columns(rows, width) if set(map(len, rows)) == {width} else None
        if columns is None or "" in columns[layout.column] or "\0#" in "\0".join(["", *columns[0]]):
            columns = _columns(_tidy(rows, layout, delimiter, faults), width)
        molecules: list[object] = list(columns[layout.column])
        for row, fault in faults.items():
            molecules[row] = fault
        yield Chunk(layout.names, columns, molecules)


def _columns(rows: list[Row], width: int) -> list[list[str]]:
    return [[row[column].strip() for row in rows] for column in range(width)]


def _tidy(
    rows: list[Row], layout: Layout, delimiter: str | None, faults: dict[int, InvalidMoleculeError]
) -> list[Row]:
    """Drop blank rows and comments, and bring the others to the table's width."""
    width, kept = len(layout.names), list[Row]()
    for row in rows:
        if len(row) == width and row[layout.column].strip() and "#" not in row[0][:8]:
            kept.append(row)
            continue
        # A lone "" is how a CSV of one column spells a missing value.
        if (not "".join(row).strip() and not (width == 1 and row == [""])) or _is_comment(
            row, layout
        ):
            continue
        while len(row) > width and not row[-1].strip():
            row = row[:-1]
        if len(row) > width:
            # A stray delimiter before the SMILES would have pushed it along.
            if layout.column > 0 and delimiter is not None:
                faults[len(kept)] = InvalidMoleculeError(
                    f"the row has {len(row)} fields, but the table has {width} columns"
                )
            row = [*row[: width - 1], (delimiter or " ").join(row[width - 1 :])]
        kept.append(row + [""] * (width - len(row)))
    return kept


def _is_comment(row: Row, layout: Layout) -> bool:
    """Tell a comment from a record that starts with #, such as "#12,CCO"."""
    first = row[0].strip()
    if not first.startswith("#") or _SPREADSHEET_ERROR.fullmatch(first):
        return False
    if len(row) != len(layout.names) or not "".join(row[1:]).strip():
        return True
    smiles = row[layout.column].strip()
    return smiles == "#" or (bool(smiles) and not looks_like_smiles(smiles))
