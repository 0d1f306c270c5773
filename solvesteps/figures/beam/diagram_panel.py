"""One graph along the beam, with its key values marked."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from solvesteps.figures.specs.beam import PanelSpec
from solvesteps.figures.toolkit.arrows import AXIS, arrow, dot
from solvesteps.figures.toolkit.canvas import SHADE, THIN, Canvas, Pen
from solvesteps.figures.toolkit.geometry import DOWN, LEFT, RIGHT, UP, Box, Point, heights_at
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate, lead, place_beside, place_on_leader

_CURVE = Pen(1.1)
_DOT = 1.4
_LONGEST_LEADER = 28.0
_ALWAYS_LABELLED = 2  # the first in rank, at whatever cost in leaders


def draw_panel(canvas: Canvas, panel: PanelSpec, x_of: Callable[[float], float], length: float, height: float) -> None:
    """The zero line runs from the origin; the curve's range, with zero, is `height` tall."""
    values = [0.0, *(value for _, value in panel.curve), *(mark.value for mark in panel.marks)]
    scale = height / ((max(values) - min(values)) or 1) * (-1 if panel.positive_down else 1)
    curve = [complex(x_of(at), value * scale) for at, value in panel.curve] or [0j, complex(length)]
    if panel.filled:
        curve = [complex(curve[0].real), *curve, complex(curve[-1].real)]
        canvas.draw(curve, SHADE, "area")
    canvas.draw([0, length], THIN, "zero line")
    canvas.draw(curve, _CURVE, "curve")
    title = _upright_axis(canvas, panel, [value * scale for value in values])
    ranked = sorted((mark for mark in panel.marks if mark.label), key=lambda mark: (-mark.rank, -abs(mark.value)))
    marks = [(complex(x_of(mark.at), mark.value * scale), mark.label) for mark in ranked]
    hold_marks(canvas, [point for point, _ in marks])
    annotate(canvas, [title])
    label_marks(canvas, _without_repeats(marks, curve))


def _upright_axis(canvas: Canvas, panel: PanelSpec, heights: Sequence[float]) -> PendingLabel:
    way = DOWN if panel.positive_down else UP
    along_axis = [height * way.imag for height in heights]
    tip = way * max(max(along_axis) + 11, 14)
    arrow(canvas, way * min(along_axis), tip, AXIS, "axis")
    return PendingLabel(panel.title, [Spot(tip - 3 * way - 3, LEFT), Spot(tip, way + 0.9), Spot(tip, way)])


def _without_repeats(marks: Sequence[tuple[Point, str]], curve: Sequence[Point]) -> list[PendingLabel]:
    """The two ends of a flat stretch share one label, over its middle."""
    notes: list[PendingLabel] = []
    for point, text in marks:
        for index, note in enumerate(notes):
            if note.text == text and flat_between(curve, note.subject[0], point):
                ends = Box.around([*note.subject, point]).corners
                if abs(ends[1] - ends[0]) > 1e-6:
                    places = [ends[0] + (ends[1] - ends[0]) * share for share in (0.5, 0.25, 0.75)]
                    away = UP if point.imag >= 0 else DOWN
                    spots = [Spot(place, way) for way in (away, -away) for place in places]
                    notes[index] = replace(note, spots=spots, subject=[*places, *ends])
                break
        else:
            notes.append(PendingLabel(text, _spots(point, curve), [point]))
    return notes


def flat_between(curve: Sequence[Point], a: Point, b: Point) -> bool:
    left, right = sorted((a.real, b.real))
    between = [point.imag for point in curve if left + 1e-6 < point.real < right - 1e-6]
    middle = heights_at(curve, (left + right) / 2) if right - left > 1e-6 else []
    return all(abs(height - a.imag) < 1e-3 for height in (b.imag, *between, *middle))


def _spots(point: Point, curve: Sequence[Point]) -> list[Spot]:
    """Away from the zero line first, and leaning to the side where the curve has this value."""
    left, right = (min(heights_at(curve, point.real + step), default=None) for step in (-2, 2))
    neighbours = sum(height for height in (left, right) if height is not None)
    away = UP if (point.imag > 0 if abs(point.imag) > 1e-3 else neighbours <= 0) else DOWN
    lean = LEFT if right is None or (left is not None and abs(left - point.imag) < abs(right - point.imag)) else RIGHT
    ways = [away, away + lean * 0.8, away + lean, away - lean * 0.8, away - lean, -lean, lean]
    ways += [lean - away, -lean - away, -away]
    return [Spot(point, way) for way in ways]


def hold_marks(canvas: Canvas, points: Sequence[Point]) -> None:
    """A dot is drawn only once its label has found room, so its place is held until then."""
    canvas.reserved += [Box.centred(point, 0).grown(_DOT + 0.9) for point in points]


def label_marks(canvas: Canvas, notes: Sequence[PendingLabel], always: int = _ALWAYS_LABELLED) -> None:
    labelled: list[PendingLabel] = []
    for index, note in enumerate(notes):
        # Beside its mark, a label must not seem to name any other; on a leader, it may take a lesser mark's room.
        if not place_beside(canvas, note, notes):
            if index < always:
                lead(canvas, note, labelled)
            elif not place_on_leader(canvas, note, labelled, _LONGEST_LEADER):
                continue
        labelled.append(note)
        if len(note.subject) == 1:
            dot(canvas, note.subject[0], _DOT, "mark")
