"""What a page asks its reader to believe: that working out one thing as printed gives another."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr
from solvesteps.render.rounding.calculator import Calculator, SolvedFor
from solvesteps.render.rounding.expansions import Coefficient, NotAPolynomial, added, negated
from solvesteps.render.rounding.printed_numbers import is_rounded
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.number_forms import ArrangedQuantity, Digits, digits_in

SAME = 1e-11  # of the greatest term


def unrounded(number: Digits) -> float:
    """Give a number with all its figures."""
    return number.size


@dataclass(frozen=True)
class Claim:
    """`working` gives `result`. Both are written expressions, and the other fields are the calculator's."""

    working: Expr
    result: Expr
    branch: int = 1
    sampled: bool = False
    indefinite: bool = False
    is_answer: bool = False  # the result is printed with no extra figures

    @cached_property
    def misses(self) -> dict[tuple[object, ...], list[Coefficient]]:
        """What it has been found to miss by, for each way of printing its numbers that was tried."""
        return {}

    @cached_property
    def inputs(self) -> list[Digits]:
        """The decimals of the working."""
        return list(dict.fromkeys(digits_in(self.working)))

    @cached_property
    def outputs(self) -> list[Digits]:
        """The decimals of the result."""
        return list(dict.fromkeys(digits_in(self.result)))

    def calculator(self, shown: Callable[[Digits], float]) -> Calculator:
        """Make the calculator that works it out."""
        return Calculator(shown, self.branch, self.sampled, self.indefinite)

    def is_exactly_true(self) -> bool:
        """Tell whether it holds before rounding, whatever its letters stand for."""
        calculator = self.calculator(unrounded)
        gaps = added([calculator(self.working), negated(calculator(self.result))])
        return all(abs(gap.value) <= SAME * gap.greatest for gap in gaps.values())


class WrittenLine(NamedTuple):
    """The sides of a line as they are printed, and what the line before was multiplied by."""

    sides: tuple[Expr, ...]
    factor: Expr


def true_claims(claim: Claim) -> list[Claim]:
    """Give a claim if it is one, and nothing if its two sides are those of an equation, or name different things."""
    for attempt in (claim, replace(claim, sampled=True)):
        try:
            return [attempt] if attempt.is_exactly_true() else []
        except NotAPolynomial:
            continue
        except ArithmeticError:
            break
    return []


def terms_of(written: Expr) -> Sequence[Expr]:
    """Give the terms that a reader sees in an expression."""
    match written:
        case tree.Sum():
            return [term for inner in written.terms for term in terms_of(inner)]
        case ArrangedQuantity():
            return terms_of(written.form)
        case _:
            return [written]


def claims_of_work(lines: Sequence[WrittenLine], decimals: Decimals) -> list[Claim]:
    """List the claims of lines that follow from each other, in the order of the page. Exact working needs none."""
    claims = list(_of_chain(lines[0].sides, decimals))
    for before, line in pairwise(lines):
        if any(is_rounded(side, decimals) for side in before.sides):
            claims += _of_arrow(before, line)
        claims += _of_chain(line.sides, decimals)
    return claims


def _of_chain(sides: Sequence[Expr], decimals: Decimals) -> Iterator[Claim]:
    """Each side gives the next, and also the last, since a reader may type any of them."""
    for index, side in enumerate(sides[:-1]):
        if not is_rounded(side, decimals):
            continue
        yield from claims_of_link(side, sides[index + 1])
        for later in sides[index + 2 :][-2:]:  # the last may be the zero that the rest are set to
            yield from _of_wholes(side, later)


def claims_of_link(working: Expr, result: Expr) -> Iterator[Claim]:
    """Give the claims of one equals sign: of the wholes, and of the terms if these are written alike."""
    wholes = _of_wholes(working, result)
    yield from wholes
    if not wholes:
        return
    if _has(working, tree.Integral) and _has(result, tree.Integral, tree.Between):
        yield from true_claims(Claim(working, result, indefinite=True))
    ours, theirs = terms_of(working), terms_of(result)
    if len(ours) == len(theirs) > 1:
        for our_term, their_term in zip(ours, theirs, strict=True):
            if our_term != their_term:
                yield from true_claims(Claim(our_term, their_term))


def _of_wholes(working: Expr, result: Expr) -> list[Claim]:
    branches = (1, -1) if _has(working, tree.PlusMinus) else (1,)
    return [claim for branch in branches for claim in true_claims(Claim(working, result, branch))]


def _has(written: Expr, *kinds: type[Expr]) -> bool:
    return any(isinstance(node, kinds) for node in written.walk())


def _of_arrow(before: WrittenLine, line: WrittenLine) -> list[Claim]:
    """An equation is solved for the subject of the next, or is multiplied and tidied to give it."""
    if len(before.sides) < 2 or len(line.sides) < 2:
        return []
    residual = _difference(*before.sides[-2:])
    left, right = line.sides[:2]
    if _is_subject(left):
        return true_claims(Claim(SolvedFor(residual, left), right))
    multiple = tree.Product((line.factor, residual))
    tidied = tree.Sum((*terms_of(left), *map(tree.Neg, terms_of(right))))
    return true_claims(Claim(multiple, tidied)) or true_claims(Claim(tree.Neg(multiple), tidied))


def _difference(left: Expr, right: Expr) -> Expr:
    return tree.Sum((left, tree.Neg(right)))


def _is_subject(side: Expr) -> bool:
    factors = side.factors if isinstance(side, tree.Product) else (side,)
    return all(isinstance(factor, tree.Name | tree.Call | tree.Var) for factor in factors)
