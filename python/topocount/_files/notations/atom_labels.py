"""Tells elements from the names and types by which PDB and mol2 label their atoms.

Both are ambiguous: CA is calcium or a carbon, and GAFF's ho is no holmium.
"""

import re
from functools import lru_cache

from topocount._abi.skeletons import CATION, SHARES_ANION
from topocount._rdkit.elements import atomic_numbers

NO_ATOM = 0  # stands for a dummy, a lone pair or an atom of unknown element

_DUMMY = re.compile(r"(?:DU|DUM|LP|EP|EPW|MW|BQ|XX?|UNK|UNX)(?:\.\w*|\d*)|\*", re.IGNORECASE)
_LETTERS = re.compile(r"\d*([A-Za-z]{1,2})")
_ORGANIC = "HBCNOFPSI"
_GREEK = "ABGDEZH"  # which tell the atoms of a side chain apart
_NEVER_ORGANIC = ("CL", "BR", "FE", "SI", "SE")

# How many neighbours a SYBYL type has, and what it says of a charge.
_SYBYL = {
    **{"c.3": 4, "c.2": 3, "c.ar": 3, "c.1": 2, "c.cat": 3 | CATION},
    **{"n.4": 4 | CATION, "n.3": 3, "n.pl3": 3, "n.am": 3, "n.2": 2, "n.1": 1},
    **{"o.3": 2, "o.2": 1, "o.co2": 1 | SHARES_ANION, "s.3": 2, "s.2": 1, "p.3": 3},
    **{"f": 1, "cl": 1, "br": 1, "i": 1},
}


def is_dummy(label: str) -> bool:
    """Tell whether a name, a type or a symbol marks a point that is no atom."""
    return bool(_DUMMY.fullmatch(label))


def sybyl_type(type: str) -> int:
    """Return what a type says of its atom, as a skeleton encodes it."""
    return _SYBYL.get(type.lower(), 0)


def _readings(label: str) -> tuple[int | None, int | None, str]:
    """Return the elements that a label's first letter and its first two would be, and those."""
    match = _LETTERS.match(label)
    letters, numbers = match[1] if match else "", atomic_numbers()
    two = numbers.get(letters.upper()) if len(letters) == 2 else None
    return numbers.get(letters[:1].upper()), two, letters


@lru_cache(maxsize=4096)
def element_of_name(name: str, residue: str, aligned: bool) -> int | None:
    """Read the four columns of a PDB atom's name.

    If a model's names are `aligned`, " CA " is a carbon and "CA  " is calcium.
    """
    if is_dummy(name.strip()):
        return NO_ATOM
    one, two, letters = _readings(name.strip())
    if not (one and two):
        return one or two
    first, second = letters[0].upper(), letters[1].upper()
    ion = name.strip(" +-0123456789").upper() == residue.strip(" +-0123456789").upper()
    if ion or first not in _ORGANIC or letters.istitle() or first + second in _NEVER_ORGANIC:
        return two
    if not name[0].isalpha() or name[3] != " ":  # a name of four letters cannot be aligned
        return one
    return two if aligned or (first not in "HO" and second not in _GREEK) else one


@lru_cache(maxsize=4096)
def elements_of_type(type: str, name: str) -> tuple[int | None, int | None]:
    """Return the element of a mol2 atom, and the metal that it is instead if its bonds say so.

    The type may be SYBYL's, or a force field's. Those of GAFF, Amber and CHARMM start with their
    element. Any other leaves it to the name.
    """
    if is_dummy(type):
        return NO_ATOM, None
    symbol, dot, _ = type.rstrip("+-").partition(".")
    if (dot or symbol.istitle()) and symbol.upper() in atomic_numbers():
        return atomic_numbers()[symbol.upper()], None
    one, two, letters = _readings(type)
    named = _readings(name)[:2]
    if letters[:1].upper() not in _ORGANIC and len(symbol.rstrip("0123456789")) == 2:
        return two or named[1] or named[0], None
    if not letters or letters[0].upper() not in _ORGANIC:
        if symbol.upper() in atomic_numbers():
            return atomic_numbers()[symbol.upper()], None
        one, two, letters = _readings(name)
    elif any(named) and one not in named and (two is None or two not in named):
        one, two, letters = _readings(name)  # as for Amber's IP, or opls_135
    elif two is None and named[0] == one and named[1] and not name[2:].strip("+-0123456789"):
        two = named[1]  # as for Amber's C0, which is calcium
    if not (one and two):
        return one or two, None
    return (two, None) if letters.upper() in _NEVER_ORGANIC else (one, two)
