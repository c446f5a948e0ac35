"""Builds the DataFrame that holds some rows' results."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
from numpy.typing import NDArray

from topocount._compute.catalog import Column
from topocount._compute.digits import integers_as_text, lists_as_text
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
    if kind == "text":
        return pd.Series(values.tolist(), dtype="string")
    as_text = integers_as_text if kind == "count" else lists_as_text
    return pd.Series(as_text(values.tolist(), None), dtype="string")
