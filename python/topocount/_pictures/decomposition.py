"""Draws a tree of bags as SVG, with the root on top."""

from collections import defaultdict
from collections.abc import Sequence

_CHARACTER, _PADDING, _BOX, _LEVEL, _GAP = 7.3, 14, 22, 42, 12  # pixels


def tree_svg(bags: Sequence[Sequence[int]], edges: Sequence[tuple[int, int]]) -> str | None:
    """Return the picture, or None if the edges do not connect the bags."""
    children = _hang(len(bags), edges)
    if sorted(children) != list(range(len(bags))):
        return None
    labels = [" ".join(map(str, bag)) or "∅" for bag in bags]
    boxes = [_PADDING + _CHARACTER * len(label) for label in labels]
    spans: dict[int, float] = {}
    for bag in reversed(children):
        spans[bag] = max(boxes[bag] + _GAP, sum(spans[child] for child in children[bag]))

    root = next(iter(children))
    centers = {root: (spans[root] / 2, float(_BOX))}
    lines, shapes = [], []
    for bag, below in children.items():
        x, y = centers[bag]
        left = x - sum(spans[child] for child in below) / 2
        for child in below:
            centers[child] = (left + spans[child] / 2, y + _LEVEL)
            left += spans[child]
            lines.append(f'<path d="M{x:.0f} {y:.0f}L{centers[child][0]:.0f} {y + _LEVEL:.0f}"/>')
        shapes.append(
            f'<rect x="{x - boxes[bag] / 2:.0f}" y="{y - _BOX / 2:.0f}" width="{boxes[bag]:.0f}" '
            f'height="{_BOX}" rx="8" fill="#e8f1fa" stroke="#35689a"/>'
            f'<text x="{x:.0f}" y="{y + 4:.0f}" fill="#111">{labels[bag]}</text>'
        )
    width, height = spans[root], max(y for _, y in centers.values()) + _BOX
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" font-family="monospace" font-size="12" '
        f'text-anchor="middle"><g stroke="#888">{"".join(lines)}</g>{"".join(shapes)}</svg>'
    )


def _hang(size: int, edges: Sequence[tuple[int, int]]) -> dict[int, list[int]]:
    """Return each reachable bag's children, parents first, from the last bag."""
    neighbors = defaultdict(list)
    for a, b in edges:
        neighbors[a].append(b)
        neighbors[b].append(a)
    children: dict[int, list[int]] = {}
    queue = [size - 1]
    for bag in queue:
        children[bag] = [other for other in neighbors[bag] if other not in queue]
        queue += children[bag]
    return children
