"""The `find` phrases of a truss or a frame, and the names of its redundants."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from solvesteps.errors import ProblemError
from solvesteps.model.frame import FrameSupport, Member
from solvesteps.model.frame_geometry import Axis, Ends
from solvesteps.model.frame_requests import FrameRequest
from solvesteps.reading.common.find_grammar import plain_words
from solvesteps.reading.document.error_collector import did_you_mean, listed, nearest, quoted
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.document.text_encoding import without_controls
from solvesteps.reading.document.typography import tidy
from solvesteps.reading.frame.joint_and_member_names import Naming

MOVEMENTS: dict[Axis, str] = {"x": "horizontal displacement", "y": "vertical displacement", "turn": "rotation"}
REACTIONS: dict[Axis, str] = {"x": "horizontal reaction", "y": "vertical reaction", "turn": "reaction moment"}

_WHOLE = Words(
    "reactions|reaction|support reactions|reaction forces|all reactions",
    "member forces|forces|bar forces|axial forces|all member forces|forces in all members|force in each member",
)
_AT = r" (?:at|of|@) (?:joint |point |node |support )?(?P<joint>.+?)"
_AXIS = "(?:(?P<x>horizontal)|(?P<y>vertical))"
_MOVEMENT = re.compile(rf"(?:{_AXIS} )?(?:(?P<plain>deflection)|displacement|movement){_AT}", re.I)
_ROTATION = re.compile(rf"(?:rotation|slope|angle of rotation){_AT}(?: (?:in|of|on) (?:member )?(?P<member>.+))?", re.I)
_REACTION = re.compile(rf"(?:(?:{_AXIS} )?reaction(?: force)?|(?P<turn>reaction moment|moment reaction)){_AT}", re.I)
_FORCE = re.compile(r"(?:axial |member )?force (?:in|of) (?:member |bar )?(?P<member>.+)", re.I)


class Phrasebook:
    def __init__(self, naming: Naming, members: Mapping[Ends, Member], supports: tuple[FrameSupport, ...]) -> None:
        self.naming, self.members, self.supports = naming, members, supports

    def asks(self, node: Text) -> list[FrameRequest]:
        """A phrase that leaves the direction open, or the side of a hinge, asks for each."""
        text = re.sub("(?i)^the ", "", plain_words(node)).removesuffix(".")
        request = FrameRequest(" ".join(without_controls(node.text).split()), "movement", line=node.line)
        if whole := _WHOLE.meaning(text):
            return [replace(request, kind="reactions" if whole == "reactions" else "forces")]
        if found := _FORCE.fullmatch(text):
            return [replace(request, kind="force", member=self.naming.member(node.part(found["member"]))[0])]
        found = _MOVEMENT.fullmatch(text) or _ROTATION.fullmatch(text) or _REACTION.fullmatch(text)
        if not found:
            place = re.search(" (?:at|in) .+", text)
            heads = (*MOVEMENTS.values(), *REACTIONS.values(), "force") if place else _WHOLE.standard
            near = nearest(text[: place.start()] if place else text, heads)
            otherwise = "Ask for `reactions`, `member forces`, `vertical displacement at C` or `rotation at C`."
            if re.match(r"(?i)(max\S* )?(bending|moment|shear)", text):
                near, otherwise = None, "Leave it out: a frame's page gives N, V and M along every member."
            hint = did_you_mean(near and near + (place[0] if place else ""), otherwise)
            raise ProblemError(f"{node} is not something that can be found in a truss or a frame.", hint)
        request = replace(request, joint=self.naming.joint(node.part(found["joint"])))
        if found.re is _ROTATION:
            return list(self._rotations(replace(request, axis="turn"), found["member"] and node.part(found["member"])))
        axes = [axis for axis in MOVEMENTS if found.groupdict().get(axis)]
        if found.re is _REACTION:
            return self._reactions(replace(request, kind="reaction"), axes)
        if axes or found["plain"]:
            return [replace(request, axis=axes[0] if axes else "y")]
        return [
            replace(request, key=f"{MOVEMENTS[axis]} at {request.joint}", axis=axis) for axis in list(MOVEMENTS)[:2]
        ]

    def _reactions(self, request: FrameRequest, axes: list[Axis]) -> list[FrameRequest]:
        held = next((each.holds for each in self.supports if each.joint == request.joint), ())
        if not held or not set(held) >= set(axes):
            raise ProblemError(f"No support gives a {quoted(request.key)}.", "Ask for `reactions`.")
        if len(axes or held) == 1:
            return [replace(request, axis=(axes or held)[0])]
        return [replace(request, key=f"{REACTIONS[axis]} at {request.joint}", axis=axis) for axis in held]

    def _rotations(self, request: FrameRequest, named: Text | str | None) -> Iterator[FrameRequest]:
        bending = {ends: each for ends, each in self.members.items() if request.joint in ends and not each.bar}
        if not bending:
            cause = f"Only pin-ended bars meet at {quoted(request.joint)}, so it has no rotation."
            raise ProblemError(cause, "Ask for its horizontal or vertical displacement.")
        if isinstance(named, Text):
            if (ends := self.naming.member(named)[0]) not in bending:
                raise ProblemError(f"{named} is no bending member at {quoted(request.joint)}.", "Name one that is.")
            yield replace(request, member=ends if request.joint in bending[ends].released else None)
        elif any(request.joint not in each.released for each in bending.values()):
            yield request
        else:
            for ends, each in bending.items():
                yield replace(
                    request, key=f"{request.key} in {each.name}" if len(bending) > 1 else request.key, member=ends
                )

    def redundant(self, node: Text) -> FrameRequest:
        """A bar, a reaction's letters, or a phrase for either."""
        spelled: dict[str, FrameRequest] = {}
        for ends, each in self.members.items():
            names = (lead + name for lead in ("", "N", "F") for name in (each.name, ends.end + ends.start))
            spelled |= dict.fromkeys(
                names if each.bar else (), FrameRequest(f"force in {each.name}", "force", member=ends)
            )
        for support in self.supports:
            for axis, joint in ((axis, support.joint) for axis in support.holds):
                forms = {"x": ["{}x", "R{}x", "H{}"], "y": ["{}y", "R{}y", "R{}", "V{}"], "turn": ["M{}"]}[axis]
                forms += ["{}"] * (len(support.holds) == 1)
                request = FrameRequest(f"{REACTIONS[axis]} at {joint}", "reaction", joint, axis)
                spelled |= dict.fromkeys((form.format(joint) for form in forms), request)
        spelled |= {request.key: request for request in spelled.values()}
        squeezed = {re.sub(r"[\s_]", "", text): request for text, request in spelled.items()}
        if found := squeezed.get(re.sub(r"[\s_{}]", "", tidy(node.text))):
            return found
        keys = list(dict.fromkeys(request.key for request in spelled.values()))
        hint = did_you_mean(nearest(node.text, keys), f"Use one like {listed(keys[:1] + keys[-1:])}.")
        raise ProblemError(f"{node} is not a bar or a reaction.", hint, node.line)
