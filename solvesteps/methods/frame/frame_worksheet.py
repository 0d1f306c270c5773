"""The sheet for a truss or a frame, and the systems of forces that are worked out on it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rank import in_digits
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in, total
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.textbook_form import TextbookForm
from solvesteps.algebra.expressions.tree import Expr, Name, Powers
from solvesteps.methods.common.page import PageRecord
from solvesteps.methods.common.worksheet import Worksheet
from solvesteps.methods.frame.free_bodies import FreeBodies, FreeBodyNode
from solvesteps.methods.frame.surd_fallback import is_long, rounded
from solvesteps.model.dimensions import FORCE, LENGTH, MOMENT
from solvesteps.model.frame import FrameProblem
from solvesteps.model.frame_geometry import Ends
from solvesteps.model.frame_loads import DistributedLoad, FrameLoad
from solvesteps.trace.findings import FrameFinding
from solvesteps.trace.frame.names import (
    REAL,
    Component,
    FrameForceName,
    InternalForce,
    InternalForceName,
    SystemLabel,
    SystemRole,
)
from solvesteps.trace.frame.steps import FrameAction, UnknownForce
from solvesteps.trace.problem_symbols import symbols_of


@dataclass
class ForceSystem:
    """One set of loads with its forces. Those of a unit load are `per` its dimension."""

    role: SystemRole
    number: int
    loads: tuple[FrameLoad, ...] = ()
    per: Powers = (0, 0)
    label: SystemLabel = REAL
    forces: dict[UnknownForce, Scalar] = field(default_factory=dict)
    functions: dict[tuple[int, str], Series] = field(default_factory=dict)  # by stretch, in the notation's signs
    sources: dict[object, Expr] = field(default_factory=dict)  # what the page calls each of those
    general: ForceSystem | None = None  # that of which it is a derivative, or a special case

    def force_name(self, component: Component, joint: str = "", member: Ends | None = None) -> FrameForceName:
        """Name a reaction, the force in a bar, or the force on a member at a joint."""
        unit = self._unit(is_moment=component == "turn")
        return FrameForceName(self.label, component, joint, member, unit=unit, system=self.number)

    def function_name(self, quantity: InternalForce, segment: int) -> InternalForceName:
        """Name N, V or M along a segment."""
        unit = self._unit(is_moment=quantity == "moment")
        return InternalForceName(quantity, str(segment), self.label, unit=unit, system=self.number)

    def _unit(self, *, is_moment: bool) -> Powers:
        force, length = MOMENT if is_moment else FORCE
        return force - self.per[0], length - self.per[1]

    def changed(self, change: Callable[[Scalar], Scalar], per: Powers) -> ForceSystem:
        """With every force and every coefficient changed."""
        forces = {unknown: change(value) for unknown, value in self.forces.items()}
        functions = {key: series.converted(change).expanded() for key, series in self.functions.items()}
        return ForceSystem(self.role, self.number, self.loads, per, self.label, forces, functions, general=self)


def combined(parts: Iterable[tuple[Scalar, ForceSystem]]) -> ForceSystem:
    weights, systems = zip(*parts, strict=True)
    first, pairs = systems[0], list(zip(weights, systems, strict=True))
    forces = {key: total(weight * each.forces[key] for weight, each in pairs) for key in first.forces}
    functions = {
        key: series.of(term for weight, each in pairs for term in each.functions[key].scaled(weight).terms).expanded()
        for key, series in first.functions.items()
    }
    return ForceSystem(first.role, first.number, first.loads, first.per, first.label, forces, functions)


class FrameWorksheet(Worksheet[FrameProblem]):
    def __init__(self, problem: FrameProblem, *, inexact: bool = False, page: PageRecord | None = None) -> None:
        super().__init__(problem, page or PageRecord())
        self.findings: list[FrameFinding] = []
        self.inexact = inexact  # results are held as many digits
        self.sample = problem.assumptions.sample(symbols_of(problem), seed=2)
        self.layout = FreeBodies(problem, self.sample)
        self.redundants: tuple[UnknownForce, ...] = ()
        self.lumps: dict[DistributedLoad, list[FrameAction]] = {}
        self._digits: dict[Scalar, Decimal] = {ZERO: Decimal()}

    @cached_property
    def textbook_form(self) -> TextbookForm:
        problem = self.problem
        lengths = symbols_in(*(each for place in problem.joints.values() for each in place))
        lengths |= symbols_in(*(end for each in self.layout.stretches for end in (each.low, each.high)))
        lengths |= {name for name, dimension in problem.dimensions.items() if dimension == LENGTH}
        return TextbookForm(lengths, self.sample, problem.decimal)

    def settle(self, name: Name, value: Scalar) -> Scalar:
        return super().settle(name, self.tidy(value))

    def tidy(self, value: Scalar) -> Scalar:
        return rounded(value) if self.inexact and is_long(value) else value

    def digits(self, value: Scalar) -> Decimal:
        """At the sample, to tell what is zero where surds or the problem's values would hide it."""
        if value not in self._digits:
            self._digits[value] = in_digits(evaluate(value, self.sample))
        return self._digits[value]

    def system(
        self, role: SystemRole, loads: tuple[FrameLoad, ...], per: Powers = (0, 0), number: int = 0
    ) -> ForceSystem:
        return ForceSystem(
            role, 0 if role == "real" else self.page.count("system"), loads, per, SystemLabel(role, number)
        )

    def name_of(self, unknown: UnknownForce, system: ForceSystem) -> Name:
        if unknown.member is None:
            return system.force_name(unknown.axis, unknown.joint)
        if unknown.kind == "bar":
            return system.force_name("bar", member=unknown.member)
        others = (each for each, _ in self.layout.acting[FreeBodyNode(unknown.joint)] if each.kind != "bar")
        if all(each.member == unknown.member for each in others):
            return system.force_name(unknown.axis, unknown.joint)
        return system.force_name(unknown.axis, unknown.joint, unknown.member)
