"""Opens an input: a file or standard input, compressed or not, in any encoding."""

import codecs
import gzip
import io
import re
import shutil
import sys
import tempfile
from contextlib import ExitStack
from typing import IO, Any

from topocount._files.chunks import FileError, ReadOptions

_HEAD_BYTES = 2**16
_MARKS = (  # the longer first, since one begins with another
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class _Replayed(io.RawIOBase):
    """A stream with the bytes that were already taken from it put back."""

    def __init__(self, head: bytes, rest: Any) -> None:
        self._head, self._rest = io.BytesIO(head), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        return self._head.readinto(buffer) or self._rest.readinto(buffer)


class Source:
    """An input's uncompressed bytes. `head` holds the first of them."""

    def __init__(self, path: str, options: ReadOptions, stack: ExitStack) -> None:
        self._options, self._stack, self._noted = options, stack, False
        self._stream: Any = (
            sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))  # noqa: SIM115
        )
        self._seekable = path != "-" and self._stream.seekable()
        self._peek()
        if self.head.startswith(b"\x1f\x8b"):
            self._stream = gzip.GzipFile(fileobj=self._stream)
            self._peek()

    def _peek(self) -> None:
        self.head: bytes = self._stream.read(_HEAD_BYTES)
        if self._seekable:
            self._stream.seek(0)
        else:
            self._stream = io.BufferedReader(_Replayed(self.head, self._stream))

    def rewound(self, *, random_access: bool = False) -> IO[bytes]:
        """Return the bytes from the start. What cannot seek is first copied to a temporary file."""
        if not self._seekable or (random_access and isinstance(self._stream, gzip.GzipFile)):
            copy = self._stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
            shutil.copyfileobj(self._stream, copy)
            self._stream, self._seekable = copy, True
        self._stream.seek(0)
        stream: IO[bytes] = self._stream
        return stream

    def encoding(self) -> str:
        """Return the encoding that was asked for, or that the first bytes show."""
        for mark, encoding in _MARKS:
            if self.head.startswith(mark):
                return encoding
        if self._options.encoding:
            try:
                return codecs.lookup(self._options.encoding).name
            except LookupError:
                raise FileError(f"unknown encoding {self._options.encoding!r}") from None
        # SMILES are ASCII, so UTF-16 with no mark has a zero in most pairs of bytes.
        for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
            if self.head[start::2].count(0) > len(self.head) / 4:
                return encoding
        return "utf-8"

    def head_text(self) -> str:
        """Return the start of the text, to tell its format by."""
        return re.sub(r"\r\n?", "\n", self.head.decode(self.encoding(), errors="replace"))

    def text(self) -> IO[str]:
        """Return the text from here on, with any kind of line end as a newline."""
        encoding, errors = self.encoding(), "strict"
        if encoding.startswith("utf-8") and not self._options.encoding:
            errors = "topocount-legacy"
            codecs.register_error(errors, self._as_legacy)
        # The wrapper would close what it wraps, which a second pass still needs.
        unowned = io.BufferedReader(_Replayed(b"", self._stream), _HEAD_BYTES)
        return io.TextIOWrapper(unowned, encoding, errors)

    def _as_legacy(self, error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeDecodeError)
        if not self._noted:
            self._options.note("not UTF-8, so read as Windows-1252; --encoding names another")
            self._noted = True
        byte = error.object[error.start : error.start + 1]
        return byte.decode("cp1252", errors="ignore") or byte.decode("latin-1"), error.start + 1
