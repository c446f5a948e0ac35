"""Reads PDB. Each model is a row, and so is each entry of a file that joins several.

Bonds come from CONECT, and from distances for the atoms that it does not cover.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from topocount._errors import InvalidMoleculeError, quoted
from topocount._files.chunks import Chunk, FileError, labelled_chunks, or_reason
from topocount._files.formats.format import Format
from topocount._files.notations.distances import NONMETALS, Bond, Indices, Points, find_bonds
from topocount._files.notations.skeleton import Skeleton
from topocount._files.source import Source
from topocount._rdkit import MolBlock
from topocount._rdkit.elements import atomic_numbers, symbols

_ROWS = 16
_FIRST_LINE = re.compile(
    r"\s*(?:HEADER|TITLE|COMPND|AUTHOR|REMARK|EXPDTA|SEQRES|CRYST1|MODEL|ATOM|HETATM|USER)[ \d\n]"
)
_EVIDENCE = re.compile(
    r"^(?:ATOM  |HETATM).{24}(?:[ \d-]{4}\.\d{3}){3}|\AHEADER {4}.{40}\d\d-[A-Z]{3}-\d\d", re.M
)
_WATERS = ("HOH", "WAT", "DOD", "SOL", "TIP")
_CHARGE = re.compile(r"(\d)([-+])")


@dataclass
class _Model:
    name: str
    atoms: list[str] = field(default_factory=list)
    links: list[str] = field(default_factory=list)  # its CONECT lines
    open: bool = False  # between MODEL and ENDMDL


def _signature(source: Source) -> object:
    """Look at the first line too, since a table's cells may hold PDB."""
    return _FIRST_LINE.match(source.head_text) and _EVIDENCE.search(source.head_text)


def _read(source: Source) -> Iterator[Chunk]:
    if source.head_text.strip() and not (
        _FIRST_LINE.match(source.head_text) or _EVIDENCE.search(source.head_text)
    ):
        raise FileError("it is named as PDB, but has none of its records")
    return labelled_chunks("name", _molecules(source), _ROWS)


def _molecules(source: Source) -> Iterator[tuple[str, object]]:
    model = None
    for model in _models(source.text()):
        atoms = _first_locations(model.atoms)
        if len(atoms) < len(model.atoms):
            source.note("where an atom has alternate locations, the first was read")
        yield model.name or source.stem, or_reason("PDB", _molecule, model, atoms)
    if model is None and source.head.strip():
        yield source.stem, InvalidMoleculeError("invalid PDB: it has no ATOM or HETATM line")


def _models(lines: Iterable[str]) -> Iterator[_Model]:
    """Hold an entry's models until its END, since one list of CONECT there may serve them all."""
    models, entry = list[_Model](), _Model("")
    for line in lines:
        kind, current = line[:6].rstrip(), models[-1] if models and models[-1].open else entry
        if kind == "HETATM" or re.match(r"ATOM[ \d]*$", kind):
            current.atoms.append(line.rstrip("\n"))
        elif kind == "CONECT":
            current.links.append(line.rstrip())
        elif kind == "MODEL":
            models.append(_Model("", open=True))
        elif kind == "ENDMDL" and current is entry and entry.atoms:  # frames with no MODEL
            models.append(_Model("", entry.atoms, entry.links))
            entry = _Model(entry.name)
        elif kind == "ENDMDL":
            current.open = False
        elif kind in ("HEADER", "TITLE", "COMPND"):
            name = line[62:66] if kind == "HEADER" else line[10:80]
            current.name = current.name or name.strip()
        elif kind == "END":
            current.open = False
            yield from _entry(models, entry)
            models, entry = [], _Model("")
    yield from _entry(models, entry)


def _entry(models: list[_Model], entry: _Model) -> Iterator[_Model]:
    for model in models:
        yield _Model(model.name or entry.name, model.atoms, model.links or entry.links, model.open)
    if entry.atoms:
        yield entry


def _first_locations(atoms: list[str]) -> list[str]:
    first: dict[str, str] = {}  # by chain and residue number
    return [a for a in atoms if not a[16:17].strip() or first.setdefault(a[21:27], a[16]) == a[16]]


def _molecule(model: _Model, atoms: list[str]) -> object:
    if model.open:
        raise InvalidMoleculeError("the model has no ENDMDL, so it may be cut short")
    if not atoms:
        raise InvalidMoleculeError("the model has no atoms")
    points = np.array([_point(atom) for atom in atoms])
    elements = [_element(atom) for atom in atoms]
    orders = _links(model, atoms)
    placed = bool(points.any()) or not orders  # with no geometry, writers put zeros
    near = set(_by_distance(atoms, elements, points, orders) if placed else ())
    if max(orders.values(), default=1) > 1 and near <= orders.keys():
        return _mol_block(atoms, elements, orders)
    return Skeleton(elements, sorted(near | orders.keys()), points if placed else None).graph()


def _point(atom: str) -> list[float]:
    try:
        if len(atom) >= 54:
            return [float(atom[at : at + 8]) for at in (30, 38, 46)]
    except ValueError:
        pass
    raise InvalidMoleculeError(f"{quoted(atom)} has no coordinates in columns 31 to 54")


def _element(atom: str) -> int:
    """Read columns 77 and 78, or else the atom's name, in which " CA " is C and "CA  " is Ca."""
    numbers, name, symbol = atomic_numbers(), atom[12:16].upper(), atom[76:78].strip().upper()
    if not symbol.isalpha():
        ion = name.strip(" +-0123456789") == atom[17:20].strip(" +-0123456789").upper()
        wide = atom.startswith("HETATM") and not (name[0] == "H" and name[3] != " ")
        letters = name.lstrip(" 0123456789")[:2]
        two = ion or letters in ("CL", "BR") or (wide and name[0].isalpha())
        symbol = letters if two and letters in numbers else letters[:1]
    if symbol not in numbers:
        raise InvalidMoleculeError(f"{quoted(symbol)} of atom {atom[6:11].strip()} is no element")
    return numbers[symbol]


def _links(model: _Model, atoms: list[str]) -> dict[Bond, int]:
    """Return CONECT's bonds. Some programs list one twice or three times for its order."""
    position = {atom[6:11].strip(): i for i, atom in enumerate(atoms)}
    if model.links and len(position) < len(atoms):
        raise InvalidMoleculeError("two atoms have the same number, so CONECT is ambiguous")
    known, arcs = {atom[6:11].strip() for atom in model.atoms}, Counter[Bond]()
    for line in model.links:
        # Older files go on with hydrogen bonds and salt bridges.
        serials = [serial for at in range(6, 31, 5) if (serial := line[at : at + 5].strip())]
        if unknown := [serial for serial in serials if serial not in known and serial != "0"]:
            raise InvalidMoleculeError(f"CONECT names atom {unknown[0]}, which is not there")
        if serials and serials[0] in position:
            arcs.update((position[serials[0]], position[s]) for s in serials[1:] if s in position)
    return {(min(u, v), max(u, v)): max(n, arcs[v, u]) for (u, v), n in arcs.items() if u != v}


def _by_distance(
    atoms: list[str], elements: list[int], points: Points, linked: dict[Bond, int]
) -> list[Bond]:
    """Find the bonds of each residue that CONECT does not cover, such as a standard one."""
    listed = np.zeros(len(atoms), bool)
    if 1 in linked.values():  # some programs list only the multiple bonds
        listed[[atom for bond in linked for atom in bond]] = True
    metal = np.array([element not in NONMETALS for element in elements])
    residues = np.unique([atom[17:27] for atom in atoms], return_inverse=True)[1]
    loose = ~listed | np.isin(residues, residues[~listed & ~metal])
    apart = metal | np.array([atom[17:20] in _WATERS for atom in atoms])

    def allowed(u: Indices, v: Indices) -> NDArray[np.bool_]:
        within = (residues[u] == residues[v]) | ~(apart[u] | apart[v])
        ionic = (metal[u] | metal[v]) & bool(linked)  # a metal's bonds would have been listed
        result: NDArray[np.bool_] = (loose[u] | loose[v]) & within & ~ionic
        return result

    return find_bonds(elements, points, allowed) if loose.any() else []


def _mol_block(atoms: list[str], elements: list[int], orders: dict[Bond, int]) -> MolBlock:
    """With bond orders and charges, a model says all that a mol block does."""
    lines = ["BEGIN CTAB", f"COUNTS {len(atoms)} {len(orders)} 0 0 0", "BEGIN ATOM"]
    for i, (atom, element) in enumerate(zip(atoms, elements, strict=True), 1):
        charge = _CHARGE.fullmatch(atom[78:80])
        signed = f" CHG={int(charge[2] + charge[1])}" if charge else ""
        lines.append(f"{i} {symbols()[element]} 0 0 0 0{signed}")
    lines += ["END ATOM", "BEGIN BOND"]
    for i, ((u, v), order) in enumerate(orders.items(), 1):
        lines.append(f"{i} {min(order, 3)} {u + 1} {v + 1}")
    table = "".join(f"M  V30 {line}\n" for line in [*lines, "END BOND", "END CTAB"])
    return MolBlock(f"\n\n\n  0  0  0  0  0  0  0  0  0  0999 V3000\n{table}M  END\n")


FORMAT = Format("PDB", _signature, (".pdb", ".ent"), _read)
