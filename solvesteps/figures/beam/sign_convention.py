"""The strip that shows the positive senses."""

from dataclasses import replace

from solvesteps.figures.beam.couples import draw_cut
from solvesteps.figures.specs.beam import ConventionSpec, CutSpec
from solvesteps.figures.toolkit.arrows import AXIS, arrow, load_arrow
from solvesteps.figures.toolkit.canvas import LINE, MEMBER, PAGE_WIDTH, Canvas
from solvesteps.figures.toolkit.geometry import DOWN, LEFT, RIGHT, UP, Box, along
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate

# The element of beam, which is centred on the origin.
_HALF_LENGTH = 20.0
_HALF_DEPTH = 5.0

_LOAD_HEIGHT = 9.0
_LOAD_INSET = 3  # from each face
_ARROW_PITCH = 11
_X_AXIS_LENGTH = 30
_DEFLECTION_AXIS_LENGTH = 24
_ROOM_FOR_AXES = 90  # from their origin to the element, not counting the label of the moment


def compose_convention(convention: ConventionSpec) -> Canvas:
    """Lay out the axes, and to their right an element of beam with its load and the actions on both its faces."""
    canvas = Canvas(-PAGE_WIDTH * 0.6, PAGE_WIDTH * 0.4)
    corner = complex(_HALF_LENGTH, _HALF_DEPTH)
    canvas.draw([corner, -corner.conjugate(), -corner, corner.conjugate()], MEMBER, "beam")
    canvas.reserved.append(Box.centred(0, 2 * corner))
    labels = [_draw_load(canvas, convention)] if convention.load else []

    up_on_left = convention.shear_up_on_left_face
    left_face = CutSpec(side=-1, shear_up=up_on_left, shear=convention.shear, moment=convention.moment)
    right_face = CutSpec(side=1, shear_up=not up_on_left, shear=convention.shear, moment=convention.moment)
    labels += _draw_face(canvas, left_face)
    labels += _draw_face(canvas, right_face)

    moment_width = min(canvas.width_of(convention.moment), 80)
    labels += _draw_axes(canvas, convention, x=-_HALF_LENGTH - moment_width - _ROOM_FOR_AXES)
    # None could be taken for another, so each is a kind of its own.
    kinds = [[label] for label in labels]
    annotate(canvas, *kinds)
    return canvas


def _draw_face(canvas: Canvas, face: CutSpec) -> list[PendingLabel]:
    """Draw the actions on one face. The shear's label goes beside its head if it can, which keeps the strip low."""
    x = face.side * _HALF_LENGTH
    shear, moment = draw_cut(canvas, x, face)
    beside_head = Spot(shear.spots[0].anchor - face.side, -face.side)
    return [replace(shear, spots=[beside_head, *shear.spots]), moment]


def _draw_load(canvas: Canvas, convention: ConventionSpec) -> PendingLabel:
    y = _HALF_DEPTH + 0.4
    half_length = _HALF_LENGTH - _LOAD_INSET
    feet = along(complex(-half_length, y), complex(half_length, y), _ARROW_PITCH)
    tops = [foot + _LOAD_HEIGHT * UP for foot in feet]
    for foot, top in zip(feet, tops, strict=True):
        load_arrow(canvas, foot, top, upward=convention.load_up)
    canvas.draw([tops[0], tops[-1]], LINE, "profile")
    return PendingLabel(convention.load, [Spot((tops[0] + tops[-1]) / 2, UP)])


def _draw_axes(canvas: Canvas, convention: ConventionSpec, *, x: float) -> list[PendingLabel]:
    way = UP if convention.deflection_up else DOWN
    origin = complex(x)
    if convention.deflection:
        origin -= way * _DEFLECTION_AXIS_LENGTH / 2  # so that the pair stands level with the element, either way up
    x_tip = origin + _X_AXIS_LENGTH
    arrow(canvas, origin, x_tip, AXIS, "x axis")
    x_label = PendingLabel("x", [Spot(x_tip, RIGHT), Spot(x_tip, -way)])
    if not convention.deflection:
        return [x_label]

    deflection_tip = origin + _DEFLECTION_AXIS_LENGTH * way
    arrow(canvas, origin, deflection_tip, AXIS, "deflection axis")
    beside_head = [Spot(deflection_tip - 3 * way + 1.5 * side, side) for side in (RIGHT, LEFT)]
    return [x_label, PendingLabel(convention.deflection, beside_head)]
