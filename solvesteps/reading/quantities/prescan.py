"""Looks over all the quantities before any is read: whether the problem has units, and which letters are symbols."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH, Dimension, Unit
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.quantities import symbol_names
from solvesteps.reading.quantities.numerals import has_decimal_comma
from solvesteps.reading.quantities.tokens import START, FindName, Lexicon, Token, tokenise
from solvesteps.reading.quantities.units import UnitPhrase, dimension_of, is_angle, phrase_at

STARTS_WITH_K = re.compile(r"k\b", re.IGNORECASE)  # k and k/ft, but not kN

_PLAIN_QUANTITY = re.compile(
    r"""
    (?P<whole> [0-9]{1,9} )
    (?: \. (?P<decimals> [0-9]{1,9} ) )?
    (?: e (?P<exponent> [0-9] ) )?
    (?: [ ] (?P<unit> [A-Za-z]{1,4} (?: [*/][a-z]{1,2} )? (?: \^[2-4] )? ) )?     # m, kN/m, kN*m^2
    """,
    re.VERBOSE,
)
_cached_phrase = lru_cache(maxsize=256)(phrase_at)


class PlainQuantity(NamedTuple):
    """A quantity as simple as `1.5 m`. Most are, and they need no parsing."""

    number: Fraction
    phrase: UnitPhrase | None


class SignOfUnits(NamedTuple):
    """A unit which shows that a problem has units, and the quantity that it stands in."""

    phrase: UnitPhrase
    text: Text


@dataclass
class ScannedQuantity:
    """The units and the symbols of one quantity, in order."""

    text: Text
    dimension: Dimension | None  # the one that its place needs, if that is known
    phrases: list[UnitPhrase] = field(default_factory=list)  # its units, except those of angles
    symbols: list[str] = field(default_factory=list)
    readable: bool = True


def symbols_of(phrase: UnitPhrase) -> set[str]:
    """Return what a unit would be made of, were it a product of symbols."""
    return {match[0] for match in symbol_names.SYMBOL.finditer(phrase.text)}


def suggests_units(phrase: UnitPhrase, before: Token, dimension: Dimension | None) -> bool:
    """Tell whether letters stand where a unit would: `5 N` does as a force, but not `5*N`, nor `5 N` as a length."""
    if not before.ends_an_amount:
        return False
    return dimension is None or any(dimension_of(unit) == dimension for unit in phrase.readings)


def _plain_quantity(text: str) -> PlainQuantity | None:
    """Read a quantity that is only a number, with a unit that has one reading or with none. Otherwise return None."""
    match = _PLAIN_QUANTITY.fullmatch(text)
    if match is None:
        return None
    whole, decimals, exponent, unit = match.groups(default="")
    if decimals[1:] == "00" or STARTS_WITH_K.match(unit):  # `likely_typos` must see `2.500 N` and `5 k`
        return None

    phrase = None
    if unit:
        phrase = _cached_phrase(unit)
        if phrase is None or phrase.text != unit or len(phrase.readings) > 1 or is_angle(phrase.readings[0]):
            return None
    number = Fraction(int(whole + decimals) * 10 ** int(exponent or 0), 10 ** len(decimals))
    return PlainQuantity(number, phrase)


class Prescan:
    """What a first look at all the quantities of a problem shows. It reports no errors.

    `quantities` come with the dimensions that their places need. `positions` may use the `names` of points.
    """

    def __init__(
        self,
        declared: Iterable[str],
        quantities: Iterable[tuple[Text, Dimension | None]],
        positions: Iterable[Text],
        names: FindName | None,
    ) -> None:
        self.spellings: dict[str, str] = {}  # the first spelling of each symbol, by its identity
        self.declared = {self.spelled(name) for name in declared}
        self.sure = set(self.declared)  # symbols that stand somewhere in a way that no unit does
        self.decimal_comma = False  # some quantity has one
        self.plain: dict[str, PlainQuantity] = {}  # by their text

        self.quantities = [self._scan(text, dimension, names=None) for text, dimension in quantities]
        distinct_positions = {position.text: position for position in positions}
        self.positions = [self._scan(position, LENGTH, names) for position in distinct_positions.values()]

        self.symbols = set(self.declared)
        for quantity in (*self.quantities, *self.positions):
            self.symbols.update(quantity.symbols)
        self.sign_of_units = self._best_sign_of_units()  # None in a problem that shows no units

    def spelled(self, name: str) -> str:
        """Return a symbol as the problem first spelt it, so that `w0` and `w_0` are one."""
        return self.spellings.setdefault(symbol_names.identity(name), name)

    def units_of(self, quantity: ScannedQuantity, values: dict[str, ScannedQuantity]) -> list[Unit]:
        """List the units of a quantity, then those of its symbols' `values`, and so on."""
        units: list[Unit] = []
        queue = [quantity]
        followed: set[str] = set()
        for scanned in queue:  # it grows meanwhile
            units.extend(phrase.readings[0] for phrase in scanned.phrases)
            for name in scanned.symbols:
                if name in values and name not in followed:
                    followed.add(name)
                    queue.append(values[name])
        return units

    def _scan(self, text: Text, dimension: Dimension | None, names: FindName | None) -> ScannedQuantity:
        plain = _plain_quantity(text.text)
        if plain is not None:
            self.plain[text.text] = plain
            if plain.phrase is None:
                return ScannedQuantity(text, dimension)
            if plain.phrase.certain or dimension_of(plain.phrase.readings[0]) == dimension:
                return ScannedQuantity(text, dimension, [plain.phrase])
        return self._scan_tokens(text, dimension, names)

    def _scan_tokens(self, text: Text, dimension: Dimension | None, names: FindName | None) -> ScannedQuantity:
        def is_unit(phrase: UnitPhrase, before: Token) -> bool:
            return suggests_units(phrase, before, dimension)

        if has_decimal_comma(text.text):
            self.decimal_comma = True
        try:
            tokens = tokenise(text.text, Lexicon(is_unit, self.declared, names))
        except ProblemError:  # it is reported when the quantity is read
            return ScannedQuantity(text, dimension, readable=False)

        self._note_sure_symbols(tokens)
        phrases = [token.phrase for token in tokens if token.phrase and not is_angle(token.phrase.readings[0])]
        symbols = [self.spelled(token.text) for token in tokens if token.kind == "symbol"]
        return ScannedQuantity(text, dimension, phrases, symbols)

    def _note_sure_symbols(self, tokens: list[Token]) -> None:
        """Note the symbols that come before the first place where a unit could begin."""
        previous = START
        for token in tokens:
            if token.kind in ("symbol", "unit") and previous.ends_an_amount:
                return
            if token.kind == "symbol":
                self.sure.add(self.spelled(token.text))
            previous = token

    def _best_sign_of_units(self) -> SignOfUnits | None:
        """Find the first unit that cannot be symbols, or else the first whose letters are not all sure to be."""
        first_doubtful = None
        for quantity in (*self.quantities, *self.positions):
            for phrase in quantity.phrases:
                if phrase.certain:
                    return SignOfUnits(phrase, quantity.text)
                if first_doubtful is None and not self._is_made_of_sure_symbols(phrase):
                    first_doubtful = SignOfUnits(phrase, quantity.text)
        return first_doubtful

    def _is_made_of_sure_symbols(self, phrase: UnitPhrase) -> bool:
        return bool(self.sure) and symbols_of(phrase) <= self.sure
