"""Molecules in space, as RDKit, Open Babel and ASE write them."""

import io
from functools import cache

import numpy as np
import pytest
from rdkit import Chem
from rdkit.Chem import AllChem

import topocount as tc


@cache
def embedded(smiles, *, relaxed=True):
    """Return a Mol in space, named by its SMILES, or None. Its fragments lie apart."""
    whole, reach = Chem.Mol(), 0
    for part in Chem.GetMolFrags(Chem.AddHs(Chem.MolFromSmiles(smiles)), asMols=True):
        cheap = {"useExpTorsionAnglePrefs": False, "enforceChirality": False, "maxAttempts": 5}
        if AllChem.EmbedMolecule(part, randomSeed=1, **({} if relaxed else cheap)) < 0:
            return None
        if relaxed and AllChem.MMFFHasAllMoleculeParams(part):
            AllChem.MMFFOptimizeMolecule(part)
        points = part.GetConformer().GetPositions()
        points[:, 0] += reach - points[:, 0].min()
        reach = points[:, 0].max() + 5
        for atom, point in enumerate(points.tolist()):
            part.GetConformer().SetAtomPosition(atom, point)
        whole = Chem.CombineMols(whole, part) if whole.GetNumAtoms() else part
    Chem.SanitizeMol(whole)
    whole.SetProp("_Name", smiles)
    return whole


def shuffled(mol, seed):
    """Return the Mol with its atoms in another order."""
    other = Chem.RenumberAtoms(
        mol, np.random.default_rng(seed).permutation(mol.GetNumAtoms()).tolist()
    )
    other.SetProp("_Name", mol.GetProp("_Name"))
    return other


def xyz(mol, comment=None):
    """Return a frame, whose comment by default is the charge if there is one."""
    charge, copy = Chem.GetFormalCharge(mol), Chem.Mol(mol)
    if comment is not None or charge:
        copy.SetProp("_Name", f"charge={charge}" if comment is None else comment)
    return Chem.MolToXYZBlock(copy)


def by_open_babel(mol, format):
    pybel = pytest.importorskip("openbabel.pybel")
    pybel.ob.obErrorLog.StopLogging()
    return pybel.readstring("mol", Chem.MolToMolBlock(mol)).write(format)


def as_ase(mol, **options):
    numbers = [atom.GetAtomicNum() for atom in mol.GetAtoms()]
    return pytest.importorskip("ase").Atoms(numbers, mol.GetConformer().GetPositions(), **options)


def by_ase(atoms, format, **options):
    text = io.StringIO()
    pytest.importorskip("ase.io").write(text, atoms, format=format, **options)
    return text.getvalue()


def reader(folder, columns):
    """Return a function that describes the text of a file."""

    def read(text, descriptors=columns, **options):
        (folder / "no_suffix").write_bytes(text.encode())
        return tc.describe_file(folder / "no_suffix", descriptors, errors="ignore", **options)

    return read


def numbers(frame, expected):
    """Return a table's values under the columns of another, as floats."""
    return frame[expected.columns[:-1]].to_numpy(float, na_value=np.nan)


def assert_same(frame, expected):
    assert frame.error.tolist() == expected.error.tolist()
    np.testing.assert_allclose(numbers(frame, expected), numbers(expected, expected), atol=1e-8)


def mol2(name, types, bonds):
    """Return a record whose atoms lie on a line."""
    atoms = [f"{i} X{i} {i}.0 0.0 0.0 {t} 1 LIG 0.0" for i, t in enumerate(types.split(), 1)]
    bonds = [f"{i} {bond}" for i, bond in enumerate(filter(None, bonds.split(",")), 1)]
    head = ["# docked", "@<TRIPOS>MOLECULE", name, f"{len(atoms)} {len(bonds)} 1", "SMALL", "USER"]
    return "\n".join([*head, "", "@<TRIPOS>ATOM", *atoms, "@<TRIPOS>BOND", *bonds, ""])
