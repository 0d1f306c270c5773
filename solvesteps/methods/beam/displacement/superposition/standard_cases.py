"""The standard cases of cases.yaml, as formulas in the table's own letters: P, M or w, and L, a and x."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from pathlib import Path

import yaml

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, numerator_terms, powers_of, symbol, total
from solvesteps.algebra.expressions.plain_text import Speller
from solvesteps.algebra.expressions.textbook_form import TextbookForm
from solvesteps.model.dimensions import Quantity
from solvesteps.reading.document import limits
from solvesteps.reading.quantities.evaluation import Evaluator
from solvesteps.reading.quantities.parser import parse
from solvesteps.reading.quantities.tokens import Lexicon, tokenise
from solvesteps.trace.beam.displacements import TableBeam, TableLoad

SIZE_LETTER: dict[TableLoad, str] = {
    "point": "P",
    "couple": "M",
    "uniform": "w",
    "partial": "w",
    "rising": "w",
    "falling": "w",
}
# The headings under which `solvesteps table` prints the cases.
BEAMS: dict[TableBeam, str] = {
    "cantilever": "Cantilever, fixed at x = 0",
    "simple": "Simple span",
    "propped": "Propped cantilever, fixed at x = 0",
    "fixed": "Beam with fixed ends",
}
LOADS: dict[TableLoad, str] = {
    "point": "force P at x = a",
    "couple": "couple M at x = a",
    "uniform": "uniform load w",
    "partial": "uniform load w from 0 to a",
    "rising": "triangular load, from 0 at x = 0 to w at x = a",
    "falling": "triangular load, from w at x = 0 to 0 at x = a",
}
SPECIAL_FRACTIONS_OF_SPAN = (ZERO, ONE, Fraction(1, 2))


@cache
def _deflection_texts() -> dict[TableBeam, dict[TableLoad, list[str]]]:
    """Read the file. A case has a formula up to a and another beyond it, or just one for the whole span."""
    text = Path(__file__).with_name("cases.yaml").read_text("utf-8")
    texts: dict[TableBeam, dict[TableLoad, list[str]]] = yaml.safe_load(text)
    return texts


@cache
def formula(beam: TableBeam, load: TableLoad, quantity: Quantity, *, beyond: bool) -> Scalar:
    """Give EI times the deflection or the slope at x, which is `beyond` a or not."""
    if quantity == "slope":
        return _derivative(formula(beam, load, "deflection", beyond=beyond))
    texts = _deflection_texts()[beam][load]
    return _parsed(texts[-1] if beyond else texts[0])


@cache
def reaction_formula(beam: TableBeam, load: TableLoad, *, is_couple: bool, at_origin: bool) -> Scalar:
    """Give the force (up) or the couple (counter-clockwise) of the support at one end, from the curve beside it."""
    moment = _derivative(formula(beam, load, "slope", beyond=not at_origin))
    on_left_end = -moment if is_couple else _derivative(moment)
    if at_origin:
        return substitute(on_left_end, {"x": ZERO})
    return -substitute(on_left_end, {"x": symbol("L")})


def _parsed(text: str) -> Scalar:
    """Read a formula, which has no units in it."""
    tokens = tokenise(text, Lexicon(lambda phrase, before: False))
    return Evaluator(text, None, limits.Clock()).value(parse(text, tokens, lambda count: 0))


def _derivative(polynomial: Scalar) -> Scalar:
    x = symbol("x")
    coefficients = powers_of(polynomial, "x")
    return total(power * coefficient * x ** (power - 1) for power, coefficient in coefficients.items() if power)


def textbook_form(*, beyond: bool) -> TextbookForm:
    """Give the arrangement of a formula as a book has it, for an x that is `beyond` a or not."""
    typical_x = Fraction(7, 10) if beyond else Fraction(2, 10)
    return TextbookForm(
        frozenset({"L", "a", "b"}), {"L": ONE, "a": Fraction(2, 5), "b": Fraction(3, 5), "x": typical_x}
    )


def needs_a(beam: TableBeam, reach: Scalar, length: Scalar) -> bool:
    """Tell whether a book quotes a case with the letter a. It has none for a load at an end, or at a span's middle."""
    return reach not in (ZERO, length) and (beam == "cantilever" or reach != length / 2)


def needs_b(beam: TableBeam, load: TableLoad, reach: Scalar, length: Scalar) -> bool:
    """Tell whether a book quotes a case with b = L − a as well, as it does for a force between two supports."""
    return load == "point" and beam != "cantilever" and needs_a(beam, reach, length)


def with_b(general: Scalar) -> Scalar:
    """Write each factor L − a as b, and the rest of a formula in a or in b, whichever is the simpler."""
    a, b, length = symbol("a"), symbol("b"), symbol("L")
    factors: Scalar = ONE
    for root, factor, written in ((ZERO, a, a), (length, length - a, b)):
        while general and not substitute(general, {"a": root}):
            general /= factor
            factors *= written
    return factors * min(general, substitute(general, {"a": length - b}), key=_complexity)


def _complexity(polynomial: Scalar) -> tuple[int, Fraction]:
    coefficients = numerator_terms(polynomial).values()
    return len(coefficients), sum(map(abs, coefficients), Fraction(0))


def specialised(beam: TableBeam, general: Scalar, values: Mapping[str, Scalar], *, keeps_x: bool = False) -> Scalar:
    """Replace a or x where it is an end or the middle of the span, or x where it is a, as a book would quote it."""
    replacements: dict[str, Scalar] = {}
    for letter in ("a", "x"):
        for fraction in SPECIAL_FRACTIONS_OF_SPAN:
            if values[letter] == values["L"] * fraction:
                replacements[letter] = symbol("L") * fraction
    if needs_a(beam, values["a"], values["L"]):
        replacements.pop("a", None)
        if values["x"] == values["a"] and not keeps_x:
            replacements["x"] = symbol("a")
    return substitute(general, replacements)


def as_text() -> str:
    """Write out the whole table, as `solvesteps table` prints it."""
    lines = ["EI times the deflection v (positive up) and the slope. P and w act down, and M counter-clockwise."]
    for beam, heading in BEAMS.items():
        lines += ["", heading]
        for load, description in LOADS.items():
            lines.append(f"  {description}")
            if load == "uniform":  # it covers the span, so it has no a
                lines += _formula_lines(beam, load, "", beyond=False)
            else:
                lines += _formula_lines(beam, load, "x <= a: ", beyond=False)
                lines += _formula_lines(beam, load, "x >= a: ", beyond=True)
    return "\n".join([*lines, ""]).replace("**", "^")


def _formula_lines(beam: TableBeam, load: TableLoad, prefix: str, *, beyond: bool) -> list[str]:
    speller = Speller(textbook_form(beyond=beyond))
    deflection = speller.scalar(formula(beam, load, "deflection", beyond=beyond))
    slope = speller.scalar(formula(beam, load, "slope", beyond=beyond))
    indent = " " * len(prefix)
    return [f"    {prefix}EI v = {deflection}", f"    {indent}EI slope = {slope}"]
