"""Positions marked along a level line."""

from collections.abc import Sequence

import numpy as np

from solvesteps.figures.toolkit.canvas import THIN, Canvas, Layer, Pen
from solvesteps.figures.toolkit.collisions import has_room

GUIDE = Pen(0.35, grey=0.6, dashes=(2.0, 2.0), layer=Layer.GUIDE)  # for the line that runs up from a tick

_TICK_LENGTH = 3
_BETWEEN_LABELS = 5.0
_MOST_MAKING_ROOM = 12  # of the later labels, in a crowd
_ABOVE_LABELS = 5.5  # from the line down to the top of the tallest label
# A label may stand off centre by these shares of its width to find room: it is still under its tick.
_NUDGES = np.array([0, 0.2, -0.2, 0.4, -0.4])


def draw_ticks(canvas: Canvas, ticks: Sequence[tuple[float, str]], y: float) -> list[float]:
    """Draw the ticks, each an x and a label, under a level line. Return the x of those that found room."""
    tallest = max((canvas.height_of(text) for _, text in ticks), default=0)
    label_y = y - _ABOVE_LABELS - tallest / 2
    drawn = []
    for index, (x, text) in enumerate(ticks):
        if text:
            size = canvas.measure(text).size
            lean = _lean(canvas, x, size.real, ticks[index + 1 :])
            centres = complex(x, label_y) + np.array([lean, *size.real * _NUDGES, *_just_clear(size.real)])
            free = has_room(canvas, centres, size)
            if not free.any():
                continue
            canvas.write(text, complex(centres[free.argmax()]))
        canvas.draw([complex(x, y), complex(x, y - _TICK_LENGTH)], THIN, "tick")
        drawn.append(x)
    return drawn


def _just_clear(width: float) -> tuple[float, float]:
    """Return the shifts that put a label wholly to one side of its tick or the other."""
    shift = (width + _BETWEEN_LABELS) / 2
    return shift, -shift


def _lean(canvas: Canvas, x: float, width: float, later: Sequence[tuple[float, str]]) -> float:
    """Return the shift that leaves room for the first of the later labels that would touch this one."""
    for other_x, text in later[:_MOST_MAKING_ROOM]:
        apart = abs(other_x - x)
        if 0 < apart < (width + canvas.width_of(text)) / 2 + _BETWEEN_LABELS:
            # The two part halfway between their ticks.
            shift = max((width + _BETWEEN_LABELS - apart) / 2, 0)
            return shift if x > other_x else -shift
    return 0.0
