"""Writes the input's columns, the descriptors and `error`: as text, Parquet or a DataFrame.

The columns of atoms and bonds can also be written as arrays.
"""

from topocount._files.writers.destination import OUTPUT_FORMATS, PART_FORMATS, open_output
from topocount._files.writers.frame import FrameWriter

__all__ = ["OUTPUT_FORMATS", "PART_FORMATS", "FrameWriter", "open_output"]
