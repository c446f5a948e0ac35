import io
import math

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from rdkit import Chem
from sklearn.linear_model import Ridge
from sklearn.pipeline import make_pipeline

import topocount as tc
from covers import covers, graphs, hexagons
from samples import C60, ROOT, grid, nci
from spellings import fused_systems

SIZES = ["pi_atoms", "pi_largest_system", "pi_electrons_per_atom"]
LEVELS = ["pi_homo", "pi_lumo", "pi_gap", "pi_midgap", "pi_second_homo", "pi_second_lumo"]
LEVELS += ["pi_energy_per_electron"]
RESONANCE = ["pi_resonance_energy", "pi_resonance_per_electron"]
COUNTS = ["pi_log_kekule", "pi_log_clar_structures", "pi_sextet_fraction", "pi_alternating_min"]
COUNTS += ["pi_alternating_mean", "pi_alternating_max", "pi_delocalization", "pi_near_perfect"]
COLUMNS = SIZES + LEVELS + RESONANCE + COUNTS

# Van-Catledge's h, and k to carbon, for the heteroatoms below.
H = {"C": 0, "B": -0.45, "N1": 0.51, "N2": 1.37, "O1": 0.97, "O2": 2.09}
K = {"C": 1, "B": 0.73, "N1": 1.02, "N2": 0.89, "O1": 1.06, "O2": 0.66}

# For each system: its atoms, their types where not carbon, and its electrons. Then the π graph.
CHEMISTRY = {
    "C=C": ([(range(2), {}, 2)], range(2)),
    "c1cc[nH]c1": ([(range(5), {3: "N2"}, 6)], [0, 1, 2, 4]),
    "[CH2]c1ccccc1": ([(range(7), {}, 7)], range(1, 7)),
    "[CH2+]c1ccccc1": ([(range(7), {}, 6)], range(1, 7)),
    "[cH-]1cccc1": ([(range(5), {}, 6)], range(1, 5)),
    "CB1C=CC=C1": ([(range(1, 6), {1: "B"}, 4)], range(2, 6)),
    "NC=CC=[NH2+].[Cl-]": ([(range(5), {0: "N2", 4: "N2"}, 6)], range(1, 5)),
    "CC#N": ([(range(1, 3), {2: "N1"}, 2)], []),
    "O=C1C=CC(=O)c2ccccc12": ([(range(12), {0: "O1", 5: "O1"}, 12)], range(12)),
    "c1ccc2c(c1)ccc1ccccc12": ([(range(14), {}, 14)], range(14)),
    "c1ccccc1Oc1ccncc1": ([(range(13), {6: "O2", 10: "N1"}, 14)], {*range(13)} - {6}),
    "C=CC=CCc1ccccc1CC=O": (
        [(range(4), {}, 4), (range(5, 11), {}, 6), (range(12, 14), {13: "O1"}, 2)],
        {*range(14)} - {4, 11},
    ),
}


def profile(molecules, **options):
    return tc.describe(molecules, "pi_profile", errors="raise", **options).drop(columns="error")


def mean(values):
    return sum(values) / max(len(values), 1)


def levels_of(graph, types):
    matrix = nx.to_numpy_array(graph)
    for i, v in enumerate(graph):
        kind = types.get(v, "C")
        matrix[i] *= K[kind]
        matrix[:, i] *= K[kind]
        matrix[i, i] = H[kind]
    return np.linalg.eigvalsh(matrix)[::-1]


def of_systems(systems, resonance):
    """The sizes, levels and resonance energies, from each system's levels and electrons."""
    sizes = [len(x) for x, _ in systems]
    electrons = [x[i // 2] for x, n in systems for i in range(n)]
    filled = [x[: math.ceil(n / 2)] for x, n in systems]
    empty = [x[math.ceil(n / 2) :] for x, n in systems]
    homo, second_homo, *_ = [*sorted(x for own in filled for x in own), 3, 3]
    lumo, second_lumo, *_ = [*sorted((x for own in empty for x in own), reverse=True), -3, -3]
    gap = min((a[-1] - b[0] for a, b in zip(filled, empty, strict=True)), default=6)
    return [
        *(sum(sizes), max(sizes, default=0), len(electrons) / max(sum(sizes), 1)),
        *(homo, lumo, gap, (homo + lumo) / 2, second_homo, second_lumo, mean(electrons or [3])),
        *(resonance, resonance / max(len(electrons), 1)),
    ]


def near_perfect(component):
    *_, fewer, most = tc.matching_counts(component)
    return math.log(fewer + most * len(component)) - math.log(most * len(component))


def of_pi_graph(graph):
    """The counts, from a list of every cover."""
    parts = [graph.subgraph(part) for part in nx.connected_components(graph) if len(part) > 1]
    highest = max(map(near_perfect, parts), default=0)
    rings, kekule = hexagons(graph), covers(graph)
    if not kekule:
        return [0] * 7 + [highest]
    sextets = [len(cover & rings) for cover in covers(graph, rings)]
    shares = [mean([sum(bond <= ring for bond in k) == 3 for k in kekule]) for ring in rings]
    orders = [mean([frozenset(bond) in k for k in kekule]) for bond in graph.edges]
    return [
        *(math.log(len(kekule)), math.log(sextets.count(max(sextets)))),
        6 * max(sextets) / max(len(graph), 1),
        *(min(shares, default=0), mean(shares), max(shares, default=0)),
        mean([4 * p * (1 - p) for p in orders]),
        highest,
    ]


@pytest.mark.parametrize("smiles", CHEMISTRY)
def test_molecules_against_numpy_and_brute_force(smiles):
    systems, pi_atoms = CHEMISTRY[smiles]
    graph = nx.Graph(Chem.GetAdjacencyMatrix(Chem.MolFromSmiles(smiles)))
    levels = [(levels_of(graph.subgraph(atoms), types), n) for atoms, types, n in systems]
    want = of_systems(levels, tc.resonance_energy(smiles)) + of_pi_graph(graph.subgraph(pi_atoms))
    assert profile([smiles]).iloc[0].tolist() == pytest.approx(want, abs=1e-11)


@given(graphs())
def test_bare_graphs_against_numpy_and_brute_force(graph):
    parts = [graph.subgraph(part) for part in nx.connected_components(graph) if len(part) > 1]
    levels = [(levels_of(part, {}), len(part)) for part in parts]
    want = of_systems(levels, tc.resonance_energy(graph)) + of_pi_graph(graph)
    assert profile([graph]).iloc[0].tolist() == pytest.approx(want, abs=1e-11)


def test_c60():
    row = profile([C60]).iloc[0]
    want = {
        "pi_gap": 0.756598,
        "pi_second_homo": 0.618034,  # the HOMO is fivefold
        "pi_resonance_per_electron": 1.642730 / 60,
        "pi_log_kekule": math.log(12500),
        "pi_log_clar_structures": math.log(5),
        "pi_sextet_fraction": 6 * 8 / 60,
        "pi_alternating_mean": 2 * 41580 / 12500 / 20,  # 41,580 covers have one of the 20 hexagons
    }
    assert row[list(want)].to_dict() == pytest.approx(want, abs=1e-6)


@pytest.mark.parametrize("molecule", ["C", "CCO", "C1CCCCC1", "[Na+].[Cl-]", "[HH]", [[], []]])
def test_no_pi_system(molecule):
    edges = dict(zip(LEVELS, [3, -3, 6, 0, 3, -3, 3], strict=True))
    assert profile([molecule]).iloc[0].to_dict() == dict.fromkeys(COLUMNS, 0) | edges


def test_order_spelling_and_hydrogens_change_nothing():
    ties = ["c1ccccc1CC=CC=CC=C", "c1ccoc1.c1cc[nH]c1", "O=CC=O.C=CC=C"]
    smiles = [*CHEMISTRY, *ties, *nci()[::60], *fused_systems(30, seed=0)]
    smiles = [text for text in smiles if Chem.MolFromSmiles(text)]
    random = np.random.default_rng(0)
    shuffled = [
        Chem.RenumberAtoms(mol, random.permutation(mol.GetNumAtoms()).tolist())
        for mol in map(Chem.MolFromSmiles, smiles)
    ]
    want = profile(smiles)
    assert np.isfinite(want).all(axis=None)
    for same in (
        profile(smiles, parser="rdkit"),
        profile(smiles, hydrogens=True),
        profile(shuffled),
        profile([Chem.MolToSmiles(m, canonical=False, kekuleSmiles=True) for m in shuffled]),
        profile([Chem.MolToSmiles(Chem.AddHs(m), canonical=False) for m in shuffled]),
    ):
        np.testing.assert_allclose(same, want, rtol=0, atol=1e-10)


def test_each_column_can_be_named_alone_and_is_documented():
    smiles = list(CHEMISTRY)
    whole, page = profile(smiles), (ROOT / "docs/features.md").read_text("utf-8")
    assert list(whole) == COLUMNS
    for name in COLUMNS:
        assert tc.describe(smiles, name)[name].tolist() == whole[name].tolist()
        assert f"`{name}`" in page


def test_largest_fragment():
    salt = profile(["C[n+]1cccc2ccccc12.[O-]C(=O)c1ccco1"], fragments="largest")
    np.testing.assert_allclose(salt, profile(["C[n+]1cccc2ccccc12"]), atol=1e-12)


def test_counts_beyond_any_float():
    row = profile([".".join(["c1ccc2ccccc2c1"] * 1100)]).iloc[0]
    assert np.isfinite(row.to_numpy(np.float32)).all()
    assert row.pi_log_kekule == pytest.approx(1100 * math.log(3))
    assert row.pi_log_clar_structures == pytest.approx(1100 * math.log(2))

    # A ladder with only one perfect matching, and exponentially many that lack an edge.
    chain = nx.Graph((2 * i, 2 * i + 1) for i in range(240))
    chain.add_edges_from((2 * i + 1, 2 * j) for j in range(240) for i in range(max(j - 2, 0), j))
    found = tc.describe([chain], "pi_near_perfect").pi_near_perfect[0]
    assert found == pytest.approx(near_perfect(chain))
    assert found > math.log(np.finfo(np.float32).max)


def test_limits_cost_only_their_columns():
    row = tc.describe("C=C" * 751, "pi_profile", errors="ignore").iloc[0]
    assert "1502 atoms is over the limit" in row.error
    assert row[COLUMNS].isna().tolist() == [name not in COUNTS for name in COLUMNS]

    row = tc.describe(
        [grid(20, 20)], ["pi_gap", "pi_near_perfect"], max_memory=2**22, errors="ignore"
    ).iloc[0]
    assert row.pi_gap == pytest.approx(0, abs=1e-11)
    assert "raise max_memory" in row.error

    many = nx.disjoint_union_all([nx.grid_2d_graph(5, 5)] * 400)
    row = tc.describe([many], "pi_near_perfect", timeout=1e-5, errors="ignore").iloc[0]
    assert "raise timeout" in row.error


def test_in_a_model_that_refuses_missing_values():
    smiles = ["CCCC", *("C=C" * n for n in range(1, 6))]
    model = make_pipeline(tc.TopoCountTransformer("pi_profile"), Ridge(alpha=1e-6))
    assert model.fit(smiles, range(6)).predict(smiles) == pytest.approx(range(6), abs=1e-3)
    assert model[0].get_feature_names_out().tolist() == COLUMNS


def test_command_line_on_graph6(cli, tmp_path):
    cages = [nx.dodecahedral_graph(), nx.cycle_graph(7)]
    path = tmp_path / "cages.g6"
    path.write_bytes(b"".join(nx.to_graph6_bytes(cage, header=False) for cage in cages))
    status, output, _ = cli("describe", path, "-d", "pi_profile")
    assert status == 0
    np.testing.assert_allclose(
        pd.read_csv(io.StringIO(output))[COLUMNS], profile(cages), atol=1e-11
    )
