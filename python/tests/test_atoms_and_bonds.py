"""The values of `describe_atoms` and `describe_bonds`."""

import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from rdkit import Chem

import dense
import topocount as tc
from covers import graphs
from samples import C60, NAPHTHALENE, nci

LOCALIZATIONS = [f"localization_{kind}" for kind in ("electrophilic", "radical", "nucleophilic")]


def close(found, want, atol=1e-8):
    np.testing.assert_allclose(np.array(found, float), np.array(want, float), rtol=0, atol=atol)


def both(molecules, **options):
    describers = tc.describe_atoms, tc.describe_bonds
    return [f(molecules, errors="raise", **options).drop(columns="error") for f in describers]


def test_textbook_values():
    atoms, bonds = (table.loc[0] for table in both([NAPHTHALENE]))
    want = {
        "mean_charge": (0, 0),
        "mean_spin": (0, 0),
        "pi_density": (1, 1),
        "homo_density": (0.1809, 0.0691),
        "lumo_density": (0.1809, 0.0691),
        "free_valence": (0.4528, 0.4043),
        **dict.fromkeys(LOCALIZATIONS, (2.2986, 2.4797)),
        "self_polarizability": (0.4428, 0.4049),
        "superdelocalizability_electrophilic": (0.9944, 0.8730),
        "superdelocalizability_nucleophilic": (0.9944, 0.8730),
    }
    close(atoms.loc[[2, 1], list(want)].T, list(want.values()), 5e-5)
    close(bonds.coulson[[1, 0, 2, 10]], [0.7246, 0.6032, 0.5547, 0.5182], 5e-5)
    close(bonds.mean_order[1], 5 / 3)


def check_against_dense(molecule, atoms, bonds):
    want, orders = {}, {}
    for system in dense.systems(molecule):
        for name, values in dense.atom_indices(system).items():
            want.setdefault(name, {}).update(zip(system.atoms, values, strict=True))
        density = dense.Orbitals(system).density
        for i, j in np.ndindex(density.shape):
            orders[system.atoms[i], system.atoms[j]] = density[i, j]
    for name in atoms.columns[4:]:
        close(atoms[name], [want.get(name, {}).get(atom, np.nan) for atom in atoms.index])
    ends = zip(bonds.begin, bonds.end, strict=True)
    close(bonds.coulson, [orders.get(pair, np.nan) for pair in ends])


def test_molecules_against_a_dense_calculation():
    smiles = dense.conjugated()
    atoms, bonds = both(smiles)
    for row, text in enumerate(smiles):
        check_against_dense(Chem.MolFromSmiles(text), atoms.loc[row], bonds.loc[row])


@given(graphs())
def test_graphs_against_a_dense_calculation(graph):
    check_against_dense(graph, *(table.loc[0] for table in both([graph])))


@pytest.mark.parametrize(
    "graph",
    [nx.star_graph(9), nx.complete_graph(7), nx.balanced_tree(2, 4), nx.cycle_graph(68)],
    ids=["star", "complete", "tree", "ring"],
)
def test_many_equal_levels(graph):
    check_against_dense(graph, *(table.loc[0] for table in both([graph])))


def test_polarizability_is_the_slope_of_the_density():
    [system] = dense.systems(Chem.MolFromSmiles("Nc1ccncc1C=O"))
    slopes = []
    for step in 1e-5 * np.eye(len(system.atoms)):
        up, down = (system._replace(matrix=system.matrix + np.diag(s)) for s in (step, -step))
        slopes.append(np.diag(dense.Orbitals(up).density - dense.Orbitals(down).density) @ step)
    close(both(["Nc1ccncc1C=O"])[0].self_polarizability, np.array(slopes) / 2e-10, 1e-7)


def test_shares_and_means_against_the_single_molecule_functions():
    smiles = dense.conjugated()[:90]
    all_atoms, all_bonds = both(smiles)
    for row, text in enumerate(smiles):
        atoms, bonds = all_atoms.loc[row], all_bonds.loc[row]
        for table, own in (
            (atoms, tc.atom_shares(text)),
            (bonds, tc.bond_shares(text, resonance=True)),
        ):
            close(table.loc[own.index, own.columns], own)
        forms = list(tc.resonance_structures(text))
        charges = [[atom.GetFormalCharge() for atom in form.GetAtoms()] for form in forms]
        spins = [[atom.GetNumRadicalElectrons() % 2 for atom in form.GetAtoms()] for form in forms]
        orders = [[bond.GetBondTypeAsDouble() for bond in form.GetBonds()] for form in forms]
        close(atoms.mean_charge, np.mean(charges, axis=0))
        close(atoms.mean_spin, np.mean(spins, axis=0))
        close(bonds.mean_order, np.mean(orders, axis=0))


def check_same(first, second):
    """Compare two Mols with the same skeleton, in any order of the atoms."""
    skeletons = [nx.Graph(Chem.GetAdjacencyMatrix(mol)) for mol in (first, second)]
    for graph, mol in zip(skeletons, (first, second), strict=True):
        for atom in mol.GetAtoms():
            graph.nodes[atom.GetIdx()]["kind"] = atom.GetAtomicNum(), atom.GetTotalNumHs()
    to = nx.vf2pp_isomorphism(*skeletons, node_label="kind")
    atoms, bonds = both([first, second])
    close(atoms.loc[0], atoms.loc[1].loc[[to[v] for v in range(len(to))]])
    ends = bonds.loc[0][["begin", "end"]].to_numpy().tolist()
    moved = [second.GetBondBetweenAtoms(to[u], to[v]).GetIdx() for u, v in ends]
    close(bonds.loc[0].iloc[:, 2:], bonds.loc[1].loc[moved].iloc[:, 2:])


def test_the_order_of_the_atoms_changes_nothing():
    for text in [C60, *dense.conjugated()[:40]]:
        mol = Chem.MolFromSmiles(text)
        check_same(mol, Chem.MolFromSmiles(*Chem.MolToRandomSmilesVect(mol, 1, randomSeed=1)))


@pytest.mark.parametrize(
    "pair",
    [
        ("CN(C)C=CC=[N+](C)C", "CN(C)[CH+]C=CN(C)C"),
        ("[O-]c1ccccc1", "O=C1C=C[CH-]C=C1"),
        ("[CH2]c1ccccc1", "C=C1C=C[CH]C=C1"),
        ("CS(=O)c1ccccc1", "C[S+]([O-])c1ccccc1"),
        ("c1ccccc1N=[N+]=[N-]", "c1ccccc1[N-][N+]#N"),
        ("O=c1cc[nH]cc1", "[O-]c1cc[nH+]cc1"),
    ],
)
def test_the_drawing_changes_nothing(pair):
    check_same(*map(Chem.MolFromSmiles, pair))


@pytest.mark.parametrize("options", [{}, {"hydrogens": True}, {"fragments": "largest"}], ids=str)
def test_every_route_gives_rdkits_numbering(options, quiet_rdkit):
    odd = ["[H]C([2H])=C([H])/N=C/[H]", "[H]/N=C(C)/C=C", "[H][H]", "[H+].[O-]C=C", "C1.C=C1[H]"]
    smiles = [text for text in [*odd, *nci()[::40]] if Chem.MolFromSmiles(text)]
    mols = list(map(Chem.MolFromSmiles, smiles))
    want = both(smiles, parser="rdkit", **options)
    for same in smiles, mols:
        for found, table in zip(both(same, **options), want, strict=True):
            pd.testing.assert_frame_equal(found, table, rtol=0, atol=1e-10)
    atoms, bonds = (table.reset_index() for table in want)
    mols = list(map(Chem.AddHs, mols)) if "hydrogens" in options else mols
    assert atoms.atom.tolist() == [atom.GetIdx() for mol in mols for atom in mol.GetAtoms()]
    assert bonds[["bond", "begin", "end"]].dropna().to_numpy().tolist() == [
        [b.GetIdx(), b.GetBeginAtomIdx(), b.GetEndAtomIdx()] for m in mols for b in m.GetBonds()
    ]


def test_corpus_means(corpus):
    expected = pd.read_csv(corpus / "expected/resonance.csv.gz")
    # test_resonance.py says why the one row with another count is wrong in the file.
    same = (
        tc.describe(expected.smiles, "resonance_count").resonance_count == expected.resonance_count
    )
    assert (~same).sum() <= 1
    expected = expected[same]
    atoms, bonds = both(expected.smiles)
    for found in atoms.mean_charge, atoms.mean_spin, bonds.mean_order.dropna():
        close(found, np.concatenate(expected[found.name].map(json.loads).tolist()))
