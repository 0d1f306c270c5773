"""Work whose course depends on the symbols, done once for each range of them."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Generic, TypeVar

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, atoms_in
from solvesteps.algebra.expressions.macaulay_series import polynomial
from solvesteps.algebra.roots.closed_form import factors_of, solve_factor
from solvesteps.algebra.signs import ratios
from solvesteps.algebra.signs.assumptions import Assumptions, ContradictionError, UndecidedError

MOST_CASES = 6
MOST_ATTEMPTS = 24
T = TypeVar("T")


@dataclass(frozen=True)
class Bound:
    """low < quantity < high, where a missing limit is no limit."""

    quantity: Scalar
    low: Scalar | None
    high: Scalar | None

    def facts(self) -> list[Scalar]:
        above = [] if self.low is None else [self.quantity - self.low]
        return above + ([] if self.high is None else [self.high - self.quantity])


@dataclass(frozen=True)
class Case(Generic[T]):
    bounds: tuple[Bound, ...]
    assumptions: Assumptions
    result: T


def _split(assumptions: Assumptions, quantity: Scalar) -> list[Bound]:
    found = ratios.in_one_ratio(quantity)
    if found is None:
        if any(atom.kind in ("sin", "cos", "exp") for atom in atoms_in(quantity)):
            raise UndecidedError(quantity)
        return [Bound(quantity, None, ZERO), Bound(quantity, ZERO, None)]
    ratio, coefficients = found
    low, high = assumptions.bounds(ratio)
    roots = (
        root for f, _ in factors_of(polynomial(coefficients), True)[1] for root in solve_factor(f, assumptions).roots
    )
    edges = sorted(
        (r for r, imaginary in roots if not imaginary and ratios.is_inside(evaluate(r), low, high)), key=evaluate
    )
    if not edges:
        raise UndecidedError(quantity)
    return [Bound(ratio, a, b) for a, b in pairwise([None, *edges, None])]


def _narrowed(bounds: tuple[Bound, ...], new: Bound) -> tuple[Bound, ...]:
    for i, old in enumerate(bounds):
        if old.quantity == new.quantity:
            both = Bound(
                old.quantity, old.low if new.low is None else new.low, old.high if new.high is None else new.high
            )
            return (*bounds[:i], both, *bounds[i + 1 :])
    return (*bounds, new)


def _joined(first: Case[T], second: Case[T], base: Assumptions) -> Case[T] | None:
    """Neighbouring cases that came out the same are one."""
    if first.result != second.result or len(first.bounds) != len(second.bounds):
        return None
    differing = [(a, b) for a, b in zip(first.bounds, second.bounds, strict=True) if a != b]
    if len(differing) != 1:
        return None
    a, b = differing[0]
    if a.quantity != b.quantity or a.high is None or a.high != b.low:
        return None
    merged = (Bound(a.quantity, a.low, b.high) if bound == a else bound for bound in first.bounds)
    bounds = tuple(bound for bound in merged if bound.facts())
    return Case(bounds, base.assuming(*(fact for bound in bounds for fact in bound.facts())), first.result)


def merged(cases: list[Case[T]], base: Assumptions) -> list[Case[T]]:
    kept: list[Case[T]] = []
    for case in cases:
        kept.append(case)
        while len(kept) > 1 and (joined := _joined(kept[-2], kept[-1], base)):
            kept[-2:] = [joined]
    return kept


def by_cases(work: Callable[[Assumptions], T], base: Assumptions) -> list[Case[T]]:
    """Run the work, and wherever it meets a sign that is not known, run it again for each possibility.

    `UndecidedError` if there would be too many cases to read, or if one of them cannot be shown to occur.
    """
    done: list[Case[T]] = []
    waiting: list[tuple[tuple[Bound, ...], Assumptions]] = [((), base)]
    first: UndecidedError | None = None
    for _ in range(MOST_ATTEMPTS):
        bounds, assumptions = waiting.pop()
        try:
            done.append(Case(bounds, assumptions, work(assumptions)))
        except UndecidedError as error:
            first = first or error
            try:
                ranges = reversed(_split(assumptions, error.quantity))
                waiting += [(_narrowed(bounds, new), assumptions.assuming(*new.facts())) for new in ranges]
            except ContradictionError:
                raise first from None
        done = merged(done, base)
        if len(done) > MOST_CASES:
            break
        if not waiting:
            return done
    raise first or UndecidedError(ZERO)
