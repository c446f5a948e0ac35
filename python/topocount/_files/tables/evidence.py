"""Chooses the column that holds a table's structures. A guess needs evidence.

Much that is not SMILES reads as SMILES: the flags N and NO, element symbols, the country CN, the
rating BB, the stars of a p-value. So a column that has no telling name must show SMILES syntax,
or carbon chains and no other codes.
"""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from topocount._errors import quoted
from topocount._files.chunks import FileError
from topocount._files.notations import graph6
from topocount._files.tables import cells
from topocount._rdkit.notations.inchi import is_inchi
from topocount._rdkit.notations.mol_block import is_mol_block

_CODE = re.compile(r"[A-Z]+[-+]?")
_FLAGS = {"y", "n", "yes", "no", "t", "f", "true", "false"}
_OTHER_NOTATIONS = {"inchi": is_inchi, "molblock": is_mol_block}


class Choice(NamedTuple):
    """The column of the structures."""

    column: int
    notation: str  # "smiles", "inchi", "molblock" or "graph6"
    note: str | None = None  # if the user should know of the choice


class Evidence:
    """What the filled cells at the top of a column show."""

    def __init__(self, filled: list[str]) -> None:
        self.filled = [cell for cell in filled if not cells.is_placeholder(cell)]
        # Here a name after a SMILES does no harm, but the first word of a sentence would.
        heads = (cell.split(maxsplit=1)[0] for cell in self.filled)
        self._heads = [
            head if cells.has_smiles_syntax(head) else cell
            for head, cell in zip(heads, self.filled, strict=True)
        ]
        self.valid = [cell for cell in self._heads if cells.is_smiles(cell)]

    def _most(self, count: int) -> bool:
        return count > 0 and 2 * count >= len(self.filled) - 1  # one may be the header

    @cached_property
    def shows_smiles(self) -> bool:
        """Whether any cell is a SMILES that could be little else."""
        if any(map(cells.has_smiles_syntax, self.valid)):
            return True
        codes = [cell for cell in self.filled[1:] if _CODE.fullmatch(cell)]
        return (
            any("CC" in cell for cell in self.valid)
            and 2 * sum("C" in cell for cell in self.valid) > len(self.valid)
            and all(map(cells.is_smiles, codes))
        )

    @cached_property
    def notation(self) -> str | None:
        """The notation that most cells are in, if they leave no doubt."""
        for notation, test in _OTHER_NOTATIONS.items():
            if self._most(sum(map(test, self.filled))):
                return notation
        if self._most(sum(map(graph6.is_telling, self.filled))):
            return "graph6"
        meant = [c for c in self._heads if cells.is_structure(c) or cells.has_smiles_syntax(c)]
        # However often a text such as "not found" is repeated, it counts once.
        most = self._most(len(meant)) or 2 * len(set(meant)) > len(set(self._heads))
        return "smiles" if self.shows_smiles and most else None

    def may_be_smiles(self) -> bool:
        """Tell whether the cells bear out a name such as "structure"."""
        return 2 * len(self.valid) > len(self.filled) and not self.is_flags()

    def is_flags(self) -> bool:
        """Tell whether the cells are all yes or no."""
        return bool(self.filled) and all(cell.casefold() in _FLAGS for cell in self.filled)

    def is_bare_list(self) -> bool:
        """Tell whether a column that stands alone, with no header, can only be meant as SMILES."""
        if not all(map(cells.looks_like_smiles, self.filled)):
            return False
        atoms = (re.fullmatch("[A-Z][a-z]?", cell) for cell in self.filled)
        return len(self.filled) < 2 or not (all(atoms) or self.is_flags())


def choose(
    names: Sequence[str], columns: list[Evidence], wanted: str | None, *, smi: bool, declared: bool
) -> Choice:
    """Choose as asked, or else by name, or else by content."""
    labels = [*names, *[""] * len(columns)][: len(columns)]
    found = [_find(names, len(columns), wanted)] if wanted is not None else []
    found = found or _candidates(labels, columns, smi, declared)
    if not found:
        raise FileError(
            f"no column holds SMILES, InChI or mol blocks{_among(names)}, and it is in no other "
            "format that topocount reads; name a column with --smiles-column"
        )
    if len(found) > 1:
        among = listed([labels[c] or c + 1 for c in found])
        raise FileError(f"columns {among} could each hold the SMILES; choose with --smiles-column")
    [column], note = found, None
    name = labels[column]
    rivals = [labels[c] or c + 1 for c, e in enumerate(columns) if c != column and e.notation]
    if rivals and name and wanted is None and not cells.is_usual_name(name):
        note = f"read the column {quoted(name)}, not {listed(rivals)}; --smiles-column chooses"
    notation = "graph6" if cells.names_graph6(name) else columns[column].notation
    return Choice(column, notation or "smiles", note)


def _find(names: Sequence[str], width: int, wanted: str) -> int:
    for fold in (str, str.casefold):
        if fold(wanted) in (folded := list(map(fold, names))):
            return folded.index(fold(wanted))
    if wanted.isdecimal() and 1 <= int(wanted) <= width:
        return int(wanted) - 1
    raise FileError(f"there is no column {wanted!r}{_among(names)}")


def _candidates(names: list[str], columns: list[Evidence], smi: bool, declared: bool) -> list[int]:
    """Return the columns that have the best kind of evidence. SMILES are the fastest to read."""
    every = range(len(columns))
    mentioning = [c for c in every if cells.mentions_smiles(names[c])]
    usual = [c for c in every if cells.is_usual_name(names[c])]
    possible = [c for c in mentioning if not columns[c].is_flags()]
    first = columns[0]

    def holding(notation: str) -> list[int]:
        found = [c for c in every if columns[c].notation == notation]
        return [c for c in found if cells.names_other_notation(names[c])] or found

    return (
        [c for c in mentioning if cells.is_exact_name(names[c])]
        or [c for c in mentioning if columns[c].shows_smiles]
        or ([0] if (smi and first.notation) or (declared and first.shows_smiles) else [])
        or holding("smiles")
        or holding("inchi")
        or holding("molblock")
        or [c for c in every if cells.names_graph6(names[c])]
        or holding("graph6")
        or [c for c in possible if columns[c].valid]
        or possible
        or [c for c in usual if columns[c].shows_smiles or columns[c].may_be_smiles()]
        or [c for c in usual if cells.names_other_notation(names[c])][:1]
        or ([0] if declared or (len(columns) == 1 and _is_only_choice(names[0], first)) else [])
    )


def _is_only_choice(name: str, column: Evidence) -> bool:
    return cells.is_usual_name(name) if name else column.is_bare_list()


def listed(items: Sequence[object]) -> str:
    """Quote the first few names, for a message."""
    return ", ".join(quoted(item, 30) for item in items[:12]) + ", ..." * (len(items) > 12)


def _among(names: Sequence[str]) -> str:
    return f" among {listed(names)}" if names else ""
