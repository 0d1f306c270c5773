"""A diagram cut into simple shapes, with an axis for each of its parts."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.beam.diagram_panel import down_to_axis
from solvesteps.figures.beam.dimensions import draw_dimensions
from solvesteps.figures.specs.beam import AreaRowSpec, AreasSpec, BeamSpec, GraphPoint
from solvesteps.figures.toolkit.arrows import dot
from solvesteps.figures.toolkit.canvas import LINE, PAGE_WIDTH, SHADE, THIN, Canvas, Pen
from solvesteps.figures.toolkit.geometry import DOWN, LEFT, RIGHT, UP, Box, Point, along, heights_at
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate, place_beside, place_with_leader
from solvesteps.figures.toolkit.ticks import GUIDE, draw_ticks

_LEFT_MARGIN = 85
_USUAL_LENGTH = 270.0
_SHORT_LENGTH = 190.0  # for one or two shapes

_HEIGHT_ALONE = 85.0  # of the only row
_HEIGHT_OF_FEW = 48.0  # of the only row, if it is short
_MANY_SHAPES = 6
_HEIGHT_OF_MANY = 150.0  # of the only row, if it has more shapes than that
_HEIGHT_STACKED = 52.0  # of each of several rows
_HEIGHT_OF_ALL_ROWS = 280.0  # shared among many rows, so that they fit a page
_BETWEEN_ROWS = 9.0
_ABOVE_NAMES = 4

_OVER_THE_AXIS = 3  # how far the label of a small ordinate may reach across it
_DOT_RADIUS = 1.4
_SUM_PEN = Pen(0.8, dashes=(3.5, 2.0))
# With a centroid any nearer to a side than this, a name on that side would land beyond it, in the next shape.
_ROOM_FOR_NAME = 9


class _PlacedArea(NamedTuple):
    """An area as laid out."""

    edge: list[Point]  # the side away from the axis, from left to right
    floor: list[Point]
    centroid: Point | None
    label: str


def compose_areas(scene: AreasSpec) -> Canvas:
    """Lay out the rows one under another, over the names of the points and the lengths between them."""
    are_few = all(len(row.shapes) <= 2 for row in scene.rows) and len(scene.lengths) <= 2
    length = _SHORT_LENGTH if are_few else _USUAL_LENGTH
    if len(scene.rows) > 1:
        height = min(_HEIGHT_STACKED, _HEIGHT_OF_ALL_ROWS / len(scene.rows))
    elif any(len(row.shapes) > _MANY_SHAPES for row in scene.rows):
        height = _HEIGHT_OF_MANY
    else:
        height = _HEIGHT_OF_FEW if are_few else _HEIGHT_ALONE
    margin = _LEFT_MARGIN + (_USUAL_LENGTH - length) / 2
    canvas = Canvas(-margin, PAGE_WIDTH - margin)
    body = BeamBody(BeamSpec(scene.start, scene.end, dimensions=scene.lengths), length, slender=True)

    for index, row in enumerate(scene.rows):
        graph = canvas.blank()
        _draw_row(graph, row, body, height)
        if index == 0:
            canvas.paste(graph, 0j)
        else:
            canvas.paste_below(graph, gap=_BETWEEN_ROWS)

    y = canvas.bounds().bottom - _ABOVE_NAMES
    for x in draw_ticks(canvas, [(body.x(at), name) for at, name in scene.names], y):
        canvas.draw_around_labels(complex(x, y), complex(x, 0), GUIDE, "guide")
    draw_dimensions(canvas, body, below=canvas.bounds().bottom)
    return canvas


def _draw_row(canvas: Canvas, row: AreaRowSpec, body: BeamBody, height: float) -> None:
    values = [0.0, *(point.value for shape in row.shapes for point in shape.outline)]
    scale = height / ((max(values) - min(values)) or 1)

    def on_page(points: Sequence[GraphPoint]) -> list[Point]:
        return [complex(body.x(at), value * scale) for at, value in points]

    areas = []
    for shape in row.shapes:
        centroid = on_page([shape.centroid])[0] if shape.centroid else None
        areas.append(_PlacedArea(on_page(shape.outline), on_page(shape.floor), centroid, shape.label))
    canvas.draw([0, body.x(body.beam.end)], THIN, "zero line")
    for area in areas:
        border = [*area.edge, *reversed(area.floor), area.edge[0]] if area.floor else down_to_axis(area.edge)
        if area.centroid is not None:
            canvas.draw(border, SHADE, "area")
            dot(canvas, area.centroid, _DOT_RADIUS, "centroid")
        canvas.draw(border, LINE, "outline")
    for curve in row.sums:
        canvas.draw(on_page(curve), _SUM_PEN, "curve")

    annotate(canvas, [PendingLabel(row.title, [Spot(4 * LEFT, LEFT)])])
    points = on_page([GraphPoint(mark.at, mark.value) for mark in row.ordinates])
    ordinates = [_ordinate_label(mark.label, point) for mark, point in zip(row.ordinates, points, strict=True)]
    _label_areas(canvas, areas, ordinates)


def _label_areas(canvas: Canvas, areas: Sequence[_PlacedArea], ordinates: list[PendingLabel]) -> None:
    """Write the names inside the shapes, then the ordinates outside them, then whatever is left on leaders."""
    names = [_name_label(area, area.centroid) for area in areas if area.centroid is not None and area.label]
    unplaced = [name for name in names if not place_beside(canvas, name, names)]
    # From here on, a label inside a shape would seem to name it.
    for area in areas:
        canvas.reserved += _interior(area.edge)
    crowded = [each for each in ordinates if not _place_on_its_side(canvas, each, ordinates, on_leader=False)]
    for label in unplaced:
        place_with_leader(canvas, label)
    for ordinate in crowded:
        _place_on_its_side(canvas, ordinate, ordinates, on_leader=True)


def _place_on_its_side(
    canvas: Canvas, ordinate: PendingLabel, all_of_them: list[PendingLabel], *, on_leader: bool
) -> bool:
    """Write an ordinate on its own side of the axis, and tell whether there was room."""
    across = DOWN if ordinate.points[0].imag >= 0 else UP
    other_side = Box.around([PAGE_WIDTH * LEFT + _OVER_THE_AXIS * across, PAGE_WIDTH * (RIGHT + across)])
    canvas.reserved.append(other_side)
    if on_leader:
        place_with_leader(canvas, ordinate)
    is_placed = on_leader or place_beside(canvas, ordinate, all_of_them)
    canvas.reserved.remove(other_side)
    return is_placed


def _name_label(area: _PlacedArea, centroid: Point) -> PendingLabel:
    """Offer a shape's name the spots round its centroid, first toward its tall end, where there is most room."""
    left, right = area.edge[0], area.edge[-1]
    tall = LEFT if abs(left.imag) > abs(right.imag) else RIGHT
    away = UP if centroid.imag >= 0 else DOWN
    spots = []
    for way in (tall, tall + 0.4 * away, tall - 0.4 * away, -tall, -tall - 0.4 * away, away, -away):
        if way.real < 0 and centroid.real - left.real <= _ROOM_FOR_NAME:
            continue
        if way.real > 0 and right.real - centroid.real <= _ROOM_FOR_NAME:
            continue
        spots.append(Spot(centroid + way * 0.8, way))
    return PendingLabel(area.label, spots, subject=[centroid], targets=[Spot(centroid, away)])


def _ordinate_label(text: str, point: Point) -> PendingLabel:
    away = UP if point.imag >= 0 else DOWN
    ways = [away, *(away + share * side for share in (0.8, 1) for side in (LEFT, RIGHT)), LEFT, RIGHT]
    return PendingLabel(text, [Spot(point, way) for way in ways], subject=[point], targets=[Spot(point, away)])


def _interior(edge: Sequence[Point]) -> list[Box]:
    """Return a row of boxes that fit between an edge and the axis."""
    tops = []
    for point in along(edge[0].real, edge[-1].real, 8):
        height = min(heights_at(edge, point.real), key=abs, default=0)
        tops.append(complex(point.real, height))
    boxes = []
    for left, right in pairwise(tops):
        height = min(left.imag, right.imag, key=abs)
        boxes.append(Box.around([complex(left.real, 0), complex(right.real, height)]))
    return boxes
