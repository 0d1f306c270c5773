"""The redundants that symmetry gives, with no equation of compatibility."""

from solvesteps.algebra.exact.rational_functions import ZERO
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import written_form
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.methods.frame.statics.symmetry import force_pairs, record_mirror_image, relation
from solvesteps.methods.frame.work.compatibility import RedundantSystems
from solvesteps.trace.frame.shortcuts import RedundantBySymmetry
from solvesteps.trace.frame.steps import FrameStage, MemberCut, Redundants
from solvesteps.trace.steps import Line


def redundants_left_by_symmetry(sheet: FrameWorksheet, systems: RedundantSystems) -> list[int]:
    """Find each redundant that is the only unknown in a pair of mirrored forces, and list the indices of the rest."""
    parity = _parity(sheet, systems)
    real = sheet.new_system("real", sheet.problem.loads)
    forces = systems.general.forces
    steps = []
    for pair in force_pairs(sheet, parity) if parity else ():
        difference = systems.linear_form(forces[pair.right] - forces[pair.left] * pair.sign)
        names = [name for name in difference if name is not None]
        if len(names) != 1 or names[0] in sheet.known or not sheet.digits(difference[names[0]]):
            continue
        (name,) = names
        sheet.known[name] = sheet.settle(name, -difference.get(None, ZERO) / difference[name])
        right, left = (written_form(systems.linear_form(forces[force])) for force in (pair.right, pair.left))
        equal = relation(sheet, real, pair)
        filled = Line((right, _with_sign(pair.sign, left)))
        if right == name:  # or the equation would read as the redundant's value
            equal, filled = Line(equal.sides[::-1]), Line(filled.sides[::-1])
        work = (filled, Line((name, Num(sheet.known[name], name.unit))))
        steps.append(RedundantBySymmetry(equal, work))

    if steps:
        sheet.record(FrameStage("symmetry"))
        record_mirror_image(sheet, real, parity, ())
        sheet.page.steps += steps
    unsolved = [index for index, name in enumerate(systems.names) if name not in sheet.known]
    if not unsolved and sheet.segments:
        # Nothing is integrated, so the cuts of the released frame are of no use.
        page = sheet.page.steps
        start = max(index for index, step in enumerate(page) if isinstance(step, Redundants))
        page[start:] = [step for step in page[start:] if not isinstance(step, MemberCut)]
        sheet.released = None
    return unsolved


def _parity(sheet: FrameWorksheet, systems: RedundantSystems) -> int:
    """Give +1 if the real forces must be symmetric, −1 if they must be antisymmetric, and otherwise 0."""
    mirror = sheet.mirror
    if mirror is None or sheet.inexact:
        return 0
    loads = systems.general.loads
    parity = mirror.parity(loads)
    held_sideways = {support.joint for support in sheet.problem.supports if "x" in support.holds}
    if parity < 0 and held_sideways != {mirror.joints[joint] for joint in held_sideways}:
        return 0
    return parity if mirror.strains_have(parity, loads) else 0


def _with_sign(sign: int, expr: Expr) -> Expr:
    return tree.signed(sign, tree.Group(expr) if sign < 0 and isinstance(expr, tree.Sum) else expr)
