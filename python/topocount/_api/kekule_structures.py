"""`kekule_structures`: every Kekulé structure of a molecule, one at a time."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from topocount import _rdkit
from topocount._api.clar import labelled
from topocount._compute.engine import engine_for
from topocount._graph import MolecularGraph
from topocount._rdkit.kekule_forms import kekule_forms

if TYPE_CHECKING:
    from collections.abc import Iterator

    from numpy.typing import NDArray
    from typing_extensions import Unpack

    from topocount._compute.engine import Engine
    from topocount._input.molecules import Molecule
    from topocount._options import MoleculeOptions


def kekule_structures(molecule: Molecule, **options: Unpack[MoleculeOptions]) -> Iterator[Any]:
    """Yield each of the `kekule_pi` structures exactly once, lazily.

    The order is fixed by the atoms' order: the lowest atom's double bond goes to its lowest
    neighbour first, and so on. The time to the next structure does not depend on how many there
    are. The options are as in `describe`, and `timeout` applies to each step.

    Yields
    ------
    Mol or list of (int, int)
        A new Mol with the caller's atom and bond order, and with nothing marked aromatic. For a
        bare graph, the sorted edges of a perfect matching.

    Examples
    --------
    >>> for mol in kekule_structures("c1ccccc1"):
    ...     print([int(bond.GetBondTypeAsDouble()) for bond in mol.GetBonds()])
    [2, 1, 2, 1, 2, 1]
    [1, 2, 1, 2, 1, 2]
    >>> list(kekule_structures([[1, 3], [0, 2], [1, 3], [0, 2]]))
    [[(0, 1), (2, 3)], [(0, 3), (1, 2)]]
    """
    engine = engine_for("pi_graph", **options)
    graph = engine.read(molecule)
    words = np.frombuffer(engine.of_graph(graph)[0], "<u4")
    vertices, edges = np.split(words[1:], [int(words[0])])
    bonds, ends = edges[::3], edges.reshape(-1, 3)[:, 1:]
    pi = MolecularGraph(len(vertices), np.searchsorted(vertices, ends).astype("<u4").tobytes())
    pages = _pages(engine_for("kekule_structures", timeout=engine.options.timeout), pi)
    if graph.orders is not None:
        mol = _rdkit.as_mol(molecule, sanitize=engine.options.sanitize)
        return kekule_forms(mol, bonds.tolist(), pages)
    return _matchings(labelled(graph, np.sort(ends).tolist()), pages)


def _pages(engine: Engine, pi: MolecularGraph) -> Iterator[NDArray[np.uint8]]:
    """Yield the bond orders of a few structures at a time, a row for each."""
    while True:
        [data] = engine.of_graph(pi)
        if not (structures := int.from_bytes(data[:4], "little")):
            return
        page = np.frombuffer(data, np.uint8)[4:].reshape(structures, len(pi.bonds) // 8)
        yield page
        pi = pi._replace(orders=page[-1].tobytes())


def _matchings(
    edges: list[tuple[int, ...]], pages: Iterator[NDArray[np.uint8]]
) -> Iterator[list[tuple[int, ...]]]:
    for page in pages:
        for orders in page:
            yield sorted(edges[i] for i in np.flatnonzero(orders == 2).tolist())
