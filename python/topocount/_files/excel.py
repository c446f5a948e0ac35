"""Reads xlsx workbooks."""

import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any
from xml.etree.ElementTree import ParseError

from topocount._errors import missing_extra
from topocount._files.chunks import CHUNK_ROWS, Chunk, FileError, ReadOptions
from topocount._files.layout import SAMPLE_ROWS, Sample
from topocount._files.rows import Row, table_chunks
from topocount._files.source import Source


def read_excel(source: Source, options: ReadOptions) -> Iterator[Chunk]:
    """Read the sheet that was asked for, or else the first that holds SMILES."""
    try:
        import openpyxl
    except ImportError as error:
        raise missing_extra("openpyxl", "xlsx", "files") from error
    # openpyxl warns of styles and extensions that have no bearing on the values.
    warnings.filterwarnings("ignore", module="openpyxl")
    try:
        book = openpyxl.load_workbook(
            source.rewound(random_access=True), read_only=True, data_only=True
        )
        yield from _read_sheet(_choose_sheet(book, options), options)
    except (zipfile.BadZipFile, KeyError, ParseError) as error:
        raise FileError(f"it is not a readable xlsx workbook ({error})") from None


def _choose_sheet(book: Any, options: ReadOptions) -> Any:
    if options.sheet is not None:
        if options.sheet not in book.sheetnames:
            raise FileError(f"there is no sheet {options.sheet!r}, only {book.sheetnames}")
        return book[options.sheet]
    samples = (
        (sheet, Sample(list(islice(_rows(sheet), SAMPLE_ROWS)))) for sheet in book.worksheets
    )
    sheet = next((sheet for sheet, sample in samples if sample.most_smiles()), book.worksheets[0])
    if len(book.worksheets) > 1:
        options.note(f"read the sheet {sheet.title!r}; --sheet names another")
    return sheet


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some writers state a wrong size, which would cut rows off
    for values in sheet.iter_rows(values_only=True):
        row = ["" if value is None else str(value).strip() for value in values]
        yield row if any(row) else []


def _read_sheet(sheet: Any, options: ReadOptions) -> Iterator[Chunk]:
    rows = _rows(sheet)
    first = list(islice(rows, SAMPLE_ROWS))
    width = max(map(len, first), default=0)
    first = [row and row + [""] * (width - len(row)) for row in first]
    layout = Sample(first).layout(options.smiles_column)
    blocks = iter(lambda: list(islice(rows, CHUNK_ROWS)), [])
    return table_chunks(layout, first, blocks, options, delimiter=None)
