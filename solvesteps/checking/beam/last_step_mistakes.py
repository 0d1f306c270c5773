"""Slips in the last step, which need no new solution: the value is the right one times something, or is taken from
the wrong place on the right curve.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.numerical_roots import polynomial_zeros
from solvesteps.algebra.roots.closed_form import coefficients_of
from solvesteps.checking.beam.answer_names import AnswerName
from solvesteps.checking.beam.compare import greatest, question_range
from solvesteps.checking.beam.replay import BENT, BeamReplay
from solvesteps.model.beam_loads import PointLoad
from solvesteps.model.dimensions import LENGTH, Units
from solvesteps.trace.beam.names import RigidityName
from solvesteps.trace.names import ConstantName

US_LENGTHS = ("in", "ft")


@dataclass(frozen=True)
class Cause:
    code: str
    hint: str


Factors = Iterator[tuple[Cause, float]]
Places = Iterator[tuple[Cause, float, float]]  # with a place and the value there


def sign(replay: BeamReplay, slot: AnswerName) -> Factors:
    if slot.dimension != LENGTH or (slot.quantity == "deflection" and slot.kind != "location"):
        yield Cause("sign", "The size is right and the sign is not. Check it against the sign convention."), -1.0


def rigidity_left_out(replay: BeamReplay, slot: AnswerName) -> Factors:
    rigidity = float(evaluate(replay.problem.rigidity.EI))
    if slot.quantity in BENT and slot.kind != "location" and not slot.scaled:
        yield Cause("ei-left-out", f"This is EI times the {slot.quantity}. Divide by EI."), rigidity
    elif isinstance(slot.name, ConstantName):
        yield (
            Cause("ei-left-out", "This is the constant over EI. Give the one in the equation that has EI on its left."),
            1 / rigidity,
        )


def _unit_slips(units: Units, slot: AnswerName) -> Iterator[tuple[str, float]]:
    bent = (slot.quantity in BENT and slot.kind != "location" and not slot.scaled) or slot.dimension.length > 3
    rigidity = bent or isinstance(slot.name, RigidityName)
    if units.length in US_LENGTHS:
        yield "kip and lb", 1e3
        yield from (("ft and in", 12.0**n) for n in range(1, 5) if rigidity or n == abs(slot.dimension.length))
    else:
        yield ("m and mm" if not slot.dimension.force else "kN and N") + (", or kN and N" if bent else ""), 1e3
        yield from (("the units of E (GPa, MPa, kN/m²) or of I (mm⁴, m⁴)", 10.0**n) for n in (6, 9) if rigidity)
        yield from (("mm⁴, cm⁴ and m⁴", 10.0**n) for n in (4, 8, 12) if rigidity)
        yield from (
            ("m and mm", 1e3**n)
            for n in range(2, 5)
            if n in (slot.dimension.length, slot.dimension.length + slot.dimension.force)
        )


def units(replay: BeamReplay, slot: AnswerName) -> Factors:
    return unit_factors(replay.problem.units, slot)


def unit_factors(working: Units | None, slot: AnswerName) -> Factors:
    slips = list(_unit_slips(working, slot)) if working else []
    if slot.quantity == "slope" and slot.kind != "location":
        slips.append(("degrees and radians", math.degrees(1)))
    for what, factor in slips:
        cause = Cause(
            "units",
            f"It is out by a factor of {round(factor, 1):,.15g}: check {what}.",
        )
        yield from ((cause, factor), (cause, 1 / factor))


def rejected_root(replay: BeamReplay, slot: AnswerName) -> Places:
    cause = Cause("rejected-root", "This comes from a root that lies outside the stretch whose equation gave it.")
    shape = replay.shape(slot)
    for segment in (each for each in shape.segments if not each.series.has_waves):
        coefficients = [evaluate(value) for value in coefficients_of(segment.series.derivative().expanded())]
        for real, imaginary in polynomial_zeros(coefficients):
            if not imaginary and not segment.low <= real <= segment.high:
                yield from ((cause, float(real), value) for value in (segment.function(float(real)), shape.at(real)))


def at_midspan(replay: BeamReplay, slot: AnswerName) -> Places:
    cause = Cause(
        "max-at-midspan", "This is at midspan, but the maximum is there only if all is symmetric. Solve for its place."
    )
    supports = [evaluate(support.at) for support in replay.problem.supports]
    for middle in {(a + b) / 2 for a, b in [*pairwise(supports), question_range(replay, slot)]}:
        yield cause, float(middle), replay.shape(slot).at(middle)


def under_the_load(replay: BeamReplay, slot: AnswerName) -> Places:
    cause = Cause("max-under-load", "This is under a load, but the maximum need not be there. Solve for its place.")
    for at in (evaluate(load.at) for load in replay.problem.loads if isinstance(load, PointLoad)):
        yield cause, float(at), replay.shape(slot).at(at)


def end_overlooked(replay: BeamReplay, slot: AnswerName) -> Places:
    low, high = question_range(replay, slot)
    inner = [pair for pair in replay.shape(slot).candidates(low, high) if pair[0] not in (float(low), float(high))]
    hint = "This is the greatest value inside the beam, but an end needs no zero slope to be greater. Compare the ends."
    for place, value in greatest(replay, slot, inner) if inner else ():
        yield Cause("free-end-overlooked", hint), place, value


def local_only(replay: BeamReplay, slot: AnswerName) -> Places:
    cause = Cause("local-maximum", "This is a peak, but not the greatest one. Compare all the candidates by magnitude.")
    for segment in replay.shape(slot).segments:
        yield from ((cause, x, segment.function(x)) for x in segment.turns())


FACTORS: tuple[Callable[[BeamReplay, AnswerName], Factors], ...] = (sign, rigidity_left_out, units)
PLACES: tuple[Callable[[BeamReplay, AnswerName], Places], ...] = (
    end_overlooked,
    at_midspan,
    under_the_load,
    rejected_root,
    local_only,
)
