"""`draw`: a molecule coloured by its shares."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from topocount import _rdkit
from topocount._api.shares import atom_shares, bond_shares
from topocount._errors import LimitError
from topocount._graph import Needs
from topocount._input.molecules import read
from topocount._options import DEFAULT_TIMEOUT, check_choice

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from topocount._input.molecules import Molecule
    from topocount._options import MoleculeOptions
    from topocount._rdkit.picture import Picture

# The legend, and the top of the scale. At most half of all independent sets hold any one atom,
# and at most half of all matchings use any one bond.
_SCALES = {
    "unmatched": ("share of matchings that leave the atom unmatched", 1.0),
    "independent": ("share of independent sets that hold the atom", 0.5),
    "matched": ("share of matchings that use the bond", 0.5),
    "pauling": ("Pauling bond order", 1.0),
}

# RDKit's layout cannot be interrupted. Past this it takes seconds, for a picture too fine to read.
_MOST_ATOMS = 1000


class Drawing:
    """What `draw` returns. It shows itself in Jupyter."""

    def __init__(self, picture: Picture) -> None:
        self._picture = picture

    def to_svg(self) -> str:
        """Return the text of an SVG file."""
        return self._picture.svg()

    def to_png(self) -> bytes:
        """Return the bytes of a PNG file."""
        return self._picture.png()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a .svg or a .png file."""
        suffix = Path(path).suffix.lower()
        check_choice("the file's extension", suffix, (".svg", ".png"))
        Path(path).write_bytes(self.to_png() if suffix == ".png" else self.to_svg().encode())

    def _repr_svg_(self) -> str:
        return self.to_svg()


def draw(
    molecule: Molecule,
    what: Literal["unmatched", "independent", "matched", "pauling"],
    *,
    size: tuple[int, int] = (520, 420),
    **options: Unpack[MoleculeOptions],
) -> Drawing:
    """Colour a molecule's atoms or bonds by one of their shares.

    Each share has a fixed scale, so pictures can be compared. Small molecules show the values
    too. `hydrogens`, `fragments`, `timeout` and `max_memory` are as in `describe`.

    Parameters
    ----------
    what : {"unmatched", "independent", "matched", "pauling"}
        A column of `atom_shares` or `bond_shares`.
    size : (int, int)
        The width and height in pixels.

    Examples
    --------
    >>> draw("c1ccc2ccccc2c1", "pauling").to_png()[1:4]
    b'PNG'
    """
    from topocount._rdkit import picture  # RDKit's drawing code is slow to load

    check_choice("what", what, tuple(_SCALES))
    if len(size) != 2 or not all(200 <= pixels <= 10_000 for pixels in size):
        raise ValueError(f"size must be a width and a height from 200 to 10000; got {size!r}")
    on_atoms = what in ("unmatched", "independent")
    graph = read(molecule, Needs(), options.get("timeout", DEFAULT_TIMEOUT))
    if graph.size > _MOST_ATOMS:
        raise LimitError(
            f"{graph.size:,} atoms are over the limit of {_MOST_ATOMS:,} for a picture"
        )
    shares = (atom_shares if on_atoms else bond_shares)(molecule, **options)[what]
    values = dict(zip(shares.index.tolist(), shares.tolist(), strict=True))

    if isinstance(molecule, str | _rdkit.Mol):
        mol = picture.prepare(molecule, hydrogens=options.get("hydrogens", False))
    else:
        mol = picture.skeleton(graph)
        if on_atoms and graph.labels is not None:
            values = {i: values[v] for i, v in enumerate(graph.labels) if v in values}
    title, top = _SCALES[what]
    width, height = map(int, size)
    return Drawing(picture.Picture(mol, values, on_atoms, title, top, width, height))
