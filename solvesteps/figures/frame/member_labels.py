"""The labels of members: upright if short, else turned along the member, else in a break of its line."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product

import numpy as np

from solvesteps.figures.frame.members import FIBRE_OFFSET, gap_fraction, half_width
from solvesteps.figures.frame.scaled_geometry import ScaledFrame
from solvesteps.figures.specs.frame import FrameSpec, MemberSpec
from solvesteps.figures.toolkit.canvas import CLEARANCE, Canvas, Stroke
from solvesteps.figures.toolkit.collisions import has_room_tilted
from solvesteps.figures.toolkit.geometry import Point, along, unit
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, place_beside, square_to

# How far a label may slide from the middle of a segment, as fractions of its length, the best first.
_SLIDES = (0.0, -0.06, 0.06, -0.12, 0.12, -0.18, 0.18, -0.24, 0.24, -0.3, 0.3)
_TURNED_GAPS = (0.3, 1.6, 2.8)  # between a member and a label that is turned along it
_WIDEST_UPRIGHT = 19.0  # a label no wider than this stays upright if it can
_GAP_TO_NAMES = 7.0  # closer, "D" and "26.7" read as one


def label_members(canvas: Canvas, frame: ScaledFrame) -> list[PendingLabel]:
    """Write the labels of the members, and return those that found no room."""
    if not any(member.full_label for member in frame.scene.members):
        return []
    # The shortest members choose first, as they have least choice.
    members = sorted(frame.scene.members, key=lambda member: round(member.length))
    labellers = [_MemberLabeller(canvas, frame, member) for member in members]

    # At first the labels keep well to the left or the right of what is already written.
    reserved_before = len(canvas.reserved)
    for label in canvas.labels:
        box = label.box.grown(-1)
        canvas.reserved += [box.moved(_GAP_TO_NAMES), box.moved(-_GAP_TO_NAMES)]
    waiting = []
    for labeller in labellers:
        if labeller.member.full_label.strip() and not labeller.place_beside_member(labellers):
            waiting.append(labeller)
    del canvas.reserved[reserved_before:]

    unplaced = []
    for labeller in waiting:
        placed = labeller.place_beside_member(labellers) or labeller.place_in_break()
        if not placed:
            unplaced.append(labeller.upright_label)
    return unplaced


def with_bare_bar_forces(scene: FrameSpec) -> FrameSpec:
    """Take (T) and (C) off the labels of a crowded truss, in which the weight of a bar's line has to tell which."""
    members = []
    for member in scene.members:
        if member.bar:
            members.append(replace(member, state_letter=""))
        else:
            members.append(member)
    return replace(scene, members=tuple(members))


@dataclass
class _MemberLabeller:
    """Finds room for the label of one member. Each `place` method tells whether it wrote the label."""

    canvas: Canvas
    frame: ScaledFrame
    member: MemberSpec

    def place_beside_member(self, labellers: Sequence["_MemberLabeller"]) -> bool:
        """Write the label upright or turned, and try first the one that suits its width."""
        # Among close bars, only its slope shows which of them a label belongs to.
        widest_upright = min(_WIDEST_UPRIGHT, self.frame.typical_length / 5)
        is_short = self.canvas.measure(self.member.full_label).size.real < widest_upright
        if is_short or not self.member.bar:
            return self._place_upright(labellers) or self._place_turned()
        return self._place_turned() or self._place_upright(labellers)

    def place_in_break(self) -> bool:
        """Break the line of a bar, and write the label in the gap."""
        bar = self._bar_stroke()
        if bar is None:
            return False
        canvas = self.canvas
        member = self.member
        shape = canvas.measure(member.full_label)
        centres = np.array(self._anchors)
        half_break = shape.size.real / 2 + CLEARANCE
        free = has_room_tilted(canvas, centres, shape.size, self._reading_direction, inline=True)
        free &= np.minimum(abs(centres - member.start), abs(centres - member.end)) > half_break + 4
        if not free.any():
            return False

        centre = complex(centres[free.argmax()])
        canvas.redraw([stroke for stroke in canvas.strokes if stroke is not bar])
        for end in member.ends:
            canvas.draw([end, centre + unit(end - centre) * half_break], bar.pen, "bar")
        canvas.write(member.full_label, centre, shape.tilted(self._reading_direction))
        return True

    @cached_property
    def upright_label(self) -> PendingLabel:
        """The label with its upright spots: near the middle on either side, and then further along."""
        member = self.member
        size = self.canvas.measure(member.full_label).size
        to_edge = half_width(self.frame, member)
        to_label = to_edge
        if member.fibre or member.state == "cut":
            to_label += FIBRE_OFFSET
        spots = []
        for anchors in (self._anchors[:3], self._anchors[3:]):
            for side in self._sides:
                spots += [square_to(anchor + side * to_label, side, size) for anchor in anchors]
        targets = [Spot(anchor + side * to_edge, side) for anchor, side in product(self._anchors[:5], self._sides)]
        inset = 0.08 * (member.end - member.start)
        subject = along(member.start + inset, member.end - inset, 5)
        return PendingLabel(member.full_label, spots, subject, targets)

    def _place_upright(self, labellers: Sequence["_MemberLabeller"]) -> bool:
        neighbours = [other.upright_label for other in labellers if _are_near(other.member, self.member)]
        return place_beside(self.canvas, self.upright_label, neighbours)

    def _place_turned(self) -> bool:
        shape = self.canvas.measure(self.member.full_label)
        centres = self._turned_centres(shape.size)
        if not centres:
            return False
        free = has_room_tilted(self.canvas, np.array(centres), shape.size, self._reading_direction)
        if not free.any():
            return False
        self.canvas.write(self.member.full_label, centres[free.argmax()], shape.tilted(self._reading_direction))
        return True

    def _turned_centres(self, size: Point) -> list[Point]:
        """Return the centres for a label of this size that is turned along the member, the best first."""
        member = self.member
        offset = half_width(self.frame, member) + CLEARANCE + size.imag / 2
        choices = []
        for anchor_rank, anchor in enumerate(self._anchors):
            if min(abs(anchor - member.start), abs(anchor - member.end)) <= size.real / 2:
                continue  # it would overhang an end
            for side_rank, side in enumerate(self._sides):
                for gap in _TURNED_GAPS:
                    cost = anchor_rank + 2 * side_rank + gap
                    choices.append((cost, anchor + side * (offset + gap)))
        choices.sort(key=lambda choice: choice[0])
        return [centre for _, centre in choices]

    def _bar_stroke(self) -> Stroke | None:
        """Find the stroke of the member, if it is a bar drawn in one piece from joint to joint."""
        for stroke in self.canvas.strokes:
            if stroke.part == "bar" and stroke.points == self.member.ends:
                return stroke
        return None

    @cached_property
    def _anchors(self) -> list[Point]:
        """Points of the axis, outward from the middles of the two longest segments that no other bar crosses."""
        member = self.member
        segments = list(pairwise([0.0, *self.frame.crossings(member), 1.0]))
        segments.sort(key=lambda segment: -round(segment[1] - segment[0], 3))
        fractions = []
        if member.state == "cut":
            fractions.append(gap_fraction(self.frame, member))
        for slide in _SLIDES:
            fractions += [low + (high - low) * (0.5 + slide) for low, high in segments[:2]]
        return [member.start + (member.end - member.start) * fraction for fraction in fractions]

    @cached_property
    def _sides(self) -> list[Point]:
        return self.frame.sides(self.member.start, self.member.end)

    @cached_property
    def _reading_direction(self) -> Point:
        """The direction along the member in which text reads: from left to right, or upward."""
        direction = unit(self.member.end - self.member.start)
        rightward = direction.real > 1e-6
        upward = direction.real > -1e-6 and direction.imag > 0
        if rightward or upward:
            return direction
        return -direction


def _are_near(first: MemberSpec, second: MemberSpec) -> bool:
    """Tell whether two members are close enough for their labels to be confused."""
    twice_between_middles = abs(first.start + first.end - second.start - second.end)
    return twice_between_middles < first.length + second.length + 40
