"""Tells a point's name from a symbol for a distance, so that neither is silently taken for the other."""

import re
from contextlib import suppress

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH
from solvesteps.reading.beam.point_names import BUILT_IN_NAMES, NameTable
from solvesteps.reading.common.quantity_reader import QuantityReader
from solvesteps.reading.document.error_collector import Reported, did_you_mean, listed, nearest, quoted
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.quantities import symbol_names
from solvesteps.reading.quantities.tokens import Lexicon, Token, tokenise

_MOST_NAMES_LISTED = 8


class DistanceSymbols:
    """Knows which symbols may stand for a distance along the beam."""

    def __init__(self, names: NameTable, quantities: QuantityReader) -> None:
        self._names = names
        self._quantities = quantities
        self._prescan = quantities.prescan
        self.certain = set(self._prescan.declared)  # these are known not to be slips for a name
        self._in_length: frozenset[str] | None = None  # None until the beam's length is read
        self._other_quantities = {
            quantity.text.text for quantity in self._prescan.quantities if quantity.dimension not in (None, LENGTH)
        }

    def note_length(self, symbols: frozenset[str]) -> None:
        """Take note of the symbols in the beam's length."""
        self._in_length = symbols
        self.certain |= symbols

    def name_as_distance(self, key: str) -> Scalar | None:
        """Return what a name would be as a distance, if it is made of numbers and of symbols that may be distances."""
        lexicon = Lexicon(lambda phrase, before: self._quantities.units is not None)
        with suppress(ProblemError):
            for token in tokenise(key, lexicon):
                if token.kind == "symbol" and not self._may_be_distance(token.text):
                    return None
            return self._quantities.peek(Text(key), LENGTH, "position")
        return None

    def _may_be_distance(self, typed: str) -> bool:
        symbol = self._prescan.spellings.get(symbol_names.identity(typed), typed)
        looks_like_length = symbol in self._prescan.symbols and (symbol[0].islower() or symbol[0] == "L")
        if symbol not in self.certain and not looks_like_length:
            return False
        return self._quantities.dimensions.of(symbol) in (None, LENGTH) and symbol not in self._other_quantities

    def refuse_unknown_names(self, position: Text, tokens: list[Token], *, in_request: bool) -> None:
        """Refuse a letter or a word that looks like a name but is none, before it becomes a symbol."""
        for index, token in enumerate(tokens):
            if token.kind != "symbol":
                continue
            if token.text in self.certain or token.text == "x" or token.text in self._quantities.bound:
                continue
            follows_number = index > 0 and tokens[index - 1].kind in ("number", "symbol")
            if follows_number and self._quantities.units is not None:
                return  # more likely a mistyped unit
            if _looks_like_name(token) or self._has_wrong_case(token.text, in_request=in_request):
                raise self._unknown_name(position, token.word)

    def _has_wrong_case(self, symbol: str, *, in_request: bool) -> bool:
        """Tell whether this is `l` for the length L, or `b` in a request about the point B."""
        other_case = symbol.swapcase()
        if self._in_length and other_case in self._in_length:
            return True
        is_unexpected = symbol not in self._prescan.symbols or self._quantities.units is not None
        return in_request and is_unexpected and other_case in self._names.definitions

    def _unknown_name(self, position: Text, word: str) -> Exception:
        if not self._names.complete or self._in_length is None:
            return Reported()
        if re.search(" (?:from|of) ", position.text):
            return ProblemError(f"{position} is not a position.", "Write a distance from a point like `B - 2 m`.")
        cause = f"{quoted(word)} is not the name of a point or a support."
        if word == "L" and not self._in_length:
            hint = "Write the distance as a number, or give `length: L` and put its number under `values`."
            return ProblemError(cause, hint)

        names = [definition.name.text for definition in self._names.definitions.values()]
        if 0 < len(names) <= _MOST_NAMES_LISTED:
            advice = f"Name it under `points`, or use {listed(names)}."
        else:
            advice = "Name it under `points`."
        meant = nearest(position.text, [*names, *BUILT_IN_NAMES]) or nearest(word, [*sorted(self._in_length), *names])
        hint = did_you_mean(meant, advice)
        if symbol_names.SYMBOL.fullmatch(word):
            hint += f" If it is a symbol for a distance, add `symbols: [{word}]`."
        return ProblemError(cause, hint)


def _looks_like_name(token: Token) -> bool:
    """Tell whether a symbol is a capital other than a length such as L1, or a letter of some longer word."""
    is_numbered_length = token.text[0] == "L" and len(token.text) > 1
    if token.text[0].isupper() and not is_numbered_length:
        return True
    is_long = len(symbol_names.SYMBOL.findall(token.word)) > 2
    return is_long and not symbol_names.FUNCTION.search(token.word + "(")
