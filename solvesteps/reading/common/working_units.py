"""Chooses the working units, and says which bare numbers may take them."""

from dataclasses import dataclass

from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import FORCE, LENGTH, Dimension, Unit, Units
from solvesteps.reading.common.raw_problem import RawProblem
from solvesteps.reading.document.error_collector import ErrorCollector, listed
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.quantities.prescan import Prescan
from solvesteps.reading.quantities.units import TABLE, US, WORKING_FORCES, WORKING_LENGTHS, phrase_at, working_units

_USUAL_FORCE = {"m": "kN", "cm": "kN", "mm": "N", "ft": "kip", "in": "lb"}
_USUAL_LENGTH = {"kN": "m", "MN": "m", "N": "m", "kip": "ft", "lb": "in"}


@dataclass(frozen=True)
class WorkingUnits:
    units: Units
    stated: frozenset[str]  # the keys of `units`
    beam_unit: str | None  # in which the beam's length, or all of the joints, were typed
    unsure: bool  # what should have settled them has an error

    def rival_unit(self, role: str) -> str | None:
        """Another unit that a bare position or deflection may be meant in."""
        deflection = self.units.deflection if "deflection" in self.stated else None
        rival = {"position": self.beam_unit, "deflection": deflection}.get(role)
        return rival if rival != self.units.length and "length" in self.stated else None

    def allows_bare(self, dimension: Dimension, role: str) -> bool:
        if self.unsure or (role == "position" and self.beam_unit == self.units.length):
            return True
        needed = {name for name, power in dimension._asdict().items() if power}
        return needed <= self.stated and not self.rival_unit(role)


def _stated_unit(fields: Fields, key: str) -> str:
    node = fields.text(key)
    text = tidy(node.text)
    choices = WORKING_FORCES if key == "force" else WORKING_LENGTHS
    phrase = phrase_at(text)
    for name in choices:
        if phrase and phrase.text == text and phrase.readings[0] == ((name, 1),):
            return name
    raise ProblemError(f"{node} is not a working unit of {key}.", f"Use {listed(choices)}.", node.line)


def _first(units: list[Unit], dimension: Dimension) -> str | None:
    return next((name for unit in units for name, _ in unit if TABLE[name].dimension == dimension), None)


def choose_units(outline: RawProblem, survey: Prescan, faults: ErrorCollector) -> WorkingUnits | None:
    """None for a problem without units."""
    if survey.sign_of_units is None and outline.units is None and "units" not in outline.lost:
        return None
    stated = {}
    for key in outline.units.keys if outline.units else ():
        with faults.at(outline.top.line_of("units")):
            assert outline.units is not None
            stated[key] = _stated_unit(outline.units, key)
    unsure = "units" in outline.lost or len(stated) < len(outline.units.keys if outline.units else ())

    sightings = {id(each.text): each for each in survey.quantities}
    values = {survey.spelled(name.text): sightings[id(text)] for name, text in outline.values}
    typed = [survey.units_of(each, values) for each in (*survey.quantities, *survey.positions)]
    count = len(outline.lengths())
    spanned = [unit for units in typed[:count] if (unit := _first(units, LENGTH))]
    beam_unit = spanned[0] if len(set(spanned)) == 1 else None
    unsure |= not count or not all(each.readable for each in survey.quantities[:count])

    everywhere = [unit for units in typed for unit in units]
    spans = [unit for unit in everywhere if unit[0][1] == 1]  # mm⁴ says little of the unit of length
    force = stated.get("force") or _first(everywhere, FORCE)
    length = stated.get("length") or beam_unit or _first(spans, LENGTH)
    if length is None:
        example_unit = force or next((name for unit in everywhere for name, _ in unit if TABLE[name].working), "kN")
        length = _USUAL_LENGTH.get(TABLE[example_unit].working, "in" if TABLE[example_unit].working in US else "m")
    length = TABLE[length].working
    force = TABLE[force].working if force else _USUAL_FORCE[length]
    deflection = stated.get("deflection") or ("in" if length in US else "mm")
    return WorkingUnits(working_units(force, length, deflection), frozenset(stated), beam_unit, unsure)
