"""Forces and couples, each on the side of its point that has most room."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple, assert_never

import numpy as np
from numpy.typing import NDArray

from solvesteps.figures.frame.distributed_loads import MemberLoadBlock
from solvesteps.figures.frame.notes.slope_triangles import SLOPED_ARROW_LENGTH, SlopingLine, sloping_shaft
from solvesteps.figures.frame.scaled_geometry import SAME_POINT, ScaledFrame
from solvesteps.figures.specs.frame import FrameCoupleSpec, FrameForceSpec
from solvesteps.figures.toolkit import arrows
from solvesteps.figures.toolkit.canvas import THIN, Canvas
from solvesteps.figures.toolkit.collisions import crowding, has_room, reach
from solvesteps.figures.toolkit.geometry import Box, Point, heading, unit
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, label_centre

ARROW_LENGTH = 25.0
_SIDESTEP = 5.5  # from whatever lies on a force's line of action
_DENSE_SPACING = 22.0  # between joints: too little for a label on every load
_CLASH = 5.0  # the crowding at which an arrow is as good as on a line
_LABEL_GAP = 3.2
_BLOCK_MARGIN = 5.0  # round a distributed load

# The arcs that a couple may take, the best first. Angles are in degrees.
_RADII = (14.0, 19.0, 25.0)
_SWEEP_COSTS = {220: 0, 140: 1, 100: 5}
_BEARINGS = (90, 0, 180, 270, 45, 135, 225, 315, 22.5, 67.5, 112.5, 157.5, 202.5, 247.5, 292.5, 337.5)


class _ArrowPlace(NamedTuple):
    """One place for the arrow of a force."""

    near: Point  # the end at the structure
    outward: Point
    length: float
    cost: float
    sidestep: Point = 0j  # from the line of action

    @property
    def far(self) -> Point:
        """The end that bears the label."""
        return self.near + self.length * self.outward


class _RoleCosts(NamedTuple):
    """What it costs to put the arrow of a load, a reaction or a resultant in an unusual place."""

    inside_structure: float
    through_distributed_load: float
    beyond_support: float


class _CoupleArc(NamedTuple):
    """One place for the arc of a couple."""

    radius: float
    sweep: int
    bearing: float  # of its middle


_ARCS = [_CoupleArc(*choice) for choice in product(_RADII, _SWEEP_COSTS, _BEARINGS)]


@dataclass
class FrameForceDrawer:
    """Draws forces one by one, and counts those that could not be kept off other lines."""

    canvas: Canvas
    frame: ScaledFrame
    blocks: Sequence[MemberLoadBlock] = ()
    supports: dict[Point, Canvas] = field(default_factory=dict)  # the drawing of the support at each joint that has one
    sloped_length: float = SLOPED_ARROW_LENGTH
    clashes: int = 0
    sloping: list[SlopingLine] = field(default_factory=list)  # the arrows that are yet to have their slopes marked

    def draw(self, force: FrameForceSpec) -> PendingLabel:
        """Draw the arrow of a force in its best place, and return its label."""
        places = list(self._places(force))
        label_size = self.canvas.measure(force.label).size
        label_centres = np.array([_label_centre(place.far, place.outward, label_size) for place in places])
        room_for_labels = self._joint_spacing > _DENSE_SPACING

        crowdings = self._crowdings(places)
        costs = crowdings + np.array([place.cost for place in places])
        if room_for_labels:
            costs[~has_room(self.canvas, label_centres, label_size)] += 2.5
        best = int(np.argmin(costs))

        if crowdings[best] > _CLASH:
            self.clashes += 1
        if room_for_labels:
            # Later arrows keep off the place where its label would best go.
            self.canvas.reserved.append(Box.centred(complex(label_centres[best]), label_size))
        return self._draw_arrow(force, places[best])

    @property
    def _joint_spacing(self) -> float:
        if not self.frame.scene.members:
            return np.inf
        return self.frame.typical_length

    def _crowdings(self, places: Sequence[_ArrowPlace]) -> NDArray[np.float64]:
        """Rate how near each arrow would come to what is already drawn."""
        shafts = np.array([np.linspace(place.near + 3 * place.outward, place.far, 9) for place in places])
        clearance = min(5.0, self._joint_spacing * 0.6)
        return np.asarray(4 * crowding(self.canvas, shafts, clearance).sum(axis=1))

    def _draw_arrow(self, force: FrameForceSpec, place: _ArrowPlace) -> PendingLabel:
        if place.sidestep:
            side = unit(place.sidestep)
            on_surface = force.at + side * self.frame.distance_to_surface(force.at, side)
            self.canvas.draw([on_surface, place.near], THIN, "link")
        if force.role == "resultant":
            style = arrows.RESULTANT
        elif self._joint_spacing > _DENSE_SPACING / 2:
            style = arrows.FORCE
        else:
            style = arrows.DISTRIBUTED_LOAD
        pulls = (force.toward / place.outward).real > 0
        if force.slope:
            tail, tip = (place.near, place.far) if pulls else (place.far, place.near)
            self.sloping.append(sloping_shaft(tail, tip, force.slope))
        return arrows.force(
            self.canvas, place.near, place.far, pulls=pulls, label=force.label, part=force.role, style=style
        )

    def _places(self, force: FrameForceSpec) -> Iterator[_ArrowPlace]:
        """Yield the places for a force that pushes, and then for one that pulls."""
        role_costs = _role_costs(force)
        outwards = np.array([-1, 1]) * unit(force.toward)
        enclosures = self.frame.enclosure(np.full(2, force.at), outwards)
        base_costs = (3.0, 0.0) if force.in_bar else (0.0, 1.0)  # pushing is the more usual
        for outward, enclosure, cost in zip(map(complex, outwards), enclosures, base_costs, strict=True):
            load_depth = self._depth_of_distributed_loads(force.at, outward)
            if load_depth:
                cost += role_costs.through_distributed_load
            else:
                cost += role_costs.inside_structure * enclosure
            near = force.at + outward * (self.frame.distance_to_surface(force.at, outward) + 0.6)
            length = load_depth + self.sloped_length if force.slope else max(ARROW_LENGTH, load_depth + 13)
            direct = _ArrowPlace(near, outward, length, cost)
            yield direct

            support_depth = self._depth_of_support(force.at, outward)
            if support_depth > 3:
                near = force.at + outward * (support_depth + 2)
                yield _ArrowPlace(near, outward, length=ARROW_LENGTH - 3, cost=cost + role_costs.beyond_support)
            yield from self._sidesteps(force.at, direct)

    def _sidesteps(self, at: Point, direct: _ArrowPlace) -> Iterator[_ArrowPlace]:
        """Yield the places one and two steps to either side of the line of action."""
        outward = direct.outward
        for side in (outward * 1j, outward * -1j):
            for extra_steps in (0, 1):
                sidestep = side * (self.frame.half_depth + _SIDESTEP * (1 + extra_steps))
                side_cost = 0.0
                if (at / side).real < -1:  # towards the middle of the structure
                    side_cost += 1
                if side.imag < 0:
                    side_cost += 0.1
                if _in_a_block(self.blocks, at + sidestep + outward * 10):
                    side_cost += 5
                cost = direct.cost + 10 + 3 * extra_steps + side_cost
                yield _ArrowPlace(at + sidestep, outward, direct.length, cost, sidestep)

    def _depth_of_distributed_loads(self, at: Point, outward: Point) -> float:
        """Return how far the distributed loads on the members through a point reach along a line."""
        blocks = [block for block in self.blocks if block.is_in_line_with(at)]
        if not blocks:
            return 0
        for depth in reversed(range(6, 130, 3)):
            if any(block.covers(at + depth * outward) for block in blocks):
                return depth
        return 0

    def _depth_of_support(self, at: Point, outward: Point) -> float:
        """Return how far the support at a point reaches along a line, or 0 if there is none."""
        for joint, drawing in self.supports.items():
            if abs(joint - at) < SAME_POINT:
                return reach(drawing, at, outward)
        return 0


def _role_costs(force: FrameForceSpec) -> _RoleCosts:
    match force.role:
        case "load":
            return _RoleCosts(inside_structure=4, through_distributed_load=0.5, beyond_support=6)
        case "reaction":
            return _RoleCosts(inside_structure=6, through_distributed_load=4, beyond_support=-2)
        case "resultant":
            return _RoleCosts(inside_structure=4, through_distributed_load=-4, beyond_support=6)
        case _:
            assert_never(force.role)


def draw_couple(
    canvas: Canvas, frame: ScaledFrame, couple: FrameCoupleSpec, blocks: Sequence[MemberLoadBlock]
) -> PendingLabel:
    """Draw the arc of a couple in its best place, and return its label."""
    costs = _arc_costs(canvas, couple, blocks)
    radius, sweep, bearing = _ARCS[int(np.argmin(costs.round(3)))]
    if len(frame.arms(couple.at)) > 1 and not frame.is_hinge(couple.at):
        arrows.dot(canvas, couple.at)
    return arrows.couple(
        canvas, couple.at, radius, bearing, sweep, ccw=couple.counter_clockwise, label=couple.label, part="couple"
    )


def _arc_costs(canvas: Canvas, couple: FrameCoupleSpec, blocks: Sequence[MemberLoadBlock]) -> NDArray[np.float64]:
    """Rate each of the arcs: a small, long one is best, and it matters most that its head is clear."""
    fractions = np.linspace(-0.5, 0.5, 37)  # of the sweep, counter-clockwise
    offsets = [arc.radius * np.exp(1j * np.radians(arc.bearing + arc.sweep * fractions)) for arc in _ARCS]
    points = np.array([couple.at + offset for offset in offsets])
    lengths = np.array([arc.radius * np.radians(arc.sweep) for arc in _ARCS])
    crowdings = crowding(canvas, points, 4.5)
    if couple.counter_clockwise:
        at_tail, at_head = crowdings[:, 0], crowdings[:, -6:]
    else:
        at_tail, at_head = crowdings[:, -1], crowdings[:, :6]

    label_size = canvas.measure(couple.label).size
    label_centres = []
    for arc in _ARCS:
        outward = heading(arc.bearing)
        label_centres.append(_label_centre(couple.at + arc.radius * outward, outward, label_size))

    costs: NDArray[np.float64] = crowdings.mean(axis=1) * lengths + 2 * at_tail
    costs += 5 * at_head.sum(axis=1)
    costs += [arc.radius / 3 + _SWEEP_COSTS[arc.sweep] for arc in _ARCS]
    costs[~has_room(canvas, np.array(label_centres), label_size)] += 2
    for index, arc_points in enumerate(points[:, ::6]):
        costs[index] += 3 * sum(_in_a_block(blocks, point) for point in arc_points)
    return costs


def _in_a_block(blocks: Sequence[MemberLoadBlock], point: Point) -> bool:
    return any(block.covers(point, margin=_BLOCK_MARGIN) for block in blocks)


def _label_centre(anchor: Point, outward: Point, size: Point) -> Point:
    return label_centre(Spot(anchor, outward), _LABEL_GAP, size)
