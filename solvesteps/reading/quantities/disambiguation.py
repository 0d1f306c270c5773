"""Picks, among the readings of a quantity, the one that has the right dimension. It never guesses between two."""

from collections.abc import Iterator
from dataclasses import dataclass

from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH, Units
from solvesteps.reading.document.error_collector import two_readings
from solvesteps.reading.quantities.dimensions import Analysis, Dimensions, Form, Mismatch
from solvesteps.reading.quantities.parser import (
    Expression,
    ParsedMeasure,
    ParsedSymbol,
    spelled,
    walk,
    with_unit_outside,
)
from solvesteps.reading.quantities.units import TABLE, is_angle


@dataclass(frozen=True)
class QuantityReading:
    expression: Expression
    form: Form | None
    dimensions: Dimensions  # with what this reading adds


@dataclass(frozen=True)
class AllowedReadings:
    """What a quantity may leave unsaid."""

    units: Units | None
    bare: bool  # a number with no unit is in the working units
    plain_x: bool  # x may count the working unit of length
    position: bool = False


def measures(expression: Expression) -> list[ParsedMeasure]:
    return [part for part in walk(expression) if isinstance(part, ParsedMeasure) and not is_angle(part.unit)]


def lengths_in(expression: Expression) -> set[str]:
    return {name for part in measures(expression) for name, _ in part.unit if TABLE[name].dimension == LENGTH}


def _attempts(expressions: list[Expression], leeway: AllowedReadings) -> Iterator[tuple[list[Expression], bool, bool]]:
    """From the most literal to the most lenient: the candidates, and whether numbers are bare and x is plain."""
    if leeway.units is None:
        yield expressions, True, False
        return
    yield expressions, False, False
    own = {leeway.units.length}
    outside = [wrapped for each in expressions if (wrapped := with_unit_outside(each))]
    # In `2 + 300 mm`, the 2 might also be a bare position.
    yield [each for each in outside if not leeway.position or lengths_in(each) == own], False, False
    if leeway.plain_x:
        for group in (expressions, outside):
            yield [each for each in group if lengths_in(each) == own], False, True
    if leeway.bare:
        unitless = [each for each in expressions if not measures(each)]
        yield unitless, True, False
        yield unitless, True, leeway.plain_x


def _fit(expression: Expression, needed: Form | None, analysis: Analysis) -> QuantityReading | None:
    try:
        form = analysis.form(expression)
        if form is not None and needed is not None:
            analysis.dimensions.equate(form, needed)
    except Mismatch:
        return None
    return QuantityReading(expression, form, analysis.dimensions)


def choose_reading(
    text: str, expressions: list[Expression], needed: Form | None, known: Dimensions, leeway: AllowedReadings
) -> QuantityReading | None:
    """None if no reading has the dimension that is needed. Without units, a lone reading need not have it."""
    for candidates, bare, plain_x in _attempts(expressions, leeway):
        fits = [fit for each in candidates if (fit := _fit(each, needed, Analysis(known.copy(), bare, plain_x)))]
        if len(fits) > 1:
            names = [
                part.name
                for f in fits
                for part in walk(f.expression)
                if isinstance(part, ParsedSymbol) and part.name != "x"
            ]
            custom = known.by_custom(names)
            fits = [f for f in fits if _fit(f.expression, needed, Analysis(custom.copy(), bare, plain_x))] or fits
        if len(fits) > 1:
            raise _in_doubt(text, [fit.expression for fit in fits])
        if fits:
            return fits[0]
    if leeway.units is not None:
        return None
    if len(expressions) > 1:
        raise _in_doubt(text, expressions)
    return QuantityReading(expressions[0], None, known)


def _in_doubt(text: str, expressions: list[Expression]) -> ProblemError:
    return two_readings(text, spelled(expressions[0]), spelled(expressions[1]))
