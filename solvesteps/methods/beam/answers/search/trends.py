"""Which segments can hold a zero of a function, from its values at their ends."""

from dataclasses import replace
from typing import Literal

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.roots.sign_pattern import joined_signs, sign_pattern
from solvesteps.methods.beam.answers.search.root_search import SearchedSegment
from solvesteps.methods.beam.core.value_at_point import from_the_left
from solvesteps.model.dimensions import Quantity
from solvesteps.trace.beam.answers import SegmentTrend, Trends

MOST_SEGMENTS_SOLVED_ANYWAY = 2  # with so few, solving is shorter than showing why a turning slope has no zero


def trends_of(quantity: Quantity, segments: list[SearchedSegment], *, is_continuous: bool) -> Trends:
    """Say what the sign of a function does on each segment. Raise `UndecidedError` if that depends on the symbols."""
    growths = [_growth(segment) for segment in segments]
    trends = [_trend(quantity, segment, growth) for segment, growth in zip(segments, growths, strict=True)]
    # A lone turning slope that ends in a known zero is not solved, since that zero is all that would be found.
    needs_solving = any(trend.verdict == "may turn" or (trend.turns and trend.first and trend.last) for trend in trends)
    if quantity == "slope" and len(segments) <= MOST_SEGMENTS_SOLVED_ANYWAY and needs_solving:
        trends = [replace(trend, verdict="may turn", turns=False) if trend.turns else trend for trend in trends]

    overall = joined_signs([sign for growth in growths for sign in growth or []])
    is_steady = is_continuous and None not in growths and len(overall) == 1
    return Trends(quantity, tuple(trends), growth=overall[0] if is_steady else 0)


def _along_x(segment: SearchedSegment) -> Series:
    """The function in the segment's own coordinate, but with the sign that it has for x from the left."""
    return segment.short.scaled(from_the_left(segment.piece))


def _growth(segment: SearchedSegment) -> list[int] | None:
    """List the signs of the function's derivative from left to right."""
    direction = segment.coordinate.direction
    signs = sign_pattern(
        _along_x(segment).derivative().scaled(direction), segment.low, segment.high, segment.assumptions
    )
    return signs and signs[::direction]


def _value_at(segment: SearchedSegment, position: Scalar) -> Scalar:
    value = exact_value(_along_x(segment).at(segment.coordinate.local(position)))
    if not symbols_in(value) and segment.assumptions.sign(value) == 0:
        return ZERO
    return value


def _trend(quantity: Quantity, segment: SearchedSegment, growth: list[int] | None) -> SegmentTrend:
    start = segment.coordinate.start
    end = segment.coordinate.end
    first = _value_at(segment, start)
    last = _value_at(segment, end)
    at_ends = joined_signs([segment.assumptions.sign(first), segment.assumptions.sign(last)])

    signs: list[int] | None = None
    # One that first moves away from zero and then back lies beyond the lesser of its end values all the way.
    bulges = growth is not None and len(growth) == 2 and at_ends in ([], growth[:1])
    if growth is not None and bulges:
        signs = growth[:1]
    elif len(at_ends) == 2 or (growth is not None and len(growth) <= 1):
        signs = at_ends
    elif quantity == "moment":  # its diagram shows its sign, whether or not it turns
        signs = sign_pattern(segment.short, segment.low, segment.high, segment.assumptions)
        if signs is not None and len(signs) > 1:
            signs = None
    backwards = segment.short.variable if from_the_left(segment.piece) < 0 else None
    return SegmentTrend(start, end, first, last, _verdict(signs), bulges, segment.piece.number, backwards)


def _verdict(signs: list[int] | None) -> Literal["positive", "negative", "zero", "changes sign", "may turn"]:
    match signs:
        case None:
            return "may turn"
        case []:
            return "zero"
        case [sign]:
            return "positive" if sign > 0 else "negative"
        case _:
            return "changes sign"
