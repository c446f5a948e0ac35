"""Looks over a Parquet file's pages, before pyarrow unpacks any.

pyarrow holds a page whole, and copies it twice. Only the page's own header, which it does not
show, tells its size. That header is a structure in Thrift's compact protocol.
"""

import io
from collections.abc import Iterator
from typing import IO, Any

from topocount._errors import quoted
from topocount._files.chunks import FileError

# A larger page is read only if it is large for holding many values, as some writers make them.
_LARGEST_PAGE = 2**27
_LARGE_VALUE = 2**13
_JOINT = b"PAR1PAR1"  # the end of one file, and the start of the next
_STEP = 2**20

_UNPACKED_SIZE, _PACKED_SIZE, _KINDS_OF_PAGE, _VALUES = 2, 3, (5, 7, 8), 1  # numbers of fields
_BOOLEANS, _INTEGERS, _BINARY, _STRUCTURE = (1, 2), (4, 5, 6), 8, 12  # Thrift's types


def check_not_joined(stream: IO[bytes], metadata: Any) -> None:
    """Refuse files that were joined. The last one's footer would be used for the first's pages."""
    footer = stream.seek(0, io.SEEK_END) - metadata.serialized_size
    last = [metadata.row_group(i) for i in range(metadata.num_row_groups)[-1:]]
    ends = (_span(group.column(c)).stop for group in last for c in range(group.num_columns))
    for at in range(max(ends, default=0), footer, _STEP):  # only indexes belong here
        stream.seek(at)
        if _JOINT in stream.read(_STEP + len(_JOINT)):
            raise FileError("it is several Parquet files joined into one; give each by itself")


def bytes_per_row(stream: IO[bytes], metadata: Any) -> float:
    """Estimate the size of a row where rows are largest. Refuse a page that is too large."""
    most = 1.0
    for group in map(metadata.row_group, range(metadata.num_row_groups)):
        if group.num_rows:
            columns = map(group.column, range(group.num_columns))
            size = sum(column.num_values * _value_bytes(stream, column) for column in columns)
            most = max(most, size / group.num_rows)
    return most


def _value_bytes(stream: IO[bytes], column: Any) -> float:
    most = 8.0
    if column.physical_type.endswith("BYTE_ARRAY"):
        for size, values in _pages(stream, column):
            most = max(most, mean := size / max(values, 1))
            if size > _LARGEST_PAGE and mean > _LARGE_VALUE:
                raise FileError(
                    f"the cells of the column {quoted(column.path_in_schema)} are too large: "
                    f"a page of {values:,} takes {size:,} bytes"
                )
    return most


def _span(column: Any) -> range:
    start = min(filter(None, (column.dictionary_page_offset, column.data_page_offset)), default=0)
    return range(start, start + column.total_compressed_size)


def _pages(stream: IO[bytes], column: Any) -> Iterator[tuple[int, int]]:
    """Yield each page's bytes and values. What is damaged or unknown is left to pyarrow."""
    span = _span(column)
    at = span.start
    try:
        while at in span:
            stream.seek(at)
            header = _structure(stream)
            at = stream.tell() + header[_PACKED_SIZE]
            for kind in header.keys() & _KINDS_OF_PAGE:
                yield header[_UNPACKED_SIZE], header[kind][_VALUES]
    except (LookupError, TypeError):
        return


def _structure(stream: IO[bytes]) -> dict[int, Any]:
    """Return the integers and structures, by the numbers of their fields. None is negative."""
    fields, number = dict[int, Any](), 0
    while head := stream.read(1)[0]:
        step, type = divmod(head, 16)
        number = number + step if step else _varint(stream) // 2
        if type in _INTEGERS:
            fields[number] = _varint(stream) // 2
        elif type == _STRUCTURE:
            fields[number] = _structure(stream)
        elif type == _BINARY:
            stream.seek(_varint(stream) + stream.tell())
        elif type not in _BOOLEANS:
            raise LookupError(type)
    return fields


def _varint(stream: IO[bytes]) -> int:
    value = 0
    for shift in range(0, 64, 7):
        byte = stream.read(1)[0]
        value |= (byte & 0x7F) << shift
        if byte < 0x80:
            break
    return value
