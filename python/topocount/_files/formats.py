"""Tells an input's format, by its content first and its name second."""

import csv
import gzip
import re
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from topocount._api.decompose import graph_from_pace
from topocount._errors import InvalidMoleculeError
from topocount._files.chunks import Chunk, FileError, ReadOptions
from topocount._files.delimited import read_delimited
from topocount._files.excel import read_excel
from topocount._files.parquet import read_parquet
from topocount._files.sdf import COUNTS_LINE, read_sdf
from topocount._files.source import Source

_UNSUPPORTED = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel file; save it as xlsx or CSV",
    b"BZh91AY": "compressed with bzip2; decompress it, or use gzip",
    b"\xfd7zXZ": "compressed with xz; decompress it, or use gzip",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; decompress it, or use gzip",
}


def read_chunks(path: str, options: ReadOptions) -> Iterator[Chunk]:
    """Yield the rows of a file, or of standard input if `path` is "-"."""
    name = "standard input" if path == "-" else path
    try:
        with ExitStack() as stack:
            yield from _read(Path(path), Source(path, options, stack), options)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise FileError(f"{name}: the gzip data is truncated or damaged ({error})") from None
    except UnicodeError as error:
        raise FileError(f"{name}: {error}; --encoding names the right encoding") from None
    except OSError as error:
        raise FileError(f"{name}: {error.strerror or error}") from None
    except (FileError, csv.Error) as error:
        raise FileError(f"{name}: {error}") from None


def _read(path: Path, source: Source, options: ReadOptions) -> Iterator[Chunk]:
    name = Path(re.sub(r"\.gz$", "", path.name, flags=re.IGNORECASE))
    suffix = name.suffix.lower()
    if path.suffix.lower() == ".gz" and len(source.head) < 2 and path.stat().st_size < 2:
        raise EOFError("no header")
    if source.head.startswith(b"PAR1"):
        return read_parquet(source, options)
    if source.head.startswith(b"PK\x03\x04"):
        return read_excel(source, options)
    for magic, what in _UNSUPPORTED.items():
        if source.head.startswith(magic):
            raise FileError(f"it is {what}")

    text = source.head_text()
    if text.count("\0") > len(text) // 500 + 1:
        raise FileError("it is not text, nor any format that topocount reads")
    # A table may hold mol blocks in quoted cells.
    if suffix in (".sdf", ".sd", ".mol") or (
        suffix not in (".csv", ".tsv") and COUNTS_LINE.search(text)
    ):
        return read_sdf(source)
    if suffix == ".gr" or re.search(r"^\s*p\s+tw\s+\d", text, re.MULTILINE):
        return _read_graph(name.stem, source)
    return read_delimited(source, suffix, options)


def _read_graph(name: str, source: Source) -> Iterator[Chunk]:
    graph: object
    text = source.text().read()
    try:
        graph = graph_from_pace(text)
    except ValueError as error:
        graph = InvalidMoleculeError(f"invalid PACE graph: {error}")
    yield Chunk(["name"], [["stdin" if name == "-" else name]], [graph])
