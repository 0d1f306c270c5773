"""A load as the forces and couples that it puts on a free body."""

from typing import assert_never

from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.model.dimensions import FORCE, LENGTH
from solvesteps.model.frame import FrameProblem
from solvesteps.model.frame_geometry import Vector
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce
from solvesteps.trace.frame.steps import FrameAction, FrameResultant, ResultantShape
from solvesteps.trace.names import NumberedName


def actions_of(sheet: FrameWorksheet, load: FrameForce | FrameCouple | DistributedLoad) -> list[FrameAction]:
    """List what a load puts on a free body that carries all of it.

    A distributed load's resultants are put on the page the first time that they are needed.
    """
    match load:
        case FrameForce():
            return [FrameAction(Num(load.size), _point_of(sheet.problem, load), load.toward)]
        case FrameCouple():
            sense = sheet.assumptions.apparent_sign(load.moment)
            return [FrameAction(Num(load.moment * sense), _point_of(sheet.problem, load), turn=sense)]
        case DistributedLoad():
            if load not in sheet.resultants:
                sheet.resultants[load] = _record_resultants(sheet, load)
            return sheet.resultants[load]
        case _:
            assert_never(load)


def _point_of(problem: FrameProblem, load: FrameForce | FrameCouple) -> Vector:
    if load.member:
        return problem.point_along(load.member, load.at)
    return problem.joints[load.joint]


def _record_resultants(sheet: FrameWorksheet, load: DistributedLoad) -> list[FrameAction]:
    """A trapezoid is two triangles, which stay simple even if the load changes sign."""
    span = tree.put(load.end - load.start)
    if load.at_start == load.at_end:
        if not load.at_start:
            return []
        area = tree.times(tree.put(load.at_start), span)
        return [_record_resultant(sheet, load, "uniform", area=area, offset=tree.times(tree.part(1, 2), span))]

    shape: ResultantShape = "half" if load.at_start and load.at_end else "triangular"
    resultants = []
    for height, centroid in ((load.at_start, tree.part(1, 3)), (load.at_end, tree.part(2, 3))):
        if height:
            area = tree.times(tree.part(1, 2), tree.put(height), span)
            resultants.append(_record_resultant(sheet, load, shape, area=area, offset=tree.times(centroid, span)))
    return resultants


def _record_resultant(
    sheet: FrameWorksheet, load: DistributedLoad, shape: ResultantShape, *, area: Expr, offset: Expr
) -> FrameAction:
    """Record the resultant of one rectangle or triangle, whose centroid is `offset` from the start of the load."""
    number = sheet.page.count("resultant")
    force = sheet.line(NumberedName("resultant", number, unit=FORCE), area)
    distance = sheet.line(NumberedName("centroid", number, unit=LENGTH), tree.add([Num(load.start), offset]))
    sheet.record(FrameResultant(load, shape, force, distance))
    point = sheet.problem.point_along(load.member, distance.result)
    return FrameAction(Num(force.result), point, load.toward, source="resultant")
