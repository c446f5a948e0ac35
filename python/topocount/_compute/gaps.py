"""Brings a row into line with what its reader could not find out.

The library knows that a record has no π graph, but not why, and it takes the atoms on trust.
"""

from collections.abc import Sequence

from topocount._compute.catalog import Column
from topocount._errors import InvalidMoleculeError, TopoCountError
from topocount._graph import NOT_KEKULIZED, Gaps


def unfounded(column: Column, gaps: Gaps) -> str | None:
    """Return why the library's value for a column must be dropped, if it must."""
    if column.needs_orders and gaps.pi:
        return None  # the library gives none
    if column.needs_types and gaps.aromaticity:
        return gaps.aromaticity
    if column.needs_charges and gaps.electrons:
        return gaps.electrons
    return gaps.drawing if column.needs_drawing else None


def explained(
    error: TopoCountError | None, columns: Sequence[Column], gaps: Gaps
) -> TopoCountError | None:
    """Return the library's error for a row, with the reader's causes in it."""
    if not any(gaps):
        return error
    reasons = [str(error).replace(NOT_KEKULIZED, gaps.pi or NOT_KEKULIZED)] if error else []
    causes = {column.group or column.name: unfounded(column, gaps) for column in columns}
    for cause in dict.fromkeys(filter(None, causes.values())):
        reasons.append(f"{', '.join(name for name in causes if causes[name] == cause)}: {cause}")
    kind = type(error) if error else InvalidMoleculeError
    return kind(" | ".join(reasons)) if reasons else None
