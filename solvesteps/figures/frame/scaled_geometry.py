"""A structure at its size on the page: what meets at a point, and which side of it is the outside."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import median
from typing import NamedTuple, TypeVar

import numpy as np

from solvesteps.figures.specs.frame import (
    FrameCoupleSpec,
    FrameCutSpec,
    FrameDistributedLoadSpec,
    FrameForceSpec,
    FrameSpec,
    FrameSupportSpec,
    JointSpec,
    MeasureSpec,
    MemberSpec,
)
from solvesteps.figures.toolkit.canvas import HAIR, Canvas
from solvesteps.figures.toolkit.collisions import Points, gaps_to, lines_crossed
from solvesteps.figures.toolkit.geometry import Box, Point, heading, unit

HALF_DEPTH = 2.6
SAME = 0.05  # points that are closer are one

_AtPoint = TypeVar("_AtPoint", JointSpec, FrameSupportSpec, FrameForceSpec, FrameCoupleSpec, FrameCutSpec)
_Between = TypeVar("_Between", MemberSpec, FrameDistributedLoadSpec, MeasureSpec)


class Arm(NamedTuple):
    """A member as it leaves a point."""

    way: Point
    member: MemberSpec

    @property
    def bends(self) -> bool:
        return not self.member.bar


def extent(scene: FrameSpec) -> Box:
    ends = [end for member in scene.members for end in (member.start, member.end)]
    return Box.around([*ends, *(joint.at for joint in scene.joints)] or [0j])


def usual_length(scene: FrameSpec) -> float:
    return median([abs(member.end - member.start) for member in scene.members] or [0]) or 1.0


def scale_to_fit(scene: FrameSpec, room: Point) -> float:
    size = extent(scene).size
    return 1 / (max(size.real / room.real, size.imag / room.imag) or 1)


@dataclass(frozen=True)
class ScaledFrame:
    """The middle of the structure is at the origin."""

    given: FrameSpec
    scale: float
    half_depth: float = HALF_DEPTH  # of a bending member; 0 draws it as a line

    def on_page(self, point: Point) -> Point:
        return (point - self._middle) * self.scale

    @cached_property
    def scene(self) -> FrameSpec:
        """In points."""

        def at(things: Sequence[_AtPoint]) -> tuple[_AtPoint, ...]:
            return tuple(replace(thing, at=self.on_page(thing.at)) for thing in things)

        def between(things: Sequence[_Between]) -> tuple[_Between, ...]:
            placed = (replace(thing, start=self.on_page(thing.start), end=self.on_page(thing.end)) for thing in things)
            return tuple(thing for thing in placed if thing.start != thing.end)

        given = self.given
        return FrameSpec(
            at(given.joints),
            between(given.members),
            at(given.supports),
            at(given.forces),
            at(given.couples),
            between(given.spreads),
            between(given.measures),
            at([given.cut])[0] if given.cut else None,
        )

    @cached_property
    def usual_length(self) -> float:
        return usual_length(self.scene)

    @cached_property
    def hinge_radius(self) -> float:
        if not self.scene.members:
            return 2.6
        if self.half_depth and not all(member.bar for member in self.scene.members):
            return self.half_depth + 0.5
        return min(max(self.usual_length / 18, 0.8), 2.4 if self.half_depth else 1.9)

    def arms(self, point: Point) -> list[Arm]:
        """A member that runs through the point has two."""
        near = np.flatnonzero(gaps_to(np.array(point), self._axes.segments()) < SAME)
        members = [self.scene.members[index] for index in near]
        return [Arm(unit(end - point), m) for m in members for end in (m.start, m.end) if abs(end - point) > SAME]

    def is_hinge(self, point: Point) -> bool:
        marked = bool((abs(self._pinned - point) < SAME).any())
        return marked or self._ends_bars(point)

    def face(self, point: Point, way: Point) -> float:
        """From a point of the axis to the surface."""
        if self.is_hinge(point):
            return self.hinge_radius
        turns = [way / arm.way for arm in self.arms(point) if arm.bends]
        through = [self.half_depth / max(abs(turn.imag), 0.4) for turn in turns if turn.real > -0.01]
        return max(through, default=self.half_depth * 1.2 if len(turns) > 1 else 0.4)

    def enclosed(self, points: Points, ways: Points) -> list[float]:
        """For each way out of a point: 1 if a member bars it, and a little if it only leads towards the middle."""
        # A little askew, or the ray would slip through the joints of a regular truss.
        ways = ways * heading(0.7)
        barred = lines_crossed(self._axes, points + 4 * ways, points + 1000 * ways) > 0
        return list(np.maximum(barred, 0.2 * ((points / ways).real < -1)))

    def sides(self, start: Point, end: Point) -> list[Point]:
        """The two normals of a line: the outer first, or else the upper."""
        normals = np.array([1j, -1j]) * unit(end - start)
        costs = self.enclosed(np.full(2, (start + end) / 2), normals) - 0.05 * normals.imag + 0.01 * normals.real
        return [complex(normal) for normal in normals[np.argsort(costs)]]

    def crossings(self, member: MemberSpec) -> list[float]:
        """The shares of its length at which others pass over it."""
        lines = (self._axes.segments() - member.start) / (member.end - member.start)
        through = lines[lines.imag.prod(axis=1) < -1e-9]
        shares = (float((a + (b - a) * a.imag / (a.imag - b.imag)).real) for a, b in through)
        return sorted(share for share in shares if 0.01 < share < 0.99)

    def _ends_bars(self, point: Point) -> bool:
        arms = self.arms(point)
        at_cut = self.scene.cut is not None and abs(self.scene.cut.at - point) < SAME
        ends = any(abs(end - point) < SAME for arm in arms for end in (arm.member.start, arm.member.end))
        return ends and not at_cut and not any(arm.bends for arm in arms)

    @cached_property
    def _middle(self) -> Point:
        return sum(extent(self.given).corners) / 2

    @cached_property
    def _pinned(self) -> Points:
        return np.array([joint.at for joint in self.scene.joints if joint.pinned], complex)

    @cached_property
    def _axes(self) -> Canvas:
        canvas = Canvas(0, 0)
        for member in self.scene.members:
            canvas.draw([member.start, member.end], HAIR, "axis")
        return canvas
