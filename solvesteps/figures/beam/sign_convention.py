"""The strip that shows the positive senses."""

from solvesteps.figures.beam.couples import draw_cut
from solvesteps.figures.specs.beam import ConventionSpec, CutSpec
from solvesteps.figures.toolkit.arrows import AXIS, SPREAD, arrow
from solvesteps.figures.toolkit.canvas import LINE, MEMBER, PAGE_WIDTH, Canvas
from solvesteps.figures.toolkit.geometry import DOWN, LEFT, RIGHT, UP, Box, along
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate

_HALF_LENGTH, _HALF_DEPTH, _LOAD_HEIGHT = 26.0, 8.0, 12.0


def compose_convention(convention: ConventionSpec) -> Canvas:
    canvas = Canvas(-PAGE_WIDTH * 0.6, PAGE_WIDTH * 0.4)
    corner = complex(_HALF_LENGTH, _HALF_DEPTH)
    canvas.draw([corner, -corner.conjugate(), -corner, corner.conjugate()], MEMBER, "beam")
    canvas.reserved.append(Box.centred(0, 2 * corner))
    notes = [_load(canvas, convention)]
    for side in (-1, 1):
        shear_up = convention.shear_up_on_left_face == (side < 0)
        notes += draw_cut(canvas, side * _HALF_LENGTH, CutSpec(side, shear_up, convention.shear, convention.moment))
    moment_width = min(canvas.measure(convention.moment).size.real, 80)
    notes += _axes(canvas, convention, -_HALF_LENGTH - moment_width - 105)
    annotate(canvas, *([note] for note in notes))
    return canvas


def _load(canvas: Canvas, convention: ConventionSpec) -> PendingLabel:
    feet = along(complex(3 - _HALF_LENGTH, _HALF_DEPTH + 0.4), complex(_HALF_LENGTH - 3, _HALF_DEPTH + 0.4), 11)
    tops = [foot + _LOAD_HEIGHT * UP for foot in feet]
    for ends in zip(feet, tops, strict=True):
        arrow(canvas, *(ends if convention.load_up else ends[::-1]), SPREAD, "spread")
    canvas.draw([tops[0], tops[-1]], LINE, "profile")
    return PendingLabel(convention.load, [Spot((tops[0] + tops[-1]) / 2, UP)])


def _axes(canvas: Canvas, convention: ConventionSpec, x: float) -> list[PendingLabel]:
    way = UP if convention.deflection_up else DOWN
    origin = complex(x, 4) - 12 * way
    across, upright = origin + 38, origin + 30 * way
    for tip, part in ((across, "x axis"), (upright, "deflection axis")):
        arrow(canvas, origin, tip, AXIS, part)
    return [
        PendingLabel("x", [Spot(across, RIGHT), Spot(across, -way)]),
        PendingLabel(convention.deflection, [Spot(upright - 3 * way + 1.5 * side, side) for side in (RIGHT, LEFT)]),
    ]
