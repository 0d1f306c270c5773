"""The `find` phrases of a truss or a frame, and the names of its redundants."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from solvesteps.errors import ProblemError
from solvesteps.problem.decoding import without_controls
from solvesteps.problem.faults import did_you_mean, listed, nearest, quoted
from solvesteps.problem.nodes import Text
from solvesteps.problem.phrases import plain_words
from solvesteps.problem.structures.model import Ask, Axis, Ends, Member, Support
from solvesteps.problem.structures.naming import Naming
from solvesteps.problem.typography import tidy
from solvesteps.problem.words import Words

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
    def __init__(self, naming: Naming, members: Mapping[Ends, Member], supports: tuple[Support, ...]) -> None:
        self.naming, self.members, self.supports = naming, members, supports

    def asks(self, node: Text) -> list[Ask]:
        """A phrase that leaves the direction open, or the side of a hinge, asks for each."""
        text = re.sub("(?i)^the ", "", plain_words(node)).removesuffix(".")
        ask = Ask(" ".join(without_controls(node.text).split()), "movement", line=node.line)
        if whole := _WHOLE.meaning(text):
            return [replace(ask, kind="reactions" if whole == "reactions" else "forces")]
        if found := _FORCE.fullmatch(text):
            return [replace(ask, kind="force", member=self.naming.member(node.part(found["member"]))[0])]
        found = _MOVEMENT.fullmatch(text) or _ROTATION.fullmatch(text) or _REACTION.fullmatch(text)
        if not found:
            place = re.search(" (?:at|in) .+", text)
            heads = (*MOVEMENTS.values(), *REACTIONS.values(), "force") if place else _WHOLE.standard
            near = nearest(text[: place.start()] if place else text, heads)
            otherwise = "Ask for `reactions`, `member forces`, `vertical displacement at C` or `rotation at C`."
            if re.match(r"(?i)(max\S* )?(bending|moment|shear)", text):
                near, otherwise = None, "Leave it out: a frame's page gives N, V and M along every member."
            mend = did_you_mean(near and near + (place[0] if place else ""), otherwise)
            raise ProblemError(f"{node} is not something that can be found in a truss or a frame.", mend)
        ask = replace(ask, joint=self.naming.joint(node.part(found["joint"])))
        if found.re is _ROTATION:
            return list(self._rotations(replace(ask, axis="turn"), found["member"] and node.part(found["member"])))
        axes = [axis for axis in MOVEMENTS if found.groupdict().get(axis)]
        if found.re is _REACTION:
            return self._reactions(replace(ask, kind="reaction"), axes)
        if axes or found["plain"]:
            return [replace(ask, axis=axes[0] if axes else "y")]
        return [replace(ask, key=f"{MOVEMENTS[axis]} at {ask.joint}", axis=axis) for axis in list(MOVEMENTS)[:2]]

    def _reactions(self, ask: Ask, axes: list[Axis]) -> list[Ask]:
        held = next((each.holds for each in self.supports if each.joint == ask.joint), ())
        if not held or not set(held) >= set(axes):
            raise ProblemError(f"No support gives a {quoted(ask.key)}.", "Ask for `reactions`.")
        if len(axes or held) == 1:
            return [replace(ask, axis=(axes or held)[0])]
        return [replace(ask, key=f"{REACTIONS[axis]} at {ask.joint}", axis=axis) for axis in held]

    def _rotations(self, ask: Ask, named: Text | str | None) -> Iterator[Ask]:
        bending = {ends: each for ends, each in self.members.items() if ask.joint in ends and not each.bar}
        if not bending:
            cause = f"Only pin-ended bars meet at {quoted(ask.joint)}, so it has no rotation."
            raise ProblemError(cause, "Ask for its horizontal or vertical displacement.")
        if isinstance(named, Text):
            if (ends := self.naming.member(named)[0]) not in bending:
                raise ProblemError(f"{named} is no bending member at {quoted(ask.joint)}.", "Name one that is.")
            yield replace(ask, member=ends if ask.joint in bending[ends].released else None)
        elif any(ask.joint not in each.released for each in bending.values()):
            yield ask
        else:
            for ends, each in bending.items():
                yield replace(ask, key=f"{ask.key} in {each.name}" if len(bending) > 1 else ask.key, member=ends)

    def redundant(self, node: Text) -> Ask:
        """A bar, a reaction's letters, or a phrase for either."""
        spelled: dict[str, Ask] = {}
        for ends, each in self.members.items():
            names = (lead + name for lead in ("", "N", "F") for name in (each.name, ends.end + ends.start))
            spelled |= dict.fromkeys(names if each.bar else (), Ask(f"force in {each.name}", "force", member=ends))
        for support in self.supports:
            for axis, joint in ((axis, support.joint) for axis in support.holds):
                forms = {"x": ["{}x", "R{}x", "H{}"], "y": ["{}y", "R{}y", "R{}", "V{}"], "turn": ["M{}"]}[axis]
                forms += ["{}"] * (len(support.holds) == 1)
                ask = Ask(f"{REACTIONS[axis]} at {joint}", "reaction", joint, axis)
                spelled |= dict.fromkeys((form.format(joint) for form in forms), ask)
        spelled |= {ask.key: ask for ask in spelled.values()}
        squeezed = {re.sub(r"[\s_]", "", text): ask for text, ask in spelled.items()}
        if found := squeezed.get(re.sub(r"[\s_{}]", "", tidy(node.text))):
            return found
        keys = list(dict.fromkeys(ask.key for ask in spelled.values()))
        mend = did_you_mean(nearest(node.text, keys), f"Use one like {listed(keys[:1] + keys[-1:])}.")
        raise ProblemError(f"{node} is not a bar or a reaction.", mend, node.line)
