"""Looks over all the quantities before any is read: whether the problem has units, and which letters are symbols."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise

from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH, Dimension, Unit
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.quantities import symbol_names
from solvesteps.reading.quantities.numerals import has_decimal_comma
from solvesteps.reading.quantities.tokens import FindName, Lexicon, Token, plain_measure, tokenise
from solvesteps.reading.quantities.units import UnitPhrase, dimension_of, is_angle


def symbols_of(phrase: UnitPhrase) -> set[str]:
    """What a unit would be made of, were it a product of symbols."""
    return {found[0] for found in symbol_names.SYMBOL.finditer(phrase.text)}


def suggests_units(phrase: UnitPhrase, before: Token, dimension: Dimension | None) -> bool:
    """`5 N` does so as a force, but not `5*N`, nor `5 N` as a length."""
    fits = dimension is None or any(dimension_of(unit) == dimension for unit in phrase.readings)
    return fits and before.kind in ("number", "close")


@dataclass
class ScannedQuantity:
    """The units and the symbols of one quantity, in order."""

    text: Text
    dimension: Dimension | None
    phrases: list[UnitPhrase] = field(default_factory=list)
    symbols: list[str] = field(default_factory=list)
    readable: bool = True


class Prescan:
    def __init__(
        self,
        declared: Iterable[str],
        quantities: Iterable[tuple[Text, Dimension | None]],
        positions: Iterable[Text],
        names: FindName | None,
    ) -> None:
        self.spellings: dict[str, str] = {}  # the first spelling of each symbol
        self.declared = {self.spelled(name) for name in declared}
        self.sure = set(self.declared)  # symbols that stand somewhere in a way that no unit does
        self.decimal_comma = False
        self.plain: dict[str, tuple[Fraction, UnitPhrase | None]] = {}
        self.quantities = [self._sight(text, dimension, None) for text, dimension in quantities]
        self.positions = [self._sight(text, LENGTH, names) for text in {t.text: t for t in positions}.values()]
        self.symbols = self.declared.union(*(each.symbols for each in (*self.quantities, *self.positions)))
        signs = [
            (phrase, each.text)
            for each in (*self.quantities, *self.positions)
            for phrase in each.phrases
            if phrase.certain or not self.sure or not symbols_of(phrase) <= self.sure
        ]
        self.sign_of_units = max(signs, key=lambda sign: sign[0].certain, default=None)

    def spelled(self, name: str) -> str:
        return self.spellings.setdefault(symbol_names.identity(name), name)

    def _sight(self, text: Text, dimension: Dimension | None, names: FindName | None) -> ScannedQuantity:
        if plain := plain_measure(text.text):
            phrase = self.plain.setdefault(text.text, plain)[1]
            if phrase is None or phrase.certain or dimension_of(phrase.readings[0]) == dimension:
                return ScannedQuantity(text, dimension, [phrase] if phrase else [])
        self.decimal_comma |= has_decimal_comma(text.text)
        lexicon = Lexicon(lambda phrase, before: suggests_units(phrase, before, dimension), self.declared, names)
        try:
            tokens = tokenise(text.text, lexicon)
        except ProblemError:  # it is reported when the quantity is read
            return ScannedQuantity(text, dimension, readable=False)
        for before, token in pairwise([Token("open", ""), *tokens]):
            if token.kind in ("symbol", "unit") and before.kind in ("number", "close"):
                break
            if token.kind == "symbol":
                self.sure.add(self.spelled(token.text))
        phrases = [token.phrase for token in tokens if token.phrase and not is_angle(token.phrase.readings[0])]
        return ScannedQuantity(
            text, dimension, phrases, [self.spelled(token.text) for token in tokens if token.kind == "symbol"]
        )

    def units_of(self, sighting: ScannedQuantity, values: dict[str, ScannedQuantity]) -> list[Unit]:
        """Its own units, then those of its symbols' values."""
        found, seen = [sighting], set()
        for each in found:
            fresh = [name for name in each.symbols if name in values and name not in seen]
            seen.update(fresh)
            found += [values[name] for name in dict.fromkeys(fresh)]
        return [phrase.readings[0] for each in found for phrase in each.phrases]
