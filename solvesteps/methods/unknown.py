"""`solve_for`: the value of a symbol that makes a condition true."""

from collections.abc import Callable

from solvesteps.algebra import written as w
from solvesteps.algebra.functions import NotRealError, substitute
from solvesteps.algebra.order import Order, UndecidedError
from solvesteps.algebra.roots import Complex, NoClosedFormError, factors_of, solve_factor
from solvesteps.algebra.scalars import ZERO, Scalar, from_terms, parts, powers_of, symbols_in
from solvesteps.algebra.series import polynomial
from solvesteps.algebra.written import Name, Num, Var
from solvesteps.methods import refusals
from solvesteps.methods.searching import factored
from solvesteps.methods.working import Working
from solvesteps.problem.model import PURE, Question, SolveFor
from solvesteps.trace.record import Finding, Outcome
from solvesteps.trace.steps import Line, Numbers, Requirement, Root, Solving


def _judged(root: Complex, name: str, order: Order, closed: tuple[Scalar, ...]) -> Root:
    """The order's facts must hold strictly. The `closed` ones, which only part two cases, may hold with equality."""
    real, imaginary = root
    if imaginary:
        return Root(*root, ZERO, "not real")
    if order.sign(real) <= 0:
        return Root(*root, ZERO, "not positive")
    for fact in (fact for fact in order.facts if name in symbols_in(fact)):
        try:
            sign = order.known_sign(substitute(fact, {name: real}))
        except (NotRealError, ZeroDivisionError):
            sign = -1
        if sign is None:
            raise UndecidedError(fact)
        if sign < 0 or (sign == 0 and fact not in closed):
            return Root(*root, ZERO, "against the assumptions")
    return Root(*root, ZERO, "admissible")


def _roots(work: Working, wanted: SolveFor, left: Scalar, right: Scalar, order: Order) -> list[Root]:
    name = wanted.symbol
    powers = powers_of(from_terms(parts(left - right)[0]), name)
    if name in symbols_in(*powers.values()):
        raise NoClosedFormError
    if len(powers) < 2:
        return []
    lowest = min(min(powers), 0)
    equation = polynomial([powers.get(n, ZERO) for n in range(lowest, max(powers) + 1)], Var(name))
    constant, factors = factors_of(equation, monic=not symbols_in(*powers.values()))
    work.record(Requirement(Num(left), Num(right), equation, factored(constant, factors)))
    found = []
    for factor, _ in factors:
        solved = solve_factor(factor, order)
        roots = [_judged(root, name, order, order.facts[len(work.order.facts) :]) for root in solved.roots]
        work.steps += [Solving(solved, any(root.accepted for root in roots)), *roots]
        found += roots
    return found


def solve_for(work: Working, wanted: SolveFor, answer: Callable[[Question], tuple[Outcome, ...]]) -> None:
    """From here on, the symbol has a value like any of the file's `values`."""
    lefts = answer(wanted.left)
    rights = answer(wanted.right) if isinstance(wanted.right, Question) else (Outcome(wanted.right),)
    if len(lefts) > 1 and len(rights) > 1:
        raise refusals.unsolvable(work, wanted, "form")
    roots: list[Root] = []
    depends = False
    try:
        for left, right in ((left, right) for left in lefts for right in rights):
            order = (left.order if left.bounds else right.order) or work.order
            sides = [order.put_in(left.value), order.put_in(right.value * wanted.factor)]
            depends |= wanted.symbol in symbols_in(sides[0] - sides[1])
            if wanted.magnitude:
                signs = [order.known_sign(side) for side in sides]
                ways = [(signs[0] or 1, signs[1] or 1)] + [(-(signs[0] or 1), signs[1] or 1)] * (None in signs)
            else:  # written as the page has the quantity
                ways = [(work.notation.sign(wanted.left.quantity),) * 2]
            for a, b in ways:
                roots += _roots(work, wanted, sides[0] * a, sides[1] * b, order)
    except (NoClosedFormError, UndecidedError):
        raise refusals.unsolvable(work, wanted, "form") from None
    admissible = list(dict.fromkeys(root.real for root in roots if root.accepted))
    if len(admissible) != 1:
        why = "several" if admissible else "none" if depends else "independent"
        raise refusals.unsolvable(work, wanted, why, admissible or [root.real for root in roots if not root.imaginary])
    value = admissible[0]
    dimension = work.problem.dimensions.get(wanted.symbol, PURE)
    work.order = work.order.given({wanted.symbol: value})
    work.record(Numbers((Line((w.Var(wanted.symbol), Num(value, dimension))),)))
    name = Name("symbol", wanted.symbol)
    work.findings.append(Finding(wanted.symbol, "unknown", "deflection", dimension, (Outcome(value),), name=name))
