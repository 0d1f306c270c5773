"""The standard cases of cases.yaml, as formulas."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

import yaml

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import ONE, Scalar, powers_of, symbol, total
from solvesteps.algebra.expressions.plain_text import Speller
from solvesteps.algebra.expressions.textbook_form import TextbookForm
from solvesteps.algebra.expressions.tree import Expr, Var
from solvesteps.reading.document import limits
from solvesteps.reading.quantities.evaluation import Evaluator
from solvesteps.reading.quantities.parser import parse
from solvesteps.reading.quantities.tokens import Lexicon, tokenise

SIZE = {"point": "P", "couple": "M", "uniform": "w", "partial": "w", "rising": "w", "falling": "w"}
BEAMS = {
    "cantilever": "Cantilever, fixed at x = 0",
    "simple": "Simple span",
    "propped": "Propped cantilever, fixed at x = 0",
    "fixed": "Beam with fixed ends",
}
LOADS = {
    "point": "force P at x = a",
    "couple": "couple M at x = a",
    "uniform": "uniform load w",
    "partial": "uniform load w from 0 to a",
    "rising": "triangular load, from 0 at x = 0 to w at x = a",
    "falling": "triangular load, from w at x = 0 to 0 at x = a",
}


@cache
def _texts() -> dict[str, dict[str, list[str]]]:
    found: dict[str, dict[str, list[str]]] = yaml.safe_load(Path(__file__).with_name("cases.yaml").read_text("utf-8"))
    return found


@cache
def formula(beam: str, load: str, quantity: str, beyond: bool) -> Scalar:
    """EI times the deflection or the slope at x, which is `beyond` a or not."""
    if quantity == "slope":
        x, powers = symbol("x"), powers_of(formula(beam, load, "deflection", beyond), "x")
        return total(n * size * x ** (n - 1) for n, size in powers.items() if n)
    text = _texts()[beam][load][-1 if beyond else 0]
    tokens = tokenise(text, Lexicon(lambda phrase, before: False))
    return Evaluator(text, None, limits.Clock()).value(parse(text, tokens, lambda count: 0))


def textbook_form(beyond: bool) -> TextbookForm:
    return TextbookForm(frozenset("La"), {"L": ONE, "a": ONE * 2 / 5, "x": ONE * (7 if beyond else 2) / 10})


def specialised(general: Scalar, values: Mapping[str, Scalar]) -> Scalar:
    """With a or x replaced where it is an end or the middle, as a book would quote it."""
    length, special = symbol("L"), dict[str, Scalar]()
    for letter in ("a", "x"):
        for share in (ONE * 0, ONE, ONE / 2):
            if values[letter] == values["L"] * share:
                special[letter] = length * share
    if "x" not in special and values["x"] == values["a"]:
        special["x"] = symbol("a")
    return substitute(general, special)


def as_the_table_s(expr: Expr) -> Expr:
    """The same formula with its letters marked as the table's, so that they are not taken for the problem's."""
    return Var(f"@{expr.name}") if isinstance(expr, Var) else expr.mapped(as_the_table_s)


def as_text() -> str:
    lines = ["EI times the deflection v (positive up) and the slope. P and w act down, and M counter-clockwise."]
    for beam, heading in BEAMS.items():
        lines += ["", heading]
        for load, description in LOADS.items():
            lines.append(f"  {description}")
            for beyond, where in [(False, "")] if load == "uniform" else [(False, "x <= a: "), (True, "x >= a: ")]:
                spell = Speller(textbook_form(beyond)).scalar
                lines.append(f"    {where}EI v = {spell(formula(beam, load, 'deflection', beyond))}")
                lines.append(f"    {' ' * len(where)}EI slope = {spell(formula(beam, load, 'slope', beyond))}")
    return "\n".join([*lines, ""]).replace("**", "^")
