"""Gives bond orders to carboxylates and their like, which some programs write as aromatic.

Such bonds say that the oxygens are alike, but programs write them for an acid too if they leave
out its hydrogen. So a charge needs evidence: it is stated, or all hydrogens are drawn.
"""

from rdkit import Chem

_AROMATIC = Chem.BondType.AROMATIC
_LOOSE_OXYGEN = Chem.MolFromSmarts("[#8D1]:*")
# By the centre's element and its number of neighbours: its double bonds, and its charge.
_CENTRES = {
    ("C", 3): (1, 0),
    ("N", 3): (1, 1),
    ("P", 4): (1, 0),
    ("S", 3): (1, 0),
    ("S", 4): (2, 0),
}


def localize(mol: Chem.Mol) -> bool:
    """Mend the groups that leave no doubt, in a Mol that is not sanitized. Tell if any did."""
    if not mol.HasSubstructMatch(_LOOSE_OXYGEN):
        return False
    mol.UpdatePropertyCache(strict=False)
    atoms = [mol.GetAtomWithIdx(i) for i in range(mol.GetNumAtoms())]
    drawn = any(atom.GetAtomicNum() == 1 for atom in atoms)
    drawn = drawn and not any(atom.GetNumImplicitHs() for atom in atoms)
    return sum(_localize(atom, drawn) for atom in atoms) > 0


def _localize(centre: Chem.Atom, hydrogens_are_drawn: bool) -> bool:
    bonds = [bond for bond in centre.GetBonds() if bond.GetBondType() == _AROMATIC]
    ends = [bond.GetOtherAtom(centre) for bond in bonds]
    form = _CENTRES.get((centre.GetSymbol(), centre.GetDegree()))
    if not form or len(ends) < 2 or any(e.GetSymbol() != "O" or e.GetDegree() > 1 for e in ends):
        return False
    doubles, charge = form
    doubles -= sum(bond.GetBondType() == Chem.BondType.DOUBLE for bond in centre.GetBonds())
    net = charge + doubles - len(ends)
    stated = sum(atom.GetFormalCharge() for atom in (centre, *ends))
    if doubles < 1 or not (stated == net or (hydrogens_are_drawn and not stated)):
        return False
    centre.SetFormalCharge(charge)
    centre.SetIsAromatic(False)
    pairs = sorted(zip(bonds, ends, strict=True), key=lambda pair: -pair[1].GetFormalCharge())
    for i, (bond, end) in enumerate(pairs):
        bond.SetBondType(Chem.BondType.DOUBLE if i < doubles else Chem.BondType.SINGLE)
        bond.SetIsAromatic(False)
        end.SetFormalCharge(0 if i < doubles else -1)
        end.SetIsAromatic(False)
    return True
