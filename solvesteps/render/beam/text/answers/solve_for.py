"""Finding the unknown of `solve_for`, from its condition."""

from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.render.beam.text.answers.roots import has_working, root_rows, write_solvings
from solvesteps.render.beam.text.common.beam_page import BeamPage
from solvesteps.render.beam.text.common.parts import RequirementRoots
from solvesteps.render.beam.text.common.requests import write_where_a_maximum_lies
from solvesteps.render.beam.text.problem.statement import condition_clause
from solvesteps.render.page.wording import maths
from solvesteps.trace.beam.answers import Confirmation, SolvedUnknown


def write_what_is_wanted(page: BeamPage) -> None:
    """Repeat the condition, at the start of its stage."""
    say = page.out.wording("beam/answers/solve_for")
    wanted = page.problem.solve_for
    assert wanted is not None
    page.out.text(say.value_wanted(condition=condition_clause(page, wanted)))
    write_where_a_maximum_lies(page, wanted.left)


def write_requirement(page: BeamPage, equation: RequirementRoots) -> None:
    """Turn the condition into a polynomial, solve it, and choose among its roots."""
    say = page.out.wording("beam/answers/solve_for")
    tex = page.tex
    step = equation.step
    unknown = maths(tex.tex(step.equation.variable))
    page.out.text(say.condition_is())
    page.out.equation(f"{tex.tex(step.left)} = {tex.tex(step.right)}")

    forms: list[Expr] = [step.equation]
    if step.factored:
        forms.append(step.factored)
    page.out.text(say.as_a_polynomial(unknown=unknown, had_denominator=step.multiplier != 1))
    page.out.equation(f"{tex.chain(forms)} = 0")

    if has_working(equation):
        write_solvings(page, equation, say.it())
    if len(equation.roots) > 1 or not equation.accepted:
        page.out.table([say.root_title(unknown=unknown), ""], root_rows(page, equation.roots))


def write_solved_unknown(page: BeamPage, step: SolvedUnknown) -> None:
    """Box the value that was found."""
    say = page.out.wording("beam/answers/solve_for")
    unknown = page.tex.tex(step.line.sides[0])
    value = step.line.sides[-1]
    assert isinstance(value, Num)
    if step.by_trial:
        page.out.text(say.found_by_trial(unknown=maths(unknown)))
    page.out.boxed(f"{unknown} = {page.tex.result_with_unit(value.exact, value.unit)}")
    if step.by_trial:
        page.out.text(say.last_trial_confirms_it())


def write_confirmation(page: BeamPage, step: Confirmation) -> None:
    """Say that a value found by trial meets the condition."""
    say = page.out.wording("beam/answers/solve_for")
    page.out.text(say.both_sides_agree(value=maths(page.tex.tex(step.line.sides[-1]))))
