"""Chooses where the atoms of a molecule, or the vertices of a graph, go."""

import cmath
import math
from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np

from topocount._pictures import stress
from topocount._pictures.cages import Cage, around_cage, find_cage
from topocount._pictures.connectivity import Graph, blocks, components, depths, edges_of
from topocount._pictures.geometry import (
    Layout,
    faults,
    lengths,
    levelled,
    normalized,
    points_of,
    segments,
)
from topocount._pictures.planarity import block_faces, simple_faces
from topocount._pictures.schlegel import schlegel

# Lays out a connected part by a chemist's rules, around the vertices that have a place already.
Depict: TypeAlias = Callable[[Graph, Layout], Layout]

_MOST_MENDED = 300  # vertices; each round takes quadratic time
_STRAINED = 0.15  # the spread of the lengths of bonds in one ring system
_TANGLED = 8  # crossings in one ring system; a bridged one, as chemists draw it, has fewer
_GAP = 1.6  # between the parts, in bonds


def molecule_layout(graph: Graph, depict: Depict) -> Layout:
    """Lay out a molecule: cages as Schlegel diagrams, and the rest by `depict`."""

    def connected(part: Graph) -> Layout:
        if cage := find_cage(part):
            return around_cage(part, cage, connected)
        layout = _depicted(part, depict)
        system = max(blocks(part), key=len, default=part)
        tangled = faults(system, {v: layout[v] for v in system})[1] >= _TANGLED
        if tangled and (faces := block_faces(system)):  # a tube or a deep bowl
            return around_cage(part, Cage(system, faces), connected)
        return levelled(part, layout)

    return _packed([connected(part) for part in components(graph)])


def graph_layout(graph: Graph, depict: Depict) -> Layout:
    """Lay out a bare graph: as a molecule if it can pass for one, and if planar, uncrossed."""

    def connected(part: Graph) -> Layout:
        if len(part) < 3:
            return {v: complex(i) for i, v in enumerate(part)}
        cage = find_cage(part)
        if cage and len(cage.graph) == len(part):
            return around_cage(part, cage, connected)
        faces = simple_faces(part)
        if faces is None:
            choices = [stress.circle(part), levelled(part, stress.spread(part))]
            return normalized(part, min(choices, key=lambda c: _clutter(part, c)))
        for layout in attempts(part, cage):
            if faults(part, layout) == (0, 0):
                return levelled(part, normalized(part, layout))
        if len(edges_of(part)) < len(part):
            return _radial(part)
        if cage and not faults(part, layout := around_cage(part, cage, connected))[1]:
            return layout
        return normalized(part, schlegel(faces, max(faces, key=len)))

    def attempts(part: Graph, cage: Cage | None) -> Iterator[Layout]:
        if cage is None and max(map(len, part.values())) <= 4:
            yield _depicted(part, depict)
        yield stress.spread(part)

    return _packed([connected(part) for part in components(graph)])


def _clutter(graph: Graph, layout: Layout) -> int:
    touching, crossed = faults(graph, layout)
    return 2 * touching + crossed


def _depicted(graph: Graph, depict: Depict) -> Layout:
    """Mend what `depict` does badly: rings that are folded or strained, and parts that collide."""
    layout = normalized(graph, depict(graph, {}))
    if len(graph) > _MOST_MENDED:
        return layout
    system = max(blocks(graph), key=len, default=graph)
    if _is_spoiled(system, {v: layout[v] for v in system}) and (flat := stress.flattened(system)):
        layout = normalized(graph, depict(graph, flat))
    if faults(graph, layout) == (0, 0):
        return layout
    return stress.opened(graph, layout) or layout


def _is_spoiled(system: Graph, layout: Layout) -> bool:
    if faults(system, layout) != (0, 0):
        return True
    return len(system) > 2 and bool(np.ptp(lengths(segments(system, layout))) > _STRAINED)


def _radial(tree: Graph) -> Layout:
    """Set a tree on circles around its middle, with a wedge for each branch."""
    *_, end = depths(tree, [next(iter(tree))])
    from_end = depths(tree, [end])
    from_other_end = depths(tree, [list(from_end)[-1]])
    root = min(tree, key=lambda v: max(from_end[v], from_other_end[v]))
    depth = depths(tree, [root])
    children = {u: [v for v in tree[u] if depth[v] > depth[u]] for u in depth}
    leaves: dict[int, int] = {}
    for u in reversed(depth):
        leaves[u] = sum(leaves[v] for v in children[u]) or 1

    layout, wedges = {root: 0j}, {root: (0.0, 2 * math.pi)}
    for u, level in depth.items():
        middle, width = wedges[u]
        if level:  # past the tangent, an edge would cut back into its circle
            width = min(width, 2 * math.acos(level / (level + 1)))
        start = middle - width / 2
        for v in children[u]:
            share = width * leaves[v] / leaves[u]
            wedges[v] = (start + share / 2, share)
            layout[v] = cmath.rect(level + 1, start + share / 2)
            start += share
    return normalized(tree, layout)


def _packed(parts: list[Layout]) -> Layout:
    """Set the parts side by side, in rows that fill a page."""
    boxes = []
    for points in map(points_of, parts):
        corner = complex(points.real.min(), points.imag.min())
        boxes.append((corner, complex(np.ptp(points.real) + _GAP, np.ptp(points.imag) + _GAP)))
    page = 1.7 * math.sqrt(sum(size.real * size.imag for _, size in boxes))
    rows: list[list[int]] = []
    for i in sorted(range(len(parts)), key=lambda i: -boxes[i][1].imag):
        if not rows or sum(boxes[j][1].real for j in [*rows[-1], i]) > page:
            rows.append([])
        rows[-1].append(i)

    layout: Layout = {}
    top = 0.0
    for row in rows:
        left, height = -sum(boxes[i][1].real for i in row) / 2, boxes[row[0]][1].imag
        for i in row:
            corner, size = boxes[i]
            shift = complex(left, top - (height + size.imag) / 2) - corner
            layout |= {v: place + shift for v, place in parts[i].items()}
            left += size.real
        top -= height
    return dict(sorted(layout.items()))
