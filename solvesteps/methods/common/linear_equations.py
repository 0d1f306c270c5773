"""Linear equations, solved in the order a person would take them: one unknown at a time wherever that is possible."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, parts
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import (
    Form,
    clearing_factor,
    combine,
    form_of,
    is_short,
    put_in,
    unknowns,
    with_known,
    written_form,
)
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.methods.common.worksheet import Worksheet
from solvesteps.trace.beam.integration import Condition
from solvesteps.trace.beam.statics import Equilibrium
from solvesteps.trace.frame.steps import Balance, Compatibility
from solvesteps.trace.names import ConstantName, SlopeJumpName, UnknownName
from solvesteps.trace.steps import Count, CoupledSystem, Elimination, Line, Work

# Past so many coupled unknowns, or so many terms in them, only the system and its solution are shown.
MOST_ELIMINATED, MOST_ENTRIES = 6, 22


@dataclass(eq=False)
class Equation:
    """`step` is waiting for its lines. Once it is on the page, the equation has a `number` instead."""

    left: Expr
    right: Expr
    step: Equilibrium | Condition | Balance | Compatibility | None = None
    number: int = 0

    def __post_init__(self) -> None:
        self.form = combine([(ONE, form_of(self.left)), (-ONE, form_of(self.right))])

    def open_unknowns(self, work: Worksheet[Any]) -> list[Name]:
        return [name for name in unknowns(self.form) if name not in work.known]


def _is_plain(left: Expr, right: Expr) -> bool:
    """Short enough to be solved in one's head."""
    terms = [term for side in (left, right) for term in (side.terms if isinstance(side, tree.Sum) else (side,))]
    simple = not any(isinstance(node, tree.Power | tree.Apply) for side in (left, right) for node in side.walk())
    return simple and sum(not tree.is_number(term, 0) for term in terms) <= 4


def _known_in(work: Worksheet[Any], equation: Equation) -> dict[Name, Expr]:
    return {name: Num(work.known[name]) for name in unknowns(equation.form) if name in work.known}


def _worked(work: Worksheet[Any], equation: Equation, values: dict[Name, Expr] | None = None) -> Work:
    """The equation with what is known written in, then tidied, then solved or else numbered for later use."""
    values = values or _known_in(work, equation)
    left, right = put_in(equation.left, values), put_in(equation.right, values)
    form = Equation(left, right).form
    lines = [Line((left, right))]
    if len(names := unknowns(form)) == 1:
        value = work.known[names[0]] = work.settle(names[0], -form.get(None, ZERO) / form[names[0]])
        if left == names[0] and isinstance(right, Num):
            lines = []
        elif not _is_plain(left, right) and form[names[0]] not in (1, -1) and written_form(form) != left:
            lines.append(Line((written_form(form), tree.NOTHING)))
        return (*lines, Line((names[0], Num(value, names[0].unit))))
    # A number that is printed rounded must not come back as a whole one.
    numbers = (node.exact for side in (left, right) for node in side.walk() if isinstance(node, Num))
    factor = clearing_factor(form) if not work.problem.decimal or all(map(is_short, numbers)) else ONE
    form = combine([(factor, form)])
    equation.form, equation.number = form, work.number()
    equation.left = written_form({name: form[name] for name in names})
    equation.right = Num(-form.get(None, ZERO))
    tidy = Line((equation.left, equation.right), equation.number, factor)
    return (tidy,) if (left, right) == tidy.sides else (*lines, tidy)


def state(work: Worksheet[Any], equation: Equation) -> None:
    """Put an equation on the page, solving it if it has one unknown left."""
    if equation.step is not None:
        work.record(replace(equation.step, work=_worked(work, equation)))
        equation.step = None
    elif len(names := equation.open_unknowns(work)) == 1:
        work.record(Elimination("evaluate", names[0], equation.number, None, _worked(work, equation)))


def solve_singly(work: Worksheet[Any], equations: list[Equation]) -> list[Equation]:
    """Solve every equation that has, or comes to have, one unknown. Returns those that are left."""
    while single := next((each for each in equations if len(each.open_unknowns(work)) == 1), None):
        state(work, single)
        equations = [each for each in equations if each is not single]
    return [each for each in equations if each.open_unknowns(work)]


def _place_in_count(name: Name) -> tuple[bool, bool, int, str]:
    """Reactions, then jumps in slope, then constants."""
    assert isinstance(name, UnknownName)
    return isinstance(name, ConstantName), isinstance(name, SlopeJumpName), len(name.subscript), name.subscript


def _place_in_solution(name: Name) -> tuple[bool, int, str, int]:
    """Point by point, and the constants last."""
    assert isinstance(name, UnknownName)
    return isinstance(name, ConstantName), len(name.subscript), name.subscript, name.rank


def solve_together(work: Worksheet[Any], equilibrium: list[Equation], conditions: list[Equation]) -> None:
    """Count the equations against the unknowns, and solve."""
    equations = work.impose(conditions) + [each for each in equilibrium if each.open_unknowns(work)]
    names = dict.fromkeys(name for each in equations[::-1] for name in each.open_unknowns(work))
    ordered = sorted(names, key=_place_in_count)
    work.record(Count(tuple(ordered), len(equations) - len(conditions), len(conditions)))
    solve(work, equations)


def solve(work: Worksheet[Any], equations: list[Equation]) -> None:
    equations = solve_singly(work, equations)
    for equation in equations:
        state(work, equation)
    while equations:
        block = smallest_block(work, equations)
        if sum(len(each.open_unknowns(work)) for each in block) > MOST_ENTRIES or len(block) > MOST_ELIMINATED:
            solve_at_once(work, block)
        else:
            _eliminate(work, block)
        equations = solve_singly(work, [each for each in equations if each not in block])


def smallest_block(work: Worksheet[Any], equations: list[Equation]) -> list[Equation]:
    """The fewest equations that hold no more unknowns than there are of them."""
    names = {each: each.open_unknowns(work) for each in equations}
    owner: dict[Name, Equation] = {}

    def assign(equation: Equation, tried: set[Name]) -> bool:
        for name in sorted(names[equation], key=lambda name: name in owner):
            if name not in tried:
                tried.add(name)
                if name not in owner or assign(owner[name], tried):
                    owner[name] = equation
                    return True
        return False

    for equation in equations:
        assign(equation, set())
    needs = {each: {owner[name] for name in names[each]} for each in equations}

    def closure(equation: Equation) -> set[Equation]:
        found, new = {equation}, needs[equation]
        while new := new - found:
            found |= new
            new = set().union(*(needs[each] for each in new))
        return found

    smallest = min(map(closure, equations), key=len)
    return [each for each in equations if each in smallest]


def _pivot(forms: list[Form]) -> tuple[int, Name]:
    """The shortest equation, and in it the unknown that is least trouble. A sum might be zero, so comes last."""
    uses = Counter(name for form in forms for name in form)

    def trouble(pair: tuple[int, Name]) -> tuple[bool, int, int, bool]:
        size = forms[pair[0]][pair[1]]
        return (
            len(parts(size)[0]) > 1,
            len(forms[pair[0]]) - (None in forms[pair[0]]),
            uses[pair[1]],
            size not in (1, -1),
        )

    return min(((row, name) for row, form in enumerate(forms) for name in unknowns(form)), key=trouble)


def _isolated(form: Form, name: Name) -> Form:
    return combine([(-1 / form[name], {other: value for other, value in form.items() if other != name})])


def _written_alone(form: Form, name: Name) -> Expr:
    """Over the unknown's coefficient, where dividing through would bring in decimals that do not end."""
    lone, size = _isolated(form, name), form[name]
    if all(map(is_short, lone.values())) or not all(map(is_short, form.values())):
        return written_form(lone)
    divisor = size if isinstance(size, Fraction) and size > 0 else -size
    return tree.Quotient(written_form(combine([(divisor, lone)])), Num(divisor))


def _eliminate(work: Worksheet[Any], block: list[Equation]) -> None:
    """Rearrange one equation for one unknown, put that into the others, and so on; then go back up."""
    isolated = []
    while block := solve_singly(work, block):
        forms = [with_known(each.form, work.known) for each in block]
        row, name = _pivot(forms)
        source = block.pop(row)
        lone = Equation(name, _written_alone(forms[row], name), number=work.number())
        lines = (
            Line((put_in(source.left, _known_in(work, source)), source.right)),
            Line((name, lone.right), lone.number),
        )
        work.record(Elimination("isolate", name, source.number, None, lines))
        isolated.append(lone)
        for other in [each for each in block if name in each.form]:
            cited = other.number
            replaced = _worked(work, other, _known_in(work, other) | {name: tree.Group(lone.right)})
            work.record(Elimination("replace", name, cited, lone.number, replaced))
            if other.number == cited:  # it gave a value
                block.remove(other)
    solve_singly(work, isolated[::-1])


def solution_of(forms: list[Form], settle: Callable[[Name, Scalar], Scalar]) -> dict[Name, Scalar]:
    """By Gaussian elimination, with no steps."""
    isolated: list[tuple[Name, Form]] = []
    forms = list(forms)
    while forms:
        row, name = _pivot(forms)
        lone = _isolated(forms.pop(row), name)
        isolated.append((name, lone))
        forms = [combine([(ONE, form), (form[name], lone | {name: -ONE})]) if name in form else form for form in forms]
    found: dict[Name, Scalar] = {}
    for name, lone in reversed(isolated):
        found[name] = settle(name, with_known(lone, found).get(None, ZERO))
    return found


def solve_at_once(work: Worksheet[Any], block: list[Equation]) -> None:
    found = solution_of([with_known(each.form, work.known) for each in block], work.settle)
    work.known |= found
    names = sorted(found, key=_place_in_solution)
    solution = tuple(Line((name, Num(found[name], name.unit))) for name in names)
    work.record(CoupledSystem(tuple(sorted(each.number for each in block)), solution))
