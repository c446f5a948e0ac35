"""Reads xlsx workbooks."""

import io
import shutil
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any
from xml.etree import ElementTree

from topocount._errors import missing_extra
from topocount._files.chunks import CHUNK_ROWS, Chunk, FileError
from topocount._files.formats.format import Format
from topocount._files.source import Source
from topocount._files.tables.layout import SAMPLE_ROWS, Sample
from topocount._files.tables.rows import Row, table_chunks

_STYLES = "xl/styles.xml"


def _signature(source: Source) -> bool:
    return source.zip is not None and any(
        name.startswith("xl/workbook") and name.endswith(".xml") for name in source.zip.namelist()
    )


def _read(source: Source) -> Iterator[Chunk]:
    """Read the sheet that was asked for, or else the first that holds structures."""
    try:
        import openpyxl
    except ImportError as error:
        raise missing_extra("openpyxl", "xlsx", "files") from error
    # openpyxl warns of styles and extensions that have no bearing on the values.
    warnings.filterwarnings("ignore", module="openpyxl")
    try:
        try:
            stream = source.rewound(random_access=True)
            book = openpyxl.load_workbook(stream, read_only=True, data_only=True)
        except (TypeError, ValueError, IndexError):  # as it does for styles that Excel accepts
            book = openpyxl.load_workbook(_unstyled(source), read_only=True, data_only=True)
        yield from _read_sheet(_choose_sheet(book, source), source)
    except (zipfile.BadZipFile, KeyError, ElementTree.ParseError) as error:
        raise FileError(f"it is not a readable xlsx workbook ({error})") from None


def _unstyled(source: Source) -> io.BytesIO:
    """Copy a workbook with no styles but the number formats, which tell a date from a number."""
    assert source.zip is not None
    styles = ElementTree.fromstring(source.zip.read(_STYLES))
    styles[:] = [part for part in styles if part.tag.endswith(("numFmts", "cellXfs"))]
    for style in styles.iterfind("{*}cellXfs/*"):
        number_format = style.get("numFmtId", "0")
        style.clear()
        style.set("numFmtId", number_format)
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(_STYLES, ElementTree.tostring(styles))
        for name in set(source.zip.namelist()) - {_STYLES}:
            with source.zip.open(name) as old, archive.open(name, "w", force_zip64=True) as new:
                shutil.copyfileobj(old, new)
    return copy


def _choose_sheet(book: Any, source: Source) -> Any:
    if (wanted := source.options.sheet) is not None:
        if wanted not in book.sheetnames:
            raise FileError(f"there is no sheet {wanted!r}, only {book.sheetnames}")
        return book[wanted]

    def merit(sheet: Any) -> tuple[bool, bool]:
        sample = Sample(list(islice(_rows(sheet), SAMPLE_ROWS)))
        named = sample.names_structures() and sample.most_structures() > 0
        return named or sample.holds_structures(), sample.most_structures() > 0

    if len(book.worksheets) == 1:
        return book.worksheets[0]
    sheet = max(book.worksheets, key=merit)
    source.note(f"read the sheet {sheet.title!r}; --sheet names another")
    return sheet


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some writers state a wrong size, which would cut rows off
    for values in sheet.iter_rows(values_only=True):
        row = ["" if value is None else str(value) for value in values]
        yield row if "".join(row).strip() else []


def _read_sheet(sheet: Any, source: Source) -> Iterator[Chunk]:
    rows = _rows(sheet)
    first = list(islice(rows, SAMPLE_ROWS))
    width = max(map(len, first), default=0)
    first = [row and row + [""] * (width - len(row)) for row in first]
    layout = Sample(first).layout(source.options.smiles_column)
    blocks = iter(lambda: list(islice(rows, CHUNK_ROWS)), [])
    return table_chunks(layout, first, blocks, source.note, delimiter=None)


FORMAT = Format("xlsx", _signature, (".xlsx", ".xlsm"), _read, binary=True)
