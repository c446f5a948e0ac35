"""Writes integers of any size as text."""

from decimal import Decimal
from typing import TypeVar

_Missing = TypeVar("_Missing", str, None)


def integers_as_text(values: list[int | None], missing: _Missing) -> list[str | _Missing]:
    """Give every digit, also past the 4,300 at which `str` refuses."""
    try:
        return [missing if value is None else f"{value}" for value in values]
    except ValueError:
        return [missing if value is None else str(Decimal(value)) for value in values]
