"""Writes an array for each molecule, as `numpy.savez(file, *arrays)` would and Chemprop reads.

`zipfile` keeps some 500 bytes for each member until it closes, which is gigabytes for a large
library. This keeps the archive's directory in a temporary file.
"""

import io
import shutil
import struct
import tempfile
import zlib
from functools import lru_cache
from typing import IO

import numpy as np

from topocount._compute.parts import Part, Parts
from topocount._compute.results import Results
from topocount._files.chunks import Chunk

_ZIP64, _EPOCH = 45, 1 << 5 | 1  # the version that is needed to read it; 1 January 1980
_FAR = 0xFFFFFFFF  # stands for an offset that is in the ZIP64 field
_MEMBER = struct.Struct("<5H3IH")  # from the version to the name's length
_ENTRY_END = struct.Struct("<4H2I")


class NpzWriter:
    """Needs no seeking, so the stream may be a pipe."""

    def __init__(self, stream: IO[bytes], part: Part) -> None:
        self._stream, self._part = stream, part
        self._directory = tempfile.SpooledTemporaryFile(2**22)  # noqa: SIM115
        self._members = self._offset = 0

    def write(self, _: Chunk, results: Results) -> None:
        """Write a chunk's arrays."""
        members, entries = [], []
        for array in Parts.of(self._part, results, padded=False).arrays():
            name, data = b"arr_%d.npy" % self._members, _npy_header(array.shape) + array.tobytes()
            size = len(data)
            head = _MEMBER.pack(_ZIP64, 0, 0, 0, _EPOCH, zlib.crc32(data), size, size, len(name))
            far = struct.pack("<2HQ", 1, 8, self._offset) if self._offset >= _FAR else b""
            end = _ENTRY_END.pack(len(far), 0, 0, 0, 0, _FAR if far else self._offset)
            entries.append(b"PK\1\2%c\0%b%b%b%b" % (_ZIP64, head, end, name, far))
            members.append(b"PK\3\4%b\0\0%b%b" % (head, name, data))
            self._members += 1
            self._offset += len(members[-1])
        self._stream.write(b"".join(members))
        self._directory.write(b"".join(entries))

    def close(self) -> None:
        """Write the directory, and the records that say where it is."""
        with self._directory as directory:
            size = directory.tell()
            directory.seek(0)
            shutil.copyfileobj(directory, self._stream)
        count, start = self._members, self._offset
        short = (min(count, 0xFFFF),) * 2 + (min(size, _FAR), min(start, _FAR))
        end = struct.pack("<4s4H2IH", b"PK\5\6", 0, 0, *short, 0)
        if count:  # NumPy knows an empty archive only by that record, at its start
            long = (count, count, size, start)
            self._stream.write(
                struct.pack("<4sQ2H2I4Q", b"PK\6\6", 44, _ZIP64, _ZIP64, 0, 0, *long)
            )
            self._stream.write(struct.pack("<4sIQI", b"PK\6\7", 0, start + size, 1))
        self._stream.write(end)


@lru_cache(maxsize=1024)
def _npy_header(shape: tuple[int, int]) -> bytes:
    header = io.BytesIO()
    layout = {"descr": "<f4", "fortran_order": False, "shape": shape}
    np.lib.format.write_array_header_1_0(header, layout)
    return header.getvalue()
