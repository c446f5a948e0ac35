"""Reads Tripos mol2: for each molecule, sections that list its atoms and its bonds."""

import re
from collections.abc import Iterable, Iterator

from topocount._errors import InvalidMoleculeError, quoted
from topocount._files.chunks import Chunk, FileError, labelled_chunks, or_reason
from topocount._files.formats.format import Format
from topocount._files.notations.distances import Bond
from topocount._files.notations.sybyl import Sybyl
from topocount._files.source import Source
from topocount._graph import MolecularGraph
from topocount._rdkit.elements import atomic_numbers, symbols

_ROWS = 256
_SIGNATURE = re.compile(r"\s*(?:#.*\n\s*)*@<TRIPOS>", re.IGNORECASE)

_Record = dict[str, list[str]]  # the lines of each section


def _read(source: Source) -> Iterator[Chunk]:
    if source.head.strip() and "@<TRIPOS>MOLECULE" not in source.head_text.upper():
        raise FileError("it is named as mol2, but has no @<TRIPOS>MOLECULE at its start")
    rows = (
        ("".join(record["MOLECULE"][:1]), or_reason("mol2", _molecule, record))
        for record in _records(source.text())
    )
    return labelled_chunks("name", rows, _ROWS)


def _records(lines: Iterable[str]) -> Iterator[_Record]:
    record: _Record = {}
    section, name = list[str](), ""
    for line in map(str.strip, lines):
        if line[:9].upper() == "@<TRIPOS>":
            if (name := line[9:].upper()) == "MOLECULE":
                if "MOLECULE" in record:
                    yield record
                record = {}
            section = record.setdefault(name, [])
        elif (line and line[0] not in "#\x1a") or (name == "MOLECULE" and not section):
            section.append(line)  # the molecule's name may be blank, or start with #
    if "MOLECULE" in record:
        yield record


def _molecule(record: _Record) -> MolecularGraph:
    return Sybyl(*_connection_table(record)).graph()


def _connection_table(record: _Record) -> tuple[list[str], dict[Bond, str]]:
    """Return the type of each atom and each bond. A lone pair is no atom."""
    atoms, bonds = ([line.split() for line in record.get(name, [])] for name in ("ATOM", "BOND"))
    counts = "".join(record["MOLECULE"][1:2]).split()
    for what, rows, count in zip(("atoms", "bonds"), (atoms, bonds), counts or ["?"], strict=False):
        if count != str(len(rows)):
            raise InvalidMoleculeError(f"it should have {count} {what}, but has {len(rows)}")
    if not atoms or (len(atoms) > 1 and "BOND" not in record):
        raise InvalidMoleculeError(f"it lists no {'bonds' if atoms else 'atoms'}")
    if short := [row for row in atoms if len(row) < 6] or [row for row in bonds if len(row) < 4]:
        raise InvalidMoleculeError(f"the line {quoted(' '.join(short[0]))} is too short")
    if len(known := {row[0] for row in atoms}) < len(atoms):
        raise InvalidMoleculeError("two atoms have the same number")

    atoms = [row for row in atoms if row[5].upper() != "LP"]
    position, table = {row[0]: i for i, row in enumerate(atoms)}, dict[Bond, str]()
    for number, first, second, kind, *_ in bonds:
        if first == second or not known >= {first, second}:
            raise InvalidMoleculeError(f"bond {number} does not join two of its atoms")
        if first in position and second in position and kind.lower() != "nc":  # not connected
            u, v = sorted((position[first], position[second]))
            table[u, v] = kind.lower()
    return [_type(row[5]) for row in atoms], table


def _type(given: str) -> str:
    """Spell a SYBYL type. A force field's own types look like elements: GAFF's ca is carbon."""
    symbol, dot, kind = given.partition(".")
    element = atomic_numbers().get(symbol.upper())
    if element is None or symbol.islower() or given in ("CA", "CD", "NA", "HO", "HS", "OS"):
        raise InvalidMoleculeError(f"{quoted(given)} is not the SYBYL type of an element")
    return f"{symbols()[element]}{dot}{kind.lower()}"


FORMAT = Format("mol2", lambda source: _SIGNATURE.match(source.head_text), (".mol2",), _read)
