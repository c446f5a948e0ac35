"""Lists the inputs in a zip archive."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import PurePosixPath
from typing import Any

from topocount._errors import quoted
from topocount._files.chunks import FileError
from topocount._files.source import Decompressed, Part, Source

_LITTER = re.compile(r"(^|/)(__MACOSX/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)")
_PAPERWORK = re.compile(r"(read_?me|licen[cs]e|copying|notice|citation)(\.(txt|md|rst|cff))?", re.I)
_DEEPEST = 3  # archives within archives


def members(source: Source) -> list[Part]:
    """Return every file that may hold data. To read only some would lose rows silently."""
    assert source.zip is not None
    if source.depth == _DEEPEST:
        raise FileError("its archives are nested too deep; unpack it")
    parts = []
    for info in source.zip.infolist():
        if info.is_dir() or _LITTER.search(info.filename):
            continue
        if info.flag_bits & 1:
            raise FileError("the archive is encrypted; unpack it")
        if _PAPERWORK.fullmatch(PurePosixPath(info.filename).name):
            source.note(f"skipped {quoted(info.filename)} in the archive")
        else:
            name = f"{source.name}/{info.filename}"
            parts.append(Part(name, partial(_open, source.zip, info), source.depth + 1))
    if not parts:
        raise FileError("the archive holds no data")
    return parts


@contextmanager
def _open(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> Iterator[Any]:
    with archive.open(info) as member:
        yield Decompressed("zip", member)
