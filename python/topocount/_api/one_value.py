"""One descriptor of one molecule.

Each function takes SMILES, InChI, a mol block, an RDKit Mol, an adjacency list or a networkx
graph, and raises `InvalidMoleculeError` or `LimitError`.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from topocount._compute.engine import engine_for

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from topocount._decomposition import Decomposition
    from topocount._input.molecules import Molecule
    from topocount._options import MoleculeOptions


def kekule(
    molecule: Molecule,
    *,
    decomposition: Decomposition | None = None,
    **options: Unpack[MoleculeOptions],
) -> int:
    """Count the perfect matchings of the whole graph: the paper's Kekulé count.

    It is 0 for most molecules. The chemist's count is `kekule_pi`.

    `hydrogens`, `fragments`, `parser`, `sanitize`, `timeout` and `max_memory` are as in
    `describe`. A `decomposition` is validated and then counted over.

    Examples
    --------
    >>> kekule("c1ccc2ccccc2c1"), kekule("Cc1ccccc1")
    (3, 0)
    """
    return cast("int", engine_for("kekule", **options).one(molecule, decomposition))


def kekule_pi(
    molecule: Molecule,
    *,
    decomposition: Decomposition | None = None,
    **options: Unpack[MoleculeOptions],
) -> int:
    """Count the perfect matchings of the π graph: the chemist's Kekulé structures.

    With `resonance=True` it is `resonance_count`, or 0 if an electron is unpaired. The other
    options are as in `describe`. A `decomposition` is validated and then counted over.

    Examples
    --------
    >>> kekule_pi("Cc1ccccc1")
    2
    """
    return cast("int", engine_for("kekule_pi", **options).one(molecule, decomposition))


def hosoya(
    molecule: Molecule,
    *,
    decomposition: Decomposition | None = None,
    **options: Unpack[MoleculeOptions],
) -> int:
    """Count the matchings, the empty one included: the Hosoya index Z.

    `hydrogens`, `fragments`, `parser`, `sanitize`, `timeout` and `max_memory` are as in
    `describe`. A `decomposition` is validated and then counted over.

    Examples
    --------
    >>> hosoya("CCCCC")
    8
    """
    return cast("int", engine_for("hosoya", **options).one(molecule, decomposition))


def merrifield_simmons(
    molecule: Molecule,
    *,
    decomposition: Decomposition | None = None,
    **options: Unpack[MoleculeOptions],
) -> int:
    """Count the independent sets, the empty one included: the Merrifield-Simmons index.

    `hydrogens`, `fragments`, `parser`, `sanitize`, `timeout` and `max_memory` are as in
    `describe`. A `decomposition` is validated and then counted over.

    Examples
    --------
    >>> merrifield_simmons("CCCCC")
    13
    """
    return cast("int", engine_for("merrifield_simmons", **options).one(molecule, decomposition))


def matching_counts(
    molecule: Molecule,
    *,
    decomposition: Decomposition | None = None,
    **options: Unpack[MoleculeOptions],
) -> list[int]:
    """Count the matchings of each size, from 0 to the largest.

    `hydrogens`, `fragments`, `parser`, `sanitize`, `timeout` and `max_memory` are as in
    `describe`. A `decomposition` is validated and then counted over.

    Examples
    --------
    >>> matching_counts("c1ccccc1")
    [1, 6, 9, 2]
    """
    return cast("list[int]", engine_for("matching_counts", **options).one(molecule, decomposition))


def independent_set_counts(
    molecule: Molecule,
    *,
    decomposition: Decomposition | None = None,
    **options: Unpack[MoleculeOptions],
) -> list[int]:
    """Count the independent sets of each size, from 0 to the largest.

    `hydrogens`, `fragments`, `parser`, `sanitize`, `timeout` and `max_memory` are as in
    `describe`. A `decomposition` is validated and then counted over.

    Examples
    --------
    >>> independent_set_counts("CCCCC")
    [1, 5, 6, 1]
    """
    return cast(
        "list[int]", engine_for("independent_set_counts", **options).one(molecule, decomposition)
    )


def matching_entropy(
    molecule: Molecule,
    *,
    base: float = 2,
    decomposition: Decomposition | None = None,
    **options: Unpack[MoleculeOptions],
) -> float:
    """Return the entropy of the size of a random matching, in bits unless `base` is given.

    `hydrogens`, `fragments`, `parser`, `sanitize`, `timeout` and `max_memory` are as in
    `describe`. A `decomposition` is validated and then counted over.

    Examples
    --------
    >>> round(matching_entropy("CCCCC"), 5)
    1.40564
    """
    return cast(
        "float", engine_for("matching_entropy", base=base, **options).one(molecule, decomposition)
    )


def independent_set_entropy(
    molecule: Molecule,
    *,
    base: float = 2,
    decomposition: Decomposition | None = None,
    **options: Unpack[MoleculeOptions],
) -> float:
    """Return the entropy of the size of a random independent set, in bits by default.

    `hydrogens`, `fragments`, `parser`, `sanitize`, `timeout` and `max_memory` are as in
    `describe`. A `decomposition` is validated and then counted over.

    Examples
    --------
    >>> round(independent_set_entropy("CCCCC"), 5)
    1.61433
    """
    return cast(
        "float",
        engine_for("independent_set_entropy", base=base, **options).one(molecule, decomposition),
    )


def treewidth(molecule: Molecule, **options: Unpack[MoleculeOptions]) -> int:
    """Return the exact treewidth. If it cannot be proved, a `LimitError` gives both bounds.

    `hydrogens`, `fragments`, `parser`, `sanitize`, `timeout` and `max_memory` are as in
    `describe`.

    Examples
    --------
    >>> treewidth("C12C3C4C1C5C2C3C45")  # cubane
    3
    """
    return cast("int", engine_for("treewidth", **options).one(molecule))
