"""Labels, queries and haptic bonds, in text and on the Mols that suppliers make of it."""

import io
import re

import pytest
from rdkit import Chem
from rdkit.Chem import rdAbbreviations

import topocount as tc
from samples import mol_block
from topocount import _rdkit

TOLUENE = "Cc1ccccc1"


def supplied(block, **options):
    return next(Chem.ForwardSDMolSupplier(io.BytesIO(f"{block}$$$$\n".encode()), **options))


def both(block):
    return [block, supplied(block)]


def with_lines(smiles, *lines):
    return mol_block(smiles).replace("M  END", "\n".join([*lines, "M  END"]))


def aliased(smiles, atom, alias):
    return with_lines(smiles, f"A  {atom + 1:3}", alias)


def superatom(smiles, label, atoms):
    members = "".join(f"{atom + 1:4}" for atom in atoms)
    return with_lines(
        smiles, "M  STY  1   1 SUP", f"M  SAL   1{len(atoms):3}{members}", f"M  SMT   1 {label}"
    )


GROUPS = "CF3 F3C CF₃ OMe COOH CO2Et CN NO2 N3 Ph Et Ac Ts Boc Fmoc OTBS t-Bu C6H5 OR Ala phenyl D"


@pytest.mark.parametrize(
    ("smiles", "atom", "alias"),
    [
        *((TOLUENE, 0, alias) for alias in GROUPS.split()),
        ("*c1ccccc1", 0, "CF3"),
        ("CCCCC", 2, "SO2"),
        ("C1CCNCC1", 3, "NBoc"),
    ],
)
def test_an_alias_for_a_group_is_refused_by_name(smiles, atom, alias):
    rows = [*both(aliased(smiles, atom, alias)), *both(superatom(smiles, alias, [atom]))]
    rows.append(f"{smiles} |${';' * atom}{alias}$|" if alias.isascii() else rows[0])
    table = tc.describe(rows, "hosoya", errors="ignore")
    assert table.hosoya.isna().all()
    assert all(f"atom {atom} is labelled '{alias}'" in reason for reason in table.error)


NAMES = "C C1 C12 C4a C3' C\u03b1 CA CD1 C(7) 1 14 a * A CH3 H3C Me 13C alpha Label Atom1"


@pytest.mark.parametrize(
    ("smiles", "atom", "alias"),
    [
        *((TOLUENE, 0, alias) for alias in [*NAMES.split(), "site A", ""]),
        *(("*c1ccccc1", 0, alias) for alias in ("R", "R1", "R'", "X", "Ar", "Pol", "_AP1")),
        ("OCC", 0, "OH"),
        ("FC(F)(F)CC", 1, "CF3"),
        ("c1ccncc1", 3, "N3"),
        (TOLUENE, 1, "Ph"),
    ],
)
def test_an_alias_that_only_names_its_atom_changes_nothing(smiles, atom, alias):
    table = tc.describe([smiles, *both(aliased(smiles, atom, alias))], hydrogens=True)
    assert len(table.drop_duplicates()) == 1


@pytest.mark.parametrize("alias", ["OH", "Cl", "R1"])
def test_an_alias_for_another_atom_leaves_only_the_graph(alias):
    block = aliased(TOLUENE, 0, alias)
    row = tc.describe([block], ["hosoya", "share_profile"], errors="ignore").iloc[0]
    assert (row.hosoya, row.iloc[1:-1].isna().all()) == (26, True)
    with pytest.raises(tc.InvalidMoleculeError, match=f"hydrogens .*'{alias}', but stored as C"):
        tc.hosoya(block, hydrogens=True)


def test_an_abbreviation_counts_only_with_its_atoms(quiet_rdkit):
    smiles = "FC(F)(F)c1ccccc1"
    assert list(map(tc.hosoya, both(superatom(smiles, "CF3", range(4))))) == [80, 80]
    condensed = rdAbbreviations.CondenseMolAbbreviations(
        Chem.MolFromSmiles(smiles), rdAbbreviations.GetDefaultAbbreviations(), maxCoverage=1
    )
    with pytest.raises(tc.InvalidMoleculeError, match="CF3"):
        tc.hosoya(condensed)


def test_a_suppliers_record_with_no_atoms_is_missing():
    with pytest.raises(tc.InvalidMoleculeError, match="missing structure"):
        tc.hosoya(supplied(mol_block("")))


@pytest.mark.parametrize(
    "block",
    [
        with_lines("*CC=C", "M  ALS   1  1 T H   "),
        *(mol_block("OCC=C").replace(" O  ", f" {name:3}") for name in ("A", "*", "R", "R#", "R1")),
    ],
    ids=range(6),
)
def test_a_wildcard_is_a_vertex_as_a_star_is(block):
    for hydrogens in (False, True):
        assert len(tc.describe(["*CC=C", *both(block)], hydrogens=hydrogens).drop_duplicates()) == 1


@pytest.mark.parametrize("members", ["F H   Cl  ", "F N   O   ", "T H   C   "])
def test_an_atom_list_is_a_vertex_with_unknown_hydrogens(members):
    for molecule in both(with_lines("*CC=C", f"M  ALS   1  2 {members}")):
        assert (tc.hosoya(molecule), tc.kekule_pi(molecule)) == (5, 1)
        with pytest.raises(tc.InvalidMoleculeError, match="atom 0 is a query"):
            tc.hosoya(molecule, hydrogens=True)


@pytest.mark.parametrize("smarts", ["c1ccccc1", "C1=CC=CC=C1", "[#6]1:[#6]:[#6]:[#6]:[#6]:[!#1]:1"])
def test_smarts_with_open_bonds_has_a_graph_but_no_pi_graph(smarts):
    row = tc.describe(Chem.MolFromSmarts(smarts), errors="ignore").iloc[0]
    assert (row.hosoya, row.kekule_pi) == (18, None)
    assert re.match(r"kekule_pi: bond \d is a query, as in SMARTS", row.error)


def test_smarts_with_fixed_bonds_has_a_pi_graph():
    assert tc.kekule_pi(Chem.MolFromSmarts("C1=C-C=C-C=C-1")) == 2


def haptic(attach="ALL", number=lambda i: i):
    """Cyclopentadienyl on an iron chloride, with the centroid and a hydrogen first."""
    atoms = ["H", "*", "Fe", "C", "C", "C", "C", "C", "Cl"]
    bonds = [(9, 2, 3), (1, 4, 5), (2, 5, 6), (1, 6, 7), (2, 7, 8), (1, 8, 4), (1, 3, 9), (1, 1, 5)]
    lines = [f"{number(i)} {atom} 0 0 0 0" for i, atom in enumerate(atoms, 1)]
    lines[3] += " CHG=-1"
    lines += ["END ATOM", "BEGIN BOND"]
    lines += [f"{i} {kind} {number(a)} {number(b)}" for i, (kind, a, b) in enumerate(bonds, 1)]
    ends = " ".join(str(number(i)) for i in range(4, 9))
    lines[len(atoms) + 2] += f" ENDPTS=(5 {ends}) -\nM  V30 ATTACH={attach}"
    lines = ["BEGIN CTAB", "COUNTS 9 8 0 0 0", "BEGIN ATOM", *lines, "END BOND", "END CTAB"]
    head = "\n\n\n  0  0  0  0  0  0  0  0  0  0999 V3000\n"
    return head + "".join(f"M  V30 {line}\n" for line in lines) + "M  END\n"


SPELLED_OUT = "Cl[Fe]1234<-[CH-]5[CH]->1=[CH]->2[CH]->3=[CH]->45"


@pytest.mark.parametrize("hydrogens", [False, True])
def test_a_haptic_bond_joins_each_of_its_ends(hydrogens):
    rows = [SPELLED_OUT, *both(haptic()), supplied(haptic(), removeHs=False)]
    rows += [haptic(number=lambda i: 10 * i), "Cl[Fe]*.[CH-]1C=CC=C1 |C:2.1,m:2:3.4.5.6.7|"]
    table = tc.describe(rows, ["n_atoms", "n_bonds", "hosoya", "kekule_pi"], hydrogens=hydrogens)
    assert len(table.drop_duplicates()) == 1
    assert table.n_bonds[0] == 11 + 5 * hydrogens


def test_atoms_and_bonds_keep_their_indices_around_a_haptic_bond():
    given = supplied(haptic())
    before = Chem.MolToV3KMolBlock(given)
    assert list(tc.atom_shares(given).index) == list(range(1, 8))
    assert list(tc.atom_shares(given, hydrogens=True).index) == list(range(1, 13))
    assert tc.hosoya(given, decomposition=tc.decompose(given)) == tc.hosoya(SPELLED_OUT)

    def ends(mol):
        return [[bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()] for bond in mol.GetBonds()]

    found = tc.bond_shares(given)[["begin", "end"]].to_numpy().tolist()
    assert found == ends(_rdkit.as_mol(given)) == ends(_rdkit.as_mol(haptic()))
    assert found[1:7] == ends(given)[1:]
    assert Chem.MolToV3KMolBlock(given) == before


def test_a_bond_that_varies_in_position_is_refused():
    for molecule in [*both(haptic("ANY")), "CO*.c1ccncc1 |m:2:3.4.5|"]:
        with pytest.raises(tc.InvalidMoleculeError, match="varies in position"):
            tc.hosoya(molecule)
    with pytest.raises(tc.InvalidMoleculeError, match="valid list of ends"):
        tc.hosoya(haptic().replace("7 8)", "7 80)"))


@pytest.mark.parametrize(
    ("name", "hosoya"),
    [
        ("v3000_stereo_mark.mol", 4),
        ("molblock_lowercase_v2000.mol", 3),
        ("molblock_blank_line_before_end.mol", 3),
        ("molblock_pseudo_atom.mol", None),
        ("atom_alias_cf3.mol", None),
        ("sdf_no_structure.sdf", None),
        ("polymer_not_h_list.sdf", 5),
        ("ferrocene_haptic.mol", 671),
    ],
)
def test_untidy_blocks(corpus, name, hosoya):
    data = (corpus / "untidy" / name).read_bytes()
    assert tc.describe(data, errors="ignore" if hosoya is None else "raise").hosoya[0] == hosoya
