"""Joints, and the members between them."""

from contextlib import suppress

from solvesteps.algebra.exact.elementary_functions import NotRealError, kept_whole, sqrt
from solvesteps.algebra.exact.evaluation import close, evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions.plain_text import Speller
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH
from solvesteps.model.frame import Member, MemberStiffness
from solvesteps.model.frame_geometry import Ends, Vector
from solvesteps.reading.common.shared_keys import SharedKeysReader
from solvesteps.reading.document.error_collector import Reported, listed, quoted
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.nodes import Node, Text
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.frame import keywords
from solvesteps.reading.frame.joint_and_member_names import FrameNames, reversed_ends
from solvesteps.reading.frame.member_stiffness import (
    UNSTATED,
    SharedStiffness,
    read_member_stiffness,
    read_shared_stiffness,
)
from solvesteps.reading.frame.raw_frame import RawFrame, RawMember

_TOUCHING = 1e-9  # of a member's length


class JointsAndMembers:
    """Reads the joints and then the members, and holds them for the reading of supports, loads and requests.

    `joints` and `members` have those that could be read. `naming` also knows those that have an error.
    """

    def __init__(self, raw: RawFrame, shared: SharedKeysReader) -> None:
        self.raw = raw
        self.shared = shared
        self.faults = raw.faults
        self.naming = FrameNames((joint.name.text for joint in raw.joints.values()), whole="joints" not in raw.lost)
        self.joints: dict[str, Vector] = {}
        self.members: dict[Ends, Member] = {}
        self._member_lines: dict[Ends, int | None] = {}

    def read_joints(self) -> None:
        """Read the coordinates of every joint."""
        for joint in self.raw.joints.values():
            coordinates = []
            for text in joint.coordinates:
                with self.faults.at(text.line):
                    coordinates.append(self.shared.quantities.read(text, LENGTH, "position"))
            if len(coordinates) == 2:
                x, y = coordinates
                self.joints[joint.name.text] = (x, y)

    def read_members(self, body: Fields) -> None:
        """Read the members of the truss or the frame, and check how they meet."""
        hinges = set()
        for node in body.items("hinges"):
            with self.faults.at(node.line):
                hinges.add(self.naming.joint(node))
        shared_stiffness = None
        with self.faults.at(body.line):
            shared_stiffness = read_shared_stiffness(body, self.shared)

        for raw_member in self.raw.members:
            with self.faults.at(raw_member.between.line):
                member = self._read_member(raw_member, hinges, shared_stiffness)
                self.members[member.ends] = member
        if len(self.naming.members) != len(self.raw.members) or "members" in self.raw.lost:
            self.naming.whole = False
        if not self.faults:
            self._check_connections()

    def _read_member(self, raw_member: RawMember, hinges: set[str], shared_stiffness: SharedStiffness | None) -> Member:
        ends, name = self._name_member(raw_member.between)
        is_bar = self._is_bar(raw_member.fields)
        pinned_joints = hinges | self._read_releases(raw_member.fields, ends, name)
        stiffness = self._read_stiffness(raw_member, shared_stiffness)
        if ends.start not in self.joints or ends.end not in self.joints:
            raise Reported

        start_x, start_y = self.joints[ends.start]
        end_x, end_y = self.joints[ends.end]
        run = end_x - start_x
        rise = end_y - start_y
        length = self._length(name, run, rise)
        released: tuple[str, ...] = ()
        if is_bar:
            length = kept_whole(length)  # not for a bending member, which needs cos² + sin² to come out as 1
        else:
            released = tuple(joint for joint in ends if joint in pinned_joints)
        direction = (run / length, rise / length)
        return Member(name, ends, length, direction, stiffness, bar=is_bar, released=released)

    def _name_member(self, between: Node) -> tuple[Ends, str]:
        """Find a new member's ends and its name, and make it known to `naming`."""
        ends = self.naming.ends(between)
        if isinstance(between, Text):
            name = tidy(between.text)
        else:
            name = "".join(ends)
        if len(self.naming.splits(tidy(name))) != 1:  # 112 may be 1-12 or 11-2
            name = "-".join(ends)

        if ends in self._member_lines or reversed_ends(ends) in self._member_lines:
            raise ProblemError(f"There are two members between {listed(ends, 'and')}.", "Keep one.")
        self.naming.members[ends] = name
        self._member_lines[ends] = between.line
        return ends, name

    def _is_bar(self, fields: Fields | None) -> bool:
        kind = self.raw.kind
        if fields is None or "type" not in fields:
            return kind == "truss"
        return keywords.MEMBER_TYPES[kind].read(fields.text("type"), f"a type of member in a {kind}") == "bar"

    def _read_releases(self, fields: Fields | None, ends: Ends, name: str) -> set[str]:
        if fields is None:
            return set()
        released = set()
        for node in fields.items("release"):
            joint = self.naming.joint(node)
            if joint not in ends:
                raise ProblemError(f"{quoted(joint)} is not an end of {quoted(name)}.", f"Release {listed(ends)}.")
            released.add(joint)
        return released

    def _read_stiffness(self, raw_member: RawMember, shared_stiffness: SharedStiffness | None) -> MemberStiffness:
        stiffness = UNSTATED  # after an error, so that the loads can still be read
        if shared_stiffness is not None:
            with self.faults.at(raw_member.between.line):
                stiffness = read_member_stiffness(raw_member.fields, shared_stiffness, self.shared)
        return stiffness

    def _length(self, name: str, run: Scalar, rise: Scalar) -> Scalar:
        if run and rise:
            signed_length = sqrt(run * run + rise * rise, either=True)
        else:
            signed_length = run or rise

        sign = self.shared.ordering.assumptions.known_sign(signed_length)
        if sign is None:
            formula = Speller().scalar(signed_length).replace("**", "^")
            hint = f"Add `assume: [{formula} > 0]` or `assume: [{formula} < 0]`."
            raise ProblemError(f"It is not clear which way the member {quoted(name)} runs.", hint)
        if sign == 0 or (not symbols_in(signed_length) and close(evaluate(signed_length), ZERO)):
            raise ProblemError(f"The member {quoted(name)} has zero length.", "Give its joints different positions.")
        return signed_length * sign

    def _check_connections(self) -> None:
        """Report each joint that no member meets, and each that only seems to meet one."""
        connected: set[str] = set()
        for ends in self.members:
            connected.update(ends)
        for joint in self.raw.joints.values():
            if joint.name.text not in connected:
                cause = f"No member meets the joint {joint.name}."
                self.faults.add(cause, "Add its members, or remove it.", joint.name.line)

        coordinates = [coordinate for position in self.joints.values() for coordinate in position]
        sample = self.shared.ordering.assumptions.sample(symbols_in(*coordinates))
        with suppress(NotRealError):
            points = {}
            for name, (x, y) in self.joints.items():
                if name in connected:
                    points[name] = complex(evaluate(x, sample), evaluate(y, sample))
            for member in self.members.values():
                self._check_no_joint_lies_on(member, points)

    def _check_no_joint_lies_on(self, member: Member, points: dict[str, complex]) -> None:
        """A joint that lies on a member without being one of its ends looks joined to it, and is not."""
        start = points[member.ends.start]
        span = points[member.ends.end] - start
        for joint, point in points.items():
            # In the member's lengths: the real part is along it, and the imaginary part is across it.
            offset = (point - start) / span
            lies_on_member = abs(offset.imag) < _TOUCHING and -_TOUCHING < offset.real < 1 + _TOUCHING
            if lies_on_member and joint not in member.ends:
                cause = f"The joint {quoted(joint)} lies on the member {quoted(member.name)}, but is not its end."
                self.faults.add(cause, "Divide the member there, or move the joint.", self._member_lines[member.ends])
