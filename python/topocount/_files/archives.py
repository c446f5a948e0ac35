"""Lists the inputs in a zip archive."""

import copy
import io
import re
import struct
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import PurePosixPath
from typing import IO, Any

from topocount._errors import quoted
from topocount._files.chunks import FileError
from topocount._files.compressions import open_bzip2
from topocount._files.source import Decompressed, Part, Source

_LITTER = re.compile(r"(^|/)(__MACOSX/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)")
_PAPERWORK = re.compile(r"(read_?me|licen[cs]e|copying|notice|citation)(\.(txt|md|rst|cff))?", re.I)
_DEEPEST = 3  # archives within archives
_END = re.compile(
    rb".*PK\x05\x06.{6}(..).{8}(..)", re.DOTALL
)  # the files, and the comment's length
_END_BYTES = 2**17  # hold that record and its comment
_ZIP64 = 0xFFFF  # a number of files that may stand for any
_LZMA_STEP = 2**12


def members(source: Source) -> list[Part]:
    """Return every file that may hold data. To read only some would lose rows silently."""
    assert source.zip is not None
    if source.depth == _DEEPEST:
        raise FileError("its archives are nested too deep; unpack it")
    _check_directory(source)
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


def _check_directory(source: Source) -> None:
    """Refuse an archive that may hold more than `zipfile` has listed."""
    assert source.zip is not None
    stream = source.rewound(random_access=True)
    stream.seek(max(0, stream.seek(0, io.SEEK_END) - _END_BYTES))
    end = _END.match(tail := stream.read())
    assert end is not None
    files, comment = struct.unpack("<2H", end[1] + end[2])
    if files not in (_ZIP64, len(source.zip.infolist()) % 2**16):
        raise FileError("the zip data is damaged: its list of files is not whole")
    if tail[end.end() + comment :].strip(b"\0\r\n"):
        raise FileError("other data follows the end of the zip archive; unpack it")


@contextmanager
def _open(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> Iterator[Any]:
    """But for deflate, `zipfile` unpacks all that it has taken in, however much that makes."""
    if info.compress_type == zipfile.ZIP_BZIP2:
        packed: Any = copy.copy(info)
        packed.compress_type, packed.file_size = zipfile.ZIP_STORED, info.compress_size
        packed.CRC = None  # bzip2 has its own
        with archive.open(packed) as member:
            yield Decompressed("zip", open_bzip2(member))
    else:
        with archive.open(info) as member:
            is_lzma = info.compress_type == zipfile.ZIP_LZMA
            yield Decompressed("zip", _InSteps(member) if is_lzma else member)


class _InSteps:
    """Asks a member for few bytes at a time, so that it takes in no more than those."""

    def __init__(self, member: IO[bytes]) -> None:
        self._member, self.seek, self.seekable = member, member.seek, member.seekable

    def read(self, size: int) -> bytes:
        steps = range(0, size, _LZMA_STEP)
        return b"".join(self._member.read(min(_LZMA_STEP, size - at)) for at in steps)
