"""The deflected shape, exaggerated, over the structure as it was built."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from solvesteps.figures.frame.members import member_ends, release_offset
from solvesteps.figures.frame.scaled_geometry import SAME_POINT, ScaledFrame
from solvesteps.figures.frame.supports import draw_support
from solvesteps.figures.specs.frame import DisplacedPoint
from solvesteps.figures.toolkit import support_symbols
from solvesteps.figures.toolkit.canvas import Canvas, Layer, Pen
from solvesteps.figures.toolkit.collisions import Points
from solvesteps.figures.toolkit.geometry import Point

_ORIGINAL = Pen(0.6, grey=0.4, dashes=(3.0, 2.0), layer=Layer.GUIDE)
_DEFLECTED = Pen(1.3)
_LARGEST_DISPLACEMENT = 16.0
_SUPPORT_SIZE = 0.75


class DrawnDisplacements(NamedTuple):
    """Points of the structure on the page, and how far each is drawn to move."""

    points: Points
    displacements: list[Point]

    def at(self, point: Point) -> Point:
        """Return the displacement of the nearest of the points."""
        return self.displacements[int(abs(self.points - point).argmin())]


def draw_deflected_shape(
    canvas: Canvas, frame: ScaledFrame, curves: Sequence[Sequence[DisplacedPoint]]
) -> DrawnDisplacements:
    """Draw the structure before and after it moves, and return how far it is drawn to move.

    A curve is one member's points, each with its displacement.
    """
    samples = list(chain.from_iterable(curves))
    peak = max((abs(displacement) for _, displacement in samples), default=0)
    drawn_peak = min(_LARGEST_DISPLACEMENT, max(0.18 * frame.typical_length, 6))
    scale = drawn_peak / (peak or 1)
    displacements = DrawnDisplacements(
        points=np.array([frame.on_page(point) for point, _ in samples] or [0j]),
        displacements=[displacement * scale for _, displacement in samples] or [0j],
    )

    for member in frame.scene.members:
        canvas.draw(member.ends, _ORIGINAL, "original")
    for curve in curves:
        if curve:
            moved = [frame.on_page(point) + displacement * scale for point, displacement in curve]
            canvas.draw(moved, _DEFLECTED, "deflected")
    for hinge in _moved_hinges(frame, displacements):
        support_symbols.hinge(canvas, hinge, frame.hinge_radius)
    for support in frame.scene.supports:
        draw_support(canvas, frame, support, size=_SUPPORT_SIZE, displacement=displacements.at(support.at))
    return displacements


def _moved_hinges(frame: ScaledFrame, displacements: DrawnDisplacements) -> list[Point]:
    """Return where the hinges go: one for each pinned joint, and one for each end that is pinned to a rigid joint."""
    hinges: list[Point] = []
    for member in frame.scene.members:
        for end in member_ends(member):
            moved = end.at + displacements.at(end.at)
            if frame.is_hinge(end.at):
                if all(abs(moved - hinge) > SAME_POINT for hinge in hinges):
                    hinges.append(moved)
            elif end.released or member.bar:
                hinges.append(moved + release_offset(frame, end))
    return hinges
