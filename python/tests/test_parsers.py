"""The Go reader of SMILES against RDKit. At scale 50, half a million strings are mutated."""

import re

import pandas as pd
import pytest
from rdkit import Chem

import inorganic
import spellings
import topocount as tc
from differential import SCALE, check_agreement, declined, read_by_go, sample
from samples import CORPUS_SMILES, MOLECULENET, corpus_smiles, nci, run_script, wehi

pytestmark = pytest.mark.usefixtures("quiet_rdkit")


@pytest.mark.parametrize("name", CORPUS_SMILES + MOLECULENET)
def test_corpus(corpus, name):
    least = {"pubchem_25k.tsv": 0.997, "large.smi": 0.9}.get(name, 0.98)
    smiles = corpus_smiles(corpus, name)
    assert not any(map(Chem.MolFromSmiles, declined(smiles, "orders")))
    assert len(read_by_go(smiles)) >= least * len(smiles)
    count = {"pubchem_25k.tsv": 1250, "large.smi": 5, "metal_dative.smi": 50}.get(name, 220)
    check_agreement(sample(smiles, count))
    assert check_agreement(spellings.respelled(sample(smiles, count // 5), seed=1)) >= 0.9 * least


@pytest.mark.parametrize("source", [nci, wehi])
def test_rdkits_own_sets(source):
    assert not any(map(Chem.MolFromSmiles, declined(source(), "orders")))
    assert check_agreement(sample(source(), 500)) > 0.97
    assert check_agreement(spellings.respelled(sample(source(), 200), seed=2)) > 0.96


@pytest.mark.parametrize("options", [{}, {"hydrogens": True}, {"fragments": "largest"}])
def test_both_parsers_give_one_table(options):
    rows = [*nci()[:100], *spellings.respelled(wehi()[:30], seed=7), "[H]/N=C/C", "C1CC", None]
    columns = ["kekule_pi", "hosoya", "matching_entropy", "share_profile"]
    ours, theirs = (
        tc.describe(rows, columns, errors="ignore", parser=parser, **options)
        for parser in ("auto", "rdkit")
    )
    pd.testing.assert_frame_equal(ours, theirs, check_exact=True)


def test_one_character_changed():
    sources = [*nci(), *wehi(), *spellings.respelled(nci()[:500], seed=3)]
    sources += [
        "N[C@@H](C)C(=O)[O-].[Na+]",
        "[2H]/C=C\\%10CC[13CH2:7]%10 name",
        "c1cc[se]c1*",
        r"F\\C=C\\1CCO\\1",
        "C(CC2)(O)=1CC(C(F)2)1",
        "[NH3]->[Pt@SP1]1(<-[Cl-])<-n2ccccc2C(=O)O1",
        "C/N=c1/ccc(:c:p1)Cl(=O)=O",
    ] * 300
    assert check_agreement(spellings.mutated(sources, 10_000 * SCALE, seed=4)) > 0.1


def test_every_element_in_a_chain():
    assert check_agreement(sample(spellings.atoms_in_chains(), 10_000)) > 0.7


def test_every_atom_in_a_ring():
    assert check_agreement(sample(spellings.atoms_in_rings(), 15_000)) > 0.25


def test_odd_atoms_together_in_small_rings():
    assert check_agreement(spellings.small_rings(6000 * SCALE, seed=6)) > 0.3


def test_fused_ring_systems():
    assert check_agreement(spellings.fused_systems(300 * SCALE, seed=5)) > 0.5


def test_macrocycles():
    assert check_agreement(spellings.macrocycles(700 * SCALE, seed=8)) > 0.5


def test_dyes(corpus):
    smiles = pd.read_csv(corpus / "pi" / "dyes.csv.gz").smiles.tolist()
    assert not declined(smiles, "each atom")
    unusual = [text for text in smiles if re.search(r"[/\\]\d?c|[bp]|\[(te|si|se)", text)]
    assert check_agreement(spellings.respelled(sample(unusual, 100), seed=9)) > 0.8


def test_colons_between_capitals():
    assert check_agreement(spellings.with_colons(sample(wehi(), 200), seed=14)) > 0.97
    odd = [*sample(spellings.atoms_in_rings(), 2000), *spellings.small_rings(1500 * SCALE, seed=15)]
    assert check_agreement(spellings.with_colons(odd, seed=16)) > 0.2


def test_complexes():
    assert check_agreement(inorganic.complexes(1000 * SCALE, seed=10)) > 0.4


def test_oxides():
    assert check_agreement(sample(inorganic.oxides(), 5000)) > 0.1


def test_clusters():
    assert check_agreement(inorganic.clusters(800 * SCALE, seed=11)) > 0.3


def test_porphyrins():
    rows = list(spellings.porphyrins(100 * SCALE, seed=12))
    assert not declined(rows, "each atom")
    assert check_agreement(rows) > 0.7


def test_large_fused_systems():
    rows = list(spellings.fused_systems(10 * SCALE, seed=13, rings=range(12, 22)))
    assert check_agreement(rows, "orders") == 1


@pytest.mark.parametrize(
    "smiles",
    [
        "n1cc2ccc2c2c1c1c3c4c5[n+](cc3c3c(c6cc7c8[c+](c9c(c(c9)=O)cc8cc[n-]7)c63)c3ccnc(c31)c1c2"
        "[n+]2c1c(c2)=N)c1c(c2[n+]1c(c5cc[nH]4)c1c(oc2)cc(=N)c1)=O",
        "c12[n-]cnc3c1c(cnc1c2[nH]c2ncc[o+]c21)c1c2cc4c2c2c5c6c([CH-]C=CB5c3c21)c1ccccc1c1c6c2c3c5"
        "c(c6pcccc6sc5c5c6c(c7c(c(=C)cc7)[n+]7c(c4c4nc[o+]cc8cc9c(nccc9)c7c84)c62)c2c5c[nH]cc2)c13",
    ],
)
def test_a_system_on_which_some_rdkit_gives_up(smiles):
    assert check_agreement([smiles], "orders") == 1
    assert tc.kekule_pi(smiles, parser="rdkit") == tc.kekule_pi(smiles) > 0
    with pytest.raises(tc.InvalidMoleculeError, match="kekulize"):
        tc.kekule_pi(smiles.replace("[nH]", "n", 1), parser="rdkit")


def test_rows_spread_over_processes_from_an_unguarded_script(tmp_path):
    source = """
        import multiprocessing, topocount as tc
        from samples import nci
        from topocount._input import molecules

        molecules._ROWS_WORTH_PROCESSES = 600
        rows = [*nci()[:400], None, [[]], *nci()[:400]]
        spread = tc.describe(rows, errors="ignore", parser="rdkit", n_jobs=2)
        same = spread.equals(tc.describe(rows, errors="ignore"))
        print(len(multiprocessing.active_children()) > 0, same)
    """
    assert run_script(tmp_path, source) == "True True\n"
