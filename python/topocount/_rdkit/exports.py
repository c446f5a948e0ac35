"""Exports Mols in RDKit's binary form, which the library decodes."""

from collections import deque
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress

from rdkit import Chem

from topocount._rdkit.marks import ALIASED

# Named here, since the default is global and may ask for every property.
_GRAPH_ONLY = int(Chem.PropertyPickleOptions.NoConformers)
# The export's time is quadratic in the bonds, and it cannot be interrupted.
_MOST_ATOMS = 2000
_MOLS_PER_TURN = 16
_MOST_THREADS = 4  # each needs the GIL between its calls, so more would only queue for it

# Not looked up on each Mol, whose class may be a user's own.
_export, _size, _has_match = Chem.Mol.ToBinary, Chem.Mol.GetNumAtoms, Chem.Mol.HasSubstructMatch

# An alias is a property. To look for one costs a third of what it costs to export them all, and
# as a substructure it is sought without the GIL.
_ALIAS = Chem.RWMol()
_ALIAS.AddAtom(ALIASED)


def exports(mols: Sequence[Chem.Mol], threads: int = 1) -> list[bytes]:
    """Return each Mol's export, or nothing where that would not tell all or would be slow."""
    helpers = min(threads, _MOST_THREADS, len(mols) // _MOLS_PER_TURN) - 1
    if helpers < 1:
        return _exports(mols)
    found, turns = [b""] * len(mols), iter(range(0, len(mols), _MOLS_PER_TURN))

    def work() -> None:
        for start in turns:
            own = slice(start, start + _MOLS_PER_TURN)
            found[own] = _exports(mols[own])

    tasks: list[Future[None]] = []
    with ThreadPoolExecutor(helpers) as pool:
        try:
            with suppress(RuntimeError):  # the system may refuse a thread
                tasks += (pool.submit(work) for _ in range(helpers))
            work()
        finally:
            deque(turns, maxlen=0)  # after an interrupt, the others stop too
    for task in tasks:
        task.result()
    return found


def _exports(mols: Sequence[Chem.Mol]) -> list[bytes]:
    try:
        return [
            b""
            if _size(mol) > _MOST_ATOMS or _has_match(mol, _ALIAS)
            else _export(mol, _GRAPH_ONLY)
            for mol in mols
        ]
    except (RuntimeError, ValueError):  # some queries have no export
        return [b""] if len(mols) == 1 else [_exports([mol])[0] for mol in mols]
