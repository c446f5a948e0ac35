"""Reads XYZ and extended XYZ. Each frame is a count of atoms, a comment, and a line for each.

The frames are split here with no step of Python for an atom. The library reads their lines.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from topocount._abi import skeletons
from topocount._errors import InvalidMoleculeError, LimitError
from topocount._files.chunks import (
    CHUNK_CHARACTERS,
    CHUNK_ROWS,
    Chunk,
    FileError,
    batched,
    or_reason,
)
from topocount._files.formats.format import Format
from topocount._files.source import Source
from topocount._files.text import CUT, LONGEST_RECORD, Text, shown, too_long
from topocount._rdkit.size import too_many_atoms
from topocount._xyz_comment import Comment

_LONGEST_FRAME = 2 * LONGEST_RECORD
_MOST_KEYS = 1000
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:(?:[eEdD]|\*\^)[-+]?\d+)?"
_ATOM = rf"[ \t]*(?:[A-Za-z@*]\S{{0,5}}|-1|\d{{1,3}})(?:[ \t,]+{_NUMBER}){{3}}(?![^\s,])"
_ATOM_LINE = re.compile(_ATOM)
_COUNT_LINE = re.compile(r"\s*\d{1,9}\s*")
_START = re.compile(rf"\s*\d+[ \t]*\n(?:.*\n{_ATOM}|.*Properties=\S*pos:R:3)")
_HEAD = re.compile(r"\n[ \t]*(\d{1,9})[ \t]*\n(.*)")
_VECTOR = re.compile(rf"\s*VEC[123]\s+({_NUMBER})\s+({_NUMBER})\s+({_NUMBER})(?!\S)")
_BLANK = " \t\n\x1a"


class _Frame(NamedTuple):
    atoms: int  # as its first line says
    comment: str
    body: str | None  # its other lines, each after a newline; None if that is too much to hold


def _read(source: Source) -> Iterator[Chunk]:
    first = source.head_text.lstrip().partition("\n")[0]
    if first and not _COUNT_LINE.fullmatch(first):
        raise FileError("it is named as XYZ, but its first line is not a count of atoms")
    return _chunks(source)


def _chunks(source: Source) -> Iterator[Chunk]:
    """Scan for the keys first, since any frame may bring one that the header must have."""
    source.rewound()
    keys = _keys(source.text(cut=True))
    names = ["title" if "name" in keys else "name", *keys]
    yield Chunk(names, [[] for _ in names], [])

    source.rewound()
    reader = _Reader(source.options.charge)
    frames = _frames(source.text(cut=True))
    for batch in batched(
        frames, CHUNK_ROWS, lambda f: len(f.comment) + len(f.body or "") + len(keys)
    ):
        comments = [Comment(frame.comment) for frame in batch]
        columns = [[comment.keys.get(key, "") for comment in comments] for key in keys]
        molecules = list(map(reader.molecule, batch, comments))
        yield Chunk(names, [[shown(frame.comment) for frame in batch], *columns], molecules)
    if reader.skipped:
        source.note(f"skipped {reader.skipped} line(s) of text below a frame's atoms")


def _stretches(text: Text) -> Iterator[str]:
    """Yield whole lines, each after a newline, and never part a count from its comment."""
    held = "\n"
    while more := text.read(CHUNK_CHARACTERS):
        stretch = held + more
        last = stretch.rfind("\n", 0, -1)
        if not stretch.endswith("\n"):
            held = stretch
        elif _COUNT_LINE.fullmatch(stretch, last) and not _ends_in_comment(stretch):
            held = stretch[last:]
            yield stretch[:last]
        else:
            held = "\n"
            yield stretch[:-1]
    yield f"{held}\n"


def _ends_in_comment(stretch: str) -> bool:
    """Tell whether a last line that is a number follows a count."""
    *_, last = None, *_HEAD.finditer(stretch)
    return last is not None and last.end() == len(stretch) - 1


def _keys(text: Text) -> list[str]:
    found: dict[str, str] = {}
    for stretch in _stretches(text):
        for _, comment in _HEAD.findall(stretch) if "=" in stretch else ():
            found.update(Comment(comment.strip()).keys)
        if len(found) > _MOST_KEYS:
            raise FileError(f"its comments have over {_MOST_KEYS:,} different keys")
    return list(found)


def _frames(text: Text) -> Iterator[_Frame]:
    """Split at each lone number, so that a frame with a wrong count spoils no other."""
    most = skeletons.most_listed_atoms()
    head, pieces, room = None, list[str](), 0  # of the frame that is open
    for stretch in _stretches(text):
        parts = _HEAD.split(stretch)
        for at in range(0, len(parts), 3):
            if at:
                if head:
                    yield _Frame(*head, "".join(pieces) if room >= 0 else None)
                head, pieces = (int(parts[at - 2]), parts[at - 1].strip()), []
                room = _LONGEST_FRAME if head[0] <= most else -1
            if (room := room - len(parts[at])) >= 0:
                pieces.append(parts[at])
    if head:
        yield _Frame(*head, "".join(pieces) if room >= 0 else None)


class _Reader:
    def __init__(self, charge: int | None) -> None:
        self.skipped = 0  # lines
        self._charge = charge

    def molecule(self, frame: _Frame, comment: Comment) -> object:
        """Return a frame's skeleton, or why it has none."""
        if frame.body is None:
            return self._too_large(frame)
        if CUT in frame.comment or CUT in frame.body:
            return too_long("a line of the frame")
        return or_reason("XYZ", self._skeleton, frame.atoms, frame.body.rstrip(_BLANK), comment)

    def _too_large(self, frame: _Frame) -> LimitError:
        if frame.atoms > skeletons.most_listed_atoms():
            return too_many_atoms()
        return too_long("the frame", _LONGEST_FRAME)

    def _skeleton(self, atoms: int, body: str, comment: Comment) -> skeletons.Skeleton:
        setting = comment.setting(self._charge)
        if (lines := body.count("\n")) > skeletons.most_listed_atoms():
            raise InvalidMoleculeError(
                f"the frame should have {atoms} atoms, but has {lines} lines"
            )
        if lines != atoms:
            body, vectors = self._tidied(atoms, body)
            setting = setting._replace(cell=setting.cell or vectors)
        if not atoms:
            raise InvalidMoleculeError("the frame has no atoms")
        text = body[1:].encode(errors="replace")
        return skeletons.Skeleton(skeletons.before_lines(setting, *comment.columns()) + text)

    def _tidied(self, atoms: int, body: str) -> tuple[str, list[float]]:
        """Return just the atoms' lines, and the cell that ASE may write below them."""
        kept, vectors, found = list[str](), list[float](), 0
        for match in re.finditer(r"\n[ \t\x1a]*[^\s\x1a].*", body):
            line = match[0]
            if len(kept) < atoms:
                kept.append(line)
                found += 1
            elif (vector := _VECTOR.match(line)) and len(vectors) < 9:
                vectors += (float(re.sub(r"[dD]|\*\^", "e", x)) for x in vector.groups())
            elif _ATOM_LINE.match(line, 1):
                found += 1
            else:  # some programs put properties there
                self.skipped += 1
        if found != atoms:
            raise InvalidMoleculeError(f"the frame should have {atoms} atoms, but has {found}")
        return "".join(kept), vectors


FORMAT = Format("XYZ", lambda source: _START.match(source.head_text), (".xyz", ".extxyz"), _read)
