"""Mathematics and units in plain text, as a student would type them."""

from dataclasses import replace
from fractions import Fraction

from solvesteps.algebra.exact.evaluation import approximate
from solvesteps.algebra.exact.rational_functions import symbols_in
from solvesteps.algebra.expressions.plain_text import Speller
from solvesteps.algebra.expressions.tree import Bracket, Expr, Num
from solvesteps.checking.common.typed_values import slopes_in_degrees
from solvesteps.model.dimensions import FORCE, LENGTH
from solvesteps.model.problem import Problem
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.unit_labels import plain_unit, unit_of
from solvesteps.trace.steps import Line

ANOTHER_KIND = "another kind of quantity"  # how a value is read whose unit does not fit
LONGEST_FRACTION = 9  # in characters; a longer one is shown as a decimal

# How tightly a text binds, as `Speller` counts it.
_LIKE_A_SUM = 0
_LIKE_A_POWER = 2
_LIKE_A_LETTER = 3


class PlainSpeller(Speller):
    """Spells as a student types: with short decimals, ^ and <x - 3>."""

    def equation(self, line: Line) -> str:
        """Spell the sides of a line with `=` between them. A side that reads like an earlier one is left out."""
        sides = dict.fromkeys(self.text(side) for side in line.sides)
        return " = ".join(sides)

    def _number(self, number: Num) -> tuple[str, int]:
        in_decimals = self.textbook_form.decimal
        value = number.exact
        if in_decimals or not symbols_in(value):
            value = approximate(value)
        if isinstance(value, Fraction) and (in_decimals or len(str(value)) > LONGEST_FRACTION):
            binding = _LIKE_A_SUM if value < 0 else _LIKE_A_LETTER
            return Decimals().plain(value), binding
        return super()._number(replace(number, exact=value))

    def _spelled(self, expr: Expr) -> tuple[str, int]:
        if isinstance(expr, Bracket):
            return f"<{self.text(expr.body)}>^{expr.exponent}", _LIKE_A_POWER
        text, binding = super()._spelled(expr)
        return text.replace("**", "^").replace("/(E*I)", "/EI"), binding


def units_advice(problem: Problem) -> str:
    """Say which units a bare number is taken to be in, for a problem that has units."""
    force = plain_unit(unit_of([], FORCE, problem))
    length = plain_unit(unit_of([], LENGTH, problem))
    if length == "in":  # which would be taken for a word
        force, length = {"lb": "pounds", "kip": "kips"}.get(force, force), "inches"
    slopes = ", or in degrees if it is a slope" if slopes_in_degrees(problem) else ""
    return f"A number with no unit is in {force} and {length}{slopes}."


def with_heading(heading: str, working: str) -> str:
    """Put a heading and a colon before some working. Either may be empty."""
    if heading and working:
        return f"{heading}: {working}"
    return heading or working
