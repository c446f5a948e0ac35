"""Where in a molecule its counts come from."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from topocount._compute.engine import engine_for

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import Unpack

    from topocount._decomposition import Decomposition
    from topocount._graph import MolecularGraph
    from topocount._input.molecules import Molecule
    from topocount._options import MoleculeOptions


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

    Examples
    --------
    >>> bond_shares("CC=O").round(3)  # doctest: +NORMALIZE_WHITESPACE
          begin  end  matched  pauling
    bond
    0         0    1    0.333      NaN
    1         1    2    0.333      1.0
    """
    engine = engine_for("bond_shares", "pauling_orders", **options)
    graph = engine.read(molecule)
    if not graph.kekulizable:
        engine = engine_for("bond_shares", **options)
    data, *pauling = engine.of_graph(graph, decomposition)
    bonds, begin, end, matched = np.frombuffer(data, "<f8").reshape(-1, 4).T
    columns = {"begin": _labels(graph, begin), "end": _labels(graph, end), "matched": matched}
    return pd.DataFrame(
        {**columns, "pauling": np.frombuffer(pauling[0], "<f8") if pauling else np.nan},
        index=pd.Index(bonds.astype(np.int64), name="bond"),
    )


def _labels(graph: MolecularGraph, vertices: NDArray[np.float64]) -> NDArray[np.int64]:
    indices = vertices.astype(np.int64)
    return indices if graph.labels is None else np.array(graph.labels)[indices]
