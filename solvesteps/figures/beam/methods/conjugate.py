"""The conjugate beam under its load, which stands above it where it acts upward, and hangs below where downward."""

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.beam.dimensions import draw_dimensions, length_for_dimensions
from solvesteps.figures.beam.sketch import USUAL_LENGTH, draw_without_dimensions
from solvesteps.figures.specs.beam import ConjugateSpec, ForceSpec, GraphPoint, MarkSpec
from solvesteps.figures.toolkit import arrows
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, SHADE, THIN, Canvas
from solvesteps.figures.toolkit.geometry import DOWN, LEFT, RIGHT, UP, Box, Point, along, heights_at
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate, count_leaders
from solvesteps.figures.toolkit.ticks import GUIDE, draw_ticks

_SHORTEST = 150.0
_LONGEST_PIECE = 230.0  # if it has few resultants
_FEW = 3
_TICKS_ON_USUAL_LENGTH = 8
_LONGEST = PAGE_WIDTH - 100
_LENGTH_FOR_A_FORCE = 55.0
_TALLEST_LOAD = 28.0  # on either side of the beam
_TALLEST_LOAD_WITH_ARROWS = 20.0
_BEYOND_LOAD = 15.0  # the least by which a resultant reaches past the load
_BETWEEN_LABELS = 6.0
_BELOW_SUPPORTS = 8.0
_CLEAR_OF_ARROW = 6.0
_ABOVE_AXIS = 5.0
_AXIS_OVERRUN = 14.0
_ARROW_PITCH = 12.0
_SHORTEST_ARROW = 5.0


def compose_conjugate(scene: ConjugateSpec) -> Canvas:
    """Lay out the beam at a length that suits its forces, or longer if that saves leaders."""
    length = USUAL_LENGTH
    if scene.resultants and not scene.ticks:
        needed = max(_LENGTH_FOR_A_FORCE * (len(scene.resultants) + 1), length_for_dimensions(scene.beam))
        length = min(max(needed, _SHORTEST), _LONGEST_PIECE if len(scene.resultants) < _FEW else USUAL_LENGTH)
    if scene.supported:
        length = max(length, _LONGEST_PIECE)
    if len(scene.ticks) > _TICKS_ON_USUAL_LENGTH:
        length = _LONGEST
    canvas = _at_length(scene, length)
    if count_leaders(canvas):
        return min(canvas, _at_length(scene, min(1.4 * length, _LONGEST)), key=count_leaders)
    return canvas


def _at_length(scene: ConjugateSpec, length: float) -> Canvas:
    margin = (PAGE_WIDTH - length) / 2
    canvas = Canvas(-margin, length + margin)
    body = BeamBody(scene.beam, length)
    tallest = _TALLEST_LOAD if scene.resultants else _TALLEST_LOAD_WITH_ARROWS
    scale = tallest / (max((abs(point.value) for shape in scene.shapes for point in shape.outline), default=0) or 1)
    face = body.half_depth(0)

    def on_page(point: GraphPoint, side: int) -> Point:
        return complex(body.x(point.at), point.value * scale + side * face)

    edges = []
    for shape in scene.shapes:
        side = 1 if sum(point.value for point in shape.outline) > 0 else -1
        edge = [on_page(point, side) for point in shape.outline]
        floor = [on_page(point, side) for point in shape.floor] or [complex(end.real, side * face) for end in edge]
        border = [*edge, *reversed(floor), edge[0]]
        canvas.draw(border, SHADE, "area")
        canvas.draw(border, THIN, "profile")
        edges.append(edge)
        if not scene.resultants:
            _fill_with_arrows(canvas, edge, side * face)

    resultants = _draw_resultants(canvas, body, scene.resultants, edges)
    ordinates = []
    for mark in scene.ordinates:
        away = UP if mark.value > 0 else DOWN
        point = on_page(GraphPoint(mark.at, mark.value), 1 if mark.value > 0 else -1)
        ways = [away, *(away + share * side for share in (0.8, 1) for side in (RIGHT, LEFT)), RIGHT, LEFT]
        if own := _side_of_step(scene, mark):
            ways = [away + 0.8 * own, away + own, away + 0.4 * own, own]
        ordinates.append(PendingLabel(mark.label, [Spot(point, way) for way in ways], subject=[point]))
    draw_without_dimensions(canvas, body)
    annotate(canvas, resultants)
    _label_ordinates(canvas, ordinates)
    draw_dimensions(canvas, body)
    if scene.ticks:
        _draw_axis(canvas, body, scene)
    if scene.supported is None:
        return canvas
    both = canvas.blank()
    draw_without_dimensions(both, BeamBody(scene.supported, length))
    both.paste_below(canvas, gap=_BELOW_SUPPORTS)
    return both


def _side_of_step(scene: ConjugateSpec, mark: MarkSpec) -> Point | None:
    """Give the side on which an ordinate's own shape lies, if the load steps there to another ordinate."""
    if not any(other != mark and other.at == mark.at and other.value * mark.value > 0 for other in scene.ordinates):
        return None
    ends_there = any(shape.outline[-1] == (mark.at, mark.value) for shape in scene.shapes)
    return LEFT if ends_there else RIGHT


def _label_ordinates(canvas: Canvas, ordinates: list[PendingLabel]) -> None:
    """Label the ordinates well away from the resultants' arrows, where they would read as forces."""
    reserved = list(canvas.reserved)
    for stroke in canvas.strokes:
        if stroke.part == "resultant":
            canvas.reserved.append(Box.around(stroke.points).grown(_CLEAR_OF_ARROW))
    annotate(canvas, ordinates)
    canvas.reserved[:] = reserved


def _draw_axis(canvas: Canvas, body: BeamBody, scene: ConjugateSpec) -> None:
    """Draw an x axis under the beam, with a guide line from each tick up to what is drawn above it."""
    y = canvas.bounds().bottom - _ABOVE_AXIS
    tops = {body.x(at): canvas.bounds(body.x(at) - 1, body.x(at) + 1).bottom - 2 for at, _ in scene.ticks}
    tip = complex(body.length + _AXIS_OVERRUN, y)
    arrows.arrow(canvas, complex(0, y), tip, arrows.AXIS, "axis")
    for x in draw_ticks(canvas, [(body.x(at), text) for at, text in scene.ticks], y):
        canvas.draw_around_labels(complex(x, y), complex(x, tops[x]), GUIDE, "guide")
    annotate(canvas, [PendingLabel(scene.axis, [Spot(tip, RIGHT), Spot(tip, RIGHT + UP)])])


def _fill_with_arrows(canvas: Canvas, edge: list[Point], face: float) -> None:
    for place in along(edge[0].real, edge[-1].real, _ARROW_PITCH):
        tip = max(heights_at(edge, place.real), key=abs, default=face)
        if abs(tip - face) > _SHORTEST_ARROW:
            arrows.load_arrow(canvas, complex(place.real, face), complex(place.real, tip), upward=True)


def _draw_resultants(
    canvas: Canvas, body: BeamBody, resultants: tuple[ForceSpec, ...], edges: list[list[Point]]
) -> list[PendingLabel]:
    """Draw each resultant away from the beam, past the load, and past any neighbour whose label is in its way."""
    labels = []
    tips: list[tuple[Point, float]] = []  # each with half the width of its label
    for resultant in sorted(resultants, key=lambda force: force.at):
        side = 1 if resultant.up else -1
        x = body.x(resultant.at)
        half_width = canvas.width_of(resultant.label) / 2
        heights = [point.imag * side for edge in edges for point in edge if abs(point.real - x) < half_width + 8]
        reach = max([body.half_depth(x), *heights]) + _BEYOND_LOAD
        step = canvas.height_of(resultant.label) + _BETWEEN_LABELS
        near = [tip.imag * side for tip, other in tips if abs(tip.real - x) < half_width + other + _BETWEEN_LABELS]
        for taken in sorted(near):
            if abs(taken - reach) < step:
                reach = taken + step
        tip = complex(x, side * reach)
        tips.append((tip, half_width))
        foot = complex(x, side * body.half_depth(x))
        labels.append(
            arrows.force(canvas, foot, tip, pulls=True, label=resultant.label, part="resultant", style=arrows.RESULTANT)
        )
    return labels
