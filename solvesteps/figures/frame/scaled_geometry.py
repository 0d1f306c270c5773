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
    FrameDimensionSpec,
    FrameDistributedLoadSpec,
    FrameForceSpec,
    FrameSpec,
    FrameSupportSpec,
    JointSpec,
    MemberSpec,
)
from solvesteps.figures.toolkit.canvas import HAIR, Canvas
from solvesteps.figures.toolkit.collisions import Points, gaps_to, lines_crossed
from solvesteps.figures.toolkit.geometry import Box, Point, heading, unit

SAME_POINT = 0.05  # points that are closer are one

_HALF_DEPTH = 2.6
_LONE_HINGE_RADIUS = 2.6  # of a joint that is drawn without its members
_SMALLEST_HINGE_RADIUS = 0.8
_SHALLOWEST_SINE = 0.4  # a line that leaves a member at a shallower angle is taken to leave at this one

_AtPoint = TypeVar("_AtPoint", JointSpec, FrameSupportSpec, FrameForceSpec, FrameCoupleSpec, FrameCutSpec)
_Between = TypeVar("_Between", MemberSpec, FrameDistributedLoadSpec, FrameDimensionSpec)


class Arm(NamedTuple):
    """A member as it leaves a point."""

    direction: Point
    member: MemberSpec


def extent(scene: FrameSpec) -> Box:
    """Return the box round the members and the joints."""
    points: list[Point] = []
    for member in scene.members:
        points += member.ends
    points += [joint.at for joint in scene.joints]
    return Box.around(points or [0j])


def typical_length(scene: FrameSpec) -> float:
    """Return the median length of the members, or 1 if they have none."""
    if not scene.members:
        return 1.0
    return median(member.length for member in scene.members) or 1.0


def scale_to_fit(scene: FrameSpec, room: Point) -> float:
    """Return the largest scale at which the structure fits a room of this width and height."""
    size = extent(scene).size
    times_too_large = max(size.real / room.real, size.imag / room.imag)
    return 1 / (times_too_large or 1)


@dataclass(frozen=True)
class ScaledFrame:
    """A structure scaled to the page, with its middle at the origin."""

    unscaled: FrameSpec
    scale: float
    half_depth: float = _HALF_DEPTH  # of a bending member; 0 draws it as a line

    def on_page(self, point: Point) -> Point:
        """Return where a point of the unscaled structure lies on the page."""
        return (point - self._middle) * self.scale

    @cached_property
    def scene(self) -> FrameSpec:
        """Everything that the figure shows, at its place on the page."""
        cut = self.unscaled.cut
        if cut is not None:
            cut = replace(cut, at=self.on_page(cut.at))
        return FrameSpec(
            joints=self._place_at_points(self.unscaled.joints),
            members=self._place_between_points(self.unscaled.members),
            supports=self._place_at_points(self.unscaled.supports),
            forces=self._place_at_points(self.unscaled.forces),
            couples=self._place_at_points(self.unscaled.couples),
            distributed_loads=self._place_between_points(self.unscaled.distributed_loads),
            dimensions=self._place_between_points(self.unscaled.dimensions),
            cut=cut,
        )

    @cached_property
    def typical_length(self) -> float:
        """The median length of the members on the page."""
        return typical_length(self.scene)

    @cached_property
    def hinge_radius(self) -> float:
        """The radius of every hinge: a little more than a bending member's half depth, or else to suit the lengths."""
        members = self.scene.members
        if not members:
            return _LONE_HINGE_RADIUS
        if self.half_depth and not all(member.bar for member in members):
            return self.half_depth + 0.5
        largest = 2.4 if self.half_depth else 1.9
        return min(max(self.typical_length / 18, _SMALLEST_HINGE_RADIUS), largest)

    def arms(self, point: Point) -> list[Arm]:
        """Return the members that leave a point. One that runs through the point has two arms."""
        gaps = gaps_to(np.array(point), self._axes.segments())
        arms = []
        for index in np.flatnonzero(gaps < SAME_POINT):
            member = self.scene.members[index]
            for end in member.ends:
                if abs(end - point) > SAME_POINT:
                    arms.append(Arm(unit(end - point), member))
        return arms

    def bending_directions(self, point: Point) -> list[Point]:
        """Return the directions in which bending members leave a point."""
        return [arm.direction for arm in self.arms(point) if not arm.member.bar]

    def is_hinge(self, point: Point) -> bool:
        """Tell whether a point is drawn as a hinge: it is a pinned joint, or only bars meet there."""
        if (abs(self._pinned_joints - point) < SAME_POINT).any():
            return True
        return self._only_bars_end_at(point)

    def distance_to_surface(self, point: Point, direction: Point) -> float:
        """Return how far it is from a point of the axis, in a direction, to the surface of the member or the hinge."""
        if self.is_hinge(point):
            return self.hinge_radius
        turns = [direction / along_member for along_member in self.bending_directions(point)]
        sines = [abs(turn.imag) for turn in turns if turn.real > -0.01]
        if sines:  # the line leaves through the side of a member
            return self.half_depth / max(min(sines), _SHALLOWEST_SINE)
        if len(turns) > 1:  # through the outside of a corner
            return self.half_depth * 1.2
        return 0.4  # through a free end

    def enclosure(self, points: Points, directions: Points) -> list[float]:
        """Rate each way out of a point: 1 if a member blocks it, a little if it leads towards the middle, or else 0."""
        # A little askew, or the ray would slip through the joints of a regular truss.
        rays = directions * heading(0.7)
        blocked = lines_crossed(self._axes, points + 4 * rays, points + 1000 * rays) > 0
        leads_inward = (points / rays).real < -1
        return list(np.maximum(blocked, 0.2 * leads_inward))

    def sides(self, start: Point, end: Point) -> list[Point]:
        """Return the two normals of a line: the outer first, or else the upper, or else the left."""
        normals = np.array([1j, -1j]) * unit(end - start)
        enclosure = self.enclosure(np.full(2, (start + end) / 2), normals)
        costs = enclosure - 0.05 * normals.imag + 0.01 * normals.real
        return [complex(normal) for normal in normals[np.argsort(costs)]]

    def crossings(self, member: MemberSpec) -> list[float]:
        """Return the fractions of a member's length at which others pass over it, in order."""
        # In these axes the member runs from 0 to 1.
        lines = (self._axes.segments() - member.start) / (member.end - member.start)
        ends_on_both_sides = lines.imag.prod(axis=1) < -1e-9
        fractions = []
        for start, end in lines[ends_on_both_sides]:
            crossing = start + (end - start) * start.imag / (start.imag - end.imag)
            if 0.01 < crossing.real < 0.99:
                fractions.append(float(crossing.real))
        return sorted(fractions)

    def _place_at_points(self, parts: Sequence[_AtPoint]) -> tuple[_AtPoint, ...]:
        return tuple(replace(part, at=self.on_page(part.at)) for part in parts)

    def _place_between_points(self, parts: Sequence[_Between]) -> tuple[_Between, ...]:
        """Move the parts onto the page, and drop those that have no length there."""
        placed = [replace(part, start=self.on_page(part.start), end=self.on_page(part.end)) for part in parts]
        return tuple(part for part in placed if part.start != part.end)

    def _only_bars_end_at(self, point: Point) -> bool:
        cut = self.scene.cut
        if cut is not None and abs(cut.at - point) < SAME_POINT:
            return False  # a cut face is no joint
        members = [arm.member for arm in self.arms(point)]
        if not all(member.bar for member in members):
            return False
        return any(min(abs(member.start - point), abs(member.end - point)) < SAME_POINT for member in members)

    @cached_property
    def _middle(self) -> Point:
        return sum(extent(self.unscaled).corners) / 2

    @cached_property
    def _pinned_joints(self) -> Points:
        return np.array([joint.at for joint in self.scene.joints if joint.pinned], complex)

    @cached_property
    def _axes(self) -> Canvas:
        """A canvas with only the axes of the members, in their order, to ask about collisions."""
        canvas = Canvas(0, 0)
        for member in self.scene.members:
            canvas.draw(member.ends, HAIR, "axis")
        return canvas
