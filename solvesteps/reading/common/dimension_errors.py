"""Says why a quantity does not have the dimension that its place needs, and how to mend it."""

from contextlib import suppress

from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH, Dimension
from solvesteps.reading.common.working_units import WorkingUnits
from solvesteps.reading.document.error_collector import listed, quoted, two_readings
from solvesteps.reading.quantities.dimensions import Analysis, Dimensions, Mismatch, described, usual_unit
from solvesteps.reading.quantities.disambiguation import measures
from solvesteps.reading.quantities.parser import Expression, ParsedSymbol, walk
from solvesteps.reading.quantities.units import US


def missing_unit(text: str, needed: Dimension, role: str, working: WorkingUnits) -> ProblemError:
    length = working.units.length
    if rival := working.rival_unit(role):
        return two_readings(text, f"{text} {length}", f"{text} {rival}")
    unit = usual_unit(needed, length in US)
    example = f", as in {quoted(f'{text} {unit}')}" if unit else ""
    if needed == LENGTH and role != "position":
        example += f" or {quoted(f'{text} ' + ('in' if length in US else 'mm'))}"
    hint = f"Add its unit{example}, or give the length and force of bare numbers under `units`."
    return ProblemError(f"{quoted(text)} has no unit, in a problem that has units.", hint)


def wrong_dimension(
    text: str, expression: Expression, needed: Dimension | None, role: str, known: Dimensions, working: WorkingUnits
) -> ProblemError:
    names = {part.name for part in walk(expression) if isinstance(part, ParsedSymbol)}
    if needed is not None and names <= {"x"} and not measures(expression) and _is_number(expression, known):
        return missing_unit(f"({text})" if names else text, needed, role, working)
    found = None
    with suppress(Mismatch):
        analysis = Analysis(known.copy())
        found = analysis.dimensions.known(analysis.form(expression) or {})
    uses = [f"{name} is {described(dimension)}" for name in sorted(names - {"x"}) if (dimension := known.of(name))]
    hint = f"Elsewhere in the problem, {' and '.join(uses)}: check that, and the units here." if uses else ""
    if "x" in names:
        length = working.units.length
        hint = f"Divide x by a length, as in `x/(6 {length})`, or use {listed([length])} throughout. {hint}".strip()
    if found is None or needed is None:
        cause = f"The dimensions in {quoted(text)} do not agree."
        return ProblemError(cause, hint or "Give each term its unit; the argument of a function has none.")
    unit = usual_unit(needed, working.units.length in US)
    hint = hint or (f"Use a unit such as {quoted(unit)}." if unit else "Check its unit.")
    return ProblemError(f"{quoted(text)} is {described(found)}, where {described(needed)} is needed.", hint)


def _is_number(expression: Expression, known: Dimensions) -> bool:
    try:
        return not Analysis(known.copy(), plain_x=True).form(expression)
    except Mismatch:
        return False
