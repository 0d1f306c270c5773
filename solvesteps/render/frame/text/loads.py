"""The loads in words. All the text that depends on the class of a load is here."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple, assert_never

from solvesteps.algebra.exact.rational_functions import symbol
from solvesteps.model.dimensions import FORCE, INTENSITY, LENGTH, MOMENT
from solvesteps.model.frame_geometry import Ends
from solvesteps.model.frame_loads import (
    DistributedLoad,
    FrameCouple,
    FrameForce,
    FrameLoad,
    Misfit,
    TemperatureChange,
)
from solvesteps.render.page.wording import maths

if TYPE_CHECKING:
    from solvesteps.render.frame.text.page import FramePage


class UnitLoadWords(NamedTuple):
    """The phrases for a unit load, or for Castigliano's variable one."""

    noun: str  # "force"
    direction: str  # "downward"
    place: str  # "at C"


def given_loads(page: FramePage) -> str:
    """List all the loads in one sentence."""
    say = page.out.wording("frame/loads")
    if not page.problem.loads:
        return say.no_load()
    return say.all_loads(loads=_described(page, page.problem.loads))


def unsketched_loads(page: FramePage) -> str:
    """Give a sentence on the loads that a sketch does not fully show, or nothing if there are none."""
    say = page.out.wording("frame/loads")
    loads = _described(page, [load for load in page.problem.loads if _needs_words(page, load)])
    return say.unsketched_loads(structure=page.structure(), loads=loads) if loads else ""


def unit_load_words(page: FramePage, load: FrameLoad) -> UnitLoadWords:
    """Describe the load that is put on to find a displacement."""
    say = page.out.wording("frame/loads")
    match load:
        case FrameForce():
            return UnitLoadWords(say.force_noun(), _direction(page, load, 1), _place(page, load))
        case FrameCouple():
            return UnitLoadWords(say.couple_noun(), _turning(page, load), _place(page, load))
        case _:
            raise TypeError(f"a unit load is a force or a couple, not {load}")


def _described(page: FramePage, loads: Sequence[FrameLoad]) -> list[str]:
    """Describe some loads. One uniform load that covers several level or plumb members is said once."""
    say = page.out.wording("frame/loads")
    members_under: dict[tuple[str, str], list[Ends]] = {}
    phrases = []
    for load in loads:
        if isinstance(load, DistributedLoad) and _is_uniform_on_a_whole_member(page, load):
            intensity = maths(page.tex.given_size(load.at_start, INTENSITY))
            direction = _direction(page, load, page.tex.apparent_sign(load.at_start))
            members_under.setdefault((intensity, direction), []).append(load.member)
        else:
            phrases.append(_describe(page, load))
    for (intensity, direction), members in members_under.items():
        place = say.on_member(member=page.members(members))
        phrases.append(say.uniform_load(intensity=intensity, direction=direction, place=place))
    return phrases


def _is_uniform_on_a_whole_member(page: FramePage, load: DistributedLoad) -> bool:
    is_whole = load.start == 0 and load.end == page.problem.members[load.member].length
    return is_whole and load.at_start == load.at_end and not _slopes(page, load.member)


def _describe(page: FramePage, load: FrameLoad) -> str:
    say = page.out.wording("frame/loads")
    tex = page.tex
    match load:
        case FrameForce():
            size = maths(tex.given_size(load.size, FORCE))
            direction = _direction(page, load, tex.apparent_sign(load.size))
            return say.force(size=size, direction=direction, place=_place(page, load))
        case FrameCouple():
            size = maths(tex.given_size(load.moment, MOMENT))
            return say.couple(size=size, sense=_turning(page, load), place=_place(page, load))
        case DistributedLoad():
            return _distributed_load(page, load)
        case TemperatureChange():
            return _temperature_change(page, load)
        case Misfit():
            size = maths(tex.given_size(load.excess, LENGTH))
            if tex.apparent_sign(load.excess) > 0:
                return say.made_too_long(member=page.member(load.member), size=size)
            return say.made_too_short(member=page.member(load.member), size=size)
        case _:
            assert_never(load)


def _needs_words(page: FramePage, load: FrameLoad) -> bool:
    """Tell whether a sketch leaves something about a load unsaid."""
    match load:
        case FrameForce() | FrameCouple():
            return False
        case DistributedLoad():
            return _slopes(page, load.member)  # a sketch does not say what length it is per
        case TemperatureChange() | Misfit():
            return True
        case _:
            assert_never(load)


def _distributed_load(page: FramePage, load: DistributedLoad) -> str:
    say = page.out.wording("frame/loads")
    tex = page.tex
    sign = tex.apparent_sign(load.at_start or load.at_end)
    direction = _direction(page, load, sign)
    place = _extent(page, load)
    if load.at_start == load.at_end:
        intensity = maths(tex.given_size(load.at_start, INTENSITY))
        return say.uniform_load(intensity=intensity, direction=direction, place=place)
    at_start = maths(tex.given(load.at_start * sign, INTENSITY))
    at_end = maths(tex.given(load.at_end * sign, INTENSITY))
    return say.linear_load(at_start=at_start, at_end=at_end, direction=direction, place=place)


def _temperature_change(page: FramePage, load: TemperatureChange) -> str:
    say = page.out.wording("frame/loads")
    change = maths(page.tex.change(load))
    member = page.member(load.member)
    expansion = page.tex.expansion(load)
    if expansion == page.tex.amount(symbol("alpha")):
        return say.temperature_change(change=change, member=member)
    return say.temperature_change_with_coefficient(
        change=change, member=member, coefficient=maths(rf"\alpha = {expansion}")
    )


def _direction(page: FramePage, load: FrameForce | DistributedLoad, sign: int) -> str:
    """Say which way a load acts, when its size has this sign."""
    say = page.out.wording("frame/loads")
    tex = page.tex
    x, y = load.toward
    if not isinstance(load.stated_direction, str):
        angle = maths(tex.angle(load.stated_direction))
        vector = maths(tex.pair(x * sign, y * sign))
        if sign < 0:
            return say.at_an_angle_reversed(angle=angle, vector=vector)
        return say.at_an_angle(angle=angle, vector=vector)
    if load.stated_direction == "normal":
        return say.perpendicular(vector=maths(tex.pair(x * sign, y * sign)))
    if x:
        return page.sense("x", tex.apparent_sign(x) * sign)
    return page.sense("y", tex.apparent_sign(y) * sign)


def _turning(page: FramePage, couple: FrameCouple) -> str:
    return page.sense("turn", page.tex.apparent_sign(couple.moment))


def _place(page: FramePage, load: FrameForce | FrameCouple) -> str:
    """Say where a force or a couple acts."""
    say = page.out.wording("frame/loads")
    ends = load.member
    if ends is None:
        return say.at_joint(joint=page.joint(load.joint))
    member = page.member(ends)
    if load.at == 0:
        return say.at_end_of_member(member=member, joint=page.joint(ends.start))
    if load.at == page.problem.members[ends].length:
        return say.at_end_of_member(member=member, joint=page.joint(ends.end))
    return say.along_member(member=member, distance=maths(page.tex.length(load.at)), joint=page.joint(ends.start))


def _extent(page: FramePage, load: DistributedLoad) -> str:
    """Say what a distributed load covers."""
    say = page.out.wording("frame/loads")
    member = page.member(load.member)
    # Such a load could be taken as being per unit of the member's projection.
    needs_length_named = _slopes(page, load.member) and load.stated_direction != "normal"
    if load.start == 0 and load.end == page.problem.members[load.member].length:
        if needs_length_named:
            return say.on_sloping_member(member=member)
        return say.on_member(member=member)
    start = maths(page.tex.length(load.start))
    end = maths(page.tex.length(load.end))
    joint = page.joint(load.member.start)
    if needs_length_named:
        return say.on_part_of_sloping_member(member=member, start=start, end=end, joint=joint)
    return say.on_part_of_member(member=member, start=start, end=end, joint=joint)


def _slopes(page: FramePage, ends: Ends) -> bool:
    """Tell whether a member is neither level nor plumb."""
    return all(page.problem.members[ends].direction)
