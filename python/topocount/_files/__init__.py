"""Reads and writes the command line's files, a chunk of rows at a time."""

from topocount._files.chunks import Chunk, FileError, ReadOptions
from topocount._files.formats import read_chunks
from topocount._files.output import OUTPUT_FORMATS, open_output

__all__ = ["OUTPUT_FORMATS", "Chunk", "FileError", "ReadOptions", "open_output", "read_chunks"]
