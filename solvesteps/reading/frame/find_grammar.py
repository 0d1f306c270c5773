"""Reads the `find` phrases of a truss or a frame, and the names of its redundants.

The phrases themselves are in `model/frame_requests.py`.
"""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import assert_never

from solvesteps.errors import ProblemError
from solvesteps.model.frame import FrameSupport, Member
from solvesteps.model.frame_geometry import Axis, Ends
from solvesteps.model.frame_requests import FRAME_REQUESTS, MOVEMENT_NAMES, REACTION_NAMES, FrameDiagram, FrameRequest
from solvesteps.reading.common.method_options import look_up_redundant
from solvesteps.reading.common.phrase_patterns import (
    UnknownRequestError,
    compile_pattern,
    filled_blanks,
    request_key,
    words_to_match,
)
from solvesteps.reading.document.error_collector import did_you_mean, listed, nearest, quoted
from solvesteps.reading.document.keywords import Words
from solvesteps.reading.document.nodes import Text
from solvesteps.reading.frame.joint_and_member_names import FrameNames

REACTIONS = REACTION_NAMES

# The words for what a diagram shows, and its short names.
_DIAGRAM_WORDS: dict[FrameDiagram, str] = {
    "axial": "(?:axial|normal)(?:[ -]force)?",
    "shear": "shear(?:[ -]force)?",
    "moment": "(?:bending[ -])?moment",
}
_DIAGRAM_NAMES: dict[FrameDiagram, str] = {
    "axial": "[AN]FD",
    "shear": "SFD",
    "moment": "BMD",
    "shape": "(?:deflected|deformed)[ -]shape",
}
_AND = " ?(?: and |&|/) ?"
_ANY_WORD = f"(?:{'|'.join(_DIAGRAM_WORDS.values())})"
_ANY_DIAGRAM = f"(?:{_ANY_WORD}(?:{_AND}{_ANY_WORD})* diagrams?|{'|'.join(_DIAGRAM_NAMES.values())})"

_BLANKS = {
    "{diagrams}": f"(?P<diagrams>{_ANY_DIAGRAM}(?:{_AND}{_ANY_DIAGRAM})*)",
    "{at joint}": "(?:at|of|@) (?:joint |point |node |support )?(?P<joint>.+?)",
    "{member}": "(?P<member>.+)",
    "{axis}": "(?:(?P<x>horizontal)|(?P<y>vertical))",
}
_TRANSLATIONS: tuple[Axis, ...] = ("x", "y")
_KIND_OF_PHRASE = {entry.phrases[0]: kind for kind, entry in FRAME_REQUESTS.items() if entry.phrases}
_FIXED_PHRASES = Words(*("|".join(FRAME_REQUESTS[kind].phrases) for kind in _KIND_OF_PHRASE.values()))
_PLACE = re.compile(" (?:at|in) .+")


class FrameRequestReader:
    """Reads phrases about one structure, whose joints, members and supports they name."""

    def __init__(self, naming: FrameNames, members: Mapping[Ends, Member], supports: tuple[FrameSupport, ...]) -> None:
        self.naming = naming
        self.members = members
        self.supports = supports

    def asks(self, node: Text) -> list[FrameRequest]:
        """Return what a phrase asks for, or raise `UnknownRequestError`.

        A phrase that leaves the direction open, or the side of a hinge, asks for each.
        """
        text = words_to_match(node)
        key = request_key(node)
        if phrase := _FIXED_PHRASES.meaning(text):
            return [FrameRequest(key, _KIND_OF_PHRASE[phrase], line=node.line)]
        for kind, entry in FRAME_REQUESTS.items():
            for pattern in entry.patterns:
                if match := _compiled(pattern.wording).fullmatch(text):
                    blanks = {name: node.part(words) for name, words in filled_blanks(match).items()}
                    return self._fill_in(FrameRequest(key, kind, line=node.line), blanks, pattern.axis)
        raise _unknown_request(node, text)

    def _fill_in(
        self, request: FrameRequest, blanks: Mapping[str, Text], implied_axis: Axis | None
    ) -> list[FrameRequest]:
        named_axes = (axis for axis in _TRANSLATIONS if axis in blanks)
        axis = next(named_axes, implied_axis)
        if axis is not None:
            request = replace(request, axis=axis)
        if "joint" in blanks:
            request = replace(request, joint=self.naming.joint(blanks["joint"]))

        # Four phrases may ask for several things. Any other asks for just what its blanks say.
        if request.kind == "diagram":
            return self._diagrams(request, blanks["diagrams"])
        if request.kind == "reaction":
            return self._reactions(request, axis)
        if request.kind == "movement" and axis == "turn":
            return self._rotations(request, blanks.get("member"))
        if request.kind == "movement" and axis is None:
            return _one_for_each_axis(request, _TRANSLATIONS, MOVEMENT_NAMES)

        if "member" in blanks:
            request = replace(request, member=self._member(blanks["member"]))
        return [request]

    def _member(self, name: Text) -> Ends:
        ends, _ = self.naming.member(name)
        return ends

    def _diagrams(self, request: FrameRequest, named: Text) -> list[FrameRequest]:
        """Ask for each diagram that is named."""
        requests = []
        for diagram, name in _DIAGRAM_NAMES.items():
            if re.search(f"{name}|{_DIAGRAM_WORDS.get(diagram, name)}", named.text, re.IGNORECASE):
                key = "deflected shape" if diagram == "shape" else f"{diagram} diagram"
                requests.append(replace(request, key=key, diagram=diagram))
        has_only_bars = all(member.bar for member in self.members.values())
        if has_only_bars and any(asked.diagram != "shape" for asked in requests):
            cause = (
                f"Pin-ended bars have no shear or bending moment, and a constant axial force, so {named} shows nothing."
            )
            raise ProblemError(cause, "Ask for `member forces` or `deflected shape`.")
        return requests

    def _reactions(self, request: FrameRequest, axis: Axis | None) -> list[FrameRequest]:
        """Ask for the reaction along the axis, or with no axis for all that the support gives."""
        held = next((support.holds for support in self.supports if support.joint == request.joint), ())
        if not held or (axis is not None and axis not in held):
            raise ProblemError(f"No support gives a {quoted(request.key)}.", "Ask for `reactions`.")
        if axis is not None:
            return [request]
        if len(held) == 1:
            return [replace(request, axis=held[0])]
        return _one_for_each_axis(request, held, REACTION_NAMES)

    def _rotations(self, request: FrameRequest, member_name: Text | None) -> list[FrameRequest]:
        """Ask for the rotation of a rigid joint, or for those of the members that are pinned there."""
        joint = request.joint
        bending = {ends: member for ends, member in self.members.items() if joint in ends and not member.bar}
        if not bending:
            cause = f"Only pin-ended bars meet at {quoted(joint)}, so it has no rotation."
            raise ProblemError(cause, "Ask for its horizontal or vertical displacement.")

        if member_name is not None:
            ends = self._member(member_name)
            if ends not in bending:
                raise ProblemError(f"{member_name} is not a bending member at {quoted(joint)}.", "Name one that is.")
            if joint in bending[ends].released:
                return [replace(request, member=ends)]
            return [request]  # the member turns with the joint

        is_hinge = all(joint in member.released for member in bending.values())
        if not is_hinge:
            return [request]
        if len(bending) == 1:
            return [replace(request, member=ends) for ends in bending]
        return [
            replace(request, key=f"{request.key} in {member.name}", member=ends) for ends, member in bending.items()
        ]

    def redundant(self, node: Text) -> FrameRequest:
        """Read a redundant: a bar's name, a reaction's letters, or a phrase for either."""
        spellings = self._bar_spellings() | self._reaction_spellings()
        spellings |= {request.key: request for request in spellings.values()}
        if request := look_up_redundant(node, spellings):
            return request
        keys = list(dict.fromkeys(request.key for request in spellings.values()))
        first_and_last = keys[:1] + keys[-1:]
        hint = did_you_mean(nearest(node.text, keys), f"Use one like {listed(first_and_last)}.")
        raise ProblemError(f"{node} is not a bar or a reaction.", hint, node.line)

    def _bar_spellings(self) -> dict[str, FrameRequest]:
        spellings = {}
        for ends, member in self.members.items():
            if not member.bar:
                continue
            request = FrameRequest(f"force in {member.name}", "force", member=ends)
            for letter in ("", "N", "F"):
                spellings[letter + member.name] = request
                spellings[letter + ends.end + ends.start] = request
        return spellings

    def _reaction_spellings(self) -> dict[str, FrameRequest]:
        spellings = {}
        for support in self.supports:
            for axis in support.holds:
                request = FrameRequest(f"{REACTION_NAMES[axis]} at {support.joint}", "reaction", support.joint, axis)
                for letters in _reaction_letters(support.joint, axis):
                    spellings[letters] = request
                if len(support.holds) == 1:
                    spellings[support.joint] = request
        return spellings


@cache
def _compiled(wording: str) -> re.Pattern[str]:
    return compile_pattern(wording, _BLANKS)


def _one_for_each_axis(request: FrameRequest, axes: tuple[Axis, ...], names: Mapping[Axis, str]) -> list[FrameRequest]:
    return [replace(request, key=f"{names[axis]} at {request.joint}", axis=axis) for axis in axes]


def _reaction_letters(joint: str, axis: Axis) -> list[str]:
    match axis:
        case "x":
            return [f"{joint}x", f"R{joint}x", f"H{joint}"]
        case "y":
            return [f"{joint}y", f"R{joint}y", f"R{joint}", f"V{joint}"]
        case "turn":
            return [f"M{joint}"]
        case _:
            assert_never(axis)


def _unknown_request(node: Text, text: str) -> UnknownRequestError:
    if re.match(r"(?i)(max\S* )?(bending|moment|shear)", text):
        hint = "Ask for `shear and moment diagrams`, which give V and M along every member of a frame."
    else:
        advice = "Ask for `reactions`, `member forces`, `vertical displacement at C` or `rotation at C`."
        hint = did_you_mean(_nearest_phrase(text), advice)
    return UnknownRequestError(f"{node} is not something that can be found in a truss or a frame.", hint)


def _nearest_phrase(text: str) -> str | None:
    """Find the example that is most like the text. A joint or a member that was typed is kept."""
    typed_head, typed_place = _split_place(text)
    heads = []
    for entry in FRAME_REQUESTS.values():
        for example in entry.examples + entry.more_examples:
            head, place = _split_place(example)
            if bool(place) == bool(typed_place):
                heads.append(head)
    nearest_head = nearest(typed_head, heads)
    return nearest_head + typed_place if nearest_head else None


def _split_place(phrase: str) -> tuple[str, str]:
    """Split `rotation at C` into `rotation` and ` at C`."""
    if place := _PLACE.search(phrase):
        return phrase[: place.start()], place[0]
    return phrase, ""
