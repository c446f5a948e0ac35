"""Writes integers of any size as text."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import TypeVar

_Missing = TypeVar("_Missing", str, None)


def integers_as_text(values: Sequence[int | None], missing: _Missing) -> list[str | _Missing]:
    """Give every digit, also past the 4,300 at which `str` refuses."""
    try:
        return [missing if value is None else f"{value}" for value in values]
    except ValueError:
        return [missing if value is None else str(Decimal(value)) for value in values]


def lists_as_text(lists: Iterable[list[int] | None], missing: _Missing) -> list[str | _Missing]:
    """Write each list as Python would, with every digit."""
    return [
        missing if values is None else f"[{', '.join(integers_as_text(values, ''))}]"
        for values in lists
    ]
