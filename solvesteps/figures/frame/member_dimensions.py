"""Dimensions and coordinates beside their members."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from solvesteps.figures.frame.distributed_loads import MemberLoadBlock
from solvesteps.figures.frame.scaled_geometry import ScaledFrame
from solvesteps.figures.specs.frame import FrameDimensionSpec
from solvesteps.figures.toolkit.arrows import measure_line
from solvesteps.figures.toolkit.canvas import HAIR, Canvas
from solvesteps.figures.toolkit.collisions import crowding, has_room, has_room_tilted
from solvesteps.figures.toolkit.geometry import Box, Point, along, unit
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, label_centre, square_to

OVERSHOOT = 3.0  # of an extension line, past its dimension line
_COORDINATE_LENGTH = 30.0
_SHORTEST_HALF_LINE = 5.0  # on either side of a label
_LEAST_SLOPE = 0.1  # the sine of the angle from an axis at which a label is turned
_OFFSETS = (10.0, 14.0, 19.0, 25.0, 32.0, 40.0, 50.0, 62.0)  # from the axis of the member
_LABEL_FRACTIONS = (0.5, 0.65, 0.35, 0.8, 0.2)  # along the line, the best first


def draw_member_dimension(
    canvas: Canvas, frame: ScaledFrame, dimension: FrameDimensionSpec, blocks: Sequence[MemberLoadBlock]
) -> PendingLabel:
    """Draw a dimension or a coordinate beside its member, and return its label."""
    is_coordinate = dimension.kind == "coordinate"
    # A coordinate runs on from its origin; only at a cut does it measure up to something.
    open_ended = is_coordinate and not frame.scene.cut
    start, end = dimension.start, dimension.end
    direction = unit(end - start)
    if open_ended:
        end = start + direction * min(abs(end - start), _COORDINATE_LENGTH)

    side, offset = _choose_side_and_offset(canvas, frame, dimension, end, blocks)
    _draw_extension_line(canvas, frame, start, side, offset)
    if not open_ended:
        _draw_extension_line(canvas, frame, end, side, offset)
    start += side * offset
    end += side * offset
    size = canvas.measure(dimension.label).size
    if frame.scene.cut and not is_coordinate and _write_in_line(canvas, dimension.label, start, end):
        return PendingLabel("", [Spot(start, side)])
    measure_line(canvas, start, end, directed=is_coordinate)

    anchors = [start + (end - start) * fraction for fraction in _LABEL_FRACTIONS]
    spots = []
    if open_ended:
        spots.append(Spot(end, direction))
    spots += [square_to(anchor, side, size) for anchor in anchors]
    spots += [square_to(anchor, -side, size) for anchor in anchors]
    targets = [Spot(anchor, side) for anchor in anchors]
    return PendingLabel(dimension.label, spots, subject=along(start, end, 4), targets=targets)


def _write_in_line(canvas: Canvas, label: str, start: Point, end: Point) -> bool:
    """Draw an arm with its label in a gap, if there is room: the coordinate beside it leaves none anywhere else."""
    size = canvas.measure(label).size
    direction = unit(end - start)
    middle = (start + end) / 2
    if min(abs(direction.real), abs(direction.imag)) > _LEAST_SLOPE:
        return _write_along_line(canvas, label, start, end)
    half_gap = (abs(direction.real) * size.real + abs(direction.imag) * size.imag) / 2 + 2.5
    if abs(end - start) / 2 < half_gap + _SHORTEST_HALF_LINE or not has_room(canvas, np.array([middle]), size)[0]:
        return False
    measure_line(canvas, start, end, half_gap, directed=False)
    canvas.write(label, middle)
    canvas.reserved.append(Box.centred(middle, size).grown(3))
    return True


def _write_along_line(canvas: Canvas, label: str, start: Point, end: Point) -> bool:
    """Draw a sloping arm with its label turned to lie in a gap, if there is room."""
    shape = canvas.measure(label)
    reading_direction = unit(end - start) * np.sign((end - start).real)
    middle = (start + end) / 2
    half_gap = shape.size.real / 2 + 2.5
    has_length = abs(end - start) / 2 >= half_gap + _SHORTEST_HALF_LINE
    if not has_length or not has_room_tilted(canvas, np.array([middle]), shape.size, reading_direction)[0]:
        return False
    measure_line(canvas, start, end, half_gap, directed=False)
    canvas.write(label, middle, shape.tilted(reading_direction))
    canvas.reserved += [box.grown(3) for box in canvas.labels[-1].cover]
    return True


def _choose_side_and_offset(
    canvas: Canvas, frame: ScaledFrame, dimension: FrameDimensionSpec, end: Point, blocks: Sequence[MemberLoadBlock]
) -> tuple[Point, float]:
    """Choose where a line that runs as far as `end` has room, with its label: near, outside and away from loads."""
    start = dimension.start
    outer, inner = frame.sides(dimension.start, dimension.end)
    places = list(product((outer, inner), _OFFSETS))

    lines = np.array([np.linspace(start, end, 24) + side * offset for side, offset in places])
    costs = crowding(canvas, lines, 5.5).mean(axis=1) * abs(end - start)

    size = canvas.measure(dimension.label).size
    spots = [square_to((start + end) / 2 + side * offset, side, size) for side, offset in places]
    costs += 8 * crowding(canvas, np.array([label_centre(spot, 3, size) for spot in spots]), 8)

    loaded_sides = [side for side in (outer, inner) if _is_loaded(start, end, side, blocks)]
    for index, (side, offset) in enumerate(places):
        cost = offset / 2.2
        if side == inner:
            cost += 2
        if side in loaded_sides:
            cost += 12
        costs[index] += cost
    return places[int(np.argmin(costs))]


def _is_loaded(start: Point, end: Point, side: Point, blocks: Sequence[MemberLoadBlock]) -> bool:
    """Tell whether a distributed load stands on one side of a line."""
    beside = [point + 5 * side for point in along(start, end, 20)]
    return any(block.covers(point) for block, point in product(blocks, beside))


def _draw_extension_line(canvas: Canvas, frame: ScaledFrame, point: Point, side: Point, offset: float) -> None:
    clear = frame.distance_to_surface(point, side) + 2
    canvas.draw([point + side * clear, point + side * (offset + OVERSHOOT)], HAIR, "extension")
