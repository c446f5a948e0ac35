"""The Go reader of mol blocks against RDKit."""

import random

import pandas as pd
import pytest
from rdkit import Chem

import inorganic
import mol_blocks
import spellings
import topocount as tc
from differential import SCALE, check_agreement, read_by_go, sample
from samples import CAFFEINE, corpus_smiles, mol_block, nci

pytestmark = pytest.mark.usefixtures("quiet_rdkit")

ASSORTED = [
    "N[C@@H](C)C(=O)[O-].[Na+]",
    "[2H]/C=C/[13CH2][CH2]",
    "[H]/N=C(/C)c1ccncc1",
    "C[C@H](O)[C@@H](F)[S@](C)=O |&1:1,3|",
    "C[N+](=O)[O-].[Cu+2].[Cl-]",
    "C[Si](C)(C)[C@H]1C[C@@H]1[PH](=O)O",
    "Cc1cccc(F)c1-c1c(C)cccc1Cl |wU:7.6|",
    "C[n+]1ccoc1",
    "N->[Pt](Cl)(Cl)<-n1ccccc1",
]


@pytest.mark.parametrize("name", ["pubchem_explicit_h.sdf.gz", "indigo_v3000.sdf.gz"])
def test_real_files(corpus, name):
    blocks = mol_blocks.from_file(corpus / "molecules" / name)
    assert len(read_by_go(blocks)) > 0.99 * len(blocks)
    check_agreement(sample(blocks, 150))
    assert check_agreement(mol_blocks.mutated(blocks, 1000 * SCALE, seed=1)) > 0.1


@pytest.mark.parametrize("v3000", [False, True])
@pytest.mark.parametrize("kekulize", [False, True])
def test_pubchem_as_rdkit_writes_it(corpus, v3000, kekulize):
    rng = random.Random(2)
    smiles = sample(corpus_smiles(corpus, "pubchem_25k.tsv"), 200, seed=2 * v3000 + kekulize)
    mols = filter(None, map(Chem.MolFromSmiles, smiles))
    blocks = [mol_blocks.written(mol, rng, forceV3000=v3000, kekulize=kekulize) for mol in mols]
    check_agreement(blocks)
    # With aromatic bonds, a block does not say which nitrogen has the hydrogen.
    read = read_by_go(blocks)
    left = [b for i, b in enumerate(blocks) if i not in read and Chem.MolFromMolBlock(b)]
    assert len(left) <= 0.01 * len(blocks)


def test_an_aromatic_cation_with_a_stated_valence():
    def block(smiles, valence):
        text = Chem.MolToMolBlock(Chem.MolFromSmiles(smiles), forceV3000=True, kekulize=False)
        return mol_blocks.without_valences(text).replace("CHG=1", f"CHG=1 VAL={valence}")

    full = ["C[n+]1ccccc1", "[O-][n+]1ccccc1", "c1cc[n+]2ccccc2c1", "C[n+]1ccsc1"]
    assert check_agreement([block(smiles, 4) for smiles in full]) == 1
    others = [*full, "c1cc[nH+]cc1", "c1cc[o+]cc1", "C[s+]1cccc1"]
    check_agreement([block(smiles, valence) for smiles in others for valence in range(1, 7)])


def test_any_order_and_style():
    assert check_agreement(mol_blocks.respelled(sample(nci(), 400), seed=3)) > 0.9


def test_odd_rings():
    smiles = [
        *sample(spellings.atoms_in_rings(), 1500),
        *spellings.small_rings(1500 * SCALE, seed=4),
        *spellings.fused_systems(50 * SCALE, seed=5),
    ]
    assert check_agreement(mol_blocks.respelled(smiles, seed=6)) > 0.2


def test_inorganic_compounds():
    assert check_agreement(mol_blocks.respelled(inorganic.assorted(400 * SCALE, 10), seed=11)) > 0.2


def test_every_element():
    assert check_agreement(mol_blocks.single_atoms(10_000 * SCALE, seed=7)) > 0.2


def test_one_thing_changed():
    blocks = [*mol_blocks.drawn([s for s in ASSORTED for _ in range(2)])] * 4
    blocks += mol_blocks.respelled(ASSORTED * 8, seed=8)
    assert check_agreement(mol_blocks.mutated(blocks, 8000 * SCALE, seed=9)) > 0.1


def test_windows_line_ends_and_fields_are_read():
    block = mol_block(CAFFEINE)
    rows = [block.replace("\n", "\r\n"), f"{block}> <id>\n1\n\n$$$$\n", block.encode()]
    assert check_agreement(rows) == 1


@pytest.mark.parametrize(
    "ending",
    [
        "A    1\nCF3\nM  END\n",
        "M  STY  1   1 SUP\nM  SAL   1  1   1\nM  SMT   1 Ph\nM  END\n",
        "M  ALS   1  2 F C   N   \nM  END\n",
        f"M  END\n$$$$\n{mol_block('C')}",
    ],
)
def test_what_means_more_is_left_to_python(ending):
    rows = [mol_block("CCO").replace("M  END\n", ending)]
    assert not read_by_go(rows, "graph")
    ours, theirs = (tc.describe(rows, errors="ignore", parser=p) for p in ("auto", "rdkit"))
    pd.testing.assert_frame_equal(ours, theirs)
