"""Brings a row into line with what its reader could not find out.

The library knows that a record has no π graph, but not why, and it takes aromatic flags on trust.
"""

from collections.abc import Sequence

from topocount._compute.catalog import Column
from topocount._errors import InvalidMoleculeError, TopoCountError
from topocount._graph import NOT_KEKULIZED, Gaps


def unfounded(columns: Sequence[Column], gaps: Gaps) -> list[int]:
    """Return the positions of the columns whose values must be dropped."""
    return [i for i, column in enumerate(columns) if gaps.aromaticity and column.needs_types]


def explained(
    error: TopoCountError | None, columns: Sequence[Column], gaps: Gaps
) -> TopoCountError | None:
    """Return the library's error for a row, with the reader's causes in it."""
    reasons = [str(error).replace(NOT_KEKULIZED, gaps.pi or NOT_KEKULIZED)] if error else []
    dropped = (columns[i].group or columns[i].name for i in unfounded(columns, gaps))
    if names := ", ".join(dict.fromkeys(dropped)):
        reasons.append(f"{names}: {gaps.aromaticity}")
    kind = type(error) if error else InvalidMoleculeError
    return kind(" | ".join(reasons)) if reasons else None
