"""Turns the rows of a table into chunks, whatever file they came from."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from topocount._errors import InvalidMoleculeError, TopoCountError, quoted
from topocount._files.chunks import Chunk, FileError, most_rows
from topocount._files.tables import cells
from topocount._files.tables.hidden_rows import cells_with_rows
from topocount._files.tables.layout import Layout
from topocount._files.tables.structures import StructureReader
from topocount._files.text import CUT, shown, too_long
from topocount._rdkit.notations.inchi import is_inchi

Row = list[str]

_SPREADSHEET_ERROR = re.compile(r"#(N/A|NAME\?|[A-Z/0]+!)")


def table_chunks(
    layout: Layout,
    sample: list[Row],
    blocks: Iterable[list[Row]],
    note: Callable[[str], None],
    delimiter: str | None,
) -> Iterator[Chunk]:
    """Yield the data in the sample, and then each block."""
    if any(CUT in cell for row in sample[: layout.start] for cell in row):
        raise FileError(str(too_long("a line above the data")))
    if layout.titles:
        note(f"skipped {layout.titles} title line(s) above the data")
    width, comments = len(layout.names), layout.comments
    merged, first_merged = 0, ""
    structures = StructureReader(layout.choice, note)
    for rows in _narrowed(chain([sample[layout.start :]], blocks), most_rows(width)):
        faults: dict[int, TopoCountError] = {}
        columns = _columns(rows, width) if set(map(len, rows)) == {width} else None
        if columns is None or "" in columns[layout.column] or "\0#" in "\0".join(["", *columns[0]]):
            data = [
                r for r in rows if not (r and "#" in r[0] and _is_comment(r, layout, delimiter))
            ]
            comments += len(rows) - len(data)
            columns = _columns(_tidy(data, layout, delimiter, faults), width)
        faults |= dict.fromkeys(_cut_rows(columns), too_long("the line"))
        if delimiter and (found := cells_with_rows(columns, delimiter)):
            merged, first_merged = merged + len(found), first_merged or found[0]
        for part in structures.parts(columns[layout.column]):
            molecules = structures.read(columns[layout.column][part])
            for row in faults.keys() & range(part.start, part.stop) if faults else ():
                molecules[row - part.start] = faults[row]
            yield Chunk(layout.names, [column[part] for column in columns], molecules)
    structures.finish()
    if merged:
        note(
            f"{merged} quoted cell(s) have lines that may be rows, joined by stray quotes; "
            f"the first is {quoted(first_merged)}"
        )
    if comments:
        note(f"skipped {comments} comment line(s), which start with #")


def _narrowed(blocks: Iterable[list[Row]], most: int) -> Iterator[list[Row]]:
    """Divide blocks of short rows, which grow as they are brought to the table's width."""
    for rows in blocks:
        for start in range(0, len(rows) or 1, most):
            yield rows[start : start + most]


def _cut_rows(columns: list[list[str]]) -> Iterator[int]:
    """Yield the rows that were cut short, and put dots for the mark."""
    for column in columns:
        if CUT in "".join(column):
            yield from (row for row, cell in enumerate(column) if CUT in cell)
            column[:] = map(shown, column)


def _columns(rows: list[Row], width: int) -> list[list[str]]:
    return [_stripped([row[column] for row in rows]) for column in range(width)]


def _stripped(column: list[str]) -> list[str]:
    if "\n" in "".join(column):  # the first lines of a mol block count, even if they are blank
        return [cell if "\n" in cell.strip() else cell.strip() for cell in column]
    return list(map(str.strip, column))


def _tidy(
    rows: list[Row], layout: Layout, delimiter: str | None, faults: dict[int, TopoCountError]
) -> list[Row]:
    """Drop blank rows, and bring the others to the table's width."""
    width, kept = len(layout.names), list[Row]()
    for row in rows:
        if len(row) == width and row[layout.column].strip():
            kept.append(row)
            continue
        # A quoted "" is how a CSV of one column spells a missing value.
        if not "".join(row).strip() and not (width == 1 and row == [""]):
            continue
        while len(row) > width and not row[-1].strip():
            row = row[:-1]
        if len(row) > width:
            # A stray delimiter before the SMILES would have pushed it along. One may cut an InChI.
            if delimiter is None or layout.column > 0 or is_inchi(row[0].strip()):
                faults[len(kept)] = InvalidMoleculeError(
                    f"the row has {len(row)} fields, but the table has {width} columns"
                )
            row = [*row[: width - 1], (delimiter or " ").join(row[width - 1 :])]
        kept.append(row + [""] * (width - len(row)))
    return kept


def _is_comment(row: Row, layout: Layout, delimiter: str | None) -> bool:
    """Tell a comment from a record that starts with #, such as "#12,CCO"."""
    first = row[0].strip()
    if not first.startswith("#") or _SPREADSHEET_ERROR.fullmatch(first):
        return False
    if layout.column > 0:
        structure = "".join(row[layout.column : layout.column + 1]).strip()
        if cells.is_numbered(first) or cells.looks_like_structure(structure):
            return False
    alone = not "".join(row[1:]).strip()
    if delimiter == " ":
        return alone or first == "#" or not cells.looks_like_smiles(first)
    if re.match(r"#[\s#]", first) or (first == "#" and layout.column == 0):
        return True
    return alone and (len(row) < len(layout.names) or len(layout.names) == 1)
