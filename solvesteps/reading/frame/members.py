"""Joints, and the members between them."""

from contextlib import suppress

from solvesteps.algebra.exact.elementary_functions import NotRealError, kept_whole, sqrt
from solvesteps.algebra.exact.evaluation import close, evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions.plain_text import Speller
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH
from solvesteps.model.frame import Member
from solvesteps.model.frame_geometry import Ends, Vector
from solvesteps.reading.common.shared_keys import SharedKeysReader
from solvesteps.reading.document.error_collector import Reported, listed, quoted
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.nodes import Node, Text
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.frame import keywords
from solvesteps.reading.frame.joint_and_member_names import Naming
from solvesteps.reading.frame.member_stiffness import UNSTATED, Stiffnesses
from solvesteps.reading.frame.raw_frame import RawFrame

TOUCHING = 1e-9  # of a member's length


class JointsAndMembers:
    def __init__(self, outline: RawFrame, stating: SharedKeysReader) -> None:
        self.outline, self.stating, self.faults = outline, stating, outline.faults
        self.naming = Naming((name.text for name, _ in outline.joints.values()), whole="joints" not in outline.lost)
        self.joints: dict[str, Vector] = {}
        self.members: dict[Ends, Member] = {}
        self._lines: dict[Ends, int | None] = {}
        for name, texts in outline.joints.values():
            place = []
            for text in texts:
                with self.faults.at(text.line):
                    place.append(stating.quantities.read(text, LENGTH, "position"))
            if len(place) == 2:
                self.joints[name.text] = place[0], place[1]

    def read_members(self, body: Fields) -> None:
        hinges, stiffnesses = set(), None
        for node in body.items("hinges"):
            with self.faults.at(node.line):
                hinges.add(self.naming.joint(node))
        with self.faults.at(body.line):
            stiffnesses = Stiffnesses(body, self.stating)
        for node, fields in self.outline.members:
            with self.faults.at(node.line):
                self._member(node, fields, hinges, stiffnesses)
        self.naming.whole &= (
            len(self.naming.members) == len(self.outline.members) and "members" not in self.outline.lost
        )
        if not self.faults:
            self._check_connections()

    def _member(self, node: Node, fields: Fields | None, hinges: set[str], stiffnesses: Stiffnesses | None) -> None:
        ends, kind = self.naming.ends(node), self.outline.kind
        name = tidy(node.text) if isinstance(node, Text) else "".join(ends)
        name = name if len(self.naming.splits(tidy(name))) == 1 else "-".join(ends)
        if ends in self._lines or ends[::-1] in self._lines:
            raise ProblemError(f"There are two members between {listed(ends, 'and')}.", "Keep one.")
        self.naming.members[ends], self._lines[ends] = name, node.line
        bar, released = kind == "truss", set(hinges)
        if fields and "type" in fields:
            bar = keywords.MEMBER_TYPES[kind].read(fields.text("type"), f"a type of member in a {kind}") == "bar"
        for each in fields.items("release") if fields else ():
            if (joint := self.naming.joint(each)) not in ends:
                raise ProblemError(f"{quoted(joint)} is not an end of {quoted(name)}.", f"Release {listed(ends)}.")
            released.add(joint)
        stiffness = UNSTATED  # after an error, so that the loads can still be read
        with self.faults.at(node.line):
            stiffness = stiffnesses.of(fields) if stiffnesses else stiffness
        if not self.joints.keys() >= set(ends):
            raise Reported
        (x1, y1), (x2, y2) = self.joints[ends.start], self.joints[ends.end]
        length = self._length(name, x2 - x1, y2 - y1)
        length = kept_whole(length) if bar else length  # a bending member needs cos² + sin² to come out as 1
        direction, pinned = ((x2 - x1) / length, (y2 - y1) / length), tuple(each for each in ends if each in released)
        self.members[ends] = Member(name, ends, length, direction, stiffness, bar, () if bar else pinned)

    def _length(self, name: str, run: Scalar, rise: Scalar) -> Scalar:
        length = sqrt(run * run + rise * rise, either=True) if run and rise else run or rise
        sign = self.stating.ordering.assumptions.known_sign(length)
        if sign is None:
            text = Speller().scalar(length).replace("**", "^")
            hint = f"Add `assume: [{text} > 0]` or `assume: [{text} < 0]`."
            raise ProblemError(f"It cannot be told which way the member {quoted(name)} runs.", hint)
        if not sign or (not symbols_in(length) and close(evaluate(length), ZERO)):
            raise ProblemError(f"The member {quoted(name)} has zero length.", "Give its joints different places.")
        return length * sign

    def _check_connections(self) -> None:
        """A joint that lies on a member without being one of its ends looks joined to it, and is not."""
        used = {joint for ends in self.members for joint in ends}
        for name, _ in self.outline.joints.values():
            if name.text not in used:
                self.faults.add(f"No member meets the joint {name}.", "Add its members, or remove it.", name.line)
        sample = self.stating.ordering.assumptions.sample(
            symbols_in(*(c for each in self.joints.values() for c in each))
        )
        with suppress(NotRealError):
            at = {
                name: complex(*(evaluate(c, sample) for c in self.joints[name])) for name in self.joints if name in used
            }
            for ends, member in self.members.items():
                start, span = at[ends.start], at[ends.end] - at[ends.start]
                for joint, place in at.items():
                    share = (place - start) / span
                    if abs(share.imag) < TOUCHING and -TOUCHING < share.real < 1 + TOUCHING and joint not in ends:
                        cause = (
                            f"The joint {quoted(joint)} lies on the member {quoted(member.name)}, but is not its end."
                        )
                        self.faults.add(cause, "Divide the member there, or move the joint.", self._lines[ends])
