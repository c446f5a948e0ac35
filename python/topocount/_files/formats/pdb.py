"""Reads PDB. Each model is a row, and so is each entry of a file that joins several."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from topocount._errors import InvalidMoleculeError, TopoCountError
from topocount._files.chunks import Chunk, FileError, labelled_chunks, or_reason
from topocount._files.formats.format import Format
from topocount._files.notations.pdb_model import Model, skeleton
from topocount._files.source import Source
from topocount._files.text import LONGEST_RECORD, too_long

_ROWS = 256
_FIRST_LINE = re.compile(
    r"\s*(?:HEADER|TITLE|COMPND|AUTHOR|REMARK|EXPDTA|SEQRES|CRYST1|MODEL|ATOM|HETATM|USER)[ \d\n]"
)
_EVIDENCE = re.compile(
    r"^(?:ATOM  |HETATM).{24}(?:[ \d-]{4}\.\d{3}){3}|\AHEADER {4}.{40}\d\d-[A-Z]{3}-\d\d", re.M
)
_ATOM = re.compile(r"HETATM|ATOM[ \d]{2}")
_WIDTH = 80  # of a line; no record has a field beyond
_LONGEST_MODEL = 2 * LONGEST_RECORD


@dataclass
class _Model(Model):
    open: bool = False  # between MODEL and ENDMDL
    lines: int = 0  # that were met; past the limit they are dropped

    def add(self, lines: list[str], line: str) -> None:
        self.lines += 1
        if self.lines * _WIDTH <= _LONGEST_MODEL:
            lines.append(line[:_WIDTH].rstrip("\n"))
        else:
            self.atoms[1:], self.links[1:] = [], []

    def fault(self) -> TopoCountError | None:
        if self.lines * _WIDTH > _LONGEST_MODEL:
            return too_long("the model", _LONGEST_MODEL)
        if self.open:
            return InvalidMoleculeError(
                "invalid PDB: the model has no ENDMDL, so it may be cut short"
            )
        return None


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
    for model in _models(source.text(cut=True)):
        record = model, source.options.charge, source.note
        yield model.name or source.stem, model.fault() or or_reason("PDB", skeleton, *record)
    if model is None and source.head.strip():
        yield source.stem, InvalidMoleculeError("invalid PDB: it has no ATOM or HETATM line")


def _models(lines: Iterable[str]) -> Iterator[_Model]:
    """Hold an entry's models until its END, since one list of CONECT there may serve them all."""
    models, entry = list[_Model](), _Model()
    current = entry  # the model that is open, if any is
    for line in lines:
        if _ATOM.match(line):
            current.add(current.atoms, line)
        elif (kind := line[:6].rstrip()) == "CONECT":
            # Between two models, it belongs to the one above.
            owner = models[-1] if models and not entry.atoms else current
            owner.add(owner.links, line)
        elif kind == "CRYST1":
            current.cell = line[:_WIDTH].rstrip()
        elif kind == "MODEL":
            models.append(current := _Model(cell=entry.cell, open=True))
        elif kind == "ENDMDL":
            if current is entry and entry.atoms:  # frames with no MODEL
                models.append(entry)
                entry = _Model(entry.name, cell=entry.cell)
            current.open, current = False, entry
        elif kind in ("HEADER", "TITLE", "COMPND"):
            name = line[62:66] if kind == "HEADER" else line[10:80]
            current.name = current.name or name.strip()
        elif kind == "END":
            current.open = False
            yield from _entry(models, entry)
            models, entry = [], (current := _Model())
    yield from _entry(models, entry)


def _entry(models: list[_Model], entry: _Model) -> Iterator[_Model]:
    """Give a list of CONECT to all the models, if it is the only one and stands before or after."""
    shared = entry.links
    if models and not any(model.links for model in models[:-1]):
        shared = shared or models[-1].links
    for model in models:
        model.name, model.links = model.name or entry.name, model.links or shared
        yield model
    if entry.atoms:
        yield entry


FORMAT = Format("PDB", _signature, (".pdb", ".ent"), _read)
