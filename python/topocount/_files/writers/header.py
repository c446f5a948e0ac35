"""Names the output's columns."""

from collections.abc import Sequence

from topocount._compute.catalog import Column


def header(theirs: Sequence[str], columns: Sequence[Column]) -> list[str]:
    """Return every name, with the input's changed where one would stand twice."""
    ours = [*(column.name for column in columns), "error"]
    names: dict[str, None] = {}
    for name in theirs:
        unique = base = f"{name}_input" if name in ours else name
        copy = 1
        while unique in names or (unique != name and unique in theirs):
            copy += 1
            unique = f"{base}_{copy}"
        names[unique] = None
    return [*names, *ours]
