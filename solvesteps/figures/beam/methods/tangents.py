"""The elastic curve over the beam's straight axis, with its reference tangents and the distances from them."""

from dataclasses import replace

from solvesteps.figures.beam.body import BeamBody, mark_named_points
from solvesteps.figures.beam.deflected_shape import CURVE_PEN, STRAIGHT_AXIS_PEN
from solvesteps.figures.beam.methods.vertical_dimensions import VerticalDimension, draw_vertical_dimensions
from solvesteps.figures.beam.supports import draw_supports
from solvesteps.figures.specs.beam import TangentsSpec
from solvesteps.figures.toolkit import support_symbols
from solvesteps.figures.toolkit.arrows import dot
from solvesteps.figures.toolkit.canvas import HAIR, PAGE_WIDTH, THIN, Canvas
from solvesteps.figures.toolkit.geometry import (
    DOWN,
    LEFT,
    RIGHT,
    TOLERANCE,
    UP,
    Point,
    along,
    heights_at,
    nearest_diagonal,
    part_way,
    unit,
)
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate

_LENGTH = 275.0
_HEIGHT = 105.0  # of the curve, tangents and offsets together
_DEEPEST_CURVE = 50.0  # any deeper would not look like a beam
_ANGLE_ARM = 40.0
_ANGLE_RADIUS = 31.0
_OVERRUN = 25.0  # of a tangent, beyond the beam's ends


def compose_tangents(scene: TangentsSpec) -> Canvas:
    """Lay out the elastic curve on its supports, with its tangents and offsets."""
    margin = (PAGE_WIDTH - _LENGTH) / 2
    canvas = Canvas(-margin, _LENGTH + margin)
    body = BeamBody(replace(scene.beam, forces=(), stiffness=()), _LENGTH, slender=True)
    height_per_point = _height_per_point(scene)

    def on_page(position: float, height: float) -> Point:
        return complex(body.x(position), height / height_per_point)

    support_labels = draw_supports(canvas, body)
    offsets = [
        VerticalDimension(on_page(offset.at, offset.first), on_page(offset.at, offset.second), offset.label)
        for offset in scene.offsets
    ]
    offset_labels = draw_vertical_dimensions(canvas, offsets, _LENGTH)

    curve = [on_page(*point) for point in scene.curve]
    if not curve:
        curve = [0j, complex(_LENGTH)]
    canvas.draw([0, _LENGTH], STRAIGHT_AXIS_PEN, "axis")
    canvas.draw(curve, CURVE_PEN, "curve")

    hinge_xs = [body.x(at) for at in scene.beam.hinges]
    tangent_labels = []
    for contact, far_end, text in scene.tangents:
        start = on_page(*contact)
        tangent_labels.append(_draw_tangent(canvas, start, on_page(*far_end), text))
        if all(abs(start.real - x) > TOLERANCE for x in hinge_xs):
            dot(canvas, start, radius=1.7, part="contact")
    angle_labels = [_draw_angle(canvas, on_page(*vertex), on_page(*arm), text) for vertex, arm, text in scene.angles]
    for x in hinge_xs:
        heights = heights_at(curve, x) or [0.0]
        support_symbols.hinge(canvas, complex(x, heights[0]), radius=2.6)

    name_labels = mark_named_points(canvas, body)
    annotate(canvas, name_labels, offset_labels, angle_labels, support_labels, tangent_labels)
    return canvas


def _height_per_point(scene: TangentsSpec) -> float:
    """Return the height, in the scene's own unit, that is drawn one point tall."""
    curve_heights = [0.0, *(height for _, height in scene.curve)]
    all_heights = list(curve_heights)
    for tangent in scene.tangents:
        all_heights += [tangent.contact.value, tangent.far_end.value]
    for offset in scene.offsets:
        all_heights += [offset.first, offset.second]
    to_fit_everything = (max(all_heights) - min(all_heights)) / _HEIGHT
    to_keep_curve_shallow = (max(curve_heights) - min(curve_heights)) / _DEEPEST_CURVE
    return max(to_fit_everything, to_keep_curve_shallow) or 1


def _draw_tangent(canvas: Canvas, start: Point, end: Point, text: str) -> PendingLabel:
    """Draw a tangent from its point of contact, cut short if it runs far past the beam, and return its label."""
    last_x = min(max(end.real, -_OVERRUN), _LENGTH + _OVERRUN)
    if last_x != end.real and end.real != start.real:
        end = start + (end - start) * (last_x - start.real) / (end.real - start.real)
    canvas.draw([start, end], THIN, "tangent")

    way = unit(end - start)
    # The side away from the beam's axis is the emptier.
    above_axis = (start + end).imag >= 0
    runs_right = way.real > 0
    outer = way * 1j if runs_right == above_axis else way * -1j

    places = part_way(start, end, (0.75, 0.6, 0.88, 0.45, 0.3))
    # A long label clears a sloping line only if it is set off by its corner.
    spots = [Spot(place, _diagonal_if_sloping(outer)) for place in places]
    spots.append(Spot(end, way))
    spots += [Spot(place, _diagonal_if_sloping(-outer)) for place in places]
    targets = [Spot(place, outer) for place in places[:3]]
    return PendingLabel(text, spots, subject=along(places[-1], end, 5), targets=targets)


def _draw_angle(canvas: Canvas, vertex: Point, arm: Point, text: str) -> PendingLabel:
    """Draw a short tangent, a level line and the arc between them, and return the label of the angle."""
    way = unit(arm - vertex)
    level = RIGHT if way.real > 0 else LEFT
    canvas.draw([vertex, vertex + way * _ANGLE_ARM], THIN, "tangent")
    if abs(vertex.imag) > 1:  # otherwise the beam's axis serves
        canvas.draw([vertex, vertex + level * _ANGLE_ARM], HAIR, "extension")
    bow = [vertex + _ANGLE_RADIUS * unit(between) for between in part_way(level, way, [i / 8 for i in range(9)])]
    canvas.draw(bow, HAIR, "mark")
    dot(canvas, vertex, radius=1.4, part="contact")
    outside = UP if way.imag < 0 else DOWN
    spots = [Spot(bow[4], level), Spot(bow[0], outside), Spot(bow[-1], -outside), Spot(bow[-1], -outside - level)]
    return PendingLabel(text, spots, subject=bow, targets=[Spot(bow[4], level)])


def _diagonal_if_sloping(way: Point) -> Point:
    """Return the diagonal nearest to a direction, unless the direction is all but level or plumb."""
    if min(abs(way.real), abs(way.imag)) < 0.02:
        return way
    return nearest_diagonal(way)
