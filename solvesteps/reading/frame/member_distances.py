"""Where along a member a load acts."""

from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH
from solvesteps.model.frame import Member
from solvesteps.reading.common.shared_keys import SharedKeysReader
from solvesteps.reading.document.error_collector import listed, quoted
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.frame.joint_and_member_names import FrameNames


class LoadedMember(NamedTuple):
    """A member, as a load names it. The load's distances are typed from the joint that it names first."""

    member: Member
    is_reversed: bool  # the load names it from its other end, as BA names AB


class DistanceReader:
    """Reads distances along members, and sees that all those on one member have a known order."""

    def __init__(self, naming: FrameNames, shared: SharedKeysReader) -> None:
        self._naming = naming
        self._quantities = shared.quantities
        self._ordering = shared.ordering
        self._distances: dict[Member, list[tuple[Scalar, Text]]] = {}

    def read(self, node: Text, loaded: LoadedMember) -> Scalar:
        """Read a distance, or the name of an end, as a distance from the member's own start."""
        member = loaded.member
        if self._naming.is_joint(node):
            return self._distance_of_end(node, member)
        distance = self._quantities.read(node, LENGTH, "position")
        self._require_on_member(distance, node, loaded)
        if loaded.is_reversed:
            distance = member.length - distance
        return self._put_among_others(distance, node, member)

    def _distance_of_end(self, node: Text, member: Member) -> Scalar:
        joint = self._naming.joint(node)
        if joint not in member.ends:
            raise ProblemError(f"{node} is not an end of {quoted(member.name)}.", "Give a distance along it.")
        return distance_of_joint(joint, member)

    def _require_on_member(self, distance: Scalar, node: Text, loaded: LoadedMember) -> None:
        member = loaded.member
        first_joint = member.ends.end if loaded.is_reversed else member.ends.start
        for gap_to_end in (distance, member.length - distance):
            if self._ordering.known(gap_to_end, ZERO) != 0:
                cause = f"{node} lies off the member {quoted(member.name)}."
                hint = f"Give a distance from {quoted(first_joint)}, up to the member's length."
                self._ordering.require_positive(gap_to_end, cause, hint, node.line)

    def _put_among_others(self, distance: Scalar, node: Text, member: Member) -> Scalar:
        """Note a distance. One that coincides with an end or with an earlier one becomes that one."""
        others = self._distances.setdefault(member, [(ZERO, node), (member.length, node)])
        for other, other_text in others:
            order = self._ordering.known(distance, other)
            if order == 0:
                return other
            if order is None:
                choices = listed(f"assume: [{node.text} {sign} {other_text.text}]" for sign in "<>")
                cause = f"It is not clear whether {node} comes before or after {other_text}."
                raise ProblemError(cause, f"Add {choices}.", node.line)
        others.append((distance, node))
        return distance


def distance_of_joint(joint: str, member: Member) -> Scalar:
    """Give the distance of one of a member's ends from its start."""
    return ZERO if joint == member.ends.start else member.length


def joint_at_distance(distance: Scalar, member: Member) -> str | None:
    """Give the joint at this distance from a member's start. None for a point between its ends."""
    if distance == ZERO:
        return member.ends.start
    if distance == member.length:
        return member.ends.end
    return None
