"""Makes a graph of atoms and bonds that come with no bond orders, and says what stays unknown.

Only for carbon do the neighbours tell the π graph: a nitrogen with three may or may not be in it.
"""

import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from topocount._files.notations.distances import CARBON, HYDROGEN, Bond, Points
from topocount._graph import Gaps, MolecularGraph

NO_HYDROGENS = "the file does not give them all"
_NO_ORDERS = "the file gives no bond orders, and"
_HALOGENS = {9, 17, 35, 53}
_NEVER_BARE = {6, 7, 8}  # one of these with no neighbour has lost its hydrogens

# Lengths of carbon's bonds, in ångströms.
_TRIPLE = 1.27  # at most
_CUMULATED = 1.36  # at most, for a double bond to a carbon that has another
_CONJUGATED = 1.48  # at most, for the shortest bond of a π atom
_CAGE = 1.51  # at most, for the mean bond of a π atom in a cage

_STRAIGHT = 145  # degrees at least, at a carbon with two neighbours
_FLAT = 345  # degrees at least, for the three angles at a carbon together


def flat_graph(elements: Sequence[int], bonds: Sequence[Bond], gaps: Gaps) -> MolecularGraph:
    """Return a graph in which every hydrogen is an atom of its own."""
    atoms = bytes(field for element in elements for field in (element, 0, 0))
    return MolecularGraph(len(elements), np.array(bonds, "<u4").tobytes(), atoms=atoms, gaps=gaps)


class Skeleton:
    """Atoms and bonds, with coordinates if the file's mean anything."""

    def __init__(self, elements: Sequence[int], bonds: list[Bond], points: Points | None) -> None:
        self._elements, self._bonds = elements, bonds
        self._points = None if points is None else points.tolist()
        self._carbons = [atom for atom, element in enumerate(elements) if element == CARBON]
        self._around: list[list[int]] = [[] for _ in elements]
        for u, v in bonds:
            self._around[u].append(v)
            self._around[v].append(u)

    def graph(self) -> MolecularGraph:
        """Return the graph, with the π atoms of a carbon frame or a hydrocarbon marked."""
        kinds, complete = set(self._elements), self._has_every_hydrogen()
        pi: list[int] | str
        if not kinds <= {CARBON, HYDROGEN}:
            pi = "only for C and H do the neighbours tell them"
        elif HYDROGEN in kinds:
            pi = self._hydrocarbon_pi() if complete else "some hydrogens seem to be missing"
        else:
            pi = self._frame_pi()
        unknown = f"{_NO_ORDERS} {pi}" if isinstance(pi, str) else None
        # A triple bond conjugates, though its atoms are not in the π graph.
        linear = HYDROGEN in kinds and any(len(self._around[c]) == 2 for c in self._carbons)
        gaps = Gaps(
            pi=unknown,
            electrons=unknown or (f"{_NO_ORDERS} has sp carbons" if linear else None),
            aromaticity="the file does not say which atoms are aromatic",
            hydrogens=None if complete else NO_HYDROGENS,
        )
        graph = flat_graph(self._elements, self._bonds, gaps)
        if isinstance(pi, str):
            return graph
        marks = np.zeros(len(self._elements), np.uint8)
        marks[pi] = 1
        return graph._replace(pi_atoms=marks.tobytes())

    def _hydrocarbon_pi(self) -> list[int] | str:
        """Take the carbons with three neighbours, but not an allene's ends or a lone radical."""
        sp = {atom for atom in self._carbons if len(self._around[atom]) == 2}
        if sp and self._points is None:
            return "no coordinates to tell a triple bond from two double bonds"
        sp2 = {
            atom
            for atom in self._carbons
            if len(self._around[atom]) == 3
            and not any(o in sp and self._length(atom, o) < _CUMULATED for o in self._around[atom])
        }
        return [atom for atom in sp2 if not sp2.isdisjoint(self._around[atom])]

    def _frame_pi(self) -> list[int] | str:
        """Take the carbons with up to three neighbours, unless their bonds are too long for it."""
        open_ = [atom for atom in self._carbons if 0 < len(self._around[atom]) < 4]
        if self._points is None:
            return "neither hydrogens nor coordinates"
        for atom in open_:
            lengths = [self._length(atom, other) for other in self._around[atom]]
            caged = len(lengths) == 3 and sum(lengths) <= 3 * _CAGE
            if not (min(lengths) > _TRIPLE and (caged or min(lengths) <= _CONJUGATED)):
                return f"no hydrogens, and the bonds of atom {atom + 1} are not those of a π atom"
        return open_

    def _has_every_hydrogen(self) -> bool:
        """Judge by the carbons. Many files have no hydrogens, or only the polar ones."""
        pairs = zip(self._elements, self._around, strict=True)
        if any(element in _NEVER_BARE and not around for element, around in pairs):
            return False
        kinds = set(self._elements)
        if HYDROGEN not in kinds:
            fewest = min((len(self._around[atom]) for atom in self._carbons), default=0)
            if fewest < 3 or not kinds <= {CARBON, *_HALOGENS}:
                return False
        return not any(map(self._lacks_hydrogen, self._carbons))

    def _lacks_hydrogen(self, carbon: int) -> bool:
        around = self._around[carbon]
        if len(around) > 3:
            return False
        if self._points is None:
            return not any(self._elements[other] == HYDROGEN for other in around)
        lengths = [self._length(carbon, other) for other in around]
        angles = sum(self._angle(u, carbon, v) for u, v in combinations(around, 2))
        if len(around) == 3:
            heavy = (
                x for x, o in zip(lengths, around, strict=True) if self._elements[o] > HYDROGEN
            )
            # A fullerene's carbon is a pyramid too, but has shorter bonds, and only to carbon.
            caged = all(self._elements[o] == CARBON for o in around) and sum(lengths) <= 3 * _CAGE
            return angles < _FLAT and not caged and min(heavy, default=2) > _CUMULATED
        return angles < _STRAIGHT if len(around) == 2 else lengths[0] > _TRIPLE

    def _length(self, u: int, v: int) -> float:
        assert self._points is not None
        return math.dist(self._points[u], self._points[v])

    def _angle(self, u: int, apex: int, v: int) -> float:
        a, b, c = self._length(u, apex), self._length(apex, v), self._length(u, v)
        cosine = (a * a + b * b - c * c) / (2 * a * b) if a and b else 1
        return math.degrees(math.acos(max(-1, min(1, cosine))))
