"""Cuts the text of a quantity into numbers, units, symbols, names and signs."""

import re
from collections.abc import Callable, Container
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.errors import ProblemError
from solvesteps.reading.document import limits
from solvesteps.reading.document.error_collector import past_limit, quoted, two_readings
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.quantities import symbol_names
from solvesteps.reading.quantities.numerals import Numeral, SeparatorClues, number_at, with_plain_products
from solvesteps.reading.quantities.unit_table import is_us
from solvesteps.reading.quantities.units import UnitPhrase, is_angle, phrase_at

# Given a text and an index in it, returns the name of a point that begins there, if one does.
FindName = Callable[[str, int], str | None]
TokenKind = Literal["number", "unit", "symbol", "name", "pi", "function", "sign", "open", "close", "end"]

_PUNCTUATION: dict[str, TokenKind] = {
    **dict.fromkeys("+-*/^", "sign"),
    **dict.fromkeys("([{", "open"),
    **dict.fromkeys(")]}", "close"),
}
_HYPHENATED = re.compile(r"(?P<number>[0-9][0-9.,]*)-(?P<unit>[A-Za-z].*)")  # a 20-kN load

# Marks that stand for units after a number.
_UNIT_MARKS = {"''": "in", '"': "in", "'": "ft", "#": "lb"}
_UNIT_MARK = re.compile("|".join(_UNIT_MARKS))

_BETWEEN_FEET_AND_INCHES = re.compile(
    r"""
    [ ]? (?: (?P<prime> ' ) (?!') | ft\.? | feet | foot )
    [ ]? (?P<hyphen> -? )
    [ ]? (?=[0-9])
    """,
    re.VERBOSE | re.IGNORECASE,
)
_PART_OF_AN_INCH = re.compile(r"(?P<numerator>[0-9]{1,2})/(?P<denominator>[1-9][0-9]?)(?![0-9.])")
_AFTER_INCHES = re.compile(r"""[ ]? (?: " | '' | (?:inches|inch|in) \b \.? )""", re.VERBOSE | re.IGNORECASE)
_FOOT = UnitPhrase("ft", readings=((("ft", 1),),), certain=True)
_INCH = UnitPhrase("in", readings=((("in", 1),),), certain=True)


@dataclass(slots=True)
class Token:
    """One piece of a quantity."""

    kind: TokenKind
    text: str
    spaced: bool = False  # a space stands before it
    number: Fraction = ZERO  # the value of a number
    phrase: UnitPhrase | None = None  # the readings of a unit
    word: str = ""  # the run of letters that a symbol came from

    @property
    def ends_an_amount(self) -> bool:
        """Whether this is a number or a closing bracket, which is what a unit usually follows."""
        return self.kind in ("number", "close")


START = Token("open", "")  # what the first token of a quantity is taken to follow


@dataclass(frozen=True)
class Lexicon:
    """What the problem around a quantity says about its letters."""

    is_unit: Callable[[UnitPhrase, Token], bool]  # asked of what could be symbols too, with the token before it
    symbols: Container[str] = ()
    names: FindName | None = None
    decimal_comma: bool = False  # the file has one somewhere


def tokenise(typed: str, lexicon: Lexicon) -> list[Token]:
    """Cut a quantity, as it was typed, into tokens."""
    if len(typed) > limits.EXPRESSION_LENGTH:
        raise past_limit(f"{quoted(typed)} is too long", f"{limits.EXPRESSION_LENGTH} characters", "Shorten it.")
    if typed.strip().lower() == "n/a":
        raise ProblemError(f"{quoted(typed)} is not a quantity.", "Give a value; for n over a, write `n / a`.")

    text = with_plain_products(tidy(typed))
    text = _without_hyphen_before_unit(text, lexicon)
    return _Scanner(typed, text, lexicon).scan()


def _without_hyphen_before_unit(text: str, lexicon: Lexicon) -> str:
    """Write `20-kN` as `20 kN`, unless it may be 20 minus a symbol."""
    match = _HYPHENATED.fullmatch(text)
    if not match:
        return text
    number, unit = match.groups()
    phrase = phrase_at(unit)
    if phrase is None or phrase.text != unit:
        return text
    if not phrase.certain and unit in lexicon.symbols:
        return text
    return f"{number} {unit}"


def _is_in_us_units(text: str) -> bool:
    """Tell whether a quantity has units other than angles, and all of them are US customary."""
    first_names = []
    for word in symbol_names.WORD.finditer(text):
        phrase = phrase_at(text, word.start())
        if phrase and not is_angle(phrase.readings[0]):
            name, _ = phrase.readings[0][0]
            first_names.append(name)
    if first_names:
        return all(is_us(name) for name in first_names)
    return text.endswith(tuple(_UNIT_MARKS))


class _Scanner:
    """Goes through a text from left to right. Each `_scan_` method tells whether it found its kind of token next."""

    def __init__(self, typed: str, text: str, lexicon: Lexicon) -> None:
        self.typed = typed  # for messages
        self.text = text
        self.lexicon = lexicon
        us_units = "," in text and _is_in_us_units(text)  # they matter only to a comma
        self.clues = SeparatorClues(us_units=us_units, decimal_comma=lexicon.decimal_comma)
        self.tokens: list[Token] = []
        self.index = 0
        self.after_space = False

    def scan(self) -> list[Token]:
        """Return all the tokens of the text."""
        while self.index < len(self.text):
            character = self.text[self.index]
            if character == " ":
                self.index += 1
                self.after_space = True
            elif character in _PUNCTUATION:
                self._add(Token(_PUNCTUATION[character], character), end=self.index + 1)
            elif not (self._scan_name() or self._scan_number() or self._scan_unit() or self._scan_letters()):
                raise self._unknown_character()
        return self.tokens

    def _unknown_character(self) -> ProblemError:
        character = self.text[self.index]
        hint = "A quantity is made of numbers, symbols, `+ - * / ^`, brackets and a unit."
        return ProblemError(f"{quoted(self.typed)} is not a quantity: it has {quoted(character)} in it.", hint)

    def _add(self, token: Token, end: int) -> None:
        token.spaced = self.after_space
        self.tokens.append(token)
        self.index = end
        self.after_space = False

    def _previous(self) -> Token:
        return self.tokens[-1] if self.tokens else START

    def _scan_name(self) -> bool:
        if not self.lexicon.names or self._previous().kind not in ("sign", "open"):
            return False
        name = self.lexicon.names(self.text, self.index)
        if name is None:
            return False
        self._add(Token("name", name), end=self.index + len(name))
        return True

    def _scan_number(self) -> bool:
        if self.text[self.index] not in "0123456789.":
            return False
        numeral = number_at(self.text, self.index, self.clues)
        if numeral is None:
            return False
        token = Token("number", self.text[self.index : numeral.end], number=numeral.value)
        if not self._scan_feet_and_inches(token, numeral.end):
            self._add(token, numeral.end)
        return True

    def _scan_feet_and_inches(self, feet: Token, feet_end: int) -> bool:
        """Read `2'-6"` or `2 ft 6 in` as `(2 ft + 6 in)`, if this number begins such a length."""
        between = _BETWEEN_FEET_AND_INCHES.match(self.text, feet_end)
        if not between:
            return False
        inches = self._inches_at(between.end())
        if inches is None:
            return False

        inches_text = self.text[between.end() : inches.end]
        in_full = f"{feet.text} ft {inches_text} in"
        may_be_subtraction = bool(between["hyphen"]) and not between["prime"]  # 2 ft - 6
        inch_unit = _AFTER_INCHES.match(self.text, inches.end)
        if not inch_unit:
            if may_be_subtraction:
                return False
            raise ProblemError(f"The {inches_text} in {quoted(self.typed)} has no unit.", f"Write {quoted(in_full)}.")
        if may_be_subtraction:
            raise two_readings(self.typed, in_full, f"{feet.text} ft - ({inches_text} in)")

        self._add(Token("open", "("), inch_unit.end())
        self.tokens += [
            feet,
            Token("unit", "ft", phrase=_FOOT),
            Token("sign", "+"),
            Token("number", inches_text, number=inches.value),
            Token("unit", "in", phrase=_INCH),
            Token("close", ")"),
        ]
        return True

    def _inches_at(self, start: int) -> Numeral | None:
        """Read the inches that follow feet: 6, 6-1/2, or just 1/2."""
        inches = number_at(self.text, start, self.clues, inches=True)
        if part := _PART_OF_AN_INCH.match(self.text, start):
            return Numeral(Fraction(int(part["numerator"]), int(part["denominator"])), part.end())
        return inches

    def _scan_unit(self) -> bool:
        previous = self._previous()
        text = self.text
        if previous.ends_an_amount and (mark := _UNIT_MARK.match(text, self.index)):
            text = text[: self.index] + _UNIT_MARKS[mark[0]] + text[mark.end() :]
        phrase = phrase_at(text, self.index, self.lexicon.symbols)
        if phrase is None:
            return False

        follows_no_amount = previous.kind == "open" or previous.text in ("+", "-", "^")
        if follows_no_amount:
            if phrase.certain:
                cause = f"The unit {quoted(phrase.text)} in {quoted(self.typed)} follows no number."
                raise ProblemError(cause, f"Write it straight after one, as in {quoted('2 ' + phrase.text)}.")
            return False
        if not phrase.certain and not self.lexicon.is_unit(phrase, previous):
            return False

        added_for_mark = len(text) - len(self.text)
        self._add(Token("unit", phrase.text, phrase=phrase), end=self.index + len(phrase.text) - added_for_mark)
        return True

    def _scan_letters(self) -> bool:
        """Cut a whole run of letters into functions, π, symbols and numbers, so that no unit is found inside it."""
        if self.text[self.index] == "√":
            self._add(Token("function", "√"), end=self.index + 1)
            return True

        word = symbol_names.WORD.match(self.text, self.index)
        if word is None:
            return False
        while self.index < word.end():
            if match := symbol_names.FUNCTION.match(self.text, self.index):
                self._add(Token("function", match[0].lower()), match.end())
            elif match := symbol_names.PI_WORD.match(self.text, self.index):
                self._add(Token("pi", "pi"), match.end())
            elif match := symbol_names.SYMBOL.match(self.text, self.index):
                self._add(Token("symbol", symbol_names.symbol_name(match), word=word[0]), match.end())
            elif not self._scan_number():
                return False
        return True
