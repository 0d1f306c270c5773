"""The units that may be typed, their exact sizes, and how they are put together."""

from __future__ import annotations

import re
from collections.abc import Container
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import product

from solvesteps.algebra.exact.rational_functions import ONE, PI, Scalar
from solvesteps.model.dimensions import FORCE, LENGTH, MODULUS, PURE, Dimension, Unit, Units

_INCH, _POUND, _GRAVITY = Fraction("0.0254"), Fraction("4.4482216152605"), Fraction("9.80665")
_PSI = _POUND / _INCH**2


@dataclass(frozen=True)
class UnitDefinition:
    dimension: Dimension
    size: Scalar  # in newtons and metres
    working: str  # the working unit of length or force that it suggests
    spellings: str = ""


def _ten(power: int) -> Fraction:
    return Fraction(10) ** power


TABLE = {
    "m": UnitDefinition(LENGTH, ONE, "m", "metre meter"),
    "cm": UnitDefinition(LENGTH, _ten(-2), "cm", "centimetre centimeter"),
    "mm": UnitDefinition(LENGTH, _ten(-3), "mm", "millimetre millimeter"),
    "dm": UnitDefinition(LENGTH, _ten(-1), "m", "decimetre decimeter"),
    "km": UnitDefinition(LENGTH, _ten(3), "m", "kilometre kilometer"),
    "um": UnitDefinition(LENGTH, _ten(-6), "mm", "μm micron micrometre micrometer"),
    "in": UnitDefinition(LENGTH, _INCH, "in", "inch inches"),
    "ft": UnitDefinition(LENGTH, 12 * _INCH, "ft", "foot feet"),
    "yd": UnitDefinition(LENGTH, 36 * _INCH, "ft", "yard"),
    "N": UnitDefinition(FORCE, ONE, "N", "newton"),
    "kN": UnitDefinition(FORCE, _ten(3), "kN", "kilonewton"),
    "MN": UnitDefinition(FORCE, _ten(6), "MN", "meganewton"),
    "GN": UnitDefinition(FORCE, _ten(9), "MN", "giganewton"),
    "mN": UnitDefinition(FORCE, _ten(-3), "N", "millinewton"),
    "daN": UnitDefinition(FORCE, _ten(1), "N", "decanewton"),
    "kgf": UnitDefinition(FORCE, _GRAVITY, "N"),
    "tf": UnitDefinition(FORCE, 1000 * _GRAVITY, "kN"),
    "lb": UnitDefinition(FORCE, _POUND, "lb", "lbf pound"),
    "kip": UnitDefinition(FORCE, 1000 * _POUND, "kip", "k klb klbf kipf kilopound"),
    "Pa": UnitDefinition(MODULUS, ONE, "N", "pascal"),
    "kPa": UnitDefinition(MODULUS, _ten(3), "kN", "kilopascal"),
    "MPa": UnitDefinition(MODULUS, _ten(6), "N", "megapascal"),
    "GPa": UnitDefinition(MODULUS, _ten(9), "kN", "gigapascal"),
    "psi": UnitDefinition(MODULUS, _PSI, "lb"),
    "ksi": UnitDefinition(MODULUS, 1000 * _PSI, "kip", "kpsi"),
    "Mpsi": UnitDefinition(MODULUS, 10**6 * _PSI, "lb", "Msi"),
    "rad": UnitDefinition(PURE, ONE, "", "radian"),
    "mrad": UnitDefinition(PURE, _ten(-3), "", "milliradian"),
    "deg": UnitDefinition(PURE, PI / 180, "", "° degree"),
}
WORKING_LENGTHS, WORKING_FORCES = ("m", "cm", "mm", "in", "ft"), ("N", "kN", "MN", "lb", "kip")
US = ("in", "ft", "lb", "kip")

_SHORTHAND: dict[str, Unit] = {
    "plf": (("lb", 1), ("ft", -1)),
    "klf": (("kip", 1), ("ft", -1)),
    "pli": (("lb", 1), ("in", -1)),
    "kli": (("kip", 1), ("in", -1)),
    "psf": (("lb", 1), ("ft", -2)),
    "ksf": (("kip", 1), ("ft", -2)),
}
_SPELLINGS = {word: name for name, unit in TABLE.items() for word in (name, *unit.spellings.split())}
_SPELLINGS |= {f"{word}s": name for word, name in _SPELLINGS.items() if len(word) > 3 or word in ("lb", "kip", "yd")}
_SPELLINGS |= {"kNs": "kN", "rads": "rad", "degs": "deg"}
_ANY_CASE = {word.lower(): name for word, name in _SPELLINGS.items()}
_CASE_MATTERS = ("mn", "Mn", "mpa", "mPa", "mPA", "Mm", "mM")  # milli or mega
# These are also what a product of symbols, or a Greek letter, looks like.
_LIKE_SYMBOLS = re.compile(r"[mnk]|pa|nm|mn|[kdu]m|μm|tf|psi", re.I)

_WORD = r"([A-Za-zμ]+|°)(?:\.?\^ ?(-?[1-9])(?![0-9]|\.[0-9])|\^\((-?[1-9])\)|\.?([2-4])(?![0-9]))?"
_FIRST = re.compile(_WORD + r"(?![\w^])")
_NEXT = re.compile(r"(\.? ?/ ?|\.? (?i:per) |\.? ?[-*·×] ?|\. ?| )((?i:square|sq\.?) )?" + _WORD + r"(?![\w^])")
_BARE_POWER = re.compile(r"-([12])$")
_FORCE_SUFFIX = re.compile(r"[- ]force\b")


@dataclass(frozen=True)
class UnitPhrase:
    """A unit as it stands in a text. `mN` has two readings, and the field's dimension picks one."""

    text: str
    readings: tuple[Unit, ...]
    certain: bool  # it cannot be a product of symbols


def _name(word: str) -> str | None:
    return _SPELLINGS.get(word) or (None if word in _CASE_MATTERS else _ANY_CASE.get(word.lower()))


def is_us(name: str) -> bool:
    return TABLE[name].working in US


@lru_cache(maxsize=512)
def _word_readings(word: str) -> tuple[Unit, ...]:
    """A unit, or a force and a length of one system run together."""
    if word.lower() in _SHORTHAND:
        return (_SHORTHAND[word.lower()],)
    readings: list[Unit] = [((name, 1),)] if (name := _name(word)) else []
    for cut in range(1, min(len(word), 14)):
        first, second = _name(word[:cut]), _name(word[cut:])
        if first and second and is_us(first) == is_us(second) and word != "nm" and word not in _CASE_MATTERS:
            kinds = TABLE[first].dimension, TABLE[second].dimension
            if kinds == (FORCE, LENGTH) or (kinds == (LENGTH, FORCE) and word != "MN"):
                readings.append(((first, 1), (second, 1)))
    return tuple(readings)


def _raised(unit: Unit, word: str, power: int, sign: int) -> Unit:
    """A power belongs to the last of the units that are run together: kNm² is kN·m²."""
    first = 0 if word.lower() in _SHORTHAND else len(unit) - 1
    return tuple((name, n * sign * (power if index >= first else 1)) for index, (name, n) in enumerate(unit))


def phrase_at(text: str, start: int = 0, symbols: Container[str] = ()) -> UnitPhrase | None:
    """The longest unit that begins here. It stops short of a factor that is one of `symbols`."""
    words: list[tuple[str, int, int]] = []
    end, sign, square = start, 1, False
    found = _FIRST.match(text, start)
    while found:
        word, *powers = found.groups()[-4:]
        if words:
            joiner = found[1].strip(". ").lower()
            sign, square = (-1 if joiner in ("/", "per") else 1), bool(found[2])
            if word in symbols and sign > 0:
                break
        if not _word_readings(word):
            break
        words.append((word, 2 if square else int(next(filter(None, powers), 1)), sign))
        suffix = _FORCE_SUFFIX.match(text, found.end()) if _name(word) == "lb" else None
        end = (suffix or found).end()
        found = _NEXT.match(text, end) if len(words) < 6 else None
    if not words:
        return None
    if (len(words) > 1 or len(_word_readings(words[0][0])[0]) > 1) and (bare := _BARE_POWER.match(text, end)):
        words[-1], end = (words[-1][0], -int(bare[1]), words[-1][2]), bare.end()
    elif text[end : end + 1] == "." and not text[end + 1 : end + 2].isdigit():
        end += 1
    choices = [[_raised(unit, word, power, sign) for unit in _word_readings(word)] for word, power, sign in words]
    readings = tuple(sum(parts, ()) for parts in product(*choices))
    return UnitPhrase(text[start:end], readings, not all(_LIKE_SYMBOLS.fullmatch(word) for word, _, _ in words))


@lru_cache(maxsize=512)
def dimension_of(unit: Unit) -> Dimension:
    force = sum(TABLE[name].dimension.force * power for name, power in unit)
    return Dimension(force, sum(TABLE[name].dimension.length * power for name, power in unit))


def is_angle(unit: Unit) -> bool:
    return all(TABLE[name].dimension == PURE for name, _ in unit)


@lru_cache(maxsize=512)
def _size(unit: Unit, force: str, length: str) -> Scalar:
    dimension = dimension_of(unit)
    size = TABLE[force].size ** -dimension.force * TABLE[length].size ** -dimension.length
    for name, power in unit:
        size = size * TABLE[name].size ** power
    return size


def size_in(unit: Unit, working: Units | None) -> Scalar:
    """How many working units make one of this unit. With no working units, only an angle has a size."""
    return _size(unit, working.force, working.length) if working else _size(unit, "N", "m")


def working_units(force: str, length: str, deflection: str) -> Units:
    scale = _size(((length, 1),), force, deflection)
    assert isinstance(scale, Fraction)
    return Units(force, length, deflection, scale)


def unit_text(unit: Unit) -> str:
    """In full where the short name could be taken for a symbol."""
    text = ""
    for name, power in unit:
        word = (TABLE[name].spellings.split() or [name])[0] if _LIKE_SYMBOLS.fullmatch(name) else name
        text += ("/" if power < 0 else "*") + word + (f"^{abs(power)}" if abs(power) != 1 else "")
    return text.removeprefix("*")


def unit_words(dimension: Dimension | None = None) -> list[str]:
    words = [*_SPELLINGS, *_SHORTHAND, "kNm", "Nm"]
    return [word for word in words if dimension in (None, dimension_of(_word_readings(word)[0]))]
