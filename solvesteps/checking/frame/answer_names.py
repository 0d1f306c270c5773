"""What a name in an answer file refers to, in a truss or a frame."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from solvesteps.algebra.expressions.tree import Name
from solvesteps.checking.beam.answer_names import squeezed
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import PURE, Dimension
from solvesteps.model.frame_geometry import Ends
from solvesteps.reading.document.error_collector import did_you_mean, nearest, quoted
from solvesteps.reading.frame.find_grammar import REACTIONS
from solvesteps.render.typeset.frame_letters import FrameLetters
from solvesteps.trace.frame.names import (
    REAL,
    EffectTotalName,
    FrameForceName,
    InternalForceName,
    MovementName,
    StiffnessName,
    WorkTotalName,
)
from solvesteps.trace.frame.steps import FrameStage, MemberCut, MemberSegment
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.steps import Step


@dataclass(frozen=True)
class FrameAnswerName:
    """A named value, or a function along a `stretch`. `axis` says which direction words suit it."""

    name: Name
    step: Step | None
    rank: int
    axis: str = ""
    stretch: MemberSegment | None = None

    @property
    def dimension(self) -> Dimension:
        return Dimension(*self.name.unit or PURE)

    @property
    def is_movement(self) -> bool:
        return isinstance(self.name, MovementName)


def _folded(text: str) -> str:
    """A phrase keeps its letter case only in its last word."""
    words, _, last = " ".join(text.split()).rpartition(" ")
    return squeezed(re.sub(r"(?i)^the ", "", words + " ").lower() + last).replace("^", "")


def _may_be_given(name: Name) -> bool:
    """Forces with a variable load in them, and sums that are set to zero, are not checked."""
    if isinstance(name, FrameForceName):
        return name.belongs_to.role != "varied"
    return not (isinstance(name, WorkTotalName) and name.kind in ("energy rate", "stretching"))


def _axis_of(name: Name) -> str:
    match name:
        case FrameForceName():
            return name.component
        case MovementName():
            return name.axis
        case WorkTotalName(kind="turn"):
            return "turn"
        case _:
            return ""


def _is_asked(name: Name) -> bool:
    """Whether a blank sheet lists it. Subtotals do not need a line, nor do a unit load's N and V."""
    match name:
        case EffectTotalName() | StiffnessName() | WorkTotalName(kind="shift" | "turn"):
            return False
        case InternalForceName():
            return name.quantity == "moment" or name.belongs_to == REAL
        case _:
            return True


class FrameAnswerNames:
    """Those of a second unit load have `for` and its phrase after them."""

    def __init__(self, trace: FrameTrace) -> None:
        self.trace, self.letters = trace, FrameLetters(trace.notation, symbols_of(trace.problem), trace.placeholders)
        self.slots: dict[str, FrameAnswerName] = {}
        self.to_ask: list[str] = []
        self._by_name: dict[Name, FrameAnswerName] = {}
        self._spelled: list[str] = []
        request = None
        for rank, step in enumerate(trace.steps):
            if isinstance(step, FrameStage):
                request = step.request
            for slot in self._slots_in(step, rank):
                if self._by_name.setdefault(slot.name, slot) is slot:
                    self._enter(slot, f" for {request.key}" if request and not slot.is_movement else "")
        for finding in trace.findings:
            assert finding.name is not None and finding.request is not None
            axis = "bar" if finding.request.kind == "force" else finding.request.axis
            slot = self._by_name.get(finding.name) or FrameAnswerName(finding.name, None, len(trace.steps), axis)
            self._enter(slot, "") if finding.name not in self._by_name else None
            own = [text for text in self.to_ask if self.slots[_folded(text)] is slot]
            self.to_ask = [finding.key if text in own else text for text in self.to_ask] + [finding.key] * (not own)
            self.slots[_folded(finding.key)] = slot
            self._spelled.append(finding.key)

    def _slots_in(self, step: Step, rank: int) -> Iterator[FrameAnswerName]:
        if isinstance(step, MemberCut):
            pieces = step.pieces if step.role != "varied" else ()
            yield from (FrameAnswerName(piece.name, step, rank, stretch=step.stretch) for piece in pieces)
            return
        for line in (line for work in step.works() for line in work if not line.number):
            name = line.sides[0]
            if isinstance(name, Name) and _may_be_given(name):
                yield FrameAnswerName(name, step, rank, _axis_of(name))

    def _spellings(self, slot: FrameAnswerName) -> Iterator[str]:
        name, plain = slot.name, self.letters.plain(slot.name)
        if slot.stretch and isinstance(name, InternalForceName):
            ends = slot.stretch.member.ends
            yield from (f"{plain}({x})" for x in (f"x{name.label}", "x"))
            if slot.stretch.high - slot.stretch.low == slot.stretch.member.length:
                blank = self.letters.plain(replace(name, label="")).partition("_s")
                labels = ("".join(each) for each in (ends, ends[::-1]))
                yield from (
                    f"{blank[0]}_{label}{blank[1]}{blank[2]}({x})" for label in labels for x in ("x", f"x{name.label}")
                )
            return
        yield plain
        forms: tuple[str, ...]
        match name:
            case FrameForceName(component="bar", joint="", member=Ends() as bar):
                by_role = {"real": ("N_{}", "F_{}", "{}", "force in {}"), "virtual": ("n_{}",)}
                forms = by_role.get(name.belongs_to.role, ())
                yield from (form.format(gap.join(bar[::way])) for form in forms for gap in ("", "-") for way in (1, -1))
            case FrameForceName(component=base, member=None) if name.belongs_to == REAL:
                forms = ("{}x", "R{}x", "H{}") if base == "x" else ("{}y", "R{}y", "V{}") if base == "y" else ("M{}",)
                yield from (form.format(name.joint) for form in forms)
                for support in (each for each in self.trace.problem.supports if each.joint == name.joint):
                    yield from [f"R{name.joint}"] * (len(support.holds) == 1)
                    yield next(f"{words} at {name.joint}" for axis, words in REACTIONS.items() if axis == base)
            case MovementName(axis="x" | "y"):
                ways = self._ways(slot, name.joint)
                yield from (f"{delta}{name.joint}{way}" for delta in ("Delta", "delta") for way in ways)
            case StiffnessName(product="AE"):
                yield "EA"

    def _ways(self, slot: FrameAnswerName, joint: str) -> list[str]:
        """What may follow Δ_C: nothing, if only one of C's displacements is asked."""
        asked = {
            request.axis for request in self.trace.problem.find if request.kind == "movement" and request.joint == joint
        }
        return [slot.axis, "h" if slot.axis == "x" else "v", *[""] * (asked - {"turn"} == {slot.axis})]

    def _enter(self, slot: FrameAnswerName, suffix: str) -> None:
        spellings = list(self._spellings(slot))
        first = spellings[0] if _folded(spellings[0]) not in self.slots else spellings[0] + suffix
        fresh = _folded(first) not in self.slots
        for text in spellings:
            self.slots.setdefault(_folded(text), slot)
            self.slots.setdefault(_folded(text + suffix), slot)
        self._spelled.append(first)
        if fresh and _is_asked(slot.name):
            self.to_ask.append(first)

    def has(self, typed: str) -> bool:
        return _folded(typed) in self.slots

    def find(self, typed: str) -> FrameAnswerName:
        if not self.has(typed):
            hint = did_you_mean(
                nearest(typed, self._spelled, 0.6), "`solvesteps check PROBLEM --blank` lists the names."
            )
            raise ProblemError(f"{quoted(typed)} names nothing in this solution.", hint)
        slot = self.slots[_folded(typed)]
        if (
            isinstance(slot.name, StiffnessName)
            and sum(isinstance(n, StiffnessName) and n.product == slot.name.product for n in self._by_name) > 1
        ):
            raise ProblemError(f"The members differ in {quoted(typed)}.", "Leave this line out.")
        return slot
