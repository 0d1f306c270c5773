"""What is given of the members' stiffness, and which deformations count."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, TypeAlias, assert_never

from solvesteps.algebra.exact.rational_functions import Scalar, symbol
from solvesteps.model.dimensions import AREA, FORCE, INERTIA, MODULUS, RIGIDITY, Dimension
from solvesteps.model.frame import Member
from solvesteps.model.frame_geometry import Ends
from solvesteps.render.page.wording import maths

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage

MOST_MEMBERS_NAMED = 3  # before they are called "the others"
PropertyLetter: TypeAlias = Literal["E", "I", "A", "G"]
PROPERTY_DIMENSIONS: dict[PropertyLetter, Dimension] = {"E": MODULUS, "I": INERTIA, "A": AREA, "G": MODULUS}


def stiffness_sentences(page: FramePage) -> list[str]:
    """Give a sentence for each group of like members, and for a frame one more on what deforms it."""
    say = page.out.wording("frame/stiffness")
    needs_stiffness = bool(page.work_sums) or "shape" in page.problem.diagrams
    properties_of = {ends: _properties(page, member) for ends, member in page.problem.members.items()}
    first, *others = properties_of.values()
    shared = [entry for entry in first if all(entry in other for other in others)]
    groups: dict[tuple[bool, str], list[Ends]] = {}
    for ends, member in page.problem.members.items():
        if own := [entry for entry in properties_of[ends] if entry not in shared]:
            groups.setdefault((member.bar, page.listed(own)), []).append(ends)

    is_unstated = shared in ([say.flexural_rigidity()], [say.axial_rigidity()])
    sentences = []
    if shared and (needs_stiffness or not is_unstated):
        sentences.append(say.every_member_has(properties=page.listed(shared)))
    largest = max(groups.values(), key=len, default=[])
    is_the_rest = len(largest) > MOST_MEMBERS_NAMED and sum(map(len, groups.values())) == len(properties_of)
    for (are_bars, properties), group in sorted(groups.items(), key=lambda item: is_the_rest and item[1] is largest):
        if is_the_rest and group is largest and page.is_truss:
            sentences.append(say.the_others_have(properties=properties))
        elif are_bars and not page.is_truss:
            sentences.append(say.bars_have(bars=page.members(group), number=len(group), properties=properties))
        else:
            sentences.append(say.members_have(members=page.members(group), number=len(group), properties=properties))
    if not page.is_truss and needs_stiffness:
        sentences.append(_deformations(page))
    return sentences


def _properties(page: FramePage, member: Member) -> list[str]:
    """Describe those of a member's properties that the solution uses."""
    say = page.out.wording("frame/stiffness")
    stiffness = member.stiffness
    bends = not member.bar
    bends_and_stretches = bends and len(page.problem.effects) > 1
    shears = bends and "shear" in page.problem.effects

    used: dict[PropertyLetter, Scalar | None] = {"E": stiffness.E}
    if bends:
        used["I"] = stiffness.I
    if member.bar or bends_and_stretches:
        used["A"] = stiffness.A
    if shears:
        used["G"] = stiffness.G

    properties = []
    for letter, value in used.items():
        if value is None:
            properties.append(_given_product(page, member, letter))
        elif value != symbol(letter) or (bends_and_stretches and letter != "E"):
            properties.append(_property(page, letter, value))
    if not properties:
        properties.append(say.flexural_rigidity() if bends else say.axial_rigidity())
    if bends_and_stretches and symbol("E") == stiffness.E:
        properties.insert(0, say.modulus(value=maths("E")))
    if shears:
        properties.append(say.form_factor(factor=maths(f"K = {page.tex.given(stiffness.shear_factor, None)}")))
    return properties


def _given_product(page: FramePage, member: Member, missing: PropertyLetter) -> str:
    """Write the product that was given in place of one of its factors."""
    if missing == "I":
        return maths(f"EI = {page.tex.given(member.stiffness.EI, RIGIDITY)}")
    return maths(f"AE = {page.tex.given(member.stiffness.EA, FORCE)}")


def _property(page: FramePage, letter: PropertyLetter, value: Scalar) -> str:
    """Write a number after its letter, and a formula after its name."""
    say = page.out.wording("frame/stiffness")
    if page.tex.is_number(value):
        return maths(f"{letter} = {page.tex.given(value, PROPERTY_DIMENSIONS[letter])}")
    formula = maths(page.tex.amount(value))
    match letter:
        case "E":
            return say.modulus(value=formula)
        case "I":
            return say.second_moment(value=formula)
        case "A":
            return say.area(value=formula)
        case "G":
            return say.shear_modulus(value=formula)
        case _:
            assert_never(letter)


def _deformations(page: FramePage) -> str:
    """Say which deformations of a frame are neglected."""
    say = page.out.wording("frame/stiffness")
    shear_counts = "shear" in page.problem.effects
    if "axial" in page.problem.effects:
        if shear_counts:
            return say.nothing_neglected()
        return say.neglect_shear()
    if any(member.bar for member in page.problem.members.values()):
        if shear_counts:
            return say.neglect_axial_except_in_bars()
        return say.neglect_both_except_in_bars()
    return say.neglect_axial() if shear_counts else say.neglect_both()
