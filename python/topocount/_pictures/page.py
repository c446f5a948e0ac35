"""The measures of a picture, in pixels."""

from typing import NamedTuple

_DEFAULT_SIZE = (520, 420)
_LEGEND, _MARGIN, _LONGEST_BOND = 70, 28, 84  # at the default size


class Page(NamedTuple):
    """A larger page shows the same picture more finely."""

    width: int
    height: int
    has_legend: bool

    @property
    def zoom(self) -> float:
        """How much to enlarge the legend and the margin."""
        return max(1, min(self.width / _DEFAULT_SIZE[0], self.height / _DEFAULT_SIZE[1]))

    @property
    def area(self) -> complex:
        """The width and the height above the legend."""
        return complex(self.width, self.height - round(_LEGEND * self.zoom) * self.has_legend)

    @property
    def margin(self) -> float:
        """The room around a molecule, which its values may take."""
        return min(_MARGIN * self.zoom, self.area.imag / 12) / (1 if self.has_legend else 2)

    @property
    def longest_bond(self) -> float:
        """The length past which a small molecule is not enlarged."""
        return _LONGEST_BOND * self.zoom
