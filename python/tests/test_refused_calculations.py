"""The files of calculations are refused by name, and no table is taken for one."""

import csv
import io

import ase.build
import ase.io
import pytest
from openbabel import pybel
from rdkit import Chem
from rdkit.Chem import AllChem

import topocount as tc

SMILES = "OCc1ccccc1"
BY_ASE = {
    "turbomole": "Turbomole",
    "gaussian-in": "input for Gaussian",
    "cube": "Gaussian cube",
    "gromacs": "GROMACS",
    "gromos": "GROMOS",
    "vasp": "VASP",
    "lammps-data": "LAMMPS",
    "gamess-us-in": "GAMESS",
    "res": "SHELX",
}
BY_OPEN_BABEL = {
    "tmol": "Turbomole",
    "gjf": "input for Gaussian",
    "gzmat": "input for Gaussian",
    "gro": "GROMACS",
    "gr96": "GROMOS",
    "orcainp": "ORCA",
    "gamin": "GAMESS",
    "qcin": "Q-Chem",
    "nw": "NWChem",
    "molden": "Molden",
    "fhiaims": "FHI-aims",
    "POSCAR": "VASP",
    "pdbqt": "PDBQT",
    "mop": "atoms in space",
    "txyz": "atoms in space",
}
TEXTS = {
    "log of Gaussian": " Entering Gaussian System, Link 0=g16\n Input=a.gjf\n C  0. 0. 0.\n",
    "checkpoint": f"{SMILES}\nSP  RHF  STO-3G\n{'Number of atoms':43}I{16:17}\nCharge  I  0\n",
    "GROMACS topology": f"; {SMILES}\n#include <a.itp>\n[ moleculetype ]\nBOH 3\n[ atoms ]\n",
    "Turbomole": "$title\n$symmetry c1\n$coord    file=coord\n$end\n",
    "log of ORCA": "\n     *****************\n     * O   R   C   A *\n",
    "Amber": "%VERSION  VERSION_STAMP = V0001.000\n%FLAG TITLE\n%FORMAT(20a4)\nCO\n",
}


@pytest.fixture
def refused(cli, tmp_path):
    def check(text, what):
        for name in ("input", "input.smi"):
            (tmp_path / name).write_text(text)
            status, out, err = cli("describe", tmp_path / name)
            assert (status, out, err.count("\n")) == (1, "", 1)
            assert what in err.partition(f"{name}: it is ")[2]

    return check


def by_open_babel(format):
    mol = Chem.AddHs(Chem.MolFromSmiles(SMILES))
    AllChem.EmbedMolecule(mol, randomSeed=1)
    mol.SetProp("_Name", SMILES)
    return pybel.readstring("mol", Chem.MolToMolBlock(mol)).write(format)


@pytest.mark.parametrize("format", BY_ASE)
def test_files_of_ase(refused, tmp_path, format):
    atoms = ase.build.molecule("CH3CH2OH", vacuum=5, pbc=format != "gaussian-in")
    ase.io.write(tmp_path / "written", atoms, format)
    refused((tmp_path / "written").read_text(), BY_ASE[format])


@pytest.mark.parametrize("format", BY_OPEN_BABEL)
def test_files_of_open_babel_with_a_smiles_for_a_title(refused, format):
    refused(by_open_babel(format), BY_OPEN_BABEL[format])


@pytest.mark.parametrize("what", TEXTS)
def test_other_files(refused, what):
    refused(TEXTS[what], what)


def test_a_cell_or_a_field_may_hold_any_of_them(tmp_path):
    block = Chem.MolToMolBlock(Chem.MolFromSmiles("CCO"))
    for text in [*TEXTS.values(), *map(by_open_babel, BY_OPEN_BABEL)]:
        csv.writer(table := io.StringIO()).writerows([["job", "smiles"], [text, "CCO"]])
        for data in (table.getvalue(), f"{block}> <job>\n{text}\n\n$$$$\n"):
            (tmp_path / "input").write_bytes(data.encode())
            assert tc.describe_file(tmp_path / "input", "hosoya").hosoya.tolist() == [3], data


@pytest.mark.parametrize(
    "text",
    [
        "C 0.1 0.2 0.3\nN 0.1 0.2 0.3\nCCO 0.1 0.2 0.3\n",
        "atom x y z smiles\nC 0.1 0.2 0.3 CCO\nH 0.1 0.2 0.3 CCO\n",
        "program,smiles\nGAMESS VERSION = 1,CCO\n",
        "# my set\n\nCC\n\nCCO\n",
    ],
)
def test_a_table_that_is_like_them_is_read(cli, tmp_path, text):
    (tmp_path / "input").write_text(text)
    assert cli("describe", tmp_path / "input", "-d", "hosoya")[1].endswith(",3,\n")
