"""The group `orbital_profile`."""

from random import Random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from rdkit import Chem

import dense
import topocount as tc
from arrows import pushed
from covers import graphs
from samples import C60, nci

CORES = {"B": 0, "N2": 2, "O2": 2, "S2": 2, "F": 2, "Cl": 2}
GAPS = ["orbital_relaxed_gap", "orbital_singlet_gap"]


def profile(molecules, **options):
    return tc.describe(molecules, "orbital_profile", errors="raise", **options).drop(
        columns="error"
    )


def of_system(system, graph, elements, mean_charges):
    o, atoms = dense.Orbitals(system), system.atoms
    h, v, bonds = np.diag(o.homo), np.diag(o.lumo), np.triu(o.bonded)
    d = nx.floyd_warshall_numpy(nx.Graph(o.bonded))
    change = (o.lumo - o.homo) * bonds
    bridges = {*map(frozenset, nx.bridges(graph))}
    twists = change[np.array([[frozenset((a, b)) in bridges for b in atoms] for a in atoms])]
    cores = np.array([CORES.get(kind, 1) for kind in system.types])
    potential = 1 / (1 + d / 2) @ (cores - np.diag(o.density))
    outside = [
        [elements[b] for b in graph[a] if b not in atoms and elements[b] != 1] for a in atoms
    ]
    alkyl = np.array([own.count(6) for own in outside])
    mobile = np.abs(mean_charges[atoms]) * (1 - np.abs(mean_charges[atoms]))
    relaxed = o.gap - 2 * (system.matrix * (o.density - 2 / 3) * change).sum()
    return {
        "relaxed_gap": relaxed,
        "singlet_gap": relaxed + 4 * h @ v,
        "transition": max(0, -(o.homo * o.lumo * d**2).sum() / 2),
        "overlap": np.sqrt(h * v).sum(),
        "distance": h @ d @ v,
        "homo_bonding": o.homo[bonds].sum(),
        "bond_change": (change**2).sum(),
        "bridge_change": (twists**2).sum(),
        "bridge_gain": twists.sum(),
        "homo_donors": h[cores == 2].sum(),
        "lumo_acceptors": v[np.isin(system.types, ["N1", "O1", "S1"])].sum(),
        "lumo_electronegativity": v @ np.diag(system.matrix),
        "homo_alkyl": h @ alkyl,
        "alkyl_shift": (h - v) @ alkyl,
        "other_substituents": (h + v) @ (list(map(len, outside)) - alkyl),
        "homo_potential": h @ potential,
        "lumo_potential": v @ potential,
        "potential_shift": (v - h) @ potential,
        "charge": cores.sum() - system.electrons,
        "charge_travel": mobile @ d @ mobile / max(mobile.sum(), 1e-6),
    }


def check(found, systems, *surroundings):
    gaps = [dense.Orbitals(system).gap for system in systems]
    tied = [s for s, gap in zip(systems, gaps, strict=True) if gap < min(gaps) + dense.DEGENERATE]
    want = pd.DataFrame([of_system(s, *surroundings) for s in tied]).mean().add_prefix("orbital_")
    absent = {name: 6 * (name in GAPS) for name in found.index}
    assert found.to_dict() == pytest.approx(want.to_dict() or absent, abs=1e-8)


def test_molecules_against_a_dense_calculation():
    smiles = dense.conjugated()
    table, charges = profile(smiles), tc.describe_atoms(smiles, "mean_charge").mean_charge
    for row, mol in enumerate(map(Chem.MolFromSmiles, smiles)):
        graph = nx.Graph(Chem.GetAdjacencyMatrix(mol))
        elements = [atom.GetAtomicNum() for atom in mol.GetAtoms()]
        check(table.loc[row], list(dense.systems(mol)), graph, elements, charges[row].to_numpy())


@given(graphs())
def test_graphs_against_a_dense_calculation(graph):
    check(profile([graph]).loc[0], list(dense.systems(graph)), graph, {}, np.zeros(100))


def test_ethene_by_hand():
    # Each coefficient is √½, the bond's order is 1, and the transition moves ½ by one bond.
    want = {"relaxed_gap": 2 + 2 / 3, "singlet_gap": 4 + 2 / 3, "transition": 1 / 4, "overlap": 1}
    want |= {"distance": 1 / 2, "homo_bonding": 1 / 2, "bond_change": 1, "bridge_change": 1}
    row = profile(["C=C"]).loc[0].rename(lambda name: name.removeprefix("orbital_"))
    assert row[row != 0].to_dict() == pytest.approx(want | {"bridge_gain": -1})


def test_relaxing_widens_a_polyenes_gap_and_hardly_a_cyanines():
    chains = ["C=C" * 30, "CN(C)" + "C=C" * 29 + "C=[N+](C)C"]
    table = tc.describe(chains, ["orbital_profile", "huckel_gap"])
    polyene, cyanine = table.orbital_relaxed_gap / table.huckel_gap
    assert polyene > 1.5
    assert cyanine == pytest.approx(1, abs=0.1)
    assert table.orbital_charge_travel.tolist() == pytest.approx([0, 60 / 4])


def test_order_drawing_and_route_change_nothing(quiet_rdkit):
    odd = [C60, "C=CCc1ccccc1", "CS(=O)c1ccc(N=[N+]=[N-])cc1", "c1ccccc1C=C=C=Cc1ccccc1"]
    smiles = [*odd, *dense.conjugated()[:28], *filter(Chem.MolFromSmiles, nci()[::40])]
    mols, want = list(map(Chem.MolFromSmiles, smiles)), profile(smiles)
    assert np.isfinite(want.to_numpy(np.float32)).all()
    shuffled = [Chem.MolToRandomSmilesVect(mol, 1, randomSeed=1)[0] for mol in mols]
    for same in (
        profile(shuffled),
        profile(list(map(Chem.AddHs, mols))),
        profile(smiles, parser="rdkit", hydrogens=True, resonance=True),
    ):
        np.testing.assert_allclose(same, want, rtol=0, atol=1e-8)
    random = Random(0)
    redrawn = [pushed(text, random) for text in smiles[1:32]]
    np.testing.assert_allclose(profile(redrawn), want[1:32], rtol=0, atol=1e-8)


def test_a_bond_to_a_metal_closes_no_ring():
    table = profile(["CC1=CC(C)=O->[Na]O1", "CC([O-])=CC(C)=O.[Na+]"])
    np.testing.assert_allclose(table.loc[0], table.loc[1], atol=1e-10)


def test_the_transformer_takes_the_group():
    features = tc.TopoCountTransformer("orbital_profile")
    np.testing.assert_array_equal(features.transform(["CC=O", "CCO"]), profile(["CC=O", "CCO"]))
