"""Which joint or member a text names."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from solvesteps.errors import ProblemError
from solvesteps.model.frame_geometry import Ends
from solvesteps.reading.document.error_collector import Reported, did_you_mean, listed, nearest, two_readings
from solvesteps.reading.document.fields import as_text, wrong_shape
from solvesteps.reading.document.nodes import Items, Node, Text
from solvesteps.reading.document.typography import tidy

_MOST_LISTED = 12  # names in a hint
_LONGEST_FIRST_NAME = 49  # longer than any joint's, and it bounds the search in a long text
_SEPARATORS = ("", "-", " ", " - ")


class NamedMember(NamedTuple):
    """The member that a text names."""

    ends: Ends
    is_reversed: bool  # the text names it from its other end, as BA names AB


class FrameNames:
    """Looks up the joints and the members of one structure by name.

    If it is not `whole`, some joint or member has an error. A name that is missing may then be that one's, so it
    raises `Reported` and gets no error of its own.
    """

    def __init__(self, joints: Iterable[str], *, whole: bool = True) -> None:
        self.joints = {tidy(name): name for name in joints}
        self.members: dict[Ends, str] = {}  # the name of each, as the answers spell it
        self.whole = whole

    def is_joint(self, node: Node) -> bool:
        """Whether this is the name of a joint."""
        return isinstance(node, Text) and tidy(node.text) in self.joints

    def joint(self, node: Node) -> str:
        """Find the joint that a text names."""
        typed = as_text(node, "a joint")
        name = self.joints.get(tidy(typed.text))
        if name is None:
            hint = _hint_among(self.joints, typed.text, otherwise="Add it to `joints`.")
            raise self._unknown(node, f"There is no joint {typed}.", hint)
        return name

    def splits(self, text: str) -> list[Ends]:
        """List every way to read a text as two joints, as in AB, A-B and A B."""
        readings = []
        for cut in range(1, min(len(text), _LONGEST_FIRST_NAME + 1)):
            start = text[:cut]
            if start not in self.joints:
                continue
            rest = text[cut:]
            for separator in _SEPARATORS:
                end = rest.removeprefix(separator)
                if rest.startswith(separator) and end in self.joints:
                    readings.append(Ends(self.joints[start], self.joints[end]))
        return readings

    def ends(self, node: Node) -> Ends:
        """Find the two joints that `AB` or `[A, B]` names, whether or not a member joins them."""
        if isinstance(node, Items) and len(node.items) == 2:
            start, end = node.items
            return Ends(self.joint(start), self.joint(end))
        if not isinstance(node, Text):
            raise wrong_shape(node, "a member", "two joints", "Write it like `AB` or `[A, B]`.")

        readings = self.splits(tidy(node.text))
        if not readings:
            raise self._not_two_joints(node)
        _refuse_two_readings(node, readings)
        return readings[0]

    def member(self, node: Node) -> NamedMember:
        """Find the member that `AB` or `[A, B]` names, from either end."""
        if isinstance(node, Text):
            typed = node
            readings = self.splits(tidy(node.text))
        else:
            readings = [self.ends(node)]
            typed = Text("".join(readings[0]))

        matches = []
        for ends in readings:
            if ends in self.members:
                matches.append(NamedMember(ends, is_reversed=False))
            if reversed_ends(ends) in self.members:
                matches.append(NamedMember(reversed_ends(ends), is_reversed=True))
        if not matches:
            hint = _hint_among(self.members.values(), typed.text, otherwise="Add it to `members`.")
            raise self._unknown(node, f"There is no member {typed}.", hint)
        if len(matches) > 1:
            _refuse_two_readings(typed, readings)
        return matches[0]

    def _not_two_joints(self, node: Text) -> Exception:
        unknown_letters = []
        if len(node.text) == 2:
            unknown_letters = [letter for letter in node.text if letter not in self.joints]
        if unknown_letters:
            cause = f"{node} does not name two joints: there is no {listed(unknown_letters)}."
        else:
            cause = f"{node} does not name two joints."
        return self._unknown(node, cause, "Name a member by its joints, as `AB` or `[A, B]`, and list those.")

    def _unknown(self, node: Node, cause: str, hint: str) -> Exception:
        if not self.whole:
            return Reported()
        return ProblemError(cause, hint, node.line)


def reversed_ends(ends: Ends) -> Ends:
    """Give the same two joints in the other order."""
    return Ends(start=ends.end, end=ends.start)


def _refuse_two_readings(node: Text, readings: list[Ends]) -> None:
    if len(readings) > 1:
        first, second = readings[:2]
        raise two_readings(node.text, f"[{first.start}, {first.end}]", f"[{second.start}, {second.end}]")


def _hint_among(names: Collection[str], text: str, *, otherwise: str) -> str:
    """Suggest the nearest name, or else list them all if they are few."""
    if len(names) <= _MOST_LISTED:
        otherwise = f"Use {listed(names)}."
    return did_you_mean(nearest(text, names), otherwise)
