"""The lengths and slopes of the members, and their stiffnesses."""

from typing import NamedTuple, get_args

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Num
from solvesteps.methods.frame.core.common_stiffness import common_stiffness, stiffness_of
from solvesteps.methods.frame.core.frame_worksheet import FrameWorksheet
from solvesteps.model.dimensions import AREA, FORCE, INERTIA, LENGTH, MODULUS, RIGIDITY
from solvesteps.model.frame import Member, MemberStiffness
from solvesteps.model.frame_geometry import Ends
from solvesteps.trace.frame.names import ElasticEffect, StiffnessName, StiffnessProduct
from solvesteps.trace.frame.steps import Geometry, Incline
from solvesteps.trace.steps import Line


class _StiffnessFactors(NamedTuple):
    """The two factors of a stiffness. One is None where only the product was given."""

    product: StiffnessProduct
    modulus: Scalar | None
    section: Scalar | None  # A or I


def record_geometry(sheet: FrameWorksheet, *, with_stiffnesses: bool) -> None:
    """Put the sloping members on the page, and the stiffnesses if the solution will need them."""
    sloping = [member for member in sheet.problem.members.values() if all(member.direction)]
    inclines = tuple(_incline(sheet, member) for member in sloping)
    stiffnesses = _stiffnesses(sheet) if with_stiffnesses else []
    sheet.record(Geometry(inclines, tuple(stiffnesses)))


def _incline(sheet: FrameWorksheet, member: Member) -> Incline:
    """Work out a member's length, and the cosine and sine of its acute angle with the horizontal."""
    start_x, start_y = sheet.problem.joints[member.ends.start]
    end_x, end_y = sheet.problem.joints[member.ends.end]
    run_sign = sheet.assumptions.apparent_sign(end_x - start_x)
    rise_sign = sheet.assumptions.apparent_sign(end_y - start_y)
    run = (end_x - start_x) * run_sign
    rise = (end_y - start_y) * rise_sign

    squares = tree.Sum((tree.Power(Num(run), 2), tree.Power(Num(rise), 2)))
    cosine, sine = member.direction
    return Incline(
        member,
        run,
        rise,
        length=Line((tree.Apply("sqrt", squares), Num(member.length, LENGTH))),
        cosine=Line((tree.Quotient(Num(run), Num(member.length)), Num(cosine * run_sign))),
        sine=Line((tree.Quotient(Num(rise), Num(member.length)), Num(sine * rise_sign))),
    )


def _stiffnesses(sheet: FrameWorksheet) -> list[tuple[tuple[Ends, ...], Line]]:
    """Multiply out each stiffness that is a product of two numbers, once for all the members that have it."""
    problem = sheet.problem
    members_with: dict[_StiffnessFactors, list[Ends]] = {}
    for effect in get_args(ElasticEffect):
        members = [
            member for member in problem.members.values() if effect in (("axial",) if member.bar else problem.effects)
        ]
        if not members:
            continue
        common = common_stiffness(problem, effect, members)
        for member in members:
            # A multiple of the common stiffness is never used as a number.
            if common.letters is None or stiffness_of(member, effect) == common.value:
                members_with.setdefault(_factors(member.stiffness, effect), []).append(member.ends)

    stiffnesses = []
    for (product, modulus, section), alike in members_with.items():
        if modulus and section and not symbols_in(modulus, section):
            stiffnesses.append((tuple(alike), _product_line(sheet, product, modulus, section)))
    return stiffnesses


def _factors(stiffness: MemberStiffness, effect: str) -> _StiffnessFactors:
    match effect:
        case "bending":
            return _StiffnessFactors("EI", stiffness.E, stiffness.I)
        case "axial":
            return _StiffnessFactors("AE", stiffness.E, stiffness.A)
        case "shear":
            return _StiffnessFactors("GA", stiffness.G, stiffness.A)
        case _:
            raise ValueError(f"No stiffness is known for the effect {effect!r}.")


def _product_line(sheet: FrameWorksheet, product: StiffnessProduct, modulus: Scalar, section: Scalar) -> Line:
    """Write a stiffness with its factors in the order of its name."""
    if product == "EI":
        unit, section_unit = RIGIDITY, INERTIA
    else:
        unit, section_unit = FORCE, AREA
    factors = [tree.Group(Num(modulus, MODULUS)), tree.Group(Num(section, section_unit))]
    if product == "AE":
        factors.reverse()

    name = StiffnessName(product, unit=unit, system=sheet.page.count("stiffness"))
    value = modulus * section
    sheet.page.named[name] = value
    return Line((name, tree.times(*factors), Num(value, unit)))
