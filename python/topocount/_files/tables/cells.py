"""What the text of one cell looks like."""

import re
from functools import lru_cache

from topocount._api.one_value import hosoya
from topocount._errors import TopoCountError
from topocount._rdkit.notations.inchi import is_inchi
from topocount._rdkit.notations.mol_block import is_mol_block

_TOKENS = re.compile(r"(?:\[[^\[\]\s]*\]|Cl|Br|[-BCNOPSFIbcnops*=#$:/\\().%\d<>~])+")
_ALPHABET = re.compile(rf"{_TOKENS.pattern}(?:\s+\|.*\|)?")
_NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,' \u00a0\u202f]\d+)*\.?|[.,]\d+)(?:[eE][-+]?\d+)?")
_USUAL_NAME = re.compile(
    r"(?:canonical|can|isomeric|iso|std|standard|rdkit|connectivity|cx)*smi(?:les)?(?:string)?"
    r"|structure|molecule|mol"
)
_OTHER_NAME = re.compile(r"(?:standard|std|iupac)?inchi|mol(?:block|file)|ctab|graph6|g6")
_SYNTAX = re.compile(r"[\[(=#\d]")
_TELLING = re.compile(r"[CNOcno]\d?[(=\[]|[Cc]\d[Cc]")
_PLACEHOLDERS = {"n/a", "na", "nan", "none", "null", "-", "?", "unknown", "missing"}
_FAILURES = {"#n/a", "not found", "not available", "error", "failed", "invalid"}
_SURELY_SMILES = 300  # characters; no other text stays so long in the alphabet
_JUDGED = 2**14  # characters of a longer cell, since matching takes some 100 bytes for each
_LONGEST_TOKEN = 32


def is_number(cell: str) -> bool:
    """Tell whether a spreadsheet would read a cell as a number."""
    return bool(_NUMBER.fullmatch(cell))


def looks_like_smiles(cell: str) -> bool:
    """Tell whether a cell is written in the alphabet of SMILES, valid or not."""
    if len(cell) > _JUDGED and (start := _TOKENS.match(cell, 0, _JUDGED)):
        rest = cell[start.end() : _JUDGED]
        fits = len(rest) < _LONGEST_TOKEN or rest.lstrip().startswith("|")
        return fits and not is_number(start[0])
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


def is_structure(cell: str) -> bool:
    """Tell whether a cell is a molecule in any notation that shows what it is."""
    return is_inchi(cell) or is_mol_block(cell) or is_smiles(cell)


def looks_like_structure(cell: str) -> bool:
    """Tell whether a cell is meant as a molecule, valid or not."""
    return is_inchi(cell) or is_mol_block(cell) or looks_like_smiles(cell)


def has_smiles_syntax(cell: str) -> bool:
    """Tell a SMILES from a word in its alphabet, such as N, NO, CO, BBB or III."""
    return bool(_SYNTAX.search(cell)) and looks_like_smiles(cell)


def is_mistyped_smiles(cell: str) -> bool:
    """Tell whether a cell starts with a SMILES, valid or nearly so, and thus is no heading."""
    word = "".join(cell[:_SURELY_SMILES].split()[:1])
    foreign = _TOKENS.sub("", word)
    is_word = 4 * len(foreign) > len(word) or any(map(str.islower, foreign))
    return not is_word and bool(_TELLING.search(word))


def is_numbered(cell: str) -> bool:
    """Tell whether a cell is an identifier such as #12."""
    return bool(re.fullmatch(r"# ?\d+\w*", cell))


def is_placeholder(cell: str) -> bool:
    """Tell whether a cell says that its value is missing."""
    return (folded := cell.casefold()) in _PLACEHOLDERS or folded in _FAILURES


def _letters(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell.casefold())


def is_usual_name(cell: str) -> bool:
    """Tell whether a cell is so common a name for the column that its row is a header."""
    return bool(_USUAL_NAME.fullmatch(_letters(cell))) or names_other_notation(cell)


def names_other_notation(cell: str) -> bool:
    """Tell whether a header says InChI, mol block or graph6."""
    return bool(_OTHER_NAME.fullmatch(_letters(cell)))


def names_graph6(cell: str) -> bool:
    """Tell whether a header says graph6."""
    return "graph6" in _letters(cell) or _letters(cell) == "g6"


def is_exact_name(cell: str) -> bool:
    """Tell whether a header says SMILES and nothing more."""
    return _letters(cell) in ("smiles", "smi")


def mentions_smiles(cell: str) -> bool:
    """Tell whether a header has the word in it."""
    return "smiles" in _letters(cell) or is_exact_name(cell)
