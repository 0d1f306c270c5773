"""Says why a quantity does not have the dimension that its place needs, and how to fix it."""

from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH, Dimension, Unit
from solvesteps.reading.common.working_units import WorkingUnits
from solvesteps.reading.document.error_collector import listed, quoted, two_readings
from solvesteps.reading.quantities.dimensions import (
    DimensionAnalysis,
    DimensionMismatch,
    SymbolDimensions,
    described,
    usual_unit,
)
from solvesteps.reading.quantities.disambiguation import measures
from solvesteps.reading.quantities.syntax_tree import Expression, ParsedSymbol, walk
from solvesteps.reading.quantities.unit_table import US
from solvesteps.reading.quantities.units import dimension_of, unit_text


def missing_unit(text: str, needed: Dimension, role: str, working: WorkingUnits) -> ProblemError:
    """Make the error for a bare number that may not take the working units."""
    competing_unit = working.competing_unit(needed, role)
    if competing_unit:
        return unit_in_doubt(text, competing_unit, working)

    length_unit = working.units.length
    rival_unit = working.rival_unit(role)
    if rival_unit:
        return two_readings(text, f"{text} {length_unit}", f"{text} {rival_unit}")

    is_us = length_unit in US
    example = ""
    unit = usual_unit(needed, is_us)
    if unit:
        example = ", as in " + quoted(f"{text} {unit}")
    if needed == LENGTH and role != "position":
        small_unit = "in" if is_us else "mm"
        example += " or " + quoted(f"{text} {small_unit}")
    hint = f"Add its unit{example}, or give the length and force of bare numbers under `units`."
    return ProblemError(f"{quoted(text)} has no unit, in a problem that has units.", hint)


def unit_in_doubt(text: str, competing: Unit, working: WorkingUnits) -> ProblemError:
    """Make the error for a bare number that may be in the working units, or in the one set apart for its kind."""
    force, length = dimension_of(competing)
    factors = ((working.units.force, force), (working.units.length, length))
    working_unit = tuple((name, power) for name, power in factors if power) or (("rad", 1),)
    return two_readings(text, f"{text} {unit_text(competing)}", f"{text} {unit_text(working_unit)}")


def wrong_dimension(
    text: str,
    expression: Expression,
    needed: Dimension | None,
    role: str,
    known: SymbolDimensions,
    working: WorkingUnits,
) -> ProblemError:
    """Make the error for a quantity that has no reading with the `needed` dimension.

    `known` holds what the rest of the problem says of its symbols' dimensions.
    """
    symbols = {part.name for part in walk(expression) if isinstance(part, ParsedSymbol)}
    if needed is not None and symbols <= {"x"} and _is_bare_number(expression, known):
        if symbols and working.competing_unit(needed, role):
            return ProblemError(f"{quoted(text)} has no unit, and x is a length.", "Give each term its unit.")
        if symbols:
            text = f"({text})"  # so that the unit in the hint is that of the whole formula
        return missing_unit(text, needed, role, working)

    actual = _dimension_of(expression, known)
    hint = _hint_from_symbols(symbols, known, working)
    if actual is None or needed is None:
        cause = f"The dimensions in {quoted(text)} do not agree."
        return ProblemError(cause, hint or "Give each term its unit; the argument of a function has none.")
    cause = f"{quoted(text)} is {described(actual)}, where {described(needed)} is needed."
    return ProblemError(cause, hint or _hint_of_usual_unit(needed, working))


def _is_bare_number(expression: Expression, known: SymbolDimensions) -> bool:
    """Whether it has no unit, and no dimension once x is taken as a number."""
    if measures(expression):
        return False
    try:
        return not DimensionAnalysis(known.copy(), plain_x=True).form(expression)
    except DimensionMismatch:
        return False


def _dimension_of(expression: Expression, known: SymbolDimensions) -> Dimension | None:
    """The dimension that it does have. None if that cannot be told, or if its terms disagree."""
    try:
        analysis = DimensionAnalysis(known.copy())
        return analysis.dimensions.known(analysis.form(expression) or {})
    except DimensionMismatch:
        return None


def _hint_from_symbols(symbols: set[str], known: SymbolDimensions, working: WorkingUnits) -> str:
    """Say how x or another symbol may be the cause. It is empty if there is nothing to say."""
    sentences = []
    if "x" in symbols:
        length_unit = working.units.length
        sentences.append(
            f"Divide x by a length, as in `x/(6 {length_unit})`, or use {listed([length_unit])} throughout."
        )

    other_uses = []
    for name in sorted(symbols - {"x"}):
        dimension = known.of(name)
        if dimension:
            other_uses.append(f"{name} is {described(dimension)}")
    if other_uses:
        sentences.append(f"Elsewhere in the problem, {' and '.join(other_uses)}: check that, and the units here.")
    return " ".join(sentences)


def _hint_of_usual_unit(needed: Dimension, working: WorkingUnits) -> str:
    unit = usual_unit(needed, working.units.length in US)
    if unit:
        return f"Use a unit such as {quoted(unit)}."
    return "Check its unit."
