"""InChI, mol blocks and CXSMILES as the text of one molecule."""

import logging
import re

import pytest
from rdkit import Chem, rdBase

import topocount as tc
from samples import CAFFEINE, mol_block, nci
from topocount._rdkit import chemistry

ETHANOL = "InChI=1S/C2H6O/c1-2-3/h3H,2H2,1H3"
V2000, V3000 = mol_block("CC(N)[O-]"), mol_block("CC(N)[O-]", v3000=True)


def test_every_notation_gives_the_same_row():
    inchi = Chem.MolToInchi(Chem.MolFromSmiles(CAFFEINE))
    texts = [CAFFEINE, inchi, f"\ufeff {inchi} caffeine\n", mol_block(CAFFEINE)]
    texts += [mol_block(CAFFEINE, v3000=True), f"CC{mol_block(CAFFEINE)}> <id>\n1\n\n$$$$\n"]
    rows = [*texts, *(text.encode() for text in texts)]
    for hydrogens in (False, True):
        assert len(tc.describe(rows, hydrogens=hydrogens, errors="raise").drop_duplicates()) == 1
    assert set(map(tc.hosoya, rows)) == {tc.hosoya(CAFFEINE)}


def test_inchi_gives_what_rdkit_builds(quiet_rdkit):
    inchis = [Chem.MolToInchi(Chem.MolFromSmiles(smiles)) for smiles in nci()[:100]]
    assert tc.describe(inchis, errors="raise").equals(tc.describe(map(Chem.MolFromInchi, inchis)))


@pytest.mark.parametrize(
    "text",
    [
        V2000.replace("V2000", "v2000"),
        V3000.replace("V3000", "v3000"),
        V2000.replace("M  END", "\nM  END"),
        V2000.replace("M  CHG", " \n\nM  CHG"),
        V3000.replace("M  V30 BEGIN BOND", "\nM  V30 BEGIN BOND"),
        V2000.replace("V2000", "v2000").replace("\n", "\r\n"),
        V2000.strip(),
        f"\n\n{V2000}",
        V3000.replace("V30 1 1 1 2", "V30 1 1 1 2 CFG=6"),
        re.sub("(V30 2 C .*)", r"\1 CFG=7", V3000),
        V3000.replace(
            "M  V30 END CTAB",
            "M  V30 BEGIN COLLECTION\nM  V30 MDLV30/STEXYZ ATOMS=(1 9)\nM  V30 END COLLECTION\n"
            "M  V30 END CTAB",
        ),
        V2000.replace("M  END", "M  STY  1   1 SRU\nM  SAL   1  3   2\nM  END"),
        f"caf\udce9{V2000}",
    ],
    ids=range(13),
)
def test_a_fault_that_leaves_the_graph_certain_costs_no_row(text):
    # With the hydrogens, a charge that was lost would show.
    assert tc.hosoya(text, hydrogens=True) == tc.hosoya("CC(N)[O-]", hydrogens=True)


@pytest.mark.parametrize(
    "extension",
    [
        "THB:8:7:1:3.4",
        "TLB:0:1:6.7.9:3.4",
        "r,THB:8:7:1:3.4",
        "w:99.99",
        "&1:77",
        "LP:1:1",
        "new:1",
    ],
)
def test_an_extension_that_leaves_the_graph_costs_no_row(extension):
    assert tc.hosoya(f"CN1C2CCC1CC(O)C2 |{extension}| tropine") == 120


def test_the_other_fields_of_an_extension_still_count():
    assert tc.hosoya("CC |TLB:0:1:0:1,^1:0,1|", hydrogens=True) == tc.hosoya("C=C", hydrogens=True)
    assert tc.hosoya("CN(C)(C)O |r,C:1.3|") == 5


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (V2000.replace(" N  ", " OMe"), "mol block: Element 'OMe' not found"),
        (V3000.replace(" N ", " Boc "), "mol block: Element 'Boc' not found"),
        (V2000.replace("  2  3  1", "  2  9  1"), "invalid mol block: ."),
        (V2000[:150], "no END line"),
        (f"{V2000}$$$$\n{V2000}", "several molecules"),
        (mol_block(""), "missing structure"),
        (mol_block("", v3000=True), "missing structure"),
        (ETHANOL[:-5], "invalid InChI .*Syntax error"),
        (ETHANOL.partition("/h")[0], "layers do not fit"),
        (ETHANOL.replace("/h", " /h"), "goes on after a space"),
        (f"{ETHANOL}\n{ETHANOL}", "goes on after a space"),
        ("InChI=1S//", "invalid InChI"),
        ("CC |$;CF3", "has no end"),
        (b"C\xffC", "it holds"),
        (Chem.MolFromSmiles("CC").ToBinary(), r"pass Chem.Mol\(bytes\)"),
    ],
    ids=range(15),
)
def test_a_reason_names_its_cause(text, reason):
    for sanitize in (True, False):
        with pytest.raises(tc.InvalidMoleculeError, match=reason):
            tc.hosoya(text, sanitize=sanitize)


@pytest.mark.parametrize("sink", ["LogToCppStreams", "LogToPythonStderr", "LogToPythonLogger"])
def test_reasons_without_capture_error_log(sink, monkeypatch, capfd):
    monkeypatch.delattr(rdBase, "CaptureErrorLog", raising=False)
    monkeypatch.setattr(logging.getLogger("rdkit"), "handlers", [logging.StreamHandler()])
    getattr(rdBase, sink)()
    try:
        before = rdBase.LogStatus()
        table = tc.describe(["C1CC", V2000.replace(" N  ", " OMe")], errors="ignore")
        assert "unclosed ring" in table.error[0]
        assert "'OMe' not found" in table.error[1]
        assert (capfd.readouterr(), rdBase.LogStatus()) == (("", ""), before)
        Chem.MolFromSmiles("C1CC")
        assert "unclosed ring" in capfd.readouterr().err
    finally:
        rdBase.LogToCppStreams()


def test_kekulize_without_its_third_argument(monkeypatch):
    kekulize = Chem.Kekulize
    monkeypatch.setattr(Chem, "Kekulize", lambda mol, clear: kekulize(mol, clear))
    monkeypatch.setattr(chemistry, "_atom_orders", chemistry._atom_orders.__wrapped__)
    assert tc.kekule_pi("c1ccc2ccccc2c1", parser="rdkit") == 3
