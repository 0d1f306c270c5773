"""The loads on a truss or a frame."""

import re
from collections.abc import Iterator

from solvesteps.algebra.exact.elementary_functions import cos, sin
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar, symbols_in
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import LENGTH, PURE
from solvesteps.model.frame import Member
from solvesteps.model.frame_geometry import Vector
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce, FrameLoad, Misfit, TemperatureChange
from solvesteps.reading.beam.loads import signed_value
from solvesteps.reading.common.raw_problem import load_dimension
from solvesteps.reading.document.error_collector import Reported, listed, quoted
from solvesteps.reading.document.fields import Fields
from solvesteps.reading.document.keywords import split_word
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.frame import keywords
from solvesteps.reading.frame.members import JointsAndMembers
from solvesteps.reading.quantities.temperature_units import SIZES

WAYS: dict[str, Vector] = {"up": (ZERO, ONE), "down": (ZERO, -ONE), "right": (ONE, ZERO), "left": (-ONE, ZERO)}


class Loads:
    def __init__(self, skeleton: JointsAndMembers) -> None:
        self.skeleton, self.naming, self.outline = skeleton, skeleton.naming, skeleton.outline
        self.quantities, self.ordering = skeleton.stating.quantities, skeleton.stating.ordering
        self._places: dict[Member, list[tuple[Scalar, Text]]] = {}

    def read(self) -> tuple[FrameLoad, ...]:
        loads: list[FrameLoad] = []
        for fields in self.outline.loads:
            with self.outline.faults.at(fields.line):
                loads += self._loads(fields)
        return tuple(loads)

    def _loads(self, fields: Fields) -> Iterator[FrameLoad]:
        if fields.kind in ("point", "moment") and "member" not in fields:
            yield from self._concentrated(fields, None, False)
            return
        fields.need("member", "Name the member that it acts on, as in `member: AB`.")
        nodes = fields.items("member")
        pair = len(nodes) == 2 and all(isinstance(n, Text) and tidy(n.text) in self.naming.joints for n in nodes)
        for ends, reverse in map(self.naming.member, [fields.need("member")] if pair else nodes):
            if ends not in self.skeleton.members:
                raise Reported
            member = self.skeleton.members[ends]
            if fields.kind == "temperature":
                yield self._heat(fields, member)
            elif fields.kind == "misfit":
                yield Misfit(ends, self.quantities.read(fields.text("value"), LENGTH, "deflection"))
            elif member.bar:
                cause = f"The member {quoted(member.name)} is a bar, which takes loads only at its joints."
                raise ProblemError(cause, "Move the load to the joints, or make it a bending member of a `frame`.")
            elif fields.kind in ("point", "moment"):
                yield from self._concentrated(fields, member, reverse)
            else:
                yield from self._spread(fields, member, reverse)

    def _heat(self, fields: Fields, member: Member) -> TemperatureChange:
        (change, degree), (alpha, per) = (self.outline.degrees[fields.text(key)] for key in ("change", "alpha"))
        for text in (change, alpha):
            if re.search(r"(?i)deg|°|rad", tidy(text.text)):  # which would be read as an angle
                raise ProblemError(
                    f"{text} does not say which degrees it is in.", "Write `K`, `°C` or `°F`.", text.line
                )
        size, rate = (self.quantities.read(text, PURE) for text in (change, alpha))
        if degree and per:
            size = size * SIZES[degree] / SIZES[per]
        return TemperatureChange(
            member.ends, size, rate, degree if SIZES.get(degree) == SIZES.get(per) else per or degree
        )

    def _size(self, fields: Fields, key: str) -> tuple[Scalar, str | None]:
        """And the direction that follows it, if one does."""
        text, word = split_word(fields.text(key), keywords.WAYS)
        if (
            re.search(r"(?<![a-zA-Z_])x(?![a-zA-Z])(?! ?10)", text.text)
            and "from" in keywords.LOAD_KEYS[fields.kind].standard
        ):
            raise ProblemError(f"{text} varies with x.", "A frame's load is linear: give `start` and `end`.", text.line)
        return self.quantities.read(text, load_dimension(fields.kind), "load"), word

    def _toward(
        self, fields: Fields, said: set[str | None], member: Member | None, reverse: bool
    ) -> tuple[Vector, str | Scalar]:
        ways: list[str | Scalar] = [word for word in said if word]
        if "direction" in fields:
            ways.append(self._way(fields.text("direction")))
        if len(set(ways)) > 1:
            raise ProblemError("The load has two directions.", "Keep one, and use signs for the rest.")
        way = ways[0] if ways else "down"
        if way != "normal":
            return WAYS[way] if isinstance(way, str) else (cos(way), sin(way)), way
        if member is None:
            raise ProblemError("A load at a joint cannot be `normal`.", "Give its `member`, or give an angle.")
        sense = -1 if reverse else 1
        return (member.direction[1] * sense, -member.direction[0] * sense), way

    def _way(self, node: Text) -> str | Scalar:
        if word := keywords.WAYS.meaning(node.text):
            return word
        if not re.search(r"\d|pi|π|theta|alpha|beta|phi|[θαβφ]", node.text):
            raise ProblemError(
                f"{node} is not a direction.", f"{keywords.WAYS.hint(node.text)} Or give an angle: `30 deg`."
            )
        angle = self.quantities.read(node, PURE)
        if angle and not symbols_in(angle) and not re.search("(?i)deg|rad|°|pi|π", tidy(node.text)):
            raise ProblemError(f"The angle {node} has no unit.", f"Write {quoted(node.text + ' deg')}.", node.line)
        return angle

    def _along(self, node: Text, member: Member, reverse: bool) -> Scalar:
        """From the member's own start. A distance is typed from the joint that the load names first."""
        if tidy(node.text) in self.naming.joints:
            if (joint := self.naming.joint(node)) not in member.ends:
                raise ProblemError(f"{node} is not an end of {quoted(member.name)}.", "Give a distance along it.")
            return ZERO if joint == member.ends.start else member.length
        at = self.quantities.read(node, LENGTH, "position")
        for gap in (at, member.length - at):
            if self.ordering.known(gap, ZERO) != 0:
                hint = f"Give a distance from {quoted(member.ends[reverse])}, up to the member's length."
                self.ordering.require_positive(
                    gap, f"{node} lies off the member {quoted(member.name)}.", hint, node.line
                )
        at = member.length - at if reverse else at
        places = self._places.setdefault(member, [(ZERO, node), (member.length, node)])
        for other, text in places:
            if (side := self.ordering.known(at, other)) == 0:
                return other
            if side is None:
                hint = f"Add {listed(f'assume: [{node.text} {sign} {text.text}]' for sign in '<>')}."
                raise ProblemError(f"It cannot be told whether {node} comes before or after {text}.", hint, node.line)
        places.append((at, node))
        return at

    def _concentrated(self, fields: Fields, member: Member | None, reverse: bool) -> Iterator[FrameLoad]:
        node = fields.text("at", "Add its joint, such as `at: C`.")
        at: Scalar = ZERO
        if member:
            at = self._along(node, member, reverse)
            joint = {ZERO: member.ends.start, member.length: member.ends.end}.get(at, "")
        elif re.match(r"[\d.]+ ?[a-z]", node.text) and tidy(node.text) not in self.naming.joints:
            raise ProblemError(f"{node} is not a joint.", "Name a joint, or in a frame add the load's `member`.")
        else:
            joint = self.naming.joint(node)
        if fields.kind == "point":
            size, word = self._size(fields, "value")
            toward, way = self._toward(fields, {word}, member, reverse)
            place = (joint, None, ZERO) if joint or not member else ("", member.ends, at)
            yield from [FrameForce(size, toward, way, *place)] if size else []
        elif moment := signed_value(fields, "value", self.quantities, self.outline.faults):
            yield self._couple(moment, joint, member, at)

    def _couple(self, moment: Scalar, joint: str, member: Member | None, at: Scalar) -> FrameCouple:
        if member and (not joint or joint in member.released):
            return FrameCouple(moment, "", member.ends, at)
        bending = [each for each in self.skeleton.members.values() if joint in each.ends and not each.bar]
        if any(joint not in each.released for each in bending):
            return FrameCouple(moment, joint)
        if len(bending) == 1:
            return FrameCouple(
                moment, "", bending[0].ends, ZERO if joint == bending[0].ends.start else bending[0].length
            )
        if self.outline.faults:
            raise Reported
        names = listed(f"member: {each.name}" for each in bending)
        hint = f"Say which member it turns, with {names}." if bending else "Put two opposite forces in its place."
        raise ProblemError(f"The joint {quoted(joint)} is a pin, which cannot carry a couple.", hint)

    def _spread(self, fields: Fields, member: Member, reverse: bool) -> Iterator[DistributedLoad]:
        sloping = "start" in fields or "end" in fields
        if sloping == ("value" in fields) or (fields.kind == "linear" and not sloping):
            cause = f"{fields.what.capitalize()} needs `value` if it is uniform, and otherwise `start` and `end`."
            raise ProblemError(cause, "Give one or the other; distances go under `from` and `to`.")
        (first, a), (last, b) = (self._size(fields, key if sloping else "value") for key in ("start", "end"))
        if fields.kind == "uniform" and first != last:
            raise ProblemError("A uniform load has different intensities at its ends.", "Make it `distributed`.")
        limits = (member.length, ZERO) if reverse else (ZERO, member.length)
        start, end = (
            self._along(fields.text(key), member, reverse) if key in fields else limit
            for key, limit in zip(("from", "to"), limits, strict=True)
        )
        if start == end:
            raise ProblemError("The load starts and ends at one place.", "Check `from` and `to`.")
        toward, way = self._toward(fields, {a, b}, member, reverse)
        if self.ordering.compare(start, end) > 0:
            start, end, first, last = end, start, last, first
        yield from [DistributedLoad(member.ends, start, end, first, last, toward, way)] if first or last else []
