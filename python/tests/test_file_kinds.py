"""A file is read whole as what it is, or refused in one line."""

import bz2
import gzip
import io
import lzma
import pickle
import random
import sys
import tarfile
import warnings
import zipfile

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
from rdkit import Chem
from rdkit.Chem import AllChem

import topocount as tc

ETHANOL = Chem.MolFromSmiles("CCO")
BLOCK = Chem.MolToMolBlock(ETHANOL)
TABLE = b"smiles,name\n" + b"".join(b"CCO,%d\n" % i for i in range(50))


def zipped(members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def zstd(data):
    if sys.version_info >= (3, 14):
        from compression import zstd
    else:
        from backports import zstd
    return zstd.compress(data)


def saved(save):
    save(data := io.BytesIO())
    return data.getvalue()


def tarred(stream):
    with tarfile.open(fileobj=stream, mode="w:gz") as archive:
        (info := tarfile.TarInfo("a.csv")).size = len(TABLE)
        archive.addfile(info, io.BytesIO(TABLE))


@pytest.fixture
def run(cli, tmp_path):
    def describe(data, name="input"):
        (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        return cli("describe", tmp_path / name, "-d", "hosoya")

    return describe


@pytest.mark.parametrize(
    "pack", [gzip.compress, bz2.compress, lzma.compress, zstd, lambda data: zipped({"a": data})]
)
def test_compressions(run, cli, monkeypatch, pack):
    for data in (TABLE, f"{BLOCK}> <id>\n7\n\n$$$$\n".encode()):
        assert run(pack(data)) == run(data)
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(pack(data))))
        assert cli("describe", "-", "-d", "hosoya") == run(data)
        status, _, err = run(pack(data)[:-5])
        assert (status, err.count("\n")) == (1, 1)
        assert "truncated" in err


def test_every_member_of_an_archive_is_read(run):
    members = {"d/a.smi": "CC a", "__MACOSX/d/._a.smi": "\0\5", "README.md": "Hello"}
    members["d/b.mol.gz"] = gzip.compress(BLOCK.encode())
    _, out, err = run(zipped(members), "two.zip")
    frame = pd.read_csv(io.StringIO(out))
    assert frame.hosoya.tolist() == [2, 3]
    assert [file.partition("two.zip")[2] for file in frame.file] == ["/d/a.smi", "/d/b.mol.gz"]
    assert "skipped 'README.md'" in err

    status, out, err = run(zipped(members | {"c.pdf": "%PDF-1.4"}), "two.zip")
    assert (status, out) == (1, "")
    assert err.count("two.zip") == 1
    assert "two.zip/c.pdf: it is a document" in err


ATOMS = "C 0.0 0.0 0.0\nO 1.4 0.0 0.0\n"
REFUSED = [
    ("CIF", "# CCDC\ndata_x\n_cell_length_a 5\nloop_\n_atom_site_type_symbol\nC\nO\n"),
    ("CML", Chem.MolToCMLBlock(ETHANOL)),
    ("HTML", f"<!DOCTYPE html>\n<pre>\n{BLOCK}</pre>"),
    ("JSON", Chem.MolToJSON(ETHANOL)),
    ("JSON", '[\n "CCO",\n "c1ccccc1"\n]'),
    ("RXN", AllChem.ReactionToRxnBlock(AllChem.ReactionFromSmarts("CCO>>CC=O"))),
    ("Gaussian", f"#p b3lyp/6-31g\n\ntitle\n\n0 1\n{ATOMS}\n"),
    ("ORCA", f"! HF\n* xyz 0 1\n{ATOMS}*\n"),
    ("FASTA", Chem.MolToFASTA(Chem.MolFromSequence("CCNPFSCCNPFS"))),
    ("PDBQT", f"ROOT\n{Chem.MolToPDBBlock(ETHANOL)}ENDROOT\n"),
    ("Maestro", "{\n s_m_m2io_version\n :::\n 2.0.0\n}\n"),
    ("sparse6", nx.to_sparse6_bytes(nx.petersen_graph(), header=False)),
    ("pickle", pickle.dumps(["CCO"])),
    ("NumPy", saved(lambda stream: np.save(stream, ["CCO"]))),
    ("Feather", saved(pd.DataFrame({"smiles": ["CCO"]}).to_feather)),
    ("tar", saved(tarred)),
    ("Office", zipped({"[Content_Types].xml": "", "word/document.xml": ""})),
    ("no data", zipped({})),
    ("no column", ATOMS),
    ("no column", "2 Tinker\n1 C 0.0 0.0 0.0 1 2\n2 O 1.4 0.0 0.0 5 1\n"),
    ("no column", "Dear all,\nI made\nCC(=O)O\ntoday, and\nit smells.\nYours\n"),
]


@pytest.mark.parametrize(("what", "data"), REFUSED, ids=[what for what, _ in REFUSED])
def test_a_kind_that_is_not_read_is_refused(run, what, data):
    status, out, err = run(data)
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert what in err.partition("input: ")[2]


@pytest.mark.parametrize("name", ["a.sdf", "a.xyz", "a.pdb", "a.mol2"])
def test_a_table_under_another_format_s_name_is_refused(run, name):
    assert "it is named as" in run(TABLE, name)[2]


@pytest.mark.parametrize(
    "text", ["PAR1,smiles\n7,CCO\n", "[CH3]CO\n", "data_id,smiles\n_1,CCO\n", f"> a title{BLOCK}"]
)
def test_what_only_starts_like_another_kind_is_read(run, text):
    assert run(text)[1].endswith(",3,\n")


def test_a_workbook_with_styles_that_openpyxl_rejects(run):
    book = openpyxl.Workbook()
    book.active.append(["smiles", "day"])
    book.active.append(["CCO", pd.Timestamp("2020-01-02")])
    with zipfile.ZipFile(io.BytesIO(saved(book.save))) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    members["xl/styles.xml"] = members["xl/styles.xml"].replace(b"<fill>", b"<fill/><fill>", 1)
    with pytest.raises(TypeError):
        openpyxl.load_workbook(io.BytesIO(zipped(members)))
    assert run(zipped(members))[1].endswith("CCO,2020-01-02 00:00:00,3,\n")


def test_damage_to_a_text_format_is_never_a_crash_of_its_reader(tmp_path):
    generator = random.Random(0)
    AllChem.Compute2DCoords(mol := Chem.MolFromSmiles("CC=O"))
    texts = [f"{BLOCK}> <a>\n1\n\n$$$$\n", Chem.MolToXYZBlock(mol), Chem.MolToPDBBlock(mol)]
    texts += ['id,smiles\n"a\nb",CCO\n', ">>graph6<<Bw\n", ">>planar_code<<\2\2\0\1\0"]
    texts += ["@<TRIPOS>MOLECULE\nx\n2 1\n@<TRIPOS>ATOM\n1 C 0 0 0 C.3\n2 O 1 0 0 O.3\n"]
    texts[-1] += "@<TRIPOS>BOND\n1 1 2 1\n"
    for text in texts * 15:
        at = generator.randrange(2 * len(text))
        damage = generator.choice(['"', "\n", " ", "9", "x", ""])
        damaged = (2 * text)[:at] + damage + (2 * text)[at + generator.choice([0, 1, 9, 999]) :]
        (tmp_path / "input").write_bytes(damaged.encode())
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            try:
                frame = tc.describe_file(tmp_path / "input", "hosoya")
            except tc.TopoCountError as error:
                outcome = str(error)
            else:
                assert (frame.hosoya.isna() == frame.error.notna()).all()
                continue
        assert "it cannot be read" not in outcome, damaged
