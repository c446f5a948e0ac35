"""`sanitize=False`: what parses gets all that can be had without a guess."""

import numpy as np
import pytest
from rdkit import Chem

import topocount as tc
from samples import mol_block, nci

TRIFLUORIDE, NITRO, PYRROLE = "FCl(F)F", "O=N([O-])c1ccccc1", "c1ccnc1"


@pytest.mark.parametrize("parser", ["auto", "rdkit"])
def test_odd_valences(parser):
    rows = [TRIFLUORIDE, NITRO, PYRROLE, "C1CC", "C" * 2100 + "(C)(C)(C)C"]
    table = tc.describe(rows[:4], sanitize=False, parser=parser, errors="ignore")
    assert table.hosoya.tolist() == [4, 62, 11, None]
    assert table.kekule_pi.tolist() == [1, 2, None, None]
    assert table.matching_entropy.notna().tolist() == [True, True, True, False]
    assert table.error[:2].isna().all()
    assert table.error[2].startswith("kekule_pi: RDKit could not kekulize the molecule, so a hyd")
    assert "unclosed ring" in table.error[3]
    assert "sanitize" not in table.error[3]
    if parser == "rdkit":  # read in a process of its own
        assert tc.kekule(rows[4], sanitize=False) == 0


@pytest.mark.parametrize(
    "text", [TRIFLUORIDE, "InChI=1S/ClF3/c2-1(3)4", mol_block(TRIFLUORIDE), PYRROLE]
)
def test_the_default_refuses_and_names_the_option(text):
    with pytest.raises(tc.InvalidMoleculeError, match="sanitize=False or --no-sanitize"):
        tc.hosoya(text)
    expected = 11 if text == PYRROLE else 4
    assert tc.hosoya(text, sanitize=False) == expected
    assert tc.TopoCountTransformer("hosoya", sanitize=False).transform([text]) == [[expected]]


@pytest.mark.parametrize("hydrogens", [False, True])
def test_valid_molecules_give_the_same_table(hydrogens):
    rows = [*nci()[:40], "[H]OC", "O=N(=O)c1ccccc1", "CN(C)(C)[Fe]", mol_block("c1cc[nH]c1")]
    names = ["kekule_pi", "hosoya", "share_profile"]
    strict, lenient = (tc.describe(rows, names, hydrogens=hydrogens, sanitize=s) for s in (1, 0))
    assert strict.equals(lenient)


@pytest.mark.parametrize("smiles", [NITRO, PYRROLE, "Cn1ccccc1", "Cc1(C)ccccc1", "cC"])
def test_hydrogens_are_never_guessed(smiles):
    for molecule in (smiles, Chem.MolFromSmiles(smiles, sanitize=False)):
        with pytest.raises(tc.InvalidMoleculeError, match="hydrogens cannot be counted"):
            tc.hosoya(molecule, sanitize=False, hydrogens=True)


def test_hydrogens_that_are_certain_are_counted():
    same = {"C(C)(C)(C)(C)C": "P(C)(C)(C)(C)C", "C[N](C)(C)C": "C[N+](C)(C)C"}
    for odd, valid in same.items():
        assert tc.hosoya(odd, sanitize=False, hydrogens=True) == tc.hosoya(valid, hydrogens=True)


def test_atom_types_need_a_kekule_structure():
    rows = ["FCl(F)C1=CC=CC=C1", "FCl(F)c1ccccc1", PYRROLE]
    table = tc.describe(rows, ["hosoya", "share_profile"], sanitize=False, errors="ignore")
    np.testing.assert_allclose(*table.iloc[:2, 1:-1].to_numpy())
    assert table.unmatched_C_aromatic[0] > 0
    assert table.iloc[2, 1:-1].isna().all()
    assert table.error[2].startswith("share_profile: RDKit could not kekulize")


def test_shares_and_decompositions():
    assert tc.bond_shares(PYRROLE, sanitize=False).pauling.isna().all()
    assert tc.decompose(PYRROLE, sanitize=False).width == 2
