"""Plane geometry in printer's points, y upward. A point is a complex number, so that turning is multiplying."""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

Point: TypeAlias = complex

UP = 1j
DOWN = -1j
LEFT = -1 + 0j
RIGHT = 1 + 0j

TOLERANCE = 1e-6  # places that are nearer than this differ only by rounding


class Box(NamedTuple):
    """An upright rectangle."""

    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(points: Iterable[Point]) -> "Box":
        """Return the smallest box that holds the points."""
        xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    @staticmethod
    def centred(centre: Point, size: Point) -> "Box":
        """Return the box with this centre and size."""
        return Box.around([centre - size / 2, centre + size / 2])

    @property
    def corners(self) -> tuple[Point, Point]:
        """The bottom left corner and the top right one."""
        return complex(self.left, self.bottom), complex(self.right, self.top)

    @property
    def size(self) -> Point:
        """The width, as the real part, and the height, as the imaginary part."""
        return complex(self.right - self.left, self.top - self.bottom)

    def grown(self, by: float) -> "Box":
        """Return the box with a margin added on every side."""
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def moved(self, by: Point) -> "Box":
        """Return the box shifted by a vector."""
        return Box.around(corner + by for corner in self.corners)


class Pose(NamedTuple):
    """Where a part stands. `axis` is the image of the part's own x axis, so it both turns and scales."""

    origin: Point
    axis: Point = RIGHT

    def at(self, point: Point) -> Point:
        """Return where a point, given in the part's own axes, lies on the page."""
        return self.origin + self.axis * point

    def all(self, *points: Point) -> list[Point]:
        """Return where several points, given in the part's own axes, lie on the page."""
        return [self.at(point) for point in points]

    def then(self, origin: Point, axis: Point = RIGHT) -> "Pose":
        """Return the pose of a second part, whose origin and axis are given in this part's own axes."""
        return Pose(self.at(origin), self.axis * axis)


def heading(degrees: float) -> Point:
    """Return the unit vector at an angle counter-clockwise from the x axis."""
    return cmath.rect(1, math.radians(degrees))


def unit(vector: Point) -> Point:
    """Return the vector scaled to a length of one. A zero vector is taken to point right."""
    if not vector:
        return RIGHT
    return vector / abs(vector)


def nearest_diagonal(way: Point) -> Point:
    """Return whichever of the four vectors ±1 ± i lies nearest to a direction."""
    return complex(math.copysign(1, way.real), math.copysign(1, way.imag))


def arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """Return points along an arc between two angles in degrees, counter-clockwise if `end` is the greater."""
    degrees_per_step = 15 if radius < 4 else 6  # a small circle looks round with fewer points
    steps = max(2, math.ceil(abs(end - start) / degrees_per_step))
    return [centre + radius * heading(start + (end - start) * step / steps) for step in range(steps + 1)]


def along(start: Point, end: Point, pitch: float) -> list[Point]:
    """Return evenly spaced points about `pitch` apart, with both ends."""
    steps = max(1, round(abs(end - start) / pitch))
    return [start + (end - start) * step / steps for step in range(steps + 1)]


def part_way(start: Point, end: Point, shares: Iterable[float]) -> list[Point]:
    """Return the points that lie the given shares of the way from `start` to `end`."""
    return [start + (end - start) * share for share in shares]


def heights_at(line: Sequence[Point], x: float) -> list[float]:
    """Return the heights of a left-to-right polyline at `x`: none beyond its ends, and several at a jump."""
    at_vertices = [point.imag for point in line if abs(point.real - x) < TOLERANCE]
    if at_vertices:
        return at_vertices
    heights = []
    for left, right in pairwise(line):
        if left.real < x < right.real:
            heights.append(left.imag + (right.imag - left.imag) * (x - left.real) / (right.real - left.real))
    return heights


def outside(start: Point, end: Point, boxes: Iterable[Box]) -> list[tuple[Point, Point]]:
    """Return the pieces of a straight line that lie in none of the boxes."""
    run = end - start
    passages = sorted(_passage(start, run, box) for box in boxes)
    passages.append((1.0, 2.0))  # as if a box began at the line's end, to close the last piece
    pieces = []
    reached = 0.0
    for enters, leaves in passages:
        if enters < leaves:
            if enters > reached:
                pieces.append((start + run * reached, start + run * enters))
            reached = max(reached, leaves)
    return pieces


def _passage(start: Point, run: Point, box: Box) -> tuple[float, float]:
    """Return the shares of a line at which it enters a box and leaves it. If it misses, it leaves no later."""
    enters, leaves = 0.0, 1.0
    across = (start.real, run.real, box.left, box.right)
    upward = (start.imag, run.imag, box.bottom, box.top)
    for origin, step, low, high in (across, upward):
        if step:
            first, second = sorted(((low - origin) / step, (high - origin) / step))
            enters = max(enters, first)
            leaves = min(leaves, second)
        elif not low <= origin <= high:
            return 0.0, 0.0
    return enters, leaves


def rows_of(intervals: Sequence[tuple[float, float]]) -> list[list[int]]:
    """Sort intervals into rows, each in the first where it overlaps no earlier one, and return their indices.

    Intervals that only touch may share a row.
    """
    rows: list[list[int]] = []
    for index, interval in enumerate(intervals):
        for row in rows:
            if all(_overlap(interval, intervals[other]) < TOLERANCE for other in row):
                row.append(index)
                break
        else:
            rows.append([index])
    return rows


def _overlap(first: tuple[float, float], second: tuple[float, float]) -> float:
    """Return the length that two intervals share, which is negative if they are apart."""
    return min(first[1], second[1]) - max(first[0], second[0])


def with_zeros(profile: Sequence[Point]) -> list[Point]:
    """Return the polyline with a point added wherever it crosses the x axis."""
    points = [profile[0]]
    for before, after in pairwise(profile):
        if before.imag * after.imag < 0:
            crossing = before.real + (after.real - before.real) * before.imag / (before.imag - after.imag)
            points.append(complex(crossing, 0))
        points.append(after)
    return points


def counter_clockwise(polygon: Sequence[Point]) -> Sequence[Point]:
    """Return the polygon with its points in counter-clockwise order.

    The fills of one pen are one path, in which polygons of opposite senses would cancel where they overlap.
    """
    sides = pairwise([*polygon, polygon[0]])
    twice_area = sum((start.conjugate() * end).imag for start, end in sides)
    if twice_area >= 0:
        return polygon
    return polygon[::-1]
