"""The equations of compatibility solved for the redundants."""

from dataclasses import dataclass, replace

from solvesteps.algebra.exact.evaluation import clean_sum, evaluate
from solvesteps.algebra.exact.rank import Echelon
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, powers_of, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import LinearForm, written_form
from solvesteps.algebra.expressions.tree import Name, Num
from solvesteps.errors import ProblemError
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.methods.frame.core import surd_fallback
from solvesteps.methods.frame.core.force_system import ForceSystem, superposed
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.methods.frame.work.virtual_work import MemberWork, total_name
from solvesteps.model.dimensions import FORCE
from solvesteps.trace.frame.names import WorkTotalName
from solvesteps.trace.frame.steps import FrameStage
from solvesteps.trace.frame.work_steps import Compatibility, WorkSum
from solvesteps.trace.names import placeholder
from solvesteps.trace.steps import Line

MOST_SYMBOLS_ELIMINATED = 4


@dataclass(frozen=True)
class RedundantSystems:
    """The forces of an indeterminate structure in terms of its redundants."""

    names: list[Name]  # X₁, X₂ and so on
    general: ForceSystem  # under the loads, with the redundants as symbols
    units: list[ForceSystem]  # under a unit value of each redundant

    def linear_form(self, value: Scalar) -> LinearForm:
        """Part a value into its coefficient of each redundant and its constant, and leave out those that are zero."""
        form: LinearForm = {}
        rest = value
        for name in self.names:
            powers = powers_of(rest, placeholder(name))
            form[name] = powers.get(1, ZERO)
            rest = powers.get(0, ZERO)
        form[None] = rest
        return {key: coefficient for key, coefficient in form.items() if coefficient}

    def equated_to_zero(self, work: WorkSum) -> Equation:
        """Write the equation which says that a sum of work, with the redundants in it, is zero."""
        left = written_form(self.linear_form(work.total.result * work.multiplier))
        statement = Line((total_name(work), tree.NOTHING))
        return Equation(left, tree.NOTHING, Compatibility(statement))


def solve_compatibility(sheet: FrameWorksheet, systems: RedundantSystems, equations: dict[int, Equation]) -> None:
    """Solve one equation for each redundant that is still unknown, by its index, and record the work.

    An equation that repeats the others belongs to forces that bend nothing. Only stretching can fix those, so it gives
    way to an equation of stretching.
    """
    sheet.record(FrameStage("compatibility"))
    _give_up_surds_if_too_many(sheet, list(equations.values()))
    independent = _independent_indices(sheet, equations)

    to_solve = []
    for index, equation in equations.items():
        if index in independent:
            to_solve.append(equation)
        else:
            factors = _combination_that_bends_nothing(sheet, systems, equations, index, independent)
            _refuse_held_strain(sheet, equations, factors)
            to_solve.append(_stretching_equation(sheet, systems, index, factors))

    _give_up_surds_if_too_many(sheet, to_solve)
    if sheet.inexact:
        _solve_in_digits(sheet, to_solve)
    elif _has_too_many_symbols(to_solve):
        coupled = linear_equations.solve_singly(sheet, to_solve)
        for equation in coupled:
            linear_equations.state(sheet, equation)
        if coupled:
            linear_equations.solve_at_once(sheet, coupled)
    else:
        linear_equations.solve(sheet, to_solve)


def _has_too_many_symbols(equations: list[Equation]) -> bool:
    """Whether an elimination would run to pages that nobody could follow, as with EI, AE and GA all in symbols."""
    coefficients = [coefficient for equation in equations for coefficient in _coefficients(equation).values()]
    return len(equations) > 2 and len(symbols_in(*coefficients)) > MOST_SYMBOLS_ELIMINATED


def _coefficients(equation: Equation) -> dict[Name, Scalar]:
    return {name: coefficient for name, coefficient in equation.form.items() if name is not None}


def _give_up_surds_if_too_many(sheet: FrameWorksheet, equations: list[Equation]) -> None:
    coefficients: list[Scalar] = []
    for equation in equations:
        coefficients += _coefficients(equation).values()
    if surd_fallback.have_too_many_surds(coefficients, equations=len(equations)):
        sheet.inexact = True


def _independent_indices(sheet: FrameWorksheet, equations: dict[int, Equation]) -> list[int]:
    """List the equations whose coefficients are not a combination of those before them."""
    echelon = Echelon[Name]()
    indices = []
    for index, equation in equations.items():
        row = {name: sheet.digits(equation.form[name]) for name in equation.open_unknowns(sheet)}
        if echelon.add(row):
            indices.append(index)
    return indices


def _combination_that_bends_nothing(
    sheet: FrameWorksheet,
    systems: RedundantSystems,
    equations: dict[int, Equation],
    repeated: int,
    independent: list[int],
) -> dict[int, Scalar]:
    """Find values of the redundants that open no gap, where that of the `repeated` equation is 1.

    The result has those that are not zero, by index.
    """
    unit_redundant = systems.names[repeated]
    others = [systems.names[index] for index in independent]
    forms = []
    for index in independent:
        form: LinearForm = {}
        for name, coefficient in _coefficients(equations[index]).items():
            if name != unit_redundant and name not in others:
                continue
            key = None if name == unit_redundant else name  # its value is 1, so its term is the constant
            form[key] = surd_fallback.rational(coefficient) if sheet.inexact else coefficient
        forms.append(form)

    values = linear_equations.solution_of(forms, lambda _, value: sheet.tidy(value))
    values[unit_redundant] = ONE
    return {index: values[name] for index, name in enumerate(systems.names) if values.get(name)}


def _refuse_held_strain(sheet: FrameWorksheet, equations: dict[int, Equation], factors: dict[int, Scalar]) -> None:
    """Raise `ProblemError` if there is a gap along a combination that bends nothing, since no force could close it."""
    gaps = [factor * equations[index].form.get(None, ZERO) for index, factor in factors.items()]
    if clean_sum([evaluate(gap, sheet.sample) for gap in gaps]):
        cause = "A change of temperature or a misfit is restrained by members that are assumed to be axially rigid."
        hint = "Add `effects: [bending, axial]`, and give `A`."
        raise ProblemError(cause, hint, sheet.problem.lines.get("frame"), sheet.problem.file)


def _stretching_equation(
    sheet: FrameWorksheet, systems: RedundantSystems, repeated: int, factors: dict[int, Scalar]
) -> Equation:
    """Record the work that a combination of redundants does by stretching alone, and equate it to zero."""
    combined = superposed([(factor, systems.units[index]) for index, factor in factors.items()])
    weight = replace(combined, per=systems.names[repeated].unit or FORCE)
    real = replace(systems.general, sources={})
    work = MemberWork(sheet, weight=weight, real=real).record_work_sum(
        WorkTotalName("stretching", (repeated + 1,)),
        "stretching",
        systems=tuple(index + 1 for index in factors),
        combination=tree.add(tree.times(Num(factor), systems.names[index]) for index, factor in factors.items()),
    )
    return systems.equated_to_zero(work)


def _solve_in_digits(sheet: FrameWorksheet, equations: list[Equation]) -> None:
    """Record the equations as they stand, and then only their solution, which is found from rounded coefficients."""
    for equation in equations:
        assert equation.step is not None
        equation.number = sheet.number()
        line = Line((equation.left, equation.right), equation.number)
        sheet.record(replace(equation.step, work=(line,)))
        equation.form = {key: surd_fallback.rational(coefficient) for key, coefficient in equation.form.items()}
    linear_equations.solve_at_once(sheet, equations)
