"""Forces and couples, each on the side of its point that has most room, and the actions on a cut face."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import NamedTuple

import numpy as np

from solvesteps.figures.frame.distributed_loads import MemberLoadBlock
from solvesteps.figures.frame.scaled_geometry import SAME, ScaledFrame
from solvesteps.figures.specs.frame import FrameCoupleSpec, FrameCutSpec, FrameForceSpec
from solvesteps.figures.toolkit import arrows
from solvesteps.figures.toolkit.canvas import THIN, Canvas
from solvesteps.figures.toolkit.collisions import crowding, has_room, reach
from solvesteps.figures.toolkit.geometry import Box, Point, heading, unit
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, label_centre

LENGTH = 26.0
_ASIDE = 5.5  # from whatever lies on its line of action
_BEARINGS = (90, 0, 180, 270, 45, 135, 225, 315, *(22.5 + 45 * step for step in range(8)))
_DENSE = 22.0  # between joints: too little for a label on every load
_CLASH = 5.0  # the crowding at which an arrow is as good as on a line


class _Lie(NamedTuple):
    """One way to draw a force."""

    near: Point
    out: Point
    length: float
    cost: float
    aside: Point = 0j


@dataclass
class Actions:
    canvas: Canvas
    skeleton: ScaledFrame
    blocks: Sequence[MemberLoadBlock] = ()
    grounds: dict[Point, Canvas] = field(default_factory=dict)  # the support at each joint that has one
    clashes: int = 0

    def force(self, force: FrameForceSpec) -> PendingLabel:
        lies = list(self._lies(force))
        points = np.array([np.linspace(lie.near + 3 * lie.out, lie.near + lie.length * lie.out, 9) for lie in lies])
        crowded = 4 * crowding(self.canvas, points, min(5.0, self._pitch * 0.6)).sum(axis=1)
        size = self.canvas.measure(force.label).size
        centres = np.array([_label_centre(lie.near + lie.length * lie.out, lie.out, size) for lie in lies])
        cramped = ~has_room(self.canvas, centres, size) & (self._pitch > _DENSE)
        best = int(np.argmin(crowded + [lie.cost for lie in lies] + 2.5 * cramped))
        near, out, length, _, aside = lies[best]
        self.clashes += bool(crowded[best] > _CLASH)
        if aside:
            self.canvas.draw([force.at + unit(aside) * self.skeleton.face(force.at, unit(aside)), near], THIN, "link")
        if self._pitch > _DENSE:
            # Later arrows keep off the place where its label would best go.
            self.canvas.reserved.append(Box.centred(complex(centres[best]), size))
        style = arrows.FORCE if self._pitch > _DENSE / 2 else arrows.SPREAD
        style = arrows.RESULTANT if force.role == "resultant" else style
        pulls = (force.toward / out).real > 0
        return arrows.force(
            self.canvas, near, near + length * out, pulls=pulls, label=force.label, part=force.role, style=style
        )

    def couple(self, couple: FrameCoupleSpec) -> PendingLabel:
        arcs = list(product((14.0, 19.0, 25.0), (220, 140, 100), _BEARINGS))
        turns = np.linspace(-0.5, 0.5, 37)
        points = couple.at + np.array([r * np.exp(1j * np.radians(mid + sweep * turns)) for r, sweep, mid in arcs])
        lengths = np.array([radius * np.radians(sweep) for radius, sweep, _ in arcs])
        crowded = crowding(self.canvas, points, 4.5)
        size = self.canvas.measure(couple.label).size
        centres = np.array([_label_centre(couple.at + r * heading(mid), heading(mid), size) for r, _, mid in arcs])
        costs = crowded.mean(axis=1) * lengths + 2 * crowded[:, 0 if couple.counter_clockwise else -1]
        costs += 5 * (crowded[:, -6:] if couple.counter_clockwise else crowded[:, :6]).sum(axis=1)
        costs += [radius / 3 + {220: 0, 140: 1, 100: 5}[sweep] for radius, sweep, _ in arcs]
        costs += 2 * ~has_room(self.canvas, centres, size)
        costs += [3 * sum(map(self._in_a_block, arc)) for arc in points[:, ::6]]
        radius, sweep, middle = arcs[int(np.argmin(costs.round(3)))]
        if len(self.skeleton.arms(couple.at)) > 1 and not self.skeleton.is_hinge(couple.at):
            arrows.dot(self.canvas, couple.at)
        return arrows.couple(
            self.canvas,
            couple.at,
            radius,
            middle,
            sweep,
            ccw=couple.counter_clockwise,
            label=couple.label,
            part="couple",
        )

    @property
    def _pitch(self) -> float:
        return self.skeleton.usual_length if self.skeleton.scene.members else np.inf

    def _in_a_block(self, point: Point) -> bool:
        return any(block.covers(point, 5.0) for block in self.blocks)

    def _lies(self, force: FrameForceSpec) -> Iterator[_Lie]:
        skeleton, outs = self.skeleton, np.array([-1, 1]) * unit(force.toward)
        enclosed = skeleton.enclosed(np.full(2, force.at), outs)
        ground = next((ground for at, ground in self.grounds.items() if abs(at - force.at) < SAME), None)
        for pulls, out in enumerate(map(complex, outs)):
            covered = self._covered(force.at, out)
            length = max(LENGTH, covered + 13)
            cost = pulls + (6 if force.role == "reaction" else 4) * enclosed[pulls] * (not covered)
            cost += bool(covered) * {"load": 0.5, "reaction": 4, "resultant": -4}[force.role]
            yield _Lie(force.at + out * (skeleton.face(force.at, out) + 0.6), out, length, cost)
            if ground and (depth := reach(ground, force.at, out)) > 3:
                yield _Lie(
                    force.at + out * (depth + 2), out, LENGTH - 3, cost + (-2 if force.role == "reaction" else 6)
                )
            for side, step in product((out * 1j, out * -1j), (0, 1)):
                aside = side * (skeleton.half_depth + _ASIDE * (1 + step))
                inward = ((force.at / side).real < -1) + 0.1 * (side.imag < 0)
                inward += 5 * self._in_a_block(force.at + aside + out * 10)
                yield _Lie(force.at + aside, out, length, cost + 10 + 3 * step + inward, aside)

    def _covered(self, at: Point, out: Point) -> float:
        """How far distributed loads reach along a line."""
        steps = range(6, 130, 3) if self.blocks else ()
        blocks = [block for block in self.blocks if _stands_on(block, at)]
        return max((step for step in steps if any(block.covers(at + step * out) for block in blocks)), default=0)


def draw_cut(canvas: Canvas, cut: FrameCutSpec) -> list[PendingLabel]:
    out, across = unit(cut.outward), unit(cut.shear_toward)
    axial, shear, moment = cut.labels
    notes = []
    if shear:
        tail, tip = cut.at + 5.5 * out - 12 * across, cut.at + 5.5 * out + 14 * across
        arrows.arrow(canvas, tail, tip, arrows.FORCE, "shear")
        spots = [
            Spot(end, way + lean * out) for end, way in ((tip, across), (tail, -across)) for lean in (0, 0.6, -0.6)
        ]
        notes.append(PendingLabel(shear, spots))
    if moment:
        middle = float(np.angle(out, deg=True))
        note = arrows.couple(
            canvas, cut.at + 6 * out, 16, middle, 110, ccw=cut.counter_clockwise, label=moment, part="moment"
        )
        # On the side away from the shear's label.
        spots = sorted(note.spots, key=lambda spot: ((spot.anchor - cut.at) / across).real > 0)
        notes.append(replace(note, spots=spots))
    if axial:
        notes.append(arrows.force(canvas, cut.at + 9 * out, cut.at + 42 * out, pulls=True, label=axial, part="axial"))
    return notes


def _stands_on(block: MemberLoadBlock, point: Point) -> bool:
    return abs(((point - block.spread.start) / block.normal).real) < 1


def _label_centre(end: Point, out: Point, size: Point) -> Point:
    return label_centre(Spot(end, out), 3.2, size)
