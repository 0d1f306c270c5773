"""Which joint or member a text names."""

from collections.abc import Iterable

from solvesteps.errors import ProblemError
from solvesteps.model.frame_geometry import Ends
from solvesteps.reading.document.error_collector import Reported, did_you_mean, listed, nearest, two_readings
from solvesteps.reading.document.fields import as_text, wrong_shape
from solvesteps.reading.document.nodes import Items, Node, Text
from solvesteps.reading.document.typography import tidy

MOST_LISTED = 12


def _among(text: str, names: Iterable[str], otherwise: str) -> str:
    names = list(names)
    return did_you_mean(nearest(text, names), f"Use {listed(names)}." if len(names) <= MOST_LISTED else otherwise)


class Naming:
    def __init__(self, joints: Iterable[str], *, whole: bool = True) -> None:
        """If it is not `whole`, some joint or member has an error, and a name that is missing may be that one's."""
        self.joints, self.whole = {tidy(name): name for name in joints}, whole
        self.members: dict[Ends, str] = {}

    def _unknown(self, node: Node, cause: str, hint: str) -> Exception:
        return ProblemError(cause, hint, node.line) if self.whole else Reported()

    def joint(self, node: Node) -> str:
        text = as_text(node, "a joint")
        if name := self.joints.get(tidy(text.text)):
            return name
        raise self._unknown(node, f"There is no joint {text}.", _among(text.text, self.joints, "Add it to `joints`."))

    def splits(self, text: str) -> list[Ends]:
        """AB, A-B and A B."""
        halves = ((text[:i], text[i + gap :]) for i in range(1, min(len(text), 50)) for gap in (0, 1, 3))
        named = ((a, b) for a, b in halves if text[len(a) : len(text) - len(b)] in ("", "-", " ", " - "))
        return [Ends(self.joints[a], self.joints[b]) for a, b in named if a in self.joints and b in self.joints]

    def ends(self, node: Node) -> Ends:
        if isinstance(node, Items) and len(node.items) == 2:
            return Ends(*map(self.joint, node.items))
        if not isinstance(node, Text):
            raise wrong_shape(node, "a member", "two joints", "Write it like `AB` or `[A, B]`.")
        found = self.splits(tidy(node.text))
        if len(found) > 1:
            raise two_readings(node.text, *(f"[{start}, {end}]" for start, end in found[:2]))
        if not found:
            strangers = [c for c in node.text if c not in self.joints] if len(node.text) == 2 else []
            cause = f"{node} does not name two joints" + (f": there is no {listed(strangers)}." if strangers else ".")
            raise self._unknown(node, cause, "Name a member by its joints, as `AB` or `[A, B]`, and list those.")
        return found[0]

    def member(self, node: Node) -> tuple[Ends, bool]:
        """And whether it is named from its other end."""
        named = self.splits(tidy(node.text)) if isinstance(node, Text) else [self.ends(node)]
        found = [(own, own != each) for each in named for own in (each, Ends(*each[::-1])) if own in self.members]
        if len(found) > 1:
            self.ends(node)
        if not found:
            text = node if isinstance(node, Text) else Text("".join(named[0]))
            hint = _among(text.text, self.members.values(), "Add it to `members`.")
            raise self._unknown(node, f"There is no member {text}.", hint)
        return found[0]
