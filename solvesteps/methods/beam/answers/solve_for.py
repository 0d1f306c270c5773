"""`solve_for`: the value of a symbol that makes a condition true."""

from collections.abc import Callable
from fractions import Fraction
from itertools import product

from solvesteps.algebra.exact.elementary_functions import NotRealError, decimal, substitute
from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.numerical_roots import sign_changes
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, from_terms, parts, powers_of, symbol, symbols_in
from solvesteps.algebra.expressions.macaulay_series import polynomial
from solvesteps.algebra.expressions.tree import Num, Var
from solvesteps.algebra.roots.closed_form import Complex, NoClosedFormError, factors_of, solve_factor
from solvesteps.algebra.signs.assumptions import Assumptions, UndecidedError
from solvesteps.methods.beam.answers.root_search import factored
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.model.beam_requests import BeamRequest, SolveFor
from solvesteps.model.dimensions import DIMENSIONS, PURE
from solvesteps.trace.beam.answers import Confirmation, Requirement, Root, SolvedUnknown, Solving
from solvesteps.trace.findings import Finding, Outcome
from solvesteps.trace.names import SymbolName
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.steps import Line

Answerer = Callable[[BeamWorksheet, BeamRequest], tuple[Outcome, ...]]
TRIAL_POWERS = range(-14, 15)
TRIALS = 24


def _judged(root: Complex, name: str, assumptions: Assumptions, closed: tuple[Scalar, ...]) -> Root:
    """The order's facts must hold strictly. The `closed` ones, which only part two cases, may hold with equality."""
    real, imaginary = root
    if imaginary:
        return Root(*root, ZERO, "not real")
    if assumptions.sign(real) <= 0:
        return Root(*root, ZERO, "not positive")
    for fact in (fact for fact in assumptions.facts if name in symbols_in(fact)):
        try:
            sign = assumptions.known_sign(substitute(fact, {name: real}))
        except (NotRealError, ZeroDivisionError):
            sign = -1
        if sign is None:
            raise UndecidedError(fact)
        if sign < 0 or (sign == 0 and fact not in closed):
            return Root(*root, ZERO, "against the assumptions")
    return Root(*root, ZERO, "admissible")


def _roots(work: BeamWorksheet, wanted: SolveFor, left: Scalar, right: Scalar, assumptions: Assumptions) -> list[Root]:
    name = wanted.symbol
    powers = powers_of(from_terms(parts(left - right)[0]), name)
    if name in symbols_in(*powers.values()):
        raise NoClosedFormError
    if len(powers) < 2:
        return []
    lowest = min(min(powers), 0)
    equation = polynomial([powers.get(n, ZERO) for n in range(lowest, max(powers) + 1)], Var(name))
    constant, factors = factors_of(equation, monic=not symbols_in(*powers.values()))
    work.record(
        Requirement(Num(left), Num(right), equation.as_scalar() / (left - right), equation, factored(constant, factors))
    )
    found = []
    for factor, _ in factors:
        solved = solve_factor(factor, assumptions)
        roots = [
            _judged(root, name, assumptions, assumptions.facts[len(work.assumptions.facts) :]) for root in solved.roots
        ]
        work.page.steps += [Solving(solved, any(root.accepted for root in roots)), *roots]
        found += roots
    return found


def _in_closed_form(work: BeamWorksheet, wanted: SolveFor, answer: Answerer) -> list[Scalar]:
    lefts, rights = _sides(work, wanted, answer)
    if len(lefts) > 1 and len(rights) > 1:
        raise NoClosedFormError
    roots: list[Root] = []
    depends = False
    for left, right in product(lefts, rights):
        assumptions = (left.assumptions if left.bounds else right.assumptions) or work.assumptions
        sides = [assumptions.put_in(left.value), assumptions.put_in(right.value * wanted.factor)]
        depends |= wanted.symbol in symbols_in(sides[0] - sides[1])
        if wanted.magnitude:
            signs = [assumptions.known_sign(side) for side in sides]
            ways = [(signs[0] or 1, signs[1] or 1)] + [(-(signs[0] or 1), signs[1] or 1)] * (None in signs)
        else:  # written as the page has the quantity
            ways = [(_page_sign(work, wanted),) * 2]
        for a, b in ways:
            roots += _roots(work, wanted, sides[0] * a, sides[1] * b, assumptions)
    if not any(root.accepted for root in roots):
        real = [root.real for root in roots if not root.imaginary]
        raise error_messages.unsolvable(work, wanted, "none" if depends else "independent", real)
    return list(dict.fromkeys(root.real for root in roots if root.accepted))


def _page_sign(work: BeamWorksheet, wanted: SolveFor) -> int:
    return 1 if wanted.left.kind == "reaction" else work.notation.sign(wanted.left.quantity)


def _sides(work: BeamWorksheet, wanted: SolveFor, answer: Answerer) -> tuple[tuple[Outcome, ...], tuple[Outcome, ...]]:
    left = answer(work, wanted.left)
    return left, answer(work, wanted.right) if isinstance(wanted.right, BeamRequest) else (Outcome(wanted.right),)


def _numbers(work: BeamWorksheet, wanted: SolveFor, answer: Answerer) -> list[Fraction]:
    """The two sides of the condition, once every symbol has a value."""
    (left,), (right,) = _sides(work, wanted, answer)
    sides = [evaluate(work.assumptions.put_in(side)) for side in (left.value, right.value * wanted.factor)]
    return [abs(side) if wanted.magnitude else side * _page_sign(work, wanted) for side in sides]


def _by_trial(work: BeamWorksheet, wanted: SolveFor, answer: Answerer) -> list[Scalar]:
    """Bracket each change of sign of the condition over the symbol's whole range, and close in on it."""

    def excess(trial: Fraction) -> Fraction:
        undo = work.save()
        work.assumptions = work.assumptions.given({wanted.symbol: trial})
        work.numbers_first = True
        left, right = _numbers(work, wanted, answer)
        undo()
        return left - right

    low, high = work.assumptions.bounds(symbol(wanted.symbol))
    start = evaluate(low)
    if high is None:
        grid = [start + Fraction(10) ** power for power in TRIAL_POWERS]
    else:
        grid = [start + (evaluate(high) - start) * Fraction(2 * i + 1, 2 * TRIALS) for i in range(TRIALS)]
    found = [decimal(zero) for zero in sign_changes(excess, grid)]
    if not found:
        raise error_messages.unsolvable(work, wanted, "none")
    return found


def solve_for(work: BeamWorksheet, wanted: SolveFor, answer: Answerer) -> None:
    """From here on, the symbol has a value like any of the file's `values`."""
    others = symbols_of(work.problem) - work.assumptions.values.keys() - {wanted.symbol}
    undo, by_trial = work.save(), False
    try:
        values = _in_closed_form(work, wanted, answer)
    except (NoClosedFormError, UndecidedError):
        undo()
        if others - ({"E", "I"} if wanted.left.quantity in ("shear", "moment") else set()):
            raise error_messages.unsolvable(work, wanted, "form") from None
        values, by_trial = _by_trial(work, wanted, answer), True
    if len(values) > 1:
        raise error_messages.unsolvable(work, wanted, "several", values)
    dimension = work.problem.dimensions.get(wanted.symbol, PURE)
    work.assumptions = work.assumptions.given({wanted.symbol: values[0]})
    work.record(SolvedUnknown(Line((Var(wanted.symbol), Num(values[0], dimension))), by_trial))
    if by_trial:
        work.numbers_first = True
        left, right = map(decimal, _numbers(work, wanted, answer))
        work.record(Confirmation(Line((Num(left), Num(right, DIMENSIONS[wanted.left.quantity])))))
    name = SymbolName(wanted.symbol)
    work.findings.append(Finding(wanted.symbol, "unknown", "deflection", dimension, (Outcome(values[0]),), name=name))
