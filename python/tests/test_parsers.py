"""The Go reader of SMILES against RDKit. At scale 50, half a million strings are mutated."""

import pandas as pd
import pytest

import spellings
import topocount as tc
from differential import SCALE, check_agreement, read_by_go, sample
from samples import CORPUS_SMILES, MOLECULENET, corpus_smiles, nci, run_script, wehi

pytestmark = pytest.mark.usefixtures("quiet_rdkit")


@pytest.mark.parametrize("name", CORPUS_SMILES + MOLECULENET)
def test_corpus(corpus, name):
    least = {"pubchem_25k.tsv": 0.997, "large.smi": 0.9, "metal_dative.smi": 0}.get(name, 0.98)
    smiles = corpus_smiles(corpus, name)
    assert len(read_by_go(smiles)) >= least * len(smiles)
    count = {"pubchem_25k.tsv": 1250, "large.smi": 5}.get(name, 220)
    check_agreement(sample(smiles, count))
    assert check_agreement(spellings.respelled(sample(smiles, count // 5), seed=1)) >= 0.9 * least


@pytest.mark.parametrize("source", [nci, wehi])
def test_rdkits_own_sets(source):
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
    ] * 300
    assert check_agreement(spellings.mutated(sources, 10_000 * SCALE, seed=4)) > 0.1


def test_every_element_in_a_chain():
    assert check_agreement(sample(spellings.atoms_in_chains(), 20_000)) > 0.1


def test_every_atom_in_a_ring():
    assert check_agreement(sample(spellings.atoms_in_rings(), 30_000)) > 0.04


def test_odd_atoms_together_in_small_rings():
    assert check_agreement(spellings.small_rings(10_000 * SCALE, seed=6)) > 0.1


def test_fused_ring_systems():
    assert check_agreement(spellings.fused_systems(300 * SCALE, seed=5)) > 0.5


def test_macrocycles():
    assert check_agreement(spellings.macrocycles(700 * SCALE, seed=8)) > 0.5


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
