"""Where a file may have more rows than its table, the user is told."""

import pandas as pd
import pytest

import topocount as tc

ROWS = "b,CCN\nc,c1ccccc1\n"


@pytest.fixture
def read(tmp_path):
    def run(data, name="a.csv"):
        (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        return tc.describe_file(tmp_path / name, "hosoya", errors="ignore").hosoya.tolist()

    return run


@pytest.mark.filterwarnings("ignore:in 1 cell")
@pytest.mark.parametrize("first", ["CH3C(=O)OH", "CC(=O)O[R", "c1ccccc1X x", "not found", "#N/A"])
def test_a_bad_first_row_is_no_header(read, first):
    assert read(f"acid,{first}\n{ROWS}") == [None, 3, 18]


@pytest.mark.parametrize("first", ["CC(=O)X", "C1CC structure", "C1CC smiles"])
def test_a_bad_first_line_is_no_title(read, first):
    assert read(f"{first}\nCCO a\nCCN b\n", "a.smi") == [None, 3, 3]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ["COL1", "Structure(2D)", "SMILES(canonical)", "ion(s)", "col[0]"])
def test_an_odd_name_is_a_header(read, name):
    assert read(f"id,{name}\n{ROWS}") == [3, 18]


@pytest.mark.parametrize("between", [" ", ", ", ";", "\u2028", " a\x85", " a\\n"])
def test_a_list_on_one_line(read, between):
    with pytest.warns(UserWarning, match="its own line"):
        read(between.join(["CCO", "CCN", "c1ccccc1"]), "a.smi")


def test_rows_between_two_stray_quotes(read):
    with pytest.warns(UserWarning, match=r"1 quoted cell\(s\) .* 'a\\nCCN"):
        assert read('smiles\ta\tb\nCCO\t"a\nCCN\tc\td\nCCC\tx\ty"\nCC\ta\tb\n', "a.tsv") == [3, 2]


def test_a_hole_of_zeros(read):
    with pytest.warns(UserWarning, match="zero bytes"):
        read("CC a\n" * 20_000 + "CCO a" + "\0" * 4096 + "b\nCC c\n", "a.smi")


def test_joined_parquet_files(read):
    first, second = (pd.DataFrame({"smiles": [smiles]}).to_parquet() for smiles in ("CCO", "CCN"))
    with pytest.raises(tc.TopoCountError, match="joined"):
        read(first + second)
