"""Reads a graph in the format of the PACE challenge."""

import re
from collections.abc import Iterator

from topocount._api.decompose import graph_from_pace
from topocount._errors import InvalidMoleculeError
from topocount._files.chunks import Chunk, labelled_chunks
from topocount._files.formats.format import Format
from topocount._files.source import Source

_PROBLEM_LINE = re.compile(r"^[ \t]*p[ \t]+tw[ \t]+\d", re.MULTILINE)


def _read(source: Source) -> Iterator[Chunk]:
    return labelled_chunks("name", _graphs(source), rows=1)


def _graphs(source: Source) -> Iterator[tuple[str, object]]:
    graph: object
    text = "".join(source.text())
    try:
        graph = graph_from_pace(text)
    except ValueError as error:
        graph = InvalidMoleculeError(f"invalid PACE graph: {error}")
    yield source.stem, graph


FORMAT = Format("PACE", lambda source: _PROBLEM_LINE.search(source.head_text), (".gr",), _read)
