"""Reads decoded text by whole lines, and never holds more than a bounded part of one."""

from collections.abc import Callable, Iterator
from typing import IO

from topocount._errors import LimitError
from topocount._files.chunks import FileError

LONGEST_LINE = 2**23  # characters, which is 33 for each atom of the largest molecule
LONGEST_RECORD = 2**25  # characters in many lines; the mol block of that molecule fits
CUT = "\ufdd0"  # stands for the lost part of a text; Unicode keeps it from ever being a character
_KEPT = 200  # characters of a text that is cut
_STEP = 2**16
_HOLE = "\0" * 4


def cut_short(text: str) -> str:
    """Return the start of a text that is too long, with the mark that says so."""
    return f"{text[:_KEPT]}{CUT}"


def shown(text: str) -> str:
    """Return text for the output, with dots where it was cut short."""
    return text.replace(CUT, "...")


def too_long(what: str, longest: int = LONGEST_LINE) -> LimitError:
    """Return the reason for a row that was cut short."""
    return LimitError(f"{what} is longer than the limit of {longest:,} characters")


class Text:
    """A text in which no line is over `longest` characters.

    A longer one refuses the file. With `cut`, it is cut short instead, and the reader must make a
    bad row of any record that has the mark `CUT`.
    """

    def __init__(
        self, stream: IO[str], longest: int, cut: bool, note: Callable[[str], None]
    ) -> None:
        self._stream, self._longest, self._cut, self._note = stream, longest, cut, note

    def __iter__(self) -> Iterator[str]:
        while line := self._stream.readline(self._longest + 1):
            yield line if len(line) <= self._longest or line[-1] == "\n" else self._overlong(line)

    def read(self, characters: int) -> str:
        """Return about so many characters, up to the end of a line. Only the end gives none."""
        text = self._whole_lines(characters)
        if _HOLE[0] in text and _HOLE in text:  # one character is found many times faster
            self._note("it has a run of zero bytes, as a crash leaves them; rows may be missing")
        return text

    def _whole_lines(self, characters: int) -> str:
        text = self._stream.read(min(characters, self._longest))
        if not text or text[-1] == "\n":
            return text
        start = text.rfind("\n") + 1
        room = self._longest - (len(text) - start)
        rest = self._stream.readline(room + 1)
        if len(rest) <= room or rest[-1] == "\n":
            return text + rest
        return text[:start] + self._overlong(text[start:] + rest[:_KEPT])

    def _overlong(self, start: str) -> str:
        if not self._cut:
            raise FileError(str(too_long("a line", self._longest)))
        while (rest := self._stream.readline(_STEP)) and rest[-1] != "\n":
            pass
        return f"{cut_short(start)}\n"
