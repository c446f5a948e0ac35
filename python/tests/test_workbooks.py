"""A workbook gives the sheet and the cells that its owner sees."""

import io
import re
import zipfile

import openpyxl
import pytest
import xlsxwriter
from rdkit import Chem

import topocount as tc

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def book(**sheets):
    made = openpyxl.Workbook()
    made.remove(made.active)
    for title, rows in sheets.items():
        sheet = made.create_sheet(title)
        sheet.sheet_state = title if title in ("hidden", "veryHidden") else "visible"
        for row in rows:
            sheet.append(row)
    made.save(data := io.BytesIO())
    return data.getvalue()


def edited(data, change, part="xl/worksheets/sheet1.xml"):
    with (
        zipfile.ZipFile(io.BytesIO(data)) as old,
        zipfile.ZipFile(copy := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            if content := change(old.read(name)) if name == part else old.read(name):
                new.writestr(name, content)
    return copy.getvalue()


@pytest.fixture
def read(tmp_path):
    def run(data, **options):
        (tmp_path / "a.xlsx").write_bytes(data)
        return tc.describe_file(tmp_path / "a.xlsx", "hosoya", **options)

    return run


OLD, NEW = [["smiles"], ["CCO"], ["CCN"]], [["smiles"], ["CCCC"]]


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_sheet_is_read_only_by_name(read, state):
    data = book(**{state: OLD}, new=NEW)
    assert read(data).smiles.tolist() == ["CCCC"]
    assert read(data, sheet=state).smiles.tolist() == ["CCO", "CCN"]
    with pytest.raises(tc.TopoCountError, match=f"only a hidden sheet .* '{state}'"):
        read(book(cover=[["Read me"]], **{state: OLD}))


def test_other_sheets_of_structures_are_named(read):
    with pytest.warns(UserWarning, match="sheet 'a', and not the structures in 'c';"):
        read(book(a=OLD, b=[["Read me"]], c=NEW, hidden=NEW))


@pytest.mark.parametrize("header", [["smiles"], ["id", "smiles"], ["smiles", "id"]])
def test_a_column_that_starts_late_is_kept(read, header):
    rows = [["CC" if name == "smiles" else i for name in header] for i in range(300)]
    rows[250] += ["O"]
    rows[280] += [None] * (9 - len(header)) + ["far"]
    frame = read(data := book(a=[header, *rows]))
    late = f"column_{len(header) + 1}"
    assert list(frame) == [*header, late, "column_10", "hosoya", "error"]
    assert set(frame.hosoya) == {2}
    assert frame[late].tolist() == [""] * 250 + ["O"] + [""] * 49
    assert frame.column_10.tolist() == [""] * 280 + ["far"] + [""] * 19

    # With no addresses, nothing shows the column beforehand.
    frame = read(edited(data, lambda xml: re.sub(rb' r="[A-Z]+\d+"', b"", xml)))
    assert frame.error.dropna().index.tolist() == [250, 280]


def test_a_table_far_down_its_sheet(read):
    assert read(book(a=[["My library"], *[[]] * 300, *OLD])).hosoya.tolist() == [3, 3]


@pytest.mark.parametrize("inline", [False, True])
def test_escapes(read, inline):
    block = Chem.MolToMolBlock(Chem.MolFromSmiles("CCO")).replace("\n", "\r\n")
    texts = ["a\rb\x01c", "_x000D_ as typed", "box005F_1", "😀\x02"]
    with xlsxwriter.Workbook(data := io.BytesIO(), {"constant_memory": inline}) as made:
        sheet = made.add_worksheet()
        for i, row in enumerate([["molblock", "no\x01te"], *([block, text] for text in texts)]):
            sheet.write_row(i, 0, row)
    frame = read(data.getvalue())
    assert frame["no\x01te"].tolist() == texts
    assert (set(frame.molblock), set(frame.hosoya)) == ({block}, {3})
    assert read(book(a=[["smiles", "a"], ["C", "_xD83D__xde00_"]])).a[0] == "😀"


def test_text_in_several_styles(read):
    with xlsxwriter.Workbook(data := io.BytesIO()) as made:
        made.add_worksheet().write_rich_string(0, 0, "CC", made.add_format({"bold": True}), "(C)O")
    assert read(data.getvalue()).smiles.tolist() == ["CC(C)O"]


def test_formulas_with_no_stored_result_are_counted(read):
    with pytest.warns(UserWarning, match=r"2 formula\(s\) have no stored result"):
        read(book(a=[*OLD, ["=A2"], ["=A3"]]))


def test_damage_that_openpyxl_passes_over(read):
    with pytest.raises(tc.TopoCountError, match="out of order"):
        read(edited(book(a=OLD), lambda xml: xml.replace(b'<row r="3"', b'<row r="2"')))
    with pytest.raises(tc.TopoCountError, match="sheet 'a' is missing"):
        read(edited(book(a=OLD, b=NEW), lambda _: None))
    with pytest.raises(tc.TopoCountError, match="joined"):
        read(book(a=OLD) + book(a=NEW))


def test_the_corpus(corpus, read):
    hidden, late, crlf = (
        read((corpus / "structures" / f"{name}.xlsx").read_bytes(), errors="raise")
        for name in ("hidden_sheet", "late_column", "crlf_molblock")
    )
    assert hidden.smiles.tolist() == ["CCCC", "CCCCN", "CCCCCC"]
    assert (set(late.smiles), set(late.column_3)) == ({"CCO"}, {"", "comment"})
    assert crlf.hosoya.tolist() == [2]
    assert "_x000D_" not in crlf.to_csv()
