"""Turns text into an RDKit Mol, or into a reason."""

import re
from itertools import islice
from typing import NamedTuple

from rdkit import Chem

from topocount import _abi
from topocount._errors import InvalidMoleculeError, LimitError, quoted
from topocount._rdkit.log import captured, quiet

_ATOM = re.compile(r"\[[^\[\]]*\]|[BCNOPSFIbcnops*]")
_ATOM_OR_RING = re.compile(rf"{_ATOM.pattern}|%\d\d|\d")
_INVISIBLE = "\ufeff\u200b\u200c\u200d\u2060"  # what text picks up when it is pasted

# RDKit's time is quadratic in the atoms and rings: about 0.2 s here, and minutes for a protein.
_LARGE = 2000


class MolBlock(NamedTuple):
    """The text of a .mol file, or of one record of an SDF."""

    text: str


def check_size(atoms: int) -> None:
    """Refuse a molecule that is past the library's limit."""
    if atoms > (most := _abi.catalog()["max_atoms"]):
        raise LimitError(f"the molecule has more than the limit of {most:,} atoms")


def _count(pattern: re.Pattern[str], text: str, most: int) -> int:
    return sum(1 for _ in islice(pattern.finditer(text), most + 1))


def is_large(source: str | MolBlock) -> bool:
    """Tell whether RDKit could take long. Refuse what is past the limit on atoms."""
    if isinstance(source, MolBlock):
        if counts := re.search(r"^M  V30 COUNTS +(\d{1,18})", source.text, re.MULTILINE):
            check_size(int(counts[1]))
        return counts is not None and int(counts[1]) > _LARGE
    if len(source) <= _LARGE:
        return False
    smiles = "".join(source.split(maxsplit=1)[:1])
    check_size(_count(_ATOM, smiles, _abi.catalog()["max_atoms"]))
    return _count(_ATOM_OR_RING, smiles, _LARGE) > _LARGE


def parse(source: str | MolBlock) -> Chem.Mol:
    """Read as `Chem.MolFromSmiles` or `Chem.MolFromMolBlock` does."""
    if isinstance(source, MolBlock):
        read, text, what = Chem.MolFromMolBlock, source.text, "mol block"
    else:
        text = _without_name(source)
        read, what = Chem.MolFromSmiles, f"SMILES {quoted(text)}"
    try:
        with quiet():
            mol: Chem.Mol | None = read(text)
        if mol is not None:
            return mol
        with captured() as lines:
            read(text)
    except (RuntimeError, ValueError) as error:  # one of RDKit's own checks
        lines = str(error).split("\n\t")[:2][::-1]
    raise InvalidMoleculeError(f"invalid {what}: {_reason(lines)}")


def _without_name(text: str) -> str:
    """Also refuse what RDKit would silently cut short."""
    text = text.strip().strip(_INVISIBLE).strip()
    if not text:
        raise InvalidMoleculeError("missing value: the string is blank")
    if "\n" in text or "\r" in text:
        raise InvalidMoleculeError(f"invalid SMILES {quoted(text)}: it has several lines")
    smiles, *rest = text.split(maxsplit=1)
    if not (smiles.isascii() and smiles.isprintable()):
        odd = next(c for c in smiles if not (c.isascii() and c.isprintable()))
        raise InvalidMoleculeError(f"invalid SMILES {quoted(smiles)}: it holds {odd!a}")
    if smiles.startswith("<rdkit."):
        raise InvalidMoleculeError(
            "a Mol was turned into text; with Dask, set dataframe.convert-string to False"
        )
    if rest and rest[0].startswith("|"):
        return f"{smiles} {rest[0].encode(errors='replace').decode()}"
    return smiles


def _reason(lines: list[str]) -> str:
    if not lines:
        return "RDKit cannot read it"
    reason = lines[0].removeprefix("SMILES Parse Error: ")
    reason = re.sub(r" (for input|while parsing):.*", "", reason)
    if position := re.search(r"around position \d+", " ".join(lines[1:2])):
        reason += f" {position[0]}"
    return " ".join(reason.split())[:200]
