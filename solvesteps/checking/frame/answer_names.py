"""What a name in an answer file refers to, in a truss or a frame."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from solvesteps.algebra.expressions.tree import Name
from solvesteps.checking.beam.answer_names import squeezed
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import PURE, Dimension
from solvesteps.reading.document.error_collector import did_you_mean, nearest, quoted
from solvesteps.reading.frame.find_grammar import REACTIONS
from solvesteps.render.typeset.frame_letters import FrameLetters
from solvesteps.trace import frame_steps as steps
from solvesteps.trace.beam_steps import Stage, Step
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.trace import FrameTrace


@dataclass(frozen=True)
class FrameAnswerName:
    """A named value, or a function along a `stretch`. `axis` says which direction words suit it."""

    name: Name
    step: Step | None
    rank: int
    axis: str = ""
    stretch: steps.MemberSegment | None = None

    @property
    def dimension(self) -> Dimension:
        return Dimension(*self.name.unit or PURE)

    @property
    def is_movement(self) -> bool:
        return self.name.role.startswith("movement")


def _folded(text: str) -> str:
    """A phrase keeps its letter case only in its last word."""
    words, _, last = " ".join(text.split()).rpartition(" ")
    return squeezed(re.sub(r"(?i)^the ", "", words + " ").lower() + last).replace("^", "")


class FrameAnswerNames:
    """Those of a second unit load have `for` and its phrase after them."""

    def __init__(self, trace: FrameTrace) -> None:
        self.trace, self.letters = trace, FrameLetters(trace.notation, symbols_of(trace.problem))
        self.slots: dict[str, FrameAnswerName] = {}
        self.to_ask: list[str] = []
        self._by_name: dict[Name, FrameAnswerName] = {}
        self._spelled: list[str] = []
        stage = Stage("")
        for rank, step in enumerate(trace.steps):
            stage = step if isinstance(step, Stage) else stage
            for slot in self._slots_in(step, rank):
                if self._by_name.setdefault(slot.name, slot) is slot:
                    self._enter(
                        slot, f" for {stage.frame_request.key}" if stage.frame_request and not slot.is_movement else ""
                    )
        for finding in trace.findings:
            assert finding.name is not None and finding.frame_request is not None
            axis = "bar" if finding.frame_request.kind == "force" else finding.frame_request.axis
            slot = self._by_name.get(finding.name) or FrameAnswerName(finding.name, None, len(trace.steps), axis)
            self._enter(slot, "") if finding.name not in self._by_name else None
            own = [text for text in self.to_ask if self.slots[_folded(text)] is slot]
            self.to_ask = [finding.key if text in own else text for text in self.to_ask] + [finding.key] * (not own)
            self.slots[_folded(finding.key)] = slot
            self._spelled.append(finding.key)

    def _slots_in(self, step: Step, rank: int) -> Iterator[FrameAnswerName]:
        if isinstance(step, steps.MemberCut):
            pieces = step.pieces if step.role != "varied" else ()
            yield from (FrameAnswerName(piece.name, step, rank, stretch=step.stretch) for piece in pieces)
            return
        for line in (line for work in step.works() for line in work if not line.number):
            name = line.sides[0]
            if isinstance(name, Name) and not name.role.startswith(("varied", "energy", "stretching")):
                axis = re.split("[: ]", name.role)[-1]
                yield FrameAnswerName(name, step, rank, axis if axis in (*REACTIONS, "bar") else "")

    def _spellings(self, slot: FrameAnswerName) -> Iterator[str]:
        name, (system, _, base) = slot.name, slot.name.role.rpartition(":")
        plain, parts = self.letters.plain(name), name.label.split("|")
        if slot.stretch:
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
        if base == "bar" and len(parts) == 2:
            forms = ("N_{}", "F_{}", "{}", "force in {}") if not system else ("n_{}",) if system == "virtual" else ()
            yield from (form.format(gap.join(parts[::way])) for form in forms for gap in ("", "-") for way in (1, -1))
        elif base in REACTIONS and not system and len(parts) == 1:
            forms = ("{}x", "R{}x", "H{}") if base == "x" else ("{}y", "R{}y", "V{}") if base == "y" else ("M{}",)
            yield from (form.format(name.label) for form in forms)
            for support in (each for each in self.trace.problem.supports if each.joint == name.label):
                yield from [f"R{name.label}"] * (len(support.holds) == 1)
                yield next(f"{words} at {name.label}" for axis, words in REACTIONS.items() if axis == base)
        elif slot.is_movement and slot.axis != "turn":
            yield from (f"{delta}{name.label}{way}" for delta in ("Delta", "delta") for way in self._ways(slot))
        elif name.role == "stiffness AE":
            yield "EA"

    def _ways(self, slot: FrameAnswerName) -> list[str]:
        """What may follow Δ_C: nothing, if only one of C's displacements is asked."""
        asked = {
            request.axis
            for request in self.trace.problem.find
            if request.kind == "movement" and request.joint == slot.name.label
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
        minor = slot.name.role.endswith("part") or slot.name.role.split()[0] in ("shift", "turn", "stiffness")
        bent = slot.stretch is None or slot.name.role.endswith("moment") or slot.name.role.startswith(":")
        self.to_ask += [first] if fresh and bent and not minor else []

    def has(self, typed: str) -> bool:
        return _folded(typed) in self.slots

    def find(self, typed: str) -> FrameAnswerName:
        if not self.has(typed):
            hint = did_you_mean(
                nearest(typed, self._spelled, 0.6), "`solvesteps check PROBLEM --blank` lists the names."
            )
            raise ProblemError(f"{quoted(typed)} names nothing in this solution.", hint)
        slot = self.slots[_folded(typed)]
        if slot.name.role.startswith("stiffness") and sum(n.role == slot.name.role for n in self._by_name) > 1:
            raise ProblemError(f"The members differ in {quoted(typed)}.", "Leave this line out.")
        return slot
