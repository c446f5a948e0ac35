"""No control character of a file reaches a terminal, which would obey it."""

import sys
import zipfile

import pytest

import topocount as tc

CONTROLS = "\x1b[31m\x07\x9b"
SPELLED = r"\x1b[31m\x07\x9b"


def is_clean(text):
    return text.replace("\n", "").isprintable()


@pytest.mark.parametrize(
    "text",
    [
        f"@<TRIPOS>MOLECULE\nx\n{CONTROLS}\n@<TRIPOS>ATOM\n1 C 0 0 0 C.3\n",
        f"x\n\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n{CONTROLS}\nM  END\n",
        f"p tw 2 1\n1 {CONTROLS}\n",
        f"smiles\nC{CONTROLS}\n",
        f"a{CONTROLS},b\n1,2\n",
    ],
    ids=["mol2", "mol", "PACE", "SMILES", "header"],
)
def test_reasons_and_refusals(cli, tmp_path, text):
    (path := tmp_path / "input").write_text(text, "utf-8")
    err = cli("describe", path, "-d", "hosoya")[2]
    with pytest.raises(tc.TopoCountError) as raised:
        tc.describe_file(path, "hosoya", errors="raise")
    assert is_clean(err)
    assert is_clean(str(raised.value))


def test_names_in_notes_and_errors(cli, tmp_path):
    with zipfile.ZipFile(path := tmp_path / "a.zip", "w") as archive:
        archive.writestr(f"{CONTROLS}.smi", "# a comment\nCC\n")
    with pytest.warns(UserWarning, match="comment") as warned:
        tc.describe_file(path, "hosoya")
    assert SPELLED in str(warned[0].message)
    assert SPELLED in cli("describe", path)[2]
    assert SPELLED in cli("describe", tmp_path / CONTROLS)[2]


def test_kept_text_is_spelled_out_only_for_a_terminal(cli, tmp_path, monkeypatch):
    (path := tmp_path / "a.csv").write_text(f"smiles,name\nCC,é{CONTROLS}\n", "utf-8")
    assert f"CC,é{CONTROLS},2" in cli("describe", path, "-d", "hosoya")[1]
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert f"CC,é{SPELLED},2" in cli("describe", path, "-d", "hosoya")[1]
