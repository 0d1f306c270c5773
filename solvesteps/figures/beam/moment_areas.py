"""A diagram cut into simple shapes, on as many axes as keep them from overlapping."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from solvesteps.figures.specs.beam import AreaSpec, AreasSpec
from solvesteps.figures.toolkit.arrows import AXIS, arrow, dot
from solvesteps.figures.toolkit.canvas import LINE, PAGE_WIDTH, SHADE, THIN, Canvas
from solvesteps.figures.toolkit.geometry import DOWN, LEFT, RIGHT, UP, Box, Point, along, heights_at, rows_of
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate, lead, place_beside
from solvesteps.figures.toolkit.ticks import GUIDE, draw_ticks

_LENGTH, _LONG = 255.0, 310.0
_MANY = 6  # shapes on one axis, beyond which it is the longer
_ALONE, _STACKED = 56.0, 46.0  # the height of the tallest axis
_LOWEST = 16.0  # an axis that would be lower on the common scale is enlarged to this
_ALL_AXES = 280.0  # shared among many axes, so that they fit a page
_GAP = 11.0
_DOT = 1.4


class _Shape(NamedTuple):
    """An area as laid out."""

    edge: list[Point]
    centroid: Point
    area: AreaSpec


def compose_areas(scene: AreasSpec) -> Canvas:
    areas = [area for area in scene.shapes if area.outline]

    def share(position: float) -> float:
        return (position - scene.start) / ((scene.end - scene.start) or 1)

    stretches = [(share(area.outline[0][0]), share(area.outline[-1][0])) for area in areas]
    rows = [[areas[index] for index in row] for row in rows_of(stretches)] or [[]]
    length = _LONG if max(map(len, rows)) > _MANY else _LENGTH
    canvas = Canvas(-75, PAGE_WIDTH - 75)
    for row, scale in zip(rows, _scales(rows), strict=True):
        shapes = []
        for area in row:
            *edge, centroid = (complex(share(at) * length, y * scale) for at, y in (*area.outline, area.centroid))
            shapes.append(_Shape(edge, centroid, area))
        part = canvas.blank()
        _draw_axis(part, shapes, length, scene.title if row is rows[0] else "")
        canvas.paste(part, UP * (canvas.bounds().bottom - _GAP - part.bounds().top) if canvas.strokes else 0j)
    if scene.ticks:
        y = canvas.bounds().bottom - 6
        canvas.draw([complex(0, y), complex(length, y)], THIN, "axis")
        for x in draw_ticks(canvas, [(share(at) * length, text) for at, text in scene.ticks], y):
            canvas.weave(complex(x, y), complex(x, 0), GUIDE, "guide")
    return canvas


def _scales(rows: Sequence[Sequence[AreaSpec]]) -> list[float]:
    heights = [[0.0, *(height for area in row for _, height in area.outline)] for row in rows]
    ranges = [max(row) - min(row) for row in heights]
    common = (_ALONE if len(rows) == 1 else min(_STACKED, _ALL_AXES / len(rows))) / (max(ranges) or 1)
    return [max(common, _LOWEST / extent) if extent else common for extent in ranges]


def _draw_axis(canvas: Canvas, shapes: Sequence[_Shape], length: float, title: str) -> None:
    canvas.draw([0, length], THIN, "zero line")
    for edge, centroid, _ in shapes:
        border = [complex(edge[0].real), *edge, complex(edge[-1].real)]
        canvas.draw(border, SHADE, "area")
        canvas.draw(border, LINE, "outline")
        dot(canvas, centroid, _DOT, "centroid")
    if title:
        tip = UP * max(canvas.bounds(0, 30).top + 11, 26)
        arrow(canvas, 0j, tip, AXIS, "axis")
        annotate(canvas, [PendingLabel(title, [Spot(tip - 3j - 3, LEFT), Spot(tip, UP + 0.9), Spot(tip, UP)])])
    names = [_name(shape) for shape in shapes if shape.area.label.strip()]
    unplaced = [note for note in names if not place_beside(canvas, note, names)]
    # From here on, a label inside a shape would seem to name it.
    canvas.reserved += [box for shape in shapes for box in _interior(shape.edge)]
    heights = _heights(shapes)
    crowded = [note for note in heights if not place_beside(canvas, note, heights)]
    for note in (*unplaced, *crowded):
        lead(canvas, note)


def _name(shape: _Shape) -> PendingLabel:
    """Within the shape, toward its tall end first, where there is most room."""
    edge, centroid, area = shape
    tall = LEFT if abs(edge[0].imag) > abs(edge[-1].imag) else RIGHT
    away = UP if centroid.imag >= 0 else DOWN
    ways = [tall, tall + 0.4 * away, tall - 0.4 * away, -tall, -tall - 0.4 * away, away, -away]
    # Any nearer to its side than this, and the label would land beyond it, in the next shape.
    room = {LEFT: centroid.real - edge[0].real, RIGHT: edge[-1].real - centroid.real}
    ways = [way for way in ways if not way.real or room[complex(way.real)] > 9]
    spots = [Spot(centroid + way * 0.8, way) for way in ways]
    return PendingLabel(area.label, spots, [centroid], [Spot(centroid, away)])


def _heights(shapes: Sequence[_Shape]) -> list[PendingLabel]:
    """Neighbours that meet at their tall ends share one label."""
    notes: list[PendingLabel] = []
    for edge, _, area in sorted(shapes, key=lambda shape: not _is_level(shape.edge)):
        peak = max(edge, key=lambda point: abs(point.imag))
        if not area.height.strip() or any(
            note.text == area.height and abs(point - peak) < 0.5 for note in notes for point in note.subject
        ):
            continue
        away = UP if peak.imag >= 0 else DOWN
        if _is_level(edge):
            places = [edge[0] + (edge[-1] - edge[0]) * share for share in (0.5, 0.3, 0.7)]
            notes.append(
                PendingLabel(area.height, [Spot(place, away) for place in places], [*places, edge[0], edge[-1]])
            )
            continue
        out = LEFT if peak.real - edge[0].real < edge[-1].real - peak.real else RIGHT
        ways = [away, away + 0.8 * out, away - 0.8 * out, away + out, away - out, out]
        note = PendingLabel(area.height, [Spot(peak, way) for way in ways], [peak])
        # Beside a free upright side, the label adds nothing to the figure's height.
        if not any(heights_at(other.edge, peak.real + step * out.real) for other in shapes for step in (1, 15, 30)):
            note = replace(note, spots=[Spot(peak, out - 0.5 * away), *note.spots], targets=[Spot(peak, away)])
        notes.append(note)
    return notes


def _is_level(edge: Sequence[Point]) -> bool:
    return all(abs(point.imag - edge[0].imag) < 1e-6 for point in edge)


def _interior(edge: Sequence[Point]) -> list[Box]:
    tops = [
        complex(x.real, min(heights_at(edge, x.real), key=abs, default=0))
        for x in along(edge[0].real, edge[-1].real, 8)
    ]
    return [Box.around([complex(a.real), complex(b.real, min(a.imag, b.imag, key=abs))]) for a, b in pairwise(tops)]
