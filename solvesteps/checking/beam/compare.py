"""Whether what a student wrote is what a replay gives, and if it is a function, where it is not."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.algebra.expressions.macaulay_series import Series, Term
from solvesteps.checking.beam.answer_names import AnswerName
from solvesteps.checking.beam.answer_values import BeamValue
from solvesteps.checking.beam.piecewise_function import FunctionSegment, PiecewiseFunction
from solvesteps.checking.beam.replay import BENT, BeamReplay
from solvesteps.trace.names import FunctionName

TIE = 1e-7
NOISE = 1e-9


def question_range(replay: BeamReplay, slot: AnswerName) -> tuple[Fraction, Fraction]:
    assert slot.request is not None
    low, high = slot.request.between or (ZERO, replay.problem.length)
    return evaluate(replay.put(low)), evaluate(replay.put(high))


def greatest(
    replay: BeamReplay, slot: AnswerName, candidates: list[tuple[float, float]] | None = None
) -> list[tuple[float, float]]:
    """Each place where a maximum is reached, with its value."""
    assert slot.request is not None
    candidates = candidates or replay.shape(slot).candidates(*question_range(replay, slot))
    sense = slot.request.sense * replay.notation.sign(slot.request.quantity)
    sizes = [value * sense if sense else abs(value) for _, value in candidates]
    top = max(sizes)
    winners = [pair for pair, size in zip(candidates, sizes, strict=True) if size >= top - TIE * abs(top)]
    return [(x, value if top > 0 else 0.0) for x, value in winners]


def expected(replay: BeamReplay, slot: AnswerName) -> list[float]:
    """The right values of a slot that is a number: several at a jump or on a tie."""
    on_page = [float(evaluate(value, replay.sample)) for value in replay.by_the_page(slot)]
    if slot.quantity in BENT and (slot.name or replay.problem.taper):
        return on_page
    return [*_by_the_curves(replay, slot), *on_page]


def _by_the_curves(replay: BeamReplay, slot: AnswerName) -> list[float]:
    if slot.name is not None:
        return [float(evaluate(replay.result(slot.name)))]
    if slot.kind == "inflection":
        points = replay.shape(AnswerName("function", slot.dimension, "moment")).sign_changes()
        return points[int(slot.label) - 1 :][:1] if slot.label else points
    assert slot.request is not None
    if slot.kind == "value":
        at = evaluate(replay.put(slot.request.at))
        return [replay.shape(slot).at(at, side) for side in ([slot.request.side] if slot.request.side else [-1, 1])]
    return [pair[slot.kind == "max"] for pair in greatest(replay, slot)]


def typical_size(replay: BeamReplay, slot: AnswerName) -> float:
    """What a value is small beside, if it should be zero."""
    length = float(evaluate(replay.problem.length))
    if slot.kind in ("value", "max"):
        return replay.shape(slot).size
    force = replay.shape(AnswerName("function", slot.dimension, "moment")).size / length
    if slot.quantity in BENT and not slot.scaled:
        force /= float(evaluate(replay.problem.rigidity.EI))
        return force * length ** (2 + slot.dimension.length)
    return float(force**slot.dimension.force * length**slot.dimension.length)


def is_near(given: float, right: float, tolerance: float, typical: float) -> bool:
    zero = abs(right) <= NOISE * typical
    return abs(given - right) <= tolerance * (typical / 100 if zero else abs(right))


def number_of(replay: BeamReplay, reading: BeamValue) -> float:
    return float(evaluate(reading.scalar, replay.sample))


def matches_number(
    replay: BeamReplay, slot: AnswerName, reading: BeamValue, values: list[float], tolerance: float, factor: float = 1.0
) -> bool:
    """The `values` are `factor` times the right ones."""
    given, typical = number_of(replay, reading), typical_size(replay, slot) * abs(factor)
    if slot.kind == "max" and reading.bare_magnitude:
        given, values = abs(given), [abs(value) for value in values]
    return any(is_near(given, value, tolerance, typical) for value in values)


def shape_of(replay: BeamReplay, reading: BeamValue, like: PiecewiseFunction, tolerance: float) -> PiecewiseFunction:
    """The student's function over the same range. A bracket that starts near a station starts there."""
    edges = like.edges

    def placed(term: Term) -> Term:
        start = evaluate(term.start)
        nearest = min(edges, key=lambda edge: abs(edge - start))
        return (
            replace(term, start=nearest) if term.bracket and abs(nearest - start) <= tolerance * abs(nearest) else term
        )

    series = reading.series.converted(replay.put).with_known(replay.page.named | replay.known)
    return PiecewiseFunction.of(series.of(map(placed, series.terms)), edges[0], edges[-1], edges)


def _coefficients(terms: Iterator[Term] | tuple[Term, ...], about: Fraction) -> dict[tuple[int, object], float]:
    flat = Series(
        tuple(each for term in terms for each in (term.about(about) if term.power >= 0 else [term]))
    ).collected()
    return {(term.power, term.wave): float(evaluate(term.size)) for term in flat.terms}


@dataclass(frozen=True)
class Difference:
    """The term in (x − start)^power, as the student has it and as it should be."""

    start: Fraction
    power: int
    given: float
    right: float


def _differences(
    given: PiecewiseFunction, right: PiecewiseFunction, tolerance: float, impulses: bool, in_brackets: bool
) -> Iterator[Difference]:
    """Term by term: of what begins at each edge, or else of each stretch's whole expression in powers of x."""
    edges = sorted({*given.edges, *right.edges})
    length = float(edges[-1] - edges[0])
    for i, start in enumerate(edges[:-1]):
        about, found = start if in_brackets and i else ZERO, []
        for shape in (given, right):
            here = shape.segment(start)
            before = shape.segment(start, -1).series.scaled(-1).terms if in_brackets and i else ()
            sudden = here.impulses if impulses and here.low == start else ()
            found.append(_coefficients((*here.series.terms, *before, *sudden), about))
        for key in sorted(found[0].keys() | found[1].keys(), key=lambda key: key[0]):
            ours, theirs = (each.get(key, 0.0) for each in found)
            if abs(ours - theirs) > max(tolerance * abs(theirs), NOISE * right.size / length ** key[0]):
                yield Difference(start, key[0], ours, theirs)


def differing_stretch(
    given: PiecewiseFunction, right: PiecewiseFunction, tolerance: float
) -> tuple[Fraction, Fraction] | None:
    for low, high in pairwise(sorted({*given.edges, *right.edges})):
        ours, theirs = given.segment(low).function, right.segment(low).function
        if any(abs(ours(x) - theirs(x)) > tolerance * right.size for x in FunctionSegment(low, high, Series(())).grid):
            return low, high
    return None


def differing_term(
    given: PiecewiseFunction, right: PiecewiseFunction, slot: AnswerName, tolerance: float, in_brackets: bool
) -> Difference | None:
    return next(_differences(given, right, tolerance, slot.quantity == "load", in_brackets), None)


def matches_shape(given: PiecewiseFunction, right: PiecewiseFunction, slot: AnswerName, tolerance: float) -> bool:
    """By its values, or by its coefficients: rounding those can move the values further, since the terms cancel."""
    if slot.quantity != "load" and differing_stretch(given, right, tolerance) is None:
        return True
    if slot.quantity == "load" and differing_stretch(given, right, tolerance) is None:
        return all(each.power >= 0 for each in _differences(given, right, tolerance, True, True))
    return any(differing_term(given, right, slot, tolerance, form) is None for form in (True, False))


def matches(replay: BeamReplay, slot: AnswerName, reading: BeamValue, tolerance: float, factor: float = 1.0) -> bool:
    """Whether the reading is `factor` times what the replay gives."""
    if slot.kind == "function":
        right = replay.shape(slot)
        if FunctionName("load") not in replay.defined and all(term.power >= 0 for term in reading.series.terms):
            right = PiecewiseFunction(
                tuple(replace(each, impulses=()) for each in right.segments)
            )  # the spread load alone
        return matches_shape(
            shape_of(replay, reading, right, tolerance), right.scaled(factor) if factor != 1 else right, slot, tolerance
        )
    values = [value * factor for value in expected(replay, slot)]
    if factor != 1 and not any(abs(value) > NOISE * abs(factor) * typical_size(replay, slot) for value in values):
        return False
    if slot.kind == "location" and factor == 1 and values:  # anywhere on a flat top
        shape, given, top = replay.shape(slot), number_of(replay, reading), greatest(replay, slot)
        if min(values) <= given <= max(values) and abs(abs(shape.at(given)) - abs(top[0][1])) <= TIE * abs(top[0][1]):
            return True
    return matches_number(replay, slot, reading, values, tolerance, factor)
