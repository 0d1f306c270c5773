"""What acts on a free body, and its equations of equilibrium as they are written."""

from collections.abc import Iterable, Iterator

from solvesteps.algebra import written as w
from solvesteps.algebra.scalars import Scalar
from solvesteps.algebra.written import Expr, Num
from solvesteps.methods.structures.layout import along
from solvesteps.methods.structures.sheet import Structural
from solvesteps.problem.model import FORCE, LENGTH
from solvesteps.problem.structures.model import Axis, Couple, Force, Load, Spread, Vector
from solvesteps.trace.structures import Action, Lump


def _lumps(sheet: Structural, load: Spread) -> Iterator[Action]:
    """A trapezoid is two triangles, which stay simple even if the load changes sign."""
    member, span = sheet.problem.members[load.member], w.put(load.end - load.start)
    uniform = load.at_start == load.at_end
    parts = [(load.at_start, w.part(1, 2))] if uniform else [(load.at_start, w.part(1, 3)), (load.at_end, w.part(2, 3))]
    for height, share in (part for part in parts if part[0]):
        label, half = str(sheet.count("resultant")), [] if uniform else [w.part(1, 2)]
        force = sheet.line("resultant", label, FORCE, w.times(*half, w.put(height), span))
        place = sheet.line("centroid", label, LENGTH, w.add([Num(load.start), w.times(share, span)]))
        sheet.record(
            Lump(
                load, "uniform" if uniform else "half" if load.at_start and load.at_end else "triangular", force, place
            )
        )
        yield Action(Num(force.result), along(sheet.problem, member, place.result), load.toward, source="resultant")


def actions_of(sheet: Structural, load: Load) -> list[Action]:
    """A distributed load's resultants are put on the page the first time that they are needed."""
    if isinstance(load, Spread):
        if load not in sheet.lumps:
            sheet.lumps[load] = list(_lumps(sheet, load))
        return sheet.lumps[load]
    if not isinstance(load, Force | Couple):
        return []
    problem = sheet.problem
    at = along(problem, problem.members[load.member], load.at) if load.member else problem.joints[load.joint]
    if isinstance(load, Force):
        return [Action(Num(load.size), at, load.toward)]
    sense = sheet.order.apparent_sign(load.moment)
    return [Action(Num(load.moment * sense), at, turn=sense)]


def term(sheet: Structural, share: Scalar, *factors: Expr, sign: int = 1) -> Expr:
    """With the sign of its direction cosine in front."""
    if not share:
        return w.NOTHING
    own = sheet.order.apparent_sign(share)
    unit_load = share == own and len(factors) == 2 and w.is_number(factors[0], 1)
    return w.signed(own * sign, w.Product(factors) if unit_load else w.times(Num(share * own), *factors))


def _moments(sheet: Structural, action: Action, about: Vector) -> Iterator[Expr]:
    if action.turn:
        yield w.signed(action.turn, action.size)
    for share, arm in ((action.toward[0], about[1] - action.at[1]), (action.toward[1], action.at[0] - about[0])):
        if share and arm:
            side = sheet.order.apparent_sign(arm)
            yield term(sheet, share, action.size, w.put(arm * side), sign=side)


def summed(sheet: Structural, actions: Iterable[Action], axis: Axis, about: str = "") -> Expr:
    if axis == "turn":
        return w.add(part for each in actions for part in _moments(sheet, each, sheet.problem.joints[about]))
    return w.add(term(sheet, each.toward[axis == "y"], each.size) for each in actions)
