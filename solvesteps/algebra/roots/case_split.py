"""Work whose course depends on the symbols, done once for each range of them.

The greatest deflection under a load at a, for example, is on one side of the load if a < L/2, and on the other if not.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, atoms_in
from solvesteps.algebra.expressions.macaulay_series import polynomial
from solvesteps.algebra.roots.closed_form import factors_of, solve_factor
from solvesteps.algebra.signs import ratios
from solvesteps.algebra.signs.assumptions import Assumptions, ContradictionError, UndecidedError
from solvesteps.algebra.signs.ratios import RatioPolynomial

MOST_CASES = 6
MOST_ATTEMPTS = 24
T = TypeVar("T")


@dataclass(frozen=True)
class Bound:
    """The condition low < quantity < high, where a missing limit is no limit."""

    quantity: Scalar
    low: Scalar | None
    high: Scalar | None

    def facts(self) -> list[Scalar]:
        """List the quantities that are positive when the condition holds."""
        facts = []
        if self.low is not None:
            facts.append(self.quantity - self.low)
        if self.high is not None:
            facts.append(self.high - self.quantity)
        return facts


@dataclass(frozen=True)
class Case(Generic[T]):
    """The `result` of some work where the `bounds` hold. The `assumptions` include those bounds."""

    bounds: tuple[Bound, ...]
    assumptions: Assumptions
    result: T


class _PendingCase(NamedTuple):
    """A case for which the work has yet to be run."""

    bounds: tuple[Bound, ...]
    assumptions: Assumptions


def by_cases(work: Callable[[Assumptions], T], base: Assumptions) -> list[Case[T]]:
    """Run the work, and wherever it meets a sign that is not known, run it again for each possibility.

    Raise `UndecidedError` if there would be too many cases to read, or if one of them cannot be shown to occur.
    """
    done: list[Case[T]] = []
    waiting = [_PendingCase((), base)]
    first_error: UndecidedError | None = None
    for _ in range(MOST_ATTEMPTS):
        pending = waiting.pop()
        try:
            done.append(Case(pending.bounds, pending.assumptions, work(pending.assumptions)))
        except UndecidedError as error:
            if first_error is None:
                first_error = error
            try:
                waiting += _subcases(pending, error.quantity)
            except ContradictionError:
                raise first_error from None
        done = merge_equal_cases(done, base)
        if len(done) > MOST_CASES:
            break
        if not waiting:
            return done
    raise first_error or UndecidedError(ZERO)


def _subcases(case: _PendingCase, quantity: Scalar) -> list[_PendingCase]:
    """Divide a case into those in which a quantity keeps one sign. The lowest comes last, so as to be run first."""
    subcases = []
    for bound in reversed(_ranges_of_one_sign(quantity, case.assumptions)):
        subcases.append(_PendingCase(_narrowed(case.bounds, bound), case.assumptions.assuming(*bound.facts())))
    return subcases


def _ranges_of_one_sign(quantity: Scalar, assumptions: Assumptions) -> list[Bound]:
    """List in rising order the ranges in which a quantity keeps one sign: of a ratio such as a/L, if one decides it."""
    in_ratio = ratios.in_one_ratio(quantity)
    if in_ratio is None:
        if any(atom.kind in ("sin", "cos", "exp") for atom in atoms_in(quantity)):
            raise UndecidedError(quantity)
        return [Bound(quantity, low=None, high=ZERO), Bound(quantity, low=ZERO, high=None)]
    zeros = _zeros_within_bounds(in_ratio, assumptions)
    if not zeros:
        raise UndecidedError(quantity)
    return [Bound(in_ratio.ratio, low, high) for low, high in pairwise([None, *zeros, None])]


def _zeros_within_bounds(in_ratio: RatioPolynomial, assumptions: Assumptions) -> list[Scalar]:
    """List in rising order the values that the ratio can take at which the polynomial is zero."""
    low, high = assumptions.bounds(in_ratio.ratio)
    _, factors = factors_of(polynomial(in_ratio.coefficients), monic=True)
    zeros = []
    for factor, _ in factors:
        for real, imaginary in solve_factor(factor, assumptions).roots:
            if not imaginary and ratios.is_inside(evaluate(real), low, high):
                zeros.append(real)
    return sorted(zeros, key=evaluate)


def _narrowed(bounds: tuple[Bound, ...], new: Bound) -> tuple[Bound, ...]:
    """Add a bound. If its quantity is bounded already, the new limits take the place of the old."""
    for index, old in enumerate(bounds):
        if old.quantity == new.quantity:
            low = old.low if new.low is None else new.low
            high = old.high if new.high is None else new.high
            return (*bounds[:index], Bound(old.quantity, low, high), *bounds[index + 1 :])
    return (*bounds, new)


def merge_equal_cases(cases: list[Case[T]], base: Assumptions) -> list[Case[T]]:
    """Join neighbouring cases that came out the same. `base` is what is assumed in all of them."""
    kept: list[Case[T]] = []
    for case in cases:
        kept.append(case)
        while len(kept) > 1:
            joined = _joined(kept[-2], kept[-1], base)
            if joined is None:
                break
            kept[-2:] = [joined]
    return kept


def _joined(first: Case[T], second: Case[T], base: Assumptions) -> Case[T] | None:
    """Make one case of two with the same result, if they differ only in one range that runs on into the next."""
    if first.result != second.result or len(first.bounds) != len(second.bounds):
        return None
    differing = [(lower, upper) for lower, upper in zip(first.bounds, second.bounds, strict=True) if lower != upper]
    if len(differing) != 1:
        return None
    lower, upper = differing[0]
    if lower.quantity != upper.quantity or lower.high is None or lower.high != upper.low:
        return None

    both_ranges = Bound(lower.quantity, lower.low, upper.high)
    widened = [both_ranges if bound == lower else bound for bound in first.bounds]
    bounds = tuple(bound for bound in widened if bound.facts())  # one with no limit left says nothing
    facts = []
    for bound in bounds:
        facts += bound.facts()
    return Case(bounds, base.assuming(*facts), first.result)
