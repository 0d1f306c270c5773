"""The deflected shape that heads the closing figure, with the slopes and deflections that were asked for."""

from collections import defaultdict
from collections.abc import Sequence

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.tree import Num
from solvesteps.figures.specs.beam import MOST_LABELLED, NEW_LINE, DeflectedShapeSpec, GraphPoint, ShapeMarkSpec
from solvesteps.model.dimensions import DIMENSIONS, Quantity
from solvesteps.render.beam.figures.marks import (
    DEGREES_IN_RADIAN,
    MarkedAnswer,
    answers_drawn,
    ends_hinges_and_supports,
    slopes_are_in_degrees,
    value_label,
    with_condition,
)
from solvesteps.render.beam.figures.methods.tabulated import exact_points, plotted_rows, profile_drawn, station_points
from solvesteps.render.beam.figures.sketches import BeamSketches
from solvesteps.render.typeset.text_width import width
from solvesteps.trace.beam.trace import BeamTrace

DISPLACEMENTS: tuple[Quantity, ...] = ("deflection", "slope")

WIDEST_VALUE = 22.0  # em: a wider one is left out
WIDEST_LINE = 23.0  # em: answers at one place that are wider together go one under another
POINTS_IN_BEAM = 60  # answers within this part of the beam's length share a mark
NEIGHBOURHOODS_IN_BEAM = 25  # a landmark within this part of the beam's length of an answer has no label
LEAST_SHARE_LABELLED = 0.01  # of the greatest deflection: a smaller bump cannot be seen


def shows_displacements(trace: BeamTrace) -> bool:
    """Tell whether the problem asks about the beam's shape. One that asks only for forces has no use for it."""
    if "deflection" not in trace.curves and not plotted_rows(trace, "deflection"):
        return False
    requests = list(trace.problem.find)
    if trace.problem.solve_for:
        requests.append(trace.problem.solve_for.left)
    about_curves = [request for request in requests if request.kind not in ("reactions", "reaction")]
    return any(request.quantity in DISPLACEMENTS for request in about_curves)


def deflected_shape(sketches: BeamSketches) -> DeflectedShapeSpec:
    """Describe the elastic curve, or the numerical method's table with any exact curve beside it."""
    trace = sketches.trace
    by_place = _answers_by_place(sketches)
    marks = [_answers_mark(sketches, at, answers) for at, answers in by_place.items()]
    if not marks:  # beside the answers, a value that the page does not work out would only puzzle
        marks = _landmarks(sketches)
    up = trace.notation.sign("deflection")
    curve = tuple(GraphPoint(at, value * up) for at, value in profile_drawn(sketches, "deflection").points)
    stations = station_points(sketches, "deflection", up)
    return DeflectedShapeSpec(curve, tuple(marks[:MOST_LABELLED]), stations, exact_points(sketches, "deflection", up))


def _answers_by_place(sketches: BeamSketches) -> dict[float, list[MarkedAnswer]]:
    """Group the answers whose points could not be told apart on the drawing."""
    near = sketches.whole_extent().end / POINTS_IN_BEAM
    by_place: dict[float, list[MarkedAnswer]] = defaultdict(list)
    for quantity in DISPLACEMENTS:
        for answer in answers_drawn(sketches, quantity):
            at = sketches.at(answer.at)
            place = next((other for other in by_place if abs(other - at) < near), at)
            by_place[place].append(answer)
    return by_place


def _answers_mark(sketches: BeamSketches, at: float, answers: Sequence[MarkedAnswer]) -> ShapeMarkSpec:
    """Mark all the answers at one place with one label. Those that are equal are written as v_max = v_B = …."""
    equal_answers: dict[tuple[Quantity, Scalar], list[MarkedAnswer]] = defaultdict(list)
    for answer in answers:
        equal_answers[answer.request.quantity, answer.value].append(answer)
    statements = [_statement(sketches, equal) for equal in equal_answers.values()]

    label = r",\quad ".join(statements)
    if NEW_LINE in label or width(label) > WIDEST_LINE:
        label = NEW_LINE.join(statements)
    is_measured = any(answer.request.quantity == "deflection" for answer in answers)
    return ShapeMarkSpec(at, label, is_answer=True, is_measured=is_measured)


def _statement(sketches: BeamSketches, equal: Sequence[MarkedAnswer]) -> str:
    """Write the names of equal answers and their value, or only the first name if the value is long."""
    names = list(dict.fromkeys(_name(sketches, answer) for answer in equal))
    first = equal[0]
    value = _displacement(sketches, first.request.quantity, first.value)
    if not value:
        return names[0]
    relation = r"\approx" if first.approximate else "="
    bounds = list(dict.fromkeys(bound for answer in equal for bound in answer.bounds))
    # The braces keep a minus sign from being spaced as a subtraction.
    return with_condition(sketches, f"{' = '.join(names)} {relation} {{{value}}}", bounds) or names[0]


def _name(sketches: BeamSketches, answer: MarkedAnswer) -> str:
    request = answer.request
    if request.kind == "max":
        return sketches.tex.greatest(request)
    return sketches.tex.at(request.quantity, answer.at, request.side)


def _landmarks(sketches: BeamSketches) -> list[ShapeMarkSpec]:
    """Mark the peaks, and any end, hinge or support that moves, the greatest first."""
    rigidity = sketches.trace.assumptions.put_in(sketches.problem.rigidity.EI)
    of_interest = [*ends_hinges_and_supports(sketches), *_level_stations(sketches)]
    near = sketches.whole_extent().end / NEIGHBOURHOODS_IN_BEAM
    landmarks = profile_drawn(sketches, "deflection").landmarks
    is_tabulated = bool(plotted_rows(sketches.trace, "deflection"))
    taken: list[float] = []
    least = LEAST_SHARE_LABELLED * max((abs(sketches.at(landmark.value)) for landmark in landmarks), default=0)

    marks = []
    for landmark in sorted(landmarks, key=lambda landmark: -abs(sketches.at(landmark.value))):
        at = sketches.at(landmark.at)
        is_notable = landmark.stationary or landmark.at in of_interest or (is_tabulated and not taken)
        is_visible = abs(sketches.at(landmark.value)) >= least
        if landmark.value and is_visible and is_notable and all(abs(at - other) > near for other in taken):
            value = _displacement(sketches, "deflection", landmark.value / rigidity)
            if label := with_condition(sketches, value, landmark.bounds):
                marks.append(ShapeMarkSpec(at, label))
                taken.append(at)
    return marks


def _level_stations(sketches: BeamSketches) -> list[Scalar]:
    """List the ends of segments at which the slope is zero, as it is under a central load."""
    return [landmark.at for landmark in profile_drawn(sketches, "slope").landmarks if not landmark.value]


def _displacement(sketches: BeamSketches, quantity: Quantity, value: Scalar) -> str:
    """Write a slope or a deflection with its unit, or nothing if it is too wide."""
    tex = sketches.tex
    if not tex.is_number(value):
        return value_label(sketches, value, WIDEST_VALUE, DIMENSIONS[quantity])
    if quantity == "slope" and value:
        if slopes_are_in_degrees(sketches):
            return rf"{tex.short(Num(value * DEGREES_IN_RADIAN, decimal=True))}{{}}^{{\circ}}"
        return rf"{tex.short(Num(value, decimal=True))}\ \mathrm{{rad}}"
    return tex.result(value, quantity)
