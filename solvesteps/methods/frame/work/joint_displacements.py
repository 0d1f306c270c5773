"""A joint's displacement or rotation, by a unit load or by Castigliano's variable one.

A `sense` is +1 for right, up or counter-clockwise, which are the signs of the answers, and −1 for the opposite.
"""

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, symbol
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.frame.core.force_system import ForceSystem, dimension_along
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.methods.frame.core.free_bodies import UNIT_VECTORS
from solvesteps.methods.frame.core.loads import size_as_multiple, sort_loads
from solvesteps.methods.frame.statics.solve_system import solve_system
from solvesteps.methods.frame.work.proportion import scale_system
from solvesteps.methods.frame.work.virtual_work import MemberWork, total_name
from solvesteps.model.dimensions import DIMENSIONS, PURE, Quantity
from solvesteps.model.frame_loads import FrameCouple, FrameForce, FrameLoad
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.trace.findings import Finding, FrameFinding, Outcome
from solvesteps.trace.frame.names import MovementName, WorkTotalName
from solvesteps.trace.frame.steps import Forces, Loadcase, UnknownForce
from solvesteps.trace.frame.work_steps import Movement, WorkSum
from solvesteps.trace.names import VariableLoadName, placeholder
from solvesteps.trace.steps import Line

DIRECTION_WORDS = {("x", 1): "right", ("x", -1): "left", ("y", 1): "up", ("y", -1): "down"}


def displacement_by_unit_load(sheet: FrameWorksheet, request: FrameRequest, real: ForceSystem) -> FrameFinding:
    """Find a displacement as the virtual work of a unit load, which acts on the released structure."""
    sense = _usual_sense(sheet, request)
    unit_load = _load_along(sheet, request, sense, ONE)
    virtual = sheet.new_system("virtual", (unit_load,), per=dimension_along(request.axis))
    released: dict[UnknownForce, Scalar] = dict.fromkeys(sheet.redundants, ZERO)
    only_load = _only_load_along(sheet, request)
    source = sheet.released if sheet.redundants else real
    if only_load and source:
        case = Loadcase("virtual", (unit_load,), tuple(released.items()), (), unit_load=unit_load)
        scale_system(sheet, virtual, source, case, size=ONE, load=only_load * sense)
    else:
        solve_system(sheet, virtual, released, added_load=unit_load)

    work = MemberWork(sheet, weight=virtual, real=real).record_work_sum(_total_for(request), "asked")
    return _conclude(sheet, request, sense, work)


def displacement_by_castigliano(sheet: FrameWorksheet, request: FrameRequest, real: ForceSystem) -> FrameFinding:
    """Find a displacement as the derivative of the energy by a variable load: the real one there, or a dummy.

    The redundants keep their values: by least work, the energy does not change with them.
    """
    finding, _ = _differentiate(sheet, request, real)
    return finding


def castigliano_from_the_start(sheet: FrameWorksheet, request: FrameRequest) -> tuple[FrameFinding, ForceSystem]:
    """Do a determinate structure's statics with the variable load on it. Give the displacement and the real forces."""
    finding, actual = _differentiate(sheet, request, real=None)
    real = sheet.new_system("real", sheet.problem.loads)
    real.forces, real.functions, real.general = actual.forces, actual.functions, actual.general
    return finding, real


def record_forces_at_value(sheet: FrameWorksheet, real: ForceSystem) -> None:
    """Record each real force as the general one, with the variable load's value put in."""
    assert real.general is not None
    case = next(step for step in sheet.page.steps if isinstance(step, Loadcase))
    assert case.variable is not None
    values = {placeholder(case.variable): case.value}
    lines = []
    for unknown, force in real.forces.items():
        name = sheet.name_of(unknown, real)
        sheet.known[name] = force
        general = real.general.forces[unknown]
        working = [sheet.textbook_form.filled(general, values)] if case.value and general != force else []
        lines.append(Line((name, *working, Num(force, name.unit))))
    sheet.record(Forces("real", tuple(real.forces), tuple(lines), added=True))


def _differentiate(
    sheet: FrameWorksheet, request: FrameRequest, real: ForceSystem | None
) -> tuple[FrameFinding, ForceSystem]:
    """Give a displacement, and the forces at the variable load's value. `real` is None if no statics is done yet."""
    size, other_loads = _take_out_load_along(sheet, request)
    sense = sheet.assumptions.apparent_sign(size) if size else _usual_sense(sheet, request)
    value = size * sense
    variable = VariableLoadName(request.axis == "turn", unit=dimension_along(request.axis))
    variable_load = _load_along(sheet, request, sense, symbol(placeholder(variable)))

    varied = sheet.new_system("varied", (*other_loads, variable_load))
    redundants = {redundant: real.forces[redundant] for redundant in sheet.redundants} if real else {}
    if real and real.sources and _only_load_along(sheet, request) and not sheet.redundants:
        case = Loadcase("varied", varied.loads.given, (), (), unit_load=variable_load, variable=variable, value=value)
        scale_system(sheet, varied, real, case, size=symbol(placeholder(variable)), load=value)
    else:
        solve_system(sheet, varied, redundants, added_load=variable_load, variable=variable, value=value)

    def at_its_value(force: Scalar) -> Scalar:
        return sheet.tidy(substitute(force, {placeholder(variable): value}))

    actual = varied.converted(at_its_value, per=PURE)
    member_work = MemberWork(sheet, weight=varied.derivative(variable), real=actual)
    work = member_work.record_work_sum(_total_for(request), "asked", variable=variable, value=value)
    return _conclude(sheet, request, sense, work), actual


def _positive_sense(sheet: FrameWorksheet, request: FrameRequest) -> int:
    """Give the sense that the notation calls positive."""
    if request.axis == "x":
        return 1
    return sheet.notation.sign("deflection")


def _usual_sense(sheet: FrameWorksheet, request: FrameRequest) -> int:
    """Give the sense of a load that we add: down, to the right, or turning the way that the notation calls positive."""
    if request.axis == "y":
        return -1
    return _positive_sense(sheet, request)


def _load_along(sheet: FrameWorksheet, request: FrameRequest, sense: int, size: Scalar) -> FrameForce | FrameCouple:
    """Make a load that acts where and as a movement is measured."""
    if request.axis != "turn":
        x, y = UNIT_VECTORS[request.axis]
        return FrameForce(size, (x * sense, y * sense), DIRECTION_WORDS[request.axis, sense], request.joint)
    if request.member is None:
        return FrameCouple(size * sense, request.joint)

    # At a hinge, the couple acts on the end of one member.
    member = sheet.problem.members[request.member]
    distance = ZERO if request.joint == member.ends.start else member.length
    return FrameCouple(size * sense, member=request.member, at=distance)


def _take_out_load_along(sheet: FrameWorksheet, request: FrameRequest) -> tuple[Scalar, tuple[FrameLoad, ...]]:
    """Give the signed size of the one load that acts where and as a movement is measured, and the other loads.

    If there is none, or more than one, the size is zero and all the loads stay.
    """
    unit_load = _load_along(sheet, request, sense=1, size=ONE)
    sizes = []
    others = []
    for load in sheet.problem.loads:
        size = size_as_multiple(load, unit_load)
        if size is None:
            others.append(load)
        else:
            sizes.append(size)
    if len(sizes) == 1:
        return sizes[0], tuple(others)
    return ZERO, sheet.problem.loads


def _only_load_along(sheet: FrameWorksheet, request: FrameRequest) -> Scalar:
    """Give the signed size of the only load, if it acts where and as a movement is measured, and otherwise zero."""
    size, others = _take_out_load_along(sheet, request)
    if sheet.problem.works_every_force or sort_loads(sheet.problem, others).applied:
        return ZERO
    return size


def _total_for(request: FrameRequest) -> WorkTotalName:
    return WorkTotalName("turn" if request.axis == "turn" else "shift")


def _conclude(sheet: FrameWorksheet, request: FrameRequest, sense: int, work: WorkSum) -> FrameFinding:
    """Record the movement in the notation's sign, from the work of a load in some `sense`, and give the answer."""
    quantity: Quantity = "slope" if request.axis == "turn" else "deflection"
    dimension = DIMENSIONS[quantity]
    name = MovementName(request.axis, request.joint, request.member, unit=dimension)
    positive_sense = _positive_sense(sheet, request)
    sign = sense * positive_sense
    value = work.total.result * sign
    sheet.page.named[name] = value

    ending: tuple[Expr, ...] = (Num(value),)  # zero is written with no unit
    if value:
        ending = sheet.concluded(value, dimension)
    sheet.record(Movement(request, sense, Line((name, tree.signed(sign, total_name(work)), *ending))))

    answer = Outcome(sheet.assumptions.put_in(value) * positive_sense)
    return Finding(request.key, "value", quantity, dimension, (answer,), name=name, request=request)
