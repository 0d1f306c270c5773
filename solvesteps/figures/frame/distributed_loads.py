"""Distributed loads: a block of arrows on the free side of a member, or a line of them along it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from solvesteps.figures.frame.scaled_geometry import SAME_POINT, ScaledFrame
from solvesteps.figures.specs.frame import FrameDistributedLoadSpec
from solvesteps.figures.toolkit.arrows import DISTRIBUTED_LOAD, arrow
from solvesteps.figures.toolkit.canvas import HAIR, LINE, THIN, Canvas
from solvesteps.figures.toolkit.collisions import crowding
from solvesteps.figures.toolkit.geometry import Box, Point, along, unit, with_zeros
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, square_to

_TALLEST = 24.0
_UNIFORM_HEIGHT = 16.0  # where all the loads have one intensity
_LOWEST = 9.0
_ARROW_SPACING = 11.0
_SHORTEST_ARROW = 4.5
_ARROW_CLEARANCE = 4.5
_GRAZING_SINE = 0.2  # below this, a load is drawn as running along its member
_AXIAL_OFFSET = 4.5  # from the base to the arrows of such a load
_AXIAL_ARROW_SPACING = 14
_LABEL_FRACTIONS = (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78, 0.12, 0.88)  # along a uniform load, the best first


@dataclass(frozen=True)
class MemberLoadBlock:
    """A distributed load as it is laid out. A `fraction` runs from 0 at its start to 1 at its end."""

    load: FrameDistributedLoadSpec
    normal: Point  # of the member, on the side where the block stands
    lift: float  # from the member's axis to the block's base
    heights: tuple[float, float]  # signed as the load's sizes are
    stacked: bool = False  # it stands over another block

    @property
    def span(self) -> Point:
        """The vector from the start of the load to its end."""
        return self.load.end - self.load.start

    @property
    def is_axial(self) -> bool:
        """Whether the load runs along its member, or nearly so."""
        return abs((unit(self.load.toward) / self.normal).real) < _GRAZING_SINE

    @property
    def rise(self) -> Point:
        """The direction from the base to the top."""
        if self.is_axial:
            return self.normal
        toward = unit(self.load.toward)
        if (toward / self.normal).real > 0:
            return toward
        return -toward

    @property
    def cos_lean(self) -> float:
        """The cosine of the angle by which the block leans from the normal."""
        return (self.rise / self.normal).real

    @property
    def depth(self) -> float:
        """The distance from the member's axis to the furthest part of the block."""
        if self.is_axial:
            return self.lift + (_AXIAL_OFFSET + 2)
        return self.lift + max(map(abs, self.heights)) * self.cos_lean

    def height(self, fraction: float) -> float:
        """Return the signed height of the block."""
        at_start, at_end = self.heights
        return at_start + (at_end - at_start) * fraction

    def base(self, fraction: float) -> Point:
        """Return a point of the edge that is nearest to the member."""
        on_axis = self.load.start + self.span * fraction
        return on_axis + self.rise * self.lift / self.cos_lean

    def top(self, fraction: float) -> Point:
        """Return a point of the outline, or of the line of arrows if the load is axial."""
        if self.is_axial:
            return self.base(fraction) + self.rise * _AXIAL_OFFSET
        return self.base(fraction) + self.rise * abs(self.height(fraction))

    def fractions(self, spacing: float) -> list[float]:
        """Return evenly spaced fractions, with both ends, that lie about `spacing` apart on the page."""
        return [fraction.real for fraction in along(0, 1, spacing / abs(self.span))]

    def pulls(self, height: float) -> bool:
        """Tell whether the load points away from its member where it has this signed height."""
        return (self.load.toward / self.rise).real * height > 0

    def is_in_line_with(self, point: Point) -> bool:
        """Tell whether a point lies on the line of the loaded member."""
        return abs(((point - self.load.start) / self.normal).real) < 1

    def covers(self, point: Point, margin: float = 0.0) -> bool:
        """Tell whether a point is in the block, within `margin` over it, or between it and its member."""
        span = self.span
        rise = self.rise
        from_start = point - self.load.start
        fraction = (from_start / rise).imag / (span / rise).imag
        slack = 3 / abs(span)
        if not -slack < fraction < 1 + slack:
            return False
        point_off_axis = ((from_start - span * fraction) / self.normal).real
        top_off_axis = ((self.top(fraction) - self.load.start) / self.normal).real
        return 0 < point_off_axis < margin + top_off_axis


def lay_out_distributed_loads(canvas: Canvas, frame: ScaledFrame) -> list[MemberLoadBlock]:
    """Choose the height of each distributed load, and the side of its member. Nothing is drawn."""
    loads = [load for load in frame.scene.distributed_loads if any(load.sizes)]
    if not loads:
        return []
    common_scale = _common_scale(loads)
    # The longest lie lowest, so that the others rest on them.
    loads.sort(key=lambda load: -round(abs(load.end - load.start), 3))

    blocks: list[MemberLoadBlock] = []
    for load in loads:
        scale = max(common_scale, _LOWEST / max(map(abs, load.sizes)))
        heights = (load.sizes.start * scale, load.sizes.end * scale)
        choices = []
        for normal in frame.sides(load.start, load.end):
            block = MemberLoadBlock(load, normal, lift=frame.half_depth + 0.3, heights=heights)
            choices.append(_stack(canvas, block, blocks))
        outer, inner = choices
        if _block_cost(canvas, inner) + 3 < _block_cost(canvas, outer):
            blocks.append(inner)
        else:
            blocks.append(outer)
    return blocks


def _common_scale(loads: Sequence[FrameDistributedLoadSpec]) -> float:
    """Return the height on the page of a unit of intensity."""
    intensities: list[float] = []
    for load in loads:
        intensities += map(abs, load.sizes)
    greatest = max(intensities)
    if min(intensities) > 0.99 * greatest:
        return _UNIFORM_HEIGHT / greatest
    return _TALLEST / greatest


def _stack(canvas: Canvas, block: MemberLoadBlock, earlier: Sequence[MemberLoadBlock]) -> MemberLoadBlock:
    """Lift a block over the earlier ones that it overlaps, and over their labels."""
    normal = block.normal
    for other in earlier:
        if _overlap(block, other):
            sizes = [canvas.measure(text).size for text in other.load.labels]
            label_depth = max(size.real * abs(normal.real) + size.imag * abs(normal.imag) for size in sizes)
            block = replace(block, lift=max(block.lift, other.depth + label_depth + 9), stacked=True)
    return block


def _overlap(block: MemberLoadBlock, other: MemberLoadBlock) -> bool:
    """Tell whether two blocks stand on the same side of the same piece of a member."""
    direction = unit(block.span)
    start = (other.load.start - block.load.start) / direction
    end = (other.load.end - block.load.start) / direction
    low, high = sorted((start.real, end.real))
    shared_length = min(high, abs(block.span)) - max(low, 0)
    same_side = abs(other.normal - block.normal) < 1e-3
    same_line = abs(start.imag) < SAME_POINT
    return same_side and same_line and shared_length > SAME_POINT


def _block_cost(canvas: Canvas, block: MemberLoadBlock) -> float:
    just_over = []
    for fraction in np.linspace(0.15, 0.85, 8):
        just_over += [block.top(fraction) + block.rise * gap for gap in (2, 9)]
    cost = 25 * float(crowding(canvas, np.array(just_over), 5).mean()) + block.lift / 9
    if block.is_axial:
        return cost
    if block.pulls(sum(block.heights)):
        cost += 1
    if block.rise.imag < -0.5:  # weight is always drawn from above
        cost += 10
    return cost


def draw_distributed_load(canvas: Canvas, block: MemberLoadBlock, obstacles: Canvas) -> list[PendingLabel]:
    """Draw a distributed load, with its small arrows clear of the `obstacles`, and return its labels."""
    if block.is_axial:
        _draw_axial_arrows(canvas, block, obstacles)
    else:
        _draw_block(canvas, block, obstacles)
    start_text, end_text = block.load.labels
    if block.heights[0] == block.heights[1]:
        return [_uniform_label(canvas, block, start_text, obstacles)]
    return [_end_label(canvas, block, start_text, fraction=0), _end_label(canvas, block, end_text, fraction=1)]


def _draw_block(canvas: Canvas, block: MemberLoadBlock, obstacles: Canvas) -> None:
    corners = with_zeros([complex(0, block.height(0)), complex(1, block.height(1))])
    canvas.draw([block.top(corner.real) for corner in corners], LINE, "profile")
    if block.stacked:
        canvas.draw([block.base(0), block.base(1)], HAIR, "base")
    for fraction in block.fractions(_ARROW_SPACING / max(block.cos_lean, 0.6)):
        _draw_block_arrow(canvas, block, fraction, obstacles)
    # Labels keep out of the block.
    for fraction in block.fractions(5)[1:-1]:
        inside = along(block.base(fraction), block.top(fraction), 6)[1:-1]
        canvas.reserved += [Box.centred(point, 2 + 2j) for point in inside]


def _draw_block_arrow(canvas: Canvas, block: MemberLoadBlock, fraction: float, obstacles: Canvas) -> None:
    """Draw one arrow of a block if it has room. At an end, a plain line may close the block instead."""
    foot = block.base(fraction)
    top = block.top(fraction)
    length = abs(top - foot)
    if length <= _SHORTEST_ARROW:
        return
    # The part of the shaft that is close to its own member does not count as crowded.
    shaft_start = foot + block.rise * _ARROW_CLEARANCE / block.cos_lean
    shaft_end = top if length > abs(shaft_start - foot) else shaft_start
    shaft = np.array(along(shaft_start, shaft_end, 3))
    if crowding(obstacles, shaft, _ARROW_CLEARANCE).mean() < 0.22:
        if block.pulls(block.height(fraction)):
            arrow(canvas, foot, top, DISTRIBUTED_LOAD, "distributed load")
        else:
            arrow(canvas, top, foot, DISTRIBUTED_LOAD, "distributed load")
    elif fraction in (0, 1) and _is_clear(obstacles, top, clearance=3):
        canvas.draw([foot, top], THIN, "profile")


def _draw_axial_arrows(canvas: Canvas, block: MemberLoadBlock, obstacles: Canvas) -> None:
    """Draw a line of arrows beside the member, longer where the load is greater."""
    starts = block.fractions(_AXIAL_ARROW_SPACING)
    step = starts[1]
    spacing = abs(block.span) * step
    peak = max(map(abs, block.heights))
    too_few_to_omit = len(starts) < 4
    for start in starts[:-1]:
        fraction = start + step / 2
        intensity = block.height(fraction) / peak
        direction = unit(block.load.toward) * float(np.sign(intensity))
        half_arrow = direction * (0.2 + 0.2 * abs(intensity)) * spacing
        middle = block.top(fraction)
        if half_arrow and (too_few_to_omit or _is_clear(obstacles, middle, clearance=2)):
            arrow(canvas, middle - half_arrow, middle + half_arrow, DISTRIBUTED_LOAD, "distributed load")


def _is_clear(obstacles: Canvas, point: Point, *, clearance: float) -> bool:
    return bool(crowding(obstacles, np.array([point]), clearance)[0] == 0)


def _uniform_label(canvas: Canvas, block: MemberLoadBlock, text: str, obstacles: Canvas) -> PendingLabel:
    """Return a label to go near the middle, but away from other loads, which it might seem to name."""
    size = canvas.measure(text).size
    normal = block.normal
    anchors = [block.top(fraction) for fraction in _LABEL_FRACTIONS]
    if block.is_axial:
        anchors = [anchor + normal * 1.2 for anchor in anchors]  # clear of the arrowheads
    room = abs(size.real * normal.imag) / 2 + 12
    crowdings = crowding(obstacles, np.array(anchors) + normal * room * 0.5, room * 0.5 + 6)
    spots = [square_to(anchors[index], normal, size) for index in np.argsort(crowdings.round(1), kind="stable")]
    # As a last resort it goes beyond an end of the block.
    direction = unit(block.span)
    spots.append(Spot((block.top(0) + block.base(0)) / 2, -direction))
    spots.append(Spot((block.top(1) + block.base(1)) / 2, direction))
    subject = [block.top(fraction) for fraction in block.fractions(4)[1:-1] or [0.5]]
    return PendingLabel(text, spots, subject, targets=[Spot(anchor, normal) for anchor in anchors[:5]])


def _end_label(canvas: Canvas, block: MemberLoadBlock, text: str, *, fraction: int) -> PendingLabel:
    """Return the label of the intensity at the start (0) or the end (1) of a load."""
    size = canvas.measure(text).size
    normal = block.normal
    corner = block.top(fraction)
    outward = unit(block.base(fraction) - block.base(1 - fraction))
    spots = [square_to(corner, normal, size)]
    spots += [Spot(corner, normal + outward * lean) for lean in (0, 0.8, -0.8, 1, -1)]
    spots += [square_to(corner - outward * back, normal, size) for back in (8, 16)]
    spots += [Spot(corner, outward - normal * lean) for lean in (0, 0.8)]
    return PendingLabel(text, spots, subject=[corner], targets=[Spot(corner, normal)])
