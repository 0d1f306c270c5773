"""What acts on a free body, and its equations of equilibrium as they are written."""

from collections.abc import Iterable, Iterator

from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.frame.frame_worksheet import FrameWorksheet
from solvesteps.methods.frame.free_bodies import along
from solvesteps.model.dimensions import FORCE, LENGTH
from solvesteps.model.frame_geometry import Axis, Vector
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce, FrameLoad
from solvesteps.trace.frame.steps import FrameAction, FrameResultant
from solvesteps.trace.names import NumberedName


def _lumps(sheet: FrameWorksheet, load: DistributedLoad) -> Iterator[FrameAction]:
    """A trapezoid is two triangles, which stay simple even if the load changes sign."""
    member, span = sheet.problem.members[load.member], tree.put(load.end - load.start)
    uniform = load.at_start == load.at_end
    parts = (
        [(load.at_start, tree.part(1, 2))]
        if uniform
        else [(load.at_start, tree.part(1, 3)), (load.at_end, tree.part(2, 3))]
    )
    for height, share in (part for part in parts if part[0]):
        number, half = sheet.page.count("resultant"), [] if uniform else [tree.part(1, 2)]
        force = sheet.line(NumberedName("resultant", number, unit=FORCE), tree.times(*half, tree.put(height), span))
        place = sheet.line(
            NumberedName("centroid", number, unit=LENGTH), tree.add([Num(load.start), tree.times(share, span)])
        )
        sheet.record(
            FrameResultant(
                load, "uniform" if uniform else "half" if load.at_start and load.at_end else "triangular", force, place
            )
        )
        yield FrameAction(
            Num(force.result), along(sheet.problem, member, place.result), load.toward, source="resultant"
        )


def actions_of(sheet: FrameWorksheet, load: FrameLoad) -> list[FrameAction]:
    """A distributed load's resultants are put on the page the first time that they are needed."""
    if isinstance(load, DistributedLoad):
        if load not in sheet.lumps:
            sheet.lumps[load] = list(_lumps(sheet, load))
        return sheet.lumps[load]
    if not isinstance(load, FrameForce | FrameCouple):
        return []
    problem = sheet.problem
    at = along(problem, problem.members[load.member], load.at) if load.member else problem.joints[load.joint]
    if isinstance(load, FrameForce):
        return [FrameAction(Num(load.size), at, load.toward)]
    sense = sheet.assumptions.apparent_sign(load.moment)
    return [FrameAction(Num(load.moment * sense), at, turn=sense)]


def term(sheet: FrameWorksheet, share: Scalar, *factors: Expr, sign: int = 1) -> Expr:
    """With the sign of its direction cosine in front."""
    if not share:
        return tree.NOTHING
    own = sheet.assumptions.apparent_sign(share)
    unit_load = share == own and len(factors) == 2 and tree.is_number(factors[0], 1)
    return tree.signed(own * sign, tree.Product(factors) if unit_load else tree.times(Num(share * own), *factors))


def _moments(sheet: FrameWorksheet, action: FrameAction, about: Vector) -> Iterator[Expr]:
    if action.turn:
        yield tree.signed(action.turn, action.size)
    for share, arm in ((action.toward[0], about[1] - action.at[1]), (action.toward[1], action.at[0] - about[0])):
        if share and arm:
            side = sheet.assumptions.apparent_sign(arm)
            yield term(sheet, share, action.size, tree.put(arm * side), sign=side)


def summed(sheet: FrameWorksheet, actions: Iterable[FrameAction], axis: Axis, about: str = "") -> Expr:
    if axis == "turn":
        return tree.add(part for each in actions for part in _moments(sheet, each, sheet.problem.joints[about]))
    return tree.add(term(sheet, each.toward[axis == "y"], each.size) for each in actions)
