"""`solve_for`: the value of a symbol that makes a condition true, by a formula or else by trial."""

from fractions import Fraction
from itertools import product

from solvesteps.algebra.exact.elementary_functions import NotRealError, decimal, substitute
from solvesteps.algebra.exact.evaluation import evaluate, signum
from solvesteps.algebra.exact.numerical_roots import sign_changes
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, from_terms, parts, powers_of, symbol, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series, polynomial
from solvesteps.algebra.expressions.tree import Expr, Num, Var
from solvesteps.algebra.roots.closed_form import ComplexRoot, NoClosedFormError, factors_of, solve_factor, solve_power
from solvesteps.algebra.signs.assumptions import Assumptions, ContradictionError, UndecidedError
from solvesteps.methods.beam.answers.answer_requests import ConditionFinder, needs_curve, sign_on_page
from solvesteps.methods.beam.answers.point_values import is_set_by_a_support
from solvesteps.methods.beam.answers.search.root_search import factored
from solvesteps.methods.beam.answers.sizing import record_sizing
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.in_numbers import all_have_numbers
from solvesteps.model.beam_requests import BeamRequest, SolveFor
from solvesteps.model.dimensions import DIMENSIONS, PURE
from solvesteps.trace.beam.answers import Confirmation, Requirement, Root, Sizing, SolvedUnknown, Solving
from solvesteps.trace.findings import Finding, Outcome
from solvesteps.trace.names import SymbolName
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.steps import Line

TRIAL_POWERS = range(-14, 15)  # of ten, for a symbol with no upper limit
TRIALS = 24  # evenly spaced, for a symbol with both limits
NUDGE = Fraction(1, 10**6)


def solve_for(sheet: BeamWorksheet, wanted: SolveFor, find: ConditionFinder) -> None:
    """Find the symbol's value. From here on, it has that value like any of the file's `values`."""
    undo = sheet.save()
    by_trial = False
    try:
        values = _solve_in_closed_form(sheet, wanted, find)
    except (NoClosedFormError, UndecidedError):
        undo()
        if not _can_be_tried(sheet, wanted):
            raise error_messages.unsolvable(sheet, wanted, "form") from None
        values = _solve_by_trial(sheet, wanted, find)
        by_trial = True
    if len(values) > 1:
        raise error_messages.unsolvable(sheet, wanted, "several", values)

    value = values[0]
    dimension = sheet.problem.dimensions.get(wanted.symbol, PURE)
    bound = _bound_of(sheet, wanted, find, value)
    sheet.assumptions = sheet.assumptions.given({wanted.symbol: value})
    sheet.record(SolvedUnknown(Line((Var(wanted.symbol), Num(value, dimension))), by_trial, bound))
    sheet.numbers_first = sheet.problem.decimal and all_have_numbers(sheet)
    if by_trial:
        _confirm(sheet, wanted, find)
    name = SymbolName(wanted.symbol)
    sheet.findings.append(Finding(wanted.symbol, "unknown", "deflection", dimension, (Outcome(value),), name=name))


def _bound_of(sheet: BeamWorksheet, wanted: SolveFor, find: ConditionFinder, value: Scalar) -> int:
    """For a limit on a size, tell whether greater values of the unknown keep within it (+1), or smaller ones (−1)."""
    if not wanted.is_limit:
        return 0
    undo = sheet.save()
    sheet.assumptions = sheet.assumptions.given({wanted.symbol: value * (1 + NUDGE)})
    sheet.numbers_first = True
    try:
        (left, *_), (right, *_) = _find_sides(sheet, wanted, find)
        sample = sheet.assumptions.sample(symbols_of(sheet.problem))
        return signum(abs(evaluate(right.value * wanted.factor, sample)) - abs(evaluate(left.value, sample)))
    except (NoClosedFormError, UndecidedError, ContradictionError):
        return 0
    finally:
        undo()


def _find_sides(
    sheet: BeamWorksheet, wanted: SolveFor, find: ConditionFinder
) -> tuple[tuple[Outcome, ...], tuple[Outcome, ...]]:
    """Work out the left and the right side of the condition. Each has an outcome for each range of the symbols."""
    left = find(sheet, wanted.left)
    if isinstance(wanted.right, BeamRequest):
        return left, find(sheet, wanted.right)
    return left, (Outcome(wanted.right),)


# By a formula


def _solve_in_closed_form(sheet: BeamWorksheet, wanted: SolveFor, find: ConditionFinder) -> list[Scalar]:
    """Solve the condition as a polynomial equation, in each case that its sides have, and list the admissible roots."""
    left_cases, right_cases = _find_sides(sheet, wanted, find)
    if len(left_cases) > 1 and len(right_cases) > 1:
        raise NoClosedFormError

    roots: list[Root] = []
    depends_on_symbol = False
    for left_case, right_case in product(left_cases, right_cases):
        narrower_case = left_case if left_case.bounds else right_case
        assumptions = narrower_case.assumptions or sheet.assumptions
        left = assumptions.put_in(left_case.value)
        right = assumptions.put_in(right_case.value * wanted.factor)
        if wanted.symbol in symbols_in(left - right):
            depends_on_symbol = True
        signs = _signs_to_try(sheet, wanted, left, right, assumptions)
        is_one_equation = len(left_cases) == len(right_cases) == len(signs) == 1
        for left_sign, right_sign in signs:
            has_limit = not isinstance(wanted.right, BeamRequest)
            if (
                is_one_equation
                and has_limit
                and record_sizing(sheet, wanted.symbol, left * left_sign, right * right_sign)
            ):
                roots += _size_of_section(sheet, wanted.symbol)
                continue
            rigidity = _rigidity_to_keep(sheet, wanted)
            roots += _record_roots(sheet, wanted.symbol, left * left_sign, right * right_sign, assumptions, rigidity)

    admissible = [root.real for root in roots if root.accepted]
    if admissible:
        return list(dict.fromkeys(admissible))
    real_roots = [root.real for root in roots if not root.imaginary]
    raise error_messages.unsolvable(sheet, wanted, "none" if depends_on_symbol else "independent", real_roots)


def _rigidity_to_keep(sheet: BeamWorksheet, wanted: SolveFor) -> Scalar | None:
    """Give EI, if the condition is on displacements and had better be written for EI times them."""
    sides = [side for side in (wanted.left, wanted.right) if isinstance(side, BeamRequest)]
    rigidity = sheet.assumptions.put_in(sheet.problem.rigidity.EI)
    if wanted.symbol in symbols_in(rigidity) or not all(map(needs_curve, sides)):
        return None
    if any(is_set_by_a_support(sheet, side.quantity, side.at) for side in sides if side.kind == "value"):
        return None
    return rigidity


def _size_of_section(sheet: BeamWorksheet, unknown: str) -> list[Root]:
    """Give the size that has the second moment just found, by its formula or else as a root."""
    sizing = sheet.page.steps[-1]
    assert isinstance(sizing, Sizing) and sheet.problem.rigidity.I is not None
    if sizing.size:
        scale = sizing.unit.scale if sizing.unit else 1
        return [_judge((sizing.size.result / scale, ZERO), unknown, sheet.assumptions, ())]
    second_moment = sheet.assumptions.put_in(sheet.problem.rigidity.I)
    return _record_roots(sheet, unknown, second_moment, sizing.needed.result, sheet.assumptions)


def _signs_to_try(
    sheet: BeamWorksheet, wanted: SolveFor, left: Scalar, right: Scalar, assumptions: Assumptions
) -> list[tuple[int, int]]:
    """List the signs with which the two sides are equated. Magnitudes of unknown sign are equated both ways."""
    if not wanted.magnitude:
        sign = sign_on_page(sheet, wanted.left)
        return [(sign, sign)]

    known_left = assumptions.known_sign(left)
    known_right = assumptions.known_sign(right)
    left_sign = known_left or 1
    right_sign = known_right or 1
    if known_left is None or known_right is None:
        return [(left_sign, right_sign), (-left_sign, right_sign)]
    return [(left_sign, right_sign)]


def _record_roots(
    sheet: BeamWorksheet,
    unknown: str,
    left: Scalar,
    right: Scalar,
    assumptions: Assumptions,
    rigidity: Scalar | None = None,
) -> list[Root]:
    """Record the solution of left = right, with both sides times any `rigidity`, and list all its roots."""
    written_right: Expr = Num(right)
    if rigidity is not None:
        written_right = Num(right * rigidity)
        if right and not symbols_in(rigidity):
            written_right = tree.times(Num(rigidity), tree.put(right))
        left = left * rigidity
        right = right * rigidity
    difference = left - right
    numerator, _ = parts(difference)
    coefficients = powers_of(from_terms(numerator), unknown)
    if unknown in symbols_in(*coefficients.values()):  # it is under a root, or inside a function
        raise NoClosedFormError
    if len(coefficients) < 2:
        return []

    equation = _polynomial_in(unknown, coefficients)
    factored_form = None
    if power := solve_power(equation, assumptions):
        solved_factors = [power]
    else:
        is_in_numbers = not symbols_in(*coefficients.values())
        if is_in_numbers:
            equation = equation.scaled(1 / equation.terms[0].size)
        constant, factors = factors_of(equation, monic=is_in_numbers)
        factored_form = factored(constant, factors)
        solved_factors = [solve_factor(factor, assumptions) for factor, _ in factors]
    multiplier = equation.as_scalar() / difference
    sheet.record(Requirement(Num(left), written_right, multiplier, equation, factored_form, rigidity is not None))

    case_facts = assumptions.facts[len(sheet.assumptions.facts) :]
    all_roots = []
    for solved in solved_factors:
        roots = [_judge(root, unknown, assumptions, case_facts) for root in solved.roots]
        sheet.record(Solving(solved, used=any(root.accepted for root in roots)))
        sheet.page.steps += roots
        all_roots += roots
    return all_roots


def _polynomial_in(unknown: str, coefficients: dict[int, Scalar]) -> Series:
    """Make a polynomial from the coefficient of each power, divided through by the lowest. The unknown is not zero."""
    lowest = min(coefficients)
    highest = max(coefficients)
    return polynomial([coefficients.get(power, ZERO) for power in range(lowest, highest + 1)], Var(unknown))


def _judge(root: ComplexRoot, unknown: str, assumptions: Assumptions, case_facts: tuple[Scalar, ...]) -> Root:
    """Accept a root that is real and positive, and that meets all that is assumed.

    The problem's facts must hold strictly. The `case_facts`, which only part two cases, may hold with equality.
    """
    real, imaginary = root
    if imaginary:
        return Root(real, imaginary, ZERO, "not real")
    if assumptions.sign(real) <= 0:
        return Root(real, imaginary, ZERO, "not positive")
    for fact in assumptions.facts:
        if unknown in symbols_in(fact):
            sign = _sign_of_fact(fact, {unknown: real}, assumptions)
            if sign < 0 or (sign == 0 and fact not in case_facts):
                return Root(real, imaginary, ZERO, "against the assumptions")
    return Root(real, imaginary, ZERO, "admissible")


def _sign_of_fact(fact: Scalar, values: dict[str, Scalar], assumptions: Assumptions) -> int:
    """Give the sign of what is assumed positive, with values put in. It counts as negative if it has no real value."""
    try:
        sign = assumptions.known_sign(substitute(fact, values))
    except (NotRealError, ZeroDivisionError):
        return -1
    if sign is None:
        raise UndecidedError(fact)
    return sign


# By trial


def _can_be_tried(sheet: BeamWorksheet, wanted: SolveFor) -> bool:
    """Tell whether every other symbol that the condition may depend on has a value."""
    without_values = symbols_of(sheet.problem) - sheet.assumptions.values.keys() - {wanted.symbol}
    if wanted.left.quantity in ("shear", "moment"):
        return without_values <= {"E", "I"}
    return not without_values


def _solve_by_trial(sheet: BeamWorksheet, wanted: SolveFor, find: ConditionFinder) -> list[Scalar]:
    """Bracket each change of sign of the condition over the symbol's whole range, and close in on it."""

    def excess(trial: Fraction) -> Fraction:
        undo = sheet.save()
        sheet.assumptions = sheet.assumptions.given({wanted.symbol: trial})
        sheet.numbers_first = True
        left, right = _sides_in_numbers(sheet, wanted, find)
        undo()
        return left - right

    zeros = sign_changes(excess, _trial_values(sheet, wanted.symbol))
    values = [decimal(zero) for zero in zeros]
    if not values:
        raise error_messages.unsolvable(sheet, wanted, "none")
    return values


def _trial_values(sheet: BeamWorksheet, unknown: str) -> list[Fraction]:
    """Spread values over the range that the assumptions leave to a symbol."""
    low, high = sheet.assumptions.bounds(symbol(unknown))
    start = evaluate(low)
    if high is None:
        return [start + Fraction(10) ** power for power in TRIAL_POWERS]
    interval = (evaluate(high) - start) / TRIALS
    return [start + interval * i + interval / 2 for i in range(TRIALS)]


def _sides_in_numbers(sheet: BeamWorksheet, wanted: SolveFor, find: ConditionFinder) -> tuple[Fraction, Fraction]:
    """Work out the two sides of the condition, once every symbol has a value."""
    (left_outcome,), (right_outcome,) = _find_sides(sheet, wanted, find)
    left = evaluate(sheet.assumptions.put_in(left_outcome.value))
    right = evaluate(sheet.assumptions.put_in(right_outcome.value * wanted.factor))
    if wanted.magnitude:
        return abs(left), abs(right)
    sign = sign_on_page(sheet, wanted.left)
    return left * sign, right * sign


def _confirm(sheet: BeamWorksheet, wanted: SolveFor, find: ConditionFinder) -> None:
    """Show that a value found by trial meets the condition, since the trials themselves are not on the page."""
    sheet.numbers_first = True
    left, right = _sides_in_numbers(sheet, wanted, find)
    sheet.record(Confirmation(Line((Num(decimal(left)), Num(decimal(right), DIMENSIONS[wanted.left.quantity])))))
