"""Looks up what a name in an answer file refers to, for a truss or a frame."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

from solvesteps.algebra.exact.rational_functions import ONE, Scalar
from solvesteps.algebra.expressions.tree import Name, Num, Powers
from solvesteps.checking.common.typed_names import cannot_be_checked, names_nothing, squeezed, suggest_a_name
from solvesteps.errors import ProblemError
from solvesteps.model.dimensions import PURE, Dimension
from solvesteps.model.frame_geometry import Axis, Ends
from solvesteps.model.frame_requests import REACTION_NAMES
from solvesteps.reading.document.error_collector import quoted
from solvesteps.render.typeset.frame_letters import FrameLetters
from solvesteps.trace.findings import FrameFinding
from solvesteps.trace.frame.names import (
    REAL,
    Component,
    EffectTotalName,
    FrameForceName,
    InternalForceName,
    MovementName,
    StiffnessName,
    SystemRole,
    WorkTotalName,
)
from solvesteps.trace.frame.steps import FrameStage, MemberCut, MemberSegment
from solvesteps.trace.frame.trace import FrameTrace
from solvesteps.trace.frame.work_steps import WorkSum
from solvesteps.trace.names import NumberedName
from solvesteps.trace.steps import Step

_BAR_SPELLINGS: dict[SystemRole, tuple[str, ...]] = {
    "real": ("N_{}", "F_{}", "{}", "force in {}"),
    "virtual": ("n_{}",),
}
_REACTION_SPELLINGS: dict[Axis, tuple[str, ...]] = {
    "x": ("{}x", "R{}x", "H{}"),
    "y": ("{}y", "R{}y", "V{}"),
    "turn": ("M{}",),
}


@dataclass(frozen=True)
class FrameAnswerName:
    """What the name of a line refers to: a named value, or a function along a `segment`."""

    page_name: Name
    step: Step | None  # in which the page finds it
    rank: int  # that step's place in the solution
    axis: Component | None = None  # which says what direction words suit it
    segment: MemberSegment | None = None
    multiplier: Scalar = ONE  # the stiffness before a name such as EI Δ₁₀
    multiplied_unit: Powers | None = None

    @property
    def dimension(self) -> Dimension:
        """The dimension of its value."""
        return Dimension(*self.multiplied_unit or self.page_name.unit or PURE)

    @property
    def is_movement(self) -> bool:
        """Whether it is a joint's displacement or rotation."""
        return isinstance(self.page_name, MovementName)


class FrameAnswerNames:
    """The names that a student may use for the lines of one solution.

    Those of a second unit load have `for` and its phrase after them.
    """

    def __init__(self, trace: FrameTrace, letters: FrameLetters) -> None:
        self._trace = trace
        self._letters = letters
        self.to_ask: list[str] = []  # what a blank answer file lists
        self._suggestions: list[str] = []
        self._by_spelling: dict[str, FrameAnswerName] = {}
        self._by_page_name: dict[Name, FrameAnswerName] = {}
        self._unchecked: set[str] = set()  # the spellings of answers that `check` has no rules for
        self._add_steps()
        for finding in trace.findings:
            self._add_finding(finding)
        if trace.has_one_unit_system:
            self._add_unnumbered()

    def _add_unnumbered(self) -> None:
        """Let the forces of the only unit redundant go without its number, as they do on the page."""
        for name in self._by_page_name.values():
            page_name = name.page_name
            if isinstance(page_name, FrameForceName | InternalForceName) and page_name.belongs_to.role == "unit":
                for spelling in self._spellings(name):
                    self._by_spelling.setdefault(_folded(spelling.replace("_s1", "")), name)

    def find(self, typed: str) -> FrameAnswerName:
        """Find what a name refers to, or raise a `ProblemError` if it is the name of nothing."""
        spelling = _folded(typed)
        if spelling in self._unchecked:
            raise cannot_be_checked()
        if spelling not in self._by_spelling:
            raise names_nothing(typed, suggest_a_name(typed, self._suggestions))
        name = self._by_spelling[spelling]
        if self._differs_between_members(name.page_name):
            raise ProblemError(f"The members differ in {quoted(typed)}.", "Leave this line out.")
        return name

    def _differs_between_members(self, page_name: Name) -> bool:
        if not isinstance(page_name, StiffnessName):
            return False
        products = [other.product for other in self._by_page_name if isinstance(other, StiffnessName)]
        return products.count(page_name.product) > 1

    def _add_steps(self) -> None:
        request = None
        for rank, step in enumerate(self._trace.steps):
            if isinstance(step, FrameStage):
                request = step.request
            for name in _names_in(step, rank):
                if name.page_name in self._by_page_name:
                    continue
                self._by_page_name[name.page_name] = name
                if request and not name.is_movement:
                    self._add(name, suffix=f" for {request.key}")
                else:
                    self._add(name)
            if isinstance(step, WorkSum):
                self._add_undivided(step, suffix=f" for {request.key}" if request else "")

    def _add_undivided(self, step: WorkSum, suffix: str) -> None:
        """Let a sum of work be given as the page first has it, with its common stiffness before its name."""
        for effect in step.contributing:
            total = step.name_of(effect)
            if effect.summed is None or effect.common.letters is None or total not in self._by_page_name:
                continue
            summed = effect.summed.sides[-1]
            assert isinstance(total, Name) and isinstance(summed, Num)
            name = replace(
                self._by_page_name[total], multiplier=effect.common.value, multiplied_unit=summed.unit or PURE
            )
            for between, ending in product((" ", "", "*"), ("", suffix)):
                spelling = f"{effect.common.letters}{between}{self._letters.plain(total)}{ending}"
                self._by_spelling.setdefault(_folded(spelling), name)

    def _add_finding(self, finding: FrameFinding) -> None:
        """Let an answer go by the phrase that asked for it, and ask for it so."""
        assert finding.request is not None
        axis: Component
        match finding.request.kind:
            case "force":
                axis = "bar"
            case "reactions" | "forces" | "reaction" | "movement":
                axis = finding.request.axis
            case _:  # a kind of request may be added to `find` without being taught to `check`
                self._unchecked.add(_folded(finding.key))
                return

        assert finding.name is not None
        name = self._by_page_name.get(finding.name)
        if name is None:
            name = FrameAnswerName(finding.name, step=None, rank=len(self._trace.steps), axis=axis)
            self._add(name)

        asked_at = [index for index, text in enumerate(self.to_ask) if self._by_spelling[_folded(text)] is name]
        for index in asked_at:
            self.to_ask[index] = finding.key
        if not asked_at:
            self.to_ask.append(finding.key)
        self._by_spelling[_folded(finding.key)] = name
        self._suggestions.append(finding.key)

    def _add(self, name: FrameAnswerName, suffix: str = "") -> None:
        """Enter each spelling of a name that is still free, with and without the `suffix`."""
        spellings = self._spellings(name)
        usual = spellings[0]
        if _folded(usual) in self._by_spelling:
            usual += suffix
        # With redundants, the page gives its integrals no names.
        is_named = not (
            isinstance(name.step, WorkSum) and isinstance(name.page_name, NumberedName) and self._trace.redundants
        )
        if _folded(usual) not in self._by_spelling and is_named and _is_worth_asking(name.page_name):
            self.to_ask.append(usual)
        self._suggestions.append(usual)
        for spelling in spellings:
            self._by_spelling.setdefault(_folded(spelling), name)
            self._by_spelling.setdefault(_folded(spelling + suffix), name)

    def _spellings(self, name: FrameAnswerName) -> list[str]:
        """List the ways to write a name, beginning with the page's own."""
        page_name = name.page_name
        if name.segment and isinstance(page_name, InternalForceName):
            return self._function_spellings(page_name, name.segment)

        usual = self._letters.plain(page_name)
        match page_name:
            case FrameForceName(component="bar", joint="", member=Ends() as bar):
                return [usual, *_bar_spellings(bar, page_name.belongs_to.role)]
            case FrameForceName(component="x" | "y" | "turn" as axis, member=None) if page_name.belongs_to == REAL:
                return [usual, *self._reaction_spellings(page_name.joint, axis)]
            case MovementName(axis="x" | "y" as axis):
                return [usual, *self._displacement_spellings(page_name.joint, axis)]
            case EffectTotalName():
                return [usual, *self._subtotal_spellings(page_name)]
            case StiffnessName(product="AE"):
                return [usual, "EA"]
            case _:
                return [usual]

    def _subtotal_spellings(self, subtotal: EffectTotalName) -> list[str]:
        """Spell it without its redundants' numbers, unless the page keeps that name for a displacement."""
        bare = replace(subtotal, numbers=())
        if subtotal.part_of != "gap":
            return [self._letters.plain(bare)]
        if any(request.kind == "movement" for request in self._trace.problem.find):
            return []
        return [self._letters.plain(replace(bare, part_of="shift"))]

    def _function_spellings(self, function: InternalForceName, segment: MemberSegment) -> list[str]:
        """Spell it M1(x1), or where the segment is a whole member, M_AB(x) too."""
        heads = [self._letters.plain(function)]
        if segment.high - segment.low == segment.member.length:
            unnumbered = self._letters.plain(replace(function, label=""))
            letter, system_mark, system = unnumbered.partition("_s")
            start, end = segment.member.ends
            heads += [f"{letter}_{member}{system_mark}{system}" for member in (start + end, end + start)]

        spellings = []
        for head in heads:
            spellings += [f"{head}(x{function.label})", f"{head}(x)"]
        return spellings

    def _reaction_spellings(self, joint: str, axis: Axis) -> list[str]:
        spellings = [pattern.format(joint) for pattern in _REACTION_SPELLINGS[axis]]
        for support in self._trace.problem.supports:
            if support.joint == joint:
                if len(support.holds) == 1:
                    spellings.append(f"R{joint}")
                spellings.append(f"{REACTION_NAMES[axis]} at {joint}")
        return spellings

    def _displacement_spellings(self, joint: str, axis: Axis) -> list[str]:
        """Spell it Δ_Cx or Δ_Ch, or just Δ_C if only one of C's displacements is asked."""
        movements = [request for request in self._trace.problem.find if request.kind == "movement"]
        axes_asked = {request.axis for request in movements if request.joint == joint} - {"turn"}
        endings = [axis, "h" if axis == "x" else "v"]
        if axes_asked == {axis}:
            endings.append("")

        spellings = []
        for delta in ("Delta", "delta"):
            spellings += [f"{delta}{joint}{ending}" for ending in endings]
        return spellings


def _bar_spellings(bar: Ends, role: SystemRole) -> list[str]:
    start, end = bar
    members = (f"{start}{end}", f"{end}{start}", f"{start}-{end}", f"{end}-{start}")
    spellings = []
    for pattern in _BAR_SPELLINGS.get(role, ()):
        spellings += [pattern.format(member) for member in members]
    return spellings


def _folded(text: str) -> str:
    """Give one spelling for all the ways to type a name. A phrase keeps its letter case only in its last word."""
    words, _, last_word = " ".join(text.split()).rpartition(" ")
    lead = re.sub(r"(?i)^the ", "", f"{words} ").lower()
    return squeezed(lead + last_word).replace("^", "")


def _names_in(step: Step, rank: int) -> Iterator[FrameAnswerName]:
    """List the functions or the values that a step finds."""
    if isinstance(step, MemberCut):
        if step.role != "varied":
            for piece in step.pieces:
                yield FrameAnswerName(piece.name, step, rank, segment=step.segment)
        return
    for work in step.works():
        for line in work:
            left_side = line.sides[0]
            if not line.number and isinstance(left_side, Name) and _may_be_given(left_side):
                yield FrameAnswerName(left_side, step, rank, _axis_of(left_side))


def _may_be_given(page_name: Name) -> bool:
    """Forces with a variable load in them, and sums that are set to zero, are not checked."""
    if isinstance(page_name, FrameForceName):
        return page_name.belongs_to.role != "varied"
    if isinstance(page_name, WorkTotalName):
        return page_name.kind not in ("energy rate", "stretching")
    return True


def _axis_of(page_name: Name) -> Component | None:
    match page_name:
        case FrameForceName():
            return page_name.component
        case MovementName():
            return page_name.axis
        case WorkTotalName(kind="turn"):
            return "turn"
        case _:
            return None  # no direction word suits it


def _is_worth_asking(page_name: Name) -> bool:
    """Tell whether a blank answer file lists a name. Subtotals do not need a line, nor do a unit load's N and V."""
    match page_name:
        case EffectTotalName() | StiffnessName() | WorkTotalName(kind="shift" | "turn"):
            return False
        case InternalForceName():
            return page_name.quantity == "moment" or page_name.belongs_to == REAL
        case _:
            return True
