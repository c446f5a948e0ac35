"""Plane geometry. A point is a complex number, so that a product turns and scales it."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from topocount._pictures.connectivity import Graph, edges_of

Points: TypeAlias = NDArray[np.complex128]
Reals: TypeAlias = NDArray[np.float64]
Layout: TypeAlias = dict[int, complex]  # each vertex's place, with bonds about 1 long

_BATCH = 256  # edges at a time, to bound the memory
_TOUCHING = 0.3  # of a bond: a vertex this near to another's edge seems to lie on it


def direction(angles: Any) -> Any:
    """Return the unit point at an angle, or at each of an array of them."""
    return np.cos(angles) + 1j * np.sin(angles)  # Wine's C runtime has no complex exponential


def points_of(layout: Layout) -> Points:
    """List the places."""
    return np.array(list(layout.values()), dtype=complex)


def segments(graph: Graph, layout: Layout) -> Points:
    """Return a row of two ends for each edge."""
    ends = [(layout[u], layout[v]) for u, v in edges_of(graph)]
    return np.array(ends, dtype=complex).reshape(-1, 2)


def outline(polygon: Points) -> Points:
    """Return a row of two ends for each side."""
    return np.stack([polygon, np.roll(polygon, -1)], axis=1)


def lengths(lines: Points) -> Reals:
    """Measure segments."""
    return np.abs(lines[:, 1] - lines[:, 0])


def cross(a: Points, b: Points) -> Reals:
    """Return twice the signed area between two vectors."""
    return np.asarray(a.real * b.imag - a.imag * b.real)


def distances(points: Points, lines: Points) -> Reals:
    """Return the distance from each point (a row) to each segment (a column)."""
    along, offset = lines[:, 1] - lines[:, 0], points[:, None] - lines[:, 0]
    share = (offset * along.conj()).real / np.maximum(np.abs(along) ** 2, 1e-18)
    return np.asarray(np.abs(offset - share.clip(0, 1) * along))


def crossings(these: Points, those: Points) -> int:
    """Count the pairs of segments that cross. A shared end is no crossing."""

    def parted(lines: Points, others: Points) -> NDArray[np.bool_]:
        start, along = lines[:, :1], lines[:, 1:] - lines[:, :1]
        return cross(along, others[:, 0] - start) * cross(along, others[:, 1] - start) < -1e-12

    return int((parted(these, those) & parted(those, these).T).sum())


def inside(points: Points, polygon: Points) -> NDArray[np.bool_]:
    """Test which points a polygon winds around."""
    rays = polygon - points[:, None]
    return np.asarray(np.abs(np.angle(np.roll(rays, -1, axis=1) * rays.conj()).sum(axis=1)) > np.pi)


def faults(graph: Graph, layout: Layout) -> tuple[int, int]:
    """Count the vertices that touch an edge not their own, and the crossings."""
    lines = segments(graph, layout)
    if not len(lines):
        return 0, 0
    near = distances(points_of(layout), lines) < _TOUCHING * np.median(lengths(lines))
    return int(near.sum()) - 2 * len(lines), crossings(lines, lines) // 2


def clearance(graph: Graph, layout: Layout) -> float:
    """Return the least distance from a vertex to an edge that is not its own."""
    points, lines = points_of(layout), segments(graph, layout)
    batches = (distances(points, lines[i : i + _BATCH]) for i in range(0, len(lines), _BATCH))
    # The two nearest are the edge's own ends.
    return min(
        (np.sort(batch, axis=0)[2:].min(initial=np.inf) for batch in batches), default=np.inf
    )


def normalized(graph: Graph, layout: Layout) -> Layout:
    """Scale a layout so that its median edge is 1 long."""
    lines = segments(graph, layout)
    unit = float(np.median(lengths(lines))) if len(lines) else 1
    return {v: place / (unit or 1) for v, place in layout.items()}


def levelled(graph: Graph, layout: Layout) -> Layout:
    """Turn a layout so that it lies flat, with its edges at multiples of 30° if they can be."""
    lines = segments(graph, layout)
    if not len(lines):
        return layout
    angles = np.angle(lines[:, 1] - lines[:, 0])
    turns = np.arange(6) * np.pi / 6 - np.angle(direction(12 * angles).sum()) / 12

    def cost(turn: float) -> float:
        height = np.ptp((points_of(layout) * direction(turn)).imag)
        upright = np.abs(np.cos(angles + turn)) < 0.05  # as chemists draw hexagons
        return float(height * (0.85 if upright.any() else 1))

    best = complex(direction(min(turns, key=cost)))
    return {v: place * best for v, place in layout.items()}
