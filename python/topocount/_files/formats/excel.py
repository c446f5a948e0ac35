"""Reads xlsx workbooks."""

import zipfile
from collections.abc import Iterator
from dataclasses import replace
from xml.etree import ElementTree

from topocount._errors import quoted
from topocount._files.chunks import CHUNK_ROWS, Chunk, FileError, batched
from topocount._files.formats.format import Format
from topocount._files.source import Source
from topocount._files.tables.evidence import listed
from topocount._files.tables.layout import SAMPLE_CHARACTERS, SAMPLE_ROWS, Sample
from topocount._files.tables.rows import Row, table_chunks
from topocount._files.workbooks.loading import Sheet, load_sheets
from topocount._files.workbooks.markup import outline


def _signature(source: Source) -> bool:
    return source.zip is not None and any(
        name.startswith("xl/workbook") and name.endswith(".xml") for name in source.zip.namelist()
    )


def _read(source: Source) -> Iterator[Chunk]:
    """Read the sheet that was asked for, or else the first visible one that holds structures."""
    try:
        yield from _read_sheet(_choose_sheet(load_sheets(source), source), source)
    except (zipfile.BadZipFile, KeyError, ElementTree.ParseError) as error:
        raise FileError(f"it is not a readable xlsx workbook ({error})") from None


def _choose_sheet(sheets: list[Sheet], source: Source) -> Sheet:
    titles = [sheet.title for sheet in sheets]
    if (wanted := source.options.sheet) is not None:
        if wanted not in titles:
            raise FileError(f"there is no sheet {wanted!r}, only {titles}")
        return sheets[titles.index(wanted)]
    if len(sheets) == 1:
        return sheets[0]

    merits = {sheet: _merit(sheet) for sheet in sheets}
    best = max(sheets, key=lambda sheet: (not sheet.hidden, merits[sheet]))
    rivals = [sheet for sheet in sheets if sheet is not best and merits[sheet][0]]
    if rivals and not any(merits[best]):
        raise FileError(
            f"only a hidden sheet holds structures, {quoted(rivals[0].title)}; --sheet reads it"
        )
    others = [sheet.title for sheet in rivals if not sheet.hidden]
    besides = f", and not the structures in {listed(others)}" if others else ""
    source.note(f"read the sheet {best.title!r}{besides}; --sheet names another")
    return best


def _merit(sheet: Sheet) -> tuple[bool, bool]:
    """Tell whether a sheet is a table of structures, and whether it has any."""
    sample = Sample(_first(sheet.rows()))
    named = sample.names_structures() and sample.most_structures() > 0
    return named or sample.holds_structures(), sample.most_structures() > 0


def _size(row: Row) -> int:
    return len(row) + sum(map(len, row))


def _first(rows: Iterator[Row]) -> list[Row]:
    """Take the sample. Blank rows do not count, and a run of them becomes one."""
    first, filled, size = list[Row](), 0, 0
    for row in rows:
        if row or (first and first[-1]):
            first.append(row)
            filled, size = filled + bool(row), size + _size(row)
        if filled == SAMPLE_ROWS or size >= SAMPLE_CHARACTERS:
            break
    return first


def _read_sheet(sheet: Sheet, source: Source) -> Iterator[Chunk]:
    from openpyxl.utils import column_index_from_string

    assert source.zip is not None
    letters, uncomputed = outline(source.zip, sheet.path)
    if uncomputed:
        source.note(
            f"{uncomputed} formula(s) have no stored result, and were read as blank; "
            "a spreadsheet program stores them as it saves"
        )
    rows = sheet.rows()
    first = _first(rows)
    widest = max(map(len, first), default=0)
    first = [row and row + [""] * (widest - len(row)) for row in first]
    layout = Sample(first).layout(source.options.smiles_column)

    width = len(layout.names)
    late = sorted(c - 1 for c in map(column_index_from_string, letters) if c > width)
    layout = replace(layout, names=[*layout.names, *(f"column_{c + 1}" for c in late)])
    blocks = batched((_closed_up(row, width, late) for row in rows), CHUNK_ROWS, _size)
    return table_chunks(layout, first, blocks, source.note, delimiter=None)


def _closed_up(row: Row, width: int, late: list[int]) -> Row:
    """Leave out the empty columns among those that start below the sample."""
    if len(row) <= width or not late:
        return row
    beyond = {c: cell for c, cell in enumerate(row) if c >= width and cell}
    return [*row[:width], *(beyond.pop(c, "") for c in late), *beyond.values()]


FORMAT = Format("xlsx", _signature, (".xlsx", ".xlsm"), _read, binary=True)
