"""Finding the unknown of `solve_for`, from its condition."""

from dataclasses import replace
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Context, Decimal
from fractions import Fraction

from solvesteps.algebra.exact.elementary_functions import decimal
from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.algebra.roots.closed_form import SolvedFactor
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.render.beam.maths_helpers import words
from solvesteps.render.beam.text.answers.roots import has_working, root_rows, write_solvings, written_roots
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import BeamPart, RequirementRoots
from solvesteps.render.beam.text.common.requests import write_where_a_maximum_lies
from solvesteps.render.beam.text.problem.unknown import condition_clause
from solvesteps.render.page.maths_helpers import ARROW
from solvesteps.render.page.wording import maths
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.unit_labels import latex_unit
from solvesteps.trace.beam.answers import Confirmation, Requirement, Sizing, SolvedUnknown

RELATIONS = {-1: r"\le", 0: "=", 1: r"\ge"}


def write_what_is_wanted(page: BeamPage, part: BeamPart) -> None:
    """Repeat the condition, at the start of its stage."""
    say = page.out.wording("beam/answers/solve_for")
    wanted = page.problem.solve_for
    assert wanted is not None
    page.out.text(say.value_wanted(condition=condition_clause(page, wanted)))
    write_where_a_maximum_lies(page, wanted.left, part)


def write_requirement(page: BeamPage, equation: RequirementRoots, part: BeamPart) -> None:
    """Solve the condition. Of the two signs of a magnitude, one that gives no answer gets only a sentence."""
    say = page.out.wording("beam/answers/solve_for")
    opposite = next((other for other in part.of_kind(RequirementRoots) if _are_opposite(equation, other)), None)
    if opposite is None:
        page.out.text(_how_the_condition_is_written(page, equation.step))
        _write_solving(page, equation)
        return
    if opposite.accepted and not equation.accepted:
        return

    page.out.text(say.either_sign_reaches_the_limit(), _how_the_condition_is_written(page, equation.step))
    _write_solving(page, equation)
    if not opposite.accepted:
        real = written_roots(page.tex, [root for root in opposite.roots if not root.imaginary])
        unknown = page.tex.tex(equation.step.equation.variable)
        page.out.text(say.other_sign_gives(roots=[maths(f"{unknown} = {root}") for root in real]))


def _are_opposite(one: RequirementRoots, other: RequirementRoots) -> bool:
    """Tell whether two equations differ only in the sign of one side."""
    left, right = (exact_value(side) for side in (one.step.left, one.step.right))
    sides = (exact_value(other.step.left), exact_value(other.step.right))
    return one is not other and sides in ((-left, right), (left, -right))


def _write_solving(page: BeamPage, equation: RequirementRoots) -> None:
    """Turn the condition into a polynomial, solve it, and choose among its roots."""
    say = page.out.wording("beam/answers/solve_for")
    tex = page.tex
    step = equation.step
    unknown = maths(tex.tex(step.equation.variable))
    condition = f"{tex.tex(step.left)} = {tex.tex(step.right)}"
    if equation.solvings[0].solved.method == "power":
        _write_power(page, condition, equation.solvings[0].solved)
        return
    page.out.equation(condition)

    forms: list[Expr] = [step.equation]
    if step.factored:
        forms.append(step.factored)
    page.out.text(say.as_a_polynomial(unknown=unknown, had_denominator=not tex.is_number(step.multiplier)))
    page.out.equation(f"{tex.chain(forms)} = 0")

    if has_working(equation):
        write_solvings(page, equation, say.it())
    real = [root for root in equation.roots if not root.imaginary]
    if len(real) > 1 or (real and not equation.accepted):
        page.out.table([say.root_title(unknown=unknown), ""], root_rows(page, real))
    elif not real:
        page.out.text(say.no_real_root())
    elif len(equation.roots) > 1:
        page.out.text(
            say.only_real_root(root=maths(f"{tex.tex(step.equation.variable)} = {written_roots(tex, real)[0]}"))
        )


def _how_the_condition_is_written(page: BeamPage, step: Requirement) -> str:
    say = page.out.wording("beam/answers/solve_for")
    wanted = page.problem.solve_for
    assert wanted is not None
    if isinstance(wanted.right, BeamRequest) or not wanted.right:
        return say.magnitudes_are_equal() if wanted.magnitude else say.condition_is()
    if not step.times_rigidity:
        return (
            say.magnitude_is_the_limit(limit=_limit_in_working_units(page)) if wanted.magnitude else say.condition_is()
        )
    if wanted.magnitude:
        return say.magnitude_is_rigidity_times(limit=_limit_in_working_units(page))
    return say.is_rigidity_times_the_value()


def _write_power(page: BeamPage, condition: str, solved: SolvedFactor) -> None:
    """Solve a condition that gives one power of the unknown."""
    say = page.out.wording("beam/answers/solve_for")
    assert solved.formula is not None
    unit = page.problem.dimensions.get(solved.factor.variable.name)
    root = page.tex.chain([solved.factor.variable, solved.formula, Num(solved.results[0], unit)])
    page.out.equation(condition + ARROW + root)
    if len(solved.roots) > 1:
        page.out.text(say.negative_root_is_rejected())


def write_sizing(page: BeamPage, step: Sizing) -> None:
    """Find the second moment that is needed, and from it the size of the section."""
    say = page.out.wording("beam/answers/solve_for")
    tex = page.tex
    needed = tex.chain(step.needed)
    if step.unit and step.unit.scale != 1:
        tex.expect_conversion(step.needed.result, step.unit.scale**4)
        needed += rf" = {tex.tex(Num(step.converted, decimal=True))}\ {latex_unit(((step.unit.name, 4),))}"
    page.out.text(say.second_moment_needed(displacement=_limit_in_working_units(page)))
    page.out.equation(needed)
    page.out.text(say.size_from_second_moment())
    formulas = tex.work(step.formulas)
    if step.size:
        formulas += f" = {tex.chain(step.size.sides[1:])}"
        if step.unit:
            formulas += rf"\ {latex_unit(((step.unit.name, 1),))}"
    page.out.equation(formulas)


def _limit_in_working_units(page: BeamPage) -> str:
    wanted = page.problem.solve_for
    assert wanted is not None and not isinstance(wanted.right, BeamRequest)
    limit = page.problem.assumptions.put_in(wanted.right)  # not the trace's, which know the unknown
    size = limit * page.tex.apparent_sign(limit)
    if not page.tex.is_number(size):
        return maths(page.tex.amount(size))
    forms = [page.tex.result(size, wanted.left.quantity), page.tex.amount(size, wanted.left.quantity)]
    return maths(" = ".join(dict.fromkeys(forms)) if wanted.left.quantity == "deflection" else forms[0])


def solved_unknown(page: BeamPage) -> str:
    """Write the unknown and its value, with ≥ or ≤ if it meets a limit. A section's size is in the section's unit."""
    say = page.out.wording("beam/answers/solve_for")
    tex = page.tex
    step = next(step for step in page.trace.steps if isinstance(step, SolvedUnknown))
    unknown, value = step.line.sides
    assert isinstance(value, Num)
    unit = page.problem.size_unit if page.problem.sizes_its_section and tex.is_number(value.exact) else None
    size = value.exact * unit.scale if unit else value.exact
    unrounded = size
    remark = ""
    if step.bound and tex.is_number(size):
        nearest = _rounded(evaluate(size), page.out.style.digits, ROUND_HALF_UP)
        size = _rounded(evaluate(size), page.out.style.digits, ROUND_UP if step.bound > 0 else ROUND_DOWN)
        if size != nearest:
            closer = replace(tex.short, decimals=Decimals(page.out.style.digits + 1))(Num(unrounded, decimal=True))
            remark = rf"\ \ ({closer}\ {words(say.rounded_up() if step.bound > 0 else say.rounded_down())})"
    if unit:
        result = rf"{tex.short(Num(size, decimal=True))}\ {latex_unit(((unit.name, 1),))}"
    elif step.bound and tex.is_number(size):
        result = tex.result_with_unit(decimal(evaluate(size)), value.unit)
    else:
        result = tex.result_with_unit(size, value.unit)
    return f"{tex.tex(unknown)} {RELATIONS[step.bound]} {result}{remark}"


def _rounded(value: Fraction, digits: int, rounding: str) -> Fraction:
    """Round a limit, which has first been cleared of the noise of an irrational root."""
    clean = Context(prec=30).divide(Decimal(value.numerator), Decimal(value.denominator))
    return Fraction(Context(prec=digits, rounding=rounding).plus(clean))


def write_solved_unknown(page: BeamPage, step: SolvedUnknown) -> None:
    """Box the value that was found."""
    say = page.out.wording("beam/answers/solve_for")
    if step.by_trial:
        page.out.text(say.found_by_trial(unknown=maths(page.tex.tex(step.line.sides[0]))))
    page.out.boxed(solved_unknown(page))
    if step.by_trial:
        page.out.text(say.last_trial_confirms_it())


def write_confirmation(page: BeamPage, step: Confirmation) -> None:
    """Say that a value found by trial meets the condition."""
    say = page.out.wording("beam/answers/solve_for")
    page.out.text(say.both_sides_agree(value=maths(page.tex.tex(step.line.sides[-1]))))
