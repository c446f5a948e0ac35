"""Files as people save them give the same result as clean ones."""

import csv
import gzip
import io

import openpyxl
import pandas as pd
import pytest
from rdkit import Chem

from samples import corpus_smiles
from topocount._files.formats import delimited

RECORDS = [("CCO", "éthanol", "3"), ("C1CC", "broken", ""), ("c1ccccc1", "benzene ring", "18")]
EXPECTED = [(name, hosoya) for _, name, hosoya in RECORDS]


def table(line, header=""):
    return header + "".join(line.format(s=smiles, n=name) + "\n" for smiles, name, _ in RECORDS)


def sdf(**options):
    blocks = []
    for smiles, name, hosoya in RECORDS:
        mol = Chem.MolFromSmiles(smiles if hosoya else "C(C)(C)(C)(C)C", sanitize=bool(hosoya))
        mol.SetProp("_Name", name)
        blocks.append(Chem.MolToMolBlock(mol, **options) + f">  <tag {len(smiles)}>\nx\n\n$$$$\n")
    return "".join(blocks)


TEXTS = {
    "plain.csv": table("{s},{n}", "smiles,name\n"),
    "last.csv": table("7,{n},{s}", "id,name,Canonical_SMILES\n"),
    "by_content.csv": table("{n},N,{s}", "name,active,formula\n"),
    "headerless.csv": table("{n},{s}"),
    "semicolons.CSV": table("{n};1,5;{s}", "name;dose;smiles\n"),
    "declared.csv": table("{n};{s}", "sep=;\nname;smiles\n"),
    "quoted.csv": table('"{s}","{n}","a,\n""b"""', '"smiles","name","note"\n'),
    "stray_quote.csv": table('{s},{n},"5 inch', "smiles,name,note\n")
    .replace('"', "")
    .replace("5", '"5', 1),
    "spaces.csv": table("  {n} , {s}  ", " name , smiles \n"),
    "blank_rows.csv": table("{s},{n}\n\n,\n  ", "\nsmiles,name\n\n"),
    "titles.csv": table("{s},{n}", "SMILES export of May\nMy library,\n\nsmiles,name\n"),
    "comments.csv": table("#1,{n},{s}\n# a note, with, commas", "# made by hand\nid,name,smiles\n"),
    "trailing.csv": table("{s},{n},,", "smiles,name,,\n"),
    "index.csv": table("0,{s},{n}", ",smiles,name\n"),
    "other_smiles.csv": table("{s},CCCC,4,{n}", "smiles,scaffold_smiles,smiles_length,name\n"),
    "tabs.tsv": table("{n}\t{s}", "name\tSMILES\n"),
    "tabs_in.csv": table("{n}\t{s}", "name\tsmiles\n"),
    "pipes.txt": table("{n}|{s}", "name|smiles\n"),
    "plain.smi": table("{s} {n}"),
    "tabs.SMI": table("{s}\t{n}"),
    "header.smi": table("{s}   {n}", "SMILES name\n"),
    "marked_header.smi": table("{s} {n}", "# smiles name\n"),
    "titles.smi": table(" {s} {n} \n", "Exported from the compound store\n# version 2\n"),
    "extension.cxsmiles": table("{s} |$a;b$| {n}"),
    "extension_tabs.cxsmiles": table("{s} |$a;b$|\t{n}", "smiles\tname\n"),
    "v2000.sdf": sdf(),
    "v3000.SDF": sdf(forceV3000=True),
    "unterminated.sdf": sdf().removesuffix("$$$$\n"),
    "padded.sdf": "# a comment\n" + sdf().replace("$$$$\n", "$$$$ \n\n"),
    "misnamed.txt": sdf(),
}

SAVINGS = {
    "utf-8": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-be"),
    "cp1252 and crlf": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "gzip": lambda text: gzip.compress(text.rstrip("\n").encode()),
}


@pytest.fixture
def describe(cli, tmp_path):
    def run(name, data, *flags):
        if data is not None:
            (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        status, out, err = cli("describe", tmp_path / name, "-d", "hosoya", *flags)
        return list(csv.DictReader(io.StringIO(out))) if status == 0 else err

    return run


def named(rows):
    return [(row["name"], row["hosoya"]) for row in rows]


@pytest.mark.parametrize("name", TEXTS)
def test_text_files(describe, name):
    for saving, save in SAVINGS.items():
        assert named(describe(name, save(TEXTS[name]))) == EXPECTED, saving


@pytest.mark.parametrize("name", [name for name in TEXTS if "sdf" not in name.lower()])
def test_rows_beyond_the_sample_and_across_chunks(describe, name, monkeypatch):
    monkeypatch.setattr(delimited, "SAMPLE_ROWS", 5)
    monkeypatch.setattr(delimited, "CHUNK_CHARACTERS", 32)
    assert named(describe(name, TEXTS[name])) == EXPECTED


@pytest.mark.parametrize("name", ["plain.csv", "plain.smi", "v2000.sdf"])
def test_standard_input(cli, monkeypatch, name):
    for data in (TEXTS[name].encode(), gzip.compress(TEXTS[name].encode())):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(data)))
        assert named(csv.DictReader(io.StringIO(cli("describe", "-")[1]))) == EXPECTED


@pytest.mark.parametrize(
    ("name", "text", "hosoyas"),
    [
        ("a.smi", "C1CC a\nCC b\n", ["", "2"]),
        ("a.smi", "not_a_smiles a\nCC b\n", ["", "2"]),
        ("a.smi", "junk\nCC\nC\n", ["", "2", "1"]),
        ("a.smi", "CC\nCCC propane\nC\n", ["2", "3", "1"]),
        ("a.smi", "CC\tethane\nCCC propane\nC\tmethane\n", ["2", "3", "1"]),
        ("a.smi", "CC 1,2-thing\nCCC 2,3-thing\n", ["2", "3"]),
        ("a.smi", "CC CC\nCO CO\n", ["2", "2"]),
        ("a.txt", "12 CC\n13 CCC\n", ["2", "3"]),
        ("a.tsv", "1\tjunk\n2\tCC\n", ["", "2"]),
        ("a.tsv", "1\t\n2\tCC\n", ["", "2"]),
        ("a.csv", 'smiles\nCC\n""\n\nC\n', ["2", "", "1"]),
        ("a.csv", "drug\nCC\n", ["2"]),
        ("a.csv", "smiles,id\n#N/A,1\n,2\nCC\nCC ethane,4\n", ["", "", "2", "2"]),
        ("a.csv", "id,smiles\n1,junk\n2,\n", ["", ""]),
        ("a.csv", "name,smiles\nx,CC\nN,N,CC\ny,CC\n", ["2", "", "2"]),  # not ammonia
        ("a.csv", "smiles,name\n", []),
        ("a.smi", "", []),
        ("a.gr", "c path\np tw 3 2\n1 2\n2 3\n", ["3"]),
        ("a.gr", "p tw 3 2\n1 2\n", [""]),
        ("a.mol", Chem.MolToMolBlock(Chem.MolFromSmiles("CC")), ["2"]),
        ("a.sdf", 2 * Chem.MolToMolBlock(Chem.MolFromSmiles("CC")), ["2", "2"]),
        ("a.sdf", "junk\n$$$$\n" + sdf()[:-150], ["", "3", "", ""]),
    ],
    ids=lambda value: str(value)[:30],
)
def test_no_row_is_lost_or_invented(describe, name, text, hosoyas):
    assert [row["hosoya"] for row in describe(name, text)] == hosoyas


def test_sdf_fields_from_any_record_are_kept(describe):
    assert [row["tag 8"] for row in describe("a.sdf", sdf())] == ["", "", "x"]


@pytest.mark.parametrize("header", ["reactant,product", "smiles_a,smiles_b"])
def test_two_candidate_columns(describe, header):
    text = f"{header}\nCC,CCC\nCCO,CCCO\n"
    first, second = header.split(",")
    assert f"'{first}', '{second}' could each" in describe("a.csv", text)
    assert "--smiles-column" in describe("a.csv", text)
    for choice in (second, second.upper(), "2"):
        assert [r["hosoya"] for r in describe("a.csv", text, "--smiles-column", choice)] == [
            "3",
            "5",
        ]
    assert "no column 'x'" in describe("a.csv", text, "--smiles-column", "x")


def test_a_named_encoding(describe):
    data = "smiles,name\nCCO,этанол\n".encode("cp1251")
    assert named(describe("a.csv", data, "--encoding", "cp1251")) == [("этанол", "3")]


def test_excel(describe, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("data")
    for row in (["My library"], [], ["name", "Structure"], *([n, s] for s, n, _ in RECORDS)):
        sheet.append(row)
    book.save(tmp_path / "a.xlsx")
    assert named(describe("a.xlsx", None)) == EXPECTED
    assert (
        named(describe("a.xlsx.gz", gzip.compress((tmp_path / "a.xlsx").read_bytes()))) == EXPECTED
    )
    assert "no sheet 'x'" in describe("a.xlsx", None, "--sheet", "x")


@pytest.mark.parametrize("column", ["smiles", "formula"])
def test_parquet(describe, column):
    data = pd.DataFrame(RECORDS, columns=[column, "name", "z"]).assign(x=1.5).to_parquet()
    assert named(describe("a.parquet", data)) == EXPECTED
    assert named(describe("a.parquet.gz", gzip.compress(data))) == EXPECTED


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("absent.csv", None, "No such file"),
        ("a.smi.gz", gzip.compress(b"CCO\n" * 99_999)[:-9], "truncated"),
        ("a.sdf.gz", gzip.compress(sdf().encode())[:99], "truncated"),
        ("a.smi.gz", b"", "truncated"),
        ("a.csv", "a,b\n1,2\n", "no column holds SMILES"),
        ("a.parquet", b"PAR1 and no more", "Parquet"),
        ("a.xlsx", b"PK\x03\x04 and no more", "xlsx"),
        ("a.xls", b"\xd0\xcf\x11\xe0", "save it as xlsx"),
        ("a.bin", bytes(range(256)) * 99, "not text"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unreadable_file_gets_one_line(describe, name, data, message):
    [line] = describe(name, data).splitlines()
    assert message in line
    assert name in line


def test_every_corpus_file_runs_with_no_flags(corpus, cli):
    files = [*(corpus / "molecules").iterdir(), corpus / "graphs/C60.gr"]
    for file in files:
        status, out, err = cli("describe", file, "-d", "n_bonds", "-j", "1")
        if file.name.endswith(".sdf.gz"):
            rows = gzip.decompress(file.read_bytes()).count(b"$$$$")
        else:
            rows = 1 if file.suffix == ".gr" else len(corpus_smiles(corpus, file.name))
        written = pd.read_csv(io.StringIO(out), dtype=str)
        assert (status, len(written)) == (0, rows), file
        assert written.error.notna().mean() < 0.01
        assert f"{written.error.notna().sum()} bad" in err.splitlines()[-1]
