"""Where in a molecule its counts come from."""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from topocount._compute.engine import engine_for

if TYPE_CHECKING:
    from collections.abc import Sequence

    from numpy.typing import NDArray
    from typing_extensions import Unpack

    from topocount._decomposition import Decomposition
    from topocount._errors import LimitError
    from topocount._graph import MolecularGraph
    from topocount._input.molecules import Molecule
    from topocount._options import MoleculeOptions

# For each column, the library's detail that ends with it, and how many floats that has for a bond.
_BOND_DETAILS = {"matched": ("bond_shares", 4), "pauling": ("pauling_orders", 1)}


def atom_shares(
    molecule: Molecule,
    *,
    decomposition: Decomposition | None = None,
    **options: Unpack[MoleculeOptions],
) -> pd.DataFrame:
    """Return each atom's shares of the matchings and of the independent sets.

    `hydrogens`, `fragments`, `sanitize`, `timeout` and `max_memory` are as in `describe`.

    Returns
    -------
    DataFrame
        By RDKit atom index, with a row for each atom that is a vertex. `unmatched` is the share
        of matchings that leave the atom out, Z(G - v) / Z(G). `independent` is the share of
        independent sets that hold it.

    Examples
    --------
    >>> atom_shares("CCO").round(3)  # doctest: +NORMALIZE_WHITESPACE
          unmatched  independent
    atom
    0         0.667          0.4
    1         0.333          0.2
    2         0.667          0.4
    """
    engine = engine_for("atom_shares", **options)
    graph = engine.read(molecule)
    [data] = engine.of_graph(graph, decomposition)
    atoms, unmatched, independent = np.frombuffer(data, "<f8").reshape(-1, 3).T
    return pd.DataFrame(
        {"unmatched": unmatched, "independent": independent},
        index=pd.Index(_labels(graph, atoms), name="atom"),
    )


def bond_shares(
    molecule: Molecule,
    *,
    decomposition: Decomposition | None = None,
    **options: Unpack[MoleculeOptions],
) -> pd.DataFrame:
    """Return each bond's shares of the matchings and of the Kekulé structures.

    The options are as in `describe`. With `resonance=True`, `pauling` is over the resonance
    structures.

    Returns
    -------
    DataFrame
        By RDKit bond index, with a row for each bond that is an edge. `begin` and `end` are its
        atoms. `matched` is the share of matchings that use it. `pauling` is the share of the π
        graph's Kekulé structures in which it is double. That is missing outside the π graph,
        and everywhere if there is no Kekulé structure.

        In a planar π graph, `pauling` does not depend on the width. If only one of the two is over
        a limit, it is missing, and the reason is in a warning and in the table's `attrs["error"]`.

    Examples
    --------
    >>> bond_shares("CC=O").round(3)  # doctest: +NORMALIZE_WHITESPACE
          begin  end  matched  pauling
    bond
    0         0    1    0.333      NaN
    1         1    2    0.333      1.0
    """
    graph = engine_for("bond_shares", "pauling_orders", **options).read(molecule)
    return with_reason(*bond_table(graph, ("matched", "pauling"), decomposition, options))


def bond_table(
    graph: MolecularGraph,
    names: Sequence[str],
    decomposition: Decomposition | None,
    options: MoleculeOptions,
) -> tuple[pd.DataFrame, LimitError | None]:
    """Return some columns of `bond_shares`, and why any is refused. Raise if no share is left."""
    known = [name for name in names if name == "matched" or graph.kekulizable]
    engine = engine_for("graph_bonds", *(_BOND_DETAILS[name][0] for name in known), **options)
    (edges, *details), refusal = engine.within_limits(graph, decomposition)
    found = {
        name: np.frombuffer(data, "<f8").reshape(-1, _BOND_DETAILS[name][1])[:, -1]
        for name, data in zip(known, details, strict=True)
        if data is not None
    }
    if refusal and all(np.isnan(shares).all() for shares in found.values()):
        raise refusal
    bonds, begin, end = np.frombuffer(edges, "<u4").reshape(-1, 3).T
    columns = {"begin": _labels(graph, begin), "end": _labels(graph, end)}
    index = pd.Index(bonds.astype(np.int64), name="bond")
    return pd.DataFrame(columns | {name: found.get(name, np.nan) for name in names}, index), refusal


def with_reason(table: pd.DataFrame, refusal: LimitError | None) -> pd.DataFrame:
    """Tell the caller of a public function why a column of its table is missing, if one is."""
    if refusal:
        *_, missing = (name for name in table if table[name].isna().all())
        _detail, _, reason = str(refusal).partition(": ")
        table.attrs["error"] = f"{missing}: {reason}"
        warnings.warn(f"{missing} is missing: {reason}", stacklevel=3)
    return table


def _labels(graph: MolecularGraph, vertices: NDArray[np.float64 | np.uint32]) -> NDArray[np.int64]:
    indices = vertices.astype(np.int64)
    return indices if graph.labels is None else np.array(graph.labels)[indices]
