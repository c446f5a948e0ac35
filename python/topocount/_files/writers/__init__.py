"""Writes the input's columns, the descriptors and `error`: as text, Parquet or a DataFrame."""

from topocount._files.writers.destination import OUTPUT_FORMATS, open_output
from topocount._files.writers.frame import FrameWriter

__all__ = ["OUTPUT_FORMATS", "FrameWriter", "open_output"]
