"""Reads Tripos mol2: for each molecule, sections that list its atoms and its bonds."""

import math
import re
from collections.abc import Iterable, Iterator

from topocount._abi import skeletons
from topocount._errors import InvalidMoleculeError, quoted
from topocount._files.chunks import Chunk, FileError, labelled_chunks, or_reason
from topocount._files.formats.format import Format
from topocount._files.notations.atom_labels import NO_ATOM, elements_of_type, sybyl_type
from topocount._files.source import Source
from topocount._files.text import CUT, LONGEST_RECORD, shown, too_long

_ROWS = 256
_SIGNATURE = re.compile(r"\s*(?:#.*\n\s*)*@<TRIPOS>", re.IGNORECASE)
_SECTIONS = ("MOLECULE", "ATOM", "BOND", "UNITY_ATOM_ATTR")
_ORDERS = {"1": 1, "am": 1, "2": 2, "3": 3, "ar": skeletons.AROMATIC}
_LEAST_LINE = 30  # characters that a line counts for, since a short one takes memory too
_LONGEST_JOINED = 1000  # characters of a continued line that are kept, far beyond its fields
_METAL_BOND = 1.85  # ångströms at least; a bond of C, N, O or H to a light atom is shorter
_HEAVY_BOND = 2.3  # the same for P and S
_NEON = 10

_Record = dict[str, list[str]]  # the lines of each section; the key CUT marks one that is too long


def _read(source: Source) -> Iterator[Chunk]:
    if source.head.strip() and "@<TRIPOS>MOLECULE" not in source.head_text.upper():
        raise FileError("it is named as mol2, but has no @<TRIPOS>MOLECULE at its start")
    return labelled_chunks("name", _molecules(source), _ROWS)


def _molecules(source: Source) -> Iterator[tuple[str, object]]:
    for record in _records(source.text(cut=True)):
        name = shown("".join(record["MOLECULE"][:1]))
        if CUT in record:
            yield name, too_long("the record, or a line of it,", LONGEST_RECORD)
        else:
            yield name, or_reason("mol2", _skeleton, record, source.options.charge)


def _records(lines: Iterable[str]) -> Iterator[_Record]:
    record: _Record = {}
    section, name, room = list[str](), "", 0
    for line in map(str.strip, lines):
        if line[:9].upper() == "@<TRIPOS>":
            if (name := line[9:].upper()) == "MOLECULE":
                if "MOLECULE" in record:
                    yield record
                record, room = {}, LONGEST_RECORD
            section = record.setdefault(name, []) if name in _SECTIONS else []
        elif name not in _SECTIONS:
            continue
        elif (room := room - max(len(line), _LEAST_LINE)) < 0 or line.endswith(CUT):
            record[CUT] = []
        elif name != "MOLECULE" and section and section[-1].endswith("\\"):
            section[-1] = f"{section[-1][:-1]} {line}"[:_LONGEST_JOINED]
        elif (line and line[0] not in "#\x1a") or (name == "MOLECULE" and not section):
            section.append(line)  # the molecule's name may be blank, or start with #
    if "MOLECULE" in record:
        yield record


def _skeleton(record: _Record, default_charge: int | None) -> skeletons.Skeleton:
    _check_counts(record)
    atoms = [_fields(line, 6) for line in record["ATOM"]]
    if len(known := {row[0] for row in atoms}) < len(atoms):
        raise InvalidMoleculeError("two atoms have the same number")
    atoms = [row for row in atoms if elements_of_type(row[5], row[1])[0] != NO_ATOM]
    position = {row[0]: i for i, row in enumerate(atoms)}
    bonds = _bonds(record.get("BOND", []), known, position)
    points = [_numbers(row, 2, 5) for row in atoms]
    method = " ".join(record["MOLECULE"][2:4]).upper()
    has_charges = all(len(row) > 8 for row in atoms) and "NO_CHARGES" not in method
    types = [sybyl_type(row[5]) for row in atoms]
    return skeletons.skeleton(
        skeletons.Setting(None, default_charge),
        _elements(atoms, points, bonds),
        bonds,
        points=points if any(map(any, points)) else None,
        charges=_formal_charges(record.get("UNITY_ATOM_ATTR", []), position),
        partial_charges=[_partial_charge(row[8]) for row in atoms] if has_charges else None,
        types=types if any("." in row[5] for row in atoms) else None,
        rough_charges="GAST" in method,
    )


def _check_counts(record: _Record) -> None:
    counts = "".join(record["MOLECULE"][1:2]).split()
    for section, count in zip(("ATOM", "BOND"), counts or ["?"], strict=False):
        what, found = f"{section.lower()}s", len(record.get(section, []))
        if not (count.isascii() and count.isdecimal()):
            raise InvalidMoleculeError(f"{quoted(count)} is not a count of {what}")
        if count.lstrip("0") != str(found).lstrip("0"):
            raise InvalidMoleculeError(f"it should have {count[:20]} {what}, but has {found}")
    atoms = len(record.get("ATOM", []))
    if not atoms or (atoms > 1 and "BOND" not in record and len(counts) < 2):
        raise InvalidMoleculeError(f"it lists no {'bonds' if atoms else 'atoms'}")


def _fields(line: str, least: int) -> list[str]:
    if len(fields := line.split(maxsplit=9)) < least:
        raise InvalidMoleculeError(f"the line {quoted(line)} is too short")
    return fields


def _numbers(row: list[str], start: int, stop: int) -> list[float]:
    try:
        return list(map(float, row[start:stop]))
    except ValueError:
        raise InvalidMoleculeError(f"the line {quoted(' '.join(row))} has no coordinates") from None


def _partial_charge(field: str) -> float:
    try:
        return float(field)
    except ValueError:
        return math.nan


def _bonds(
    lines: list[str], known: set[str], position: dict[str, int]
) -> dict[tuple[int, int], int]:
    """Return the order of each bond between two atoms that are kept."""
    bonds = {}
    for number, first, second, kind, *_ in (_fields(line, 4) for line in lines):
        if first == second or first not in known or second not in known:
            raise InvalidMoleculeError(f"bond {number[:20]} does not join two of its atoms")
        if first in position and second in position and kind.lower() != "nc":  # not connected
            u, v = position[first], position[second]
            bonds[min(u, v), max(u, v)] = _ORDERS.get(kind.lower(), skeletons.UNKNOWN)
    return bonds


def _elements(
    atoms: list[list[str]], points: list[list[float]], bonds: dict[tuple[int, int], int]
) -> list[int]:
    """Take an atom that may be a metal, as of type NA, for one if it has no short bond."""
    readings = [elements_of_type(row[5], row[1]) for row in atoms]
    organic = set[int]()
    for ends in bonds if any(metal for _, metal in readings) else ():
        heavy = any((readings[atom][0] or 0) > _NEON for atom in ends)
        if math.dist(*(points[atom] for atom in ends)) < (_HEAVY_BOND if heavy else _METAL_BOND):
            organic.update(ends)
    elements = []
    for atom, (element, metal) in enumerate(readings):
        if element is None:
            raise InvalidMoleculeError(f"{quoted(atoms[atom][5])} is not the type of an element")
        elements.append(metal if metal and atom not in organic else element)
    return elements


def _formal_charges(lines: list[str], position: dict[str, int]) -> list[int]:
    """Read Open Babel's section: an atom's number and how many lines follow, such as "charge 1"."""
    charges, atom = [0] * len(position), None
    for first, second, *_ in (_fields(line, 2) for line in lines):
        if first.isdecimal():
            atom = position.get(first)
        elif first.lower() == "charge" and atom is not None:
            if not re.fullmatch(r"[-+]?[0-8]", second):
                raise InvalidMoleculeError(f"{quoted(second)} is not the charge of an atom")
            charges[atom] = int(second)
    return charges


FORMAT = Format("mol2", lambda source: _SIGNATURE.match(source.head_text), (".mol2",), _read)
