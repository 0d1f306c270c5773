"""The answers as a few lines for the terminal."""

from dataclasses import replace
from fractions import Fraction
from math import degrees

from solvesteps.model.dimensions import FORCE, INTENSITY, MODULUS, MOMENT, Units
from solvesteps.render.formats.json_output import Answer, TraceData
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.result_units import result_unit, working_unit
from solvesteps.render.typeset.unit_labels import plain_unit
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.trace import Checks

LONGEST_FORMULA = 160  # characters
SEE_THE_SOLUTION = "(see the solution)"
TOO_STEEP = "Caution: the slopes are too large for small-deflection theory. Check E, I and the units."


def answers_summary(trace: BeamTrace | FrameTrace, checks: Checks, digits: int) -> str:
    """List a problem's answers in two columns, with a caution if its slopes are too large."""
    answers = dict(TraceData(trace).answers())
    drawn = [request.key for request in trace.problem.find if request.kind == "diagram"]  # a frame's have no value
    key_width = max(map(len, [*answers, *drawn]), default=0)
    lines = []
    for key, answer in answers.items():
        shown = _answer_text(_in_unit_of_size(key, answer, trace), trace.problem.units, digits)
        if answer.approximate:
            shown = f"about {shown}"
        lines.append(f"{key:<{key_width}}  {shown}".rstrip())
    lines += [f"{key:<{key_width}}  {SEE_THE_SOLUTION}" for key in drawn]
    summary = "\n".join(lines)
    if checks.is_too_steep:
        summary += f"\n{TOO_STEEP}"
    return summary


def _in_unit_of_size(key: str, answer: Answer, trace: BeamTrace | FrameTrace) -> Answer:
    """A section's size that `solve_for` found is in the unit of its other sizes."""
    if not isinstance(trace, BeamTrace) or answer.value is None or not trace.problem.sizes_its_section:
        return answer
    unit = trace.problem.size_unit
    if unit is None or not any(finding.kind == "unknown" and finding.key == key for finding in trace.findings):
        return answer
    return replace(answer, value=float(Fraction(repr(answer.value)) * unit.scale), unit=unit.name)


def _answer_text(answer: Answer, units: Units | None, digits: int) -> str:
    if answer.value is not None:
        return _number_text(Fraction(repr(answer.value)), answer.unit, units, Decimals(digits))
    if answer.exact == "()":  # a beam with no points of inflection
        return "none"
    if len(answer.exact) > LONGEST_FORMULA or "SingularityFunction" in answer.exact:
        return SEE_THE_SOLUTION
    return f"{answer.exact.replace('**', '^')} {answer.unit}"


def _number_text(value: Fraction, unit: str, units: Units | None, decimals: Decimals) -> str:
    """Give a number that is in the JSON's unit in the one that the page has."""
    as_it_is = f"{decimals.plain(value)} {unit}"
    if units is None:
        return as_it_is
    if unit == "rad" and units.slope == "deg":
        return f"{decimals.plain(Fraction(degrees(value)))} deg ({as_it_is})"
    for dimension in (FORCE, MOMENT, INTENSITY, MODULUS):
        better = result_unit(value, dimension, units)
        if better and unit == plain_unit(working_unit(dimension, units)):
            return f"{decimals.plain(value * better.scale)} {plain_unit(better.unit)}"
    return as_it_is
