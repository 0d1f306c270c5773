"""Cuts the text of a quantity into numbers, units, symbols, names and signs."""

import re
from collections.abc import Callable, Container
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Literal

from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import past_limit, quoted, two_readings
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.quantities import symbol_names
from solvesteps.reading.quantities.numerals import Marks, number_at, with_plain_products
from solvesteps.reading.quantities.units import UnitPhrase, is_angle, is_us, phrase_at

FindName = Callable[[str, int], str | None]
TokenKind = Literal["number", "unit", "symbol", "name", "pi", "function", "sign", "open", "close", "end"]

_PUNCTUATION: dict[str, TokenKind] = {
    **dict.fromkeys("+-*/^", "sign"),
    **dict.fromkeys("([{", "open"),
    **dict.fromkeys(")]}", "close"),
}
_PLAIN_MEASURE = re.compile(
    r"([0-9]{1,9})(?:\.([0-9]{1,9}))?(?:e([0-9]))?(?: ([A-Za-z]{1,4}(?:[*/][a-z]{1,2})?(?:\^[2-4])?))?"
)
_MARK = re.compile(r"""''|["'#]""")
_MARKS = {"''": "in", '"': "in", "'": "ft", "#": "lb"}
_FEET = re.compile(r" ?(?:(')(?!')|ft\.?|feet|foot) ?(-?) ?(?=[0-9])", re.I)
_INCHES = re.compile(r""" ?(?:"|''|(?:inches|inch|in)\b\.?)""", re.I)
_PART_OF_AN_INCH = re.compile(r"([0-9]{1,2})/([1-9][0-9]?)(?![0-9.])")
_HYPHENATED = re.compile(r"([0-9][0-9.,]*)-([A-Za-z].*)")  # a 20-kN load
_FOOT, _INCH = UnitPhrase("ft", ((("ft", 1),),), True), UnitPhrase("in", ((("in", 1),),), True)


@dataclass(slots=True)
class Token:
    kind: TokenKind
    text: str
    spaced: bool = False  # a space stands before it
    number: Fraction = ZERO
    phrase: UnitPhrase | None = None
    word: str = ""  # the run of letters that a symbol came from


@dataclass(frozen=True)
class Lexicon:
    """What the problem around a quantity says about its letters."""

    is_unit: Callable[[UnitPhrase, Token], bool]  # asked of what could be symbols too, with the token before it
    symbols: Container[str] = ()
    names: FindName | None = None
    decimal_comma: bool = False


_unit_alone = lru_cache(maxsize=256)(phrase_at)


def plain_measure(text: str) -> tuple[Fraction, UnitPhrase | None] | None:
    """The number and unit of a quantity as simple as `1.5 m`. Most are, and they need no parsing."""
    found = _PLAIN_MEASURE.fullmatch(text)
    if found is None:
        return None
    whole, decimals, exponent, unit = found.groups("")
    if decimals[1:] == "00" or re.match(r"(?i)k\b", unit):  # see doubts.py
        return None
    phrase = _unit_alone(unit) if unit else None
    if unit and (phrase is None or phrase.text != unit or len(phrase.readings) > 1 or is_angle(phrase.readings[0])):
        return None
    return Fraction(int(whole + decimals) * 10 ** int(exponent or 0), 10 ** len(decimals)), phrase


def tokenise(typed: str, lexicon: Lexicon) -> list[Token]:
    if len(typed) > limits.EXPRESSION_LENGTH:
        raise past_limit(f"{quoted(typed)} is too long", f"{limits.EXPRESSION_LENGTH} characters", "Shorten it.")
    if typed.strip().lower() == "n/a":
        raise ProblemError(f"{quoted(typed)} is not a quantity.", "Give a value; for n over a, write `n / a`.")
    return _Scanner(typed, lexicon).scan()


class _Scanner:
    def __init__(self, typed: str, lexicon: Lexicon) -> None:
        self.typed, self.text, self.lexicon = typed, with_plain_products(tidy(typed)), lexicon
        if (found := _HYPHENATED.fullmatch(self.text)) and (phrase := phrase_at(found[2])) and phrase.text == found[2]:
            self.text = found.expand(r"\1 \2") if phrase.certain or found[2] not in lexicon.symbols else self.text
        self.marks = Marks("," in self.text and _in_us_units(self.text), lexicon.decimal_comma)
        self.tokens: list[Token] = []
        self.at, self.spaced = 0, False

    def scan(self) -> list[Token]:
        while self.at < len(self.text):
            character = self.text[self.at]
            if character == " ":
                self.at, self.spaced = self.at + 1, True
            elif character in _PUNCTUATION:
                self._add(Token(_PUNCTUATION[character], character), self.at + 1)
            elif not (self._name() or self._number() or self._unit() or self._letters()):
                character = self.text[self.at]
                hint = "A quantity is made of numbers, symbols, `+ - * / ^`, brackets and a unit."
                raise ProblemError(f"{quoted(self.typed)} is not a quantity: it has {quoted(character)} in it.", hint)
        return self.tokens

    def _add(self, token: Token, end: int) -> bool:
        token.spaced, self.spaced, self.at = self.spaced, False, end
        self.tokens.append(token)
        return True

    def _name(self) -> bool:
        if not self.lexicon.names or (self.tokens and self.tokens[-1].kind not in ("sign", "open")):
            return False
        found = self.lexicon.names(self.text, self.at)
        return found is not None and self._add(Token("name", found), self.at + len(found))

    def _number(self) -> bool:
        found = number_at(self.text, self.at, self.marks) if self.text[self.at] in "0123456789." else None
        if found is None:
            return False
        token = Token("number", self.text[self.at : found[1]], number=found[0])
        return self._feet_and_inches(token, found[1]) or self._add(token, found[1])

    def _feet_and_inches(self, feet: Token, end: int) -> bool:
        joint = _FEET.match(self.text, end)
        inches = joint and number_at(self.text, joint.end(), self.marks, inches=True)
        if joint and (part := _PART_OF_AN_INCH.match(self.text, joint.end())):
            inches = Fraction(int(part[1]), int(part[2])), part.end()
        if not joint or not inches:
            return False
        count, mark = self.text[joint.end() : inches[1]], _INCHES.match(self.text, inches[1])
        whole = f"{feet.text} ft {count} in"
        if not mark:
            if joint[2] and not joint[1]:
                return False
            raise ProblemError(f"The {count} in {quoted(self.typed)} has no unit.", f"Write {quoted(whole)}.")
        if joint[2] and not joint[1]:
            raise two_readings(self.typed, whole, f"{feet.text} ft - ({count} in)")
        self._add(Token("open", "("), mark.end())
        self.tokens += [feet, Token("unit", "ft", phrase=_FOOT), Token("sign", "+")]
        self.tokens += [Token("number", count, number=inches[0]), Token("unit", "in", phrase=_INCH)]
        self.tokens.append(Token("close", ")"))
        return True

    def _unit(self) -> bool:
        before = self.tokens[-1] if self.tokens else Token("open", "")
        text, extra = self.text, 0
        if before.kind in ("number", "close") and (mark := _MARK.match(text, self.at)):
            text, extra = text[: self.at] + _MARKS[mark[0]] + text[mark.end() :], 2 - len(mark[0])
        phrase = phrase_at(text, self.at, self.lexicon.symbols)
        if phrase is None:
            return False
        if before.kind == "open" or before.text in ("+", "-", "^"):
            if phrase.certain:
                cause = f"The unit {quoted(phrase.text)} in {quoted(self.typed)} follows no number."
                raise ProblemError(cause, f"Write it straight after one, as in {quoted('2 ' + phrase.text)}.")
            return False
        if not (phrase.certain or self.lexicon.is_unit(phrase, before)):
            return False
        return self._add(Token("unit", phrase.text, phrase=phrase), self.at + len(phrase.text) - extra)

    def _letters(self) -> bool:
        if self.text[self.at] == "√":
            return self._add(Token("function", "√"), self.at + 1)
        word = symbol_names.WORD.match(self.text, self.at)
        while word and self.at < word.end():
            if found := symbol_names.FUNCTION.match(self.text, self.at):
                self._add(Token("function", found[0].lower()), found.end())
            elif found := symbol_names.PI_WORD.match(self.text, self.at):
                self._add(Token("pi", "pi"), found.end())
            elif found := symbol_names.SYMBOL.match(self.text, self.at):
                self._add(Token("symbol", symbol_names.symbol_name(found), word=word[0]), found.end())
            elif not self._number():
                return False
        return word is not None


def _in_us_units(text: str) -> bool:
    phrases = (phrase_at(text, word.start()) for word in symbol_names.WORD.finditer(text))
    units = [phrase.readings[0] for phrase in phrases if phrase and not is_angle(phrase.readings[0])]
    return all(is_us(unit[0][0]) for unit in units) if units else text.endswith(tuple(_MARKS))
