"""Where a maximum can lie: by inspection, or from the signs at the ends of the segments."""

from collections.abc import Sequence
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.model.beam import Coordinate
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.answers import SegmentTrend, Trends
from solvesteps.trace.beam.shortcuts import Inspection
from solvesteps.trace.beam.statics import Coordinates

MOST_SEGMENTS_NAMED = 2


def write_inspection(page: BeamPage, step: Inspection) -> None:
    """Give the reason that the deflection is greatest at a free end, or in the middle."""
    say = page.out.wording("beam/answers/trends")
    never = say.negative() if step.bending > 0 else say.positive()
    match step.reason:
        case "free end":
            wall = step.end if step.at == step.start else step.start
            page.out.text(say.greatest_at_the_free_end(never=never, wall=page.place(wall), end=page.place(step.at)))
        case "middle":
            page.out.text(
                say.greatest_in_the_middle(never=never, start=page.place(step.start), end=page.place(step.end))
            )
        case "between walls":
            page.out.text(say.greatest_between_walls(wall=page.place(step.start)))
        case _:
            assert_never(step.reason)


def write_trends(page: BeamPage, step: Trends, part: BeamPart) -> None:
    """Show which segments can hold a zero of a function."""
    say = page.out.wording("beam/answers/trends")
    segments = step.segments
    changing = [trend for trend in segments if trend.is_solved]
    if len(segments) == len(changing):
        return  # no segment can be passed over
    is_known = any(set(segments) <= set(earlier.segments) for earlier in part.already_written(Trends, step))
    if part.follows_table_of(step.quantity):
        return
    if is_known:
        page.out.text(say.signs_are_known(quantity=page.noun(step.quantity)))
        return
    signs = {trend.verdict for trend in segments} - {"zero"}
    if step.quantity != "slope" and signs in ({"positive"}, {"negative"}):
        never = say.negative() if "positive" in signs else say.positive()
        page.out.text(
            say.keeps_one_sign(equations=_cited(page, segments), quantity=page.noun(step.quantity), never=never)
        )
        return

    inner_values = [trend.first for trend in segments[1:]]
    if step.quantity == "slope" and step.growth and all(inner_values):
        _write_steady_slope(page, step, changing[0] if changing else None)
    elif len(segments) == 1:
        page.out.text(_values_at_ends(page, step, segments[0], segments[0]), _between_the_ends(page, step))
    else:
        _write_table(page, step)


def _write_steady_slope(page: BeamPage, step: Trends, changing: SegmentTrend | None) -> None:
    """A slope that only rises, or only falls, has one zero at most."""
    say = page.out.wording("beam/answers/trends")
    is_sagging = step.growth * page.notation.sign("deflection") > 0
    never = say.negative() if is_sagging else say.positive()
    first, last = step.segments[0], step.segments[-1]
    extent = page.extent(first.start, last.end)
    if changing:
        page.out.text(
            _values_at_ends(page, step, changing, changing), say.changes_sign_once(never=never, extent=extent)
        )
    else:
        page.out.text(_values_at_ends(page, step, first, last), say.has_no_zero(never=never))


def _between_the_ends(page: BeamPage, step: Trends) -> str:
    say = page.out.wording("beam/answers/trends")
    if step.segments[0].verdict == "zero":
        return say.is_zero_all_along()
    return say.keeps_its_sign_between()


def _values_at_ends(page: BeamPage, step: Trends, first: SegmentTrend, last: SegmentTrend) -> str:
    say = page.out.wording("beam/answers/trends")
    _write_reversal(page, [first, last])
    return say.values_at_two_places(
        equations=_cited(page, [first, last]),
        function=maths(page.tex.times_rigidity(step.quantity)),
        first=_value(page, first.first),
        start=page.place(first.start),
        last=_value(page, last.last),
        end=page.place(last.end),
    )


def _write_table(page: BeamPage, step: Trends) -> None:
    say = page.out.wording("beam/answers/trends")
    tex = page.tex
    function = maths(tex.times_rigidity(step.quantity))
    _write_reversal(page, step.segments)
    has_own_coordinates = any(isinstance(other, Coordinates) for other in page.trace.steps)
    page.out.text(say.values_at_the_ends(equations=_cited(page, step.segments), function=function))
    all_have_names = all(tex.label(trend.start) and tex.label(trend.end) for trend in step.segments)
    rows = []
    for trend in step.segments:
        span = maths(tex.span(Coordinate(trend.start, trend.end)))
        if has_own_coordinates or all_have_names:
            span = say.segment_name(start=page.place(trend.start), end=page.place(trend.end))
        rows.append([span, _value(page, trend.first), _value(page, trend.last), _verdict(page, step, trend)])
    header = [say.segment_title(), say.left_title(function=function), say.right_title(function=function)]
    header.append(say.between_title())
    page.out.table(header, rows)

    steady = [trend for trend in step.segments if trend.verdict in ("positive", "negative") and not trend.turns]
    if step.quantity == "slope" and 0 < len(steady) <= MOST_SEGMENTS_NAMED:
        extents = [page.extent(trend.start, trend.end) for trend in steady]
        page.out.text(say.moment_keeps_its_sign_in(segments=extents))
    elif step.quantity == "slope" and steady:
        page.out.text(say.moment_keeps_its_sign_in_the_others())


def _cited(page: BeamPage, trends: Sequence[SegmentTrend]) -> str:
    return page.cite(trend.cites for trend in trends if trend.cites)


def _write_reversal(page: BeamPage, trends: Sequence[SegmentTrend]) -> None:
    say = page.out.wording("beam/answers/trends")
    variables = list(dict.fromkeys(trend.backwards for trend in trends if trend.backwards))
    if variables:
        names = page.names(variables)
        page.out.text(say.slope_is_reversed(variables=names, number=len(variables), slope=page.letter("slope")))


def _value(page: BeamPage, value: Scalar) -> str:
    return maths(page.tex.amount(value))


def _verdict(page: BeamPage, step: Trends, trend: SegmentTrend) -> str:
    say = page.out.wording("beam/answers/trends")
    match trend.verdict:
        case "positive" if trend.turns and step.quantity == "slope":
            return say.rises_and_then_falls()
        case "negative" if trend.turns and step.quantity == "slope":
            return say.falls_and_then_rises()
        case "positive":
            return say.stays_positive()
        case "negative":
            return say.stays_negative()
        case "zero":
            return say.stays_zero()
        case "changes sign":
            return say.changes_sign()
        case "may turn" if step.quantity == "slope":
            return say.slope_may_turn()
        case "may turn":
            return say.may_turn()
        case _:
            assert_never(trend.verdict)
