"""The output, the flags and the manners of the command."""

import csv
import gzip
import inspect
import io
import json
import os
import subprocess
import sys
import sysconfig
from decimal import Decimal
from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq
import pytest

import topocount as tc
from differential import read_by_go
from samples import C60, nci, run_script
from topocount._files.writers.replacing import replacing

windows_only = pytest.mark.skipif(sys.platform != "win32", reason="others replace an open file")


@pytest.fixture
def smi(tmp_path):
    path = tmp_path / "in.smi"
    path.write_text("CCO.O a\nC1CC b\nc1ccccc1 c\n")
    return path


def rows_of(text, **options):
    return list(csv.DictReader(io.StringIO(text), **options))


def test_the_default_output(cli, smi):
    status, out, err = cli("describe", smi)
    assert status == 0
    assert out.splitlines()[:3] == [
        "smiles,name,kekule,kekule_pi,hosoya,merrifield_simmons,matching_entropy,"
        "independent_set_entropy,error",
        f"CCO.O,a,0,1,3,10,{tc.matching_entropy('CCO')},{tc.independent_set_entropy('CCO.O')},",
        "C1CC,b,,,,,,,invalid SMILES 'C1CC': unclosed ring",
    ]
    assert err.splitlines() == [
        "topocount: the first bad row is row 2: invalid SMILES 'C1CC': unclosed ring",
        "topocount: 3 rows, 2 good, 1 bad",
    ]


def test_each_option_of_the_function_has_a_flag(cli, smi):
    usage = cli("describe", "--help")[1]
    options = set(list(inspect.signature(tc.describe_file).parameters)[1:])
    assert options >= set(list(inspect.signature(tc.describe).parameters)[1:])
    for name in options - {"counts"}:  # a file's counts are always text
        assert f"--{name.replace('_', '-')}" in usage.replace("--no-", "--")

    flags = "-d matching_entropy,n_atoms -d share_profile --hydrogens --fragments largest --base 10"
    flags += " --parser rdkit -j 1 --timeout 5 --max-memory 1G --errors ignore --progress"
    _, out, err = cli("describe", smi, *flags.split())
    row = rows_of(out)[0]
    assert float(row["matching_entropy"]) == tc.matching_entropy("CCO", hydrogens=True, base=10)
    assert (row["n_atoms"], row["unmatched_N_aromatic"]) == ("9", "0.0")
    assert "3mol" in err
    assert "first bad row" not in err


@pytest.mark.parametrize("name", ["o.csv", "o.TSV", "o.csv.gz", "o.parquet"])
def test_every_digit_is_written(cli, tmp_path, name):
    (tmp_path / "in.smi").write_text("C" * 25_000 + "\n" + "C" * 100 + "\nC1\n")
    flags = ["-d", "hosoya,n_atoms,matching_counts", "--max-memory", "1M"]
    assert cli("describe", tmp_path / "in.smi", "-o", tmp_path / name, *flags)[0] == 0
    if name.endswith("parquet"):
        assert pq.read_schema(tmp_path / name).metadata[b"topocount_format"] == b"1"
        rows = pq.read_table(tmp_path / name).to_pylist()
        counts = list(map(int, rows[1]["matching_counts"]))
    else:
        data = (tmp_path / name).read_bytes()
        text = (gzip.decompress(data) if name.endswith("gz") else data).decode()
        rows = rows_of(text, delimiter="\t" if name.endswith("TSV") else ",")
        counts = json.loads(rows[1]["matching_counts"])
    assert len(rows[0]["hosoya"]) > 4300
    assert int(Decimal(rows[0]["hosoya"])) == tc.hosoya("C" * 25_000)
    assert counts == tc.matching_counts("C" * 100)
    assert not any(rows[2][column] for column in ("hosoya", "n_atoms", "matching_counts"))


def test_parquet_columns_keep_their_types(cli, tmp_path):
    frame = pd.DataFrame(
        {"smiles": ["C", None], "id": [1, 2], "day": pd.to_datetime(["2020", None])}
    )
    frame.to_parquet(tmp_path / "in.parquet")
    cli("describe", tmp_path / "in.parquet", "-o", tmp_path / "out.parquet")
    pd.testing.assert_frame_equal(pd.read_parquet(tmp_path / "out.parquet")[list(frame)], frame)


def test_formulas_stay_text_and_names_do_not_clash(cli, tmp_path):
    notes = ["=1+1", "@x", "+cmd", "-2+3", "-0.77", "a=b"]
    (path := tmp_path / "in.csv").write_text(
        "smiles,=note,error\n" + "".join(f"C,{note},e\n" for note in notes)
    )
    rows = rows_of(cli("describe", path)[1])
    assert [row["'=note"] for row in rows] == ["'=1+1", "'@x", "'+cmd", "'-2+3", "-0.77", "a=b"]
    assert (rows[0]["error_input"], rows[0]["error"]) == ("e", "")
    assert [row["=note"] for row in rows_of(cli("describe", path, "--raw-text")[1])] == notes


def test_output_is_atomic_and_never_the_input(cli, smi, tmp_path):
    (out := tmp_path / "out.csv").write_text("old")
    (link := tmp_path / "link.csv").hardlink_to(smi)
    before = smi.read_text()
    assert cli("describe", smi, "-o", out, "--errors", "raise")[0] == 1
    assert "overwrite the input" in cli("describe", smi, "-o", link)[2]
    assert (out.read_text(), smi.read_text()) == ("old", before)
    assert sorted(tmp_path.iterdir()) == [smi, link, out]


@windows_only
def test_an_output_that_is_open_is_refused_before_the_work(cli, smi, tmp_path):
    (out := tmp_path / "out.csv").write_text("old")
    with out.open():
        status, _, err = cli("describe", smi, "-o", out)
    assert (status, out.read_text()) == (1, "old")
    assert err.startswith(f"topocount: error: {out}: it is open in another program")
    assert sorted(tmp_path.iterdir()) == [smi, out]
    assert cli("describe", smi, "-o", out)[0] == 0


def test_an_output_that_cannot_be_moved_into_place_is_kept(tmp_path):
    def write():
        with replacing(str(tmp_path / "out.csv")) as file:
            file.write(b"hours of work")
            (tmp_path / "out.csv").mkdir()

    with pytest.raises(ValueError, match="the output is kept as") as refusal:
        write()
    assert Path(str(refusal.value).partition(" kept as ")[2]).read_bytes() == b"hours of work"


def test_the_command_writes_utf8_and_newlines_under_any_code_page(tmp_path):
    (path := tmp_path / "β π.smi").write_bytes("CCO β-é\r\nCπ 苯\r\n".encode())
    done = subprocess.run(
        [Path(sysconfig.get_path("scripts"), "topocount"), "describe", path, "-", "-d", "hosoya"],
        input="CC a\x1aé\r\n".encode(),  # Ctrl-Z ends a stream that Windows reads as text
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        check=True,
    )
    rows = rows_of(done.stdout.decode())
    assert [row["name"] for row in rows] == ["β-é", "苯", "a\x1aé"]
    assert rows[0]["file"] == str(path)
    assert b"\r" not in done.stdout
    assert b"3 rows, 2 good, 1 bad" in done.stderr


def test_an_interrupt_leaves_no_output(smi, tmp_path):
    smi.write_text(f"{'C' * 50_000}\n")
    source = """
        import os, pathlib, signal, threading, time
        from topocount._cli import main

        def interrupt():
            while not any(pathlib.Path(sys.argv[1]).parent.glob("*.part")):
                time.sleep(0.05)
            time.sleep(0.3)
            windows = sys.platform == "win32"
            os.kill(*(0, signal.CTRL_C_EVENT) if windows else (os.getpid(), signal.SIGINT))

        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Thread(target=interrupt, daemon=True).start()
        endless = ["-d", "matching_counts", "--timeout", "inf"]
        print(main(["describe", sys.argv[1], "-o", sys.argv[1] + ".csv", *endless]))
    """
    assert run_script(tmp_path, source, smi) == "130\n"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.smi", "script.py"]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("-d hosoja", "unknown descriptor"),
        ("--base 1", "base must be"),
        ("--max-memory lots", "such as 500M"),
        ("--fragments first", "invalid choice"),
        ("--encoding klingon", "unknown encoding"),
        ("--errors raise", "row 2: invalid SMILES"),
        ("-o out.docx", "--output-format"),
        ("-o /absent/out.csv", "No such file"),
    ],
)
def test_a_mistake_gets_one_line(cli, smi, flags, message):
    status, _, err = cli("describe", smi, *flags.split())
    assert status != 0
    assert message in err
    assert err.count("\n") == 1


def test_a_closed_pipe_ends_quietly(smi):
    smi.write_text("CCO\n" * 200_000)
    command = [sys.executable, "-m", "topocount", "describe", smi]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 0


def test_memory_does_not_grow_with_the_file(tmp_path):
    plain = [nci()[row] for row in read_by_go(nci()[:1000])]  # RDKit would take most of the time
    source = """
        import os
        from samples import peak_bytes
        from topocount._cli import main

        main(["describe", sys.argv[1], "-d", "hosoya", "-o", os.devnull])
        print(peak_bytes())
    """
    peaks = []
    for copies in (100, 600):
        (tmp_path / "in.smi").write_text("".join(f"{s} name\n" for s in plain) * copies)
        peaks.append(int(run_script(tmp_path, source, tmp_path / "in.smi")))
    assert peaks[1] < peaks[0] + 30 * 2**20


def test_survey(cli, smi):
    smi.write_text(f"CC\nc1ccccc1\nC1CCC1\nC1\n{C60}\n")
    status, out, err = cli("survey", smi, "--timeout", "0.2")
    lines = [line.replace("#", "").split() for line in out.splitlines()]
    assert status == 0
    assert out.startswith("molecules: 4\ntreewidth only bounded: 1\n")
    assert ["atoms", "2", "18.00", "60"] in lines
    assert ["bonds", "1", "25.25", "90"] in lines
    assert ["treewidth", "1", "1.67", "2"] in lines
    assert lines[-2:] == [["1", "1", "25.00%"], ["2", "2", "50.00%"]]
    assert err.endswith("5 rows, 3 good, 2 bad\n")
