"""What the text of one cell looks like."""

import re
from functools import lru_cache

from topocount._api.one_value import hosoya
from topocount._errors import TopoCountError

_ALPHABET = re.compile(
    r"(?:\[[^\[\]\s]*\]|Cl|Br|[-BCNOPSFIbcnops*=#$:/\\().%\d<>~])+(?:\s+\|.*\|)?"
)
_NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,' \u00a0\u202f]\d+)*\.?|[.,]\d+)(?:[eE][-+]?\d+)?")
_USUAL_NAME = re.compile(
    r"(?:canonical|can|isomeric|iso|std|standard|rdkit|connectivity|cx)*smi(?:les)?(?:string)?"
    r"|structure|molecule|mol"
)
_SURELY_SMILES = 300  # characters; no other text stays so long in the alphabet


def is_number(cell: str) -> bool:
    """Tell whether a spreadsheet would read a cell as a number."""
    return bool(_NUMBER.fullmatch(cell))


def looks_like_smiles(cell: str) -> bool:
    """Tell whether a cell is written in the alphabet of SMILES, valid or not."""
    return bool(_ALPHABET.fullmatch(cell)) and not is_number(cell)


@lru_cache(maxsize=4096)
def is_smiles(cell: str) -> bool:
    """Tell whether a cell is one valid SMILES, with no name after it."""
    if not looks_like_smiles(cell):
        return False
    try:
        return len(cell) > _SURELY_SMILES or bool(hosoya(cell, timeout=0.1))
    except TopoCountError as error:
        return not isinstance(error, ValueError)


def _letters(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell.casefold())


def is_usual_name(cell: str) -> bool:
    """Tell whether a cell is so common a name for the column that its row is a header."""
    return bool(_USUAL_NAME.fullmatch(_letters(cell)))


def is_exact_name(cell: str) -> bool:
    """Tell whether a header says SMILES and nothing more."""
    return _letters(cell) in ("smiles", "smi")


def mentions_smiles(cell: str) -> bool:
    """Tell whether a header has the word in it."""
    return "smiles" in _letters(cell) or is_exact_name(cell)
