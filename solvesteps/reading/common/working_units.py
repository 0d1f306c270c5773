"""Chooses the working units, and says which bare numbers may take them."""

from dataclasses import dataclass, replace
from fractions import Fraction

from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import (
    AREA,
    FORCE,
    INERTIA,
    LENGTH,
    MODULUS,
    RIGIDITY,
    Dimension,
    DisplayUnit,
    Unit,
    Units,
)
from solvesteps.reading.common.raw_problem import RawProblem
from solvesteps.reading.document.error_collector import listed
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.quantities.prescan import Prescan
from solvesteps.reading.quantities.unit_table import TABLE, US, WORKING_FORCES, WORKING_LENGTHS
from solvesteps.reading.quantities.units import dimension_of, phrase_at, size_in, working_units

_USUAL_FORCE = {"m": "kN", "cm": "kN", "mm": "N", "ft": "kip", "in": "lb"}
_USUAL_LENGTH = {"kN": "m", "MN": "m", "N": "m", "kip": "ft", "lb": "in"}
_SLOPE_UNITS = ("rad", "deg")
_DEGREES: Unit = (("deg", 1),)
SIZE_ROLES = ("size", "tapered size")


@dataclass(frozen=True)
class WorkingUnits:
    """The units in which a problem is worked, and how firmly its file sets them."""

    units: Units
    stated: frozenset[str]  # the keys of `units`
    span_unit: str | None  # in which the beam's length, or all of the joints, were typed
    unsure: bool  # what should have settled them has an error
    stress: Unit | None = None  # as it is stated, which may be N/mm²

    def own_unit(self, dimension: Dimension | None, role: str) -> Unit | None:
        """Give the unit that `units` sets apart for a slope, a modulus, or a size, area or I of a section."""
        if role == "slope":
            return _DEGREES if self.units.slope == "deg" else None
        if dimension == MODULUS:
            return self.stress
        if self.units.size is None or dimension is None:
            return None
        if dimension in (AREA, INERTIA) or role in SIZE_ROLES:
            return ((self.units.size.name, dimension.length),)
        return None

    def competing_unit(self, dimension: Dimension | None, role: str) -> Unit | None:
        """Give a unit that `slope`, `stress` or `size` suggests for a quantity, if it is not the working one."""
        unit = self.own_unit(dimension, role)
        if dimension == RIGIDITY and self.units.size:
            unit = ((self.units.force, 1), (self.units.size.name, 2))
        if unit is None or size_in(unit, self.units) == 1:
            return None
        return unit

    def rival_unit(self, role: str) -> str | None:
        """Find a unit, other than the stated length, that a bare position or deflection may be meant in."""
        if "length" not in self.stated:
            return None
        rival = None
        if role == "position":
            rival = self.span_unit
        elif role == "deflection" and "deflection" in self.stated:
            rival = self.units.deflection
        if rival == self.units.length:
            return None
        return rival

    def allows_bare(self, dimension: Dimension, role: str) -> bool:
        """Whether a number with no unit can only be meant in the working units."""
        if self.unsure:
            return True  # to ask for a unit would be a second error for one cause
        if self.competing_unit(dimension, role):
            return False
        if role == "position" and self.span_unit == self.units.length:
            return True
        if dimension.force and "force" not in self.stated:
            return False
        if dimension.length and "length" not in self.stated:
            return False
        return not self.rival_unit(role)


def choose_units(raw: RawProblem, prescan: Prescan) -> WorkingUnits | None:
    """Choose the working units: those under `units`, or else those first typed. None for a problem without units."""
    if prescan.sign_of_units is None and raw.units is None and "units" not in raw.lost:
        return None
    stated_units = _read_stated_units(raw)
    stated = {key: unit[0][0] for key, unit in stated_units.items()}  # all but a stress have just one factor
    units_by_quantity = _units_by_quantity(raw, prescan)
    span_count = len(raw.lengths())  # these come first among the quantities
    span_unit = _shared_length_unit(units_by_quantity[:span_count])

    units_have_error = "units" in raw.lost or (raw.units is not None and len(stated) < len(raw.units.keys))
    spans_are_readable = span_count > 0 and all(span.readable for span in prescan.quantities[:span_count])

    typed_units = [unit for units in units_by_quantity for unit in units]
    force = stated.get("force") or _first_unit_of(FORCE, typed_units)
    length = stated.get("length") or span_unit or _suggested_length_unit(typed_units, force)
    length = TABLE[length].working
    if force:
        force = TABLE[force].working
    else:
        force = _USUAL_FORCE[length]
    usual_deflection = "in" if length in US else "mm"
    deflection = stated.get("deflection", usual_deflection)
    units = working_units(force, length, deflection)
    units = replace(
        units,
        slope="deg" if stated.get("slope") == "deg" else "rad",
        size=_display_unit(stated_units.get("size"), units),
        stress=_display_unit(stated_units.get("stress"), units),
    )
    return WorkingUnits(
        units=units,
        stated=frozenset(stated),
        span_unit=span_unit,
        unsure=units_have_error or not spans_are_readable,
        stress=stated_units.get("stress"),
    )


def _display_unit(unit: Unit | None, working: Units) -> DisplayUnit | None:
    """Name a stated unit of length or of stress, such as mm, GPa or kN/cm^2, and give its scale."""
    if unit is None:
        return None
    scale = 1 / size_in(unit, working)
    assert isinstance(scale, Fraction)
    name = unit[0][0]
    if len(unit) > 1:
        name += f"/{unit[1][0]}^2"
    return DisplayUnit(name, scale)


def _read_stated_units(raw: RawProblem) -> dict[str, Unit]:
    """The entries of `units` that can be read."""
    if raw.units is None:
        return {}
    stated = {}
    for key in raw.units.keys:
        with raw.faults.at(raw.top.line_of("units")):
            stated[key] = _read_stated_unit(raw.units, key)
    return stated


def _read_stated_unit(fields: Fields, key: str) -> Unit:
    node = fields.text(key)
    text = tidy(node.text)
    phrase = phrase_at(text)
    unit = phrase.readings[0] if phrase and phrase.text == text else ()
    if key == "stress":
        if _is_a_stress(unit):
            return unit
        raise ProblemError(f"{node} is not a unit of stress.", "Use one such as `MPa`, `N/mm^2` or `ksi`.", node.line)

    choices = {"force": WORKING_FORCES, "slope": _SLOPE_UNITS}.get(key, WORKING_LENGTHS)
    if any(unit == ((name, 1),) for name in choices):
        return unit
    raise ProblemError(f"{node} is not a working unit of {key}.", f"Use {listed(choices)}.", node.line)


def _is_a_stress(unit: Unit) -> bool:
    """Tell whether a unit is one like MPa, or a force over the square of a length."""
    return dimension_of(unit) == MODULUS and [power for _, power in unit] in ([1], [1, -2])


def _units_by_quantity(raw: RawProblem, prescan: Prescan) -> list[list[Unit]]:
    """For each quantity and then each position, its own units and those of its symbols' values."""
    scanned_by_text = {scanned.text: scanned for scanned in prescan.quantities}
    values = {prescan.spelled(name.text): scanned_by_text[text] for name, text in raw.values}
    return [prescan.units_of(scanned, values) for scanned in (*prescan.quantities, *prescan.positions)]


def _shared_length_unit(units_by_quantity: list[list[Unit]]) -> str | None:
    """The unit of length of these quantities, if all that have one agree."""
    length_units = {_first_unit_of(LENGTH, units) for units in units_by_quantity} - {None}
    if len(length_units) == 1:
        return length_units.pop()
    return None


def _first_unit_of(dimension: Dimension, units: list[Unit]) -> str | None:
    """The first factor of these units that has this dimension, such as the m of kN/m."""
    for unit in units:
        for name, _ in unit:
            if TABLE[name].dimension == dimension:
                return name
    return None


def _suggested_length_unit(typed_units: list[Unit], force: str | None) -> str:
    """A unit of length for a problem that states none, and whose spans give none."""
    # mm⁴ says little of the unit of length, so only units that begin with a first power count.
    first_powers = [unit for unit in typed_units if unit[0][1] == 1]
    length = _first_unit_of(LENGTH, first_powers)
    if length is not None:
        return length

    related_unit = TABLE[force or _first_with_working_unit(typed_units)].working
    if related_unit in _USUAL_LENGTH:
        return _USUAL_LENGTH[related_unit]
    return "in" if related_unit in US else "m"


def _first_with_working_unit(units: list[Unit]) -> str:
    for unit in units:
        for name, _ in unit:
            if TABLE[name].working:
                return name
    return "kN"
