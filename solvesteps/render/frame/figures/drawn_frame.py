"""What all the figures of a truss or a frame are built from: its points as numbers, its members and its supports."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Literal, NamedTuple

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import Scalar
from solvesteps.algebra.expressions.tree import Powers
from solvesteps.figures.specs.frame import (
    BarState,
    FrameDimensionSpec,
    FrameSpec,
    FrameSupportSpec,
    JointSpec,
    MemberSpec,
    ReleasedEnds,
    StateLetter,
)
from solvesteps.model.dimensions import LENGTH
from solvesteps.model.frame import Member
from solvesteps.model.frame_geometry import Ends, Vector
from solvesteps.render.frame.maths_helpers import FrameMaths
from solvesteps.trace.frame.steps import MemberSegment

if TYPE_CHECKING:
    from solvesteps.trace.frame.figure_data import FrameFigureData


class MemberMarks(NamedTuple):
    """What a figure shows on a member. Each field is that of `MemberSpec`."""

    label: str = ""
    state: BarState = ""
    state_letter: StateLetter = ""
    fibre: int = 0


class DrawnFrame:
    """A structure with sample values for its symbols. It is drawn at those values, and labelled in the symbols."""

    def __init__(self, tex: FrameMaths) -> None:
        self.tex = tex
        self.trace = tex.trace
        self.problem = tex.trace.worked

    @cached_property
    def figure_data(self) -> FrameFigureData:
        """The sample values, the diagrams and the deflected shape."""
        return self.trace.figure_data()

    @cached_property
    def joints(self) -> dict[str, complex]:
        """Where each joint is drawn."""
        return {name: self.point(at) for name, at in self.problem.joints.items()}

    def number(self, value: Scalar) -> float:
        """Give the number at which a quantity is drawn."""
        return float(evaluate(value, self.figure_data.sample))

    def point(self, vector: Vector) -> complex:
        """Give a point or a direction as x + iy."""
        x, y = vector
        return complex(self.number(x), self.number(y))

    def along(self, member: Ends, distance: Scalar | float) -> complex:
        """Give the point of a member at a distance from its start."""
        if not isinstance(distance, float):
            distance = self.number(distance)
        return self.joints[member.start] + self.point(self.problem.members[member].direction) * distance

    def short_of(self, member: Ends, joint: str, share: float) -> complex:
        """Give the point of a member that is a `share` of its length away from one of its joints."""
        return self.joints[joint] + (self.joints[member.other(joint)] - self.joints[joint]) * share

    def size_label(self, value: Scalar, dimension: Powers | None, *, as_typed: bool) -> str:
        """Write a value with no sign. A sketch has the data `as_typed`, and a free body in the working units."""
        size = value * self.tex.apparent_sign(value)
        if as_typed:
            return self.tex.given(size, dimension)
        return self.tex.amount(size, dimension)

    def length_label(self, value: Scalar, *, as_typed: bool) -> str:
        """Write a distance, as it was typed or in the working units."""
        return self.tex.length(value) if as_typed else self.tex.amount(value, LENGTH)

    def skeleton(
        self, only: Iterable[Ends] | None = None, marks: Mapping[Ends, MemberMarks] | None = None
    ) -> FrameSpec:
        """Describe the joints and the members, or `only` some of them."""
        shown = self.problem.members if only is None else only
        members = [self.problem.members[ends] for ends in shown]
        rigid_joints = _rigid_joints(members)
        marks = marks or {}

        joints = []
        for name in dict.fromkeys(joint for member in members for joint in member.ends):
            joints.append(JointSpec(self.joints[name], self.tex.point(name), pinned=name not in rigid_joints))
        drawn = [self._member(member, rigid_joints, marks.get(member.ends, MemberMarks())) for member in members]
        return FrameSpec(tuple(joints), tuple(drawn))

    def supports(self) -> tuple[FrameSupportSpec, ...]:
        """Describe the supports."""
        return tuple(
            FrameSupportSpec(self.joints[support.joint], support.type, "x" if support.holds == ("x",) else "y")
            for support in self.problem.supports
        )

    def chain(
        self, points: Iterable[Vector], axis: Literal["x", "y"], *, as_typed: bool = True
    ) -> list[FrameDimensionSpec]:
        """Describe the chain of dimensions along an axis, with one point standing for all that are in line with it."""
        component = "xy".index(axis)
        point_on_line = {round(self.number(point[component]), 12): point for point in points}
        dimensions = []
        for first, second in pairwise(point_on_line[line] for line in sorted(point_on_line)):
            label = self.length_label(second[component] - first[component], as_typed=as_typed)
            dimensions.append(FrameDimensionSpec(self.point(first), self.point(second), label, axis))
        return dimensions

    def coordinate_arrow(self, segment: MemberSegment, reach: float) -> FrameDimensionSpec:
        """Describe an arrow of length `reach` from the origin of a segment's coordinate."""
        origin = self.joints[segment.origin]
        tip = origin + self.point(segment.direction) * reach
        return FrameDimensionSpec(origin, tip, self.tex.tex(segment.variable), "coordinate")

    def _member(self, member: Member, rigid_joints: set[str], marks: MemberMarks) -> MemberSpec:
        start, end = member.ends
        # A release at any other joint is shown by the joint itself, which is a hinge.
        released = rigid_joints.intersection(member.released)
        return MemberSpec(
            self.joints[start],
            self.joints[end],
            bar=member.bar,
            released=ReleasedEnds(start in released, end in released),
            label=marks.label,
            state=marks.state,
            state_letter=marks.state_letter,
            fibre=marks.fibre,
        )


def _rigid_joints(members: Iterable[Member]) -> set[str]:
    """Find the joints that some bending member meets with no pin."""
    joints: set[str] = set()
    for member in members:
        if not member.bar:
            joints.update(joint for joint in member.ends if joint not in member.released)
    return joints
