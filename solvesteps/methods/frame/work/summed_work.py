"""The shares of one effect added up, with the common stiffness kept outside."""

from dataclasses import replace

from solvesteps.algebra.exact.rational_functions import total
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num, Powers
from solvesteps.methods.frame.core.force_system import ForceSystem
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.model.frame_geometry import Ends
from solvesteps.trace.frame.steps import UnknownForce
from solvesteps.trace.frame.work_steps import CommonStiffness, Share
from solvesteps.trace.steps import Line

MOST_INTEGRALS_IN_A_LINE = 6


def with_mirror_images(sheet: FrameWorksheet, shares: list[Share], systems: list[ForceSystem]) -> list[Share]:
    """Count a share twice, and its mirror image not at all, where the two have the same forces.

    The bars of a truss share the rows of a table, so they are paired only if all of some `systems` are symmetric.
    """
    mirror = sheet.mirror
    if mirror is None:
        return shares
    if sheet.problem.kind == "truss" and not all(_is_symmetric(system, mirror.members) for system in systems):
        return shares
    counted = list(shares)
    for index, share in enumerate(shares):
        image = mirror.members[share.member.ends]
        for later in range(index + 1, len(shares)):
            other = shares[later]
            if other.member.ends == image != share.member.ends and _are_alike(share, other, mirror.joints):
                counted[index] = replace(share, copies=2, image=image)
                counted[later] = replace(other, copies=0, image=share.member.ends)
    return counted


def _is_symmetric(system: ForceSystem, images: dict[Ends, Ends]) -> bool:
    bars = {ends: system.forces[UnknownForce("bar", member=ends)] for ends in images}
    return all(force == bars[images[ends]] for ends, force in bars.items())


def _are_alike(share: Share, other: Share, images: dict[str, str]) -> bool:
    """Whether two shares are over the same range of mirrored coordinates, with the same or opposite functions."""
    if share.segment and other.segment:
        place = (images[share.segment.origin], share.segment.low, share.segment.high)
        if place != (other.segment.origin, other.segment.low, other.segment.high):
            return False
    return any(
        share.weight.terms == other.weight.scaled(sign).terms and share.real.terms == other.real.scaled(sign).terms
        for sign in (1, -1)
    )


def summed(sheet: FrameWorksheet, shares: list[Share], common: CommonStiffness, unit: Powers | None) -> Line:
    """Write the work of some shares times their common stiffness: term by term, and then as one value."""
    result = Num(sheet.tidy(total(share.line.result for share in shares) * common.value), unit)
    working = [share for share in shares if share.copies and (share.integral or share.line.result)]
    if sheet.problem.kind == "truss":
        cells = [_times(share.copies, Num(share.product.result)) for share in working if share.product]
        return Line((as_printed(sheet, tree.add(cells)), result))

    stages = []
    if integrates_by_member(sheet, working):
        stages.append(tree.add(_value_put_in(share, common) for share in working))
    else:
        stages.append(tree.add(_times_its_factors(share, common, _stage(share, 1)) for share in working))
        if any(_needs_antiderivative(share) for share in working):
            stages.append(tree.add(_times_its_factors(share, common, _stage(share, -2)) for share in working))
    values = tree.add(Num(sheet.tidy(share.line.result * common.value * share.copies)) for share in working)
    if isinstance(values, tree.Sum) and values != stages[-1]:
        stages.append(values)
    if any(share.integral is None for share in working):  # its forces are read from the table
        stages = [as_printed(sheet, stage) for stage in stages]
    return Line((*(stage for stage in stages if not isinstance(stage, Num)), result))


def integrates_by_member(sheet: FrameWorksheet, shares: list[Share]) -> bool:
    """Whether each integral has a line of its own. With redundants there are many, and the short ones share a line."""
    integrated = [share for share in shares if share.integral and share.copies]
    if not integrated:
        return False
    if not sheet.redundants or len(integrated) > MOST_INTEGRALS_IN_A_LINE:
        return True
    return any(len(share.weight.terms) > 1 and len(share.real.terms) > 1 for share in integrated)


def as_printed(sheet: FrameWorksheet, working: Expr) -> Expr:
    """On a page of decimals a table has no fractions, so neither has the working that is read from it."""
    return tree.in_decimals(working) if sheet.problem.decimal else working


def _needs_antiderivative(share: Share) -> bool:
    if share.integral is None or share.shapes:
        return False
    return len(share.weight.terms) > 1 or len(share.real.terms) > 1


def _stage(share: Share, index: int) -> Expr:
    """Give one side of a share's integral, or the product that stands for it where the forces are constant."""
    if share.integral:
        return share.integral.sides[index]
    return tree.times(*(tree.put(value) for value in (share.weight.as_scalar(), share.real.as_scalar(), share.length)))


def _times_its_factors(share: Share, common: CommonStiffness, body: Expr) -> Expr:
    ratio = share.stiffness / common.value
    return tree.times(tree.whole(share.copies), Num(share.factor), tree.over(tree.whole(1), Num(ratio)), body)


def _value_put_in(share: Share, common: CommonStiffness) -> Expr:
    if share.integral is None:
        return _times_its_factors(share, common, _stage(share, 1))
    value = share.integral.result
    if share.copies == 1 and share.factor == 1 and share.stiffness == common.value:
        return Num(value)
    return _times_its_factors(share, common, tree.put(value)) if value else tree.NOTHING


def _times(copies: int, value: Num) -> Expr:
    return value if copies == 1 else tree.times(tree.whole(copies), tree.Group(value))
