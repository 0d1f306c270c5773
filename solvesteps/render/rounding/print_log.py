"""Notes all that a page prints, and finds the claims that run from one line to another."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.short_numbers import is_better_as_fraction, suit_fractions
from solvesteps.algebra.expressions.tree import Expr, Name, Rewrite, Var
from solvesteps.render.rounding.calculator import IMAGINARY_UNIT, Calculator, RootOf, is_root
from solvesteps.render.rounding.choose_figures import ClaimGroup, PageFigures, WrittenWork, group_of, page_figures
from solvesteps.render.rounding.claims import SAME, Claim, claims_of_link, true_claims, unrounded
from solvesteps.render.rounding.expansions import lone_number
from solvesteps.render.rounding.printed_numbers import is_rounded
from solvesteps.render.rounding.term_claims import claims_between_functions
from solvesteps.render.typeset.decimals import Decimals, leading_digits
from solvesteps.render.typeset.number_forms import ArrangedQuantity, Digits, digits_in, is_coordinate
from solvesteps.trace.names import UnknownName

_NUMBER = re.compile(r"\d+(?:\\,\d{3})*(?:\.\d+)?(?:\\times10\^\{-?\d+\})?")
_SAMPLED = Calculator(unrounded, sampled=True)


class _Entry(NamedTuple):
    """Something that was printed."""

    written: Expr
    latex: str


class _Value(NamedTuple):
    """A quantity that was printed by itself, and what it comes to with sample values for any symbols."""

    written: Expr
    size: float


class PrintLog:
    """The printer tells it of each expression, and `Maths` of each line."""

    def __init__(self, digits: int) -> None:
        self._decimals = Decimals(digits)
        self._entries: list[_Entry] = []
        self._groups: list[ClaimGroup] = []
        self._lines: dict[WrittenWork, ClaimGroup] = {}
        self._definitions: dict[Expr, Expr] = {}
        self._linked: dict[int, Expr] = {}  # the sides printed before an equals sign, by identity
        self._loose_ends: dict[int, Expr] = {}  # those printed last, whose result may stand in another column

    def note_printed(self, written: Expr, latex: str) -> None:
        """Note an expression."""
        if digits_in(written):
            self._entries.append(_Entry(written, latex))

    def note_line(self, lines: Iterable[Sequence[Expr]], work: WrittenWork) -> None:
        """Note lines that are printed as one: their sides as the trace has them, and as they are written."""
        for *linked, last in lines:
            self._linked.update((id(side), side) for side in linked)
            self._loose_ends[id(last)] = last
        if work not in self._lines:
            self._lines[work] = group_of(work, self._decimals.digits)
            self._groups.append(self._lines[work])
        for line in work:
            self._note_functions(line.sides)

    def _note_functions(self, sides: Sequence[Expr]) -> None:
        """A side such as M(x)/1.169 gives the next when the function is put in, as an earlier line has it."""
        for side, following in pairwise(sides):
            if digits_in(side) and not isinstance(side, tree.Call):
                filled = self._with_definitions(side)
                if filled != side:
                    self.note_claim(Claim(filled, following))
        if isinstance(sides[0], tree.Call) and len(sides) > 1:
            self._definitions[sides[0]] = sides[-1]

    def _with_definitions(self, expr: Expr) -> Expr:
        if isinstance(expr, tree.Call):
            return self._definitions.get(expr, expr)
        return expr.mapped(self._with_definitions)

    def note_claim(self, claim: Claim) -> None:
        """Note a claim whose parts are printed in different places."""
        self._groups += [ClaimGroup([true]) for true in true_claims(claim)]

    def figures(
        self, page: str, lines: Iterable[Sequence[Expr]], written: Rewrite, names: Mapping[Name, Scalar]
    ) -> PageFigures:
        """Choose the figures for the text of a `page`. The `lines` and the values of the `names` are the trace's."""
        values = list(self._values())
        worked_out = {claim.result for group in self._groups for claim in group.claims}
        printed = [entry.written for entry in self._entries]
        roots = list(self._roots(page, values))
        claims = [
            *claims_between_functions(printed, worked_out, lambda name: written(tree.Num(names.get(name, ZERO)))),
            *self._worked_in_tables(lines, written, values),
            *self._worked_apart(values),
            *roots,
        ]
        groups = [group for group in self._groups if group.claims]
        groups += [ClaimGroup([claim]) for claim in claims if is_rounded(claim.working, self._decimals)]
        # Roots of different equations are not compared with each other.
        are_roots = {number for claim in roots for number in claim.outputs}
        close_pairs = [pair for pair in self._close_pairs(page, values) if not are_roots.issuperset(pair)]
        figures = page_figures(groups, close_pairs, replace(self._decimals, fractions=_found_fractions(names)))
        return replace(figures, groups=self._lines)

    def _values(self) -> Iterator[_Value]:
        for entry in self._entries:
            if isinstance(entry.written, Digits | ArrangedQuantity):
                with suppress(ArithmeticError):
                    yield _Value(entry.written, lone_number(_SAMPLED(entry.written)).value)

    def _worked_in_tables(
        self, lines: Iterable[Sequence[Expr]], written: Rewrite, values: Sequence[_Value]
    ) -> Iterator[Claim]:
        """A line of the trace is as good as printed if its working is, or if all its numbers stand by themselves."""
        shown = {number.key for value in values for number in digits_in(value.written)}

        def is_shown(expr: Expr) -> bool:
            return all(number.key in shown for number in digits_in(expr) if is_rounded(number, self._decimals))

        for *workings, last in lines:
            unlinked = [side for side in workings if id(side) not in self._linked and any(side.children())]
            if not unlinked or not isinstance(last, tree.Num):
                continue
            result = written(tree.Num(last.exact, decimal=True))
            for side in unlinked:
                is_printed = id(side) in self._loose_ends
                if not is_printed and not (shown and is_shown(result)):
                    continue
                working = written(side)
                if is_rounded(working, self._decimals) and (is_printed or is_shown(working)):
                    yield from claims_of_link(working, result)

    def _worked_apart(self, values: Sequence[_Value]) -> Iterator[Claim]:
        """A formula with ± in it gives results that are printed after it."""
        by_digits = defaultdict(set)
        for value in values:
            by_digits[leading_digits(value.size)].add(value.written)
        for entry in self._entries:
            if not any(isinstance(node, tree.PlusMinus) for node in entry.written.walk()):
                continue
            for branch in (1, -1):
                with suppress(ArithmeticError):
                    size = lone_number(Calculator(unrounded, branch, sampled=True)(entry.written)).value
                    for result in sorted(by_digits[leading_digits(size)], key=repr):
                        yield from true_claims(Claim(entry.written, result, branch))

    def _roots(self, page: str, values: Sequence[_Value]) -> Iterator[Claim]:
        """A polynomial that the page sets to zero gives those of the page's numbers that are its roots."""
        candidates = {complex(value.size): value.written for value in values if value.size}
        for value in values:
            candidates.setdefault(value.size * 1j, tree.Product((value.written, IMAGINARY_UNIT)))
        for first, second in pairwise(values):  # the two parts of a complex root are printed one after the other
            for real, imaginary in ((first, second), (second, first)):
                written = tree.Sum((real.written, tree.Product((imaginary.written, IMAGINARY_UNIT))))
                candidates.setdefault(complex(real.size, imaginary.size), written)
        equations = {entry.latex: entry.written for entry in self._entries if _variable_of(entry.written)}
        for latex, equation in equations.items():
            if f"{latex} = 0" in page:
                for factor in _factors(equation):
                    with suppress(ArithmeticError):
                        yield from _roots_of(factor, candidates)

    def _close_pairs(self, page: str, values: Sequence[_Value]) -> Iterator[tuple[Digits, Digits]]:
        """Different numbers in one table or paragraph must not look alike, or the greatest may not look greatest."""
        by_latex: dict[str, dict[str, Digits]] = defaultdict(dict)
        for value in values:
            for number in digits_in(value.written)[:1]:
                by_latex[self._decimals.latex(number.exact)][number.key] = number
        for block in page.split("\n\n"):
            counts = Counter(latex for latex in _NUMBER.findall(block) if latex in by_latex)
            numbers = [
                number
                for latex, count in counts.items()
                if count > 1 or len(by_latex[latex]) == 1
                for number in by_latex[latex].values()
            ]
            for smaller, larger in pairwise(sorted(numbers, key=lambda number: abs(number.size))):
                if abs(larger.size) - abs(smaller.size) < abs(larger.size) * 10 ** (1 - self._decimals.digits):
                    yield smaller, larger


def _found_fractions(names: Mapping[Name, Scalar]) -> frozenset[Fraction]:
    """The unknowns that later equations have as fractions, and that must therefore be found as such."""
    values = [value for name, value in names.items() if isinstance(name, UnknownName)]
    if not suit_fractions(values):
        return frozenset()
    return frozenset(abs(value) for value in values if isinstance(value, Fraction) and is_better_as_fraction(value))


def _variable_of(written: Expr) -> Var | None:
    """The one letter of an equation, or else the one that is not a symbol of the problem."""
    letters = {node for node in written.walk() if isinstance(node, Var) and node.name != "pi"}
    if len(letters) > 1:
        letters = set(filter(is_coordinate, letters))
    return letters.pop() if len(letters) == 1 else None


def _factors(written: Expr) -> Iterator[Expr]:
    match written:
        case tree.Product():
            for factor in written.factors:
                yield from _factors(factor)
        case tree.Neg(inside) | tree.Group(inside) | tree.Power(inside) | ArrangedQuantity(form=inside):
            yield from _factors(inside)
        case _:
            yield written


def _roots_of(polynomial: Expr, candidates: dict[complex, Expr]) -> Iterator[Claim]:
    variable = _variable_of(polynomial)
    if variable is None:
        return
    powers = _SAMPLED.powers_of(variable, polynomial)
    sums = {power: lone_number(expansion) for power, expansion in powers.items()}
    coefficients = {power: total.value for power, total in sums.items() if abs(total.value) > SAME * total.greatest}
    if not coefficients:  # its terms cancel, whatever the variable is
        return
    for point, root in candidates.items():
        if is_root(coefficients, point):
            yield Claim(RootOf(polynomial, variable, point), root, sampled=True)
