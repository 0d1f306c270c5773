"""The one maths printer. It writes a small subset of LaTeX, and keeps every term where the trace has it."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import takewhile
from typing import NamedTuple

from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.textbook_form import TextbookForm
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.model.problem import Problem
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.number_forms import ArrangedQuantity, Digits, NumberForms
from solvesteps.render.typeset.symbol_letters import SIDE_MARKS, Letters
from solvesteps.render.typeset.text_width import width
from solvesteps.render.typeset.unit_labels import latex_unit, unit_of

SUM, PRODUCT, ATOM = range(3)  # how tightly printed maths holds together, loosest first
WIDEST_UNBROKEN = 17  # em: a longer root or parenthesis is written so that a line may break inside it
WIDEST_FRACTION = 25  # em, likewise

_QUANTITY = Num | Digits | ArrangedQuantity

_ENDS_IN_COMMAND = re.compile(r"\\[a-zA-Z]+$")
_ENDS_IN_POWER_OF_TEN_OR_SURD = re.compile(r"(10\^|\\sqrt)\{-?\d+\}$")


class Printed(NamedTuple):
    """LaTeX, and how tightly it binds. The sign is kept apart, so that a sum never shows + −."""

    text: str
    binding: int = ATOM
    negative: bool = False

    def __str__(self) -> str:
        return f"-{self.text}" if self.negative else self.text

    @property
    def as_factor(self) -> str:
        """The text without its sign, in parentheses if it is a sum."""
        return enclosed(self.text) if self.binding == SUM else self.text

    def bound(self, binding: int) -> str:
        """Give the text, in parentheses if it is negative or binds more loosely than `binding`."""
        if self.negative or self.binding < binding:
            return enclosed(str(self))
        return self.text


def enclosed(text: str) -> str:
    """Put LaTeX in parentheses that are tall enough, or in square brackets if it has parentheses already."""
    opening, closing = "[]" if "(" in text and "[" not in text else "()"
    is_tall = _has_fraction(text) or r"\int" in text
    if not is_tall:
        return f"{opening}{text}{closing}"
    if width(text) <= WIDEST_UNBROKEN:
        return rf"\left{opening}{text}\right{closing}"
    return rf"\biggl{opening}{text}\biggr{closing}"


@dataclass(frozen=True)
class Printer:
    """Call it with an expression to get its LaTeX."""

    problem: Problem
    textbook_form: TextbookForm
    letters: Letters
    decimals: Decimals
    bare_decimals: bool  # numbers that stand alone are decimals, even if those beside symbols are fractions
    slashes: bool = False  # a/b, as in an exponent or a bracket
    witness: Callable[[Expr, str], None] | None = None  # is told all that is printed, as written and as LaTeX

    def __call__(self, expr: Expr) -> str:
        return str(self.printed(expr))

    def with_slashes(self) -> Printer:
        """Give the same printer, but one that writes fractions on the line."""
        return replace(self, slashes=True)

    def with_decimals(self, decimal: bool) -> Printer:
        """Give the same printer, but one that writes decimals throughout, or else only where a number asks for them."""
        return replace(self, textbook_form=replace(self.textbook_form, decimal=decimal), bare_decimals=False)

    def written(self, expr: Expr) -> Expr:
        """Give an expression with each quantity in the form that is printed."""
        return NumberForms(self.textbook_form, self.bare_decimals, self.decimals.fractions).written(expr)

    def bound(self, expr: Expr, binding: int) -> str:
        """Print an expression, in parentheses if it is negative or binds more loosely than `binding`."""
        return self.printed(expr).bound(binding)

    def printed(self, expr: Expr) -> Printed:
        """Print an expression, and tell its sign and how tightly it binds."""
        return self.print_written(self.written(expr))

    def print_written(self, written: Expr) -> Printed:
        """Print what `written` gave."""
        printed = self._printed(written)
        if self.witness:
            self.witness(written, str(printed))
        return printed

    def _text(self, expr: Expr) -> str:
        return str(self._printed(expr))

    def _bound(self, expr: Expr, binding: int) -> str:
        return self._printed(expr).bound(binding)

    def _printed(self, expr: Expr) -> Printed:
        match expr:
            case Num(exact=Fraction() as value):
                return self._exactly(value)
            case Digits():
                return self._digits(expr)
            case ArrangedQuantity():
                return self._quantity(expr)
            case tree.Var():
                return Printed(self.letters.variable(expr.name))
            case tree.Name():
                return Printed(self.letters.name(expr))
            case tree.Group():
                return Printed(enclosed(self._text(expr.body)))
            case tree.Sum():
                return self._sum(expr)
            case tree.Neg():
                return Printed(self._bound(expr.body, PRODUCT), PRODUCT, negative=True)
            case tree.PlusMinus():
                return Printed(rf"\pm {self._bound(expr.body, PRODUCT)}", SUM)
            case tree.Product():
                return self._product(expr)
            case tree.Quotient():
                return self._quotient(expr)
            case tree.Power(exponent=Fraction(numerator=1, denominator=degree)) if degree > 2:
                return Printed(rf"\sqrt[{degree}]{{{self._text(expr.base)}}}", PRODUCT)
            case tree.Power():
                return Printed(f"{self._bound(expr.base, ATOM)}^{{{expr.exponent}}}", PRODUCT)
            case tree.Bracket():
                inside = self._on_the_line(expr.body)
                return Printed(rf"\langle {inside}\rangle^{{{expr.exponent}}}", PRODUCT)
            case tree.Apply():
                return self._function(expr)
            case tree.Call():
                return self._call(expr)
            case tree.Integral():
                integrand = self._bound(expr.body, PRODUCT)
                return Printed(rf"\int{self._limits(expr)} {integrand}\,d{self._text(expr.variable)}", PRODUCT)
            case tree.Between():
                return Printed(rf"\biggl[{self._text(expr.body)}\biggr]{self._limits(expr)}", PRODUCT)
            case _:
                raise TypeError(f"cannot print {expr!r}")

    def _on_the_line(self, expr: Expr) -> str:
        return self.with_slashes()._text(expr)

    def _limits(self, expr: tree.Integral | tree.Between) -> str:
        return f"_{{{self._on_the_line(expr.low)}}}^{{{self._on_the_line(expr.high)}}}"

    def _call(self, expr: tree.Call) -> Printed:
        if expr.side:
            argument = self.with_slashes()._bound(expr.argument, PRODUCT) + SIDE_MARKS[expr.side]
        else:
            argument = self._on_the_line(expr.argument)
        primes = "'" * expr.derivative
        return Printed(f"{self.letters.name(expr.function)}{primes}({argument})", PRODUCT)

    def _quantity(self, quantity: ArrangedQuantity) -> Printed:
        printed = self._printed(quantity.form)
        if not quantity.unit or not quantity.exact:
            return printed
        unit = latex_unit(unit_of([quantity.exact], quantity.unit, self.problem))
        size = quantity.form.body if isinstance(quantity.form, tree.Neg) else quantity.form
        if unit and isinstance(size, tree.Quotient) and isinstance(size.above, Num | Digits):  # 3110 kip ft³ over EI
            return printed._replace(text=_fraction(rf"{self._text(size.above)}\ {unit}", self._text(size.below)))
        return _with_unit(printed, unit)

    def _digits(self, number: Digits) -> Printed:
        if number.is_fraction(self.decimals):
            return self._exactly(number.exact)
        decimals = self.decimals if number.is_result else self.decimals.uncut()
        text = decimals.latex(number.exact)
        return Printed(text, PRODUCT if r"\times" in text else ATOM, number.exact < 0)

    def _exactly(self, value: Fraction) -> Printed:
        size = abs(value)
        negative = value < 0
        if size.denominator == 1:
            return Printed(str(size), ATOM, negative)
        if self.slashes:
            return Printed(str(size), PRODUCT, negative)
        return Printed(_fraction(str(size.numerator), str(size.denominator)), PRODUCT, negative)

    def _sum(self, expr: tree.Sum) -> Printed:
        text, *later_terms = map(self._text, expr.terms)
        for term in later_terms:
            if term.startswith("-"):
                text += f" - {term[1:]}"
            elif term.startswith(r"\pm"):
                text += f" {term}"
            else:
                text += f" + {term}"
        return Printed(text, SUM)

    def _product(self, expr: tree.Product) -> Printed:
        first_factor, *later_factors = expr.factors
        first = self._printed(first_factor)
        lead = first.as_factor
        later = [self._later_factor(factor) for factor in later_factors]
        if lead == "1" and not isinstance(later_factors[0], tree.Group):
            return Printed(_side_by_side(later), PRODUCT, first.negative)
        is_slashed = self.slashes and isinstance(first_factor, tree.Quotient | _QUANTITY) and "/" in lead
        if is_slashed and first.binding != SUM:  # (1/2)x, since 1/2x would be misread
            lead = enclosed(lead)
        return Printed(_side_by_side([lead, *later]), PRODUCT, first.negative)

    def _later_factor(self, factor: Expr) -> str:
        printed = self._printed(factor)
        text = str(printed)
        would_run_together = (
            text[0].isdigit() or text.startswith(r"\frac") or (isinstance(factor, _QUANTITY) and len(text) > 1)
        )
        if would_run_together or printed.negative or printed.binding == SUM:
            return enclosed(text)
        return text

    def _quotient(self, expr: tree.Quotient) -> Printed:
        above = self._printed(expr.above)
        below = self._text(expr.below)
        if self.slashes:
            return Printed(f"{above.as_factor}/{self._after_slash(expr.below)}", PRODUCT, above.negative)
        if _fits_in_fraction(above.text, WIDEST_FRACTION) and _fits_in_fraction(below, WIDEST_FRACTION):
            return Printed(_fraction(above.text, below), PRODUCT, above.negative)
        if _fits_in_fraction(below, WIDEST_UNBROKEN / 2):
            product = self._fraction_times_long_factors(expr)
            if product is not None:
                return self._printed(product)
        slash = r"\Big/" if _has_fraction(above.text) or _has_fraction(below) else "/"
        # It binds as a sum does: whatever stood straight after it would be read as part of the denominator.
        return Printed(f"{above.as_factor}{slash}{self._after_slash(expr.below)}", SUM, above.negative)

    def _after_slash(self, denominator: Expr) -> str:
        binding = PRODUCT if isinstance(denominator, tree.Power | tree.Apply) else ATOM
        return self._bound(denominator, binding)

    def _fraction_times_long_factors(self, expr: tree.Quotient) -> tree.Product | None:
        """Turn w(a + b + …)/EI into (w/EI)(a + b + …), if it has such a long factor and the rest is short."""
        factors = expr.above.factors if isinstance(expr.above, tree.Product) else (expr.above,)
        short_factors = list(takewhile(lambda factor: not isinstance(factor, tree.Sum | tree.Apply), factors))
        long_factors = factors[len(short_factors) :]
        numerator = tree.times(*short_factors)
        if not long_factors or not _fits_in_fraction(self._text(numerator), WIDEST_UNBROKEN):
            return None
        return tree.Product((tree.Quotient(numerator, expr.below), *long_factors))

    def _function(self, expr: tree.Apply) -> Printed:
        if expr.function == "abs":
            return Printed(rf"\lvert {self._text(expr.argument)}\rvert ")
        if expr.function == "sqrt":
            inside = self._text(expr.argument)
            if width(inside) <= WIDEST_UNBROKEN:
                return Printed(rf"\sqrt{{{inside}}}", PRODUCT)
            return Printed(f"{enclosed(inside)}^{{1/2}}", PRODUCT)
        if expr.function == "exp":
            return Printed(f"e^{{{self._on_the_line(expr.argument)}}}", PRODUCT)
        return Printed(rf"\{expr.function}{enclosed(self._text(expr.argument))}", PRODUCT)


def _fraction(above: str, below: str) -> str:
    return rf"\frac{{{above}}}{{{below}}}"


def _has_fraction(text: str) -> bool:
    return r"\frac" in text


def _fits_in_fraction(text: str, widest: float) -> bool:
    """Fractions are never stacked inside each other."""
    return not _has_fraction(text) and width(text) <= widest


def _with_unit(printed: Printed, unit: str) -> Printed:
    if not unit:
        return printed
    return Printed(rf"{printed.as_factor}\ {unit}", PRODUCT, printed.negative)


def _side_by_side(factors: list[str]) -> str:
    text = factors[0]
    for factor in factors[1:]:
        text += _gap(text, factor) + factor
    return text


def _gap(before: str, factor: str) -> str:
    """What goes between two factors: a thin space for the reader, a space that ends a command, or nothing."""
    is_beside_rigidity = before == "EI" or factor.startswith(r"EI\,")
    if (is_beside_rigidity or _ENDS_IN_POWER_OF_TEN_OR_SURD.search(before)) and factor[0] not in "([":
        return r"\,"
    if _ENDS_IN_COMMAND.search(before) and factor[0].isalpha():
        return " "
    return ""
