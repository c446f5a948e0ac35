"""Tables and SDFs lose no row and no value, and a column needs evidence to be the structures."""

import io
import warnings

import pandas as pd
import pytest
from rdkit import Chem

import topocount as tc
from topocount._files.formats import delimited, sdf

SMILES = ["CCO", "c1ccccc1", "CC(C)C"]
MOLS = list(map(Chem.MolFromSmiles, SMILES))
BLOCK = Chem.MolToMolBlock(MOLS[0])


@pytest.fixture(params=["whole", "in small pieces"])
def read(request, tmp_path, monkeypatch):
    if request.param != "whole":
        monkeypatch.setattr(delimited, "SAMPLE_ROWS", 12)
        monkeypatch.setattr(delimited, "CHUNK_CHARACTERS", 32)
        monkeypatch.setattr(sdf, "CHUNK_CHARACTERS", 7)

    def run(text, name="a.txt", **options):
        (tmp_path / name).write_bytes(text.encode() if isinstance(text, str) else text)
        return tc.describe_file(tmp_path / name, "hosoya", errors="ignore", **options)

    return run


@pytest.mark.parametrize(
    "cells",
    ["N N N", "Y N N", "NO NO ON", "C N O Cl Br", "CN CO NO CC US", "BB BBB CCC B", "I II", "* **"],
)
def test_codes_are_not_smiles(read, cells):
    rows = "".join(f"item,{cell}\n" for cell in cells.split())
    for text in (f"name,code\n{rows}", rows, "code\n" + cells.replace(" ", "\n")):
        with pytest.raises(tc.TopoCountError, match="no column holds SMILES"):
            read(text)
    assert read(f"name,code\n{rows}", smiles_column="code").hosoya.notna().any()


@pytest.mark.parametrize(
    "text", ["id,seq\n1,CCCC\n2,ACGT\n3,GGCC\n", "id,molecule\n1,CO\n2,water\n3,aspirin\n"]
)
def test_sequences_and_names_are_not_smiles(read, text):
    with pytest.raises(tc.TopoCountError, match="no column holds SMILES"):
        read(text)


def test_a_column_in_which_most_lookups_failed(read):
    frame = read("id,x\n1,CC(C)C\n" + "2,not found\n" * 5 + "3,c1ccccc1\n")
    assert frame.hosoya.tolist() == [4, *[None] * 5, 18]


def test_a_flag_does_not_win_by_its_name(read):
    assert read("has_smiles,compound\nN,CC(C)C\nN,CCO\n").hosoya.tolist() == [4, 3]


@pytest.mark.parametrize("write", [Chem.MolToInchi, Chem.MolToMolBlock])
@pytest.mark.parametrize("name", ["structure", "whatever"])
def test_columns_of_inchi_and_mol_blocks(read, write, name):
    frame = pd.DataFrame({"flag": "N", name: map(write, MOLS), "id": ["1", "2", "3"]})
    frame.to_excel(book := io.BytesIO(), index=False)
    texts = [frame.to_csv(index=False, sep=sep) for sep in ",\t;"]
    for data in (*texts, frame.to_parquet(), book.getvalue()):
        table = read(data)
        assert table.hosoya.tolist() == [3, 18, 4]
        assert table[name].tolist() == frame[name].tolist()


def test_an_inchi_is_not_cut_at_its_commas(read):
    inchis = list(map(Chem.MolToInchi, MOLS))
    assert read("\n".join(inchis)).inchi.tolist() == inchis
    assert "4 fields" in read(f"inchi,id\n{inchis[0]},1\n{inchis[1]},2\n").error[0]


def test_smiles_are_preferred_with_a_note_unless_the_name_is_the_usual_one(read):
    text = f'id,{{}},molfile\n1,CC(C)C,"{BLOCK}"\n'
    assert read(text.format("smiles")).hosoya.tolist() == [4]
    with pytest.warns(UserWarning, match="'solvent', not 'molfile'; smiles_column="):
        assert read(text.format("solvent")).hosoya.tolist() == [4]


@pytest.mark.parametrize("header", ["smiles", "smiles,id"])
def test_a_space_in_a_cell(read, header):
    cells = ["CC(=O)Oc1ccccc1 C(=O)O", "C C O", "CCO ethanol", "CCC x", "CC |$a;b$|", "not known"]
    rows = [cell + ",1" * header.count(",") for cell in cells]
    with pytest.warns(UserWarning, match="in 2 cell.*'CCO ethanol'") as notes:
        frame = read("\n".join([header, *rows]), "a.csv")
    assert len(notes) == 1
    assert frame.hosoya.tolist() == [None, None, 3, 3, 2, None]
    assert frame.error[:2].str.startswith("ambiguous").all()


@pytest.mark.parametrize("delimiter", ",\t")
@pytest.mark.parametrize(
    "notes",
    [
        ['"', '"', "x"],
        ['"5 inch', "x", '7 inch"'],
        ['"Super" glue', 'a "b"', '"'],
    ],
)
def test_stray_quotes_merge_no_rows(read, delimiter, notes):
    rows = [("a", "b", "smiles"), *zip(notes, "xyz", SMILES, strict=True)]
    frame = read("".join(delimiter.join(row) + "\n" for row in rows + rows[1:] * 5))
    assert (frame.a.tolist(), frame.hosoya.tolist()) == (6 * notes, 6 * [3, 18, 4])


def test_two_ditto_marks_on_a_line(read):
    frame = read('a\tb\tsmiles\nx\ty\tCC\n"\t"\tCCO\n')
    assert (frame.b.tolist(), frame.hosoya.tolist()) == (["y", '"'], [2, 3])


def test_quoted_cells_of_any_length(read):
    notes = ["line\n" * 3000, 'a, b\nc, "d"', ","]
    frame = pd.DataFrame({"id": "1", "note": notes, "smiles": SMILES})
    table = read(frame.to_csv(index=False))
    assert (table.note.tolist(), table.hosoya.tolist()) == (notes, [3, 18, 4])


def test_records_that_start_with_a_hash_are_rows_and_comments_are_counted(read):
    text = "id,smiles\n#1,n/a\n#2,\n# checked, twice\n#3\n#B7,junk\n#5,CCO\n#end\n"
    with pytest.warns(UserWarning, match="skipped 2 comment"):
        frame = read(text)
    assert frame.id.tolist() == ["#1", "#2", "#3", "#B7", "#5"]
    assert read("#1,n/a\n#2,CCO\n").hosoya.tolist() == [None, 3]


def test_every_value_of_an_sdf_is_kept(read):
    fields = [
        ("> <synonym>", "first"),
        (">  <synonym>  (1)", "second"),
        ("> 25 <range>", ">5 and <10 (n>2)"),
        ("> <IC50 <10 uM>", "one\n\nthree"),
        ("> DT12", "x"),
        ("> <parent>", BLOCK.rstrip()),
    ]
    frame = read(BLOCK + "".join(f"{tag}\n{value}\n\n" for tag, value in fields) + "$$$$\n")
    assert frame.iloc[:, 1:-1].to_dict("records") == [
        {
            "synonym": "first\nsecond",
            "range": ">5 and <10 (n>2)",
            "IC50 <10 uM": "one\n\nthree",
            "DT12": "x",
            "parent": BLOCK.rstrip(),
            "hosoya": 3,
        }
    ]


@pytest.mark.parametrize("between", ["$$$$\n", "$$$$ end\n", "$$$$", "$$$$\n\n\n", ""])
def test_records_of_an_sdf_are_told_apart(read, between):
    records = [f"m{i}{Chem.MolToMolBlock(mol)}> <id>\n{i}\n\n" for i, mol in enumerate(MOLS)]
    frame = read(between.join(records))
    assert frame.iloc[:, :3].to_numpy().tolist() == [
        ["m0", "0", 3],
        ["m1", "1", 18],
        ["m2", "2", 4],
    ]


def test_stray_text_in_an_sdf_is_counted(read):
    with pytest.warns(UserWarning, match="skipped 2 line.*outside any field"):
        assert read(f"{BLOCK}one\ntwo\n> <a>\n1\n\n$$$$\n").a.tolist() == ["1"]


UNTIDY = {
    "ethanol.xyz": [3],
    "ethanol.pdb": [3],
    "ethanol.mol2": [3],
    "space_inside_smiles_cell.csv": [None, None, 2],
    "smiles_and_molfile_columns.csv": [3],
    "inchi_column.csv": [3, 18],
    "ditto_quotes_merge_rows.tsv": [3, 3, 3, 5],
    "long_quoted_cell.csv": [3, 3, 2],
    "ids_with_hash.csv": [3, None, None, None, 1],
    "cxsmiles_bicyclo_tags.tsv": [120, 120, 215, 120, 120, 16, 14, 120],
    "v3000_stereo_mark.mol": [4],
    "molblock_lowercase_v2000.mol": [3],
    "molblock_blank_line_before_end.mol": [3],
    "molblock_pseudo_atom.mol": [None],
    "atom_alias_cf3.mol": [None],
    "sdf_no_structure.sdf": [None],
    "polymer_not_h_list.sdf": [5],
    "ferrocene_haptic.mol": [671],
    "text_after_delimiter.sdf": [3, 3],
    "sdf_fields_lost.sdf": [3],
    "zipped.sdf.zip": [3],
    "pandas_index.parquet": [3, 3],
    "empty_fill_style.xlsx": [3],
    "odd_valences.smi": [None] * 4,
}


@pytest.mark.parametrize("name", UNTIDY)
def test_the_untidy_corpus(corpus, name):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        assert tc.describe_file(corpus / "untidy" / name).hosoya.tolist() == UNTIDY[name]


def test_the_rest_of_the_untidy_corpus(corpus, cli):
    folder = corpus / "untidy"
    assert cli("describe", folder / "flag_column_taken_for_smiles.csv")[:2] == (1, "")
    assert "OMe" in cli("describe", folder / "molblock_pseudo_atom.mol")[1]
    assert "CF3" in cli("describe", folder / "atom_alias_cf3.mol")[1]
    out = cli("describe", folder / "odd_valences.smi", "--no-sanitize")[1]
    assert pd.read_csv(io.StringIO(out)).hosoya.fillna(0).tolist() == [4, 62, 11, 0]
