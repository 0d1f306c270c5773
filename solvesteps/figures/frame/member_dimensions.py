"""Dimensions and coordinates beside their members."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from solvesteps.figures.frame.distributed_loads import MemberLoadBlock
from solvesteps.figures.frame.scaled_geometry import ScaledFrame
from solvesteps.figures.specs.frame import MeasureSpec
from solvesteps.figures.toolkit.arrows import measure_line
from solvesteps.figures.toolkit.canvas import HAIR, Canvas
from solvesteps.figures.toolkit.collisions import crowding
from solvesteps.figures.toolkit.geometry import along, unit
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, label_centre, square_to

OVERSHOOT = 3.0
_COORDINATE = 30.0
_OFFSETS = (10.0, 14.0, 19.0, 25.0, 32.0, 40.0, 50.0, 62.0)


def draw_beside(
    canvas: Canvas, skeleton: ScaledFrame, measure: MeasureSpec, blocks: Sequence[MemberLoadBlock]
) -> PendingLabel:
    directed = measure.kind == "coordinate"
    start, end, way = measure.start, measure.end, unit(measure.end - measure.start)
    # A coordinate runs on from its origin; only at a cut does it measure up to something.
    open_ended = directed and not skeleton.scene.cut
    if open_ended:
        end = start + way * min(abs(end - start), _COORDINATE)
    size, sides = canvas.measure(measure.label).size, skeleton.sides(measure.start, measure.end)
    places = list(product(sides, _OFFSETS))
    lines = np.array([np.linspace(start, end, 24) + side * offset for side, offset in places])
    spots = [square_to((start + end) / 2 + side * offset, side, size) for side, offset in places]
    costs = crowding(canvas, lines, 5.5).mean(axis=1) * abs(end - start)
    costs += 8 * crowding(canvas, np.array([label_centre(spot, 3, size) for spot in spots]), 8)
    loaded = {
        side: any(block.covers(p + 5 * side) for block in blocks for p in along(start, end, 20)) for side in sides
    }
    costs += [offset / 2.2 + 2 * (side != sides[0]) + 12 * loaded[side] for side, offset in places]
    side, offset = places[int(np.argmin(costs))]
    for point in (start,) if open_ended else (start, end):
        clear = skeleton.face(point, side) + 2
        canvas.draw([point + side * clear, point + side * (offset + OVERSHOOT)], HAIR, "extension")
    start, end = start + side * offset, end + side * offset
    measure_line(canvas, start, end, directed=directed)
    places_along = [start + (end - start) * share for share in (0.5, 0.65, 0.35, 0.8, 0.2)]
    spots = [square_to(point, normal, size) for normal in (side, -side) for point in places_along]
    if open_ended:
        spots.insert(0, Spot(end, way))
    return PendingLabel(measure.label, spots, along(start, end, 4), [Spot(point, side) for point in places_along])
