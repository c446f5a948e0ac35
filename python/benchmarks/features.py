"""`make bench-features`: what topocount's features add to a model, on three MoleculeNet sets.

Every feature set meets the same folds, so differences are paired. Folds that share training data
are not independent, so the intervals use Nadeau and Bengio's corrected variance.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from joblib import Parallel, delayed
from numpy.typing import NDArray
from rdkit import Chem, rdBase
from rdkit.Chem import Descriptors
from rdkit.Chem.Scaffolds.MurckoScaffold import MurckoScaffoldSmiles
from scipy import stats
from sklearn.ensemble import HistGradientBoostingClassifier, HistGradientBoostingRegressor
from sklearn.metrics import roc_auc_score, root_mean_squared_error
from sklearn.model_selection import GroupKFold, KFold

import topocount as tc
from harness import print_table

Matrix = NDArray[np.float64]

FOLDS = 5
DATA = {
    "ESOL, RMSE": ("esol.csv", "measured log solubility in mols per litre"),
    "Lipophilicity, RMSE": ("lipophilicity.csv", "exp"),
    "BBBP, ROC AUC": ("bbbp.csv", "p_np"),
}
COMMON = ["MolWt", "MolLogP", "TPSA", "NumHDonors", "NumHAcceptors", "NumRotatableBonds"]
COMMON += ["RingCount", "FractionCSP3"]
SHARES = ["share_profile", "log_hosoya_per_atom", "log_merrifield_simmons_per_atom"]

# Each is a set of features, and the set that it is compared with.
COMPARISONS = {
    "+ defaults": ("common types defaults", "common types"),
    "+ degrees (control)": ("common types degrees", "common types"),
    "+ shares": ("common types shares", "common types"),
    "shares less control": ("common types shares", "common types degrees"),
    "all RDKit + shares": ("all types shares", "all types"),
}


def _by_type(mol: Any) -> Matrix:
    """Return the count and the mean degree of each atom type of the share profile."""
    counts, degrees = np.zeros(10), np.zeros(10)
    for atom in mol.GetAtoms():
        if atom.GetAtomicNum() != 1:
            type_ = 2 * {6: 0, 7: 1, 8: 2, 16: 3}.get(atom.GetAtomicNum(), 4) + atom.GetIsAromatic()
            counts[type_] += 1
            degrees[type_] += sum(other.GetAtomicNum() != 1 for other in atom.GetNeighbors())
    return np.array([counts, degrees / np.maximum(counts, 1)])


def _blocks(mols: list[Any]) -> dict[str, Matrix]:
    rdkit = pd.DataFrame(map(Descriptors.CalcMolDescriptors, mols))
    rdkit = rdkit.replace([np.inf, -np.inf], np.nan)
    by_type = np.array(list(map(_by_type, mols)))
    return {
        "common": rdkit[COMMON].to_numpy(),
        "all": rdkit.to_numpy(),
        "types": by_type[:, 0],
        "degrees": by_type[:, 1],
        "defaults": tc.TopoCountTransformer().transform(mols),
        "shares": tc.TopoCountTransformer(SHARES).transform(mols),
    }


def _score(x: Matrix, y: Matrix, train: Any, test: Any) -> float:
    if set(y) == {0, 1}:
        model = HistGradientBoostingClassifier(random_state=0).fit(x[train], y[train])
        return float(roc_auc_score(y[test], model.predict_proba(x[test])[:, 1]))
    model = HistGradientBoostingRegressor(random_state=0).fit(x[train], y[train])
    return float(root_mean_squared_error(y[test], model.predict(x[test])))


def _interval(differences: Matrix) -> str:
    n, mean = len(differences), differences.mean()
    error = np.sqrt((1 / n + 1 / (FOLDS - 1)) * differences.var(ddof=1))
    half = stats.t.ppf(0.975, n - 1) * error
    text = f"{mean:+.3f} ± {half:.3f}"
    return f"**{text}**" if abs(mean) > half else text


def _rows(name: str, folder: Path, repeats: int) -> Iterator[list[str]]:
    file, target = DATA[name]
    frame = pd.read_csv(folder / file, encoding_errors="replace")
    frame = frame.assign(mol=frame.smiles.map(Chem.MolFromSmiles)).dropna(subset="mol")
    blocks, y = _blocks(frame.mol.tolist()), frame[target].to_numpy()
    scaffolds = [MurckoScaffoldSmiles(mol=mol) for mol in frame.mol]
    for split, splitter, groups in (("random", KFold, None), ("scaffold", GroupKFold, scaffolds)):
        folds = [
            fold
            for seed in range(repeats)
            for fold in splitter(FOLDS, shuffle=True, random_state=seed).split(y, groups=groups)
        ]
        scores = {}
        for features in dict.fromkeys(sum(COMPARISONS.values(), ())):
            x = np.hstack([blocks[block] for block in features.split()])
            scores[features] = np.array(Parallel(-1)(delayed(_score)(x, y, *f) for f in folds))
        baselines = f"{scores['common types'].mean():.3f} / {scores['all types'].mean():.3f}"
        changes = (_interval(scores[new] - scores[old]) for new, old in COMPARISONS.values())
        yield [name, split, baselines, *changes]


def main() -> None:
    """Print the paired differences, in bold where the 95% interval leaves out 0."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds esol.csv, lipophilicity.csv and bbbp.csv")
    parser.add_argument("--repeats", type=int, default=5)
    arguments = parser.parse_args()
    rdBase.DisableLog("rdApp.*")
    rows = [row for name in DATA for row in _rows(name, arguments.folder, arguments.repeats)]
    header = ["Data", "Split", "Baseline, common / all", *COMPARISONS]
    print_table(f"{arguments.repeats} repeats of {FOLDS} folds", header, rows)


if __name__ == "__main__":
    main()
