"""Every Kekulé or resonance structure of a molecule, one at a time."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from topocount import _rdkit
from topocount._abi import decode_structures
from topocount._api.clar import labelled
from topocount._compute.engine import engine_for
from topocount._graph import MolecularGraph
from topocount._rdkit.kekule_forms import kekule_forms
from topocount._rdkit.resonance_forms import resonance_forms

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
    are. The options are as in `describe`, and `timeout` applies to each step. With
    `resonance=True` they are those of `resonance_structures`, or none if an electron is unpaired.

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
    if options.get("resonance"):
        closed_shell = not engine_for("unpaired_electrons", **options).one(molecule)
        return resonance_structures(molecule, **options) if closed_shell else iter(())
    engine = engine_for("pi_graph", **options)
    return _kekule_structures(molecule, engine, engine.read(molecule))


def resonance_structures(molecule: Molecule, **options: Unpack[MoleculeOptions]) -> Iterator[Any]:
    """Yield each of the `resonance_count` structures exactly once, lazily.

    The structures do not depend on the drawing, but their order can. The options are as in
    `describe`, and `timeout` applies to each step.

    Yields
    ------
    Mol or list of (int, int)
        A new Mol with the caller's atom and bond order, the structure's charges and radicals,
        and nothing marked aromatic. A covalent bond to a metal has the order zero, and has left
        its charges behind. For a bare graph, the sorted edges of a largest matching.

    Examples
    --------
    >>> from rdkit import Chem
    >>> sorted(Chem.MolToSmiles(m, canonical=False) for m in resonance_structures("CC=C[CH2+]"))
    ['CC=C[CH2+]', 'C[CH+]C=C']
    """
    engine = engine_for("resonance_structures", **options)
    graph = engine.read(molecule)
    [first] = engine.of_graph(graph)
    if not first:  # they are the Kekulé structures, which need no decomposition
        return _kekule_structures(molecule, engine_for("pi_graph", **options), graph)
    pages = _resonance_pages(engine, graph, first)
    if graph.orders is not None:
        mol = _rdkit.as_mol(molecule, sanitize=engine.options.sanitize)
        return resonance_forms(mol, graph, (r for page in pages for r in zip(*page, strict=True)))
    ends = np.sort(np.frombuffer(graph.bonds, "<u4").reshape(-1, 2))
    return _matchings(labelled(graph, ends.tolist()), (orders for _, orders in pages))


def _resonance_pages(
    engine: Engine, graph: MolecularGraph, data: bytes
) -> Iterator[tuple[NDArray[np.int8], NDArray[np.uint8]]]:
    """Yield the atoms and the bond orders of some structures at a time, a row for each."""
    while structures := int.from_bytes(data[:4], "little"):
        yield decode_structures(data[4:], structures, graph)
        graph = graph._replace(first_structure=graph.first_structure + structures)
        [data] = engine.of_graph(graph)


def _kekule_structures(molecule: Molecule, engine: Engine, graph: MolecularGraph) -> Iterator[Any]:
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
