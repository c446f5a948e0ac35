"""Reads SDF and .mol files, V2000 and V3000."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from topocount._files.chunks import CHUNK_CHARACTERS, Chunk
from topocount._files.source import Source
from topocount._rdkit import MolBlock

COUNTS_LINE = re.compile(r"^[ \d]{6,}[Vv][23]000[ \t]*$", re.MULTILINE)
_HEADER_LINES = 3  # the name, the program and a comment
_END_OF_BLOCK = re.compile(r"^M  END.*\n?", re.MULTILINE)
_TAG = re.compile(r"^[ \t]*>[^<\n]*<(.*)>.*\n?", re.MULTILINE)


class _Record(NamedTuple):
    block: str
    name: str
    fields: dict[str, str]


def read_sdf(source: Source) -> Iterator[Chunk]:
    """Read twice, since any record may bring a field that the header must have."""
    source.rewound()
    tags = list({tag: None for record in _records(source.text()) for tag in record.fields})
    names = ["title" if "name" in tags else "name", *tags]

    def chunk(records: list[_Record]) -> Chunk:
        columns = [[record.fields.get(tag, "") for record in records] for tag in tags]
        titles = [record.name for record in records]
        return Chunk(names, [titles, *columns], [MolBlock(record.block) for record in records])

    source.rewound()
    records, size = [], 0
    for record in _records(source.text()):
        records.append(record)
        size += len(record.block) + sum(map(len, record.fields.values())) + 8 * len(tags)
        if size > 2 * CHUNK_CHARACTERS:
            yield chunk(records)
            records, size = [], 0
    yield chunk(records)


def _records(text: Iterable[str]) -> Iterator[_Record]:
    lines: list[str] = []
    for line in text:
        if "$$$$" in line and line.strip() == "$$$$":
            yield from _parse("".join(lines))
            lines = []
        else:
            lines.append(line)
    if (rest := "".join(lines)).strip(" \t\n\x1a"):  # the last $$$$ is often left out
        yield from _parse(rest)


def _parse(text: str) -> Iterator[_Record]:
    """Find the header from the counts line, whatever blank or comment lines come before it.

    Several blocks in one record are .mol files that were joined with no $$$$.
    """
    starts = [match.start() for match in COUNTS_LINE.finditer(text)]
    # A field's value may be a mol block too.
    if field := _TAG.search(text, starts[0] if starts else 0):
        starts = [start for start in starts if start < field.start()]
    if not starts:
        yield _record(text)
    previous = 0
    for start, stop in zip(starts, [*starts[1:], len(text)], strict=False):
        header = _END_OF_BLOCK.split(text[previous:start])[-1].split("\n")[:-1][-_HEADER_LINES:]
        header = [""] * (_HEADER_LINES - len(header)) + header
        yield _record("\n".join([*header, text[start:stop]]))
        previous = start


def _record(text: str) -> _Record:
    end = _END_OF_BLOCK.search(text) or _TAG.search(text)
    block = text if end is None else text[: end.end()]
    _, *parts = _TAG.split(text[end.start() if end else len(text) :])
    fields = {
        tag.strip(): re.split(r"\n[ \t]*\n", f"\n{value}\n")[0].strip()
        for tag, value in zip(parts[::2], parts[1::2], strict=True)
    }
    return _Record(block, text.partition("\n")[0].strip(), fields)
