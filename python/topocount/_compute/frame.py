"""Builds the DataFrame that holds some rows' results."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import pandas as pd
from numpy.typing import NDArray

from topocount._compute.catalog import Column
from topocount._compute.results import Results
from topocount._options import Counts, check_choice

COUNT_FORMS = ("int", "text")


def as_frame(columns: Sequence[Column], results: Results, counts: Counts = "int") -> pd.DataFrame:
    """Return the descriptors and then `error`. No dtype depends on the values."""
    check_choice("counts", counts, COUNT_FORMS)
    convert = _for_arrow if counts == "text" else _unchanged
    series = {
        column.name: convert(values, column.kind)
        for column, values in zip(columns, results.values, strict=True)
    }
    return pd.DataFrame({**series, "error": convert(results.reasons(), "text")}, copy=False)


def _unchanged(values: NDArray[Any], _: str) -> "pd.Series[Any]":
    return pd.Series(values, dtype=values.dtype, copy=False)


def _for_arrow(values: NDArray[Any], kind: str) -> "pd.Series[Any]":
    """Leave no column of objects, whose type Arrow would guess from the values."""
    if kind == "float":
        return _unchanged(values, kind)
    if kind == "int":
        return pd.Series(pd.array(values.tolist(), dtype="Int64"))
    write = {"count": _digits, "counts": _list_of_digits, "text": str}[kind]
    return pd.Series([None if v is None else write(v) for v in values.tolist()], dtype="string")


def _digits(count: Any) -> str:
    try:
        return str(count)
    except ValueError:  # Python refuses more than 4,300 digits
        return str(Decimal(count))


def _list_of_digits(counts: Any) -> str:
    return f"[{', '.join(map(_digits, counts))}]"
