"""A diagram cut into simple shapes, on as many axes as keep them from overlapping."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from solvesteps.figures.beam.diagram_panel import AXIS_OVERRUN, axis_title, down_to_axis
from solvesteps.figures.specs.beam import AreaSpec, AreasSpec
from solvesteps.figures.toolkit.arrows import AXIS, arrow, dot
from solvesteps.figures.toolkit.canvas import LINE, PAGE_WIDTH, SHADE, THIN, Canvas
from solvesteps.figures.toolkit.geometry import (
    DOWN,
    LEFT,
    RIGHT,
    TOLERANCE,
    UP,
    Box,
    Point,
    along,
    heights_at,
    part_way,
    rows_of,
)
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate, place_beside, place_with_leader
from solvesteps.figures.toolkit.ticks import GUIDE, draw_ticks

_LEFT_MARGIN = 75
_USUAL_LENGTH = 255.0
_CROWDED_LENGTH = 310.0
_MANY_SHAPES = 6  # with more than these on one axis, the figure is crowded

_HEIGHT_ALONE = 56.0  # of the only row
_HEIGHT_STACKED = 46.0  # of the tallest of several rows
_HEIGHT_OF_ALL_ROWS = 280.0  # shared among many rows, so that they fit a page
_LOWEST_ROW = 16.0  # a row that would be lower on the common scale is enlarged to this
_BETWEEN_ROWS = 11.0
_ABOVE_TICKS = 6

_SHORTEST_UPRIGHT_AXIS = 26
_DOT_RADIUS = 1.4
# With a centroid any nearer to a side than this, a name on that side would land beyond it, in the next shape.
_ROOM_FOR_NAME = 9


class _PlacedArea(NamedTuple):
    """An area as laid out."""

    edge: list[Point]  # the side away from the axis, from left to right
    centroid: Point
    spec: AreaSpec


def compose_areas(scene: AreasSpec) -> Canvas:
    """Lay out the shapes in rows, each row on an axis of its own, over one line of ticks."""
    rows = _rows(scene)
    crowded = any(len(row) > _MANY_SHAPES for row in rows)
    length = _CROWDED_LENGTH if crowded else _USUAL_LENGTH
    canvas = Canvas(-_LEFT_MARGIN, PAGE_WIDTH - _LEFT_MARGIN)
    for index, (row, scale) in enumerate(zip(rows, _scales(rows), strict=True)):
        areas = [_place(scene, spec, length=length, scale=scale) for spec in row]
        graph = canvas.blank()
        if index == 0:
            _draw_row(graph, areas, length, title=scene.title)
            canvas.paste(graph, 0j)
        else:
            _draw_row(graph, areas, length, title="")
            canvas.paste_below(graph, gap=_BETWEEN_ROWS)
    if scene.ticks:
        _draw_tick_line(canvas, scene, length)
    return canvas


def _share(scene: AreasSpec, position: float) -> float:
    """Return how far along the diagram a position is, from 0 to 1."""
    return (position - scene.start) / ((scene.end - scene.start) or 1)


def _rows(scene: AreasSpec) -> list[list[AreaSpec]]:
    """Sort the shapes into rows in which none overlap. With no shapes, there is one empty row."""
    specs = [spec for spec in scene.shapes if spec.outline]
    if not specs:
        return [[]]
    extents = []
    for spec in specs:
        left, _ = spec.outline[0]
        right, _ = spec.outline[-1]
        extents.append((_share(scene, left), _share(scene, right)))
    return [[specs[index] for index in row] for row in rows_of(extents)]


def _scales(rows: Sequence[Sequence[AreaSpec]]) -> list[float]:
    """Return each row's upright scale, which is the same for all but those that would be too low to read."""
    ranges = [_range_of_heights(row) for row in rows]
    if len(rows) == 1:
        tallest = _HEIGHT_ALONE
    else:
        tallest = min(_HEIGHT_STACKED, _HEIGHT_OF_ALL_ROWS / len(rows))
    common_scale = tallest / (max(ranges) or 1)
    scales = []
    for height_range in ranges:
        if height_range:
            scales.append(max(common_scale, _LOWEST_ROW / height_range))
        else:
            scales.append(common_scale)
    return scales


def _range_of_heights(row: Sequence[AreaSpec]) -> float:
    heights = [0.0]
    for spec in row:
        heights += [height for _, height in spec.outline]
    return max(heights) - min(heights)


def _place(scene: AreasSpec, spec: AreaSpec, *, length: float, scale: float) -> _PlacedArea:
    def on_page(position: float, height: float) -> Point:
        return complex(_share(scene, position) * length, height * scale)

    return _PlacedArea([on_page(*point) for point in spec.outline], on_page(*spec.centroid), spec)


def _draw_tick_line(canvas: Canvas, scene: AreasSpec, length: float) -> None:
    """Draw the ticks under everything, with a guide line from each up to the first row."""
    y = canvas.bounds().bottom - _ABOVE_TICKS
    canvas.draw([complex(0, y), complex(length, y)], THIN, "axis")
    ticks = [(_share(scene, at) * length, text) for at, text in scene.ticks]
    for x in draw_ticks(canvas, ticks, y):
        canvas.draw_around_labels(complex(x, y), complex(x, 0), GUIDE, "guide")


def _draw_row(canvas: Canvas, areas: Sequence[_PlacedArea], length: float, *, title: str) -> None:
    """Draw shapes on one zero line, with an upright axis if there is a title for it."""
    canvas.draw([0, length], THIN, "zero line")
    for area in areas:
        border = down_to_axis(area.edge)
        canvas.draw(border, SHADE, "area")
        canvas.draw(border, LINE, "outline")
        dot(canvas, area.centroid, _DOT_RADIUS, "centroid")
    if title:
        tip = UP * max(canvas.bounds(0, 30).top + AXIS_OVERRUN, _SHORTEST_UPRIGHT_AXIS)
        arrow(canvas, 0j, tip, AXIS, "axis")
        annotate(canvas, [axis_title(title, tip, UP)])
    _label_areas(canvas, areas)


def _label_areas(canvas: Canvas, areas: Sequence[_PlacedArea]) -> None:
    """Write the names inside the shapes, then the heights outside them, then whatever is left on leaders."""
    unplaced = []
    names = [_name_label(area) for area in areas if area.spec.label.strip()]
    for name in names:
        if not place_beside(canvas, name, names):
            unplaced.append(name)
    # From here on, a label inside a shape would seem to name it.
    for area in areas:
        canvas.reserved += _interior(area.edge)
    heights = _height_labels(areas)
    for height in heights:
        if not place_beside(canvas, height, heights):
            unplaced.append(height)
    for label in unplaced:
        place_with_leader(canvas, label)


def _name_label(area: _PlacedArea) -> PendingLabel:
    """Offer a shape's name the spots round its centroid, first toward its tall end, where there is most room."""
    left, right, centroid = area.edge[0], area.edge[-1], area.centroid
    tall = LEFT if abs(left.imag) > abs(right.imag) else RIGHT
    away = UP if centroid.imag >= 0 else DOWN
    spots = []
    for way in (tall, tall + 0.4 * away, tall - 0.4 * away, -tall, -tall - 0.4 * away, away, -away):
        if way.real < 0 and centroid.real - left.real <= _ROOM_FOR_NAME:
            continue
        if way.real > 0 and right.real - centroid.real <= _ROOM_FOR_NAME:
            continue
        spots.append(Spot(centroid + way * 0.8, way))
    return PendingLabel(area.spec.label, spots, subject=[centroid], targets=[Spot(centroid, away)])


def _height_labels(areas: Sequence[_PlacedArea]) -> list[PendingLabel]:
    """Return the labels of the shapes' heights. Neighbours that meet at their tall ends share one."""
    labels: list[PendingLabel] = []
    rectangles_first = sorted(areas, key=lambda area: not _is_level(area.edge))
    for area in rectangles_first:
        text = area.spec.height
        peak = max(area.edge, key=lambda point: abs(point.imag))
        if not text.strip() or _is_labelled(peak, text, labels):
            continue
        away = UP if peak.imag >= 0 else DOWN
        if _is_level(area.edge):
            left, right = area.edge[0], area.edge[-1]
            places = part_way(left, right, (0.5, 0.3, 0.7))
            spots = [Spot(place, away) for place in places]
            labels.append(PendingLabel(text, spots, subject=[*places, left, right]))
        else:
            labels.append(_peak_label(area, peak, away, areas))
    return labels


def _is_labelled(peak: Point, text: str, labels: Sequence[PendingLabel]) -> bool:
    """Tell whether one of the labels already gives this text to this point."""
    alike = [label for label in labels if label.text == text]
    return any(abs(point - peak) < 0.5 for label in alike for point in label.subject)


def _peak_label(area: _PlacedArea, peak: Point, away: Point, row: Sequence[_PlacedArea]) -> PendingLabel:
    """Return the label of the height at a shape's peak. `away` points from the axis to the peak."""
    nearer_left = peak.real - area.edge[0].real < area.edge[-1].real - peak.real
    outward = LEFT if nearer_left else RIGHT
    ways = [away, away + 0.8 * outward, away - 0.8 * outward, away + outward, away - outward, outward]
    spots = [Spot(peak, way) for way in ways]
    xs_beside = [peak.real + distance * outward.real for distance in (1, 15, 30)]
    side_is_free = not any(heights_at(other.edge, x) for other in row for x in xs_beside)
    if side_is_free:
        # Beside a free upright side, the label adds nothing to the figure's height.
        spots.insert(0, Spot(peak, outward - 0.5 * away))
    return PendingLabel(area.spec.height, spots, subject=[peak], targets=[Spot(peak, away)])


def _is_level(edge: Sequence[Point]) -> bool:
    return all(abs(point.imag - edge[0].imag) < TOLERANCE for point in edge)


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
