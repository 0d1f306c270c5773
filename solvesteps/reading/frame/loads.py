"""The loads on a truss or a frame."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, assert_never

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import FORCE, INTENSITY, LENGTH, PURE
from solvesteps.model.frame import Member
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce, FrameLoad, Misfit, TemperatureChange
from solvesteps.reading.beam.loads import signed_value
from solvesteps.reading.document.error_collector import Reported, listed, quoted
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.keywords import split_word
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.frame import keywords
from solvesteps.reading.frame.load_directions import read_direction
from solvesteps.reading.frame.member_distances import (
    DistanceReader,
    LoadedMember,
    distance_of_joint,
    joint_at_distance,
)
from solvesteps.reading.frame.members import JointsAndMembers
from solvesteps.reading.frame.raw_frame import FrameLoadType
from solvesteps.reading.quantities.temperature_units import SIZES

_COORDINATE_X = r"(?<![a-zA-Z_])x(?![a-zA-Z])(?! ?10)"  # not in a word, and not the times of 2 x 10^3
_DISTANCE_WITH_UNIT = r"[\d.]+ ?[a-z]"
_UNIT_OF_AN_ANGLE = r"(?i)deg|°|rad"


class _PointOfAction(NamedTuple):
    """Where a force or a couple acts."""

    joint: str | None  # None between the ends of a member
    member: Member | None = None  # None if the load names no member
    distance: Scalar = ZERO  # from the member's start


class FrameLoadReader:
    """Reads the loads on a structure whose joints and members have been read."""

    def __init__(self, structure: JointsAndMembers) -> None:
        self._raw = structure.raw
        self._faults = structure.faults
        self._naming = structure.naming
        self._members = structure.members
        self._quantities = structure.shared.quantities
        self._ordering = structure.shared.ordering
        self._distances = DistanceReader(structure.naming, structure.shared)

    def read(self) -> tuple[FrameLoad, ...]:
        """Read all the loads, in the file's order. A force, a couple or a distributed load of zero is left out."""
        loads: list[FrameLoad] = []
        for fields in self._raw.loads:
            with self._faults.at(fields.line):
                loads += [load for load in self._read_entry(fields) if load is not None]
        return tuple(loads)

    def _read_entry(self, fields: Fields) -> Sequence[FrameLoad | None]:
        """One entry of `loads` gives a load on each member that it names. None stands for a load of zero."""
        load_type = FrameLoadType(fields.kind)
        match load_type:
            case FrameLoadType.POINT:
                return [self._read_force(fields, loaded) for loaded in self._bending_members_if_named(fields)]
            case FrameLoadType.MOMENT:
                return [self._read_couple(fields, loaded) for loaded in self._bending_members_if_named(fields)]
            case FrameLoadType.DISTRIBUTED | FrameLoadType.UNIFORM | FrameLoadType.LINEAR:
                return [self._read_distributed(fields, loaded) for loaded in self._bending_members(fields)]
            case FrameLoadType.TEMPERATURE:
                return [self._read_temperature(fields, loaded.member) for loaded in self._named_members(fields)]
            case FrameLoadType.MISFIT:
                return [self._read_misfit(fields, loaded.member) for loaded in self._named_members(fields)]
            case _:
                assert_never(load_type)

    # The members that a load acts on

    def _named_members(self, fields: Fields) -> Iterator[LoadedMember]:
        typed = fields.require("member", "Name the member that it acts on, as in `member: AB`.")
        nodes = fields.items("member")
        if len(nodes) == 2 and all(map(self._naming.is_joint, nodes)):  # [A, B] is one member
            nodes = [typed]
        for node in nodes:
            named = self._naming.member(node)
            if named.ends not in self._members:
                raise Reported
            yield LoadedMember(self._members[named.ends], named.is_reversed)

    def _bending_members(self, fields: Fields) -> Iterator[LoadedMember]:
        """The named members, none of which may be a bar."""
        for loaded in self._named_members(fields):
            if loaded.member.bar:
                cause = f"The member {quoted(loaded.member.name)} is a bar, which takes loads only at its joints."
                raise ProblemError(cause, "Move the load to the joints, or make it a bending member of a `frame`.")
            yield loaded

    def _bending_members_if_named(self, fields: Fields) -> Iterator[LoadedMember | None]:
        """A force or a couple that names no member acts once, at a joint."""
        if "member" in fields:
            yield from self._bending_members(fields)
        else:
            yield None

    # Forces and couples

    def _read_point_of_action(self, fields: Fields, loaded: LoadedMember | None) -> _PointOfAction:
        node = fields.text("at", "Add its joint, such as `at: C`.")
        if loaded is not None:
            distance = self._distances.read(node, loaded)
            return _PointOfAction(joint_at_distance(distance, loaded.member), loaded.member, distance)
        if re.match(_DISTANCE_WITH_UNIT, node.text) and not self._naming.is_joint(node):
            raise ProblemError(f"{node} is not a joint.", "Name a joint, or in a frame add the load's `member`.")
        return _PointOfAction(self._naming.joint(node))

    def _read_force(self, fields: Fields, loaded: LoadedMember | None) -> FrameForce | None:
        point = self._read_point_of_action(fields, loaded)
        text, word = split_word(fields.text("value"), keywords.DIRECTIONS)
        size = self._quantities.read(text, FORCE, "load")
        toward, stated_direction = read_direction(fields, [word], loaded, self._quantities)
        if not size:
            return None
        if point.joint is not None:
            return FrameForce(size, toward, stated_direction, joint=point.joint)
        assert point.member is not None
        return FrameForce(size, toward, stated_direction, member=point.member.ends, at=point.distance)

    def _read_couple(self, fields: Fields, loaded: LoadedMember | None) -> FrameCouple | None:
        point = self._read_point_of_action(fields, loaded)
        moment = signed_value(fields, "value", self._quantities, self._faults)
        if not moment:
            return None
        # At a pinned end, a couple turns the member that it names and not the joint.
        if point.member is not None and (point.joint is None or point.joint in point.member.released):
            return FrameCouple(moment, member=point.member.ends, at=point.distance)
        assert point.joint is not None
        return self._couple_at_joint(moment, point.joint)

    def _couple_at_joint(self, moment: Scalar, joint: str) -> FrameCouple:
        """A rigid joint takes the couple itself. A pin passes it on, if just one bending member meets there."""
        bending_members = [member for member in self._members.values() if joint in member.ends and not member.bar]
        if any(joint not in member.released for member in bending_members):
            return FrameCouple(moment, joint=joint)
        if len(bending_members) == 1:
            member = bending_members[0]
            return FrameCouple(moment, member=member.ends, at=distance_of_joint(joint, member))
        if self._faults:  # a member that could not be read may be the one that carries it
            raise Reported

        if bending_members:
            choices = listed(f"member: {member.name}" for member in bending_members)
            hint = f"Say which member it turns, with {choices}."
        else:
            hint = "Put two opposite forces in its place."
        raise ProblemError(f"The joint {quoted(joint)} is a pin, which cannot carry a couple.", hint)

    # Distributed loads

    def _read_distributed(self, fields: Fields, loaded: LoadedMember) -> DistributedLoad | None:
        start_key, end_key = _intensity_keys(fields)
        at_start, word_at_start = self._read_intensity(fields, start_key)
        at_end, word_at_end = self._read_intensity(fields, end_key)
        if fields.kind == FrameLoadType.UNIFORM and at_start != at_end:
            raise ProblemError("A uniform load has different intensities at its ends.", "Make it `distributed`.")
        start, end = self._read_extent(fields, loaded)
        toward, stated_direction = read_direction(fields, [word_at_start, word_at_end], loaded, self._quantities)

        if self._ordering.compare(start, end) > 0:
            start, end = end, start
            at_start, at_end = at_end, at_start
        if not at_start and not at_end:
            return None
        return DistributedLoad(loaded.member.ends, start, end, at_start, at_end, toward, stated_direction)

    def _read_intensity(self, fields: Fields, key: str) -> tuple[Scalar, str | None]:
        """An intensity, and the direction that follows it if one does."""
        text, word = split_word(fields.text(key), keywords.DIRECTIONS)
        if re.search(_COORDINATE_X, text.text):
            raise ProblemError(f"{text} varies with x.", "A frame's load is linear: give `start` and `end`.", text.line)
        return self._quantities.read(text, INTENSITY, "load"), word

    def _read_extent(self, fields: Fields, loaded: LoadedMember) -> tuple[Scalar, Scalar]:
        """`from` and `to`, as distances from the member's own start. Without them the load covers the member."""
        start: Scalar = ZERO
        end = loaded.member.length
        if loaded.is_reversed:
            start, end = end, start
        if "from" in fields:
            start = self._distances.read(fields.text("from"), loaded)
        if "to" in fields:
            end = self._distances.read(fields.text("to"), loaded)
        if start == end:
            raise ProblemError("The load starts and ends at the same position.", "Check `from` and `to`.")
        return start, end

    # Changes of length

    def _read_temperature(self, fields: Fields, member: Member) -> TemperatureChange:
        typed_change = self._raw.temperatures[fields.text("change")]
        typed_alpha = self._raw.temperatures[fields.text("alpha")]
        for text in (typed_change.text, typed_alpha.text):
            if re.search(_UNIT_OF_AN_ANGLE, tidy(text.text)):  # which would be read as an angle
                cause = f"{text} does not say which temperature scale it is in."
                raise ProblemError(cause, "Write `K`, `°C` or `°F`.", text.line)
        change = self._quantities.read(typed_change.text, PURE)
        alpha = self._quantities.read(typed_alpha.text, PURE)

        degree = typed_change.degree or typed_alpha.degree
        if typed_change.degree and typed_alpha.degree and SIZES[typed_change.degree] != SIZES[typed_alpha.degree]:
            # The change is kept in the degree that alpha is per.
            change = change * SIZES[typed_change.degree] / SIZES[typed_alpha.degree]
            degree = typed_alpha.degree
        return TemperatureChange(member.ends, change, alpha, degree)

    def _read_misfit(self, fields: Fields, member: Member) -> Misfit:
        return Misfit(member.ends, self._quantities.read(fields.text("value"), LENGTH, "deflection"))


def _intensity_keys(fields: Fields) -> tuple[str, str]:
    """The keys that give a distributed load's intensity at its start and at its end."""
    has_ends = "start" in fields or "end" in fields
    has_value = "value" in fields
    if has_ends and not has_value:
        return "start", "end"
    if has_value and not has_ends and fields.kind != FrameLoadType.LINEAR:
        return "value", "value"
    cause = f"{fields.what.capitalize()} needs `value` if it is uniform, and otherwise `start` and `end`."
    raise ProblemError(cause, "Give one or the other; distances go under `from` and `to`.")
