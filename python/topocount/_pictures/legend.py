"""The colour scale, and the bar that explains it."""

from typing import NamedTuple

import numpy as np

from topocount._pictures.page import Page
from topocount._pictures.shapes import Color, Patch, Shape, Text

# From pale yellow to blue. Lightness falls all the way, so the order survives any colour
# blindness, and the darkest still sets off a black label.
_RAMP = np.array([(1.0, 0.96, 0.62), (0.66, 0.87, 0.66), (0.36, 0.73, 0.78), (0.33, 0.55, 0.89)])
_STEPS, _TICKS = 64, 5


class Scale(NamedTuple):
    """Colours for the values from 0 to `top`."""

    title: str
    top: float

    def color(self, value: float) -> Color:
        """Return a value's red, green and blue."""
        stops = np.linspace(0, self.top, len(_RAMP))
        return tuple(float(np.interp(value, stops, channel)) for channel in _RAMP.T)

    def legend(self, page: Page) -> list[Shape]:
        """Draw the bar at the foot of a page."""
        left, length, zoom = complex(0.2 * page.width, page.area.imag), 0.6 * page.width, page.zoom
        font = min(14 * zoom, 1.8 * page.width / len(self.title))
        shapes: list[Shape] = [Text(self.title, left + length / 2 + 12j * zoom, font)]
        for step in range(_STEPS):
            start, end = length * step / _STEPS, length * (step + 1) / _STEPS
            corners = left + np.array([start, end, end, start])
            corners += zoom * np.array([26j, 26j, 40j, 40j])
            shapes.append(Patch(corners, self.color(self.top * step / (_STEPS - 1))))
        for tick in np.linspace(0, 1, _TICKS):
            shapes.append(Text(f"{tick * self.top:g}", left + length * tick + 53j * zoom, font))
        return shapes
