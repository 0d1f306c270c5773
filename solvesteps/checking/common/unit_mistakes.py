"""The factors by which a value is out when units have been mixed."""

import math
from typing import NamedTuple

from solvesteps.checking.common.verdicts import Cause
from solvesteps.model.dimensions import Dimension, Units

US_LENGTHS = ("in", "ft")


class WrongFactor(NamedTuple):
    """A mistake that gives `factor` times the right value."""

    cause: Cause
    factor: float


class _MixUp(NamedTuple):
    units: str  # as the hint names them
    factor: float


def unit_mistakes(
    units: Units | None,
    dimension: Dimension,
    *,
    is_displacement: bool,
    is_angle: bool,
    is_rigidity: bool = False,
    section_properties: str = "I",
) -> list[WrongFactor]:
    """List the ways in which mixed units could make a value too large or too small.

    A displacement has been divided by a stiffness, so the units of E and of the `section_properties` bear on it.
    """
    mix_ups = []
    if units:
        depends_on_section = is_displacement or dimension.length > 3
        depends_on_stiffness = depends_on_section or is_rigidity
        if units.length in US_LENGTHS:
            mix_ups += _us_mix_ups(dimension, depends_on_stiffness=depends_on_stiffness)
        else:
            mix_ups.append(_metric_prefix_mix_up(dimension, depends_on_section=depends_on_section))
            if depends_on_stiffness:
                mix_ups += _metric_stiffness_mix_ups(section_properties)
            mix_ups += _metric_length_mix_ups(dimension)
    if is_angle:
        mix_ups.append(_MixUp("degrees and radians", math.degrees(1)))

    mistakes = []
    for mix_up in mix_ups:
        cause = Cause("units", f"It is out by a factor of {round(mix_up.factor, 1):,.15g}: check {mix_up.units}.")
        mistakes += [WrongFactor(cause, mix_up.factor), WrongFactor(cause, 1 / mix_up.factor)]
    return mistakes


def _us_mix_ups(dimension: Dimension, *, depends_on_stiffness: bool) -> list[_MixUp]:
    mix_ups = [_MixUp("kip and lb", 1e3)]
    for power in (1, 2, 3, 4):
        if depends_on_stiffness or power == abs(dimension.length):
            mix_ups.append(_MixUp("feet and inches", 12.0**power))
    return mix_ups


def _metric_prefix_mix_up(dimension: Dimension, *, depends_on_section: bool) -> _MixUp:
    units = "kN and N" if dimension.force else "m and mm"
    if depends_on_section:
        units += ", or kN and N"
    return _MixUp(units, 1e3)


def _metric_stiffness_mix_ups(section_properties: str) -> list[_MixUp]:
    of_either = f"the units of E (GPa, MPa, kN/m²) or of {section_properties} (mm⁴, m⁴)"
    mix_ups = [_MixUp(of_either, factor) for factor in (1e6, 1e9)]
    mix_ups += [_MixUp("mm⁴, cm⁴ and m⁴", factor) for factor in (1e4, 1e8, 1e12)]
    return mix_ups


def _metric_length_mix_ups(dimension: Dimension) -> list[_MixUp]:
    """Each length may have been taken in mm, and with them each force in N."""
    thousands = (dimension.length, dimension.length + dimension.force)
    return [_MixUp("m and mm", 1e3**power) for power in (2, 3, 4) if power in thousands]
