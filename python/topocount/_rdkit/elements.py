"""The periodic table."""

from functools import cache

from rdkit import Chem

_LAST = 118


@cache
def symbols() -> tuple[str, ...]:
    """Return each element's symbol, by atomic number. That of 0 is "*"."""
    return tuple(map(Chem.GetPeriodicTable().GetElementSymbol, range(_LAST + 1)))


@cache
def atomic_numbers() -> dict[str, int]:
    """Return each element's number, by its symbol in capitals. D and T are hydrogen."""
    return {symbol.upper(): z for z, symbol in enumerate(symbols()) if z} | {"D": 1, "T": 1}
