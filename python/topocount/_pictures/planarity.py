"""Finds the faces of a planar graph.

This is the method of Demoucron, Malgrange and Pertuiset: draw a cycle, then split one face at a
time with a path. It takes quadratic time, which a picture's size allows.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from topocount._pictures.connectivity import Edge, Graph, blocks, components, depths, induced

Face: TypeAlias = list[int]  # two faces run along the edge that they share in opposite directions


class _Piece(NamedTuple):
    """A connected part that is not drawn yet, and so must go into one face."""

    feet: set[int]  # the drawn vertices that it touches
    body: Graph  # empty for a single edge


def sides(ring: Sequence[int]) -> list[Edge]:
    """List a ring's edges, in its direction."""
    return list(pairwise([*ring, ring[0]]))


def block_faces(block: Graph) -> list[Face] | None:
    """Return the faces of a graph that no vertex cuts, or None if it is not planar."""
    if sum(map(len, block.values())) > 6 * len(block):
        return None
    first = next(iter(block))
    faces = [[first, block[first][0]]]  # one edge, which the first path closes into a cycle
    faces_at = {v: {0} for v in faces[0]}
    pieces = list(_pieces(block, induced(block, block.keys() - faces[0]), []))
    while pieces:
        homes = [set.intersection(*(faces_at[v] for v in piece.feet)) for piece in pieces]
        chosen = min(range(len(pieces)), key=lambda i: len(homes[i]))
        if not homes[chosen]:
            return None
        piece, home = pieces.pop(chosen), min(homes[chosen])
        start, *inner, end = path = _path_across(block, piece)

        face = faces[home]
        face = face[face.index(start) :] + face[: face.index(start)]
        cut = face.index(end)
        for v in face:
            faces_at[v].remove(home)
        faces[home] = face[: cut + 1] + inner[::-1]
        faces.append([*face[cut:], start, *inner])
        for index in (home, len(faces) - 1):
            for v in faces[index]:
                faces_at.setdefault(v, set()).add(index)

        drawn = {*pairwise(path), *pairwise(path[::-1])}
        chords = {
            (min(u, v), max(u, v))
            for u in inner
            for v in block[u]
            if v in faces_at and (u, v) not in drawn
        }
        pieces += _pieces(block, induced(block, piece.body.keys() - inner), sorted(chords))
    return faces


def _pieces(block: Graph, rest: Graph, chords: list[Edge]) -> Iterator[_Piece]:
    for chord in chords:
        yield _Piece(set(chord), {})
    for body in components(rest):
        yield _Piece({v for u in body for v in block[u] if v not in body}, body)


def _path_across(block: Graph, piece: _Piece) -> list[int]:
    """Return a path through a piece, from one of its feet to another."""
    start, end = min(piece.feet), max(piece.feet)
    if not piece.body:
        return [start, end]
    depth = depths(piece.body, [v for v in block[end] if v in piece.body])
    path = [start]
    while depth.get(path[-1]) != 0:
        path.append(min((v for v in block[path[-1]] if v in depth), key=depth.__getitem__))
    return [*path, end]


def sheet_faces(block: Graph) -> list[Face] | None:
    """Return the faces, outermost last, if that one can hold every vertex with two neighbours."""
    apex, rim = -1, [v for v in block if len(block[v]) == 2]
    if len(rim) < 3:
        return None
    faces = block_faces(block | {v: [*block[v], apex] for v in rim} | {apex: rim})
    if faces is None:
        return None
    after = {u: v for face in faces if apex in face for u, v in sides(face) if apex not in (u, v)}
    outer = rim[:1]
    while len(outer) < len(after):
        outer.append(after[outer[-1]])
    return [*(face for face in faces if apex not in face), outer]


def simple_faces(graph: Graph) -> list[Face] | None:
    """Return the faces of a connected graph, or None if it is not planar.

    Where the walk around a face meets a vertex again, an added edge cuts that corner off as a face
    of its own. So no face repeats a vertex.
    """
    after: dict[Edge, Edge] = {}  # the next step of the walk around a face
    entries: dict[int, list[Edge]] = {v: [] for v in graph}  # into its longest face in each block
    for block in blocks(graph):
        if (faces := block_faces(block)) is None:
            return None
        rounds = [sides(face) for face in sorted(faces, key=len)]
        for arcs in rounds:
            after.update(pairwise(arcs + arcs[:1]))
        for v, arc in {arc[1]: arc for arcs in rounds for arc in arcs}.items():
            entries[v].append(arc)
    for arcs in entries.values():
        for a, b in pairwise(arcs):
            after[a], after[b] = after[b], after[a]

    faces = []
    while after:
        arc, walk = next(iter(after)), []
        while arc in after:
            walk.append(arc[0])
            arc = after.pop(arc)
        firsts = [walk.index(v) for v in dict.fromkeys(walk)]
        faces.append([walk[i] for i in firsts])
        closed = walk + walk[:1]
        faces += [closed[i : j + 1] for i, j in pairwise([*firsts, len(walk)]) if j > i + 1]
    return faces
