"""What `describe` takes, what it returns, and what it does with bad rows."""

import math
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from rdkit import Chem, rdBase

import topocount as tc
from samples import CAFFEINE, nci
from topocount._compute import progress

ROWS = ["CCO", None, "c1ccccc1", "C1CC", "C" * 200]


@pytest.mark.parametrize(
    "index",
    [
        pd.Index(list("aabba"), name="id"),
        pd.MultiIndex.from_arrays([[1, 1, 2, 2, 1], list("xxyzx")]),
    ],
)
def test_the_index_survives(index):
    table = tc.describe(pd.Series(ROWS, index=index), errors="ignore")
    pd.testing.assert_index_equal(table.index, index)
    assert table.hosoya.tolist()[:4] == [3, None, 18, None]


@pytest.mark.parametrize("rows", [[], ["C"], [None], ROWS])
def test_the_schema_does_not_depend_on_the_data(rows):
    table = tc.describe(rows, errors="ignore")
    assert table.dtypes.astype(str).to_dict() == {
        "kekule": "object",
        "kekule_pi": "object",
        "hosoya": "object",
        "merrifield_simmons": "object",
        "matching_entropy": "float64",
        "independent_set_entropy": "float64",
        "error": "object",
    }
    assert {type(count) for count in table.hosoya} <= {int, type(None)}


def test_kinds_of_molecule_mix():
    path = [[1], [0, 2], [1]]
    rows = ["CCO ethanol", "CCO |$;;x$|", " CCO\r\n", "\ufeffCCO\u00a0", Chem.MolFromSmiles("CCO")]
    rows += [
        path,
        dict(enumerate(path)),
        {4: [7], 7: {4, 9}, 9: np.array([7])},
        nx.path_graph("abc"),
    ]
    assert tc.describe(rows).hosoya.tolist() == [3] * len(rows)


@pytest.mark.parametrize(
    "one", ["CCO", Chem.MolFromSmiles("CCO"), nx.path_graph(3), {0: [1], 1: [0, 2], 2: [1]}]
)
def test_a_lone_molecule_is_one_row(one):
    assert tc.describe(one).hosoya.tolist() == [3]


@pytest.mark.parametrize(
    ("molecule", "reason"),
    [
        ("C1CC", "unclosed ring"),
        ("C(C)(C)(C)(C)C", "valence"),
        ("c1cccc1", "kekulize"),
        ("CC\0O", r"holds '\\x00'"),
        ("C\u041e", r"holds '\\u041e'"),  # a Cyrillic O, which RDKit would drop
        ("C\ud800", "holds"),
        ("CC\nO", "several lines"),
        *(
            (missing, "missing")
            for missing in (None, math.nan, np.float32("nan"), pd.NA, "", " \t")
        ),
        *((wrong, "wrong type") for wrong in (3, 2.5, np.eye(2))),
        ([[0]], "loop"),
        ([[1], [0, 2]], "out of range"),
        ([[-1], [0]], "out of range"),
        ([[1], []], "one-sided"),
        ([[1, 1], [0]], "twice"),
        ([[1.0], [0]], "not an integer"),
        (["CC"], "not a list"),
        ({"a": []}, "not an integer"),
        (nx.DiGraph([(0, 1)]), "directed"),
        (nx.MultiGraph([(0, 1), (0, 1)]), "parallel"),
        (nx.Graph([(0, 0)]), "loop"),
    ],
)
def test_a_bad_row_gets_its_reason(molecule, reason):
    table = tc.describe(["CC", molecule, "CCC"], errors="ignore")
    assert table.hosoya.tolist() == [2, None, 3]
    assert table.error.isna().tolist() == [True, False, True]
    with pytest.raises(tc.InvalidMoleculeError, match=reason) as caught:
        tc.hosoya(molecule)
    assert table.error[1] == str(caught.value) == str(pickle.loads(pickle.dumps(caught.value)))


def test_one_warning_that_points_at_the_caller():
    with pytest.warns(UserWarning, match="2 of 5 rows.*row 1: missing") as caught:
        tc.describe(ROWS)
    assert [warning.filename for warning in caught] == [__file__]


def test_raise_names_the_row():
    with pytest.raises(tc.InvalidMoleculeError, match=r"^row 1 \(index 'b'\): .*'C1CC'"):
        tc.describe(pd.Series(["C", "C1CC", None], index=list("abc")), errors="raise")


@pytest.mark.parametrize(
    "options",
    [
        {"errors": "skip"},
        {"fragments": "first"},
        {"parser": "go"},
        {"hydrogens": "no"},
        {"progress": "yes"},
        {"sanitize": "no"},
        {"counts": "float"},
        {"n_jobs": 0},
        {"timeout": 0},
        {"max_memory": "1G"},
        *({"base": base} for base in (1, 0, -2, math.inf, math.nan)),
    ],
)
def test_bad_options(options):
    with pytest.raises(ValueError, match=f"^{next(iter(options))} must be"):
        tc.describe([], **options)


def test_descriptor_names():
    with pytest.raises(
        ValueError, match=r"did you mean 'hosoya'.*kekule, kekule_pi.*share_profile"
    ):
        tc.describe(["C"], ["Hosoja"])
    names = list(tc.describe(["C"], ["hosoya", "share_profile", "n_atoms", "hosoya"]))
    assert names[:2] + names[-2:] == ["hosoya", "unmatched_C_aliphatic", "n_atoms", "error"]
    assert len(names) == 23


def test_wrong_containers():
    with pytest.raises(ValueError, match="one column"):
        tc.describe(pd.DataFrame({"a": ["C"], "b": ["C"]}))
    with pytest.raises(TypeError, match="iterable"):
        tc.describe(None)


def test_workers_change_nothing():
    tables = [tc.describe(nci(), errors="ignore", n_jobs=n) for n in (1, 2, 7)]
    assert tables[0].equals(tables[1])
    assert tables[0].equals(tables[2])


def test_rdkits_log_is_quiet_and_left_as_found(capfd):
    before = rdBase.LogStatus()
    tc.describe(["C1CC", "[H]", "c1cccc1", "C[Si+]1C=C1"], errors="ignore", parser="rdkit")
    assert capfd.readouterr() == ("", "")
    assert rdBase.LogStatus() == before
    Chem.MolFromSmiles("C1CC")
    assert "unclosed ring" in capfd.readouterr().err


def test_a_silenced_log_still_gives_reasons(quiet_rdkit):
    before = rdBase.LogStatus()
    assert "unclosed ring" in tc.describe(["C1CC"], errors="ignore").error[0]
    assert rdBase.LogStatus() == before


def test_nothing_is_left_on_a_mol():
    mol = Chem.MolFromSmiles(CAFFEINE)
    for given in (mol, Chem.Mol(mol.ToBinary()), Chem.AddHs(mol)):
        names = list(given.GetPropNames(True, True))
        data = given.ToBinary(Chem.PropertyPickleOptions.AllProps)
        for descriptors in ("hosoya", None, "share_profile"):
            tc.describe([given], descriptors)
        tc.draw(given, "pauling").to_svg()
        assert list(given.GetPropNames(True, True)) == names
        assert given.ToBinary(Chem.PropertyPickleOptions.AllProps) == data


def test_progress(capsys, monkeypatch):
    monkeypatch.setattr(progress, "_DELAY_SECONDS", -1)
    tc.describe(ROWS, errors="ignore")
    assert capsys.readouterr().err == ""  # not a terminal
    tc.describe(ROWS, errors="ignore", progress=True)
    assert "5/5" in capsys.readouterr().err.split("\r")[-1]
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    tc.describe(ROWS, errors="ignore")
    assert "5/5" in capsys.readouterr().err
    monkeypatch.setattr(progress, "_DELAY_SECONDS", 1000)
    tc.describe(ROWS, errors="ignore")
    assert capsys.readouterr().err == ""  # short work
