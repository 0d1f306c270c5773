"""Refuses the symbols that a quantity may not have, and tells its symbols from its units."""

import re
from collections.abc import Container
from itertools import groupby

from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import AREA, INERTIA, MODULUS, Dimension
from solvesteps.reading.common.working_units import WorkingUnits
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import Reported, on_line, past_limit, quoted, two_readings
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.quantities import symbol_names
from solvesteps.reading.quantities.parser import Choose
from solvesteps.reading.quantities.prescan import Prescan, suggests_units, symbols_of
from solvesteps.reading.quantities.tokens import FindName, Lexicon, Token, tokenise
from solvesteps.reading.quantities.units import UnitPhrase, is_angle

NEED_NO_DECLARING = {"E": MODULUS, "I": INERTIA, "A": AREA, "G": MODULUS}


def too_many_symbols() -> ProblemError:
    """Make the error for a problem that is past the limit on symbols."""
    return past_limit("The problem has too many symbols", limits.SYMBOLS, "Replace some of them with numbers.")


class SymbolChecker:
    """Finds and checks the symbols of one problem's quantities.

    `all_declared` is false if a key that declares symbols has an error: an unknown symbol may then be one of those.
    """

    def __init__(self, prescan: Prescan, working: WorkingUnits | None, *, all_declared: bool) -> None:
        self._prescan = prescan
        self._working = working
        self._all_declared = all_declared
        self._reported: set[str] = set()

    def tokens(self, node: Text, dimension: Dimension | None, names: FindName | None, choose: Choose) -> list[Token]:
        """Split a quantity into tokens, with each symbol in the spelling that the problem first gave it.

        Where letters may be a unit or declared symbols, `choose` picks one of the two readings.
        """
        prescan = self._prescan

        def is_unit(phrase: UnitPhrase, before: Token) -> bool:
            if self._working is None:
                return suggests_units(phrase, before, dimension) and not symbols_of(phrase) <= prescan.sure
            if not symbols_of(phrase) <= prescan.declared:
                return True
            return before.kind in ("number", "close") and choose(2) == 0

        tokens = tokenise(node.text, Lexicon(is_unit, prescan.declared, names, prescan.decimal_comma))
        for token in tokens:
            if token.kind == "symbol":
                token.text = prescan.spelled(token.text)
            elif token.phrase and self._working is None and not is_angle(token.phrase.readings[0]):
                hint = "Leave the unit out, or give units to the beam and its loads."
                raise ProblemError(f"{node} has a unit, but the rest of the problem has none.", hint)
            elif token.kind == "number":
                self._check_exponent(node, token.text)
        return tokens

    def check_symbols(
        self, node: Text, tokens: list[Token], dimension: Dimension | None, *, bound: Container[str], allow_x: bool
    ) -> None:
        """Refuse a word that is no product of symbols, an x out of its place, and a symbol that is not declared.

        The `bound` letters stand for something of the beam's, and so need no declaring.
        """
        symbols = [token for token in tokens if token.kind == "symbol"]
        for word, tokens_of_word in groupby(symbols, key=lambda token: token.word):
            names = [token.text for token in tokens_of_word]
            error = symbol_names.error_if_not_symbols(word)
            if error:
                raise error
            for name in names:
                if _is_spelt_with_x(name):
                    _check_x(node, name, allow_x=allow_x)
                elif name == "X" and allow_x and name not in self._prescan.declared:
                    raise ProblemError(f"{node} has a capital X.", "Write `x` for the coordinate.")
                elif self._needs_declaring(name) and name not in bound:
                    # With one token before it, as in `5 kn`, the word may be meant as the whole quantity's unit.
                    may_be_the_unit = len(tokens) == len(names) + 1
                    raise self._undeclared(node, word, name, dimension if may_be_the_unit else None)

    def check_count(self, symbols: set[str]) -> None:
        """Refuse a problem that has come to use too many symbols."""
        if len(symbols - {"x"}) > limits.SYMBOLS:
            self.report_once("too many")
            raise too_many_symbols()

    def report_once(self, subject: str) -> None:
        """Raise `Reported` if this subject has had its error. One is enough for a symbol, however often it is used."""
        if subject in self._reported:
            raise Reported
        self._reported.add(subject)

    def _check_exponent(self, node: Text, number: str) -> None:
        """2E1 is twenty, unless E1 is a symbol."""
        match = re.search("[eE]", number)
        if not match:
            return
        mantissa = number[: match.start()]
        exponent = number[match.start() :]  # with its letter
        leading_symbol = exponent[:2].rstrip("+-E")  # the e of 2e-3, or the E1 of 2E12
        if exponent in self._prescan.symbols or leading_symbol in self._prescan.symbols:
            as_power = node.text.replace(number, f"{mantissa}*10^({exponent[1:]})")
            as_product = node.text.replace(number, f"{mantissa}*{exponent}")
            raise two_readings(node.text, as_power, as_product)

    def _needs_declaring(self, name: str) -> bool:
        """Only a problem with units must declare its symbols, since there a stray letter may be a mistyped unit."""
        if self._working is None:
            return False
        return name not in self._prescan.declared and name not in NEED_NO_DECLARING

    def _undeclared(self, node: Text, word: str, name: str, dimension: Dimension | None) -> Exception:
        hint = symbol_names.unit_hint(word, dimension)
        if hint is None:
            if not self._all_declared:
                return Reported()
            self.report_once(name)
            hint = f"Give {name} under `values`, or keep it symbolic with `symbols: [{name}]`."
            hint += self._hint_of_doubtful_unit()
        subject = quoted(word)
        if word != node.text:
            subject += f" in {node}"
        return ProblemError(f"{subject} is not a unit or a declared symbol, and the problem has units.", hint)

    def _hint_of_doubtful_unit(self) -> str:
        """One more sentence, if the problem seems to have units only through letters that may be symbols."""
        if not self._prescan.sign_of_units or self._working is None or self._working.stated:
            return ""
        phrase, text = self._prescan.sign_of_units
        if phrase.certain or phrase.text == "m":
            return ""
        return f" If {quoted(phrase.text)} in {text}{on_line(text.line)} is not a unit, put a `*` before it."


def _is_spelt_with_x(name: str) -> bool:
    """Whether it is x, with or without a subscript, and not a name such as xi."""
    return name[0] == "x" and symbol_names.identity(name).partition("_")[0] == "x"


def _check_x(node: Text, name: str, *, allow_x: bool) -> None:
    if name != "x":
        hint = "Write `x` for the distance from the left end, and `x^2` for its square."
        raise ProblemError(f"{quoted(name)} in {node} cannot be a symbol.", hint)
    if not allow_x:
        cause = f"{node} uses x, the coordinate, which may appear only in a distributed load or a rigidity."
        raise ProblemError(cause, "Use another letter for a symbol, `*` for times, or ask for the `elastic curve`.")
