"""Searches a workbook's XML as bytes, which is many times faster than parsing it."""

import re
from collections.abc import Iterator
from typing import IO, NamedTuple
from zipfile import ZipFile

from topocount._files.chunks import FileError
from topocount._files.text import LONGEST_LINE

_STEP = 2**20
_HOLDS_CELLS = re.compile(rb"<(?:\w+:)?(?:worksheet|sst)\b")
_LAST_ROW_END = re.compile(rb".*(?:</(?:\w+:)?(?:row|si)>|<(?:\w+:)?row\b[^<>]*/>)", re.DOTALL)
_DATA_END = re.compile(rb"</(?:\w+:)?sheetData>|<(?:\w+:)?sheetData ?/>")
_ROW_NUMBER = re.compile(rb'<(?:\w+:)?row\b[^>]*? r="(\d+)"')
_FILLED_COLUMN = re.compile(rb' r="([A-Z]{1,3})\d+"[^>]*(?<!/)>(?!</)')
_NO_RESULT = re.compile(
    rb'<(?:\w+:)?c\b(?![^>]* t="str")[^>]*><(?:\w+:)?f\b(?:[^>]*/>|[^<]*</[^>]*>)'
    rb"(?:<(?:\w+:)?v ?/>|<(?:\w+:)?v></[^>]*>)?</"
)


class Outline(NamedTuple):
    """What must be known of a whole sheet before its first rows are written."""

    columns: set[str]  # the letters of those that have a value
    uncomputed: int  # formulas with no stored result


def check_sizes(archive: ZipFile) -> None:
    """Refuse a row or a string that is too long. A parser would hold it whole, several times."""
    for info in archive.infolist():
        if info.file_size > LONGEST_LINE:
            with archive.open(info) as part:
                if _HOLDS_CELLS.search(part.read(_STEP)):
                    part.seek(0)
                    for _ in _stretches(part):
                        pass


def outline(archive: ZipFile, path: str) -> Outline:
    """Go through a sheet. Refuse rows that are out of order, which openpyxl would drop."""
    columns, uncomputed, numbers = set[bytes](), 0, [0]
    with archive.open(path) as part:
        for xml in _stretches(part):
            columns.update(_FILLED_COLUMN.findall(xml))
            uncomputed += len(_NO_RESULT.findall(xml)) if b"f>" in xml else 0
            numbers = [numbers[-1], *map(int, _ROW_NUMBER.findall(xml))]
            if numbers != sorted(set(numbers)):
                raise FileError("the sheet's rows are stored out of order; save it again")
    return Outline(set(map(bytes.decode, columns)), uncomputed)


def _stretches(part: IO[bytes]) -> Iterator[bytes]:
    """Yield whole rows of a sheet, or whole shared strings, many at a time."""
    held = b""
    while more := part.read(_STEP):
        held += more
        if b"sheetData" in held and (end := _DATA_END.search(held)):
            yield held[: end.start()]
            return
        if end := _LAST_ROW_END.match(held):
            yield end[0]
            held = held[end.end() :]
        if len(held) > LONGEST_LINE:
            raise FileError(f"it has a cell or a row of over {LONGEST_LINE:,} bytes")
