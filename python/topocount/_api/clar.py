"""Clar's theory: where the sextets of the π graph are.

A hexagon is a 6-cycle with no chord. A cover splits all of the π graph's atoms into hexagons and
bonds, and a Clar structure is a cover with as many hexagons as possible. With `resonance=True`, a
cover is a resonance structure with some disjoint alternating hexagons marked.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple, cast

import numpy as np
import pandas as pd

from topocount._abi import decode_structures
from topocount._api.shares import with_reason
from topocount._compute.engine import engine_for

if TYPE_CHECKING:
    from collections.abc import Sequence

    from typing_extensions import Unpack

    from topocount._decomposition import Decomposition
    from topocount._errors import LimitError
    from topocount._graph import MolecularGraph
    from topocount._input.molecules import Molecule
    from topocount._options import MoleculeOptions
    from topocount._rdkit.resonance_forms import Structure

# For each column, the library's detail that ends with it, and how many floats that has for a ring.
_RING_DETAILS = {"alternating": ("alternating_shares", 7), "sextet": ("ring_shares", 8)}


def zhang_zhang(
    molecule: Molecule,
    *,
    decomposition: Decomposition | None = None,
    **options: Unpack[MoleculeOptions],
) -> list[int]:
    """Count the π graph's covers with 0, 1, 2, ... hexagons: the Zhang-Zhang polynomial.

    The first is `kekule_pi`, or with `resonance=True` `resonance_count`, and the last is the
    number of Clar structures. The list is empty if there is no cover. The options are as in
    `describe`. A `decomposition` is validated, and gives the order in which the atoms are taken.

    Examples
    --------
    >>> zhang_zhang("c1ccc2c(c1)ccc1ccccc12")  # phenanthrene
    [5, 5, 1]
    """
    return cast("list[int]", engine_for("zhang_zhang", **options).one(molecule, decomposition))


def clar_number(
    molecule: Molecule,
    *,
    decomposition: Decomposition | None = None,
    **options: Unpack[MoleculeOptions],
) -> int:
    """Return the number of sextets in a Clar structure, or 0 if there is none.

    The options are as in `zhang_zhang`.

    Examples
    --------
    >>> clar_number("c1ccc2cc3ccccc3cc2c1"), clar_number("c1ccc2c(c1)ccc1ccccc12")
    (1, 2)
    """
    return cast("int", engine_for("clar_number", **options).one(molecule, decomposition))


def ring_shares(
    molecule: Molecule,
    *,
    decomposition: Decomposition | None = None,
    **options: Unpack[MoleculeOptions],
) -> pd.DataFrame:
    """Return each hexagon's shares of the Kekulé structures and of the Clar structures.

    The options are as in `zhang_zhang`.

    Returns
    -------
    DataFrame
        With a row for each hexagon of the π graph. `atoms` holds its RDKit atom indices in ring
        order, from the lowest. `alternating` is the share of Kekulé structures in which it has
        three double bonds, and `sextet` the share of Clar structures that use it. Both are
        missing if there is no Kekulé structure.

        In a planar π graph, `alternating` does not depend on the width. If only `sextet` is over a
        limit, it is missing, and the reason is in a warning and in the table's `attrs["error"]`.

    Examples
    --------
    >>> ring_shares("c1ccc2c(c1)ccc1ccccc12")  # doctest: +NORMALIZE_WHITESPACE
                            atoms  alternating  sextet
    ring
    0          (0, 1, 2, 3, 4, 5)          0.8     1.0
    1         (3, 4, 6, 7, 8, 13)          0.4     0.0
    2      (8, 9, 10, 11, 12, 13)          0.8     1.0
    """
    graph = engine_for("ring_shares", **options).read(molecule)
    return with_reason(*ring_table(graph, ("alternating", "sextet"), decomposition, options))


def ring_table(
    graph: MolecularGraph,
    names: Sequence[str],
    decomposition: Decomposition | None,
    options: MoleculeOptions,
) -> tuple[pd.DataFrame, LimitError | None]:
    """Return some columns of `ring_shares`, and why any is refused. Raise if no ring is left."""
    engine = engine_for(*(_RING_DETAILS[name][0] for name in names), **options)
    details, refusal = engine.within_limits(graph, decomposition)
    if refusal and not details[0]:
        raise refusal
    found = {
        name: np.frombuffer(data, "<f8").reshape(-1, _RING_DETAILS[name][1])
        for name, data in zip(names, details, strict=True)
        if data is not None
    }
    rings = found[names[0]][:, :6].astype(int).tolist()
    index = pd.RangeIndex(len(rings), name="ring")
    atoms = pd.Series(labelled(graph, rings), index, dtype=object)
    columns = {name: found[name][:, -1] if name in found else np.nan for name in names}
    return pd.DataFrame({"atoms": atoms, **columns}), refusal


class ClarStructure(NamedTuple):
    """One Clar structure, under the caller's numbers."""

    sextets: list[tuple[int, ...]]
    doubles: list[tuple[int, int]]  # outside the sextets
    structure: Structure | None = None  # the whole of it, unless its atoms are as drawn


def clar_structure(
    graph: MolecularGraph, **options: Unpack[MoleculeOptions]
) -> ClarStructure | None:
    """Return one Clar structure, if there is any."""
    ranked = b""
    if options.get("resonance"):
        [ranked] = engine_for("resonance_clar", **options).of_graph(graph)
    data = ranked or engine_for("clar_structure", **options).of_graph(graph)[0]
    if not data:
        return None
    end = 4 + 24 * int.from_bytes(data[:4], "little")
    sextets = labelled(graph, np.frombuffer(data[4:end], "<u4").reshape(-1, 6).tolist())
    structure = None
    if ranked:
        [atoms], [orders] = decode_structures(data[end:], 1, graph)
        doubles = np.frombuffer(graph.bonds, "<u4").reshape(-1, 2)[orders == 2]
        structure = atoms, orders
    else:
        doubles = np.frombuffer(data[end:], "<u4").reshape(-1, 2)
    return ClarStructure(sextets, [(u, v) for u, v in labelled(graph, doubles.tolist())], structure)


def labelled(graph: MolecularGraph, groups: list[list[int]]) -> list[tuple[int, ...]]:
    """Return groups of vertices under the caller's numbers."""
    labels = graph.labels or range(graph.size)
    return [tuple(labels[v] for v in group) for group in groups]
