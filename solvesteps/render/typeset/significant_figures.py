"""How many figures each number needs, so that a calculator gets from one printed line to the next.

The trace is read backwards. Each line is worked out from its numbers as they would be printed, and these get more
figures until it gives what the page prints next, to within one in the last place.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from solvesteps.algebra.exact.elementary_functions import NotRealError
from solvesteps.algebra.exact.evaluation import NOISE, evaluate
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Name, Num, Valuation
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.trace.beam.answers import Requirement, Root, Search, Solving, Value
from solvesteps.trace.placeholders import lifted
from solvesteps.trace.steps import CoupledSystem, Line, Numbers
from solvesteps.trace.trace import Trace

MOST_EXTRA_FIGURES = 6
MOST_UNKNOWNS_FOLLOWED = 6
MOST_NUMBERS_WEIGHED = 8  # in a longer line, all the numbers get a figure more, not just the one most to blame


def _numbers(exprs: Iterable[Expr]) -> set[Fraction]:
    nodes = [node for expr in exprs for node in expr.walk()]
    exact = {id(n) for f in nodes if isinstance(f, tree.Apply) and f.function != "sqrt" for n in f.walk()}
    nodes = [node for node in nodes if id(node) not in exact]
    return {abs(evaluate(node.exact)) for node in nodes if isinstance(node, Num) and not symbols_in(node.exact)}


def _values(expr: Expr, valuation: Valuation) -> list[Fraction]:
    return [expr.value(valuation)]


def _is_arithmetic(expr: Expr, *allowed: type) -> bool:
    """Numbers alone, and such other things as are `allowed`."""
    return not any(
        symbols_in(node.exact)
        if isinstance(node, Num)
        else isinstance(node, Name | tree.Call | tree.Integral | tree.Between | tree.Var) and node != tree.Var("pi")
        for node in expr.walk()
        if not isinstance(node, allowed)
    )


def _is_definite(expr: Expr) -> bool:
    """An antiderivative between its limits, with no letter but its variable."""
    if not isinstance(expr, tree.Between) or not _is_arithmetic(expr, tree.Between, tree.Var):
        return False
    return all(node in (expr.variable, tree.Var("pi")) for node in expr.walk() if isinstance(node, tree.Var))


class _Precision:
    def __init__(self, digits: int, redundants: list[Name]) -> None:
        self.decimals, self.redundants = Decimals(digits), redundants
        self.exact = Valuation({})
        self.printed = Valuation({}, shown=self.decimals.shown)

    def settle(self, exprs: Iterable[Expr], results: Callable[[Valuation], list[Fraction]]) -> None:
        decimals = self.decimals
        rounded = [number for number in _numbers(exprs) if decimals.shown(number) != number]
        targets = results(self.exact) if rounded else []

        def error(valuation: Valuation, aim: Callable[[Fraction], Fraction]) -> Fraction:
            """In units of the last place."""
            try:
                pairs = zip(results(valuation), targets, strict=True)
            except (NotRealError, ZeroDivisionError):
                return Fraction(10**9)
            gaps = (abs(got - aim(true)) / decimals.last_place(true) for got, true in pairs if abs(true) > NOISE)
            return max(gaps, default=ZERO)

        def blame(number: Fraction) -> Fraction:
            return error(
                Valuation({}, shown=lambda each: decimals.shown(each) if abs(each) == number else each), Fraction
            )

        while (rounded := [n for n in rounded if decimals.figures(n) < decimals.digits + MOST_EXTRA_FIGURES]) and error(
            self.printed, decimals.shown
        ) > 1:
            fewest = min(map(decimals.figures, rounded))
            few = len(rounded) <= MOST_NUMBERS_WEIGHED
            for number in (
                [max(sorted(rounded), key=blame)] if few else [n for n in rounded if decimals.figures(n) == fewest]
            ):
                decimals.raised[number] = decimals.figures(number) + 1

    def chain(self, line: Line) -> None:
        for side in line.sides[:-1] if isinstance(line.sides[-1], Num) else ():
            if not isinstance(side, Num) and (_is_arithmetic(side) or _is_definite(side)):
                self.settle([side], partial(_values, side))
            elif not isinstance(side, Num) and (general := lifted(side, self.redundants)) != side:
                self.equation(Line((general, tree.NOTHING)), Line((tree.NOTHING, tree.NOTHING)))

    def equation(self, line: Line, following: Line) -> None:
        """A linear equation, which the next line tidies or solves for one unknown."""
        names = list(dict.fromkeys(node for side in line.sides for node in side.walk() if isinstance(node, Name)))
        if len(line.sides) != 2 or not all(_is_arithmetic(side, Name) for side in line.sides):
            return
        lone = following.sides[0]
        names = [lone] if isinstance(lone, Name) and len(names) > MOST_UNKNOWNS_FOLLOWED else names
        zero = {node: ZERO for side in line.sides for node in side.walk() if isinstance(node, Name)}

        def coefficients(valuation: Valuation) -> list[Fraction]:
            def residual(values: dict[Name, Fraction]) -> Fraction:
                left, right = (side.value(replace(valuation, names=zero | values)) for side in line.sides)
                return left - right

            constant = residual({})
            found = {name: residual({name: ONE}) - constant for name in names[:MOST_UNKNOWNS_FOLLOWED]}
            divisor = found.get(lone, ONE) if isinstance(lone, Name) else 1 / evaluate(following.factor)
            return [value / divisor for value in (constant, *found.values())]

        self.settle(line.sides, coefficients)

    def solving(self, step: Solving) -> None:
        solved = step.solved
        if solved.formula is not None and _is_arithmetic(formula := solved.formula):
            self.settle([formula], lambda valuation: [formula.value(replace(valuation, branch=b)) for b in (-1, 1)])

    def root(self, root: Root, search: Search) -> None:
        """One step of Newton's method on the printed equation shows how far its root is from the true one."""
        equation = search.equation
        if symbols_in(root.real) or not all(_is_arithmetic(form, tree.Var) for form in search.line.sides[1:]):
            return
        name, at = equation.variable.name, evaluate(root.real)
        slope = equation.derivative().value(self.exact.at(name, at))

        def improved(form: Expr, valuation: Valuation) -> list[Fraction]:
            return [at - form.value(valuation.at(name, at)) / slope]

        for form in search.line.sides[:0:-1] if slope else ():
            self.settle([form], partial(improved, form))


def decimals_for(trace: Trace[Any], digits: int) -> Decimals:
    precision = _Precision(digits, trace.redundants)
    accepted: list[Root] = []
    for step in reversed(trace.steps):
        if isinstance(step, Root) and step.accepted:
            accepted.append(step)
        elif isinstance(step, Solving) and step.used:
            precision.solving(step)
        elif isinstance(step, Search | Requirement):
            if isinstance(step, Search):
                for root in accepted:
                    precision.root(root, step)
            accepted = []
        shown = not (isinstance(step, Value) and step.purpose == "minor")
        for work in reversed(list(step.works())) if shown else ():
            for i, line in reversed(list(enumerate(work))):
                if i + 1 < len(work) and not isinstance(step, CoupledSystem | Numbers):
                    precision.equation(line, work[i + 1])
                precision.chain(line)
    return precision.decimals
