"""The Go reader of RDKit's binary export against RDKit's own accessors."""

import contextlib
import random

import pytest
from rdkit import Chem
from rdkit.Chem import rdDepictor

import inorganic
import spellings
import topocount as tc
from differential import SCALE, check_agreement, read_by_go, sample
from samples import CAFFEINE, corpus_smiles, mol_block, nci, peptide
from topocount import _abi, _rdkit
from topocount._options import Options

pytestmark = pytest.mark.usefixtures("quiet_rdkit")


def parsed(smiles, sanitize=True):
    return [mol for text in smiles if (mol := Chem.MolFromSmiles(text, sanitize))]


def test_pubchem(corpus):
    assert check_agreement(parsed(sample(corpus_smiles(corpus, "pubchem_25k.tsv"), 1250))) > 0.99


def test_dative_bonds(corpus):
    assert check_agreement(parsed(sample(corpus_smiles(corpus, "metal_dative.smi"), 30))) > 0.9


def test_inorganic_compounds_sanitized_or_not():
    smiles = list(inorganic.assorted(300 * SCALE, seed=4))
    assert check_agreement(parsed(smiles)) > 0.8
    raw = parsed(smiles, sanitize=False)
    for mol in raw:
        mol.UpdatePropertyCache(strict=False)
    assert check_agreement(raw) > 0.1


def test_odd_atoms_and_rings():
    smiles = [
        *sample(spellings.atoms_in_chains(), 3000),
        *sample(spellings.atoms_in_rings(), 4000),
        *spellings.small_rings(2000 * SCALE, seed=1),
        *spellings.fused_systems(50 * SCALE, seed=2),
    ]
    assert check_agreement(parsed(smiles)) > 0.8


def edit(mol, rng):
    """Do to a Mol one of the things that users do, and then perhaps update it."""
    mol = Chem.RWMol(mol)
    atom, other = (mol.GetAtomWithIdx(rng.randrange(mol.GetNumAtoms())) for _ in range(2))
    bond, kind = rng.choice(mol.GetBonds()), Chem.BondType.values[rng.choice([0, 1, 2, 3, 12, 17])]
    edits = [
        lambda: atom.SetAtomicNum(rng.choice([0, 1, 5, 6, 7, 8, 15, 16, 26])),
        lambda: atom.SetFormalCharge(rng.choice([-1, 1])),
        lambda: atom.SetNumExplicitHs(rng.randrange(3)),
        lambda: atom.SetNoImplicit(True),
        lambda: atom.SetNumRadicalElectrons(1),
        lambda: atom.SetIsAromatic(not atom.GetIsAromatic()),
        lambda: atom.SetAtomMapNum(rng.choice([1, 127, 128, 70_000])),
        lambda: bond.SetIsAromatic(not bond.GetIsAromatic()),
        lambda: bond.SetBondType(kind),
        lambda: mol.RemoveBond(bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()),
        lambda: mol.AddBond(atom.GetIdx(), other.GetIdx(), kind),
        lambda: mol.AddAtom(Chem.Atom(rng.choice([0, 1, 6, 11, 17, 26]))),
        lambda: mol.RemoveAtom(atom.GetIdx()),
        lambda: Chem.Kekulize(mol, rng.random() < 0.5),
        lambda: Chem.SetAromaticity(mol, Chem.AromaticityModel.AROMATICITY_MDL),
    ]
    updates = [lambda: mol.UpdatePropertyCache(False), lambda: Chem.SanitizeMol(mol), int, int]
    with contextlib.suppress(RuntimeError, ValueError):
        rng.choice(edits)()
        rng.choice(updates)()
    return mol


def test_edited_and_unsanitized_mols():
    rng, smiles = random.Random(3), sample(nci(), 100)
    mols = [*parsed(smiles) * 3, *parsed(smiles, sanitize=False), *map(Chem.AddHs, parsed(smiles))]
    mols += [Chem.MolFromMolBlock(mol_block(text), sanitize=False) for text in smiles[:20]]
    edited = [edit(mol, rng) for mol in rng.choices(mols, k=1500 * SCALE)]
    assert check_agreement([*mols[::5], *edited]) > 0.15


def test_every_part_of_an_export():
    plain = parsed(["[13CH3:200][C@H](F)/C=C/[CH2] |&1:1|", peptide(300), "[Na+].*[O]", CAFFEINE])
    rdDepictor.Compute2DCoords(plain[0])
    for find in (Chem.FastFindRings, Chem.GetSSSR):
        plain.append(Chem.MolFromSmiles("C1CC1", sanitize=False))
        plain[-1].UpdatePropertyCache()
        find(plain[-1])
    assert check_agreement(plain) == 1


def test_what_means_more_is_left_to_python():
    block = mol_block("CCO")
    group = "M  STY  1   1 SUP\nM  SAL   1  1   1\nM  SMT   1 Ph\nM  END"
    mols = [
        Chem.MolFromMolBlock(block.replace("M  END", "A    1\nCF3\nM  END")),
        Chem.MolFromMolBlock(block.replace("M  END", group)),
        *parsed(["CC |$CF3;$|", "*C |$Boc;$|", "[Fe]*.C1=CC1 |m:1:2.3.4|"]),
        Chem.MolFromSmarts("[C,N]~C"),
        Chem.Mol(),
    ]
    assert not read_by_go(mols, "graph")


def test_neither_a_subclass_nor_the_default_properties_change_the_export():
    class Secretive(Chem.Mol):
        def ToBinary(self, *_):
            return Chem.MolFromSmiles("C").ToBinary()

    mol = Secretive(Chem.MolFromSmiles(CAFFEINE))
    mol.SetProp("name", "caffeine")
    everything, default = Chem.PropertyPickleOptions.AllProps, Chem.GetDefaultPickleProperties()
    before = Chem.Mol.ToBinary(mol, everything)
    Chem.SetDefaultPickleProperties(everything)
    try:
        assert read_by_go([mol])
        assert tc.hosoya(mol) == 669
    finally:
        Chem.SetDefaultPickleProperties(default)
    assert Chem.Mol.ToBinary(mol, everything) == before


def test_threads_export_the_same():
    mols = parsed(nci()[:300])
    Chem.SetAtomAlias(mols[200].GetAtomWithIdx(0), "CF3")
    mols[100].GetAtomWithIdx(1).SetProp("atomLabel", "Boc")
    want = [mol.ToBinary(Chem.PropertyPickleOptions.NoConformers) for mol in mols]
    want[100] = want[200] = b""
    assert _rdkit.exports(mols, threads=3) == want


def test_an_untested_version_is_declined():
    export = Chem.MolFromSmiles(CAFFEINE).ToBinary()
    rows = [export, *(export[:at] + b"\x63" + export[at + 1 :] for at in (8, 12, 16))]
    request = _abi.Request(["hosoya"], Options(), 1)
    table = request.run(_abi.Format.RDKIT_PICKLES, _abi.join_sized(rows))
    assert table.statuses().tolist() == [_abi.Status.OK] + [_abi.Status.DECLINED] * 3
