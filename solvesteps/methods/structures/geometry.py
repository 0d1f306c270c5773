"""The lengths and slopes of the members, and their stiffnesses."""

from collections.abc import Iterator

from solvesteps.algebra import written as w
from solvesteps.algebra.scalars import Scalar, symbols_in
from solvesteps.algebra.written import Name, Num
from solvesteps.methods.structures.sheet import Structural
from solvesteps.problem.model import AREA, FORCE, INERTIA, LENGTH, MODULUS, RIGIDITY
from solvesteps.problem.structures.model import Ends, Member
from solvesteps.trace.steps import Line
from solvesteps.trace.structures import Geometry, Incline


def _incline(sheet: Structural, member: Member) -> Incline:
    start, end = (sheet.problem.joints[joint] for joint in member.ends)
    sizes = end[0] - start[0], end[1] - start[1]
    signs = [sheet.order.apparent_sign(size) for size in sizes]
    run, rise = (size * sign for size, sign in zip(sizes, signs, strict=True))
    length = Line((w.Apply("sqrt", w.Sum((w.Power(Num(run), 2), w.Power(Num(rise), 2)))), Num(member.length, LENGTH)))
    cosine, sine = (
        Line((w.Quotient(Num(size), Num(member.length)), Num(share * sign)))
        for size, share, sign in zip((run, rise), member.direction, signs, strict=True)
    )
    return Incline(member, run, rise, length, cosine, sine)


def _stiffnesses(sheet: Structural) -> Iterator[tuple[tuple[Ends, ...], Line]]:
    groups: dict[tuple[str, Scalar | None, Scalar | None], list[Ends]] = {}
    for member in sheet.problem.members.values():
        own = member.stiffness
        products = {"bending": ("EI", own.E, own.I), "axial": ("AE", own.E, own.A), "shear": ("GA", own.G, own.A)}
        for effect in ("axial",) if member.bar else sheet.problem.effects:
            groups.setdefault(products[effect], []).append(member.ends)
    for (role, modulus, size), members in groups.items():
        if modulus and size and not symbols_in(modulus, size):
            unit, own_unit = (RIGIDITY, INERTIA) if role == "EI" else (FORCE, AREA)
            factors = [w.Group(Num(modulus, MODULUS)), w.Group(Num(size, own_unit))][:: -1 if role == "AE" else 1]
            name = Name(f"stiffness {role}", "", unit, sheet.count("stiffness"))
            sheet.named[name] = modulus * size
            yield tuple(members), Line((name, w.times(*factors), Num(modulus * size, unit)))


def geometry(sheet: Structural, deforms: bool) -> Geometry:
    inclines = (_incline(sheet, each) for each in sheet.problem.members.values() if all(each.direction))
    return Geometry(tuple(inclines), tuple(_stiffnesses(sheet)) if deforms else ())
