"""Units put together, such as kN·m²: finding one in a text, and its dimension, size and spelling."""

from __future__ import annotations

import re
from collections.abc import Container
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import chain, product
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.model.dimensions import FORCE, LENGTH, PURE, Dimension, Unit, Units
from solvesteps.reading.quantities.unit_table import (
    AMBIGUOUS_IN_CASE,
    SHORTHAND,
    SPELLINGS,
    TABLE,
    is_us,
    standard_name,
)

_MOST_WORDS = 6  # in one unit
_LONGEST_FIRST_PART = 13  # letters, where two units are run together

# These are also what a product of symbols, or a Greek letter, looks like.
_LIKE_SYMBOLS = re.compile(r"[mnk]|pa|nm|mn|[kdu]m|μm|tf|psi", re.IGNORECASE)

_WORD_AND_POWER = r"""
    (?P<word> [A-Za-zμ]+ | ° )
    (?:
        \.? \^ [ ]? (?P<raised> -?[1-9] ) (?! [0-9] | \.[0-9] )     # m^2, in.^4
      | \^ \( (?P<bracketed> -?[1-9] ) \)                           # m^(-1)
      | \.? (?P<flattened> [2-4] ) (?! [0-9] )                      # mm4
    )?
    (?! [\w^] )
"""
_BETWEEN_WORDS = r"""
    (?P<joiner>
        \.? [ ]? / [ ]?             # kN/m, lb./ft
      | \.? [ ] (?i:per) [ ]        # kN per m
      | \.? [ ]? [-*·×] [ ]?        # kip-ft, kN*m
      | \. [ ]?                     # kN.m
      | [ ]                         # kN m
    )
    (?P<square> (?i: square | sq\.? ) [ ] )?
"""
_NOTHING_BEFORE = r"(?P<joiner>) (?P<square>)"
_FIRST_WORD = re.compile(_NOTHING_BEFORE + _WORD_AND_POWER, re.VERBOSE)
_NEXT_WORD = re.compile(_BETWEEN_WORDS + _WORD_AND_POWER, re.VERBOSE)
_FLATTENED_NEGATIVE_POWER = re.compile(r"-[12]$")  # kN m-1
_FORCE_SUFFIX = re.compile(r"[- ]force\b")  # pound-force


@dataclass(frozen=True)
class UnitPhrase:
    """A unit as it stands in a text. `mN` has two readings, and the field's dimension picks one."""

    text: str
    readings: tuple[Unit, ...]
    certain: bool  # it cannot be a product of symbols


class _UnitWord(NamedTuple):
    """One word of a unit, such as the m² of kN/m²."""

    text: str
    power: int
    divides: bool


def phrase_at(text: str, start: int = 0, symbols: Container[str] = ()) -> UnitPhrase | None:
    """Find the longest unit that begins at `start`. It stops short of a factor that is one of `symbols`."""
    words, end = _words_at(text, start, symbols)
    if not words:
        return None

    # After a single unit, as in `6 m-1`, the minus is a subtraction.
    is_compound = len(words) > 1 or len(_word_readings(words[0].text)[0]) > 1
    if is_compound and (negative_power := _FLATTENED_NEGATIVE_POWER.match(text, end)):
        words[-1] = words[-1]._replace(power=int(negative_power[0]))
        end = negative_power.end()
    elif text.startswith(".", end) and not text[end + 1 : end + 2].isdigit():
        end += 1  # the full stop of `in.`

    choices = [_readings_with_power(word) for word in words]
    readings = tuple(tuple(chain(*units)) for units in product(*choices))
    could_be_symbols = all(_LIKE_SYMBOLS.fullmatch(word.text) for word in words)
    return UnitPhrase(text[start:end], readings, certain=not could_be_symbols)


def _words_at(text: str, start: int, symbols: Container[str]) -> tuple[list[_UnitWord], int]:
    """Return the words of the unit that begins at `start`, and where the last of them ends."""
    words: list[_UnitWord] = []
    end = start
    match = _FIRST_WORD.match(text, start)
    while match and len(words) < _MOST_WORDS:
        word = match["word"]
        if not _word_readings(word):
            break
        divides = match["joiner"].strip(". ").lower() in ("/", "per")
        if words and not divides and word in symbols:
            break
        words.append(_UnitWord(word, _power_of(match), divides))

        end = match.end()
        if standard_name(word) == "lb" and (suffix := _FORCE_SUFFIX.match(text, end)):
            end = suffix.end()
        match = _NEXT_WORD.match(text, end)
    return words, end


def _power_of(word: re.Match[str]) -> int:
    if word["square"]:
        return 2
    return int(word["raised"] or word["bracketed"] or word["flattened"] or 1)


@lru_cache(maxsize=512)
def _word_readings(word: str) -> tuple[Unit, ...]:
    """Return all that one word may mean: a unit, or a force and a length run together, as in kNm."""
    if word.lower() in SHORTHAND:
        return (SHORTHAND[word.lower()],)

    readings: list[Unit] = []
    if name := standard_name(word):
        readings.append(((name, 1),))
    if word in ("nm", "MN") or word in AMBIGUOUS_IN_CASE:  # nanometres and meganewtons are no moments
        return tuple(readings)

    for cut in range(1, min(len(word), _LONGEST_FIRST_PART + 1)):
        first = standard_name(word[:cut])
        second = standard_name(word[cut:])
        if first and second and _make_a_moment(first, second):
            readings.append(((first, 1), (second, 1)))
    return tuple(readings)


def _make_a_moment(first: str, second: str) -> bool:
    """Tell whether two units are a force and a length of one system, in either order."""
    dimensions = {TABLE[first].dimension, TABLE[second].dimension}
    return dimensions == {FORCE, LENGTH} and is_us(first) == is_us(second)


def _readings_with_power(word: _UnitWord) -> list[Unit]:
    """Raise each reading of a word to the word's power, and invert it if the word divides.

    The power belongs to the last of the units that are run together: kNm² is kN·m².
    """
    sign = -1 if word.divides else 1
    is_shorthand = word.text.lower() in SHORTHAND
    readings: list[Unit] = []
    for unit in _word_readings(word.text):
        factors = []
        for position, (name, power) in enumerate(unit, start=1):
            if is_shorthand or position == len(unit):
                power *= word.power
            factors.append((name, sign * power))
        readings.append(tuple(factors))
    return readings


@lru_cache(maxsize=512)
def dimension_of(unit: Unit) -> Dimension:
    """Return a unit's powers of force and length."""
    force = sum(TABLE[name].dimension.force * power for name, power in unit)
    length = sum(TABLE[name].dimension.length * power for name, power in unit)
    return Dimension(force, length)


def is_angle(unit: Unit) -> bool:
    """Tell whether a unit is made of nothing but degrees or radians."""
    return all(TABLE[name].dimension == PURE for name, _ in unit)


def size_in(unit: Unit, working: Units | None) -> Scalar:
    """Return how many working units make one of this unit. With no working units, only an angle has a size."""
    if working is None:
        return _size(unit, "N", "m")
    return _size(unit, working.force, working.length)


@lru_cache(maxsize=512)
def _size(unit: Unit, force: str, length: str) -> Scalar:
    """Return the size of a unit, measured in these units of force and length."""
    dimension = dimension_of(unit)
    size = TABLE[force].size ** -dimension.force * TABLE[length].size ** -dimension.length
    for name, power in unit:
        size = size * TABLE[name].size ** power
    return size


def working_units(force: str, length: str, deflection: str) -> Units:
    """Make a problem's working units from their standard names."""
    deflection_scale = _size(((length, 1),), force, deflection)
    assert isinstance(deflection_scale, Fraction)
    return Units(force, length, deflection, deflection_scale)


def unit_text(unit: Unit) -> str:
    """Spell a unit so that it can be typed back in: in full, where the short name could be taken for a symbol."""
    text = ""
    for name, power in unit:
        spellings = TABLE[name].spellings
        text += "/" if power < 0 else "*"
        if spellings and _LIKE_SYMBOLS.fullmatch(name):
            text += spellings[0]
        else:
            text += name
        if abs(power) != 1:
            text += f"^{abs(power)}"
    return text.removeprefix("*")


def unit_words(dimension: Dimension | None = None) -> list[str]:
    """List the words that may be suggested for a misspelt unit: all of them, or those of one dimension."""
    words = [*SPELLINGS, *SHORTHAND, "kNm", "Nm"]
    if dimension is None:
        return words
    return [word for word in words if dimension_of(_word_readings(word)[0]) == dimension]
