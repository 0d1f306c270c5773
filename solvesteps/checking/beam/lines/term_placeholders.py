"""Placeholders for what the parser of quantities cannot read: Macaulay brackets, and unknowns such as C1.

Each is swapped for a symbol, the rest is parsed, and then the symbols are swapped back.
"""

import re
from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, powers_of, symbols_in
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.errors import ProblemError
from solvesteps.methods.beam.core.load_function import beginning_at

_PREFIX = "Ω_"
_FIRST_NUMBER = 900


class TermPlaceholders:
    """The placeholders in one typed function, each with the bracket or the unknown that it stands for."""

    def __init__(self) -> None:
        self.terms: dict[str, Term] = {}

    def add(self, term: Term, match: re.Match[str]) -> str:
        """Make a placeholder for a term, and return the text that takes the place of the match."""
        symbol = f"{_PREFIX}{_FIRST_NUMBER + len(self.terms)}"
        self.terms[symbol] = term
        before = match.string[: match.start()].strip()
        follows_a_factor = bool(before) and before[-1] not in "+-*/([{"
        if follows_a_factor:
            return f"*({symbol})"
        return f"({symbol})"

    def appear_in(self, text: str) -> bool:
        """Tell whether a text has a placeholder in it, and so would mean nothing to the student."""
        return _PREFIX in text

    def series(self, value: Scalar) -> Series:
        """Turn a parsed value into a series, with the brackets and the unknowns put back."""
        return self._series_times(value, Term(ONE))

    def _series_times(self, value: Scalar, factor: Term) -> Series:
        """Take the placeholders out one by one. `factor` gathers them: at most one bracket and one unknown."""
        symbols = symbols_in(value)
        symbol = next((symbol for symbol in reversed(self.terms) if symbol in symbols), None)
        if symbol is None:
            return _multiplied(series_of(value), factor)

        coefficients = powers_of(value, symbol)
        term = self.terms[symbol]
        if term.bracket:
            is_second_of_its_kind = factor.bracket
            product = replace(term, unknown=factor.unknown)
        else:
            is_second_of_its_kind = factor.unknown is not None
            product = replace(factor, unknown=term.unknown)
        is_linear = coefficients.keys() <= {0, 1} and symbol not in symbols_in(*coefficients.values())
        if is_second_of_its_kind or not is_linear:
            cause = "It multiplies or divides brackets or unknowns by each other."
            raise ProblemError(cause, "Write it as a sum of terms.")

        without_it = self._series_times(coefficients.get(0, ZERO), factor)
        with_it = self._series_times(coefficients[1], product)
        return without_it.plus(*with_it.terms)


def _multiplied(plain: Series, factor: Term) -> Series:
    """Multiply a series that has no brackets by the bracket and the unknown of a `factor`."""
    series = plain.of(replace(term, unknown=factor.unknown) for term in plain.terms)
    if not factor.bracket:
        return series
    terms = []
    for term in beginning_at(series, factor.start):
        if factor.power >= 0 or term.power == 0:  # an impulse takes only the value at its own place
            terms.append(replace(term, power=term.power + factor.power))
    return plain.of(terms)
