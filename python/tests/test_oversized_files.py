"""Oversized input is a bad row or a refusal in one line, in bounded memory."""

import csv
import gzip
import io
import json
import zipfile

import networkx as nx
import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import topocount as tc
from samples import mol_block, run_script
from topocount._files import ReadOptions, read_chunks
from topocount._files.chunks import bytes_in
from topocount._files.formats import sdf
from topocount._files.text import CUT, Text

MB = 10**6
ETHANE, PROPANE = (mol_block(smiles).encode() for smiles in ("CC", "CCC"))


def packed(head, unit, tail=b"", size=40):
    """Return gzip's form of a text in which `unit` repeats for that many megabytes."""
    middle = gzip.compress(unit * (MB // len(unit)))
    return gzip.compress(head) + size * middle + gzip.compress(tail)


def complete_graph6(n):
    size = bytes([126, *(63 + (n >> shift & 63) for shift in (12, 6, 0))])
    return size + b"~" * (n * (n - 1) // 12)


def complete_mol_block(n):
    bonds = [f"1 {u + 1} {v + 1}" for u in range(n) for v in range(u)]
    lines = ["BEGIN CTAB", f"COUNTS {n} {len(bonds)} 0 0 0", "BEGIN ATOM"]
    lines += [*(f"{i + 1} C 0 0 0 0" for i in range(n)), "END ATOM", "BEGIN BOND"]
    lines += [*(f"{i} {bond}" for i, bond in enumerate(bonds, 1)), "END BOND", "END CTAB"]
    table = "".join(f"M  V30 {line}\n" for line in lines)
    return f"\n\n\n  0  0  0  0  0  0  0  0  0  0999 V3000\n{table}M  END\n".encode()


def parquet(columns, **options):
    pq.write_table(pa.table(columns), data := io.BytesIO(), compression="zstd", **options)
    return data.getvalue()


def workbook(size):
    (book := openpyxl.Workbook()).active.append(["CCO"])
    book.save(small := io.BytesIO())
    with (
        zipfile.ZipFile(small) as old,
        zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b">CCO<", b">%s<" % (b"C" * size * MB)))
    return data.getvalue()


# Each file, with the column hosoya or None for a refusal, and words of the reason.
BETWEEN = ["2", "", "3"]
FILES = {
    "a.smi": (lambda: packed(b"CC a\n", b"C", b" b\nCCC c\n", 300), BETWEEN, "line is longer"),
    "one_line.smi": (lambda: packed(b"", b"C"), None, "line is longer"),
    "just_fits.smi": (lambda: packed(b"CC\n", b"Cl", b"\nCCC", 8), BETWEEN, "250,000 atoms"),
    "header.csv": (lambda: packed(b"smiles,", b"a,", b"\nCC,a\n", 9), None, "line above the data"),
    "quoted.csv": (
        lambda: packed(b'smiles,a\nCC,a\nC,"', "é".encode(), b'"\nCCC,c"\n', 20),
        BETWEEN,
        "line is longer",
    ),
    "field.sdf": (
        lambda: packed(b"%s$$$$\n%s> <a>\n" % (ETHANE, ETHANE), b"x", b"\n$$$$\n" + PROPANE, 9),
        BETWEEN,
        "record is longer",
    ),
    "lines.sdf": (
        lambda: packed(ETHANE + b"$$$$\n", b"M  V30 1 1 1 2\n", b"$$$$\n" + PROPANE),
        BETWEEN,
        "record is longer",
    ),
    "dense.sdf": (
        lambda: b"$$$$\n".join([ETHANE, complete_mol_block(48), PROPANE]),
        BETWEEN,
        "1,128 bonds among 48 atoms",
    ),
    "a.g6": (lambda: b"A_\n%s\nBg\n" % complete_graph6(18_000), BETWEEN, "161,991,000 edges"),
    "line.g6": (lambda: packed(b"A_\n", b"~", b"\nBg\n"), BETWEEN, "line is longer"),
    "g6.csv": (lambda: b"graph6\nA_\n%s\nBg\n" % complete_graph6(9000), BETWEEN, "edges"),
    "a.gr": (lambda: packed(b"p tw 18000 161991000\n", b"1 2\n"), [""], "161,991,000 edges"),
    "line.gr": (lambda: packed(b"p tw 2 1\n", b"1 "), None, "line is longer"),
    "a.plc": (lambda: packed(b">>planar_code<<\0PF", b"\1\0"), None, "too many edges"),
    "a.parquet": (
        lambda: parquet({"smiles": ["CC", "C" * 135 * MB]}, use_dictionary=False),
        None,
        "too large",
    ),
    "kept.parquet": (lambda: parquet({"smiles": ["C"], "a": ["a" * 40 * MB]}), None, "cell of 'a'"),
    "a.xlsx": (lambda: workbook(20), None, "a cell or a row"),
}


def test_each_is_a_bad_row_or_a_refusal(tmp_path):
    for name, (make, _, _) in FILES.items():
        (tmp_path / name).write_bytes(make())
    source = """
        import contextlib, io, json
        from samples import peak_bytes
        from topocount._cli import main

        for path in sys.argv[1:]:
            with contextlib.redirect_stderr(err := io.StringIO()):
                status = main(["describe", path, "-dhosoya", "-j2", "-o", f"{path}.out.csv"])
            print(json.dumps([status, err.getvalue(), peak_bytes()]))
        """
    runs = run_script(tmp_path, source, *(tmp_path / name for name in FILES)).splitlines()
    csv.field_size_limit(max(csv.field_size_limit(), 10 * MB))
    for (name, (_, hosoyas, words)), run in zip(FILES.items(), runs, strict=True):
        status, err, peak = json.loads(run)
        assert words in err, name
        assert peak < 600 * MB, name
        if hosoyas is None:
            assert (status, err.count("\n")) == (1, 1), name
        else:
            with open(tmp_path / f"{name}.out.csv", encoding="utf-8") as out:
                assert [row["hosoya"] for row in csv.DictReader(out)] == hosoyas, name


@pytest.mark.parametrize("step", [1, 3, 5, 99])
def test_a_line_is_cut_only_past_the_limit(step):
    def text():
        return Text(io.StringIO("12345\n123456\n\n1234567890123\n12345"), 5, True, print)

    stepped = text()
    for lines in ("".join(text()), "".join(iter(lambda: stepped.read(step), ""))):
        assert lines == f"12345\n123456{CUT}\n\n123456{CUT}\n12345"


DENSE = nx.to_graph6_bytes(nx.complete_graph(200), header=False)
WIDE = b"smiles" + b",a" * 2000 + b"\n"
LARGE_ROWS = {
    "graph6": lambda: [DENSE * 300],
    "graph6 in a table": lambda: [b"graph6,a\n" + DENSE.replace(b"\n", b",1\n") * 300],
    "Parquet": lambda: [parquet({"smiles": ["C"] * 300, "a": ["a" * 10**5] * 300})],
    "short rows under a wide header": lambda: [WIDE + b"CCO,1\n" * 3000],
    "a narrow file with a wide one": lambda: [WIDE, b"CCO\n" * 3000],
}


@pytest.mark.parametrize("kind", LARGE_ROWS)
def test_chunks_are_bounded_by_bytes(tmp_path, kind):
    paths, rows = [], 0
    for i, data in enumerate(LARGE_ROWS[kind]()):
        (tmp_path / str(i)).write_bytes(data)
        paths.append(str(tmp_path / str(i)))
    for chunk in read_chunks(paths, ReadOptions(), lambda *_: None):
        rows += len(chunk.molecules)
        size = sum(getattr(column, "nbytes", 8 * len(chunk.molecules)) for column in chunk.columns)
        assert size + sum(map(bytes_in, chunk.molecules)) < 10 * MB
    assert rows in (300, 3000)


def test_joined_mol_files_are_no_oversized_record(tmp_path, monkeypatch):
    monkeypatch.setattr(sdf, "CHUNK_CHARACTERS", 400)
    monkeypatch.setattr(sdf, "LONGEST_RECORD", 2000)
    (tmp_path / "a.sdf").write_bytes(b"a%sb%s" % (ETHANE, PROPANE) * 50)
    frame = tc.describe_file(tmp_path / "a.sdf", "hosoya")
    assert (frame.name.tolist(), frame.hosoya.tolist()) == (["a", "b"] * 50, [2, 3] * 50)
