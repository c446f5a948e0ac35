"""Turns text into an RDKit Mol, or into a reason."""

import re
from typing import NamedTuple

from rdkit import Chem

from topocount._errors import InvalidMoleculeError, quoted
from topocount._rdkit.log import captured, quiet

_INVISIBLE = "\ufeff\u200b\u200c\u200d\u2060"  # what text picks up when it is pasted


class MolBlock(NamedTuple):
    """The text of a .mol file, or of one record of an SDF."""

    text: str


def parse(source: str | MolBlock, *, sanitize: bool = True) -> Chem.Mol:
    """Read as `Chem.MolFromSmiles` or `Chem.MolFromMolBlock` does."""
    if isinstance(source, MolBlock):
        read, text, what = Chem.MolFromMolBlock, source.text, "mol block"
    else:
        text = _without_name(source)
        read, what = Chem.MolFromSmiles, f"SMILES {quoted(text)}"
    try:
        with quiet():
            mol: Chem.Mol | None = read(text, sanitize)
        if mol is not None:
            return mol
        with captured() as lines:
            read(text, sanitize)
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
