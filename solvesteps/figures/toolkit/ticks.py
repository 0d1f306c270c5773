"""Positions marked along a level line."""

from collections.abc import Sequence

import numpy as np

from solvesteps.figures.toolkit.canvas import THIN, Canvas, Layer, Pen
from solvesteps.figures.toolkit.collisions import has_room

GUIDE = Pen(0.35, grey=0.6, dashes=(2.0, 2.0), layer=Layer.GUIDE)  # for the line that runs up from a tick

_TICK_LENGTH = 3
_ABOVE_LABELS = 5.5  # from the line down to the top of the tallest label
# A label may stand off centre by these shares of its width to find room: it is still under its tick.
_NUDGES = np.array([0, 0.2, -0.2, 0.4, -0.4])


def draw_ticks(canvas: Canvas, ticks: Sequence[tuple[float, str]], y: float) -> list[float]:
    """Draw the ticks, each an x and a label, under a level line. Return the x of those that found room."""
    tallest = max((canvas.height_of(text) for _, text in ticks), default=0)
    label_y = y - _ABOVE_LABELS - tallest / 2
    drawn = []
    for x, text in ticks:
        if text:
            size = canvas.measure(text).size
            centres = complex(x, label_y) + size.real * _NUDGES
            free = has_room(canvas, centres, size)
            if not free.any():
                continue
            canvas.write(text, complex(centres[free.argmax()]))
        canvas.draw([complex(x, y), complex(x, y - _TICK_LENGTH)], THIN, "tick")
        drawn.append(x)
    return drawn
