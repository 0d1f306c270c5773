"""Many values in one table: those that were asked for, or those from which the diagrams are drawn."""

from solvesteps.algebra.exact.rational_functions import ONE, Scalar
from solvesteps.algebra.expressions.tree import Num, Product, Quotient
from solvesteps.model.dimensions import LENGTH, Quantity
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.answers import Ordinate, Ordinates, TabulatedValue, ValueTable


def write_value_table(page: BeamPage, step: ValueTable) -> None:
    """Say how each row is worked out, and give the table."""
    say = page.out.wording("beam/answers/value_tables")
    quantity = step.quantity
    if step.cites:
        is_scaled = quantity in ("slope", "deflection")
        page.out.text(say.put_each_place_in(equations=page.cite(step.cites), divide=is_scaled))
        header = [say.place_title(), say.working_title(), page.letter(quantity)]
    else:
        page.out.text(say.moment_at_each_cut() if quantity == "moment" else say.shear_at_each_cut())
        for line in step.rates:
            page.out.text(say.load_changes(rate=page.rate(line)))
        header = [say.place_title(), say.piece_title(), say.working_title(), page.letter(quantity)]
    page.out.table(header, [_value_row(page, step, row) for row in step.rows])


def _value_row(page: BeamPage, step: ValueTable, row: TabulatedValue) -> list[str]:
    say = page.out.wording("beam/answers/value_tables")
    place = maths(f"x = {page.tex.position(row.at)}")
    if row.side:
        place = say.beside_place(place=place, side=page.left_or_right(row.side))
    answer = maths(page.tex.result(row.answer, step.quantity))
    *working, result = row.line.sides
    assert isinstance(result, Num)
    if not step.cites:
        return [place, page.left_or_right(row.kept), maths(page.tex.chain(working[1:], page.tex.inline)), answer]

    if row.image is not None and any(other.at == row.image and other.side == -row.side for other in step.rows):
        return [place, say.mirrors(image=page.place(row.image)), answer]
    written = maths(page.tex.chain([*working[:2], Num(result.exact)], page.tex.inline))
    _expect_division(page, step, result.exact, row.answer)
    if row.image is not None:
        written = say.mirrors_with_working(working=written)
    return [place, written, answer]


def _expect_division(page: BeamPage, step: ValueTable, scaled: Scalar, answer: Scalar) -> None:
    """Ask for the figures with which EI times a value, over EI, gives the last column."""
    units = page.problem.units
    if not answer or not page.tex.is_number(scaled) or not page.tex.is_number(answer):
        return
    scale = units.deflection_scale if units and step.quantity == "deflection" else ONE
    page.tex.expect(Quotient(Product((Num(scaled), Num(scale))), Num(scaled / answer)), answer * scale)


def write_ordinates(page: BeamPage, step: Ordinates) -> None:
    """Tabulate the functions at the ends of the segments."""
    say = page.out.wording("beam/answers/value_tables")
    page.out.text(say.values_at_the_stations())
    tex = page.tex
    positions = [page.trace.assumptions.put_in(ordinate.at) for ordinate in step.values[0]]
    columns = [[page.column_title(maths("x"), tex.unit(LENGTH) if all(map(tex.is_number, positions)) else "")]]
    columns[0] += [maths(tex.amount(at)) for at in positions]
    for quantity, ordinates in zip(step.quantities, step.values, strict=True):
        columns.append([_title(page, quantity, ordinates), *(_cell(page, ordinate) for ordinate in ordinates)])
    header, *rows = zip(*columns, strict=True)
    page.out.table(header, rows)
    if step.has_no_peak:
        page.out.text(say.moment_has_no_peak_inside())


def _title(page: BeamPage, quantity: Quantity, ordinates: tuple[Ordinate, ...]) -> str:
    values = [value for ordinate in ordinates for value in ordinate[1:] if value is not None]
    unit = page.tex.unit(quantity) if all(map(page.tex.is_number, values)) else ""
    return page.column_title(page.letter(quantity), unit)


def _cell(page: BeamPage, ordinate: Ordinate) -> str:
    say = page.out.wording("beam/answers/value_tables")
    values = dict.fromkeys(value for value in (ordinate.left, ordinate.right) if value is not None)
    first, *others = (maths(page.tex.inline(Num(value, decimal=_wants_decimal(page, value)))) for value in values)
    return say.jumps(left=first, right=others[0]) if others else first


def _wants_decimal(page: BeamPage, value: Scalar) -> bool:
    return page.problem.decimal and page.tex.is_number(value)
