"""Picks, among the readings of a quantity, the one that has the right dimension. It never guesses between two."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH, Units
from solvesteps.reading.document.error_collector import two_readings
from solvesteps.reading.quantities.dimensions import (
    DimensionAnalysis,
    DimensionForm,
    DimensionMismatch,
    SymbolDimensions,
)
from solvesteps.reading.quantities.syntax_tree import (
    Expression,
    ParsedMeasure,
    ParsedSymbol,
    spelled,
    walk,
    with_unit_outside,
)
from solvesteps.reading.quantities.unit_table import TABLE
from solvesteps.reading.quantities.units import is_angle


@dataclass(frozen=True)
class QuantityReading:
    """One reading of a quantity, and its dimension."""

    expression: Expression
    form: DimensionForm | None  # None fits every dimension
    dimensions: SymbolDimensions  # of the symbols, with what this reading adds


@dataclass(frozen=True)
class AllowedReadings:
    """What a quantity may leave unsaid."""

    units: Units | None
    bare: bool  # a number with no unit is in the working units
    plain_x: bool  # x may count the working unit of length
    position: bool = False  # the quantity is a position along the beam


class _ReadingAttempt(NamedTuple):
    """Some expressions to try, and how leniently to take them. See `DimensionAnalysis` for the two flags."""

    expressions: list[Expression]
    bare: bool = False
    plain_x: bool = False


def measures(expression: Expression) -> list[ParsedMeasure]:
    """List the units in an expression, except those of angles."""
    return [part for part in walk(expression) if isinstance(part, ParsedMeasure) and not is_angle(part.unit)]


def choose_reading(
    text: str,
    expressions: list[Expression],
    needed: DimensionForm | None,
    known: SymbolDimensions,
    allowed: AllowedReadings,
) -> QuantityReading | None:
    """Pick the one of a text's `expressions` that has the dimension that is `needed`, or None if none has it.

    Two that fit equally well are an error. In a problem without units, a lone reading need not have the dimension.
    """
    for attempt in _attempts(expressions, allowed):
        readings = _fitting_readings(attempt, needed, known)
        if len(readings) > 1:
            readings = _prefer_customary_letters(readings, attempt, needed, known)
        if len(readings) > 1:
            raise _ambiguous(text, readings[0].expression, readings[1].expression)
        if readings:
            return readings[0]

    if allowed.units is not None:
        return None
    if len(expressions) > 1:
        raise _ambiguous(text, expressions[0], expressions[1])
    return QuantityReading(expressions[0], form=None, dimensions=known)


def _attempts(expressions: list[Expression], allowed: AllowedReadings) -> Iterator[_ReadingAttempt]:
    """Yield the ways to take a quantity, from the most literal to the most lenient."""
    if allowed.units is None:
        yield _ReadingAttempt(expressions, bare=True)
        return
    yield _ReadingAttempt(expressions)

    # `8 - 3x kN/m` as `(8 - 3x) kN/m`.
    length_unit = allowed.units.length
    rewritten = [with_unit_outside(expression) for expression in expressions]
    unit_outside = [expression for expression in rewritten if expression is not None]
    if allowed.position:
        # In `2 + 300 mm`, the 2 might also be a bare position.
        yield _ReadingAttempt(_in_length_unit(unit_outside, length_unit))
    else:
        yield _ReadingAttempt(unit_outside)

    if allowed.plain_x:
        yield _ReadingAttempt(_in_length_unit(expressions, length_unit), plain_x=True)
        yield _ReadingAttempt(_in_length_unit(unit_outside, length_unit), plain_x=True)

    if allowed.bare:
        unitless = [expression for expression in expressions if not measures(expression)]
        yield _ReadingAttempt(unitless, bare=True)
        yield _ReadingAttempt(unitless, bare=True, plain_x=allowed.plain_x)


def _in_length_unit(expressions: list[Expression], length_unit: str) -> list[Expression]:
    """Keep the expressions that have this unit of length, and no other."""
    return [expression for expression in expressions if _length_units(expression) == {length_unit}]


def _length_units(expression: Expression) -> set[str]:
    names = set()
    for measure in measures(expression):
        for name, _ in measure.unit:
            if TABLE[name].dimension == LENGTH:
                names.add(name)
    return names


def _fitting_readings(
    attempt: _ReadingAttempt, needed: DimensionForm | None, known: SymbolDimensions
) -> list[QuantityReading]:
    readings = [_fit(expression, attempt, needed, known) for expression in attempt.expressions]
    return [reading for reading in readings if reading is not None]


def _fit(
    expression: Expression, attempt: _ReadingAttempt, needed: DimensionForm | None, known: SymbolDimensions
) -> QuantityReading | None:
    """Try one expression on a copy of what is `known`. Returns None if its dimensions do not agree."""
    analysis = DimensionAnalysis(known.copy(), bare=attempt.bare, plain_x=attempt.plain_x)
    try:
        form = analysis.form(expression)
        if form is not None and needed is not None:
            analysis.dimensions.equate(form, needed)
    except DimensionMismatch:
        return None
    return QuantityReading(expression, form, analysis.dimensions)


def _prefer_customary_letters(
    readings: list[QuantityReading], attempt: _ReadingAttempt, needed: DimensionForm | None, known: SymbolDimensions
) -> list[QuantityReading]:
    """Keep the readings that still fit when P is a force, L a length and so on; or all of them, if none does."""
    names = []
    for reading in readings:
        for part in walk(reading.expression):
            if isinstance(part, ParsedSymbol) and part.name != "x":
                names.append(part.name)
    customary = known.by_custom(names)
    preferred = [reading for reading in readings if _fit(reading.expression, attempt, needed, customary)]
    return preferred or readings


def _ambiguous(text: str, first: Expression, second: Expression) -> ProblemError:
    return two_readings(text, spelled(first), spelled(second))
