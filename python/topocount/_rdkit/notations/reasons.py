"""Words the error for text that RDKit refuses."""

import re

from topocount._errors import InvalidMoleculeError

_ABOUT_CHEMISTRY = re.compile("Explicit valence|Can't kekulize|marked aromatic")
_LONGEST_REASON = 200


def refusal(what: str, reason: str) -> InvalidMoleculeError:
    """Return the error. If only the chemistry is at fault, it names the way round."""
    reason = " ".join(reason.split())[:_LONGEST_REASON] or "RDKit cannot read it"
    if _ABOUT_CHEMISTRY.search(reason):
        reason += "; to count its graph anyway, use sanitize=False or --no-sanitize"
    return InvalidMoleculeError(f"invalid {what}: {reason}")


def cause_of(error: Exception) -> str:
    """Return what one of RDKit's own checks says, without its place in RDKit's source."""
    return str(error).split("\n\t")[:2][-1]
