"""The flat form of a molecule, between its reader and the library."""

from collections.abc import Sequence
from typing import NamedTuple

NOT_KEKULIZED = "RDKit could not kekulize the molecule"  # the library's words for any gap in `pi`


class Needs(NamedTuple):
    """What a reader must find beyond which atoms are bonded. Each costs time."""

    orders: bool = False  # of a Kekulé structure
    atoms: bool = False  # elements and hydrogen counts
    aromaticity: bool = False
    charges: bool = False  # and radicals
    bond_indices: bool = False  # the bonds in RDKit's order and direction
    hydrogens: bool = False  # as vertices, so their counts must be certain
    sanitized: bool = True  # text that fails RDKit's checks of the chemistry is refused
    max_memory: int | None = None  # for a search for bond orders


class Gaps(NamedTuple):
    """What a reader could not find out. Each is the cause, as the row's reason will give it."""

    pi: str | None = None  # costs the columns that need the π graph
    aromaticity: str | None = None  # costs the columns that go by atom type
    hydrogens: str | None = None  # costs the row, if hydrogens are vertices
    electrons: str | None = None  # costs the columns that go by elements, charges and lone pairs
    drawing: str | None = None  # costs the columns that go by one resonance structure
    charge: str | None = None  # costs nothing, but a file's note counts such rows

    @classmethod
    def all(cls, cause: str) -> "Gaps":
        """Return the gaps of a molecule whose bond orders are unknown, and so all the rest."""
        return cls(cause, cause, cause, cause)

    def joined(self, other: "Gaps") -> "Gaps":
        """Return the gaps of both, with the causes of this one first."""
        return Gaps(*(mine or theirs for mine, theirs in zip(self, other, strict=True)))


NO_GAPS = Gaps()


class Haptic(NamedTuple):
    """How a graph differs from its Mol, whose bonds to the centroid of a ring were spelled out."""

    centroids: Sequence[int]  # the atoms that the graph lacks, in order
    added: range  # the bonds that the Mol lacks


class MolecularGraph(NamedTuple):
    """A molecule in flat buffers. A bare graph has neither orders nor atoms."""

    size: int
    bonds: bytes  # two little-endian 32-bit atom indices for each bond
    orders: bytes | None = None  # for each bond 1, 2, 3, or 0 for any other kind
    atoms: bytes | None = None  # for each atom its element, its hydrogens, and 1 if aromatic
    gaps: Gaps = NO_GAPS
    labels: Sequence[int] | None = None  # the caller's vertex numbers, if not 0 to size - 1
    charges: bytes | None = None  # for each atom its signed formal charge and its radical electrons
    pi_atoms: bytes | None = None  # in place of orders: for each atom, 1 if it is in the π graph
    first_structure: int = 0  # the number of the resonance structure to list from
    haptic: Haptic | None = None

    @property
    def kekulizable(self) -> bool:
        """Whether the π graph is known."""
        return self.gaps.pi is None
