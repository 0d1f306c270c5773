"""Values at a point, and functions that were asked for."""

from dataclasses import replace
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.algebra.expressions.tree import Call, Num, Var
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_loads import Couple
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart, SearchGroup
from solvesteps.render.beam.text.working import inches
from solvesteps.render.beam.text.working.symmetry import right_half_sentence
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.answers import Formula, Maximum, Ordinates, Value
from solvesteps.trace.beam.names import EI
from solvesteps.trace.beam.shortcuts import Inspection, KnownValue, MirrorImage
from solvesteps.trace.names import FunctionQuantity
from solvesteps.trace.steps import Line, Numbers

MOST_PLACES_NAMED = 6


def write_value(page: BeamPage, step: Value, part: BeamPart) -> None:
    """Put a position into a function."""
    match step.purpose:
        case "asked" | "condition" | "image":
            _write_value_at_point(page, step, part)
        case "candidate" | "peak":
            _write_candidate(page, step, part)
        case "minor":
            pass  # it appears only in the table of candidates
        case _:
            assert_never(step.purpose)


def _write_value_at_point(page: BeamPage, step: Value, part: BeamPart) -> None:
    say = page.out.wording("beam/answers/values")
    piece = step.piece
    if step.side < 0 and step.purpose == "asked" and part.after(step):
        page.out.text(say.has_a_value_on_each_side(quantity=page.noun(step.quantity)))
    position = _local_position(page, step)
    if worked_before(step, part):
        page.out.text(say.found_above(value=maths(page.tex.inline_chain(_bare(step.line)))))
    elif len(step.line.sides) == 2 and not step.side:  # nothing is left to work out
        value = maths(page.tex.inline_chain(step.line))
        page.out.text(say.equation_gives_at(position=position, equation=piece.number, value=value))
    elif step.side:
        side = page.left_or_right(step.side)
        page.out.text(say.put_in_beside_a_jump(position=position, equation=piece.number, side=side))
        page.write_work((step.line,))
    else:
        page.out.text(say.put_in(position=position, equation=piece.number, drops_brackets=_drops_brackets(page, step)))
        page.write_work((step.line,))

    assert step.result is not None
    if part.keeps_rigidity:
        return
    changes_sign = step.quantity == "slope" and piece.coordinate.direction < 0
    if changes_sign:
        page.out.text(say.slope_changes_sign(variable=maths(page.tex.tex(piece.series.variable))))
    if len(step.result.sides) > 2 or changes_sign or (step.purpose == "condition" and piece.is_scaled):
        page.out.equation(page.tex.concluding(in_condition(page, step.result, part), step.quantity))
    if step.purpose == "asked":
        page.write_answer(step.quantity, step.at, step.side, step.result.result)


def worked_before(step: Value, part: BeamPart) -> Value | None:
    """Give the earlier step that has shown the same working, if there is one."""
    for earlier in part.already_written(Value, step):
        if earlier.purpose != "minor" and earlier.line.sides[:2] == step.line.sides[:2]:
            return earlier
    return None


def in_condition(page: BeamPage, line: Line, part: BeamPart) -> Line:
    """Drop the unit of a result that has the unknown of `solve_for` in it. It would read as m/kN, or worse."""
    *working, result = line.sides
    if part.topic == "unknown" and not page.tex.is_number(line.result) and isinstance(result, Num):
        return replace(line, sides=(*working, replace(result, unit=None)))
    return line


def _is_known(step: Value, part: BeamPart) -> bool:
    """Tell whether a value has been worked out above, or stands in the table for a diagram."""
    for table in part.already_written(Ordinates, step):
        if step.quantity in table.quantities and any(ordinate.at == step.at for ordinate in table.values[0]):
            return True
    return worked_before(step, part) is not None


def _bare(line: Line) -> Line:
    return Line((line.sides[0], line.sides[-1]))


def _drops_brackets(page: BeamPage, step: Value) -> bool:
    """Tell whether some bracket of a function is zero at the place that is put in."""
    assumptions = page.trace.assumptions
    starts = (term.start for term in step.piece.series.terms if term.bracket)
    return any(assumptions.known_sign(step.at - start) != 1 for start in starts)


def _write_candidate(page: BeamPage, step: Value, part: BeamPart) -> None:
    """Work out the function at one of the places where it may be greatest."""
    say = page.out.wording("beam/answers/values")
    run = [value for value in part.run(step) if isinstance(value, Value)]
    if step is _first_shown(run):
        _name_the_places(page, step, part)
    if _is_known(step, part):
        if len(run) == 1:  # otherwise the comparison gives it
            page.out.text(say.found_above(value=maths(page.tex.inline_chain(_bare(step.line)))))
        return
    worked = [value for value in run if value.purpose != "minor" and not _is_known(value, part)]
    if worked[0] is step:
        equations = page.cite(value.piece.number for value in worked if value.piece.number is not None)
        drops_brackets = any(_drops_brackets(page, value) for value in worked)
        if len(worked) > 1:
            page.out.text(say.put_in_candidates(equations=equations, drops_brackets=drops_brackets))
        else:
            position = _local_position(page, step)
            page.out.text(say.put_in(position=position, equation=step.piece.number, drops_brackets=drops_brackets))
    page.write_work((step.line,))


def _first_shown(run: list[Value]) -> Value:
    return next(value for value in run if value.purpose != "minor")


def _name_the_places(page: BeamPage, step: Value, part: BeamPart) -> None:
    """Say what the search has come to, unless that is plain: one root, or a place found by inspection."""
    say = page.out.wording("beam/answers/values")
    maximum = part.after(part.run(step)[-1])
    if not isinstance(maximum, Maximum) or part.of_kind(Inspection) or part.follows_table_of(step.quantity):
        return
    candidates = maximum.candidates
    places = list(dict.fromkeys(page.place(candidate.at) for candidate in candidates))
    if len(candidates) == 1 and (candidates[0].reason != "root" or not part.of_kind(SearchGroup)):
        page.out.text(say.so_it_is_greatest_at(quantity=page.noun(step.quantity), place=places[0]))
    elif 1 < len(places) <= MOST_PLACES_NAMED:
        page.out.text(say.places_to_compare(places=places))


def write_mirror_image(page: BeamPage, step: MirrorImage) -> None:
    """Say that a value follows from that at the image of its place."""
    say = page.out.wording("beam/answers/values")
    blanks = {
        "quantity": page.noun(step.quantity),
        "where": page.where(step.at, step.side),
        "image": page.where(step.image, -step.side),
    }
    page.out.text(say.equal_by_symmetry(**blanks) if step.sign > 0 else say.opposite_by_symmetry(**blanks))


def write_known_value(page: BeamPage, step: KnownValue) -> None:
    """Give a value that needs no more work."""
    say = page.out.wording("beam/answers/values")
    is_the_condition = step.reason == "earlier" and _is_set_by_the_condition(page, step)
    if is_the_condition:
        page.out.text(
            say.is_set_by_the_condition(quantity=page.noun(step.quantity), where=page.where(step.at, step.side))
        )
    elif step.reason == "earlier":
        page.out.text(say.was_found_above(quantity=page.noun(step.quantity), where=page.where(step.at, step.side)))
    if step.reason == "support":
        page.out.text(say.given_by_the_support(place=page.place(step.at)))
    if len(step.result.sides) > 1 and not page.problem.sizes_its_section and not is_the_condition:
        page.out.equation(f"{page.tex.at(step.quantity, step.at, step.side)} = {page.tex.chain(step.result)}")
    if step.is_asked:
        page.write_answer(step.quantity, step.at, step.side, step.result.result)


def _is_set_by_the_condition(page: BeamPage, step: KnownValue) -> bool:
    wanted = page.problem.solve_for
    if wanted is None or isinstance(wanted.right, BeamRequest):
        return False
    return (wanted.left.kind, wanted.left.quantity, wanted.left.at) == ("value", step.quantity, step.at)


def _local_position(page: BeamPage, step: Value) -> str:
    piece = step.piece
    return maths(f"{page.tex.tex(piece.series.variable)} = {page.tex.amount(piece.coordinate.local(step.at))}")


def write_formula(page: BeamPage, step: Formula, part: BeamPart) -> None:
    """Give a function that was asked for: in a box, or else segment by segment."""
    formulas = part.of_kind(Formula)
    if all(formula.repeats for formula in formulas):
        return
    if part.is_first(step):
        page.out.text(_formula_introduction(page, step, has_segments=len(formulas) > 1))
    formula = page.tex.chain(step.line)
    if covers_part_of_beam(page, step):
        formula += rf"\qquad ({span_of(page, step)})"
    if len(formulas) > 1:
        page.out.equation(formula, None if step.repeats else step.line.number)
    else:
        page.out.boxed(formula, step.line.number)
    if step is formulas[-1]:
        page.out.text(right_half_sentence(page, formulas))


def covers_part_of_beam(page: BeamPage, formula: Formula) -> bool:
    """Tell whether a formula needs its range beside it."""
    return (formula.coordinate.start, formula.coordinate.end) != (ZERO, page.problem.length)


def span_of(page: BeamPage, formula: Formula) -> str:
    """Write the range of a formula, which is open if the function has no one value at an end of it."""
    is_open = jumps_at_an_end(page, formula.quantity, formula.coordinate)
    return page.tex.span(formula.coordinate, variable_of(formula), strict=is_open)


def jumps_at_an_end(page: BeamPage, quantity: FunctionQuantity, segment: Coordinate) -> bool:
    """Tell whether a function may jump at an end of a segment: the shear always, and the moment at a couple."""
    if quantity != "moment":
        return quantity == "shear"
    couples = [load.at for load in page.problem.loads if isinstance(load, Couple)]
    couples += [support.at for support in page.problem.supports if support.resists_moment]
    inner_ends = {segment.start, segment.end} - {ZERO, page.problem.length}
    return not inner_ends.isdisjoint(couples)


def variable_of(formula: Formula) -> Var:
    """Give the coordinate that a formula is a function of."""
    function = formula.line.sides[0]
    assert isinstance(function, Call)
    assert isinstance(function.argument, Var)
    return function.argument


def _formula_introduction(page: BeamPage, step: Formula, *, has_segments: bool) -> str:
    say = page.out.wording("beam/answers/values")
    units = formula_units(page, step)
    if step.quantity in ("slope", "deflection"):
        if has_segments:
            return say.divide_each_segment_by_rigidity(quantity=page.noun(step.quantity), units=units)
        return say.divide_by_rigidity(quantity=page.noun(step.quantity), units=units)
    if step.opens:
        return say.open_the_brackets(equation=step.opens, units=units)
    if has_segments:
        return say.segment_by_segment(units=units)
    return say.over_the_whole_beam(units=units)


def formula_units(page: BeamPage, step: Formula) -> str:
    """Name the units that the numbers in a formula are in, if it has such numbers."""
    say = page.out.wording("beam/answers/values")
    problem = page.problem
    if not problem.units or not (problem.decimal or problem.assumptions.values):
        return ""
    length = page.length_unit()
    rigidity = page.trace.assumptions.put_in(problem.rigidity.EI)
    if step.quantity in ("shear", "moment") or not page.tex.is_number(rigidity):
        return say.lengths_and_forces_in(length=length, force=page.force_unit())
    return say.lengths_in(length=length)


def write_numbers(page: BeamPage, step: Numbers, part: BeamPart) -> None:
    """Give the reactions with the redundants, or the values of the symbols, put in."""
    say = page.out.wording("beam/answers/values")
    if part.topic == "remaining":
        page.out.text(say.with_redundants_put_in(number=page.number_of_redundants))
    elif step.results[0].sides[0] == EI:
        page.out.text(say.rigidity_with_values())
        if inches.is_worked_in_inches(page):
            inches.write_product(page, page.problem.rigidity, EI)
            return
    elif page.problem.assumptions.values:
        page.out.text(say.with_values_put_in())
    else:
        assert page.problem.solve_for is not None
        page.out.text(say.with_unknown_put_in(unknown=maths(page.tex.symbol(page.problem.solve_for.symbol))))
    page.write_results(step.results)
