"""Seeded sources of SMILES beyond organic chemistry: salts, oxides, complexes and clusters."""

import itertools
import random

from rdkit import Chem

_METALS = """[Fe] [Fe+2] [Co-4] [Co+3] [Cu] [Pt-2] [Ru+2] [Zn] [Pd] [Ti] [U] [Gd+3] [RhH] [Mg]
    [Mg-2] [Li] [Na] [KH] [Ca] [Be] [Al] [Al-] [Al-3] [Ga] [Ge] [Sn] [Sn-2] [Sb] [Pb] [Bi] [Tl] [Cs]
    [Pt@SP1] [Co@OH12] [Fe@TB5] [Ni@] [Mo](=O) [W](#N) [Ir]([H]) [Si] [B-] B *"""
# A ligand is joined at each "{}", by a ring label.
_LIGANDS = """N{} [NH3]{} [NH3+]{} O{} [OH2]{} [O-]{} Cl{} [Cl-]{} [I-]{} F{} [H]{} [H-]{} C{}#O
    [C-]{}#[O+] C{}#N N{}=O N{}(=O)=O O{}N(=O)=O O{}=N(=O)C CS{}(C)=O C[S-]{} CP{}(C)C CN{}(C)C
    CC#N{} O{}{} Cl{}{} S{}{} N{}{}{} [H]{}{} CO{}{} C{}{}=O c1ccccn1{} c1cccc[n+]1{} c1cccn1{}
    c1ccc[n-]1{} c1ccccc1{} c1cccc[c-]1{} c1cccs1{} C1=CC=CC=N1{} C1=CC=CN1{} Cn1ccn(C)c1{}
    CN1C=CN(C)[C]1{} N{}CCN{} [NH2]{}CC[NH2]{} O{}C(C)=CC(C)=O{} O{}c(C)cc(C)o{} O{}C(=O)C(=O)O{}
    [O+]{}=C(C)C=C(C)O{} n1{}ccccc1c1ccccn1{} n1{}ccccc1-c1ccccn1{} [n+]1{}ccccc1c1cccc[n+]1{}
    c1{}ccccc1-c1ccccn1{} N1{}=CC=CC=C1C1=CC=CC=N1{} O{}c1ccccc1C=N{}C c{}ccc{} C{}=CC=C{}
    S{}C=CS{} C{}=C{} C{}#C{} C{}=C{}=C C1{}#C{}C=CC=C1 c1{}c{}c{}c{}c1{} C1{}=C{}C{}=C{}C1{}
    [cH]1{}[cH]{}[cH]{}[cH]{}[cH-]1{} c1{}c{}c{}c{}c{}c1{} [CH]1{}[CH]{}[CH]{}[CH]{}[CH]1{}
    c1cc2cc3ccc(cc4ccc(cc5ccc(cc1n2{})n5{})n4{})n3{}
    C1=CC2=CC3=CC=C(C=C4C=CC(C=C5C=CC(=CC1=N2{})N5{})=N4{})N3{}"""


def complexes(count, seed):
    """Join ligands to one metal or two, by plain and dative bonds, and spell them in two ways."""
    rng = random.Random(seed)
    for _ in range(count):
        labels = (f"%{label}" for label in itertools.count(10))
        metals = [[rng.choice(_METALS.split())] for _ in range(rng.choice([1, 1, 2]))]
        bonds, parts = rng.choice([[""], ["->"], ["", "->"], ["", "", "->", "<-", "="]]), []
        for ligand in rng.choices(_LIGANDS.split(), k=rng.randrange(1, 4)):
            ends, home = [], rng.randrange(len(metals))
            for i, label in zip(range(ligand.count("{}")), labels, strict=False):
                ends.append(rng.choice(bonds) + label)
                metals[(home + i * (len(ligand) < 10)) % len(metals)].append(label)
            parts.append(ligand.format(*ends))
        for metal, *ends in metals:
            atom, bracket, branch = metal.partition("(")
            parts.append(atom + "".join(ends) + bracket + branch)
        rng.shuffle(parts)
        yield (text := ".".join(parts))
        yield from _joined(text, rng)


def _joined(text, rng):
    """Write the same bonds with no dot between them, and with nothing mended."""
    if mol := Chem.MolFromSmiles(text, sanitize=False):
        mol.UpdatePropertyCache(strict=False)
        Chem.FastFindRings(mol)
        root = rng.randrange(mol.GetNumAtoms()) if len(Chem.GetMolFrags(mol)) == 1 else -1
        yield Chem.MolToSmiles(mol, isomericSmiles=False, canonical=False, rootedAtAtom=root)


def oxides():
    """The atoms that RDKit respells with charges, among every kind of neighbour."""
    centres = "N P Cl Br I S [N] [NH] [P] [PH] [Cl] [ClH] [I] [IH] [N+] [I-] [As] [Xe]"
    groups = "=O =[18O] =[O+]C =O[Fe] =N =NC =N[H] =C =CC =C([H])[H] #N #[N+]C #C O [O-] C [H]"
    groups += " [Fe] ->[Fe]"
    for centre, size in itertools.product(centres.split(), range(1, 5)):
        for around in itertools.combinations_with_replacement(groups.split(), size):
            yield centre + "".join(f"({group})" for group in around)


_VERTICES = """B [B] [BH] [BH-] [B-] [BH2-] [BH+] [B-2] [BH-3] C [C] [CH] [C+] [C-] N [N+] P [P+] O
    [O+] S [S+2] [Si] [Se] [As] [Te] [H+] [H-] [Fe] [Mo] [Au] [Al] [Sn] [Li] [Bi] [Cl+]"""


def clusters(count, seed):
    """Join a few kinds of atom at random, with every bond written as a ring label."""
    rng = random.Random(seed)
    for _ in range(count):
        size = rng.randrange(3, 13)
        atoms = rng.choices(rng.sample(_VERTICES.split(), rng.randrange(1, 4)), k=size)
        pairs = list(itertools.combinations(range(size), 2))
        bonds = rng.sample(pairs, min(len(pairs), rng.randrange(size, 2 * size)))
        for label, (u, v) in enumerate(bonds, 10):
            atoms[u] += f"{rng.choice([''] * 12 + ['=', '->', '<-'])}%{label}"
            atoms[v] += f"%{label}"
        yield (text := ".".join(atoms))
        yield from _joined(text, rng)


def assorted(count, seed):
    """Some of each kind."""
    yield from complexes(count, seed)
    yield from clusters(count // 2, seed)
    yield from random.Random(seed).choices(list(oxides()), k=count)
