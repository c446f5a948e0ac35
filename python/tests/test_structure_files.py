"""XYZ, PDB and mol2 give what the same molecule gives as SMILES, or a reason."""

import numpy as np
import pytest
from rdkit import Chem
from rdkit.Chem import AllChem

import topocount as tc
from geometries import as_ase, by_ase, embedded, mol2, reader

COLUMNS = ["hosoya", "merrifield_simmons", "kekule_pi"]
HYDROCARBONS = [
    "Cc1ccccc1",
    "c1ccc2c(c1)ccc1ccccc12",
    "C1CCCCC1",
    "C=C=CC=C",
    "C#Cc1ccccc1",
    "C=C=C=Cc1ccccc1",
    "C12C3C4C1C5C2C3C45",
    "C1C2CC1C2",
    "C1=CC=C1",
]
OTHERS = ["CCO", "O=[N+]([O-])c1ccc(Br)cc1", "CS(=O)(=O)Nc1ccncc1", "FC(F)(F)CC#N", "c1cc[nH]c1"]


def xyz(smiles, *, hydrogens=True):
    return Chem.MolToXYZBlock(embedded(smiles) if hydrogens else Chem.RemoveHs(embedded(smiles)))


def values(frame, columns=COLUMNS):
    return frame[columns].to_numpy().tolist()


@pytest.fixture
def read(tmp_path):
    return reader(tmp_path, COLUMNS)


@pytest.mark.parametrize("hydrogens", [False, True])
def test_xyz_frames_agree_with_smiles(read, hydrogens):
    smiles = HYDROCARBONS + OTHERS
    frame = read("".join(map(xyz, smiles)), hydrogens=hydrogens)
    expected = tc.describe(smiles, COLUMNS, hydrogens=hydrogens)
    assert frame.name.tolist() == smiles
    assert values(frame) == values(expected)
    assert frame.columns.tolist() == ["name", *COLUMNS, "error"]


def test_a_carbon_frame_has_a_pi_graph_only_if_its_bonds_are_short(read):
    smiles = ["c1ccc2c(c1)ccc1ccccc12", "C1CCCCC1", "Cc1ccccc1", "C12C3C4C1C5C2C3C45"]
    frame = read("".join(xyz(s, hydrogens=False) for s in smiles))
    assert frame.kekule_pi.tolist() == [5, None, None, None]
    assert frame.hosoya.tolist() == list(map(tc.hosoya, smiles))


def test_missing_hydrogens_are_not_counted_as_none(read):
    polar = Chem.RWMol(embedded("CC(C)O"))
    for atom in sorted((h for _, h in polar.GetSubstructMatches(Chem.MolFromSmarts("C[#1]"))))[
        ::-1
    ]:
        polar.RemoveAtom(atom)
    texts = [xyz("c1ccccc1", hydrogens=False), Chem.MolToXYZBlock(polar), Chem.MolToPDBBlock(polar)]
    for text in texts:
        assert "hydrogens cannot be counted" in read(text, "hosoya", hydrogens=True).error[0]


def test_atom_types_are_not_guessed(read):
    assert "aromatic" in read(xyz("c1ccccc1", hydrogens=False), "share_profile").error[0]


WATER = "O 0 0 0\nH 0.96 0 0\nH -0.24 0.93 0\n"


@pytest.mark.parametrize(
    "text",
    [
        f"3\n\n{WATER}",
        f"\n 3 \n17\n{WATER}\n".replace("\n", "\r\n"),
        "3\nnumbers\n8 0 0 0\n1 0.96 0 0\n1 -0.24 0.93 0",
        "3\nlabels\no1\t0.\t0.\t1.2*^-6\t-0.8\nH1 9.6D-1 0 0 .4\nD -.24 .93 0 .4\n",
        '3\nLattice="9 0 0 0 9 0 0 0 9" Properties=id:I:1:pos:R:3:species:S:1\n'
        "1 0 0 0 O\n2 0.96 0 0 H\n3 -0.24 0.93 0 H\n",
    ],
)
def test_dialects_of_xyz(read, text):
    assert read(text, "hosoya", hydrogens=True).hosoya.tolist() == [3]


def test_text_below_the_atoms_is_counted(read):
    with pytest.warns(UserWarning, match="skipped 2 line"):
        assert read(f"3\n\n{WATER}1601.9\t3816.1\t3922.0\nO\tO\n", "n_atoms").n_atoms[0] == 1


@pytest.mark.parametrize(
    ("frame", "reason"),
    [
        (f"4\n\n{WATER}", "should have 4 atoms, but has 3"),
        (f"2\n\n{WATER}", "should have 2 atoms, but has 3"),
        ("2\n\nC 0 0 0\nC 1.5 0\n", "'C 1.5 0' is not an atom"),
        ("2\n\nC 0 0 0\nQq 1 0 0\n", "'Qq' is no element"),
        ("2\nbohr\nC 0 0 0\nO 2.1 0 0\n", "ångströms"),
        ("2\nnm\nC 0 0 0\nO 0.11 0 0\n", "ångströms"),
        ("2\n\nC 0 0 0\nO nan 0 0\n", "finite"),
        ("0\n\n", "no atoms"),
        ('2\nLattice="2.46 0 0 1.23 2.13 0 0 0 20"\nC 0 0 0\nC 1.23 0.71 0\n', "periodic"),
    ],
)
def test_a_bad_frame_spoils_no_other(read, frame, reason):
    table = read(f"3\n\n{WATER}{frame}" * 2, "hosoya")
    assert table.hosoya.tolist() == [1, None, 1, None]
    assert reason in table.error[1]


def test_a_long_chain_is_bonded_across_blocks(read):
    places = np.random.default_rng(0).permutation(400)
    text = "400\n\n" + "".join(f"C {1.25 * i} {0.85 * (i % 2)} 0\n" for i in places)
    assert read(text, "hosoya").hosoya[0] == tc.hosoya("C" * 400)


@pytest.mark.parametrize("hydrogens", [False, True])
def test_pdb_with_orders_in_conect(read, hydrogens):
    smiles = [s for s in HYDROCARBONS + OTHERS if s != "CCO"]
    frame = read("".join(Chem.MolToPDBBlock(embedded(s)) for s in smiles), hydrogens=hydrogens)
    assert frame.name.tolist() == smiles
    assert values(frame) == values(tc.describe(smiles, COLUMNS, hydrogens=hydrogens))


@pytest.mark.parametrize("flavor", [2 | 8, 2, 8], ids=["no CONECT", "only multiple", "no orders"])
def test_pdb_without_orders_is_not_read_as_saturated(read, flavor):
    blocks = (Chem.MolToPDBBlock(embedded(s), flavor=flavor) for s in ["Cc1ccccc1", "Oc1ccccc1"])
    frame = read("".join(blocks))
    assert (frame.hosoya.tolist(), frame.kekule_pi.tolist()) == ([26, 26], [2, 2])


def test_pdb_with_no_coordinates(read):
    frame = read(Chem.MolToPDBBlock(Chem.MolFromSmiles("CCO.[Na+]")))
    assert values(frame) == [[3, 10, None]]


def test_models_share_the_conect_at_the_end(read):
    mol = Chem.Mol(embedded("Oc1ccccc1"))
    mol.AddConformer(Chem.Conformer(mol.GetConformer()), assignId=True)
    text = Chem.MolToPDBBlock(mol)
    assert read(text).kekule_pi.tolist() == [2, 2]
    cut = read(text[: text.rindex("HETATM")])
    assert cut.hosoya.tolist() == [26, None]
    assert "ENDMDL" in cut.error[1]


def test_a_peptide_with_a_bridge_an_ion_and_alternate_locations(read):
    peptide = Chem.AddHs(Chem.MolFromSequence("GCA"))
    AllChem.EmbedMolecule(peptide, randomSeed=1)
    atoms = Chem.MolToPDBBlock(Chem.RemoveHs(peptide), flavor=2).splitlines()
    atoms = [line[:66] for line in atoms if line.startswith("ATOM")]  # no column of elements
    sulfur = next(line for line in atoms if line[12:16] == " SG ")
    atoms[atoms.index(sulfur)] = f"{sulfur[:16]}A{sulfur[17:]}"
    atoms.append(f"ATOM     90{sulfur[11:16]}B{sulfur[17:]}")
    atoms.append(f"HETATM   91 CA    CA A 101    {float(atoms[0][30:38]) + 2:8.3f}{atoms[0][38:]}")
    atoms.append("HETATM   92  S1  LIG A 102      50.000  50.000  50.000")
    with pytest.warns(UserWarning, match="alternate locations"):
        frame = read("\n".join([*atoms, f"CONECT{sulfur[6:11]}   92", "END"]))
    smiles = "NCC(=O)NC(CSS)C(=O)NC(C)C(=O)O.[Ca+2]"
    assert values(frame) == [[tc.hosoya(smiles), tc.merrifield_simmons(smiles), None]]


def test_a_table_with_pdb_in_its_cells_is_a_table(read):
    assert read(f'smiles,pose\nCC,"{Chem.MolToPDBBlock(embedded("CCO"))}"\n').hosoya[0] == 2


def test_bad_pdb_records(read):
    text = Chem.MolToPDBBlock(embedded("CCO"))
    assert "atom 77" in read(text.replace("END\n", "CONECT    1   77\n")).error[0]
    assert "no coordinates" in read(text[: text.rindex("HETATM") + 40]).error[0]


RING = "1 2 ar,2 3 ar,3 4 ar,4 5 ar,5 6 ar,6 1 ar"
PENTALENE = "".join(f"{i} {i % 8 + 1} ar," for i in range(1, 9)) + "4 8 ar"
PYRROLE = "1 2 ar,2 3 ar,3 4 ar,4 5 ar,5 1 ar"


def test_mol2(read):
    records = [
        mol2("c1ccncc1", "C.ar " * 5 + "N.ar", RING),
        mol2(
            "c1cc[nH]c1",
            "N.ar" + " C.ar" * 4 + " H" * 5,
            PYRROLE + "".join(f",{i} {i + 5} 1" for i in range(1, 6)),
        ),
        mol2("[O-]C(=O)c1ccccc1", "C.ar " * 6 + "C.2 O.co2 O.co2", f"{RING},1 7 1,7 8 ar,7 9 ar"),
        mol2("CC(=O)N.Cl", "C.3 C.2 O.2 N.am Cl LP", "1 2 1,2 3 2,2 4 am,4 5 nc,3 6 1"),
        mol2("C[n+]1ccccc1", "N.ar" + " C.ar" * 5 + " C.3", f"{RING},1 7 1"),
        mol2("Cn1ccccc1=O", "N.ar" + " C.ar" * 5 + " C.3 O.2", f"{RING},1 7 1,2 8 2"),
        mol2("C[N+](=O)[O-]", "C.3 N.pl3 O.2 O.2", "1 2 1,2 3 2,2 4 1"),
        mol2("NC(N)=[NH2+]", "C.cat" + " N.pl3" * 3, "1 2 ar,1 3 ar,1 4 ar"),
    ]
    frame = read("".join(records))
    assert values(frame) == values(tc.describe(frame.name, COLUMNS))
    counted = read("".join(records), "hosoya", hydrogens=True).hosoya.tolist()
    assert counted == [None, tc.hosoya("c1cc[nH]c1", hydrogens=True), *[None] * 6]


@pytest.mark.parametrize(
    ("record", "hosoya", "reason"),
    [
        (mol2("", "N.ar" + " C.ar" * 4, PYRROLE), 11, "hydrogens"),
        (  # 1,4-dihydropyrrolo[3,2-b]pyrrole would kekulize without its two NH
            mol2("", "N.ar C.ar C.ar C.ar " * 2, PENTALENE),
            tc.hosoya("c1cc2[nH]ccc2[nH]1"),
            "hydrogens",
        ),
        (mol2("", "C.3 C.2", "1 2 un"), 2, "hydrogens"),
        (mol2("", "135 135", "1 2 1"), None, "'135' is not the type of an element"),
        (mol2("", "C.3 C.3", "1 3 1"), None, "bond 1 does not join"),
        (mol2("", "C.ar " * 6, RING)[:-9], None, "should have 6 bonds, but has 5"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_a_mol2_record_loses_only_what_is_in_doubt(read, record, hosoya, reason):
    frame = read(record + mol2("next", "C.3 O.3", "1 2 1"))
    assert (frame.hosoya.tolist(), frame.kekule_pi.tolist()) == ([hosoya, 2], [None, 1])
    assert reason in frame.error[0]


BOX = [[14, 0, 0], [3, 13, 0], [1, 2, 12]]
GRAPHENE = "C 0 0 0\nC 1.23 0.71 0\nC 1.23 2.13 0\nC 0 2.84 0\n"
SIDES = "2.46 0 0 0 4.26 0 0 0 20"


@pytest.mark.parametrize(
    "comment",
    [
        f"Lattice={{{SIDES}}}",
        f"Lattice = '{SIDES}' pbc=T",
        f"lattice=[{SIDES.replace(' ', ', ')}] pbc=[True, true, False]",
        "Lattice=[[2.46,0,0],[0,4.26,0],[0,0,20]]",
        '"Lattice"="2.46 0 0 0 0 0 0 0 0" pbc="T F F"',
        "Lattice=" + SIDES.replace(" ", "\\ "),
    ],
)
def test_every_spelling_of_a_cell(read, comment):
    assert "periodic" in read(f"4\n{comment}\n{GRAPHENE}").error[0]


def test_a_cell_below_or_among_the_atoms_and_one_that_is_not_periodic(read):
    frames = [
        f"4\n\n{GRAPHENE}VEC1 2.46 0 0\n",
        f"5\n\n{GRAPHENE}Tv 2.46 0 0\n",
        f'4\nLattice="{SIDES}" pbc=F\n{GRAPHENE}',
    ]
    table = read("".join(frames), "hosoya")
    assert table.hosoya.tolist() == [None, None, 5]
    assert table.error[:2].str.contains("periodic").all()


@pytest.mark.parametrize(
    ("format", "options"), [("extxyz", {}), ("extxyz", {"vec_cell": True}), ("proteindatabank", {})]
)
def test_a_molecule_across_the_walls_of_its_cell(read, format, options):
    atoms = as_ase(embedded(OTHERS[2]), cell=BOX, pbc=True)
    atoms.wrap()
    frame = read(by_ase(atoms, format, **options), hydrogens=True)
    assert values(frame) == values(tc.describe([OTHERS[2]], COLUMNS, hydrogens=True))


def test_a_sheet_in_a_wide_cell_is_periodic(read):
    ase = pytest.importorskip("ase.build")
    sheet = ase.graphene(size=(12, 12, 1), vacuum=8)
    assert "periodic" in read(by_ase(sheet, "extxyz")).error[0]


@pytest.mark.parametrize("label", ["Bq", "X", "xx2", "H-Bq", "H:", "@He", "Gh(C)", "DA", "0", "-1"])
def test_a_ghost_is_no_atom(read, label):
    assert read(f"4\n\n{label} 0.1 0 0\n{WATER}", "hosoya", hydrogens=True).hosoya[0] == 3


def test_keys_of_any_frame_become_columns(read):
    comments = [
        "CC=O",
        "at T=300 K",
        'Properties=species:S:1:pos:R:3 e=-1.5 by="a \\"b\\"" relaxed',
    ]
    comments += [""] * 3000 + ["name = w tags={1 2}"]
    frame = read("".join(f"3\n{comment}\n{WATER}" for comment in comments), "hosoya")
    assert frame.columns.tolist() == [
        "title",
        "e",
        "by",
        "relaxed",
        "name",
        "tags",
        "hosoya",
        "error",
    ]
    assert frame.title.tolist() == comments
    assert frame.iloc[2, 1:6].tolist() == ["-1.5", 'a "b"', "T", "", ""]
    assert frame.iloc[-1, 1:6].tolist() == ["", "", "", "w", "1 2"]


@pytest.mark.parametrize("characters", [1, 7, 50])
def test_frames_are_the_same_wherever_a_read_ends(read, monkeypatch, characters):
    text = f"3\n3\n{WATER}\n3\n\n{WATER}2\n12\n{WATER}3\nk=1\n{WATER.rstrip()}"
    whole = read(text, "hosoya")
    assert whole.hosoya.tolist() == [1, 1, None, 1]
    monkeypatch.setattr("topocount._files.formats.xyz.CHUNK_CHARACTERS", characters)
    assert read(text, "hosoya").equals(whole)


def test_large_atoms_are_not_bonded_across_an_angle_or_a_bay(read):
    siloxane = "3\n\nSi -1.3 0 0\nO 0 1 0\nSi 1.3 0 0\n"
    bay = "4\n\nC 0 0 0\nBr 1.9 0 0\nBr 4.6 0 0\nC 6.5 0 0\n"
    disilirane = "3\n\nSi -1.15 0 0\nC 0 1.5 0\nSi 1.15 0 0\n"
    assert read(siloxane + bay + disilirane, "n_bonds").n_bonds.tolist() == [2, 2, 3]


def pdb_atom(number, name, x, residue="LIG A   1", end="", location=" "):
    return f"HETATM{number:5} {name}{location}{residue}    {x:8.3f}   0.000   0.000{end:>26}\n"


@pytest.mark.parametrize(
    ("name", "end", "symbol"),
    [
        (" CA ", "", "C"),
        ("CA  ", "", "Ca"),
        ("HG11", "", "H"),
        ("1HB ", "", "H"),
        (" ZN ", "", "Zn"),
        (" Cl1", "", "Cl"),
        (" X1 ", "SE  ", "Se"),
        (" X1 ", "CL ", "Cl"),
        (" X1 ", "BR   ", "Br"),
        (" N  ", "1ABC 123", "N"),
    ],
)
def test_elements_of_pdb(tmp_path, name, end, symbol):
    (tmp_path / "f").write_text(pdb_atom(1, " O  ", 9) + pdb_atom(2, name, 0, end=end))
    [mol] = tc.read_molecules(tmp_path / "f")
    assert mol.GetAtomWithIdx(1).GetSymbol() == symbol


def test_names_that_all_start_in_the_first_column(tmp_path):
    names = ["CA  ", "NE2 ", "HG  ", "OS1 ", "CU  ", "FE1 "]
    (tmp_path / "f").write_text("".join(pdb_atom(i, n, 9 * i) for i, n in enumerate(names, 1)))
    [mol] = tc.read_molecules(tmp_path / "f")
    assert [atom.GetSymbol() for atom in mol.GetAtoms()] == ["C", "N", "H", "O", "Cu", "Fe"]


def test_each_model_has_the_conect_below_it(read):
    atoms = "".join(pdb_atom(i, f" C{i} ", 1.53 * i) for i in (1, 2, 3))
    one, two = "CONECT    1    2\n", "CONECT    2    3\n"
    model = f"MODEL        1\n{atoms}ENDMDL\n"
    ring = f"{one}{two}CONECT    1    3\n"
    assert read(model + one + two + model + ring, "n_bonds").n_bonds.tolist() == [2, 3]
    repeated = read(2 * model + 2 * (one + two), "hosoya", hydrogens=True)
    assert repeated.hosoya.tolist() == [tc.hosoya("CCC", hydrogens=True)] * 2


def test_a_residue_that_has_only_later_locations_keeps_its_first(read):
    places = [("A", 1, 0), ("B", 1, 0.3), ("B", 2, 9), ("C", 2, 9.3), ("B", 3, 0.6)]
    lines = (pdb_atom(1, " S  ", x, f"LIG A{n:4}", location=label) for label, n, x in places)
    with pytest.warns(UserWarning, match="alternate locations"):
        assert read("".join(lines), "n_atoms").n_atoms[0] == 2


@pytest.mark.parametrize(
    ("type", "name", "length", "symbol"),
    [
        *((type, "C1", 1.4, "C") for type in ("ca", "cd", "CA", "CT", "2C", "CG2R61", "opls_135")),
        *((type, "N1", 1.4, "N") for type in ("na", "nb", "NA", "N*")),
        ("ho", "H1", 1, "H"),
        ("os", "O1", 1.4, "O"),
        ("pb", "P1", 1.8, "P"),
        ("cl", "Cl1", 1.8, "Cl"),
        ("BRGR1", "BR", 1.9, "Br"),
        ("CA", "CA", 2.4, "Ca"),
        ("C0", "CA", 2.4, "Ca"),
        ("Na+", "Na+", 2.4, "Na"),
        ("IP", "Na+", 2.4, "Na"),
        ("ZN", "ZN", 2, "Zn"),
        ("M1", "CU", 2, "Cu"),
        ("Co.oh", "X", 1.8, "Co"),
    ],
)
def test_the_types_of_force_fields(tmp_path, type, name, length, symbol):
    atoms = f"1 C1 0 0 0 c3\n2 {name} {length} 0 0 {type}\n"
    text = f"@<TRIPOS>MOLECULE\nx\n2 1\n@<TRIPOS>ATOM\n{atoms}@<TRIPOS>BOND\n1 1 2 1\n"
    (tmp_path / "f").write_text(text)
    [mol] = tc.read_molecules(tmp_path / "f")
    assert mol.GetAtomWithIdx(1).GetSymbol() == symbol
