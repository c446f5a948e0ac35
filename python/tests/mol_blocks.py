"""Seeded sources of mol blocks, valid and not, that probe the edges of the Go reader."""

import gzip
import itertools
import random
import re

from rdkit import Chem
from rdkit.Chem import rdDepictor

ALPHABET = "     000011122334456789--..\n\rCNOHSPDRAMeV=(*"


def from_file(path):
    text = gzip.decompress(path.read_bytes()).decode()
    return [record.partition("M  END")[0] + "M  END\n" for record in text.split("$$$$\n")[:-1]]


def written(mol, rng, **style):
    """Write a Mol with random coordinates, since to lay it out would take most of the time."""
    mol, conformer = Chem.Mol(mol), Chem.Conformer(mol.GetNumAtoms())
    depth = rng.choice([0, 0, 3])
    for i in range(mol.GetNumAtoms()):
        conformer.SetAtomPosition(i, [rng.uniform(-r, r) for r in (9, 9, depth)])
    conformer.Set3D(bool(depth))
    mol.AddConformer(conformer)
    return Chem.MolToMolBlock(mol, **{"forceV3000": rng.random() < 0.5, **style})


def respelled(smiles, seed):
    """Write each molecule in a random order and style. One that RDKit refuses is written too."""
    rng = random.Random(seed)
    for text in smiles:
        mol = Chem.MolFromSmiles(text) if rng.random() < 0.8 else None
        kekulize = mol is not None and rng.random() < 0.6
        if (mol := mol or Chem.MolFromSmiles(text, sanitize=False)) is None:
            continue
        try:
            mol.UpdatePropertyCache(strict=False)
            mol = Chem.AddHs(mol) if rng.random() < 0.3 else mol
            order = rng.sample(range(mol.GetNumAtoms()), mol.GetNumAtoms())
            block = written(Chem.RenumberAtoms(mol, order), rng, kekulize=kekulize)
        except (RuntimeError, ValueError):
            continue
        # Other programs leave out the valences, so that the hydrogens must be inferred.
        yield without_valences(block) if rng.random() < 0.5 else block


def without_valences(block):
    return re.sub(r"(?m)^(.{5}\..{42}).{3}", r"\1  0", re.sub(r" VAL=\S+", "", block))


def drawn(smiles):
    """Write molecules as a chemist would, with wedges."""
    for mol, v3000 in zip(map(Chem.MolFromSmiles, smiles), itertools.cycle([False, True])):
        rdDepictor.Compute2DCoords(mol)
        yield Chem.MolToMolBlock(mol, forceV3000=v3000)


def mutated(blocks, count, seed):
    """Change a character, a number, a place or a line."""
    rng = random.Random(seed)
    changes = [_character, _character, _number, _number, _number, _place, _line]
    for block in rng.choices(blocks, k=count):
        yield rng.choice(changes)(block, rng)


def _character(block, rng):
    at = rng.randrange(len(block))
    added, dropped = rng.choice([(1, 0), (0, 1), (1, 1), (1, 1)])
    return block[:at] + rng.choice(ALPHABET) * added + block[at + dropped :]


def _number(block, rng):
    start, end = rng.choice([m.span() for m in re.finditer(r"(?<=[ =(])-?\d+(?![.\d])", block)])
    new = str(rng.choice([-2, -1, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 6, 7, 8, 9, 14, 15]))
    if "V2000" in block:
        start = min(start, end - len(new))
    return block[:start] + new.rjust((end - start) * ("V2000" in block)) + block[end:]


def _place(block, rng):
    """Put atoms on top of each other or on a line, which troubles stereochemistry."""
    share, pattern = rng.choice([0.3, 0.7, 1]), r" *-?\d+\.\d+"

    def moved(number):
        new = f"{rng.choice([0, 0, 0, 1]) * (share < 1):.4f}".rjust(max(7, len(number[0])))
        return new if rng.random() < share else number[0]

    return re.sub(pattern, moved, block)


def _line(block, rng):
    lines = block.splitlines(keepends=True)
    line, other = rng.randrange(len(lines)), rng.randrange(len(lines))
    lines[line] = rng.choice(
        ["", lines[other], lines[line] * 2, lines[line][: rng.randrange(70)].rstrip("\n") + "\n"]
    )
    return "".join(lines)


def single_atoms(count, seed):
    """Any element at any charge, with up to seven neighbours, and with or without a valence."""
    table = Chem.GetPeriodicTable()
    symbols = [*map(table.GetElementSymbol, range(1, 104)), "D", "T"]
    symbols += [*symbols[:17], "As", "Se", "Br", "Sn", "I"] * 4
    around = [[("C", 1)] * n for n in range(8)] + [[("H", 1)] * n + [("C", 1)] for n in range(1, 4)]
    around += [[("O", 2)] * n + [(x, 1)] * k for n in (1, 2, 3) for k in range(3) for x in "OH"]
    around += [[("H", 1)] * n for n in range(1, 5)] + [[("N", 3)], [("C", 2)]]
    charges = [-2, -1, -1, 0, 0, 0, 1, 1, 2, 3]
    marks = ["", "", "", " VAL=-1", " RAD=2", *(f" VAL={n}" for n in range(1, 7)), " RAD=3 VAL=3"]
    rng = random.Random(seed)
    for _ in range(count):
        symbol, others, charge, mark = map(rng.choice, (symbols, around, charges, marks))
        atoms = [f"{symbol} 0 0 0 0 CHG={charge}{mark}"]
        atoms += [f"{other} {i + 1} {i * i % 5} 0 0" for i, (other, _) in enumerate(others)]
        yield v3000(atoms, [f"{order} 1 {i}" for i, (_, order) in enumerate(others, 2)])


def v3000(atoms, bonds):
    lines = ["BEGIN CTAB", f"COUNTS {len(atoms)} {len(bonds)} 0 0 0"]
    for name, items in (("ATOM", atoms), ("BOND", bonds)):
        numbered = [f"{i} {item}" for i, item in enumerate(items, 1)]
        lines += [f"BEGIN {name}", *numbered, f"END {name}"] if items else []
    body = "".join(f"M  V30 {line}\n" for line in [*lines, "END CTAB"])
    return f"\n\n\n  0  0  0  0  0  0  0  0  0  0999 V3000\n{body}M  END\n"
