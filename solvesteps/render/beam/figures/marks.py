"""The labels of the values that a closing figure marks. A formula that holds in only one case carries its condition."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from solvesteps.algebra.exact.evaluation import approximate
from solvesteps.algebra.exact.rational_functions import PI, Scalar, atoms_in
from solvesteps.algebra.expressions.tree import Num, Powers
from solvesteps.figures.specs.beam import NEW_LINE
from solvesteps.render.typeset.text_width import width

if TYPE_CHECKING:
    from solvesteps.algebra.roots.case_split import Bound
    from solvesteps.model.beam_requests import BeamRequest
    from solvesteps.model.dimensions import Quantity
    from solvesteps.render.beam.figures.sketches import BeamSketches

WIDEST_CONDITION = 15.0  # em
DEGREES_IN_RADIAN = 180 / PI


class MarkedAnswer(NamedTuple):
    """A value that was asked for, in the notation's sign, with the conditions of the case that is drawn."""

    request: BeamRequest
    at: Scalar
    value: Scalar
    bounds: tuple[Bound, ...]
    approximate: bool


def answers_drawn(sketches: BeamSketches, quantity: Quantity) -> list[MarkedAnswer]:
    """List the values and the maxima of one quantity. Where there are cases, take that of the beam as it is drawn."""
    tex = sketches.tex
    answers = []
    for finding in sketches.trace.findings:
        request = finding.request
        if request is None or finding.kind not in ("value", "max") or finding.quantity != quantity:
            continue
        for outcome in finding.outcomes:
            is_drawn = all(sketches.at(fact) > 0 for bound in outcome.bounds for fact in bound.facts())
            nothing_moves_that_way = request.sense and not outcome.value
            if is_drawn and not nothing_moves_that_way and not tex.is_general(outcome.at):
                value = outcome.value * sketches.trace.notation.sign(quantity)
                answers.append(MarkedAnswer(request, outcome.at, value, outcome.bounds, finding.approximate))
    return answers


def value_label(sketches: BeamSketches, value: Scalar, room: float, unit: Powers | None = None) -> str:
    """Write a value on one line, with its surds and π as decimals, or nothing if it is wider than the `room` in em."""
    has_surds = approximate(value) != value
    decimal = has_surds and all(not atom.symbols or atom.kind == "symbol" for atom in atoms_in(value))
    text = replace(sketches.tex.short, slashes=True)(Num(value, unit, decimal=decimal))
    text = text.replace("/(EI)", "/EI")  # as every book has it
    return text if width(text) <= room else ""


def with_condition(sketches: BeamSketches, label: str, bounds: Sequence[Bound]) -> str:
    """Write under a formula when it holds. If that is too long to write, the formula must go too."""
    if not label or not bounds:
        return label
    condition = r",\ ".join(sketches.tex.bound(bound) for bound in bounds)
    if width(condition) > WIDEST_CONDITION:
        return ""
    return f"{label}{NEW_LINE}({condition})"


def slopes_are_in_degrees(sketches: BeamSketches) -> bool:
    """Tell whether the file asks for its slopes in degrees."""
    units = sketches.problem.units
    return units is not None and units.slope == "deg"


def ends_hinges_and_supports(sketches: BeamSketches) -> list[Scalar]:
    """List the places where a slope or a deflection is of interest."""
    problem = sketches.problem
    places = [sketches.trace.stations[0], problem.length, *problem.hinges]
    places += [support.at for support in problem.supports]
    return [sketches.trace.assumptions.put_in(place) for place in places]
