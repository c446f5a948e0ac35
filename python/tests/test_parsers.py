"""The Go reader against RDKit.

TOPOCOUNT_SCALE multiplies the sizes of the random sets. At 50, a million strings are mutated.
"""

import os

import pandas as pd
import pytest

import spellings
import topocount as tc
from samples import CORPUS_SMILES, MOLECULENET, corpus_smiles, nci, run_script, wehi
from topocount import _abi
from topocount._options import Options

SCALE = int(os.environ.get("TOPOCOUNT_SCALE", "1"))
COLUMNS = ["kekule", "kekule_pi", "hosoya", "independent_set_entropy", "n_atoms", "n_bonds"]

pytestmark = pytest.mark.usefixtures("quiet_rdkit")


def check_agreement(smiles):
    """Return the share that Go reads. The rest go to RDKit under either parser."""
    smiles = list(smiles)
    table = _abi.Request(["n_atoms"], Options(), 1).run("smiles", _abi.join_smiles(smiles))
    read = pd.Series(smiles, index=smiles)[table.statuses() != _abi.Status.DECLINED]
    for options in ({"hydrogens": True}, {"fragments": "largest"}):
        ours = tc.describe(read, COLUMNS, errors="ignore", **options)
        theirs = tc.describe(read, COLUMNS, errors="ignore", parser="rdkit", **options)
        assert ours.index[(ours.to_numpy() != theirs.to_numpy()).any(axis=1)].tolist() == []
    return len(read) / len(smiles)


@pytest.mark.parametrize("name", CORPUS_SMILES + MOLECULENET)
def test_corpus(corpus, name):
    least = {"pubchem_25k.tsv": 0.997, "large.smi": 0.9, "metal_dative.smi": 0}.get(name, 0.98)
    smiles = corpus_smiles(corpus, name)
    assert check_agreement(smiles) >= least
    assert check_agreement(spellings.respelled(smiles[: 500 * SCALE], seed=1)) >= 0.9 * least


@pytest.mark.parametrize("source", [nci, wehi])
def test_rdkits_own_sets(source):
    assert check_agreement(source()) > 0.98
    assert check_agreement(spellings.respelled(source()[: 2000 * SCALE], seed=2)) > 0.97


def test_one_character_changed():
    sources = [*nci(), *wehi(), *spellings.respelled(nci()[:1000], seed=3)]
    sources += [
        "N[C@@H](C)C(=O)[O-].[Na+]",
        "[2H]/C=C\\%10CC[13CH2:7]%10 name",
        "c1cc[se]c1*",
    ] * 300
    assert check_agreement(spellings.mutated(sources, 20_000 * SCALE, seed=4)) > 0.1


def test_every_element_in_a_chain():
    assert check_agreement(spellings.atoms_in_chains()) > 0.1


def test_every_atom_in_a_ring():
    assert check_agreement(spellings.atoms_in_rings()) > 0.04


def test_odd_atoms_together_in_small_rings():
    assert check_agreement(spellings.small_rings(20_000 * SCALE, seed=6)) > 0.1


def test_fused_ring_systems():
    assert check_agreement(spellings.fused_systems(1000 * SCALE, seed=5)) > 0.5


def test_rows_spread_over_processes_from_an_unguarded_script(tmp_path):
    source = """
        import multiprocessing, topocount as tc
        from samples import nci

        rows = [*nci(), None, [[]], *nci()]
        spread = tc.describe(rows, errors="ignore", parser="rdkit", n_jobs=2)
        same = spread.equals(tc.describe(rows, errors="ignore"))
        print(len(multiprocessing.active_children()) > 0, same)
    """
    assert run_script(tmp_path, source) == "True True\n"
