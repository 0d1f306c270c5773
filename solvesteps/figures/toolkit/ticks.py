"""Positions marked along a level line."""

from collections.abc import Sequence

import numpy as np

from solvesteps.figures.toolkit.canvas import THIN, Canvas, Layer, Pen
from solvesteps.figures.toolkit.collisions import has_room

GUIDE = Pen(0.35, grey=0.6, dashes=(2.0, 2.0), layer=Layer.GUIDE)


def draw_ticks(canvas: Canvas, ticks: Sequence[tuple[float, str]], y: float) -> list[float]:
    """Returns the ticks that found room."""
    kept = []
    tallest = max((canvas.measure(text).size.imag for _, text in ticks), default=0)
    for x, text in ticks:
        size = canvas.measure(text).size
        # A label may stand a little off centre to make room for its tick, as long as it stays under it.
        centres = complex(x, y - 5.5 - tallest / 2) + size.real * np.array([0, 0.2, -0.2, 0.4, -0.4])
        free = has_room(canvas, centres, size)
        if not text or free.any():
            canvas.draw([complex(x, y), complex(x, y - 3)], THIN, "tick")
            kept.append(x)
        if text and free.any():
            canvas.write(text, complex(centres[free.argmax()]))
    return kept
