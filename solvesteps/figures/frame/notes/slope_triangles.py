"""The small right triangle, or the angle, that gives the slope of a member or a force."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from solvesteps.figures.specs.frame import SlopeSpec
from solvesteps.figures.toolkit.arrows import FORCE
from solvesteps.figures.toolkit.canvas import THIN, Canvas
from solvesteps.figures.toolkit.collisions import has_room, has_room_tilted, labels_crossed, lines_crossed
from solvesteps.figures.toolkit.geometry import RIGHT, Box, Point, arc, unit
from solvesteps.figures.toolkit.label_placement import Spot, label_centre, square_to

SLOPED_ARROW_LENGTH = 40.0  # which leaves room for a triangle on the shaft

_FONT = 7.5
_HYPOTENUSE = 15.0
_SHORTEST_LEG = 5.5
_LONGEST_HYPOTENUSE = 24.0
_ARC_RADIUS = 12.0
_WIDEST_UPRIGHT = 14.0  # a wider label of a hypotenuse is turned along it
_OFF_THE_LINE = 4.2  # by which a leg must be longer than its label, for that to stand at its middle
_GAP = 2.1  # from a line to its label
_DISTANCES_APART = (16, 24, 32, 42, 54, 68)
_FRACTIONS = (0.5, 0.58, 0.42, 0.66, 0.34, 0.74, 0.26, 0.82, 0.18)  # of the way along the line, the best first


class SlopingLine(NamedTuple):
    """A member or the shaft of an arrow, on the page."""

    start: Point
    end: Point
    half_width: float
    slope: SlopeSpec
    may_stand_apart: bool = False  # whether its triangle may be drawn nearby, if there is no room on it


class _SlopeLabel(NamedTuple):
    """The label of a side or an angle, which reads along `way`."""

    text: str
    centre: Point
    way: Point = RIGHT


class _SlopeMark(NamedTuple):
    """A triangle or an angle in one of its possible places."""

    lines: list[list[Point]]
    labels: list[_SlopeLabel]


def sloping_shaft(tail: Point, tip: Point, slope: SlopeSpec) -> SlopingLine:
    """Return the part of a force's arrow that can bear a triangle, which is all but its head."""
    return SlopingLine(tail, tip - unit(tip - tail) * FORCE.head_length, FORCE.pen.width / 2, slope)


def draw_slopes(canvas: Canvas, lines: Sequence[SlopingLine]) -> int:
    """Mark each different slope once, on the first of its lines that has room. Count those that found none."""
    font_size = canvas.font_size
    canvas.font_size = min(font_size, _FONT)
    marked: set[SlopeSpec] = set()
    for line in lines:
        if line.slope not in marked and _draw_slope(canvas, line):
            marked.add(line.slope)
    canvas.font_size = font_size
    return len({line.slope for line in lines} - marked)


def _draw_slope(canvas: Canvas, line: SlopingLine) -> bool:
    for mark in _places(canvas, line):
        if _is_clear(canvas, mark):
            for points in mark.lines:
                canvas.draw(points, THIN, "slope")
            for text, centre, way in mark.labels:
                canvas.write(text, centre, None if way == RIGHT else canvas.measure(text).tilted(way))
            return True
    return False


def _places(canvas: Canvas, line: SlopingLine) -> Iterator[_SlopeMark]:
    """Yield the marks along the line, under it and over it."""
    way = unit(line.end - line.start)
    hypotenuse = _SHORTEST_LEG / min(abs(way.real), abs(way.imag))
    hypotenuse = min(max(hypotenuse, _HYPOTENUSE), _LONGEST_HYPOTENUSE)
    for fraction, sense in product(_FRACTIONS, (1, -1)):
        middle = line.start + (line.end - line.start) * fraction
        if min(abs(middle - line.start), abs(middle - line.end)) < hypotenuse / 2 + 2:
            continue
        # The level leg leaves `first`, and the upright one reaches `last`.
        half = way * sense * hypotenuse / 2
        first, last = middle - half, middle + half
        corner = complex(last.real, first.imag)
        side = way * 1j * np.sign(((corner - middle) / way).imag)
        first, corner, last = (point + side * line.half_width for point in (first, corner, last))
        if line.slope.angle:
            yield _angle(canvas, line.slope.angle, first, last)
        else:
            across = Spot(middle - side * line.half_width, -side)
            yield _triangle(canvas, line.slope, (first, corner, last), across)
    if line.may_stand_apart and not line.slope.angle:
        yield from _places_apart(canvas, line, way * hypotenuse / 2)


def _places_apart(canvas: Canvas, line: SlopingLine, half: Point) -> Iterator[_SlopeMark]:
    """Yield whole triangles beside the line, the nearest first. `half` is half of the hypotenuse."""
    for distance, fraction, sense in product(_DISTANCES_APART, (0.5, 0.2, 0.8), (1, -1)):
        along_it = half * sense
        side = unit(along_it) * 1j * np.sign((along_it.conjugate() / along_it).imag)  # on which the right angle lies
        middle = line.start + (line.end - line.start) * fraction + side * distance
        first, last = middle - along_it, middle + along_it
        corner = complex(last.real, first.imag)
        mark = _triangle(canvas, line.slope, (first, corner, last), Spot(middle, -side))
        yield mark._replace(lines=[[first, corner, last, first]])


def _triangle(canvas: Canvas, slope: SlopeSpec, corners: tuple[Point, Point, Point], across: Spot) -> _SlopeMark:
    """Lay out the two legs. The label of the hypotenuse goes `across` the line."""
    first, corner, last = corners
    level, upright = unit(corner - first), unit(last - corner)
    run_size, rise_size, length_size = (canvas.measure(text).size for text in (slope.run, slope.rise, slope.length))
    # A label that is longer than its leg slides towards the right angle, and so away from the line.
    run_slide = max(run_size.real + _OFF_THE_LINE - abs(corner - first), 0) / 2
    rise_slide = max(rise_size.imag + _OFF_THE_LINE - abs(last - corner), 0) / 2
    on_run = Spot((first + corner) / 2 + level * run_slide, -upright)
    on_rise = Spot((corner + last) / 2 - upright * rise_slide, level)
    labels = [
        _SlopeLabel(slope.run, label_centre(on_run, _GAP, run_size)),
        _SlopeLabel(slope.rise, label_centre(on_rise, _GAP, rise_size)),
    ]
    if length_size.real > _WIDEST_UPRIGHT:
        centre = across.anchor + across.toward * (_GAP + length_size.imag / 2)
        labels.append(_SlopeLabel(slope.length, centre, unit(last - first) * level.real))
    else:
        centre = label_centre(square_to(*across, length_size), _GAP + 0.9, length_size)
        labels.append(_SlopeLabel(slope.length, centre))
    return _SlopeMark([list(corners)], labels)


def _angle(canvas: Canvas, text: str, vertex: Point, on_line: Point) -> _SlopeMark:
    """Lay out a level line and an arc, with the label beyond the end of that line."""
    way = unit(on_line - vertex)
    level = complex(np.sign(way.real))
    start = float(np.angle(level, deg=True))
    sweep = float(np.angle(way / level, deg=True))
    end = vertex + level * (_ARC_RADIUS + 3)
    centre = label_centre(Spot(end, level), _GAP, canvas.measure(text).size)
    return _SlopeMark(
        [[vertex, end], list(arc(vertex, _ARC_RADIUS, start, start + sweep))], [_SlopeLabel(text, centre)]
    )


def _is_clear(canvas: Canvas, mark: _SlopeMark) -> bool:
    """Tell whether a mark would cross nothing, and its labels touch nothing."""
    legs = np.array(mark.lines[0])
    starts, ends = legs[:-1], legs[1:]
    inset = (ends - starts) / abs(ends - starts)  # the legs end on the sloping line itself
    if lines_crossed(canvas, starts + inset, ends - inset).any() or labels_crossed(canvas, starts, ends).any():
        return False
    boxes: list[Box] = []
    for text, centre, way in mark.labels:
        size = canvas.measure(text).size
        if way != RIGHT:
            if not has_room_tilted(canvas, np.array([centre]), size, way)[0]:
                return False
            continue
        box = Box.centred(centre, size).grown(1.0)
        if not has_room(canvas, np.array([centre]), size)[0] or any(_overlap(box, other) for other in boxes):
            return False
        boxes.append(box)
    return True


def _overlap(first: Box, second: Box) -> bool:
    in_x = first.left < second.right and second.left < first.right
    return in_x and first.bottom < second.top and second.bottom < first.top
