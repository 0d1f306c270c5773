"""The worksheet of a truss or a frame."""

from decimal import Decimal
from functools import cached_property

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rank import in_digits
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions.textbook_form import TextbookForm
from solvesteps.algebra.expressions.tree import Name, Powers
from solvesteps.methods.common.page import PageRecord
from solvesteps.methods.common.worksheet import Worksheet
from solvesteps.methods.frame.core import surd_fallback
from solvesteps.methods.frame.core.force_system import ForceSystem
from solvesteps.methods.frame.core.free_bodies import FreeBodies, FreeBodyNode, free_bodies_of
from solvesteps.methods.frame.core.loads import sort_loads
from solvesteps.methods.frame.core.member_segments import member_segments, place_of
from solvesteps.methods.frame.core.mirror import Mirror, mirror_of
from solvesteps.model.dimensions import LENGTH, PURE
from solvesteps.model.frame import FrameProblem, Member
from solvesteps.model.frame_loads import DistributedLoad, FrameLoad
from solvesteps.trace.findings import FrameFinding
from solvesteps.trace.frame.names import SystemLabel, SystemRole
from solvesteps.trace.frame.steps import FrameAction, MemberSegment, UnknownForce
from solvesteps.trace.problem_symbols import symbols_of


class FrameWorksheet(Worksheet[FrameProblem]):
    """A truss or a frame being worked on a page. If it is `inexact`, long results are held as many digits."""

    def __init__(self, problem: FrameProblem, *, inexact: bool = False, page: PageRecord | None = None) -> None:
        super().__init__(problem, page or PageRecord())
        self.inexact = inexact
        self.sample = problem.assumptions.sample(symbols_of(problem), seed=2)  # a number for each symbol
        self.redundants: tuple[UnknownForce, ...] = ()
        self.released: ForceSystem | None = None  # the released structure under the loads, once it is solved
        self.findings: list[FrameFinding] = []
        self.resultants: dict[DistributedLoad, list[FrameAction]] = {}  # those that are already on the page
        self._digits: dict[Scalar, Decimal] = {ZERO: Decimal()}

    @cached_property
    def free_bodies(self) -> FreeBodies:
        """The structure taken apart, with the unknown forces on each body."""
        return free_bodies_of(self.problem)

    @cached_property
    def segments(self) -> tuple[MemberSegment, ...]:
        """The segments of the bending members, in the order of their numbers."""
        return member_segments(self.problem, self.free_bodies, self.sample)

    @cached_property
    def mirror(self) -> Mirror | None:
        """The structure's symmetry, if it has some that may be used."""
        if self.problem.works_every_force or not self.problem.uses_symmetry:
            return None
        return mirror_of(self.problem, self.sample)

    @cached_property
    def textbook_form(self) -> TextbookForm:
        lengths = {name for name, dimension in self.problem.dimensions.items() if dimension == LENGTH}
        for x, y in self.problem.joints.values():
            lengths |= symbols_in(x, y)
        for segment in self.segments:
            lengths |= symbols_in(segment.low, segment.high)
        return TextbookForm(frozenset(lengths), self.sample, self.problem.decimal)

    def segments_of(self, member: Member) -> list[MemberSegment]:
        """List the segments of one member, from its origin on. A bar has none."""
        return [segment for segment in self.segments if segment.member is member]

    def place_of(self, joint: str) -> complex:
        """Give where a joint is at the sample, as x + iy."""
        return place_of(self.problem, joint, self.sample)

    def settle(self, name: Name, value: Scalar) -> Scalar:
        return super().settle(name, self.tidy(value))

    def tidy(self, value: Scalar) -> Scalar:
        """Round a long value if the work is inexact, and otherwise leave it as it is."""
        if self.inexact and surd_fallback.is_long(value):
            return surd_fallback.rounded(value)
        return value

    def digits(self, value: Scalar) -> Decimal:
        """Evaluate at the sample, to tell what is zero where surds or the problem's values would hide it."""
        if value not in self._digits:
            self._digits[value] = in_digits(evaluate(value, self.sample))
        return self._digits[value]

    def new_system(
        self, role: SystemRole, loads: tuple[FrameLoad, ...], *, per: Powers = PURE, redundant: int = 0
    ) -> ForceSystem:
        """Start a system of forces. That of a unit load is `per` its dimension, and may be a `redundant`'s."""
        number = 0 if role == "real" else self.page.count("system")
        return ForceSystem(SystemLabel(role, redundant), number, sort_loads(self.problem, loads), per)

    def name_of(self, unknown: UnknownForce, system: ForceSystem) -> Name:
        """Name an unknown force of a system. A link names its member only where the joint alone would not tell."""
        if unknown.member is None:
            return system.force_name(unknown.axis, unknown.joint)
        if unknown.kind == "bar":
            return system.force_name("bar", member=unknown.member)

        at_joint = self.free_bodies.acting[FreeBodyNode(unknown.joint)]
        rivals = [other for other, _ in at_joint if other.kind != "bar" and other.member != unknown.member]
        if rivals:
            return system.force_name(unknown.axis, unknown.joint, unknown.member)
        return system.force_name(unknown.axis, unknown.joint)
