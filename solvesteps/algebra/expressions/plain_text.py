"""Expressions as plain text that SymPy parses."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Context, Decimal
from fractions import Fraction

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.textbook_form import TextbookForm
from solvesteps.algebra.expressions.tree import Expr, Name, Num

SUM, PRODUCT, POWER, ATOM = range(4)
DECIMAL_DIGITS = 15


def decimal_text(value: Fraction, digits: int = DECIMAL_DIGITS) -> str:
    rounded = Context(prec=digits).divide(Decimal(value.numerator), Decimal(value.denominator)).normalize()
    return format(rounded, "f" if -7 < rounded.adjusted() < DECIMAL_DIGITS else "e")


def _no_spelling(name: Name) -> str:
    raise TypeError(f"no spelling was given for {name}")


@dataclass(frozen=True)
class Speller:
    textbook_form: TextbookForm = field(default_factory=TextbookForm)
    name: Callable[[Name], str] = _no_spelling
    placeholders: Mapping[str, Name] = field(default_factory=dict)  # symbols that are spelled as these names

    def scalar(self, value: Scalar) -> str:
        return self.text(Num(value))

    def text(self, expr: Expr, binding: int = SUM) -> str:
        text, strength = self._spelled(expr)
        return text if strength >= binding else f"({text})"

    def _number(self, number: Num) -> tuple[str, int]:
        value = number.exact
        if not isinstance(value, Fraction):
            return self._spelled(self.textbook_form.arranged(value))
        long = value.denominator.bit_length() > 90
        text = decimal_text(value) if number.decimal and (long or self.textbook_form.decimal) else str(value)
        return text, SUM if value < 0 else PRODUCT if "/" in text else ATOM

    def _signed(self, expr: Expr) -> str:
        """A leading factor, whose minus sign needs no parentheses."""
        if isinstance(expr, Num) and not isinstance(expr.exact, Fraction):
            expr = self.textbook_form.arranged(expr.exact)
        return self.text(expr, SUM if not isinstance(expr, tree.Sum | Series) else PRODUCT)

    def _spelled(self, expr: Expr) -> tuple[str, int]:
        match expr:
            case Num():
                return self._number(expr)
            case Series():
                return self._spelled(expr.written)
            case tree.Var(name) if name in self.placeholders:
                return self.name(self.placeholders[name]), ATOM
            case tree.Var():
                return expr.name.lstrip("@").replace("@", "_"), ATOM
            case Name():
                return self.name(expr), ATOM
            case tree.Group():
                return self.text(expr.body, ATOM), ATOM
            case tree.Sum():
                return " + ".join(self.text(term) for term in expr.terms).replace("+ -", "- "), SUM
            case tree.Neg():
                return "-" + self.text(expr.body, PRODUCT), SUM
            case tree.PlusMinus():
                return f"PlusMinus({self.text(expr.body)})", ATOM
            case tree.Product():
                text = "*".join([self._signed(expr.factors[0]), *(self.text(f, PRODUCT) for f in expr.factors[1:])])
                return text, SUM if text.startswith("-") else PRODUCT
            case tree.Quotient(Num(exact=above), Num(exact=Fraction() as below)) if not isinstance(above, Fraction):
                return self._number(Num(above / below))
            case tree.Quotient():
                text = f"{self._signed(expr.above)}/{self.text(expr.below, POWER)}"
                return text, SUM if text.startswith("-") else PRODUCT
            case tree.Power():
                return f"{self.text(expr.base, ATOM)}**{self.text(Num(Fraction(expr.exponent)), ATOM)}", POWER
            case tree.Bracket():
                variable, *offset = expr.body.terms if isinstance(expr.body, tree.Sum) else (expr.body,)
                start = tree.NOTHING if not offset else _negated(offset[0])
                return f"SingularityFunction({self.text(variable)}, {self.text(start)}, {expr.exponent})", ATOM
            case tree.Apply():
                return f"{'Abs' if expr.function == 'abs' else expr.function}({self.text(expr.argument)})", ATOM
            case tree.Call():
                return f"{self.name(expr.function)}{'_x' * expr.derivative}({self.text(expr.argument)})", ATOM
            case tree.Integral():
                limits = ", ".join(map(self.text, (expr.variable, expr.low, expr.high)))
                return f"Integral({self.text(expr.body)}, ({limits}))", ATOM
            case tree.Between():
                body, dummy = self.text(expr.body), self.text(expr.variable)
                return " - ".join(f"Subs({body}, {dummy}, {self.text(at)})" for at in (expr.high, expr.low)), SUM
        raise TypeError(f"cannot spell {expr!r}")


def _negated(offset: Expr) -> Expr:
    return Num(-offset.exact) if isinstance(offset, Num) else tree.signed(-1, offset)
