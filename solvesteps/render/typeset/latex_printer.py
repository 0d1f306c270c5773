"""The one maths printer. It writes a small subset of LaTeX, and keeps every term where the trace has it."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import approximate, has_closed_form
from solvesteps.algebra.exact.rational_functions import Scalar, symbol, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.textbook_form import TextbookForm
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.model.problem import Problem
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.symbol_letters import Letters
from solvesteps.render.typeset.text_width import width
from solvesteps.render.typeset.unit_labels import latex_unit, unit_of

SUM, PRODUCT, ATOM = range(3)
WIDEST_UNBROKEN = 17  # em: a longer root or parenthesis is written so that a line may break inside it
WIDEST_FRACTION = 25  # em, likewise
LONGEST_FRACTION = 16  # digits


class Printed(NamedTuple):
    """The sign is kept apart, so that a sum never shows + −."""

    text: str
    binding: int = ATOM
    negative: bool = False

    def __str__(self) -> str:
        return "-" * self.negative + self.text


def enclosed(text: str) -> str:
    opening, closing = "[]" if "(" in text and "[" not in text else "()"
    if not re.search(r"\\frac|\\int", text):
        return f"{opening}{text}{closing}"
    left, right = (r"\left", r"\right") if width(text) <= WIDEST_UNBROKEN else (r"\biggl", r"\biggr")
    return f"{left}{opening}{text}{right}{closing}"


def _joined(factors: list[str]) -> str:
    text = factors[0]
    for factor in factors[1:]:
        after_command = re.search(r"\\[a-zA-Z]+$", text) and factor[0].isalpha()
        spaced = text == "EI" or factor.startswith("EI\\,") or re.search(r"(10\^|\\sqrt)\{-?\d+\}$", text)
        text += (r"\," if spaced and factor[0] not in "([" else " " if after_command else "") + factor
    return text


@dataclass(frozen=True)
class Printer:
    problem: Problem
    textbook_form: TextbookForm
    letters: Letters
    decimals: Decimals
    bare_decimals: bool  # numbers that stand alone are decimals, even if those beside symbols are fractions
    slashes: bool = False  # a/b, as in an exponent or a bracket

    def __call__(self, expr: Expr) -> str:
        return str(self.printed(expr))

    def bound(self, expr: Expr, binding: int) -> str:
        printed = self.printed(expr)
        return printed.text if printed.binding >= binding and not printed.negative else enclosed(str(printed))

    def printed(self, expr: Expr) -> Printed:
        match expr:
            case Num():
                return self._quantity(expr)
            case Series():
                return self.printed(expr.written)
            case tree.Var():
                return Printed(self.letters.variable(expr.name))
            case tree.Name():
                return Printed(self.letters.name(expr))
            case tree.Group():
                return Printed(enclosed(self(expr.body)))
            case tree.Sum():
                return self._sum(expr)
            case tree.Neg():
                return Printed(self.bound(expr.body, PRODUCT), PRODUCT, True)
            case tree.PlusMinus():
                return Printed(rf"\pm {self.bound(expr.body, PRODUCT)}", SUM)
            case tree.Product():
                return self._product(expr)
            case tree.Quotient():
                return self._quotient(expr)
            case tree.Power():
                return Printed(f"{self.bound(expr.base, ATOM)}^{{{expr.exponent}}}", PRODUCT)
            case tree.Bracket():
                return Printed(rf"\langle {replace(self, slashes=True)(expr.body)}\rangle^{{{expr.exponent}}}", PRODUCT)
            case tree.Apply():
                return self._function(expr)
            case tree.Call():
                side = {0: "", -1: "^{-}", 1: "^{+}"}[expr.side]
                place = replace(self, slashes=True)
                argument = place.bound(expr.argument, PRODUCT) + side if side else place(expr.argument)
                return Printed(f"{self.letters.name(expr.function)}{chr(39) * expr.derivative}({argument})", PRODUCT)
            case tree.Integral():
                return Printed(
                    rf"\int{self._limits(expr)} {self.bound(expr.body, PRODUCT)}\,d{self(expr.variable)}", PRODUCT
                )
            case tree.Between():
                return Printed(rf"\biggl[{self(expr.body)}\biggr]{self._limits(expr)}", PRODUCT)
        raise TypeError(f"cannot print {expr!r}")

    def _limits(self, expr: tree.Integral | tree.Between) -> str:
        small = replace(self, slashes=True)
        return f"_{{{small(expr.low)}}}^{{{small(expr.high)}}}"

    def _number(self, value: Fraction, decimal: bool) -> Printed:
        size = abs(value)
        if decimal or len(str(size)) > LONGEST_FRACTION:
            text = self.decimals.latex(size)
            return Printed(text, PRODUCT if "times" in text else ATOM, value < 0)
        if size.denominator == 1:
            return Printed(str(size), ATOM, value < 0)
        return Printed(
            str(size) if self.slashes else rf"\frac{{{size.numerator}}}{{{size.denominator}}}", PRODUCT, value < 0
        )

    def _quantity(self, number: Num) -> Printed:
        value = number.exact
        decimal = number.decimal or self.textbook_form.decimal or not has_closed_form(value)
        decimal = decimal or (self.bare_decimals and not symbols_in(value))
        value = approximate(value) if decimal else value
        if isinstance(value, Fraction):
            printed, form = self._number(value, decimal), None
        else:
            inner = replace(self, textbook_form=replace(self.textbook_form, decimal=decimal), bare_decimals=False)
            printed = inner.printed(form := inner.textbook_form.arranged(value))
        unit = latex_unit(unit_of([value], number.unit, self.problem)) if number.unit and value else ""
        if not unit:
            return printed
        form = form.body if isinstance(form, tree.Neg) else form
        if isinstance(form, tree.Quotient) and isinstance(form.above, Num):  # 3110 kip ft³ over EI
            return printed._replace(text=rf"\frac{{{self(form.above)}\ {unit}}}{{{self(form.below)}}}")
        return Printed(
            rf"{enclosed(printed.text) if printed.binding == SUM else printed.text}\ {unit}", PRODUCT, printed.negative
        )

    def _sum(self, expr: tree.Sum) -> Printed:
        first, *others = map(self, expr.terms)
        signed = (
            f" - {text[1:]}" if text[0] == "-" else f" {text}" if text.startswith(r"\pm") else f" + {text}"
            for text in others
        )
        return Printed(first + "".join(signed), SUM)

    def _product(self, expr: tree.Product) -> Printed:
        first = self.printed(expr.factors[0])
        texts = [enclosed(first.text) if first.binding == SUM else first.text]
        for factor in expr.factors[1:]:
            printed = self.printed(factor)
            text = str(printed)
            numeral = text[0].isdigit() or text.startswith(r"\frac") or (isinstance(factor, Num) and len(text) > 1)
            texts.append(enclosed(text) if numeral or printed.negative or printed.binding == SUM else text)
        if texts[0] == "1" and not isinstance(expr.factors[1], tree.Group):
            texts.pop(0)
        elif (
            self.slashes
            and isinstance(expr.factors[0], tree.Quotient | Num)
            and "/" in texts[0]
            and first.binding != SUM
        ):
            texts[0] = enclosed(texts[0])
        return Printed(_joined(texts), PRODUCT, first.negative)

    def _quotient(self, expr: tree.Quotient) -> Printed:
        above = self.printed(expr.above)
        if isinstance(expr.above, Num) and isinstance(expr.below, Num) and isinstance(expr.below.exact, Fraction):
            # wL/2 over 6 is wL/12, while 22.5 over 6 stays as it is.
            symbolic = symbols_in(expr.above.exact) and not self.textbook_form.decimal
            if expr.below.exact.denominator == 1 and (symbolic or r"\frac" in above.text):
                return self.printed(Num(expr.above.exact / expr.below.exact))
        top, bottom = above.text, self(expr.below)
        if self.slashes or r"\frac" in top + bottom or max(width(top), width(bottom)) > WIDEST_FRACTION:
            return self._slashed(expr, above)
        return Printed(rf"\frac{{{top}}}{{{bottom}}}", PRODUCT, above.negative)

    def _slashed(self, expr: tree.Quotient, above: Printed) -> Printed:
        top, bottom = enclosed(above.text) if above.binding == SUM else above.text, self(expr.below)
        if not self.slashes and r"\frac" not in bottom and width(bottom) <= WIDEST_UNBROKEN / 2:
            factors = expr.above.factors if isinstance(expr.above, tree.Product) else (expr.above,)
            short = next(
                i for i, each in enumerate([*factors, tree.Sum(())]) if isinstance(each, tree.Sum | tree.Apply)
            )
            lead = tree.Quotient(
                tree.times(*factors[:short]), expr.below
            )  # the short factors stay over the denominator
            numerator = self(lead.above)
            if short < len(factors) and r"\frac" not in numerator and width(numerator) <= WIDEST_UNBROKEN:
                return self.printed(tree.Product((lead, *factors[short:])))
        slash = "/" if self.slashes or r"\frac" not in top + bottom else r"\Big/"
        below = self.bound(expr.below, PRODUCT if isinstance(expr.below, tree.Power | tree.Apply) else ATOM)
        # Nothing may stand straight after a slash's denominator, or it would be read as part of it.
        return Printed(f"{top}{slash}{below}", PRODUCT if self.slashes else SUM, above.negative)

    def _function(self, expr: tree.Apply) -> Printed:
        if expr.function == "abs":
            return Printed(rf"\lvert {self(expr.argument)}\rvert ")
        if expr.function == "sqrt":
            inside = self(expr.argument)
            short = width(inside) <= WIDEST_UNBROKEN
            return Printed(rf"\sqrt{{{inside}}}" if short else f"{enclosed(inside)}^{{1/2}}", PRODUCT)
        exact = replace(self, textbook_form=replace(self.textbook_form, decimal=False), bare_decimals=False)
        terms = expr.argument.terms if isinstance(expr.argument, tree.Sum) else (expr.argument,)
        argument = tree.add(map(_as_one, terms))
        if expr.function == "exp":
            return Printed(f"e^{{{replace(exact, slashes=True)(argument)}}}", PRODUCT)
        return Printed(rf"\{expr.function}{enclosed(exact(argument))}", PRODUCT)


def _as_one(term: Expr) -> Expr:
    """πx/L, not (π/L)x."""
    match term:
        case tree.Product((Num(exact=size), tree.Var(name))):
            merged: Scalar = size * symbol(name)
            return Num(merged)
    return term
