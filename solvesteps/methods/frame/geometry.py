"""The lengths and slopes of the members, and their stiffnesses."""

from collections.abc import Iterator

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Num
from solvesteps.methods.frame.frame_worksheet import FrameWorksheet
from solvesteps.model.dimensions import AREA, FORCE, INERTIA, LENGTH, MODULUS, RIGIDITY
from solvesteps.model.frame import Member
from solvesteps.model.frame_geometry import Ends
from solvesteps.trace.frame.names import StiffnessName, StiffnessProduct
from solvesteps.trace.frame.steps import Geometry, Incline
from solvesteps.trace.steps import Line


def _incline(sheet: FrameWorksheet, member: Member) -> Incline:
    start, end = (sheet.problem.joints[joint] for joint in member.ends)
    sizes = end[0] - start[0], end[1] - start[1]
    signs = [sheet.assumptions.apparent_sign(size) for size in sizes]
    run, rise = (size * sign for size, sign in zip(sizes, signs, strict=True))
    length = Line(
        (tree.Apply("sqrt", tree.Sum((tree.Power(Num(run), 2), tree.Power(Num(rise), 2)))), Num(member.length, LENGTH))
    )
    cosine, sine = (
        Line((tree.Quotient(Num(size), Num(member.length)), Num(share * sign)))
        for size, share, sign in zip((run, rise), member.direction, signs, strict=True)
    )
    return Incline(member, run, rise, length, cosine, sine)


def _stiffnesses(sheet: FrameWorksheet) -> Iterator[tuple[tuple[Ends, ...], Line]]:
    groups: dict[tuple[StiffnessProduct, Scalar | None, Scalar | None], list[Ends]] = {}
    for member in sheet.problem.members.values():
        own = member.stiffness
        products: dict[str, tuple[StiffnessProduct, Scalar | None, Scalar | None]] = {
            "bending": ("EI", own.E, own.I),
            "axial": ("AE", own.E, own.A),
            "shear": ("GA", own.G, own.A),
        }
        for effect in ("axial",) if member.bar else sheet.problem.effects:
            groups.setdefault(products[effect], []).append(member.ends)
    for (role, modulus, size), members in groups.items():
        if modulus and size and not symbols_in(modulus, size):
            unit, own_unit = (RIGIDITY, INERTIA) if role == "EI" else (FORCE, AREA)
            factors = [tree.Group(Num(modulus, MODULUS)), tree.Group(Num(size, own_unit))][:: -1 if role == "AE" else 1]
            name = StiffnessName(role, unit=unit, system=sheet.page.count("stiffness"))
            sheet.page.named[name] = modulus * size
            yield tuple(members), Line((name, tree.times(*factors), Num(modulus * size, unit)))


def geometry(sheet: FrameWorksheet, deforms: bool) -> Geometry:
    inclines = (_incline(sheet, each) for each in sheet.problem.members.values() if all(each.direction))
    return Geometry(tuple(inclines), tuple(_stiffnesses(sheet)) if deforms else ())
