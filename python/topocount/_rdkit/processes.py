"""Reads text with RDKit, and a molecule that could be slow in a process of its own.

A call into RDKit cannot be interrupted or timed out, and its crash would be ours. A process can
be killed. Starting one takes about a second, which very few molecules have to pay.
"""

import pickle
import subprocess
import sys

from topocount._errors import LimitError, TopoCountError
from topocount._graph import MolecularGraph, Needs
from topocount._rdkit.graphs import read_mol
from topocount._rdkit.parsing import MolBlock, Text, identified, parse_or_salvage
from topocount._rdkit.size import may_be_slow

_CHILD = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import _serve; _serve()"
_LONGEST_WAIT = 1e6  # seconds; a much longer one overflows the system call


def read_text(source: Text, needs: Needs, timeout: float | None) -> MolecularGraph:
    """Read a SMILES, an InChI or a mol block."""
    source = identified(source)
    if not may_be_slow(source):
        return _read(source, needs)
    try:
        child = subprocess.run(
            [sys.executable, "-c", _CHILD, *map(str, sys.path)],
            input=pickle.dumps((source, needs)),
            capture_output=True,
            timeout=timeout and min(timeout, _LONGEST_WAIT),
            check=True,
        )
    except subprocess.TimeoutExpired:
        raise LimitError(
            f"RDKit did not read the molecule within timeout={timeout:g} s; raise timeout"
        ) from None
    except (subprocess.CalledProcessError, OSError) as error:
        cause = getattr(error, "returncode", error)
        raise LimitError(f"RDKit's process died while reading the molecule ({cause})") from None
    result: MolecularGraph | TopoCountError = pickle.loads(child.stdout)
    if isinstance(result, TopoCountError):
        raise result
    return result


def _read(source: str | MolBlock, needs: Needs) -> MolecularGraph:
    mol, sanitized = parse_or_salvage(source, strict=needs.sanitized)
    return read_mol(mol, needs, sanitized=sanitized)


def _serve() -> None:
    source, needs = pickle.load(sys.stdin.buffer)
    result: MolecularGraph | TopoCountError
    try:
        result = _read(source, needs)
    except TopoCountError as error:
        result = error
    pickle.dump(result, sys.stdout.buffer)
