"""The compressions, each with its signature. An archive of several files is in `archives`."""

import sys
from collections.abc import Callable
from typing import IO, Any, NamedTuple


class Compression(NamedTuple):
    """A way to compress one stream. `open` imports its library, which few runs need."""

    name: str
    signature: bytes  # a regular expression for the first bytes
    suffixes: tuple[str, ...]
    open: Callable[[IO[bytes]], Any]


def _gzip(stream: IO[bytes]) -> Any:
    import gzip

    return gzip.GzipFile(fileobj=stream, mode="rb")


def _bzip2(stream: IO[bytes]) -> Any:
    import bz2

    return bz2.BZ2File(stream)


def _xz(stream: IO[bytes]) -> Any:
    import lzma

    return lzma.LZMAFile(stream)


def _zstd(stream: IO[bytes]) -> Any:
    if sys.version_info >= (3, 14):
        from compression import zstd
    else:
        from backports import zstd

    return zstd.ZstdFile(stream)


COMPRESSIONS = (
    Compression("gzip", rb"\x1f\x8b", (".gz", ".gzip", ".bgz"), _gzip),
    Compression("bzip2", rb"BZh[1-9](1AY&SY|\x17rE8P\x90)", (".bz2",), _bzip2),
    Compression("xz", rb"\xfd7zXZ\x00", (".xz",), _xz),
    # pzstd starts with a frame that is to be skipped.
    Compression("zstd", rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18", (".zst", ".zstd"), _zstd),
)
