"""Tells an input's format, by its signature first and its name second."""

from topocount._files.chunks import FileError
from topocount._files.formats import FALLBACK, FORMATS
from topocount._files.formats.calculations import calculation
from topocount._files.formats.format import Format
from topocount._files.formats.refused import refusal
from topocount._files.source import Source


def recognise(source: Source) -> Format | None:
    """Return the format, or None for an archive of other inputs. Refuse what is not read."""
    for format in FORMATS:
        if format.binary and format.signature(source):
            return format
    if what := refusal(source):
        raise FileError(f"it is {what}")
    if source.zip:
        return None
    if not (text := source.head_text):
        source.note("the file is empty")
    if text.count("\0") > len(text) // 500 + 1:
        raise FileError("it is not text, nor any format that topocount reads")
    for format in FORMATS:
        if not format.binary and format.signature(source):
            return format
    if source.options.smiles_column is None and (what := calculation(text)):
        raise FileError(f"it is {what}, which topocount does not read; convert it to XYZ or SDF")
    # A table may have any name, such as .xlsx, so a binary format is known by its bytes alone.
    named = (format for format in FORMATS if source.suffix in format.suffixes)
    if (by_name := next(named, FALLBACK)).binary and len(source.head) < 4:
        raise FileError(f"the {by_name.name} data is truncated")
    return FALLBACK if by_name.binary else by_name
