"""The unit in which a final number is best given, where that is not its working unit."""

from fractions import Fraction
from math import prod
from typing import NamedTuple

from solvesteps.algebra.expressions.tree import Powers
from solvesteps.model.dimensions import FORCE, INTENSITY, MODULUS, MOMENT, Unit, Units

SMALLEST_PLAIN = Fraction(1, 1000)  # a number outside these bounds is printed with a power of ten
LARGEST_PLAIN = 10**6

_INCH = Fraction("0.0254")
_POUND = Fraction("4.4482216152605")
_SIZES = {  # in newtons and metres
    "mm": Fraction(1, 1000),
    "cm": Fraction(1, 100),
    "m": Fraction(1),
    "in": _INCH,
    "ft": 12 * _INCH,
    "N": Fraction(1),
    "kN": Fraction(10**3),
    "MN": Fraction(10**6),
    "lb": _POUND,
    "kip": 1000 * _POUND,
    "GPa": Fraction(10**9),
    "ksi": 1000 * _POUND / _INCH**2,
}
_METRIC_FORCES = ("MN", "kN", "N")  # largest first
_US_FORCES = ("kip", "lb")


class ResultUnit(NamedTuple):
    """A unit, and how many of it make one working unit."""

    unit: Unit
    scale: Fraction


def working_unit(dimension: Powers, units: Units) -> Unit:
    """Give the working unit of a dimension."""
    return _unit(units.force, units.length, dimension)


def result_unit(value: Fraction, dimension: Powers, units: Units) -> ResultUnit | None:
    """Choose the unit of a modulus, a force, a moment or an intensity. None means that the working unit will do."""
    if dimension == MODULUS:
        return _modulus_unit(units)
    if dimension not in (FORCE, MOMENT, INTENSITY) or not value or SMALLEST_PLAIN <= abs(value) < LARGEST_PLAIN:
        return None
    forces = _US_FORCES if units.force in _US_FORCES else _METRIC_FORCES
    length = "m" if units.length in ("mm", "cm") and dimension == MOMENT else units.length
    choices = [_in_place_of(working_unit(dimension, units), _unit(force, length, dimension)) for force in forces]
    return next((choice for choice in choices if abs(value) * choice.scale >= 1), choices[-1])


def _modulus_unit(units: Units) -> ResultUnit:
    if units.stress:
        return ResultUnit(((units.stress.name, 1),), units.stress.scale)
    name = "ksi" if units.force in _US_FORCES else "GPa"
    return _in_place_of(working_unit(MODULUS, units), ((name, 1),))


def _unit(force: str, length: str, dimension: Powers) -> Unit:
    return tuple((name, power) for name, power in zip((force, length), dimension, strict=True) if power)


def _in_place_of(working: Unit, unit: Unit) -> ResultUnit:
    return ResultUnit(unit, _size(working) / _size(unit))


def _size(unit: Unit) -> Fraction:
    return Fraction(prod(_SIZES[name] ** power for name, power in unit))
