"""The flat form of a molecule, between its reader and the library."""

from collections.abc import Sequence
from typing import NamedTuple


class Needs(NamedTuple):
    """What a reader must find beyond which atoms are bonded. Each costs time."""

    orders: bool = False  # of a Kekulé structure
    atoms: bool = False  # elements and hydrogen counts
    aromaticity: bool = False
    charges: bool = False  # and radicals
    bond_indices: bool = False  # the bonds in RDKit's order and direction


class MolecularGraph(NamedTuple):
    """A molecule in flat buffers. A bare graph has neither orders nor atoms."""

    size: int
    bonds: bytes  # two little-endian 32-bit atom indices for each bond
    orders: bytes | None = None  # for each bond 1, 2, 3, or 0 for any other kind
    atoms: bytes | None = None  # for each atom its element, its hydrogens, and 1 if aromatic
    kekulizable: bool = True
    labels: Sequence[int] | None = None  # the caller's vertex numbers, if not 0 to size - 1
    charges: bytes | None = None  # for each atom its signed formal charge and its radical electrons
    pi_atoms: bytes | None = None  # in place of orders: for each atom, 1 if it is in the π graph
