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

SUM, PRODUCT, POWER, ATOM = range(4)  # how tightly text holds together, loosest first
DECIMAL_DIGITS = 15
PLAIN_EXPONENTS = range(-6, DECIMAL_DIGITS)  # beyond these, a decimal is written as 1e-7 is
LONGEST_DENOMINATOR = 90  # bits


def decimal_text(value: Fraction, digits: int = DECIMAL_DIGITS) -> str:
    """Write a number to some significant figures, with no zeros at the end of its decimals."""
    rounded = Context(prec=digits).divide(Decimal(value.numerator), Decimal(value.denominator)).normalize()
    return format(rounded, "f" if rounded.adjusted() in PLAIN_EXPONENTS else "e")


Spelled = tuple[str, int]  # text, and how tightly it binds


def _no_spelling(name: Name) -> str:
    raise TypeError(f"no spelling was given for {name}")


@dataclass(frozen=True)
class Speller:
    """Writes expressions as text. `name` spells the names in them, if there are any."""

    textbook_form: TextbookForm = field(default_factory=TextbookForm)
    name: Callable[[Name], str] = _no_spelling
    placeholders: Mapping[str, Name] = field(default_factory=dict)  # symbols that are spelled as these names

    def scalar(self, value: Scalar) -> str:
        """Write an exact quantity in its textbook form."""
        return self.text(Num(value))

    def text(self, expr: Expr, binding: int = SUM) -> str:
        """Write an expression, in parentheses if it binds more loosely than `binding`."""
        text, own_binding = self._spelled(expr)
        if own_binding < binding:
            return f"({text})"
        return text

    def _spelled(self, expr: Expr) -> Spelled:
        match expr:
            case Num():
                return self._number(expr)
            case Series():
                return self._spelled(expr.written)
            case tree.Var():
                return self._variable(expr.name), ATOM
            case Name():
                return self.name(expr), ATOM
            case tree.Group():
                return self.text(expr.body, ATOM), ATOM
            case tree.Sum():
                added = " + ".join(self.text(term) for term in expr.terms)
                return added.replace("+ -", "- "), SUM
            case tree.Neg():
                return "-" + self.text(expr.body, PRODUCT), SUM
            case tree.PlusMinus():
                return f"PlusMinus({self.text(expr.body)})", ATOM
            case tree.Product():
                first = self._leading_factor(expr.factors[0])
                later = [self.text(factor, PRODUCT) for factor in expr.factors[1:]]
                return _as_product("*".join([first, *later]))
            case tree.Quotient():
                return self._quotient(expr)
            case tree.Power():
                exponent = Num(Fraction(expr.exponent))
                return f"{self.text(expr.base, ATOM)}**{self.text(exponent, ATOM)}", POWER
            case tree.Bracket():
                variable, start = _variable_and_start(expr)
                return f"SingularityFunction({self.text(variable)}, {self.text(start)}, {expr.exponent})", ATOM
            case tree.Apply():
                function = "Abs" if expr.function == "abs" else expr.function
                return f"{function}({self.text(expr.argument)})", ATOM
            case tree.Call():
                function = self.name(expr.function) + "_x" * expr.derivative
                return f"{function}({self.text(expr.argument)})", ATOM
            case tree.Integral():
                limits = ", ".join(map(self.text, (expr.variable, expr.low, expr.high)))
                return f"Integral({self.text(expr.body)}, ({limits}))", ATOM
            case tree.Between():
                return f"{self._at_limit(expr, expr.high)} - {self._at_limit(expr, expr.low)}", SUM
            case _:
                raise TypeError(f"cannot spell {expr!r}")

    def _number(self, number: Num) -> Spelled:
        value = number.exact
        if not isinstance(value, Fraction):
            return self._spelled(self.textbook_form.arranged(value))
        is_long = value.denominator.bit_length() > LONGEST_DENOMINATOR
        if number.decimal and (is_long or self.textbook_form.decimal):
            text = decimal_text(value)
        else:
            text = str(value)
        if value < 0:
            return text, SUM
        return text, PRODUCT if "/" in text else ATOM

    def _variable(self, name: str) -> str:
        if name in self.placeholders:
            return self.name(self.placeholders[name])
        return name.lstrip("@").replace("@", "_")

    def _leading_factor(self, expr: Expr) -> str:
        """A sum needs parentheses here, but a minus sign does not."""
        if isinstance(expr, Num) and not isinstance(expr.exact, Fraction):
            expr = self.textbook_form.arranged(expr.exact)
        if isinstance(expr, tree.Sum | Series):
            return self.text(expr, PRODUCT)
        return self.text(expr)

    def _quotient(self, expr: tree.Quotient) -> Spelled:
        match expr:
            case tree.Quotient(Num(exact=above), Num(exact=Fraction() as below)) if not isinstance(above, Fraction):
                return self._number(Num(above / below))  # w*L/2 over 6 is w*L/12
            case _:
                return _as_product(f"{self._leading_factor(expr.above)}/{self.text(expr.below, POWER)}")

    def _at_limit(self, expr: tree.Between, limit: Expr) -> str:
        return f"Subs({self.text(expr.body)}, {self.text(expr.variable)}, {self.text(limit)})"


def _as_product(text: str) -> Spelled:
    """With a minus sign before it, a product needs parentheses wherever a sum does."""
    return text, SUM if text.startswith("-") else PRODUCT


def _variable_and_start(bracket: tree.Bracket) -> tuple[Expr, Expr]:
    """The x and the a of ⟨x − a⟩."""
    if not isinstance(bracket.body, tree.Sum):
        return bracket.body, tree.NOTHING
    variable, offset = bracket.body.terms[:2]
    if isinstance(offset, Num):
        return variable, Num(-offset.exact)
    return variable, tree.signed(-1, offset)
