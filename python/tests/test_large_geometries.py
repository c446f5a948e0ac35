"""Large records of atoms in space: the limit on atoms, and what is far beyond it."""

import itertools
import tracemalloc

import numpy as np
import pytest
from rdkit import Chem

import topocount as tc
from geometries import reader
from topocount._abi import skeletons

WATER = "3\n\nO 0 0 0\nH 0.96 0 0\nH -0.24 0.93 0\n"


@pytest.fixture
def read(tmp_path):
    return reader(tmp_path, "n_atoms")


def test_hydrogens_count_towards_the_limit_only_as_vertices(read):
    places = 3 * np.array(list(itertools.product(range(44), repeat=3)))
    lines = (f"O {x} {y} {z}\nH {x}.96 {y} {z}\nH {x} {y}.96 {z}\n" for x, y, z in places.tolist())
    text = f"{3 * len(places)}\n\n{''.join(lines)}"
    assert 3 * len(places) > 250_000
    for parser in ("auto", "rdkit"):
        assert read(text, parser=parser).n_atoms[0] == len(places)
    assert "with hydrogens are over the limit" in read(text, hydrogens=True).error[0]
    assert "over the limit" in read(text.replace("H", "F")).error[0]


def test_so_do_those_of_a_smiles_a_mol_block_and_a_mol():
    carbons = 2**16
    assert tc.describe([".".join(["[H]C([H])([H])[H]"] * carbons)], "n_atoms").n_atoms[0] == carbons
    atoms = (f"{i + 1} {'H' if i % 5 else 'C'} 0 0 0 0" for i in range(5 * carbons))
    bonds = (f"{i + 1} 1 {5 * (i // 4) + 1} {i + i // 4 + 2}" for i in range(4 * carbons))
    lines = ["BEGIN CTAB", f"COUNTS {5 * carbons} {4 * carbons} 0 0 0", "BEGIN ATOM", *atoms]
    lines += ["END ATOM", "BEGIN BOND", *bonds, "END BOND", "END CTAB"]
    table = "".join(f"M  V30 {line}\n" for line in lines)
    block = f"\n\n\n  0  0  0  0  0  0  0  0  0  0999 V3000\n{table}M  END\n"
    assert tc.describe([block], "n_atoms").n_atoms[0] == carbons
    mol = Chem.AddHs(Chem.MolFromSmiles("C"))
    for _ in range(16):
        mol = Chem.CombineMols(mol, mol)
    assert tc.describe([mol], "n_atoms").n_atoms[0] == carbons


@pytest.mark.parametrize("count", [20_000_000, 3])
def test_a_frame_far_over_the_limit_is_not_held(tmp_path, monkeypatch, count):
    monkeypatch.setattr("topocount._files.formats.xyz._LONGEST_FRAME", 2**20)
    path = tmp_path / "f.xyz"
    with path.open("w") as file:
        file.writelines(
            [WATER, f"{count}\n\n", *["C 0.000000 0.000000 0.000000\n" * 10**5] * 15, WATER]
        )
    tracemalloc.start()
    try:
        frame = tc.describe_file(path, "n_atoms", errors="ignore")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert frame.n_atoms.tolist() == [1, None, 1]
    assert "the limit of" in frame.error[1]
    assert peak < path.stat().st_size / 2


def test_waters_at_one_point(read):
    line = "HETATM{0:5}  O   HOH {1}{2:4}       1.000   1.000   1.000  1.00  0.00           O\n"
    text = "".join(line.format(i, "ABCD"[i // 10_000], i % 10_000) for i in range(40_000))
    assert "lie on top of atom 1" in read(text).error[0]


def test_records_too_long_to_hold_spoil_no_other(read, monkeypatch):
    monkeypatch.setattr("topocount._files.formats.mol2.LONGEST_RECORD", 1000)
    monkeypatch.setattr("topocount._files.formats.pdb._LONGEST_MODEL", 1000)
    head = "@<TRIPOS>MOLECULE\nx\n{} 0\n@<TRIPOS>ATOM\n"
    mol2 = [head.format(n) + "".join(f"{i} X {i} 0 0 Ar\n" for i in range(n)) for n in (2, 99, 2)]
    line = "HETATM    1 AR    AR A   1    {:8.3f}   0.000   0.000\n"
    pdb = ["".join(line.format(5 * i) for i in range(n)) + "END\n" for n in (2, 99, 2)]
    for records in (mol2, pdb):
        frame = read("".join(records))
        assert frame.n_atoms.tolist() == [2, None, 2]
        assert "longer than the limit" in frame.error[1]


def test_a_damaged_skeleton_is_a_bad_row():
    whole = skeletons.skeleton(skeletons.Setting(), [6, 8], {(0, 1): 3}, charges=[-1, 1]).data
    assert tc.describe([skeletons.Skeleton(whole)], "kekule_pi").kekule_pi[0] == 1
    rows = [skeletons.Skeleton(whole[:size]) for size in range(len(whole))]
    assert tc.describe(rows, "kekule_pi", errors="ignore").error.str.contains("malformed").all()
