"""Reads CSV, TSV, .smi and CXSMILES files."""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from typing import IO

from topocount._files.chunks import CHUNK_CHARACTERS, CHUNK_ROWS, Chunk, ReadOptions
from topocount._files.layout import SAMPLE_ROWS, Sample
from topocount._files.rows import Row, table_chunks
from topocount._files.source import Source

_SPACES = " "  # as a delimiter, any run of white space
_SPACED_FIELD = re.compile(r"\S+(?:\s+\|[^|]*\|(?!\S))?")  # a CXSMILES extension stays attached
_EXTENSION = re.compile(r"\s\|[^|\s][^|\n]*\|(?!\S)")
_SMI_SUFFIXES = (".smi", ".smiles", ".cxsmiles", ".ism", ".can")
_TABLE_SUFFIXES = (".csv", ".tsv")
_LINES_IN_A_CELL = 1000  # beyond this, a quote is taken to be unclosed
_CELL_CHARACTERS = 2**30


def read_delimited(source: Source, suffix: str, options: ReadOptions) -> Iterator[Chunk]:
    """Find the delimiter and the layout in the first lines, and then stream."""
    csv.field_size_limit(_CELL_CHARACTERS)
    text, lines = source.text(), list[str]()
    filled = 0
    while filled < SAMPLE_ROWS and (line := text.readline()):
        lines.append(line)
        filled += bool(line.strip()) and not line.startswith("#")
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0])):
        delimiter, lines = declared[1], lines[1:]
    else:
        delimiter = _find_delimiter(lines, suffix)

    rows, fields = _split(lines, delimiter, text), None
    smi = suffix in _SMI_SUFFIXES or (delimiter == _SPACES and suffix not in _TABLE_SUFFIXES)
    layout = Sample(rows, smi=smi).layout(options.smiles_column)
    if delimiter == _SPACES:
        # The last field may hold spaces, as a name does.
        fields = len(rows[layout.start - 1]) if layout.has_header else 0
        fields = max(fields, layout.column + 1 + (fields < 2))
        rows = _split(lines, delimiter, text, fields)
        layout = Sample(rows, smi=smi).layout(options.smiles_column)
    blocks = (_split(block, delimiter, text, fields) for block in _blocks(text))
    return table_chunks(layout, rows, blocks, options, delimiter)


def _blocks(text: IO[str]) -> Iterator[list[str]]:
    lines = text.readlines(CHUNK_CHARACTERS // 32)
    while lines:
        yield lines
        lines = text.readlines(
            min(CHUNK_CHARACTERS, CHUNK_ROWS * sum(map(len, lines)) // len(lines))
        )


def _find_delimiter(lines: list[str], suffix: str) -> str:
    """Pick the delimiter that sets most SMILES apart. The file's name only breaks ties."""
    order = [",", ";", "\t", _SPACES] if suffix == ".csv" else ["\t", _SPACES, ",", ";"]
    if not _EXTENSION.search("".join(lines)):
        order.append("|")
    samples = {delimiter: Sample(_split(lines, delimiter, iter(()))) for delimiter in order}
    most = max(sample.most_smiles() for sample in samples.values())

    def merit(delimiter: str) -> tuple[bool, bool, int, bool]:
        sample, found = samples[delimiter], samples[delimiter].most_smiles()
        # Spaces split anything, so a real delimiter wins with a header, or with nearly as many.
        table = sample.width > 1 and delimiter != _SPACES
        return table and sample.names_smiles(), table and found >= 0.9 * most > 0, found, table

    best = max(order, key=merit)
    if samples[best].width == 1 and suffix not in _TABLE_SUFFIXES and '"' not in "".join(lines):
        return _SPACES  # some lines may have names
    return best


def _split(
    lines: list[str], delimiter: str, more: Iterator[str], fields: int | None = None
) -> list[Row]:
    """Split lines into rows. If the last stops inside quotes, `more` supplies its rest."""
    whole = "".join(lines)
    if delimiter == _SPACES:
        if "|" in whole or "#" in {line[0] for line in lines}:
            return [_split_spaced(line, fields) for line in lines]
        return [line.split(None, fields - 1 if fields else -1) for line in lines]
    if '"' not in whole:
        return [line.split(delimiter) for line in lines]
    rows = list(csv.reader([*lines, "\n"], delimiter=delimiter, skipinitialspace=True))
    if len(rows) == len(lines) + 1:
        return rows[:-1]
    return list(_split_multiline(lines, delimiter, more))


def _split_spaced(line: str, fields: int | None) -> Row:
    # "# smiles name" is a header with a mark in front.
    found = list(_SPACED_FIELD.finditer(line := re.sub(r"^#\s+", "#", line)))
    if fields is None or len(found) <= fields:
        return [match[0] for match in found]
    return [*(match[0] for match in found[: fields - 1]), line[found[fields - 1].start() :]]


def _split_multiline(lines: list[str], delimiter: str, more: Iterator[str]) -> Iterator[Row]:
    """Let a quoted cell span lines, but never let a stray quote swallow the rows below it."""
    at = 0
    while at < len(lines):
        row, *closed = csv.reader([lines[at], "\n"], delimiter=delimiter, skipinitialspace=True)
        length = 1
        if not closed:
            window = islice(_onwards(lines, at, more), _LINES_IN_A_CELL)
            reader = csv.reader(window, delimiter=delimiter, skipinitialspace=True, strict=True)
            try:
                row, length = next(reader), reader.line_num
            except csv.Error:
                row = lines[at].split(delimiter)
        yield row
        at += length


def _onwards(lines: list[str], at: int, more: Iterator[str]) -> Iterator[str]:
    """Yield the lines from `at`. Those taken from `more` join `lines`, so that none is lost."""
    yield from (lines[i] for i in range(at, len(lines)))
    while line := next(more, ""):
        lines.append(line)
        yield line
