"""The units that may be typed: their exact sizes and their spellings. To add a unit, add a row to `TABLE`."""

from dataclasses import dataclass
from fractions import Fraction

from solvesteps.algebra.exact.rational_functions import ONE, PI, Scalar
from solvesteps.model.dimensions import FORCE, LENGTH, MODULUS, PURE, Dimension, Unit

_INCH = Fraction("0.0254")
_POUND = Fraction("4.4482216152605")
_GRAVITY = Fraction("9.80665")
_PSI = _POUND / _INCH**2


@dataclass(frozen=True)
class UnitDefinition:
    """One row of the table of units."""

    dimension: Dimension
    size: Scalar  # in newtons and metres
    working: str  # the working unit of length or force that it suggests; an angle suggests none
    spellings: tuple[str, ...] = ()  # besides its standard name


def _ten(power: int) -> Fraction:
    return Fraction(10) ** power


# By standard name.
TABLE = {
    "m": UnitDefinition(LENGTH, ONE, "m", ("metre", "meter")),
    "cm": UnitDefinition(LENGTH, _ten(-2), "cm", ("centimetre", "centimeter")),
    "mm": UnitDefinition(LENGTH, _ten(-3), "mm", ("millimetre", "millimeter")),
    "dm": UnitDefinition(LENGTH, _ten(-1), "m", ("decimetre", "decimeter")),
    "km": UnitDefinition(LENGTH, _ten(3), "m", ("kilometre", "kilometer")),
    "um": UnitDefinition(LENGTH, _ten(-6), "mm", ("μm", "micron", "micrometre", "micrometer")),
    "in": UnitDefinition(LENGTH, _INCH, "in", ("inch", "inches")),
    "ft": UnitDefinition(LENGTH, 12 * _INCH, "ft", ("foot", "feet")),
    "yd": UnitDefinition(LENGTH, 36 * _INCH, "ft", ("yard",)),
    "N": UnitDefinition(FORCE, ONE, "N", ("newton",)),
    "kN": UnitDefinition(FORCE, _ten(3), "kN", ("kilonewton",)),
    "MN": UnitDefinition(FORCE, _ten(6), "MN", ("meganewton",)),
    "GN": UnitDefinition(FORCE, _ten(9), "MN", ("giganewton",)),
    "mN": UnitDefinition(FORCE, _ten(-3), "N", ("millinewton",)),
    "daN": UnitDefinition(FORCE, _ten(1), "N", ("decanewton",)),
    "kgf": UnitDefinition(FORCE, _GRAVITY, "N"),
    "tf": UnitDefinition(FORCE, 1000 * _GRAVITY, "kN"),
    "lb": UnitDefinition(FORCE, _POUND, "lb", ("lbf", "pound")),
    "kip": UnitDefinition(FORCE, 1000 * _POUND, "kip", ("k", "klb", "klbf", "kipf", "kilopound")),
    "Pa": UnitDefinition(MODULUS, ONE, "N", ("pascal",)),
    "kPa": UnitDefinition(MODULUS, _ten(3), "kN", ("kilopascal",)),
    "MPa": UnitDefinition(MODULUS, _ten(6), "N", ("megapascal",)),
    "GPa": UnitDefinition(MODULUS, _ten(9), "kN", ("gigapascal",)),
    "psi": UnitDefinition(MODULUS, _PSI, "lb"),
    "ksi": UnitDefinition(MODULUS, 1000 * _PSI, "kip", ("kpsi",)),
    "Mpsi": UnitDefinition(MODULUS, 10**6 * _PSI, "lb", ("Msi",)),
    "rad": UnitDefinition(PURE, ONE, "", ("radian",)),
    "mrad": UnitDefinition(PURE, _ten(-3), "", ("milliradian",)),
    "deg": UnitDefinition(PURE, PI / 180, "", ("°", "degree")),
}

# The units that a problem may be worked in, and those of them that are US customary.
WORKING_LENGTHS = ("m", "cm", "mm", "in", "ft")
WORKING_FORCES = ("N", "kN", "MN", "lb", "kip")
US = ("in", "ft", "lb", "kip")

# Words that stand for a quotient of two units.
SHORTHAND: dict[str, Unit] = {
    "plf": (("lb", 1), ("ft", -1)),
    "klf": (("kip", 1), ("ft", -1)),
    "pli": (("lb", 1), ("in", -1)),
    "kli": (("kip", 1), ("in", -1)),
    "psf": (("lb", 1), ("ft", -2)),
    "ksf": (("kip", 1), ("ft", -2)),
}

# A unit may be typed in any letter case, except these, which might be milli or mega.
AMBIGUOUS_IN_CASE = ("mn", "Mn", "mpa", "mPa", "mPA", "Mm", "mM")


def _all_spellings() -> dict[str, str]:
    """Map every spelling of a unit, plurals too, to its standard name."""
    singulars = {}
    for name, definition in TABLE.items():
        for spelling in (name, *definition.spellings):
            singulars[spelling] = name

    plurals = {}
    for spelling, name in singulars.items():
        if len(spelling) > 3 or spelling in ("lb", "kip", "yd"):
            plurals[spelling + "s"] = name
    return singulars | plurals | {"kNs": "kN", "rads": "rad", "degs": "deg"}


SPELLINGS = _all_spellings()
_LOWER_CASE_SPELLINGS = {spelling.lower(): name for spelling, name in SPELLINGS.items()}


def standard_name(word: str) -> str | None:
    """Return the name in `TABLE` of the unit that a word spells, or None if it spells none."""
    if word in SPELLINGS:
        return SPELLINGS[word]
    if word in AMBIGUOUS_IN_CASE:
        return None
    return _LOWER_CASE_SPELLINGS.get(word.lower())


def is_us(name: str) -> bool:
    """Tell whether the unit with this standard name is US customary."""
    return TABLE[name].working in US
