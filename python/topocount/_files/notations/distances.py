"""Finds bonds from the distances between atoms.

The atoms are sorted along their longest axis, and a block of them is compared only with those that
are near on that axis. So a protein costs far less than all its pairs.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from topocount._errors import InvalidMoleculeError
from topocount._rdkit import check_size
from topocount._rdkit.elements import covalent_radii

Points = NDArray[np.float64]  # in ångströms, a row for each atom
Indices = NDArray[np.intp]
Bond = tuple[int, int]

HYDROGEN, BORON, CARBON = 1, 5, 6
NONMETALS = frozenset((1, 2, *range(5, 11), *range(14, 19), *range(32, 37), 52, 53, 54))

# A bond is at most this much longer than its covalent radii, as a factor and in ångströms. That
# takes in a C-C bond of 1.8, and leaves out the bridgeheads of bicyclo[1.1.1]pentane at 1.85.
_STRETCH, _MOST_SLACK = 1.2, 0.45
_WIDER_RADII = {1: 0.37, 9: 0.64}  # or H2 and F2 would fall apart
_OVERLAP = 0.55  # of the radii; no bond is so short
_BLOCK = 128


@cache
def _radii() -> Points:
    return np.array([_WIDER_RADII.get(z, radius) for z, radius in enumerate(covalent_radii())])


def longest_bond(elements: Sequence[int]) -> float:
    """Return the distance beyond which no two of these atoms are bonded."""
    radii = 2 * float(_radii()[list(elements)].max())
    return min(_STRETCH * radii, radii + _MOST_SLACK)


def find_bonds(
    elements: Sequence[int],
    points: Points,
    allowed: Callable[[Indices, Indices], NDArray[np.bool_]] | None = None,
) -> list[Bond]:
    """Return the pairs that are near enough, of those `allowed`. Refuse an impossible geometry."""
    check_size(len(elements))
    if not np.isfinite(points).all():
        raise InvalidMoleculeError("a coordinate is not a finite number")
    radii, found = _radii()[list(elements)], list[tuple[float, int, int]]()
    for u, v, lengths in _near_pairs(points, longest_bond(elements)):
        ideal = radii[u] + radii[v]
        near = lengths <= np.minimum(_STRETCH * ideal, ideal + _MOST_SLACK)
        if allowed is not None:
            near &= allowed(u, v)
        for i in np.flatnonzero(near & (lengths < _OVERLAP * ideal))[:1]:
            first, second = sorted((u[i] + 1, v[i] + 1))
            raise InvalidMoleculeError(
                f"atoms {first} and {second} are only {lengths[i]:.2f} apart, so bonds cannot be "
                "found; are the coordinates in ångströms?"
            )
        found += zip(
            (lengths / ideal)[near].tolist(), u[near].tolist(), v[near].tolist(), strict=True
        )
    bonds = _without_second_bonds_to_hydrogen(elements, sorted(found))
    _check_carbons(elements, bonds)
    return bonds


def _near_pairs(points: Points, reach: float) -> Iterator[tuple[Indices, Indices, Points]]:
    axis = int(np.ptp(points, axis=0).argmax())
    order = np.argsort(points[:, axis])
    points = points[order]
    for start in range(0, len(points), _BLOCK):
        block = points[start : start + _BLOCK]
        stop = np.searchsorted(points[:, axis], block[-1, axis] + reach, side="right")
        squares = sum((block[:, None, i] - points[start:stop, i]) ** 2 for i in range(3))
        u, v = np.nonzero(np.triu(np.asarray(squares) <= reach**2, 1))
        yield order[start + u], order[start + v], np.sqrt(np.asarray(squares)[u, v])


def _without_second_bonds_to_hydrogen(
    elements: Sequence[int], tightest_first: list[tuple[float, int, int]]
) -> list[Bond]:
    """Keep a hydrogen's tightest bond, and its others only if it bridges boron or metals."""
    bonds, partners = list[Bond](), dict[int, int]()
    for _, u, v in tightest_first:
        ends = [(h, other) for h, other in ((u, v), (v, u)) if elements[h] == HYDROGEN]
        if all(
            h not in partners
            or (_is_bridged(elements[partners[h]]) and _is_bridged(elements[other]))
            for h, other in ends
        ):
            partners.update(ends)
            bonds.append((min(u, v), max(u, v)))
    return sorted(bonds)


def _is_bridged(element: int) -> bool:
    return element == BORON or element not in NONMETALS


def _check_carbons(elements: Sequence[int], bonds: list[Bond]) -> None:
    degrees = [0] * len(elements)
    for u, v in bonds:
        degrees[u] += not _is_bridged(elements[v])
        degrees[v] += not _is_bridged(elements[u])
    for atom, (element, degree) in enumerate(zip(elements, degrees, strict=True)):
        if element == CARBON and degree > 4:
            raise InvalidMoleculeError(
                f"atom {atom + 1} (C) is within bonding distance of {degree} "
                "others, so its bonds are in doubt"
            )
