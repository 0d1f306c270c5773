"""Linear equations, solved in the order a person would take them: one unknown at a time wherever that is possible."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain
from typing import Any

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import (
    LinearForm,
    clearing_factor,
    combine,
    form_of,
    is_short,
    put_in,
    unknowns,
    with_known,
    written_form,
)
from solvesteps.algebra.expressions.short_numbers import ends_soon
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.methods.common.coupled_blocks import smallest_solvable_set
from solvesteps.methods.common.pivoting import choose_pivot, isolated, written_isolated
from solvesteps.methods.common.worksheet import Worksheet
from solvesteps.trace.beam.integration import Condition
from solvesteps.trace.beam.statics import Equilibrium
from solvesteps.trace.frame.steps import Balance
from solvesteps.trace.frame.work_steps import Compatibility
from solvesteps.trace.names import ConstantName, SlopeJumpName, UnknownName
from solvesteps.trace.steps import Count, CoupledSystem, Elimination, Line, Work

# Past so many coupled unknowns, or so many terms in them, only the system and its solution are shown.
MOST_ELIMINATED = 6
MOST_ENTRIES = 22
MOST_TERMS_IN_THE_HEAD = 4
LARGEST_MULTIPLE = 20  # of one equation that is taken from another


@dataclass(eq=False)
class Equation:
    """A linear equation, with its `form`: the left side less the right.

    Its `step` is waiting for its lines. Once that is on the page, the equation has a `number` instead.
    """

    left: Expr
    right: Expr
    step: Equilibrium | Condition | Balance | Compatibility | None = None
    number: int = 0

    def __post_init__(self) -> None:
        self.form = combine([(ONE, form_of(self.left)), (-ONE, form_of(self.right))])

    def open_unknowns(self, sheet: Worksheet[Any]) -> list[Name]:
        """List its unknowns that have not been found yet."""
        return [name for name in unknowns(self.form) if name not in sheet.known]


def solve_together(sheet: Worksheet[Any], equilibrium: list[Equation], conditions: list[Equation]) -> None:
    """Count the equations against the unknowns, and solve."""
    equations = sheet.impose(conditions) + _unsolved(sheet, equilibrium)
    names: list[Name] = []
    for equation in reversed(equations):
        names += equation.open_unknowns(sheet)
    listed = sorted(dict.fromkeys(names), key=_place_in_count)
    sheet.record(Count(tuple(listed), equilibrium=len(equations) - len(conditions), conditions=len(conditions)))
    solve(sheet, equations)


def solve(sheet: Worksheet[Any], equations: list[Equation]) -> None:
    """Solve the equations on the page: singly while that is possible, and then the fewest together that can be."""
    equations = solve_singly(sheet, equations)
    for equation in equations:
        state(sheet, equation)
    while equations:
        block = smallest_block(sheet, equations)
        entries = sum(len(equation.open_unknowns(sheet)) for equation in block)
        if entries > MOST_ENTRIES or len(block) > MOST_ELIMINATED:
            solve_at_once(sheet, block)
        else:
            _solve_by_elimination(sheet, block)
        others = [equation for equation in equations if equation not in block]
        equations = solve_singly(sheet, others)


def solve_singly(sheet: Worksheet[Any], equations: list[Equation]) -> list[Equation]:
    """Solve every equation that has, or comes to have, one unknown. Return those that are left."""
    while single := _first_with_one_unknown(sheet, equations):
        state(sheet, single)
        equations = [equation for equation in equations if equation is not single]
    return _unsolved(sheet, equations)


def state(sheet: Worksheet[Any], equation: Equation) -> None:
    """Put an equation on the page, and solve it if it has one unknown left."""
    if equation.step is not None:
        lines = _work_out(sheet, equation, _known_values(sheet, equation))
        sheet.record(replace(equation.step, work=lines))
        equation.step = None
        return
    names = equation.open_unknowns(sheet)
    if len(names) == 1:
        cited = equation.number
        lines = _work_out(sheet, equation, _known_values(sheet, equation))
        sheet.record(Elimination("evaluate", names[0], cites=cited, using=None, work=lines))


def smallest_block(sheet: Worksheet[Any], equations: list[Equation]) -> list[Equation]:
    """Find the fewest equations that hold no more unknowns than there are of them."""
    block = smallest_solvable_set({equation: equation.open_unknowns(sheet) for equation in equations})
    return [equation for equation in equations if equation in block]


def solve_at_once(sheet: Worksheet[Any], block: list[Equation]) -> None:
    """Solve coupled equations that are on the page, and record only their solution."""
    solution = solution_of([with_known(equation.form, sheet.known) for equation in block], sheet.settle)
    sheet.known |= solution
    lines = [Line((name, Num(solution[name], name.unit))) for name in sorted(solution, key=_place_in_solution)]
    cited = sorted(equation.number for equation in block)
    sheet.record(CoupledSystem(tuple(cited), tuple(lines)))


def solution_of(forms: list[LinearForm], settle: Callable[[Name, Scalar], Scalar]) -> dict[Name, Scalar]:
    """Solve by Gaussian elimination, with no steps. Each value goes through `settle` before it is used."""
    eliminated: list[tuple[Name, LinearForm]] = []
    forms = list(forms)
    while forms:
        row, unknown = choose_pivot(forms)
        replacement = isolated(forms.pop(row), unknown)
        eliminated.append((unknown, replacement))
        for index, form in enumerate(forms):
            if unknown in form:
                forms[index] = combine([(ONE, form), (form[unknown], replacement | {unknown: -ONE})])

    solution: dict[Name, Scalar] = {}
    for unknown, replacement in reversed(eliminated):
        value = with_known(replacement, solution).get(None, ZERO)
        solution[unknown] = settle(unknown, value)
    return solution


def _unsolved(sheet: Worksheet[Any], equations: list[Equation]) -> list[Equation]:
    return [equation for equation in equations if equation.open_unknowns(sheet)]


def _first_with_one_unknown(sheet: Worksheet[Any], equations: list[Equation]) -> Equation | None:
    for equation in equations:
        if len(equation.open_unknowns(sheet)) == 1:
            return equation
    return None


def _known_values(sheet: Worksheet[Any], equation: Equation) -> dict[Name, Expr]:
    return {name: Num(sheet.known[name]) for name in unknowns(equation.form) if name in sheet.known}


def _work_out(sheet: Worksheet[Any], equation: Equation, values: dict[Name, Expr]) -> Work:
    """Write the values into an equation, and then solve it, or else tidy and number it for later use."""
    filled = Equation(put_in(equation.left, values), put_in(equation.right, values))
    names = unknowns(filled.form)
    if len(names) == 1:
        return _solve_for_one(sheet, filled, names[0])
    return _tidy_and_number(sheet, equation, filled)


def _solve_for_one(sheet: Worksheet[Any], equation: Equation, unknown: Name) -> Work:
    coefficient = equation.form[unknown]
    value = sheet.settle(unknown, -equation.form.get(None, ZERO) / coefficient)
    sheet.known[unknown] = value
    result = Line((unknown, Num(value, unknown.unit)))
    if equation.left == unknown and isinstance(equation.right, Num):
        return (result,)

    lines = [Line((equation.left, equation.right))]
    if not _is_solved_in_the_head(equation) and coefficient not in (1, -1):
        collected = written_form(equation.form)
        if collected != equation.left:
            lines.append(Line((collected, tree.NOTHING)))
    return (*lines, result)


def _is_solved_in_the_head(equation: Equation) -> bool:
    """Tell whether it is short enough to need no line with its like terms added."""
    if any(isinstance(node, tree.Power | tree.Apply) for node in _nodes_of(equation)):
        return False
    terms: list[Expr] = []
    for side in (equation.left, equation.right):
        if isinstance(side, tree.Sum):
            terms += side.terms
        else:
            terms.append(side)
    nonzero = [term for term in terms if not tree.is_number(term, 0)]
    return len(nonzero) <= MOST_TERMS_IN_THE_HEAD


def _nodes_of(equation: Equation) -> Iterator[Expr]:
    return chain(equation.left.walk(), equation.right.walk())


def _tidy_and_number(sheet: Worksheet[Any], equation: Equation, filled: Equation) -> Work:
    """Change `equation` to the `filled` one, cleared of fractions and with its unknowns on the left."""
    numbers = (node.exact for node in _nodes_of(filled) if isinstance(node, Num))
    if sheet.problem.decimal and (not all(map(is_short, numbers)) or all(map(_is_short_number, filled.form.values()))):
        factor: Scalar = ONE  # a number that is printed rounded must not come back as a whole one
    else:
        factor = clearing_factor(filled.form)
    form = combine([(factor, filled.form)])

    equation.form = form
    equation.number = sheet.number()
    equation.left = written_form({name: form[name] for name in unknowns(form)})
    equation.right = Num(-form.get(None, ZERO))

    untidy = Line((filled.left, filled.right))
    tidy = Line((equation.left, equation.right), equation.number, factor)
    if untidy.sides == tidy.sides:
        return (tidy,)
    return untidy, tidy


def _is_short_number(value: Scalar) -> bool:
    return isinstance(value, Fraction) and ends_soon(value)


def _solve_by_subtraction(sheet: Worksheet[Any], block: list[Equation]) -> bool:
    """Solve a pair of equations by taking a small multiple of one from the other. Tell whether that could be done."""
    if len(block) != 2 or any(len(unknowns(equation.form)) != 2 for equation in block):
        return False
    choices = []
    for taken, kept in (block, block[::-1]):
        for removed in unknowns(taken.form):
            ratio = kept.form[removed] / taken.form[removed]
            if isinstance(ratio, Fraction) and ratio.denominator == 1 and abs(ratio) <= LARGEST_MULTIPLE:
                choices.append((ratio, taken, kept))
    if not choices:
        return False

    multiple, taken, kept = min(choices, key=lambda choice: abs(choice[0]))
    difference = combine([(ONE, kept.form), (-multiple, taken.form)])
    (unknown,) = unknowns(difference)
    left = written_form({unknown: difference[unknown]})
    lines = _solve_for_one(sheet, Equation(left, Num(-difference.get(None, ZERO))), unknown)
    sheet.record(Elimination("subtract", unknown, kept.number, taken.number, lines, int(multiple)))
    state(sheet, taken)
    return True


def _solve_by_elimination(sheet: Worksheet[Any], block: list[Equation]) -> None:
    """Rearrange one equation for one unknown, put that into the others, and so on; then go back up."""
    rearranged: list[Equation] = []
    while block := solve_singly(sheet, block):
        if sheet.may_subtract and _solve_by_subtraction(sheet, block):
            break
        forms = [with_known(equation.form, sheet.known) for equation in block]
        row, unknown = choose_pivot(forms)
        pivot_equation = _rearrange(sheet, block.pop(row), forms[row], unknown)
        rearranged.append(pivot_equation)
        block = _replace_in(sheet, block, unknown, pivot_equation)
    solve_singly(sheet, list(reversed(rearranged)))


def _rearrange(sheet: Worksheet[Any], source: Equation, form: LinearForm, unknown: Name) -> Equation:
    """Record an equation rearranged for one unknown. `form` is its own, with what is known put in."""
    rearranged = Equation(unknown, written_isolated(form, unknown), number=sheet.number())
    before = Line((put_in(source.left, _known_values(sheet, source)), source.right))
    after = Line((unknown, rearranged.right), rearranged.number)
    sheet.record(Elimination("isolate", unknown, cites=source.number, using=None, work=(before, after)))
    return rearranged


def _replace_in(sheet: Worksheet[Any], block: list[Equation], unknown: Name, rearranged: Equation) -> list[Equation]:
    """Put what an unknown equals into each equation that has it. Return those that are still to be solved."""
    remaining = []
    for equation in block:
        if unknown not in equation.form:
            remaining.append(equation)
            continue
        cited = equation.number
        values = _known_values(sheet, equation) | {unknown: tree.Group(rearranged.right)}
        lines = _work_out(sheet, equation, values)
        sheet.record(Elimination("replace", unknown, cites=cited, using=rearranged.number, work=lines))
        if equation.number != cited:  # one that gave a value gets no new number
            remaining.append(equation)
    return remaining


def _place_in_count(name: Name) -> tuple[bool, bool, int, str]:
    """Sort reactions first, then jumps in slope, then constants."""
    assert isinstance(name, UnknownName)
    return isinstance(name, ConstantName), isinstance(name, SlopeJumpName), len(name.subscript), name.subscript


def _place_in_solution(name: Name) -> tuple[bool, int, str, int]:
    """Sort point by point, with the constants last."""
    assert isinstance(name, UnknownName)
    return isinstance(name, ConstantName), len(name.subscript), name.subscript, name.rank
