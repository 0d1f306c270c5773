"""Plane geometry in printer's points, y upward. A point is a complex number, so that turning is multiplying."""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

Point: TypeAlias = complex

UP, DOWN, LEFT, RIGHT = 1j, -1j, -1 + 0j, 1 + 0j


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(points: Iterable[Point]) -> "Box":
        xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    @staticmethod
    def centred(centre: Point, size: Point) -> "Box":
        return Box.around([centre - size / 2, centre + size / 2])

    @property
    def corners(self) -> tuple[Point, Point]:
        return complex(self.left, self.bottom), complex(self.right, self.top)

    @property
    def size(self) -> Point:
        return complex(self.right - self.left, self.top - self.bottom)

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def moved(self, by: Point) -> "Box":
        return Box.around(corner + by for corner in self.corners)


class Pose(NamedTuple):
    """Where a part stands. `axis` is the image of the part's own x axis, so it both turns and scales."""

    origin: Point
    axis: Point = RIGHT

    def at(self, point: Point) -> Point:
        return self.origin + self.axis * point

    def all(self, *points: Point) -> list[Point]:
        return [self.at(point) for point in points]

    def then(self, origin: Point, axis: Point = RIGHT) -> "Pose":
        return Pose(self.at(origin), self.axis * axis)


def heading(degrees: float) -> Point:
    return cmath.rect(1, math.radians(degrees))


def unit(vector: Point) -> Point:
    return vector / abs(vector) if vector else RIGHT


def arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """Angles are in degrees; the arc is counter-clockwise if `end` is the greater."""
    steps = max(2, math.ceil(abs(end - start) / (15 if radius < 4 else 6)))
    return [centre + radius * heading(start + (end - start) * step / steps) for step in range(steps + 1)]


def along(start: Point, end: Point, pitch: float) -> list[Point]:
    """Evenly spaced points about `pitch` apart, with both ends."""
    steps = max(1, round(abs(end - start) / pitch))
    return [start + (end - start) * step / steps for step in range(steps + 1)]


def heights_at(line: Sequence[Point], x: float) -> list[float]:
    """The heights of a left-to-right polyline at `x`: none beyond its ends, and several at a jump."""
    found = [point.imag for point in line if abs(point.real - x) < 1e-6]
    return found or [
        a.imag + (b.imag - a.imag) * (x - a.real) / (b.real - a.real) for a, b in pairwise(line) if a.real < x < b.real
    ]


def outside(start: Point, end: Point, boxes: Iterable[Box]) -> list[tuple[Point, Point]]:
    """The pieces of a segment that lie in none of the boxes."""
    run = end - start
    pieces, reached = [], 0.0
    for enters, leaves in [*sorted(_passage(start, run, box) for box in boxes), (1.0, 2.0)]:
        if enters < leaves:
            if enters > reached:
                pieces.append((start + run * reached, start + run * enters))
            reached = max(reached, leaves)
    return pieces


def _passage(start: Point, run: Point, box: Box) -> tuple[float, float]:
    enters, leaves = 0.0, 1.0
    for origin, step, low, high in (
        (start.real, run.real, box.left, box.right),
        (start.imag, run.imag, box.bottom, box.top),
    ):
        if step:
            first, second = sorted(((low - origin) / step, (high - origin) / step))
            enters, leaves = max(enters, first), min(leaves, second)
        elif not low <= origin <= high:
            return 0.0, 0.0
    return enters, leaves


def rows_of(stretches: Sequence[tuple[float, float]]) -> list[list[int]]:
    """The indices of the stretches, each in the first row where it overlaps no earlier one. Touching is allowed."""
    rows: list[list[int]] = []
    for index, (low, high) in enumerate(stretches):
        for row in rows:
            if all(min(high, stretches[other][1]) - max(low, stretches[other][0]) < 1e-6 for other in row):
                row.append(index)
                break
        else:
            rows.append([index])
    return rows


def with_zeros(profile: Sequence[Point]) -> list[Point]:
    """The polyline, with a point wherever it crosses the x axis."""
    points = [profile[0]]
    for a, b in pairwise(profile):
        if a.imag * b.imag < 0:
            points.append(complex(a.real + (b.real - a.real) * a.imag / (a.imag - b.imag), 0))
        points.append(b)
    return points


def counter_clockwise(polygon: Sequence[Point]) -> Sequence[Point]:
    """Fills of one pen are one path, in which polygons of opposite senses would cancel where they overlap."""
    area = sum((a.conjugate() * b).imag for a, b in pairwise([*polygon, polygon[0]]))
    return polygon if area >= 0 else polygon[::-1]
