"""The force method: the redundants from compatibility or from least work, and then the real forces."""

from itertools import combinations_with_replacement

from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, symbol
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.methods.frame.core.force_system import ForceSystem, dimension_along, superposed
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.methods.frame.statics.equilibrium_equations import signed_term
from solvesteps.methods.frame.statics.internal_forces import record_cuts
from solvesteps.methods.frame.statics.solve_system import solve_system
from solvesteps.methods.frame.work.compatibility import RedundantSystems, solve_compatibility
from solvesteps.methods.frame.work.symmetric_redundants import redundants_left_by_symmetry
from solvesteps.methods.frame.work.virtual_work import MemberWork, total_name
from solvesteps.trace.frame.names import RedundantName, WorkTotalName
from solvesteps.trace.frame.steps import Forces, FrameStage, Redundants, UnknownForce
from solvesteps.trace.frame.work_steps import Compatibility, WorkSum
from solvesteps.trace.names import placeholder
from solvesteps.trace.steps import Line


def redundants_by_virtual_work(sheet: FrameWorksheet) -> RedundantSystems:
    """Find the redundants from Δᵢ₀ + Σ fᵢⱼXⱼ = 0: together they close each gap of the released structure."""
    names = _record_redundants(sheet)

    sheet.record(FrameStage("released"))
    released = sheet.new_system("released", sheet.problem.loads)
    solve_system(sheet, released, dict.fromkeys(sheet.redundants, ZERO))
    sheet.record(FrameStage("unit"))
    units = [_unit_system(sheet, redundant, number) for number, redundant in enumerate(sheet.redundants, 1)]
    general = superposed([(ONE, released), *zip(_as_symbols(names), units, strict=True)])

    sheet.released = released
    systems = RedundantSystems(names, general, units)
    unsolved = redundants_left_by_symmetry(sheet, systems)
    if not unsolved:
        return systems

    sheet.record(FrameStage("flexibility"))
    gaps = _record_gaps(sheet, released, units, unsolved)
    flexibilities = _record_flexibilities(sheet, released, units, unsolved)
    equations = {}
    for i in unsolved:
        row = [flexibilities[min(i, j), max(i, j)] for j in range(len(units))]
        equations[i] = _compatibility_equation(gaps[i], row, names)
    solve_compatibility(sheet, systems, equations)
    return systems


def redundants_by_least_work(sheet: FrameWorksheet) -> RedundantSystems:
    """Find the redundants from ∂U/∂Xᵢ = 0, with the forces written in terms of them."""
    names = _record_redundants(sheet)

    sheet.record(FrameStage("with redundants"))
    general = sheet.new_system("varied", sheet.problem.loads)
    solve_system(sheet, general, dict(zip(sheet.redundants, _as_symbols(names), strict=True)))
    systems = RedundantSystems(names, general, units=[general.derivative(name) for name in names])

    unsolved = redundants_left_by_symmetry(sheet, systems)
    if not unsolved:
        return systems

    sheet.record(FrameStage("least work"))
    equations = {}
    for i in unsolved:
        energy_rate = MemberWork(sheet, weight=systems.units[i], real=general).record_work_sum(
            WorkTotalName("energy rate", (i + 1,)), "least work", systems=(i + 1,), variable=names[i]
        )
        equations[i] = systems.equated_to_zero(energy_rate)

    solve_compatibility(sheet, systems, equations)
    return systems


def record_final_forces(sheet: FrameWorksheet, systems: RedundantSystems) -> ForceSystem:
    """Work out the real forces, once the redundants are known, and record them."""
    sheet.record(FrameStage("final"))
    real = sheet.new_system("real", sheet.problem.loads)
    lines = []
    for unknown in sheet.free_bodies.unknowns:
        name = sheet.name_of(unknown, real)
        written = _final_force(sheet, systems, unknown)
        force = sheet.settle(name, exact_value(written))
        sheet.known[name] = force
        real.forces[unknown] = force
        real.sources[unknown] = name
        if isinstance(written, Num | tree.Group):  # a lone number needs no working
            lines.append(Line((name, Num(force, name.unit))))
        else:
            lines.append(Line((name, written, Num(force, name.unit))))
    sheet.record(Forces("real", tuple(real.forces), tuple(lines), added=True))
    record_cuts(sheet, real)
    return real


def _final_force(sheet: FrameWorksheet, systems: RedundantSystems, unknown: UnknownForce) -> Expr:
    """Write a force as that in the released structure, plus the share of each redundant."""
    in_released = systems.linear_form(systems.general.forces[unknown]).get(None, ZERO)
    terms: list[Expr] = [Num(in_released)]
    for name, unit in zip(systems.names, systems.units, strict=True):
        redundant = sheet.known[name]
        if redundant:
            terms.append(signed_term(sheet, unit.forces[unknown], tree.put(redundant)))
    return tree.add(terms)


def _record_redundants(sheet: FrameWorksheet) -> list[Name]:
    """Name the redundants X₁, X₂ and so on, and record which force each is."""
    run = sheet.page.count("force method")  # a second method on the page has redundants of its own
    names: list[Name] = []
    for number, redundant in enumerate(sheet.redundants, 1):
        is_couple = redundant.axis == "turn"
        names.append(RedundantName(number, is_couple, unit=dimension_along(redundant.axis), system=run))

    real = sheet.new_system("real", sheet.problem.loads)
    real_names = tuple(sheet.name_of(redundant, real) for redundant in sheet.redundants)
    sheet.record(FrameStage("redundants"))
    sheet.record(Redundants(tuple(names), sheet.redundants, real_names))
    return names


def _as_symbols(names: list[Name]) -> list[Scalar]:
    return [symbol(placeholder(name)) for name in names]


def _unit_system(sheet: FrameWorksheet, redundant: UnknownForce, number: int) -> ForceSystem:
    """Solve the released structure under a unit value of one redundant, and nothing else."""
    unit = sheet.new_system("unit", (), per=dimension_along(redundant.axis), redundant=number)
    values: dict[UnknownForce, Scalar] = dict.fromkeys(sheet.redundants, ZERO)
    values[redundant] = ONE
    solve_system(sheet, unit, values)
    return unit


def _record_gaps(
    sheet: FrameWorksheet, released: ForceSystem, units: list[ForceSystem], unsolved: list[int]
) -> dict[int, WorkSum]:
    """Record each Δᵢ₀ that is needed: how far the loads move the released structure along a redundant."""
    gaps = {}
    for i in unsolved:
        work = MemberWork(sheet, weight=units[i], real=released, others=units)
        gaps[i] = work.record_work_sum(WorkTotalName("gap", (i + 1,)), "gap", systems=(i + 1, 0))
    return gaps


def _record_flexibilities(
    sheet: FrameWorksheet, released: ForceSystem, units: list[ForceSystem], unsolved: list[int]
) -> dict[tuple[int, int], WorkSum]:
    """Record each fᵢⱼ that is needed, with i ≤ j. By Maxwell's theorem fⱼᵢ is the same, so it is not worked again."""
    flexibilities = {}
    for i, j in combinations_with_replacement(range(len(units)), 2):
        if i in unsolved or j in unsolved:
            subscripts = (i + 1, j + 1)
            name = WorkTotalName("flexibility", subscripts)
            work = MemberWork(sheet, weight=units[i], real=units[j], others=[released, *units])
            flexibilities[i, j] = work.record_work_sum(name, "flexibility", systems=subscripts)
    return flexibilities


def _compatibility_equation(gap: WorkSum, flexibilities: list[WorkSum], redundants: list[Name]) -> Equation:
    """Write Δᵢ₀ + Σ fᵢⱼXⱼ = 0, in names and in numbers."""
    in_names: list[Expr] = [total_name(gap)]
    in_numbers: list[Expr] = [Num(gap.total.result * gap.multiplier)]
    for flexibility, redundant in zip(flexibilities, redundants, strict=True):
        in_names.append(tree.times(total_name(flexibility), redundant))
        in_numbers.append(tree.times(Num(flexibility.total.result * flexibility.multiplier), redundant))
    statement = Line((tree.add(in_names), tree.NOTHING))
    return Equation(tree.add(in_numbers), tree.NOTHING, Compatibility(statement))
