"""The audit of a beam's roots, maxima and points of inflection."""

from dataclasses import replace
from fractions import Fraction

from solvesteps.algebra.exact.evaluation import close, is_zero_at
from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Neg, Num, Sum, times
from solvesteps.trace.beam.answers import (
    Candidate,
    CaseStart,
    Inflections,
    Maximum,
    Requirement,
    Root,
    Search,
    Sizing,
    Solving,
)
from solvesteps.trace.steps import Line
from solvesteps.verification.audit.beam_auditor import BeamAuditor

ROOT_DIGITS = 25  # to which a root of an equation with a sine, cosine or exponential must fit


def begin_case(auditor: BeamAuditor, step: CaseStart) -> None:
    """Give the symbols values that lie within a case's bounds."""
    auditor.valuation = auditor.sampled(step.assumptions)
    facts = (fact for bound in step.bounds for fact in bound.facts())
    auditor.require(all(auditor.valuation.number(fact) > 0 for fact in facts), "a case lies outside its bounds")


def check_search(auditor: BeamAuditor, step: Search) -> None:
    """Check that each form of a segment's equation is the same function."""
    auditor.equation = step
    auditor.require_identity(Line((*step.line.sides, *_forms(step))), step.coordinate)


def check_requirement(auditor: BeamAuditor, step: Requirement) -> None:
    """Check that the polynomial of `solve_for` is its condition, cleared of denominators."""
    auditor.equation = step
    cleared = times(Num(step.multiplier), Sum((step.left, Neg(step.right))))
    auditor.require_equal((cleared, *_forms(step)))


def check_sizing(auditor: BeamAuditor, step: Sizing) -> None:
    """Check that the section of the size that was found has the second moment that is needed."""
    solved = auditor.sampled(auditor.trace.assumptions)
    for line in (step.needed, *step.formulas):
        auditor.require_equal(line.sides, solved)
    scale = step.unit.scale if step.unit else 1
    auditor.require_equal((Num(step.needed.result * scale**4), Num(step.converted)), solved)
    if step.size:
        unknown, *working = step.size.sides
        auditor.require_equal((times(Num(Fraction(scale)), unknown), *working), solved)


def _forms(step: Search | Requirement) -> tuple[Expr, ...]:
    if step.factored:
        return step.equation, step.factored
    return (step.equation,)


def check_solving(auditor: BeamAuditor, step: Solving) -> None:
    """Check the formula, the results and the roots of one factor of an equation."""
    solved = step.solved
    valuation = auditor.valuation
    results = [valuation.number(result) for result in solved.results]
    for result in results:
        fits = _is_root(auditor, solved.reduced or solved.factor, result)
        auditor.require(fits, "a result does not solve its equation")
        if solved.formula is not None:
            branches = (solved.formula.value(replace(valuation, branch=branch)) for branch in (-1, 1))
            auditor.require(any(close(value, result) for value in branches), "a formula does not give its result")
    for real, imaginary in solved.roots:
        root = valuation.number(real)
        auditor.require(_is_root(auditor, solved.factor, root, valuation.number(imaginary)), "a root does not fit")
        if solved.change is not None and not imaginary:
            changed = solved.change.value(valuation.at(solved.factor.variable.name, root))
            auditor.require(any(close(changed, result) for result in results), "a change of variable does not fit")


def check_root(auditor: BeamAuditor, root: Root) -> None:
    """Check that a root fits the equation before it, and was rightly accepted or rejected."""
    source = auditor.equation
    assert source is not None
    number = auditor.valuation.number
    real = number(root.real)
    fits = _is_root(auditor, source.equation, real, number(root.imaginary))
    auditor.require(fits, "a root does not fit its equation")
    if isinstance(source, Search):
        segment = source.coordinate
        start, end = number(segment.start), number(segment.end)
        position = number(segment.origin) + real * segment.direction
        inside = not root.imaginary and (start <= position <= end or close(position, start) or close(position, end))
        rightly_judged = inside == root.accepted and close(position, number(root.position))
        auditor.require(rightly_judged, "a root is wrongly accepted or rejected")
    elif root.accepted:
        at_root = auditor.valuation.at(source.equation.variable.name, real)
        auditor.require_equal((source.left, source.right), at_root)


def _is_root(auditor: BeamAuditor, series: Series, real: Fraction, imaginary: Fraction = ZERO) -> bool:
    sizes = [auditor.valuation.number(term.size) for term in series.terms]
    if not series.has_waves:
        powers = (term.power for term in series.terms)
        return is_zero_at(zip(sizes, powers, strict=True), real, imaginary)
    at_root = auditor.valuation.at(series.variable.name, real)
    addends = [series.of([term]).value(at_root) for term in series.terms]
    scale = sum(map(abs, sizes), max(abs(addend) for addend in addends))
    return bool(abs(sum(addends, ZERO)) * 10**ROOT_DIGITS <= scale)


def check_maximum(auditor: BeamAuditor, step: Maximum) -> None:
    """Check each candidate's value, and that the greatest was chosen. This ends a case."""
    auditor.check_lines(step)
    number = auditor.valuation.number
    sense = step.request.sense * auditor.trace.notation.sign(step.request.quantity)

    def size(candidate: Candidate) -> Fraction:
        value = number(candidate.value)
        return value * sense if sense else abs(value)

    for candidate in step.candidates:
        true_value = candidate.call.value(auditor.valuation)
        auditor.require(close(true_value, number(candidate.value)), "a candidate has the wrong value")
    greatest = max(map(size, step.candidates or step.winners))
    for winner, place in zip(step.winners, step.place, strict=True):
        is_greatest = close(size(winner), greatest) and close(number(winner.at), number(place.result))
        auditor.require(is_greatest, "the greatest candidate was not chosen")
    auditor.valuation = auditor.usual


def check_inflections(auditor: BeamAuditor, step: Inflections) -> None:
    """Check that the places given are those where the moment changes sign. This ends a case."""
    auditor.check_lines(step)
    changes = (crossing for crossing in step.crossings if crossing.left * crossing.right < 0)
    for change, place in zip(changes, step.places, strict=True):
        auditor.require_equal((Num(change.at), place.sides[0]))
    auditor.valuation = auditor.usual
