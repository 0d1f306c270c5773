"""The elastic curve over the beam's straight axis, with its reference tangents and the distances from them."""

from collections.abc import Callable
from dataclasses import replace

from solvesteps.figures.beam.body import BeamBody, mark_names
from solvesteps.figures.beam.supports import draw_supports
from solvesteps.figures.beam.vertical_dimensions import Gap, draw_offsets
from solvesteps.figures.specs.beam import TangentsSpec
from solvesteps.figures.toolkit import support_symbols
from solvesteps.figures.toolkit.arrows import dot
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, THIN, Canvas, Layer, Pen
from solvesteps.figures.toolkit.geometry import Point, along, heights_at, unit
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate

_LENGTH = 275.0
_HEIGHT = 92.0
_DEEPEST_CURVE = 50.0  # any more no longer looks like a beam
_OVERRUN = 25.0  # of a tangent, beyond the beam's ends
_CURVE = Pen(1.5)
_AXIS = Pen(0.5, grey=0.35, dashes=(4.0, 2.0), layer=Layer.GUIDE)


def compose_tangents(scene: TangentsSpec) -> Canvas:
    margin = (PAGE_WIDTH - _LENGTH) / 2
    canvas = Canvas(-margin, _LENGTH + margin)
    body = BeamBody(replace(scene.beam, forces=(), stiffness=()), _LENGTH, slender=True)
    place = _placer(scene, body)
    springs = draw_supports(canvas, body)
    curve = [place(*point) for point in scene.curve] or [0j, complex(_LENGTH)]
    gaps = [Gap(place(one.at, one.first), place(one.at, one.second), one.label) for one in scene.offsets]
    offsets = draw_offsets(canvas, gaps, _LENGTH)
    canvas.draw([0, _LENGTH], _AXIS, "axis")
    canvas.draw(curve, _CURVE, "curve")
    hinges = [body.x(at) for at in scene.beam.hinges]
    tangents = []
    for contact, to, label in scene.tangents:
        start = place(*contact)
        tangents.append(_tangent(canvas, start, place(*to), label))
        if all(abs(start.real - x) > 1e-6 for x in hinges):
            dot(canvas, start, 1.7, "contact")
    for x in hinges:
        support_symbols.hinge(canvas, complex(x, next(iter(heights_at(curve, x)), 0)), 2.6)
    annotate(canvas, mark_names(canvas, body), offsets, springs, tangents)
    return canvas


def _placer(scene: TangentsSpec, body: BeamBody) -> Callable[[float, float], Point]:
    bent = [0.0, *(height for _, height in scene.curve)]
    heights = bent + [height for contact, to, _ in scene.tangents for _, height in (contact, to)]
    heights += [height for offset in scene.offsets for height in (offset.first, offset.second)]
    # The height that is drawn one point tall.
    step = max((max(heights) - min(heights)) / _HEIGHT, (max(bent) - min(bent)) / _DEEPEST_CURVE) or 1
    return lambda position, height: complex(body.x(position), height / step)


def _tangent(canvas: Canvas, start: Point, end: Point, label: str) -> PendingLabel:
    reach = min(max(end.real, -_OVERRUN), _LENGTH + _OVERRUN)
    if reach != end.real != start.real:
        end = start + (end - start) * (reach - start.real) / (end.real - start.real)
    canvas.draw([start, end], THIN, "tangent")
    way = unit(end - start)
    # The side away from the beam's axis is the emptier.
    outer = way * 1j if ((way * 1j).imag > 0) == ((start + end).imag >= 0) else way * -1j
    places = [start + (end - start) * share for share in (0.75, 0.6, 0.88, 0.45, 0.3)]
    # A long label clears a sloping line only if it is set off by its corner.
    spots = [Spot(place, _corner(side)) for side in (outer, -outer) for place in places]
    spots.insert(len(places), Spot(end, way))
    return PendingLabel(label, spots, along(places[-1], end, 5), [Spot(place, outer) for place in places[:3]])


def _corner(way: Point) -> Point:
    if min(abs(way.real), abs(way.imag)) < 0.02:
        return way
    return complex(1 if way.real > 0 else -1, 1 if way.imag > 0 else -1)
