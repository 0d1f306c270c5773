"""Sketches set side by side."""

from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, Canvas


def in_a_row(sketches: list[Canvas], gap: float) -> Canvas:
    """Set sketches from left to right, with a gap between the ink of each and the next."""
    row = Canvas(0, PAGE_WIDTH)
    left = 0.0
    for sketch in sketches:
        ink = sketch.bounds()
        row.paste(sketch, left - ink.left)
        left += ink.size.real + gap
    return row
