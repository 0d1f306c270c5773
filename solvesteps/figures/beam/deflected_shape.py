"""The deflected shape, exaggerated, on its supports and over the beam's straight axis."""

from dataclasses import replace

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.beam.diagram_panel import plotted, spots_round
from solvesteps.figures.beam.stations import draw_tabulated
from solvesteps.figures.beam.supports import draw_support, support_scale
from solvesteps.figures.specs.beam import DeflectedShapeSpec, ShapeMarkSpec
from solvesteps.figures.toolkit import support_symbols
from solvesteps.figures.toolkit.arrows import MEASURE, arrow
from solvesteps.figures.toolkit.canvas import HAIR, Canvas, Layer, Pen
from solvesteps.figures.toolkit.geometry import DOWN, LEFT, RIGHT, UP, Point, heights_at, unit
from solvesteps.figures.toolkit.key_values import hold_marks, label_marks
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot

CURVE_PEN = Pen(1.5)
STRAIGHT_AXIS_PEN = Pen(0.5, grey=0.35, dashes=(4.0, 2.0), layer=Layer.GUIDE)

_HEIGHT = 26.0  # from the curve's highest point to its lowest, with the straight axis
_HINGE_RADIUS = 2.6
_SUPPORT_SIZE = 0.8  # as against those of a sketch
_SHORTEST_ARROW = 7.0
_HALF_TANGENT = 16.0
_CLEAR_OF_TANGENT = 4.0
_MOST_ON_LEADERS = 6  # any later answer that has no room by its point goes without a label


def draw_deflected_shape(canvas: Canvas, shape: DeflectedShapeSpec, body: BeamBody) -> None:
    """Draw the curve with its straight axis running from the origin, and mark its values."""
    body = replace(body, slender=True)
    values = [0.0, *(value for _, value in (*shape.curve, *shape.exact))]
    scale = _HEIGHT / ((max(values) - min(values)) or 1)
    curve = plotted(shape.curve, body, scale)

    _draw_moved_supports(canvas, body, curve)
    canvas.draw([0, body.length], STRAIGHT_AXIS_PEN, "original")
    if shape.stations:
        draw_tabulated(canvas, curve, plotted(shape.stations, body, scale), plotted(shape.exact, body, scale))
    else:
        canvas.draw(curve, CURVE_PEN, "deflected")
    for hinge in body.beam.hinges:
        support_symbols.hinge(canvas, _on_curve(curve, body.x(hinge)), _HINGE_RADIUS)

    marks = sorted(shape.marks, key=lambda mark: not mark.is_answer)
    labels = [_draw_mark(canvas, body, curve, mark) for mark in marks]
    measured = {mark.at for mark in marks if mark.is_measured and not mark.has_tangent}
    shared = measured & {mark.at for mark in marks if mark.has_tangent and not mark.is_measured}
    labels = [
        _set_apart(label, mark) if mark.at in shared else label for label, mark in zip(labels, marks, strict=True)
    ]
    hold_marks(canvas, [label.subject[0] for label in labels])
    label_marks(canvas, labels, always=min(sum(mark.is_answer for mark in marks), _MOST_ON_LEADERS))


def _on_curve(curve: list[Point], x: float) -> Point:
    x = min(max(x, curve[0].real), curve[-1].real)
    return complex(x, heights_at(curve, x)[0])


def _draw_moved_supports(canvas: Canvas, body: BeamBody, curve: list[Point]) -> None:
    """Draw each support where the curve meets it, since a spring gives and a support may settle."""
    scale = min(support_scale(body), _SUPPORT_SIZE)
    for support in body.beam.supports:
        symbol = canvas.blank()
        draw_support(symbol, body, replace(support, settlement=""), scale)
        lift = _on_curve(curve, body.x(support.at)).imag * UP
        canvas.paste(symbol, lift)
        canvas.reserved += [box.moved(lift) for box in symbol.reserved]


def _draw_mark(canvas: Canvas, body: BeamBody, curve: list[Point], mark: ShapeMarkSpec) -> PendingLabel:
    """Draw the arrow of a deflection that was asked for, and return the mark's label."""
    point = _on_curve(curve, body.x(mark.at))
    if mark.is_measured and abs(point.imag) > _SHORTEST_ARROW:
        arrow(canvas, complex(point.real), point - unit(point.imag * UP), MEASURE, "offset")
    if mark.has_tangent:
        _draw_tangent(canvas, curve, point)
    spots = spots_round(point, curve)
    # Straight across the axis from its point, a label still stands by its arrow.
    across = DOWN if point.imag > _SHORTEST_ARROW else UP
    spots += [Spot(complex(point.real), across + lean) for lean in (0, LEFT, RIGHT)]
    return PendingLabel(mark.label, spots, subject=[point], targets=spots[:1])


def _set_apart(label: PendingLabel, mark: ShapeMarkSpec) -> PendingLabel:
    """Part two labels of one point: the deflection's goes by the tail of its arrow, and the slope's past its head."""
    point = label.subject[0]
    away = UP if point.imag > 0 else DOWN
    if mark.has_tangent:
        anchor = point + _CLEAR_OF_TANGENT * away
        spots = [Spot(anchor, away + lean) for lean in (0, RIGHT, LEFT)]
    else:
        anchor = complex(point.real, point.imag / 3)
        spots = [Spot(anchor, RIGHT), Spot(anchor, LEFT), Spot(complex(point.real), -away)]
    return replace(label, spots=[*spots, *label.spots], subject=[anchor, spots[-1].anchor], targets=spots[:1])


def _draw_tangent(canvas: Canvas, curve: list[Point], point: Point) -> None:
    """Draw a short tangent through a point of the curve, and a level line from which its slope is seen."""
    way = unit(_on_curve(curve, point.real + 1) - _on_curve(curve, point.real - 1))
    canvas.draw([point - _HALF_TANGENT * way, point + _HALF_TANGENT * way], HAIR, "tangent")
    canvas.draw([point - _HALF_TANGENT, point + _HALF_TANGENT], HAIR, "tangent")
