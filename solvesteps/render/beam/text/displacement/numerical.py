"""Numerical integration: the table of stations, its correction, and its accuracy."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import approximate, evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.model.dimensions import LENGTH, MOMENT, RIGIDITY, Dimension, Quantity
from solvesteps.render.beam.maths_helpers import minus_if, words
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.beam.text.common.requests import maximum_sought_in, request_phrase
from solvesteps.render.page.wording import maths
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.trace.beam.displacements import (
    Accuracy,
    Displacement,
    Interpolation,
    MomentFunction,
    Station,
    Tabulation,
)
from solvesteps.trace.beam.numerical_scaling import scale_of

RIGIDITY_TIMES_LENGTH = Dimension(1, 3)


class _StationColumn(NamedTuple):
    symbol: str  # as LaTeX
    dimension: Dimension
    values: list[Scalar]


def write_tabulation(page: BeamPage, step: Tabulation, part: BeamPart) -> None:
    """Tabulate the sums from the left end, or those sums corrected to meet the supports."""
    if step.correction is None:
        _explain_sums(page, step, part)
        _expect_trapezoids(page, step.stations)
        _write_table(page, _columns_of_sums(page, step.stations))
    else:
        write_corrected_table(page, step)


def _explain_sums(page: BeamPage, step: Tabulation, part: BeamPart) -> None:
    say = page.out.wording("beam/displacement/numerical")
    tex = page.tex
    problem = page.problem
    has_formula = bool(part.of_kind(MomentFunction) or page.trace.curves)
    places = {station.at for station in step.stations}
    interval = page.trace.assumptions.put_in(problem.length) / step.intervals
    page.out.text(say.equal_intervals(intervals=step.intervals, length=maths(tex.amount(interval, LENGTH))))
    if len(places) > step.intervals + 1:
        page.out.text(say.extra_stations())
    if len(places) < len(step.stations):
        page.out.text(say.stations_listed_twice(curvature=maths(_curvature(page)), has_hinges=bool(problem.hinges)))
    page.out.text(say.work_out_the_moments(moment=page.letter("moment"), by_quadrature=not has_formula))
    moment = maths(minus_if(page.notation.sign("deflection") < 0) + tex.name("moment"))
    if problem.taper:
        ratio = maths(tex.amount(problem.taper.EI / problem.rigidity.EI))
        page.out.text(say.rigidity_varies(ratio=ratio, curvature=maths(_curvature(page)), moment=moment))
    elif any(segment.rigidity.EI != problem.rigidity.EI for segment in problem.segments):
        page.out.text(say.rigidity_steps(curvature=maths(_curvature(page)), moment=moment))
    slope, deflection = (maths(_rough(page, quantity)) for quantity in ("slope", "deflection"))
    page.out.text(say.sum_twice_by_trapezoids(slope=slope, deflection=deflection))
    _write_sample_row(page, step.stations)


def _write_sample_row(page: BeamPage, stations: Sequence[Station]) -> None:
    """Work one row in full: the first in which both sums have something to add to."""
    say = page.out.wording("beam/displacement/numerical")
    rows = [(above, here) for above, here in pairwise(stations) if above.rough_deflection and above.at != here.at]
    if not rows:
        return
    above, here = rows[0]
    page.out.text(say.for_example_at(position=maths(f"x = {page.tex.position(here.at)}")))
    half_interval = tree.Quotient(_cells(here.at - above.at), tree.whole(2))
    sums: list[tuple[Quantity, Scalar, Expr, Scalar]] = [
        ("slope", above.rough_slope, _cells(above.curvature, here.curvature), here.rough_slope),
        ("deflection", above.rough_deflection, _cells(above.rough_slope, here.rough_slope), here.rough_deflection),
    ]
    for quantity, before, heights, after in sums:
        working = tree.add([_cells(before), tree.times(half_interval, tree.Group(heights))])
        result = _added(after)
        if not page.tex.is_number(after):
            scale = Num(scale_of(approximate(after)))
            working = tree.times(tree.Group(working), scale)
            result = tree.Product((_cells(after), scale))
        page.out.equation(f"{_rough(page, quantity)} = {page.tex.chain([working, result])}")


def _expect_trapezoids(page: BeamPage, stations: Sequence[Station]) -> None:
    """Ask for the figures with which each row follows from the one above."""
    for above, here in pairwise(stations):
        half_interval = tree.times(tree.part(1, 2), _cells(here.at, -above.at))
        turn = tree.times(half_interval, _cells(above.curvature, here.curvature))
        page.tex.expect(tree.add([_cells(above.rough_slope), turn]), _tabulated(here.rough_slope))
        rise = tree.times(half_interval, _cells(above.rough_slope, here.rough_slope))
        page.tex.expect(tree.add([_cells(above.rough_deflection), rise]), _tabulated(here.rough_deflection))


def _added(*entries: Scalar) -> Expr:
    return tree.add(Num(entry, decimal=True) for entry in entries)


def _cells(*entries: Scalar) -> Expr:
    return _added(*map(_tabulated, entries))


def _tabulated(value: Scalar) -> Scalar:
    """Give the number that a table shows for a value, whose symbols stand in the column's title."""
    return value / scale_of(approximate(value)) if value else ZERO


def _curvature(page: BeamPage) -> str:
    return rf"EI\,{page.tex.name('deflection')}''"


def _rough(page: BeamPage, quantity: Quantity) -> str:
    return rf"EI\,{page.tex.name(quantity)}^{{*}}"


def _columns_of_sums(page: BeamPage, stations: Sequence[Station]) -> list[_StationColumn]:
    tex = page.tex
    moments = [station.moment for station in stations]
    curvatures = [station.curvature for station in stations]
    slopes = [station.rough_slope for station in stations]
    deflections = [station.rough_deflection for station in stations]
    columns = [_positions(stations), _StationColumn(tex.name("moment"), MOMENT, moments)]
    if curvatures != moments:
        columns.append(_StationColumn(_curvature(page), MOMENT, curvatures))
    columns.append(_StationColumn(_rough(page, "slope"), RIGIDITY, slopes))
    columns.append(_StationColumn(_rough(page, "deflection"), RIGIDITY_TIMES_LENGTH, deflections))
    return columns


def _positions(stations: Sequence[Station]) -> _StationColumn:
    return _StationColumn("x", LENGTH, [station.at for station in stations])


def write_why_correct(page: BeamPage, part: BeamPart) -> None:
    """Give the straight line by which the sums differ from the true curve."""
    say = page.out.wording("beam/displacement/numerical")
    correction = part.of_kind(Tabulation)[-1].correction
    assert correction is not None
    line = maths(page.tex.inline(correction))
    page.out.text(say.sums_differ_by_a_line(line=line, has_hinges=bool(page.problem.hinges)))


def write_corrected_table(page: BeamPage, step: Tabulation) -> None:
    """Tabulate the true slopes and deflections, unless they are the sums as they stand."""
    say = page.out.wording("beam/displacement/numerical")
    stations = step.stations
    if all(station.deflection == station.rough_deflection for station in stations):
        page.out.text(say.no_correction_is_needed())
        return
    assert step.correction is not None
    line = replace(step.correction.with_known(page.trace.names).collected(), decimal=True)
    rows = _corrected_rows(page, stations, line)
    slope, deflection = (rf"EI\,{page.tex.name(quantity)}" for quantity in ("slope", "deflection"))
    rises = [row.deflection - row.rough_deflection for row in rows]
    columns = [
        _positions(rows),
        _StationColumn(_rough(page, "slope"), RIGIDITY, [row.rough_slope for row in rows]),
        _StationColumn(slope, RIGIDITY, [row.slope for row in rows]),
        _StationColumn(_rough(page, "deflection"), RIGIDITY_TIMES_LENGTH, [row.rough_deflection for row in rows]),
        _StationColumn(words(say.correction_title()), RIGIDITY_TIMES_LENGTH, rises),
        _StationColumn(deflection, RIGIDITY_TIMES_LENGTH, [row.deflection for row in rows]),
    ]
    page.out.text(say.add_the_correction())
    sums = [(slope, _rough(page, "slope"), line.derivative()), (deflection, _rough(page, "deflection"), line)]
    for name, rough, added in sums:
        terms = page.tex.tex(added) if added.terms else "0"
        sign = "" if terms.startswith("-") else "+"
        page.out.equation(f"{name} = {rough} {sign} {terms}")
    _write_table(page, columns)


def _corrected_rows(page: BeamPage, stations: Sequence[Station], line: Series) -> list[Station]:
    """List the stations, twice only where the slope jumps, and ask for the figures with which each row follows."""
    rows: list[Station] = []
    for station, following in zip(stations, (*stations[1:], None), strict=True):
        if following and (following.at, following.slope) == (station.at, station.slope):
            continue
        rows.append(station)
        side = -1 if following and following.at == station.at else 1
        added = line.opened(page.trace.assumptions, station.at, side)
        rise = station.deflection - station.rough_deflection
        if station.deflection:  # at a support, the line was made from this very entry
            page.tex.expect(added.at(station.at), rise)
        page.tex.expect(_cells(station.rough_deflection, rise), _tabulated(station.deflection))
        page.tex.expect(tree.add([_added(station.rough_slope), added.derivative().at(station.at)]), station.slope)
    return rows


def _write_table(page: BeamPage, columns: Sequence[_StationColumn]) -> None:
    """The symbols that a column's values share stand in its title, in place of a unit."""
    tex = page.tex
    header = []
    cells = []
    for column in columns:
        scale = scale_of(approximate(next((value for value in column.values if value), ZERO)))
        unit = tex.unit(column.dimension) if scale == 1 else tex.inline(Num(scale))
        header.append(page.column_title(maths(column.symbol), unit))
        cells.append([maths(tex.printer(Num(value / scale, decimal=True))) for value in column.values])
    page.out.table(header, list(zip(*cells, strict=True)))


def write_interpolation(page: BeamPage, step: Interpolation) -> None:
    """Find the place of a maximum that lies between two stations."""
    say = page.out.wording("beam/displacement/numerical")
    tex = page.tex
    derivative = rf"EI\,{tex.name('slope')}" if step.quantity == "deflection" else _curvature(page)
    first, second = (maths(tex.inline(_added(value))) for value in step.derivatives)
    start, end = (maths(f"x = {tex.inline(Num(at, LENGTH, decimal=True))}") for at in step.stations)
    page.out.text(
        say.derivative_changes_sign(
            quantity=page.noun(step.quantity),
            derivative=maths(derivative),
            first=first,
            start=start,
            second=second,
            end=end,
        )
    )
    page.out.equation(f"x = {tex.chain(step.place)}")


def how_found(page: BeamPage, step: Displacement, part: BeamPart) -> str:
    """Say whether a displacement is read from the table, or lies between two of its stations."""
    say = page.out.wording("beam/displacement/numerical")
    interpolation = part.before(step)
    if isinstance(interpolation, Interpolation):
        start = maths(f"x = {page.tex.inline(Num(interpolation.stations[0], LENGTH, decimal=True))}")
        return say.add_the_triangle(quantity=page.noun(step.quantity), start=start)
    if maximum_sought_in(part):
        return say.greatest_entry(quantity=page.noun(step.quantity), place=page.place(step.at))
    return say.from_the_table()


def write_accuracy(page: BeamPage, step: Accuracy, part: BeamPart) -> None:
    """Set a result beside the exact one, or else beside those of finer stations."""
    say = page.out.wording("beam/displacement/numerical")
    request = request_phrase(page, step.request)

    def result(value: Scalar) -> str:
        return maths(page.tex.result(value, step.request.quantity))

    value = result(step.value)
    if step.exact is not None:
        error = _difference(page, step.value, step.exact)
        page.out.text(say.beside_exact_result(request=request, value=value, exact=result(step.exact), error=error))
    else:
        finer, finest = step.refined
        change = _difference(page, step.value, finest)
        page.out.text(
            say.beside_finer_results(
                request=request, value=value, finer=result(finer), finest=result(finest), change=change
            )
        )
    if not part.after(step):
        page.out.text(say.how_the_error_falls())


def _difference(page: BeamPage, value: Scalar, reference: Scalar) -> str:
    """Give a difference in per cent, or nothing if the reference is zero."""
    sample = page.tex.sample
    base = evaluate(reference, sample)
    if not base:
        return ""
    per_cent = float(abs(evaluate(value, sample) / base - 1)) * 100
    return maths(Decimals(2).latex(Fraction(f"{per_cent:.2g}")) + r"\,\%")
