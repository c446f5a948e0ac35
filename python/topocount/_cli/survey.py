"""The statistics of `topocount survey`, in memory that does not grow with the file."""

import math
from collections import Counter

from topocount._compute.results import Results

SURVEYED = ("n_atoms", "n_bonds", "treewidth")
_BAR_CHARACTERS = 40


class Survey:
    """Counts how often each size and each treewidth occurs."""

    def __init__(self) -> None:
        self._counts: list[Counter[int | None]] = [Counter() for _ in SURVEYED]

    def add(self, results: Results) -> None:
        """Take in a chunk."""
        for counts, values in zip(self._counts, results.values, strict=True):
            counts.update(values.tolist())

    def report(self) -> str:
        """Return the table and the histogram."""
        atoms, bonds, widths = (
            Counter({value: n for value, n in counts.items() if value is not None})
            for counts in self._counts
        )
        lines = [
            f"molecules: {atoms.total()}",
            f"treewidth only bounded: {atoms.total() - widths.total()}",
            "",
            f"{'':<10}{'minimum':>9}{'mean':>9}{'maximum':>9}",
        ]
        for name, counts in (("atoms", atoms), ("bonds", bonds), ("treewidth", widths)):
            if counts:
                mean = sum(value * n for value, n in counts.items()) / counts.total()
                lines.append(f"{name:<10}{min(counts):>9}{mean:>9.2f}{max(counts):>9}")

        lines += ["", f"{'treewidth':>9}{'molecules':>11}{'share':>9}  (log scale)"]
        for width, n in sorted(widths.items()):
            length = _BAR_CHARACTERS * math.log1p(n) / math.log1p(max(widths.values()))
            lines.append(f"{width:>9}{n:>11}{n / atoms.total():>9.2%}  {'#' * math.ceil(length)}")
        return "\n".join(lines)
