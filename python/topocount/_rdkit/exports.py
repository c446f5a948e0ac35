"""Exports Mols in RDKit's binary form, which the library decodes."""

from collections.abc import Sequence

from rdkit import Chem

from topocount._rdkit.marks import ALIASED

# Named here, since the default is global and may ask for every property.
_GRAPH_ONLY = int(Chem.PropertyPickleOptions.NoConformers)
# The export's time is quadratic in the bonds, and it cannot be interrupted.
_MOST_ATOMS = 2000

# Not looked up on each Mol, whose class may be a user's own.
_export, _size = Chem.Mol.ToBinary, Chem.Mol.GetNumAtoms
_matching = Chem.Mol.GetAtomsMatchingQuery


def exports(mols: Sequence[Chem.Mol]) -> list[bytes]:
    """Return each Mol's export, or nothing where that would not tell all or would be slow."""
    # An alias is a property. To look for one costs a third of what it costs to export them all.
    try:
        return [
            b""
            if _size(mol) > _MOST_ATOMS or len(_matching(mol, ALIASED))
            else _export(mol, _GRAPH_ONLY)
            for mol in mols
        ]
    except (RuntimeError, ValueError):  # some queries have no export
        return [b""] if len(mols) == 1 else [exports([mol])[0] for mol in mols]
