"""Mols that RDKit made of an XYZ file, and those that `read_molecules` makes of any."""

import pickle

import networkx as nx
import pytest
from rdkit import Chem
from rdkit.Chem import rdDetermineBonds

import topocount as tc
from geometries import assert_same, by_open_babel, embedded, reader, xyz

NAPHTHALENE = "c1ccc2ccccc2c1"
SMILES = [NAPHTHALENE, "CCO", "[cH+]1cccccc1", "O=[N+]([O-])c1ccncc1", "[CH2+]c1ccccc1"]
COLUMNS = ["hosoya", "clar_number", "huckel_gap", "resonance_count", "share_profile"]


@pytest.fixture
def read(tmp_path):
    return reader(tmp_path, COLUMNS)


@pytest.fixture
def mols_of(tmp_path):
    def run(text, **options):
        (tmp_path / "file").write_bytes(text.encode())
        return list(tc.read_molecules(tmp_path / "file", **options))

    return run


def connected(mol):
    rdDetermineBonds.DetermineConnectivity(mol)
    return mol


def sanitized(mol):
    Chem.SanitizeMol(mol)
    return mol


STAGES = {
    "as read": lambda mol: mol,
    "connected": connected,
    "connected and sanitized": lambda mol: sanitized(connected(mol)),
}


@pytest.mark.parametrize("stage", STAGES)
@pytest.mark.parametrize("columns", [["hosoya"], ["clar_number"], COLUMNS])
@pytest.mark.parametrize(
    "options", [{}, {"parser": "rdkit"}, {"resonance": True, "hydrogens": True}]
)
def test_a_mol_has_the_values_of_its_file(read, stage, columns, options):
    texts = [xyz(embedded(s)) for s in SMILES] + [
        xyz(Chem.RemoveHs(embedded(s))) for s in SMILES[:2]
    ]
    mols = [STAGES[stage](Chem.MolFromXYZBlock(text)) for text in texts]
    before = [mol.ToBinary() for mol in mols]
    frame = tc.describe(mols, columns, errors="ignore", **options)
    assert_same(read("".join(texts), columns, **options), frame)
    assert [mol.ToBinary() for mol in mols] == before


@pytest.mark.parametrize("stage", STAGES)
@pytest.mark.parametrize("copy", [Chem.Mol, lambda mol: pickle.loads(pickle.dumps(mol))])
def test_every_function_takes_such_a_mol(stage, copy):
    model = embedded(NAPHTHALENE)
    mol = copy(STAGES[stage](Chem.MolFromXYZBlock(xyz(model))))
    assert (tc.hosoya(mol), tc.clar_number(mol)) == (148, 1)
    assert tc.ring_shares(mol).equals(tc.ring_shares(model))
    assert tc.describe_atoms([mol]).round(9).equals(tc.describe_atoms([model]).round(9))
    for structures in (tc.kekule_structures, tc.resonance_structures):
        found = [Chem.MolToSmiles(Chem.RemoveHs(form)) for form in structures(mol)]
        assert found == [NAPHTHALENE] * 3
    assert "<svg" in tc.draw(mol, "clar").to_svg()


def test_a_ghost_in_a_mol_is_no_vertex():
    mol = Chem.MolFromXYZBlock("3\n\n* 0.5 0 0\nC 0 0 0\nO 1.13 0 0\n")
    assert (tc.merrifield_simmons(mol), tc.atom_shares(mol).index.tolist()) == (3, [1, 2])


def test_molecules_in_space_that_are_no_geometries():
    smiles = ["[Na+].[Cl-]", "[CH2]C[CH2]", "[CH2][CH2]", "C.O"]
    mols = [Chem.RemoveHs(embedded(s)) for s in smiles]
    assert_same(tc.describe(mols, COLUMNS), tc.describe(smiles, COLUMNS))


@pytest.mark.parametrize("write", [xyz, Chem.MolToPDBBlock, lambda mol: by_open_babel(mol, "mol2")])
def test_read_molecules_gives_the_molecules_with_their_coordinates(mols_of, write):
    smiles = [*SMILES[:4], "C[C@H](N)C(=O)O", "[Na+].CC(=O)[O-]"]
    for text, mol in zip(smiles, mols_of("".join(write(embedded(s)) for s in smiles)), strict=True):
        assert Chem.MolToSmiles(Chem.RemoveHs(mol)) == Chem.CanonSmiles(text)
        places = embedded(text).GetConformer().GetPositions()
        assert mol.GetConformer().GetPositions() == pytest.approx(places, abs=1e-3)
        assert "<svg" in tc.draw(mol, "pauling", resonance=True).to_svg()


def test_a_record_in_doubt_stays_so_and_a_bad_one_is_none(read, mols_of):
    frame, phenol = (xyz(Chem.RemoveHs(embedded(s))) for s in (NAPHTHALENE, "Oc1ccccc1"))
    text = f"{frame}1\nbad\nC 0 0\n{phenol}{xyz(embedded('CC'), 'charge=1')}"
    mols = mols_of(text)
    assert mols[1] is None
    assert_same(read(text).drop(1), tc.describe(mols, COLUMNS, errors="ignore").drop(1))
    assert tc.ring_shares(mols[0]).sextet.tolist() == [0.5, 0.5]
    for mol, what in ((mols[0], "clar"), (mols[0], "pauling"), (mols[2], "matched")):
        assert "<svg" in tc.draw(mol, what).to_svg()


def test_tables_and_sdf(mols_of):
    ethanol, bad = mols_of("id,smiles\n7,CCO\n8,C1CC\n")
    assert (Chem.MolToSmiles(ethanol), ethanol.GetProp("id"), bad) == ("CCO", "7", None)
    [mol] = mols_of(f"{Chem.MolToMolBlock(embedded('CCO'))}> <x>\n1\n\n$$$$\n")
    assert (mol.GetProp("_Name"), mol.GetProp("x"), mol.GetNumConformers()) == ("CCO", "1", 1)


def test_bare_graphs_keep_their_values(read, mols_of):
    graphs = [nx.dodecahedral_graph(), nx.cycle_graph(5), nx.complete_graph(6), nx.star_graph(3)]
    text = b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs).decode()
    mols, columns = mols_of(text), ["kekule_pi", *COLUMNS[:4]]
    assert [mol.GetAtomWithIdx(0).GetSymbol() for mol in mols] == ["C", "*", "*", "*"]
    assert_same(read(text, columns), tc.describe(mols, columns))
    assert all("<svg" in tc.draw(mol, "matched").to_svg() for mol in mols)


def test_it_is_lazy_and_gives_the_notes(tmp_path, mols_of):
    mols = tc.read_molecules(tmp_path / "absent.xyz")
    with pytest.raises(FileNotFoundError):
        next(mols)
    ion = xyz(embedded(SMILES[2]), "")
    with pytest.warns(UserWarning, match="odd number of electrons"):
        mols_of(ion)
    assert Chem.GetFormalCharge(*mols_of(ion, charge=1)) == 1
