"""Values at a point, and functions that were asked for."""

from typing import assert_never

from solvesteps.algebra.expressions.tree import Call, Var
from solvesteps.model.dimensions import FORCE, LENGTH
from solvesteps.render.beam.maths_helpers import has_brackets
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.answers import Formula, Maximum, Value
from solvesteps.trace.steps import Numbers


def write_value(page: BeamPage, step: Value, part: BeamPart) -> None:
    """Put a position into a function."""
    match step.purpose:
        case "asked" | "condition":
            _write_value_at_point(page, step, part)
        case "candidate":
            _introduce_candidates(page, step, part)
            _write_substitution(page, step)
        case "minor":
            pass  # it appears only in the table of candidates
        case _:
            assert_never(step.purpose)


def _write_value_at_point(page: BeamPage, step: Value, part: BeamPart) -> None:
    say = page.out.wording("beam/answers/values")
    piece = step.piece
    if step.side < 0 and part.after(step) and part.topic != "unknown":
        page.out.text(say.has_a_value_on_each_side(quantity=page.noun(step.quantity)))
    position = _local_position(page, step)
    if step.side:
        side = page.left_or_right(step.side)
        page.out.text(
            say.put_in_beside_a_jump(
                position=position, equation=piece.number, side=side, has_brackets=has_brackets(piece)
            )
        )
    else:
        page.out.text(say.put_in(position=position, equation=piece.number, has_brackets=has_brackets(piece)))
    _write_substitution(page, step)

    assert step.result is not None
    changes_sign = step.quantity == "slope" and piece.coordinate.direction < 0
    if changes_sign:
        page.out.text(say.slope_changes_sign(variable=maths(page.tex.tex(piece.series.variable))))
    if len(step.result.sides) > 2 or changes_sign or (step.purpose == "condition" and piece.is_scaled):
        page.out.equation(page.tex.concluding(step.result, step.quantity))
    if step.purpose == "asked":
        page.write_answer(step.quantity, step.at, step.side, step.result.result)


def _introduce_candidates(page: BeamPage, step: Value, part: BeamPart) -> None:
    """Say what is put into which equations, before the first of the candidates for a maximum."""
    say = page.out.wording("beam/answers/values")
    values = part.run(step)
    candidates = [value for value in values if isinstance(value, Value) and value.purpose == "candidate"]
    if candidates[0] is not step:
        return
    maximum = part.after(step)
    if len(values) == 1 and isinstance(maximum, Maximum):
        _write_why_only_one(page, step, maximum)
    equations = page.cite(value.piece.number for value in candidates if value.piece.number is not None)
    put_in = say.each_candidate() if len(candidates) > 1 else _local_position(page, step)
    page.out.text(say.put_in_candidates(candidates=put_in, equations=equations, has_brackets=has_brackets(step.piece)))


def _write_why_only_one(page: BeamPage, step: Value, maximum: Maximum) -> None:
    say = page.out.wording("beam/answers/values")
    reason = maximum.candidates[0].reason
    match reason:
        case "end" | "limit":
            page.out.text(say.only_candidate_is_the_end(place=page.place(step.at)))
        case "hinge":
            page.out.text(say.only_candidate_is_the_hinge(place=page.place(step.at)))
        case "flat":
            page.out.text(say.any_point_will_do(quantity=page.noun(step.quantity)))
        case "root" | "corner":
            pass  # the start of the stage has said why these count
        case _:
            assert_never(reason)


def _local_position(page: BeamPage, step: Value) -> str:
    piece = step.piece
    return maths(f"{page.tex.tex(piece.series.variable)} = {page.tex.amount(piece.coordinate.local(step.at))}")


def _write_substitution(page: BeamPage, step: Value) -> None:
    say = page.out.wording("beam/answers/values")
    page.write_work((step.line,))
    if step.in_decimals:
        page.out.text(say.in_decimals())
        page.out.equation(page.tex.chain(step.in_decimals).replace(" = ", r" \approx "))


def write_formula(page: BeamPage, step: Formula, part: BeamPart) -> None:
    """Give a function that was asked for: in a box, or else segment by segment."""
    has_segments = len(part.of_kind(Formula)) > 1
    if part.is_first(step):
        page.out.text(_formula_introduction(page, step, has_segments=has_segments))
    formula = page.tex.chain(step.line)
    if has_segments:
        # The shear force has no one value where it jumps.
        span = page.tex.span(step.coordinate, variable_of(step), strict=step.quantity == "shear")
        page.out.equation(rf"{formula}\qquad ({span})", step.line.number)
    else:
        page.out.boxed(formula, step.line.number)


def variable_of(formula: Formula) -> Var:
    """Give the coordinate that a formula is a function of."""
    function = formula.line.sides[0]
    assert isinstance(function, Call)
    assert isinstance(function.argument, Var)
    return function.argument


def _formula_introduction(page: BeamPage, step: Formula, *, has_segments: bool) -> str:
    say = page.out.wording("beam/answers/values")
    units = _formula_units(page, step)
    if step.quantity in ("slope", "deflection"):
        if has_segments:
            return say.divide_each_segment_by_rigidity(units=units)
        return say.divide_by_rigidity(units=units)
    if has_segments:
        return say.segment_by_segment(units=units)
    return say.over_the_whole_beam(units=units)


def _formula_units(page: BeamPage, step: Formula) -> str:
    """Name the units that the numbers in a formula are in, if it has such numbers."""
    say = page.out.wording("beam/answers/values")
    problem = page.problem
    if not problem.units or not (problem.decimal or problem.assumptions.values):
        return ""
    length = maths(page.tex.unit(LENGTH))
    rigidity = page.trace.assumptions.put_in(problem.rigidity.EI)
    if step.quantity in ("shear", "moment") or not page.tex.is_number(rigidity):
        return say.lengths_and_forces_in(length=length, force=maths(page.tex.unit(FORCE)))
    return say.lengths_in(length=length)


def write_numbers(page: BeamPage, step: Numbers, part: BeamPart) -> None:
    """Give the reactions with the redundants, or the values of the symbols, put in."""
    say = page.out.wording("beam/answers/values")
    if part.topic == "remaining":
        page.out.text(say.with_redundants_put_in())
    elif page.problem.assumptions.values:
        page.out.text(say.with_values_put_in())
    else:
        assert page.problem.solve_for is not None
        page.out.text(say.with_unknown_put_in(unknown=maths(page.tex.symbol(page.problem.solve_for.symbol))))
    page.write_results(step.results)
