"""Says what the lines of one PDB model state: its atoms, its CONECT records and its cell."""

import math
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from topocount._abi import skeletons
from topocount._errors import InvalidMoleculeError, quoted
from topocount._files.notations.atom_labels import NO_ATOM, element_of_name, is_dummy
from topocount._rdkit.elements import atomic_numbers

_WATERS = ("HOH", "WAT", "DOD", "SOL", "TIP")
# Some programs put the symbol a column too far to the right, or to the left.
_SYMBOL = re.compile(
    r"(?: (?=[A-Za-z]{2}(?![A-Za-z]))|..) *([A-Za-z]{1,2}|\*)? *(\d[-+]|[-+]\d|0)? *"
)
_WRAPPED = 1.001  # of a cell's size, at most, for the extent of atoms that were put into it

Bond = tuple[int, int]


@dataclass
class Model:
    """Lines, without their ends."""

    name: str = ""
    atoms: list[str] = field(default_factory=list)
    links: list[str] = field(default_factory=list)  # CONECT
    cell: str = ""  # CRYST1


def skeleton(model: Model, charge: int | None, note: Callable[[str], None]) -> skeletons.Skeleton:
    """Return the skeleton of a model, and note what it leaves out."""
    located = _first_locations(model.atoms)
    if len(located) < len(model.atoms):
        note("where an atom has alternate locations, the first was read")
    aligned = any(atom[12:13] == " " for atom in located)
    labels = [_label(atom[12:16], atom[17:20], atom[74:80], aligned) for atom in located]
    atoms = [atom for atom, (z, _) in zip(located, labels, strict=True) if z != NO_ATOM]
    if len(atoms) < len(located):
        note("dummy atoms and those of an unknown element were left out")
        labels = [label for label in labels if label[0] != NO_ATOM]
    if not atoms:
        raise InvalidMoleculeError("the model has no atoms")
    points = _points(atoms)
    for atom, (element, _) in zip(atoms, labels, strict=True):
        if element is None:
            number, name, symbol = atom[6:11].strip(), atom[12:16].strip(), atom[76:78].strip()
            raise InvalidMoleculeError(
                f"atom {number} has no clear element, with the name {quoted(name)}"
                + (f" and the symbol {quoted(symbol)}" if symbol else "")
            )
    orders = _links(model, atoms)
    placed = bool(points.any()) or not orders  # with no geometry, writers put zeros
    residues = _residues(atoms, orders)
    if max(orders.values(), default=1) == 1:  # most programs list any bond once
        orders = dict.fromkeys(orders, skeletons.UNKNOWN)
    return skeletons.skeleton(
        skeletons.Setting(None, charge, _cell(model.cell, points) if placed else ()),
        [element or NO_ATOM for element, _ in labels],
        orders,
        points=points if placed else None,
        charges=[charge for _, charge in labels],
        residues=residues,
        finds_bonds=True,
        implies_hydrogens=True,
    )


def _first_locations(atoms: list[str]) -> list[str]:
    """Keep each residue's first location. One that has only a later location stands for another."""
    labelled = [atom for atom in atoms if atom[16:17].strip()]
    if not labelled:
        return atoms
    found: dict[str, dict[str, None]] = {}  # by chain and residue number
    for atom in atoms:
        found.setdefault(atom[21:27], {})[atom[16:17]] = None
    first = labelled[0][16]
    kept = {
        residue: first if first in own or len(own) == 1 else next(filter(str.strip, own))
        for residue, own in found.items()
    }
    return [atom for atom in atoms if atom[16:17] in (" ", "", kept[atom[21:27]])]


@lru_cache(maxsize=4096)
def _label(name: str, residue: str, end: str, aligned: bool) -> tuple[int | None, int]:
    """Return an element and a charge, from columns 75 to 80 or else from the atom's name."""
    name, match = name.ljust(4), _SYMBOL.fullmatch(end.ljust(6))
    symbol, signed = (match[1] or "", match[2] or "0") if match else ("", "0")
    charge = int("".join(sorted(signed)))  # a sign sorts before a digit
    if not symbol:
        return element_of_name(name, residue, aligned), charge
    if is_dummy(symbol):
        return NO_ATOM, 0
    halogen = name.upper().rstrip(" 0123456789")
    if aligned and halogen in ("CL", "BR") and symbol.upper() == halogen[0]:
        return None, 0  # the symbol has lost a letter, or the name misleads
    return atomic_numbers().get(symbol.upper()), charge


def _points(atoms: list[str]) -> NDArray[np.float64]:
    points = np.empty((len(atoms), 3))
    for i, atom in enumerate(atoms):
        try:
            points[i] = (
                float(atom[30:38]),
                float(atom[38:46]),
                float(atom[46:54] * (len(atom) >= 54)),
            )
        except ValueError:
            raise InvalidMoleculeError(
                f"{quoted(atom)} has no coordinates in columns 31 to 54"
            ) from None
    return points


def _links(model: Model, atoms: list[str]) -> dict[Bond, int]:
    """Return CONECT's bonds. Some programs list one twice or three times for its order."""
    if not model.links:
        return {}
    position = {atom[6:11].strip(): i for i, atom in enumerate(atoms)}
    if len(position) < len(atoms):
        raise InvalidMoleculeError("two atoms have the same number, so CONECT is ambiguous")
    known, arcs = {atom[6:11].strip() for atom in model.atoms}, Counter[Bond]()
    for line in _without_repeats(model.links):
        # Older files go on with hydrogen bonds and salt bridges.
        serials = [serial for at in range(6, 31, 5) if (serial := line[at : at + 5].strip())]
        if unknown := [serial for serial in serials if serial not in known and serial != "0"]:
            raise InvalidMoleculeError(f"CONECT names atom {unknown[0]}, which is not there")
        if serials and serials[0] in position:
            arcs.update((position[serials[0]], position[s]) for s in serials[1:] if s in position)
    return {
        (min(u, v), max(u, v)): min(max(n, arcs[v, u]), 3) for (u, v), n in arcs.items() if u != v
    }


def _without_repeats(links: list[str]) -> list[str]:
    """Drop the copies of a whole list, as for each model, since they say nothing of orders."""
    period = links.index(links[0], 2) if links[0] in links[2:] else len(links)
    return links[:period] if links == links[:period] * (len(links) // period) else links


def _residues(atoms: list[str], orders: dict[Bond, int]) -> list[int]:
    numbers: dict[str, int] = {}
    residues = [
        numbers.setdefault(atom[17:27], len(numbers)) | skeletons.APART * (atom[17:20] in _WATERS)
        for atom in atoms
    ]
    for bond in orders if 1 in orders.values() else ():  # some programs list only multiple bonds
        for atom in bond:
            residues[atom] |= skeletons.LISTED
    return residues


def _cell(line: str, points: NDArray[np.float64]) -> list[float]:
    """Return the box of a simulation, if the atoms lie within it and so may have been wrapped.

    A crystal's entry has a space group and whole molecules, and a cell of 1 Å stands for none.
    """
    try:
        a, b, c = (float(line[at : at + 9]) for at in (6, 15, 24))
        alpha, beta, gamma = (math.radians(float(line[at : at + 7])) for at in (33, 40, 47))
        x, y = (
            math.cos(beta),
            (math.cos(alpha) - math.cos(beta) * math.cos(gamma)) / math.sin(gamma),
        )
        z = math.sqrt(1 - x * x - y * y)
    except (ValueError, ZeroDivisionError):
        return []
    if line[55:66].replace(" ", "") not in ("P1", "") or not all(
        1 < s < math.inf for s in (a, b, c * z)
    ):
        return []
    cell = np.array(
        [(a, 0, 0), (b * math.cos(gamma), b * math.sin(gamma), 0), (c * x, c * y, c * z)]
    )
    # GROMACS wraps into the brick that has the cell's volume.
    extents = np.ptp(points @ np.linalg.inv(cell), axis=0), np.ptp(points, axis=0) / cell.diagonal()
    return cell.ravel().tolist() if any((extent <= _WRAPPED).all() for extent in extents) else []
