"""The deflected shape, exaggerated, over the structure as it was built."""

from collections.abc import Sequence

import numpy as np

from solvesteps.figures.frame.members import release
from solvesteps.figures.frame.scaled_geometry import SAME, ScaledFrame
from solvesteps.figures.frame.supports import draw_support
from solvesteps.figures.toolkit import support_symbols
from solvesteps.figures.toolkit.canvas import Canvas, Layer, Pen
from solvesteps.figures.toolkit.geometry import Point, unit

_BEFORE = Pen(0.6, grey=0.4, dashes=(3.0, 2.0), layer=Layer.GUIDE)
_AFTER = Pen(1.3)
_FURTHEST = 13.0
_SUPPORT_SIZE = 0.75


def draw_deflected(canvas: Canvas, skeleton: ScaledFrame, moved: Sequence[Sequence[tuple[Point, Point]]]) -> None:
    scene, curves = skeleton.scene, [curve for curve in moved if curve]
    peak = max((abs(shift) for curve in curves for _, shift in curve), default=0)
    scale = min(_FURTHEST, max(0.2 * skeleton.usual_length, 6)) / (peak or 1)
    places = np.array([skeleton.on_page(at) for curve in curves for at, _ in curve] or [0j])
    shifts = [shift * scale for curve in curves for _, shift in curve] or [0j]

    def shift_at(point: Point) -> Point:
        return shifts[int(abs(places - point).argmin())]

    for member in scene.members:
        canvas.draw([member.start, member.end], _BEFORE, "original")
    for curve in curves:
        canvas.draw([skeleton.on_page(at) + shift * scale for at, shift in curve], _AFTER, "deflected")
    hinges: list[Point] = []
    for member in scene.members:
        ends = (member.start, member.end)
        for end, other, released in zip(ends, ends[::-1], member.released, strict=True):
            if skeleton.is_hinge(end):
                hinges += [end + shift_at(end)] * all(abs(end + shift_at(end) - hinge) > SAME for hinge in hinges)
            elif released or member.bar:
                hinges.append(end + shift_at(end) + release(skeleton, end, unit(other - end)))
    for hinge in hinges:
        support_symbols.hinge(canvas, hinge, skeleton.hinge_radius)
    for support in scene.supports:
        draw_support(canvas, skeleton, support, _SUPPORT_SIZE, shift_at(support.at))
