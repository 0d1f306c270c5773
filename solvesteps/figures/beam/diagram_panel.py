"""One graph along the beam, with its key values marked."""

from collections.abc import Sequence
from dataclasses import replace

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.beam.stations import draw_tabulated
from solvesteps.figures.specs.beam import GraphPoint, PanelSpec
from solvesteps.figures.toolkit.arrows import AXIS, arrow
from solvesteps.figures.toolkit.canvas import SHADE, THIN, Canvas, Pen
from solvesteps.figures.toolkit.geometry import DOWN, LEFT, RIGHT, TOLERANCE, UP, Box, Point, heights_at, part_way
from solvesteps.figures.toolkit.key_values import SAME_HEIGHT, flat_between, hold_marks, label_marks
from solvesteps.figures.toolkit.label_placement import (
    PendingLabel,
    Spot,
    annotate,
)

AXIS_OVERRUN = 9  # of an upright axis, beyond what is plotted against it

_CURVE_PEN = Pen(1.1)
_SHORTEST_AXIS = 11


def draw_panel(canvas: Canvas, panel: PanelSpec, body: BeamBody, height: float) -> None:
    """Draw a graph whose zero line runs from the origin. The curve's range, with zero, is `height` tall."""
    values = [0.0, *(value for _, value in (*panel.curve, *panel.exact)), *(mark.value for mark in panel.marks)]
    scale = height / ((max(values) - min(values)) or 1)
    if panel.positive_down:
        scale = -scale

    curve = plotted(panel.curve, body, scale)
    if not curve:
        curve = [0j, complex(body.length)]
    if panel.filled:
        curve = down_to_axis(curve)
        canvas.draw(curve, SHADE, "area")
    canvas.draw([0, body.length], THIN, "zero line")
    if panel.stations:
        stations, exact = (plotted(points, body, scale) for points in (panel.stations, panel.exact))
        draw_tabulated(canvas, curve, stations, exact)
    else:
        canvas.draw(curve, _CURVE_PEN, "curve")
    title = _draw_upright_axis(canvas, panel, [value * scale for value in values])

    ranked = sorted((mark for mark in panel.marks if mark.label), key=lambda mark: (-mark.rank, -abs(mark.value)))
    marks = [(complex(body.x(mark.at), mark.value * scale), mark.label) for mark in ranked]
    hold_marks(canvas, [point for point, _ in marks])
    annotate(canvas, [title])
    label_marks(canvas, _mark_labels(marks, curve))


def plotted(points: Sequence[GraphPoint], body: BeamBody, scale: float) -> list[Point]:
    """Return the places on the page of a graph's points."""
    return [complex(body.x(at), value * scale) for at, value in points]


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
            labels.append(PendingLabel(text, spots_round(point, curve), subject=[point]))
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


def spots_round(point: Point, curve: Sequence[Point]) -> list[Spot]:
    """List the spots round a mark: away from the zero line first, leaning to where the curve has this value."""
    height_before = min(heights_at(curve, point.real - 2), default=None)
    height_after = min(heights_at(curve, point.real + 2), default=None)

    if abs(point.imag) > SAME_HEIGHT:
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
