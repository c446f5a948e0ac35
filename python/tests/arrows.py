"""Draws a molecule again, by pushing pairs of electrons at random."""

from rdkit import Chem

OWN = {5: 3, 6: 4, 7: 5, 8: 6, 9: 7, 14: 4, 15: 5, 16: 6, 17: 7, 34: 6, 35: 7, 52: 6, 53: 7}
TYPES = {1: Chem.BondType.SINGLE, 2: Chem.BondType.DOUBLE, 3: Chem.BondType.TRIPLE}


def own_electrons(atom):
    return OWN[atom.GetAtomicNum()] - atom.GetFormalCharge() - atom.GetTotalValence()


def is_free(atom):
    heavy = atom.GetAtomicNum() in (15, 16, 34, 52, 53)
    return atom.GetAtomicNum() in OWN and (atom.GetTotalDegree() < 4 or heavy)


def pushed(smiles, random, pushes=12):
    """Return a SMILES with the same skeleton, hydrogens and net charge in each system."""
    mol = Chem.MolFromSmiles(smiles)
    Chem.Kekulize(mol, clearAromaticFlags=True)
    Chem.RemoveStereochemistry(mol)
    for atom in mol.GetAtoms():
        atom.SetNumExplicitHs(atom.GetTotalNumHs())
        atom.SetNoImplicit(True)
    bonds = [b for b in mol.GetBonds() if is_free(b.GetBeginAtom()) and is_free(b.GetEndAtom())]
    for _ in range(pushes * bool(bonds)):
        # An arrow that starts at a charge moves it, and so leaves few of them.
        charged = [b for b in bonds if b.GetBeginAtom().GetFormalCharge()]
        charged += [b for b in bonds if b.GetEndAtom().GetFormalCharge()]
        bond = random.choice(charged if charged and random.random() < 0.85 else bonds)
        giver, taker = random.sample([bond.GetBeginAtom(), bond.GetEndAtom()], 2)
        if giver.GetFormalCharge() > 0 or taker.GetFormalCharge() < 0:
            continue
        order = int(bond.GetBondTypeAsDouble())
        has_room = own_electrons(taker) + 2 * taker.GetTotalValence() <= 6
        if own_electrons(giver) >= 2 and has_room and order < 3:
            bond.SetBondType(TYPES[order + 1])
        elif order > 1:
            bond.SetBondType(TYPES[order - 1])
        else:
            continue
        giver.SetFormalCharge(giver.GetFormalCharge() + 1)
        taker.SetFormalCharge(taker.GetFormalCharge() - 1)
        mol.UpdatePropertyCache(strict=False)
    Chem.AssignRadicals(mol)  # or the SMILES of a carbene would imply hydrogens
    order = random.sample(range(mol.GetNumAtoms()), mol.GetNumAtoms())
    return Chem.MolToSmiles(Chem.RenumberAtoms(mol, order), canonical=False)
