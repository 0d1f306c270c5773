"""One kind of diagram on every member, shaded, with its key values marked.

Curves and marks are in their member's own axes: the distance along it, and the height to its left.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, groupby, pairwise
from typing import NamedTuple

from solvesteps.figures.frame.scaled_geometry import SAME_POINT, ScaledFrame
from solvesteps.figures.specs.frame import MemberDiagramSpec
from solvesteps.figures.toolkit.canvas import LINE, SHADE, Canvas
from solvesteps.figures.toolkit.geometry import Point, Pose, along, counter_clockwise, heights_at, unit, with_zeros
from solvesteps.figures.toolkit.key_values import SAME_HEIGHT, flat_between, hold_marks, label_marks
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, square_to

_TALLEST = 28.0
_MOST_MARKS = 60  # in a panel; the lesser ones go without
_ALWAYS_LABELLED = 24  # marks; of more than these, only the two greatest are worth a long leader
_SHARED_LABEL_DISTANCE = 16.0  # within which equal marks at a corner share a label


class _MarkedValue(NamedTuple):
    """A value to be written on a diagram: at one point, or at several on one flat segment."""

    points: list[Point]
    text: str


@dataclass(frozen=True)
class _MemberDiagram:
    """The diagram of one member, at its size on the page."""

    pose: Pose  # of the member's own axes
    curve: list[Point]
    outer_side: int  # +1 if the outside of the structure is to the member's left, and −1 if to its right
    marks: list[_MarkedValue]


def draw_member_diagrams(canvas: Canvas, frame: ScaledFrame, specs: Sequence[MemberDiagramSpec]) -> None:
    """Draw a diagram on each member, all to one scale, and write their key values, the greatest first."""
    samples = chain.from_iterable(spec.curve for spec in specs)
    peak = max((abs(value) for _, value in samples), default=0)
    scale = _peak_height(frame) / (peak or 1)

    by_height = []
    for spec in specs:
        diagram = _lay_out_diagram(frame, spec, scale, all_zero=not peak)
        _draw_curve(canvas, diagram)
        for mark in diagram.marks:
            by_height.append((abs(mark.points[0].imag), _mark_label(canvas, diagram, mark)))
    by_height.sort(key=lambda pair: pair[0], reverse=True)
    labels = _merge_at_corners([label for _, label in by_height[:_MOST_MARKS]])

    hold_marks(canvas, [label.subject[0] for label in labels if len(label.subject) == 1])
    worth_a_long_leader = len(labels) if len(labels) <= _ALWAYS_LABELLED else 2
    label_marks(canvas, labels, worth_a_long_leader)


def _peak_height(frame: ScaledFrame) -> float:
    """Return the height at which the greatest value is drawn, which is less where members are short."""
    shortest = min((member.length for member in frame.scene.members), default=0)
    return min(_TALLEST, max(0.27 * frame.typical_length, 6), max(shortest / 2, 14))


def _lay_out_diagram(frame: ScaledFrame, spec: MemberDiagramSpec, scale: float, *, all_zero: bool) -> _MemberDiagram:
    start = frame.on_page(spec.start)
    end = frame.on_page(spec.end)
    length = abs(end - start)
    pose = Pose(start, unit(end - start))
    curve = [complex(place * length, value * scale) for place, value in spec.curve]
    marks = [(complex(place * length, value * scale), text) for place, value, text in spec.marks if text]
    if all_zero and not marks:
        marks = [(complex(length / 2), "0")]
    outer_normal = frame.sides(start, end)[0]
    outer_side = round((outer_normal / pose.axis).imag)
    return _MemberDiagram(pose, curve, outer_side, _group_on_flat_segments(marks, curve))


def _group_on_flat_segments(marks: Sequence[tuple[Point, str]], curve: Sequence[Point]) -> list[_MarkedValue]:
    """Gather the marks on one flat segment, which share a label."""
    groups: list[_MarkedValue] = []
    for point, text in sorted(marks, key=lambda mark: mark[0].real):
        for group in groups:
            if group.text == text and flat_between(curve, group.points[0], point):
                group.points.append(point)
                break
        else:
            groups.append(_MarkedValue([point], text))
    return groups


def _draw_curve(canvas: Canvas, diagram: _MemberDiagram) -> None:
    """Draw the curve, closed down to the member at both ends, and shade each area between them."""
    curve = diagram.curve
    if not any(abs(point.imag) > 1e-6 for point in curve):
        return
    outline = with_zeros([complex(curve[0].real), *curve, complex(curve[-1].real)])
    for _, edges_on_one_side in groupby(pairwise(outline), key=_is_left_of_member):
        edges = list(edges_on_one_side)
        first_corner = edges[0][0]
        area = diagram.pose.all(first_corner, *(end for _, end in edges))
        canvas.draw(counter_clockwise(area), SHADE, "area")
    canvas.draw(diagram.pose.all(*outline), LINE, "curve")


def _is_left_of_member(edge: tuple[Point, Point]) -> bool:
    start, end = edge
    return (start + end).imag > 0


def _mark_label(canvas: Canvas, diagram: _MemberDiagram, mark: _MarkedValue) -> PendingLabel:
    size = canvas.measure(mark.text).size
    point = mark.points[0]
    first, last = point, mark.points[-1]
    curve = diagram.curve
    if len(mark.points) == 1 and curve and all(abs(other.imag - point.imag) < SAME_HEIGHT for other in curve):
        first, last = curve[0], curve[-1]  # the one value of a constant diagram names all of it
    if abs(last - first) > SAME_POINT:
        return _flat_segment_label(diagram, mark, first, last, size)
    return _point_label(diagram, mark, size)


def _flat_segment_label(
    diagram: _MemberDiagram, mark: _MarkedValue, first: Point, last: Point, size: Point
) -> PendingLabel:
    """Return a label to go near the middle of a flat segment: outside the diagram, inside it, or across the member."""
    point = mark.points[0]
    away = _away_from_member(diagram, point)
    start, end = diagram.pose.all(first, last)
    anchors = [start + (end - start) * fraction for fraction in (0.5, 0.38, 0.62, 0.25, 0.75)]
    spots = [square_to(anchor, away, size) for anchor in anchors]
    spots += [square_to(anchor, -away, size) for anchor in anchors]
    spots += [square_to(anchor - away * abs(point.imag), -away, size) for anchor in anchors]
    middle_half = along(anchors[3], anchors[4], 4)
    return PendingLabel(mark.text, spots, subject=middle_half, targets=[Spot(anchor, away) for anchor in anchors])


def _point_label(diagram: _MemberDiagram, mark: _MarkedValue, size: Point) -> PendingLabel:
    """Return a label to go by one point: away from the member first, and towards the rest of its own diagram."""
    point = mark.points[0]
    tip = diagram.pose.at(point)
    away = _away_from_member(diagram, point)
    lean = _toward_own_curve(diagram, point)
    spots = [
        Spot(tip, away),
        Spot(tip, away + lean * 0.8),
        Spot(tip, away + lean),
        square_to(tip + lean * 6, away, size),
    ]
    poorer_directions = (away - lean * 0.8, away - lean, -lean, lean, -lean - away, lean - away, -away)
    spots += [Spot(tip, direction) for direction in poorer_directions]
    return PendingLabel(mark.text, spots, subject=[tip])


def _heights_either_side(curve: Sequence[Point], point: Point) -> tuple[float | None, float | None]:
    """Return the height of the curve just before a point and just after it, or None beyond its ends."""
    before = min(heights_at(curve, point.real - 2), default=None)
    after = min(heights_at(curve, point.real + 2), default=None)
    return before, after


def _away_from_member(diagram: _MemberDiagram, point: Point) -> Point:
    """Return the normal on the side of a value. A zero goes opposite the curve nearby, or else on the outside."""
    side = point.imag
    if abs(side) <= SAME_HEIGHT:
        nearby = sum(height for height in _heights_either_side(diagram.curve, point) if height is not None)
        side = -nearby if nearby else diagram.outer_side
    if side > 0:
        return diagram.pose.axis * 1j
    return diagram.pose.axis * -1j


def _toward_own_curve(diagram: _MemberDiagram, point: Point) -> Point:
    """Return the direction along the member in which the curve stays nearer to the value at a point."""
    before, after = _heights_either_side(diagram.curve, point)
    forward = diagram.pose.axis
    if after is None:
        return -forward
    if before is not None and abs(before - point.imag) < abs(after - point.imag):
        return -forward
    return forward


def _merge_at_corners(labels: Sequence[PendingLabel]) -> list[PendingLabel]:
    """Give equal marks at a corner one label, which may take the spots of any of them."""
    merged: list[PendingLabel] = []
    for label in labels:
        for index, earlier in enumerate(merged):
            if _can_share_label(label, earlier):
                merged[index] = replace(earlier, spots=[*earlier.spots, *label.spots])
                break
        else:
            merged.append(label)
    return merged


def _can_share_label(first: PendingLabel, second: PendingLabel) -> bool:
    both_at_points = len(first.subject) == len(second.subject) == 1
    if not both_at_points or first.text != second.text:
        return False
    return abs(first.subject[0] - second.subject[0]) < _SHARED_LABEL_DISTANCE
