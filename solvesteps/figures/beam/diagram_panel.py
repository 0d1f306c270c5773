"""One graph along the beam, with its key values marked."""

from collections.abc import Sequence
from dataclasses import replace

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.specs.beam import PanelSpec
from solvesteps.figures.toolkit.arrows import AXIS, arrow, dot
from solvesteps.figures.toolkit.canvas import SHADE, THIN, Canvas, Pen
from solvesteps.figures.toolkit.geometry import DOWN, LEFT, RIGHT, TOLERANCE, UP, Box, Point, heights_at, part_way
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate, lead, place_beside, place_on_leader

AXIS_OVERRUN = 11  # of an upright axis, beyond what is plotted against it

_CURVE_PEN = Pen(1.1)
_DOT_RADIUS = 1.4
_SHORTEST_AXIS = 14
_SAME_HEIGHT = 1e-3
_LONGEST_LEADER = 28.0  # for a mark that may go without a label
_ALWAYS_LABELLED = 2  # the first in rank, at whatever cost in leaders


def draw_panel(canvas: Canvas, panel: PanelSpec, body: BeamBody, height: float) -> None:
    """Draw a graph whose zero line runs from the origin. The curve's range, with zero, is `height` tall."""
    values = [0.0, *(value for _, value in panel.curve), *(mark.value for mark in panel.marks)]
    scale = height / ((max(values) - min(values)) or 1)
    if panel.positive_down:
        scale = -scale

    curve = [complex(body.x(at), value * scale) for at, value in panel.curve]
    if not curve:
        curve = [0j, complex(body.length)]
    if panel.filled:
        curve = down_to_axis(curve)
        canvas.draw(curve, SHADE, "area")
    canvas.draw([0, body.length], THIN, "zero line")
    canvas.draw(curve, _CURVE_PEN, "curve")
    title = _draw_upright_axis(canvas, panel, [value * scale for value in values])

    ranked = sorted((mark for mark in panel.marks if mark.label), key=lambda mark: (-mark.rank, -abs(mark.value)))
    marks = [(complex(body.x(mark.at), mark.value * scale), mark.label) for mark in ranked]
    hold_marks(canvas, [point for point, _ in marks])
    annotate(canvas, [title])
    label_marks(canvas, _mark_labels(marks, curve))


def down_to_axis(curve: Sequence[Point]) -> list[Point]:
    """Return a curve with both its ends carried straight to the zero line, as the border of the area under it."""
    return [complex(curve[0].real), *curve, complex(curve[-1].real)]


def _draw_upright_axis(canvas: Canvas, panel: PanelSpec, heights: Sequence[float]) -> PendingLabel:
    """Draw an axis that spans the heights and points the positive way, and return its title."""
    way = DOWN if panel.positive_down else UP
    along_axis = [height * way.imag for height in heights]
    tip = way * max(max(along_axis) + AXIS_OVERRUN, _SHORTEST_AXIS)
    arrow(canvas, way * min(along_axis), tip, AXIS, "axis")
    return axis_title(panel.title, tip, way)


def axis_title(title: str, tip: Point, way: Point) -> PendingLabel:
    """Return the label of an upright axis, best placed to the left of its head."""
    return PendingLabel(title, [Spot(tip - 3 * way - 3, LEFT), Spot(tip, way + 0.9), Spot(tip, way)])


def _mark_labels(marks: Sequence[tuple[Point, str]], curve: Sequence[Point]) -> list[PendingLabel]:
    """Return the labels of the marks. The two ends of a flat segment share one."""
    labels: list[PendingLabel] = []
    for point, text in marks:
        for index, label in enumerate(labels):
            if label.text == text and flat_between(curve, label.subject[0], point):
                labels[index] = _shared_with(label, point)
                break
        else:
            labels.append(PendingLabel(text, _spots_round(point, curve), subject=[point]))
    return labels


def _shared_with(label: PendingLabel, point: Point) -> PendingLabel:
    """Extend a label to another mark at the same height, so that it stands over the middle of the two."""
    left, right = Box.around([*label.subject, point]).corners
    if abs(right - left) <= TOLERANCE:
        return label
    places = part_way(left, right, (0.5, 0.25, 0.75))
    away = UP if point.imag >= 0 else DOWN
    spots = [Spot(place, away) for place in places] + [Spot(place, -away) for place in places]
    return replace(label, spots=spots, subject=[*places, left, right])


def flat_between(curve: Sequence[Point], a: Point, b: Point) -> bool:
    """Tell whether two points are at one height, and the curve stays at that height between them."""
    left, right = sorted((a.real, b.real))
    heights = [b.imag]
    heights += [point.imag for point in curve if left + TOLERANCE < point.real < right - TOLERANCE]
    if right - left > TOLERANCE:
        heights += heights_at(curve, (left + right) / 2)
    return all(abs(height - a.imag) < _SAME_HEIGHT for height in heights)


def _spots_round(point: Point, curve: Sequence[Point]) -> list[Spot]:
    """List the spots round a mark: away from the zero line first, leaning to where the curve has this value."""
    height_before = min(heights_at(curve, point.real - 2), default=None)
    height_after = min(heights_at(curve, point.real + 2), default=None)

    if abs(point.imag) > _SAME_HEIGHT:
        goes_above = point.imag > 0
    else:
        # A zero is labelled on the side that the curve leaves empty.
        goes_above = (height_before or 0) + (height_after or 0) <= 0
    away = UP if goes_above else DOWN

    if height_after is None:
        leans_left = True
    elif height_before is None:
        leans_left = False
    else:
        leans_left = abs(height_before - point.imag) < abs(height_after - point.imag)
    lean = LEFT if leans_left else RIGHT

    outward = [away, away + lean * 0.8, away + lean, away - lean * 0.8, away - lean]
    sideways = [-lean, lean]
    inward = [lean - away, -lean - away, -away]
    return [Spot(point, way) for way in outward + sideways + inward]


def hold_marks(canvas: Canvas, points: Sequence[Point]) -> None:
    """Keep labels off the places of the marks, since a mark's dot is drawn only once its label has found room."""
    canvas.reserved += [Box.centred(point, 0).grown(_DOT_RADIUS + 0.9) for point in points]


def label_marks(canvas: Canvas, notes: Sequence[PendingLabel], always: int = _ALWAYS_LABELLED) -> None:
    """Place the marks' labels in order, and draw their dots. After the first `always`, one with no room is left out."""
    placed: list[PendingLabel] = []
    for index, label in enumerate(notes):
        # Beside its mark, a label must not seem to name any other; on a leader, it may take a lesser mark's room.
        if not place_beside(canvas, label, notes):
            if index < always:
                lead(canvas, label, placed)
            elif not place_on_leader(canvas, label, placed, cost_limit=_LONGEST_LEADER):
                continue
        placed.append(label)
        if len(label.subject) == 1:
            dot(canvas, label.subject[0], _DOT_RADIUS, "mark")
