"""Old and loose spellings in a mol block give the molecule that they mean."""

import re

import pandas as pd
import pytest
from rdkit import Chem
from rdkit.Chem import AllChem

import topocount as tc

COLUMNS = ["hosoya", "kekule_pi", "huckel_gap", "pi_profile"]


def assert_reads_as(block, smiles):
    for hydrogens in (False, True):
        ours, theirs = (
            tc.describe([text], COLUMNS, hydrogens=hydrogens, errors="raise")
            for text in (block, smiles)
        )
        pd.testing.assert_frame_equal(ours, theirs, atol=1e-9)


def with_codes(smiles):
    """Write charges and radicals in the atoms' own lines alone."""
    mol = Chem.MolFromSmiles(smiles)
    lines = Chem.MolToMolBlock(mol).splitlines()
    for i, atom in enumerate(mol.GetAtoms(), 4):
        charge = atom.GetFormalCharge()
        code = 4 - charge if charge or atom.GetNumRadicalElectrons() else 0
        lines[i] = f"{lines[i][:36]}{code:3}"
    return "".join(f"{line}\n" for line in lines if not line.startswith(("M  CHG", "M  RAD")))


@pytest.mark.parametrize("smiles", ["[CH2]C=C", "[O]c1ccc([N+](=O)[O-])cc1", "[CH2]C[CH2]"])
@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_a_radical_as_a_charge_code(smiles, end):
    assert_reads_as(with_codes(smiles).replace("\n", end), smiles)


def test_a_line_of_charges_supersedes_the_codes():
    block = with_codes("[CH2]CO").replace("M  END", "M  CHG  1   3  -1\nM  END")
    assert_reads_as(block, "CC[O-]")


def delocalized(smiles, *, hydrogens, charges, v3000=False):
    mol = Chem.MolFromSmiles(smiles)
    Chem.Kekulize(mol := Chem.AddHs(mol) if hydrogens else mol, True)
    lines = Chem.MolToMolBlock(mol, forceV3000=v3000).splitlines()
    first = lines.index("M  V30 BEGIN BOND") + 1 if v3000 else 4 + mol.GetNumAtoms()
    for oxygen, centre, _ in mol.GetSubstructMatches(Chem.MolFromSmarts("[OX1]~*~[OX1]"), False):
        at = first + mol.GetBondBetweenAtoms(oxygen, centre).GetIdx()
        lines[at] = re.sub(r"^(M  V30 \d+ |.{8})\d", r"\g<1>4", lines[at])
    block = re.sub(r" VAL=\d", "", "\n".join([*lines, ""]))
    block = re.sub(r"(?m)^([- \d.]{31}[A-Z].{2}).*", r"\1 0  0", block)
    return block if charges else re.sub(r"M  CHG.*\n| CHG=-?1", "", block)


@pytest.mark.parametrize(
    "smiles",
    [
        "CC(=O)[O-]",
        "NC(C([O-])=O)CC(=O)[O-]",
        "[O-]C(=O)c1cc[nH]c1[N+](=O)[O-]",
        "COP(=O)([O-])[O-]",
        "c1ccccc1S(=O)(=O)[O-]",
    ],
)
@pytest.mark.parametrize("v3000", [False, True])
def test_aromatic_bonds_in_an_anion(smiles, v3000):
    for hydrogens, charges in ((True, False), (False, True), (True, True)):
        block = delocalized(smiles, hydrogens=hydrogens, charges=charges, v3000=v3000)
        assert_reads_as(block, smiles)


def test_with_no_hydrogens_and_no_charge_it_may_be_the_acid():
    nitro, acid = (
        delocalized(smiles, hydrogens=False, charges=False)
        for smiles in ("C[N+](=O)[O-]", "CC(=O)[O-]")
    )
    assert_reads_as(nitro, "C[N+](=O)[O-]")
    [row] = tc.describe([acid], COLUMNS, errors="ignore").itertuples()
    assert (row.hosoya, row.kekule_pi) == (4, None)
    assert "kekule_pi" in row.error


@pytest.mark.parametrize("parser", ["auto", "rdkit"])
def test_a_geometry_with_no_bonds_is_no_mixture_of_atoms(parser):
    molecule, salt = (Chem.AddHs(Chem.MolFromSmiles(s)) for s in ("CCO", "[H-].[H-].[Ca+2]"))
    for mol in (molecule, salt):
        AllChem.EmbedMolecule(mol, randomSeed=1)
    lines = Chem.MolToMolBlock(molecule).splitlines(keepends=True)
    bare = "".join([*lines[:3], f"  9  0{lines[3][6:]}", *lines[4:13], lines[-1]])
    frame = tc.describe([bare, Chem.MolToMolBlock(salt)], "hosoya", parser=parser, errors="ignore")
    assert frame.hosoya.tolist() == [None, 1]
    assert "lists no bonds" in frame.error[0]


def test_the_corpus(corpus):
    folder = corpus / "structures"
    assert_reads_as((folder / "radical_as_charge_code.mol").read_text(), "[CH2]C=C")
    assert_reads_as((folder / "sdf_aromatic_type4_carboxylate.sdf").read_text(), "CC(=O)[O-]")
