"""`describe_file` gives the command's table, and several inputs make one."""

import io
from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq
import pytest

import topocount as tc

BIG = 2**53 + 1


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.csv").write_bytes(b"id,smiles,error,file\n007,CCO,e,f\n008,C1CC,,\n")
    Path("b.smi").write_bytes(b"C" * 100 + b" hectane\n")
    typed = {"smiles": ["CC", "C"], "id": [1, 2], "big": pd.array([BIG, None], "Int64")}
    pd.DataFrame(typed, pd.Index(["x", "y"], name="key")).to_parquet("c.parquet")


def as_text(frame):
    return frame.astype(object).where(frame.notna(), "").astype(str).to_dict("list")


@pytest.mark.parametrize("paths", ["a.csv", "c.parquet", ["a.csv", "b.smi", "c.parquet"]])
def test_the_command_and_the_function_agree(cli, paths):
    inputs = [paths] if isinstance(paths, str) else paths
    written = pd.read_csv(io.StringIO(cli("describe", *inputs)[1]), dtype=str)
    frame = tc.describe_file(paths, errors="ignore")
    assert list(frame) == list(written)
    assert as_text(frame) == as_text(written)


def test_several_inputs_lose_no_value(cli):
    _, _, err = cli("describe", "a.csv", "b.smi", "-d", "n_atoms", "-o", "o.parquet", "c.*")
    assert "row 2 (a.csv)" in err
    assert pq.read_table("o.parquet").drop_columns(["smiles", "error"]).to_pydict() == {
        "file": ["a.csv", "a.csv", "b.smi", "c.parquet", "c.parquet"],
        "id": ["007", "008", None, "1", "2"],
        "error_input": ["e", "", None, None, None],
        "file_input": ["f", "", None, None, None],
        "name": [None, None, "hectane", None, None],
        "big": [None, None, None, BIG, None],
        "key": [None, None, None, "x", "y"],
        "n_atoms": [3, None, 100, 2, 1],
    }
    assert pd.read_parquet("o.parquet").big[3] == BIG


def test_standard_input_among_several_and_survey(cli, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"CC\n")))
    assert cli("survey", "a.csv", "-", "b.smi")[1].startswith("molecules: 3\n")


def test_a_bad_input_among_several_stops_the_run_before_it_writes(cli):
    assert cli("describe", "a.csv", "absent")[:2] == (1, "")
    assert "overwrite the input" in cli("describe", "b.smi", "a.csv", "-o", "a.csv")[2]
    assert cli("describe", "a.csv", "--absent")[0] == 2


@pytest.mark.parametrize(
    "index",
    [pd.Index(["a", "b"], name="hosoya"), pd.RangeIndex(5, 7, name="n"), pd.Index([9, 3])],
    ids=str,
)
def test_parquet_reads_back_in_pandas_with_its_index(cli, index):
    frame = pd.DataFrame({"smiles": ["C", "CC"], "i": pd.array([BIG, None], "Int64")}, index)
    frame.to_parquet("in.parquet")
    cli("describe", "in.parquet", "-d", "hosoya", "-o", "out.parquet")
    back = pd.read_parquet("out.parquet")
    assert (back.index.tolist(), back.i.iloc[0]) == (index.tolist(), BIG)
    assert back.hosoya.tolist() == ["1", "2"]
    assert index.tolist() in tc.describe_file("in.parquet").to_dict("list").values()


def test_counts_are_ints_or_text():
    count = tc.hosoya("C" * 100)
    assert tc.describe_file(Path("b.smi")).hosoya[0] == count
    assert tc.describe_file("b.smi", counts="text").hosoya[0] == str(count)


def test_a_list_of_one_has_the_column_file_too():
    assert tc.describe_file(Path().glob("*.smi")).file.tolist() == ["b.smi"]


def test_an_empty_file_gives_an_empty_table():
    Path("e.csv").write_bytes(b"smiles,id\n")
    frame = tc.describe_file("e.csv", "hosoya")
    assert (len(frame), list(frame)) == (0, ["smiles", "id", "hosoya", "error"])


def test_an_empty_file_among_several_gets_a_note(cli):
    Path("e.xyz").touch()
    assert "e.xyz: the file is empty" in cli("describe", "b.smi", "e.xyz")[2]


def test_bad_rows_and_bad_files():
    with pytest.warns(UserWarning, match="1 of 2 rows .* row 1: invalid SMILES") as caught:
        tc.describe_file("a.csv")
    assert caught[0].filename == __file__
    with pytest.raises(tc.InvalidMoleculeError, match="row 1"):
        tc.describe_file("a.csv", errors="raise")
    with pytest.raises(FileNotFoundError):
        tc.describe_file("absent.csv")
    with pytest.raises(tc.TopoCountError, match=r"a\.csv: there is no column 'x'"):
        tc.describe_file("a.csv", smiles_column="x")
    with pytest.raises(ValueError, match="empty"):
        tc.describe_file([])
    with pytest.raises(TypeError, match="path"):
        tc.describe_file(io.StringIO("CCO"))
