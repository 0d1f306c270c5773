"""The labels of members: upright if short, else turned along the member, else in a break of its line."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from solvesteps.figures.frame.members import gap_share, half_width
from solvesteps.figures.frame.scaled_geometry import ScaledFrame
from solvesteps.figures.specs.frame import FrameSpec, MemberSpec
from solvesteps.figures.toolkit.canvas import CLEARANCE, Canvas
from solvesteps.figures.toolkit.collisions import has_room_tilted
from solvesteps.figures.toolkit.geometry import Point, along, unit
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, place_beside, square_to

_SLIDES = (0.0, -0.06, 0.06, -0.12, 0.12, -0.18, 0.18, -0.24, 0.24, -0.3, 0.3)
_SHORT = 19.0  # a label no wider than this stays upright if it can
_FROM_NAMES = 7.0  # closer, "D" and "26.7" read as one
_SENSE = re.compile(r"\\[ ,]\\(?:mathrm|text)\{\([TC]\)\}$")


def label_members(canvas: Canvas, skeleton: ScaledFrame) -> list[PendingLabel]:
    """Returns the notes that found no room. The shortest members choose first, as they have least choice."""
    members = sorted(skeleton.scene.members, key=lambda member: round(abs(member.end - member.start)))
    if not any(member.label for member in members):
        return []
    tags = [_Tag(canvas, skeleton, member) for member in members]
    kept = len(canvas.reserved)
    for label in canvas.labels:
        canvas.reserved += [label.box.grown(-1).moved(_FROM_NAMES * way) for way in (1, -1)]
    waiting = [tag for tag in tags if tag.member.label.strip() and not tag.place(tags)]
    del canvas.reserved[kept:]
    return [tag.note for tag in waiting if not (tag.place(tags) or tag.place_inline())]


def without_senses(scene: FrameSpec) -> FrameSpec:
    """Bare numbers, for a crowded truss, in which the weight of a bar's line has to tell tension from compression."""
    members = (replace(m, label=_SENSE.sub("", m.label)) if m.bar and m.state else m for m in scene.members)
    return replace(scene, members=tuple(members))


@dataclass
class _Tag:
    canvas: Canvas
    skeleton: ScaledFrame
    member: MemberSpec

    def place(self, tags: list["_Tag"]) -> bool:
        # Among close bars, only its slope shows which of them a label belongs to.
        short = min(_SHORT, self.skeleton.usual_length / 5)
        upright = self.canvas.measure(self.member.label).size.real < short or not self.member.bar
        if not upright and self._place_along():
            return True
        notes = [tag.note for tag in tags if tag.is_near(self.member)]
        return place_beside(self.canvas, self.note, notes) or (upright and self._place_along())

    def is_near(self, other: MemberSpec) -> bool:
        own = self.member
        lengths = abs(own.end - own.start) + abs(other.end - other.start)
        return abs(own.start + own.end - other.start - other.end) < lengths + 40

    def place_inline(self) -> bool:
        canvas, ends = self.canvas, (self.member.start, self.member.end)
        shape, centres = canvas.measure(self.member.label), np.array(self._points)
        half = shape.size.real / 2 + CLEARANCE
        free = has_room_tilted(canvas, centres, shape.size, self._reading, inline=True)
        free &= np.minimum(abs(centres - ends[0]), abs(centres - ends[1])) > half + 4
        bar = next((stroke for stroke in canvas.strokes if stroke.part == "bar" and stroke.points == ends), None)
        if not bar or not free.any():
            return False
        centre = complex(centres[free.argmax()])
        canvas.redraw([stroke for stroke in canvas.strokes if stroke is not bar])
        for end in ends:
            canvas.draw([end, centre + unit(end - centre) * half], bar.pen, "bar")
        canvas.write(self.member.label, centre, shape.tilted(self._reading))
        return True

    @cached_property
    def note(self) -> PendingLabel:
        member = self.member
        size, half = self.canvas.measure(member.label).size, half_width(self.skeleton, member)
        spots = [
            square_to(point + side * (half + 2.2 * bool(member.fibre or member.state == "cut")), side, size)
            for points in (self._points[:3], self._points[3:])
            for side in self._sides
            for point in points
        ]
        targets = [Spot(point + side * half, side) for point in self._points[:5] for side in self._sides]
        inset = 0.08 * (member.end - member.start)
        return PendingLabel(member.label, spots, along(member.start + inset, member.end - inset, 5), targets)

    @cached_property
    def _points(self) -> list[Point]:
        """From the middle of each stretch that no other bar crosses, outward."""
        start, run = self.member.start, self.member.end - self.member.start
        stretches = list(pairwise([0.0, *self.skeleton.crossings(self.member), 1.0]))
        stretches.sort(key=lambda stretch: round(stretch[0] - stretch[1], 3))
        shares = [low + (high - low) * (0.5 + slide) for slide in _SLIDES for low, high in stretches[:2]]
        if self.member.state == "cut":
            shares.insert(0, gap_share(self.skeleton, self.member))
        return [start + run * share for share in shares]

    @cached_property
    def _sides(self) -> list[Point]:
        return self.skeleton.sides(self.member.start, self.member.end)

    @cached_property
    def _reading(self) -> Point:
        """From left to right, or upward."""
        way = unit(self.member.end - self.member.start)
        return way if way.real > 1e-6 or (way.real > -1e-6 and way.imag > 0) else -way

    def _place_along(self) -> bool:
        member, shape = self.member, self.canvas.measure(self.member.label)
        out = half_width(self.skeleton, member) + CLEARANCE + shape.size.imag / 2
        choices = [
            (rank + 2 * order + gap, point + side * (out + gap))
            for rank, point in enumerate(self._points)
            for order, side in enumerate(self._sides)
            for gap in (0.3, 1.6, 2.8)
            if min(abs(point - member.start), abs(point - member.end)) > shape.size.real / 2
        ]
        if not choices:
            return False
        centres = np.array([centre for _, centre in sorted(choices, key=lambda choice: choice[0])])
        free = has_room_tilted(self.canvas, centres, shape.size, self._reading)
        if free.any():
            self.canvas.write(member.label, complex(centres[free.argmax()]), shape.tilted(self._reading))
        return bool(free.any())
