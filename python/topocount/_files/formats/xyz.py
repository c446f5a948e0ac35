"""Reads XYZ and extended XYZ. Each frame is a count of atoms, a comment, and a line for each."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np

from topocount._errors import InvalidMoleculeError, quoted
from topocount._files.chunks import Chunk, FileError, labelled_chunks, or_reason
from topocount._files.formats.format import Format
from topocount._files.notations.distances import CARBON, HYDROGEN, Points, find_bonds, longest_bond
from topocount._files.notations.skeleton import Skeleton
from topocount._files.source import Source
from topocount._graph import MolecularGraph
from topocount._rdkit.elements import atomic_numbers, symbols

_ROWS = 256
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:(?:[eEdD]|\*\^)[-+]?\d+)?"
_ATOM = rf"[ \t]*(?:[A-Za-z]\S{{0,4}}|\d{{1,3}})(?:[ \t,]+{_NUMBER}){{3}}(?![^\s,])"
_ATOM_LINE = re.compile(_ATOM)
_COUNT_LINE = re.compile(r"\s*\d{1,9}\s*")
_START = re.compile(rf"\s*\d+[ \t]*\n(?:.*\n{_ATOM}|.*Properties=\S*pos:R:3)")
_PROPERTIES = re.compile(r'(?<!\S)Properties="?([\w:]+)', re.IGNORECASE)
_LATTICE = re.compile(r'(?<!\S)Lattice="([^"]*)"', re.IGNORECASE)
_PERIODIC = re.compile(r'(?<!\S)pbc="([^"]*)"', re.IGNORECASE)
_EXPONENT = re.compile(r"[dD]|\*\^")  # as Fortran and Mathematica write it


def _read(source: Source) -> Iterator[Chunk]:
    first = source.head_text.lstrip().partition("\n")[0]
    if first and not _COUNT_LINE.fullmatch(first):
        raise FileError("it is named as XYZ, but its first line is not a count of atoms")
    return labelled_chunks("name", _molecules(source), _ROWS)


def _molecules(source: Source) -> Iterator[tuple[str, object]]:
    skipped = 0
    for count, comment, lines in _frames(source.text()):
        # Some programs put properties below the atoms. More atoms there mean a wrong count.
        atoms = count + sum(bool(_ATOM_LINE.match(line)) for line in lines[count:])
        skipped += max(0, len(lines) - atoms)
        yield comment, or_reason("XYZ", _molecule, count, comment, lines[:atoms])
    if skipped:
        source.note(f"skipped {skipped} line(s) of text below a frame's atoms")


def _frames(text: Iterable[str]) -> Iterator[tuple[int, str, list[str]]]:
    """Split at each lone number, so that a frame with a wrong count spoils no other."""
    lines, frame = iter(text), None
    for line in lines:
        if _COUNT_LINE.fullmatch(line):
            if frame:
                yield frame
            frame = int(line), next(lines, "").strip(), list[str]()
        elif frame and line.strip(" \t\n\x1a"):
            frame[2].append(line)
    if frame:
        yield frame


def _molecule(count: int, comment: str, lines: list[str]) -> MolecularGraph:
    if len(lines) != count:
        raise InvalidMoleculeError(f"the frame should have {count} atoms, but has {len(lines)}")
    if not lines:
        raise InvalidMoleculeError("the frame has no atoms")
    species, position = _columns(comment)
    elements, rows = [], []
    for line in lines:
        fields = line.replace(",", " ").split()
        try:
            x, y, z = (float(_EXPONENT.sub("e", f)) for f in fields[position : position + 3])
            label = fields[species]
        except (IndexError, ValueError):
            raise InvalidMoleculeError(f"{quoted(line.strip())} is not an atom") from None
        elements.append(_element(label))
        rows.append((x, y, z))
    points = np.array(rows)
    bonds = find_bonds(elements, points)
    _check_lattice(comment, elements, points)
    bonded = set(chain.from_iterable(bonds))
    for atom, element in enumerate(elements if count > 1 else []):
        if atom not in bonded and element in (HYDROGEN, CARBON):
            raise InvalidMoleculeError(
                f"atom {atom + 1} ({symbols()[element]}) is too far from the others for a bond; "
                "are the coordinates in ångströms?"
            )
    return Skeleton(elements, bonds, points).graph()


def _columns(comment: str) -> tuple[int, int]:
    """Return where the element and x stand. Extended XYZ lists each name, type and width."""
    starts, at = dict[str, int](), 0
    if properties := _PROPERTIES.search(comment):
        for name, width in re.findall(r"(\w+):[A-Z]:(\d+)", properties[1]):
            starts[name.lower()], at = at, at + int(width)
    return starts.get("species", starts.get("z", 0)), starts.get("pos", 1)


def _element(label: str) -> int:
    """Read a symbol, with or without a number after it, or an atomic number."""
    if label.isdecimal() and 0 < int(label) < len(symbols()):
        return int(label)
    if element := atomic_numbers().get(re.sub(r"[_(]?\d+\)?$", "", label).upper()):
        return element
    raise InvalidMoleculeError(f"{quoted(label)} is no element")


def _check_lattice(comment: str, elements: list[int], points: Points) -> None:
    """Refuse a crystal or a sheet, but not a molecule in a box with room around it."""
    if not (lattice := _LATTICE.search(comment)):
        return
    flags = (_PERIODIC.search(comment) or ["", "T T T"])[1].upper().split()
    try:
        cell = np.array(lattice[1].split(), float).reshape(3, 3)
    except ValueError:
        raise InvalidMoleculeError("its Lattice is not nine numbers") from None
    for normal, flag in zip(np.linalg.pinv(cell).T, flags, strict=False):
        room = 1 - np.ptp(points @ normal)  # as a share of the cell's height, which is 1 / |normal|
        if flag[0] in "T1" and room < longest_bond(elements) * np.linalg.norm(normal):
            raise InvalidMoleculeError("it is periodic, and bonds may cross the walls of its cell")


FORMAT = Format("XYZ", lambda source: _START.match(source.head_text), (".xyz", ".extxyz"), _read)
