"""A joint's displacement or rotation, by a unit load or by Castigliano's variable one."""

from dataclasses import replace

from solvesteps.algebra import written as w
from solvesteps.algebra.functions import substitute
from solvesteps.algebra.scalars import ONE, ZERO, Scalar, symbol
from solvesteps.algebra.written import Name, Num
from solvesteps.methods.structures.cuts import cut_each
from solvesteps.methods.structures.layout import AXES
from solvesteps.methods.structures.redundants import derivative
from solvesteps.methods.structures.sheet import Structural, System
from solvesteps.methods.structures.statics import Statics
from solvesteps.methods.structures.work import VirtualWork, total_name
from solvesteps.problem.model import FORCE, LENGTH, MOMENT, PURE
from solvesteps.problem.structures.model import Ask, Couple, Force
from solvesteps.trace.displacements import stand_in
from solvesteps.trace.steps import Line
from solvesteps.trace.structures import Movement, WorkSum

WAYS = {("x", 1): "right", ("x", -1): "left", ("y", 1): "up", ("y", -1): "down"}


def sign_of(sheet: Structural, ask: Ask) -> int:
    """What turns a movement with the answers' signs into the notation's."""
    return 1 if ask.axis == "x" else sheet.notation.sign("deflection")


def _usual_sense(sheet: Structural, ask: Ask) -> int:
    """Down, to the right, or turning the way that the notation calls positive."""
    return -1 if ask.axis == "y" else sign_of(sheet, ask)


def _probe(sheet: Structural, ask: Ask, sense: int, size: Scalar) -> Force | Couple:
    if ask.axis != "turn":
        x, y = AXES[ask.axis]
        return Force(size, (x * sense, y * sense), WAYS[ask.axis, sense], ask.joint)
    if ask.member is None:
        return Couple(size * sense, ask.joint)
    at = ZERO if ask.joint == ask.member.start else sheet.problem.members[ask.member].length
    return Couple(size * sense, "", ask.member, at)


def _role(ask: Ask) -> str:
    return "turn" if ask.axis == "turn" else "shift"


def by_unit_load(sheet: Structural, ask: Ask, real: System) -> Scalar:
    sense = _usual_sense(sheet, ask)
    probe = _probe(sheet, ask, sense, ONE)
    virtual = sheet.system("virtual", (probe,), MOMENT if ask.axis == "turn" else FORCE)
    cut_each(sheet, Statics(sheet, virtual, dict.fromkeys(sheet.redundants, ZERO)).solve(probe=probe))
    return _concluded(sheet, ask, sense, VirtualWork(sheet, virtual, real).summed(_role(ask), "", "asked"))


def _load_there(sheet: Structural, ask: Ask) -> tuple[int, Scalar] | None:
    """The one load that acts where and as the movement is measured: its place in the list, and its signed size."""
    like, found = _probe(sheet, ask, 1, ONE), []
    for i, load in enumerate(sheet.problem.loads):
        if isinstance(load, Couple) and replace(load, moment=ONE) == like:
            found.append((i, load.moment))
        elif isinstance(load, Force) and isinstance(like, Force) and load.joint == like.joint:
            along, across = load.toward[:: 1 if ask.axis == "x" else -1]
            found += [] if across else [(i, load.size * along)]
    return found[0] if len(found) == 1 else None


def by_castigliano(sheet: Structural, ask: Ask, real: System) -> Scalar:
    """The redundants keep their values: by least work, the energy does not change with them."""
    index, size = _load_there(sheet, ask) or (-1, ZERO)
    sense = sheet.order.apparent_sign(size) if size else _usual_sense(sheet, ask)
    name = Name("variable couple", unit=MOMENT) if ask.axis == "turn" else Name("variable force", unit=FORCE)
    probe, value = _probe(sheet, ask, sense, symbol(stand_in(name))), size * sense
    varied = sheet.system("varied", (*(each for i, each in enumerate(sheet.problem.loads) if i != index), probe))
    statics = Statics(sheet, varied, {each: real.forces[each] for each in sheet.redundants})
    cut_each(sheet, statics.solve(probe=probe, variable=name, value=value))
    actual = varied.changed(lambda each: sheet.tidy(substitute(each, {stand_in(name): value})), (0, 0))
    work = VirtualWork(sheet, derivative(varied, name), actual)
    return _concluded(sheet, ask, sense, work.summed(_role(ask), "", "asked", variable=name, value=value))


def name_of(ask: Ask) -> Name:
    label = f"{ask.joint}|{ask.member.label}" if ask.member else ask.joint
    return Name(f"movement {ask.axis}", label, PURE if ask.axis == "turn" else LENGTH)


def _concluded(sheet: Structural, ask: Ask, sense: int, step: WorkSum) -> Scalar:
    """With the answers' signs and any values put in."""
    name, sign = name_of(ask), sense * sign_of(sheet, ask)
    value = sheet.named[name] = step.total.result * sign
    ending = sheet.concluded(value, name.unit or PURE) if value else (Num(value),)
    sheet.record(Movement(ask, sense, Line((name, w.signed(sign, total_name(step)), *ending))))
    return sheet.order.put_in(value) * sign_of(sheet, ask)
