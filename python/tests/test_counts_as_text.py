"""`counts="text"` keeps every digit through Arrow and Parquet."""

import json
from decimal import Decimal

import pandas as pd
import pyarrow as pa
import pytest

import topocount as tc

NAMES = ["hosoya", "matching_counts", "n_atoms", "log_hosoya"]
ROWS = ["C" * 85, None, "C" * 100]


def test_the_text_is_that_of_the_ints():
    ints, text = (tc.describe(ROWS, NAMES, errors="ignore", counts=c) for c in ("int", "text"))
    assert text.hosoya.tolist() == ["420196140727489673", pd.NA, "573147844013817084101"]
    assert json.loads(text.matching_counts[2]) == ints.matching_counts[2]
    assert text.n_atoms.tolist() == [85, pd.NA, 100]
    assert text.error.tolist() == [pd.NA, "missing value", pd.NA]
    assert text.log_hosoya.equals(ints.log_hosoya)


def test_more_digits_than_python_will_print():
    digits = tc.describe("C" * 21_000, "hosoya", counts="text").hosoya[0]
    assert len(digits) > 4300
    assert int(Decimal(digits)) == tc.hosoya("C" * 21_000)


@pytest.mark.parametrize("rows", [[], [None], ["C"], ROWS], ids=str)
def test_the_table_passes_through_arrow_and_parquet(rows, tmp_path):
    table, usual = (tc.describe(r, NAMES, errors="ignore", counts="text") for r in (rows, ["CC"]))
    assert table.dtypes.equals(usual.dtypes)
    assert pa.Schema.from_pandas(table).types == pa.Schema.from_pandas(usual).types
    table.to_parquet(tmp_path / "table.parquet")
    for back in (
        pa.Table.from_pandas(table).to_pandas(),
        pd.read_parquet(tmp_path / "table.parquet"),
    ):
        pd.testing.assert_frame_equal(back, table)
