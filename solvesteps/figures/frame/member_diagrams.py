"""One kind of diagram on every member, shaded, with its key values marked."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from solvesteps.figures.beam.diagram_panel import flat_between, hold_marks, label_marks
from solvesteps.figures.frame.scaled_geometry import SAME, ScaledFrame
from solvesteps.figures.specs.frame import OrdinatesSpec
from solvesteps.figures.toolkit.canvas import LINE, SHADE, Canvas
from solvesteps.figures.toolkit.geometry import Point, Pose, along, counter_clockwise, heights_at, unit, with_zeros
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, square_to

_TALLEST = 22.0
_ALWAYS_LABELLED = 24  # marks; of more than these, only the two greatest are worth a long leader
_MOST = 60  # marks in a panel; the lesser ones go without
_ONE_LABEL = 16.0  # the distance within which equal marks at a corner share a label


class _Mark(NamedTuple):
    size: float
    note: PendingLabel


def draw_ordinates(canvas: Canvas, skeleton: ScaledFrame, diagrams: Sequence[OrdinatesSpec]) -> list[PendingLabel]:
    """Returns the notes of the marks, the greatest first."""
    peak = max((abs(value) for diagram in diagrams for _, value in diagram.curve), default=0)
    shortest = min((abs(member.end - member.start) for member in skeleton.scene.members), default=0)
    scale = min(_TALLEST, max(0.27 * skeleton.usual_length, 6), max(shortest / 2, 14)) / (peak or 1)
    marks = []
    for diagram in diagrams:
        start, end = skeleton.on_page(diagram.start), skeleton.on_page(diagram.end)
        pose, length = Pose(start, unit(end - start)), abs(end - start)
        curve = [complex(place * length, value * scale) for place, value in diagram.curve]
        if any(abs(point.imag) > 1e-6 for point in curve):
            _shade(canvas, pose, with_zeros([complex(curve[0].real), *curve, complex(curve[-1].real)]))
        points = [(complex(place * length, value * scale), text) for place, value, text in diagram.marks if text]
        if not peak and not points:
            points = [(complex(length / 2), "0")]
        outer = (skeleton.sides(start, end)[0] / pose.axis).imag
        for group, text in _levels(points, curve):
            marks.append(_Mark(abs(group[0].imag), _note(canvas, pose, curve, group, text, round(outer))))
    return _merged([mark.note for mark in sorted(marks, key=lambda mark: -mark.size)[:_MOST]])


def label_ordinates(canvas: Canvas, notes: Sequence[PendingLabel]) -> None:
    hold_marks(canvas, [note.subject[0] for note in notes if len(note.subject) == 1])
    label_marks(canvas, notes, len(notes) if len(notes) <= _ALWAYS_LABELLED else 2)


def _shade(canvas: Canvas, pose: Pose, outline: Sequence[Point]) -> None:
    for _, steps in groupby(pairwise(outline), key=lambda step: (step[0] + step[1]).imag > 0):
        lobe = [point for step in steps for point in step]
        canvas.draw(counter_clockwise(pose.all(lobe[0], *lobe[1::2])), SHADE, "area")
    canvas.draw(pose.all(*outline), LINE, "curve")


def _levels(marks: Sequence[tuple[Point, str]], curve: Sequence[Point]) -> list[tuple[list[Point], str]]:
    """The marks on one flat stretch share a label."""
    groups: list[tuple[list[Point], str]] = []
    for point, text in sorted(marks, key=lambda mark: mark[0].real):
        for group, other in groups:
            if other == text and flat_between(curve, group[0], point):
                group.append(point)
                break
        else:
            groups.append(([point], text))
    return groups


def _note(
    canvas: Canvas, pose: Pose, curve: Sequence[Point], group: Sequence[Point], text: str, outer: int
) -> PendingLabel:
    """Points are in the member's own axes. Away from the member first, and towards the rest of its own diagram."""
    point, size = group[0], canvas.measure(text).size
    before, after = (min(heights_at(curve, point.real + step), default=None) for step in (-2, 2))
    nearby = sum(height for height in (before, after) if height is not None)
    side = point.imag if abs(point.imag) > 1e-3 else -nearby or outer
    away = pose.axis * (1j if side > 0 else -1j)
    if len(group) == 1 and curve and all(abs(other.imag - point.imag) < 1e-3 for other in curve):
        group = [curve[0], curve[-1]]
    if abs(group[-1] - group[0]) > SAME:
        first, last = pose.all(group[0], group[-1])
        places = [first + (last - first) * share for share in (0.5, 0.38, 0.62, 0.25, 0.75)]
        depth = abs(point.imag)
        spots = [
            square_to(place + off, way, size)
            for off, way in ((0, away), (0, -away), (-away * depth, -away))
            for place in places
        ]
        return PendingLabel(text, spots, along(places[3], places[4], 4), [Spot(place, away) for place in places])
    back = after is None or (before is not None and abs(before - point.imag) < abs(after - point.imag))
    lean, tip = pose.axis * (-1 if back else 1), pose.at(point)
    ways = [away, away + lean * 0.8, away + lean, away - lean * 0.8, away - lean, -lean, lean]
    spots = [Spot(tip, way) for way in (*ways, -lean - away, lean - away, -away)]
    spots.insert(3, square_to(tip + lean * 6, away, size))
    return PendingLabel(text, spots, [tip])


def _merged(notes: Sequence[PendingLabel]) -> list[PendingLabel]:
    kept: list[PendingLabel] = []
    for note in notes:
        for index, other in enumerate(kept):
            single = len(note.subject) == len(other.subject) == 1
            if single and note.text == other.text and abs(note.subject[0] - other.subject[0]) < _ONE_LABEL:
                kept[index] = replace(other, spots=[*other.spots, *note.spots])
                break
        else:
            kept.append(note)
    return kept
