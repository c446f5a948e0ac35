"""Reads and writes files, a chunk of rows at a time.

`inputs` opens each path as a `source`, and `recognition` picks its reader from `formats`.
`describing` computes the chunks that come of that, and one of the `writers` takes them.
"""

from topocount._files.chunks import Chunk, FileError, ReadOptions
from topocount._files.describing import Run
from topocount._files.inputs import read_chunks

__all__ = ["Chunk", "FileError", "ReadOptions", "Run", "read_chunks"]
