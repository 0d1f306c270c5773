"""A joint's displacement or rotation, by a unit load or by Castigliano's variable one."""

from dataclasses import replace

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, symbol
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Name, Num
from solvesteps.methods.frame.force_method import derivative
from solvesteps.methods.frame.frame_worksheet import ForceSystem, FrameWorksheet
from solvesteps.methods.frame.free_bodies import AXES
from solvesteps.methods.frame.internal_forces import cut_each
from solvesteps.methods.frame.statics import Statics
from solvesteps.methods.frame.virtual_work import MemberWork, total_name
from solvesteps.model.dimensions import FORCE, LENGTH, MOMENT, PURE
from solvesteps.model.frame_loads import FrameCouple, FrameForce
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.trace.frame.names import MovementName, WorkTotalName
from solvesteps.trace.frame.steps import Movement, WorkSum
from solvesteps.trace.names import VariableLoadName, placeholder
from solvesteps.trace.steps import Line

WAYS = {("x", 1): "right", ("x", -1): "left", ("y", 1): "up", ("y", -1): "down"}


def sign_of(sheet: FrameWorksheet, request: FrameRequest) -> int:
    """What turns a movement with the answers' signs into the notation's."""
    return 1 if request.axis == "x" else sheet.notation.sign("deflection")


def _usual_sense(sheet: FrameWorksheet, request: FrameRequest) -> int:
    """Down, to the right, or turning the way that the notation calls positive."""
    return -1 if request.axis == "y" else sign_of(sheet, request)


def _probe(sheet: FrameWorksheet, request: FrameRequest, sense: int, size: Scalar) -> FrameForce | FrameCouple:
    if request.axis != "turn":
        x, y = AXES[request.axis]
        return FrameForce(size, (x * sense, y * sense), WAYS[request.axis, sense], request.joint)
    if request.member is None:
        return FrameCouple(size * sense, request.joint)
    at = ZERO if request.joint == request.member.start else sheet.problem.members[request.member].length
    return FrameCouple(size * sense, "", request.member, at)


def _role(request: FrameRequest) -> WorkTotalName:
    return WorkTotalName("turn" if request.axis == "turn" else "shift")


def by_unit_load(sheet: FrameWorksheet, request: FrameRequest, real: ForceSystem) -> Scalar:
    sense = _usual_sense(sheet, request)
    probe = _probe(sheet, request, sense, ONE)
    virtual = sheet.system("virtual", (probe,), MOMENT if request.axis == "turn" else FORCE)
    cut_each(sheet, Statics(sheet, virtual, dict.fromkeys(sheet.redundants, ZERO)).solve(probe=probe))
    return _concluded(sheet, request, sense, MemberWork(sheet, virtual, real).summed(_role(request), "asked"))


def _load_there(sheet: FrameWorksheet, request: FrameRequest) -> tuple[int, Scalar] | None:
    """The one load that acts where and as the movement is measured: its place in the list, and its signed size."""
    like, found = _probe(sheet, request, 1, ONE), []
    for i, load in enumerate(sheet.problem.loads):
        if isinstance(load, FrameCouple) and replace(load, moment=ONE) == like:
            found.append((i, load.moment))
        elif isinstance(load, FrameForce) and isinstance(like, FrameForce) and load.joint == like.joint:
            along, across = load.toward[:: 1 if request.axis == "x" else -1]
            found += [] if across else [(i, load.size * along)]
    return found[0] if len(found) == 1 else None


def by_castigliano(sheet: FrameWorksheet, request: FrameRequest, real: ForceSystem) -> Scalar:
    """The redundants keep their values: by least work, the energy does not change with them."""
    index, size = _load_there(sheet, request) or (-1, ZERO)
    sense = sheet.assumptions.apparent_sign(size) if size else _usual_sense(sheet, request)
    name = VariableLoadName(request.axis == "turn", unit=MOMENT if request.axis == "turn" else FORCE)
    probe, value = _probe(sheet, request, sense, symbol(placeholder(name))), size * sense
    varied = sheet.system("varied", (*(each for i, each in enumerate(sheet.problem.loads) if i != index), probe))
    statics = Statics(sheet, varied, {each: real.forces[each] for each in sheet.redundants})
    cut_each(sheet, statics.solve(probe=probe, variable=name, value=value))
    actual = varied.changed(lambda each: sheet.tidy(substitute(each, {placeholder(name): value})), (0, 0))
    work = MemberWork(sheet, derivative(varied, name), actual)
    return _concluded(sheet, request, sense, work.summed(_role(request), "asked", variable=name, value=value))


def name_of(request: FrameRequest) -> Name:
    return MovementName(request.axis, request.joint, request.member, unit=PURE if request.axis == "turn" else LENGTH)


def _concluded(sheet: FrameWorksheet, request: FrameRequest, sense: int, step: WorkSum) -> Scalar:
    """With the answers' signs and any values put in."""
    name, sign = name_of(request), sense * sign_of(sheet, request)
    value = sheet.page.named[name] = step.total.result * sign
    ending = sheet.concluded(value, name.unit or PURE) if value else (Num(value),)
    sheet.record(Movement(request, sense, Line((name, tree.signed(sign, total_name(step)), *ending))))
    return sheet.assumptions.put_in(value) * sign_of(sheet, request)
