"""Distributed loads: a block of arrows on the free side of a member, or a file of them along it."""

from dataclasses import dataclass, replace

import numpy as np

from solvesteps.figures.frame.scaled_geometry import SAME, ScaledFrame
from solvesteps.figures.specs.frame import FrameDistributedLoadSpec
from solvesteps.figures.toolkit.arrows import SPREAD, arrow
from solvesteps.figures.toolkit.canvas import HAIR, LINE, THIN, Canvas
from solvesteps.figures.toolkit.collisions import crowding
from solvesteps.figures.toolkit.geometry import Box, Point, along, unit, with_zeros
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, square_to

_TALLEST, _UNIFORM, _LOWEST = 24.0, 16.0, 9.0
_PITCH = 11.0
_GRAZING = 0.2  # the sine below which a load is drawn as running along its member
_BESIDE = 4.5


@dataclass(frozen=True)
class MemberLoadBlock:
    """A load as laid out. It stands `lift` off the axis, on the side of `normal`."""

    spread: FrameDistributedLoadSpec
    normal: Point
    lift: float
    heights: tuple[float, float]  # signed as its sizes are
    stacked: bool = False

    @property
    def axial(self) -> bool:
        return abs((unit(self.spread.toward) / self.normal).real) < _GRAZING

    @property
    def way(self) -> Point:
        """From its base to its outline."""
        toward = unit(self.spread.toward)
        return self.normal if self.axial else toward * (1 if (toward / self.normal).real > 0 else -1)

    @property
    def depth(self) -> float:
        return self.lift + (_BESIDE + 2 if self.axial else max(map(abs, self.heights)) * (self.way / self.normal).real)

    def height(self, share: float) -> float:
        return self.heights[0] + (self.heights[1] - self.heights[0]) * share

    def base(self, share: float) -> Point:
        on_axis = self.spread.start + (self.spread.end - self.spread.start) * share
        return on_axis + self.way * self.lift / (self.way / self.normal).real

    def top(self, share: float) -> Point:
        return self.base(share) + self.way * (_BESIDE if self.axial else abs(self.height(share)))

    def shares(self, pitch: float) -> list[float]:
        return [share.real for share in along(0, 1, pitch / abs(self.spread.end - self.spread.start))]

    def covers(self, point: Point, margin: float = 0.0) -> bool:
        """Whether the point is in the block, or between it and its member."""
        run, apart = self.spread.end - self.spread.start, point - self.spread.start
        share = (apart / self.way).imag / (run / self.way).imag
        out = ((apart - run * share) / self.normal).real
        slack = 3 / abs(run)
        return (
            -slack < share < 1 + slack and 0 < out < margin + ((self.top(share) - self.spread.start) / self.normal).real
        )


def lay_out_spreads(canvas: Canvas, skeleton: ScaledFrame) -> list[MemberLoadBlock]:
    spreads = [spread for spread in skeleton.scene.spreads if any(spread.sizes)]
    sizes = [abs(size) for spread in spreads for size in spread.sizes]
    tallest = _UNIFORM if min(sizes, default=0) > 0.99 * max(sizes, default=0) else _TALLEST
    blocks: list[MemberLoadBlock] = []
    # The longest lie lowest, so that the others rest on them.
    for spread in sorted(spreads, key=lambda spread: -round(abs(spread.end - spread.start), 3)):
        own = max(map(abs, spread.sizes))
        scale = max(tallest / max(sizes), _LOWEST / own)
        heights = (spread.sizes[0] * scale, spread.sizes[1] * scale)
        sides = skeleton.sides(spread.start, spread.end)
        choices = [
            _on_top(canvas, MemberLoadBlock(spread, side, skeleton.half_depth + 0.3, heights), blocks) for side in sides
        ]
        blocks.append(min(choices, key=lambda block: _cost(canvas, block) + 3 * (block.normal != sides[0])))
    return blocks


def _on_top(canvas: Canvas, block: MemberLoadBlock, others: list[MemberLoadBlock]) -> MemberLoadBlock:
    start, run = block.spread.start, block.spread.end - block.spread.start
    for other in others:
        ends = [(end - start) / unit(run) for end in (other.spread.start, other.spread.end)]
        shared = min(max(end.real for end in ends), abs(run)) - max(min(end.real for end in ends), 0)
        if abs(other.normal - block.normal) < 1e-3 and abs(ends[0].imag) < SAME < shared:
            sizes = [canvas.measure(text).size for text in other.spread.labels]
            room = max(size.real * abs(block.normal.real) + size.imag * abs(block.normal.imag) for size in sizes)
            block = replace(block, lift=max(block.lift, other.depth + room + 9), stacked=True)
    return block


def _cost(canvas: Canvas, block: MemberLoadBlock) -> float:
    points = np.array([block.top(share) + block.way * out for share in np.linspace(0.15, 0.85, 8) for out in (2, 9)])
    cost = 25 * float(crowding(canvas, points, 5).mean()) + block.lift / 9
    if block.axial:
        return cost
    pulls = (block.spread.toward / block.way).real * sum(block.heights) > 0
    # Weight is always drawn from above.
    return cost + pulls + 10 * (block.way.imag < -0.5)


def draw_spread(canvas: Canvas, block: MemberLoadBlock, obstacles: Canvas) -> list[PendingLabel]:
    """The small arrows keep clear of the `obstacles`."""
    (_draw_file if block.axial else _draw_block)(canvas, block, obstacles)
    texts = block.spread.labels
    if block.heights[0] == block.heights[1]:
        return [_sliding_note(canvas, block, texts[0], obstacles)]
    return [_end_note(canvas, block, text, end) for end, text in enumerate(texts)]


def _draw_block(canvas: Canvas, block: MemberLoadBlock, obstacles: Canvas) -> None:
    corners = with_zeros([complex(share, block.height(share)) for share in (0, 1)])
    canvas.draw([block.top(corner.real) for corner in corners], LINE, "profile")
    if block.stacked:
        canvas.draw([block.base(0), block.base(1)], HAIR, "base")
    for share in block.shares(_PITCH / max((block.way / block.normal).real, 0.6)):
        foot, top = block.base(share), block.top(share)
        length = abs(top - foot)
        clear = foot + block.way * 4.5 / (block.way / block.normal).real  # of its own member
        shaft = np.array(along(clear, top if length > abs(clear - foot) else clear, 3))
        if length > 4.5 and crowding(obstacles, shaft, 4.5).mean() < 0.22:
            pulls = (block.spread.toward / block.way).real * block.height(share) > 0
            arrow(canvas, *((foot, top) if pulls else (top, foot)), SPREAD, "spread")
        elif share in (0, 1) and length > 4.5 and crowding(obstacles, np.array([top]), 3)[0] == 0:
            canvas.draw([foot, top], THIN, "profile")
    for share in block.shares(5):
        foot, top = block.base(share), block.top(share)
        if 0 < share < 1:
            canvas.reserved += [Box.centred(point, 2 + 2j) for point in along(foot, top, 6)[1:-1]]


def _draw_file(canvas: Canvas, block: MemberLoadBlock, obstacles: Canvas) -> None:
    shares, peak = block.shares(14), max(map(abs, block.heights))
    step = abs(block.spread.end - block.spread.start) * shares[1]
    for share in (share + shares[1] / 2 for share in shares[:-1]):
        size = block.height(share) / peak
        half = unit(block.spread.toward) * float(np.sign(size)) * (0.2 + 0.2 * abs(size)) * step
        middle = block.top(share)
        if half and (len(shares) < 4 or crowding(obstacles, np.array([middle]), 2)[0] == 0):
            arrow(canvas, middle - half, middle + half, SPREAD, "spread")


def _sliding_note(canvas: Canvas, block: MemberLoadBlock, text: str, obstacles: Canvas) -> PendingLabel:
    """Near the middle, but away from other loads, which it might seem to name."""
    size, shares = canvas.measure(text).size, (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78, 0.12, 0.88)
    tops = [block.top(share) + block.normal * 1.2 * block.axial for share in shares]
    room = abs(size.real * block.normal.imag) / 2 + 12
    busy = crowding(obstacles, np.array(tops) + block.normal * room * 0.5, room * 0.5 + 6)
    spots = [square_to(tops[index], block.normal, size) for index in np.argsort(busy.round(1), kind="stable")]
    run = unit(block.spread.end - block.spread.start)
    ends = [Spot((block.top(end) + block.base(end)) / 2, way) for end, way in ((0, -run), (1, run))]
    subject = [block.top(share) for share in block.shares(4)[1:-1] or [0.5]]
    return PendingLabel(text, spots + ends, subject, [Spot(top, block.normal) for top in tops[:5]])


def _end_note(canvas: Canvas, block: MemberLoadBlock, text: str, end: int) -> PendingLabel:
    top, outward = block.top(end), unit(block.base(end) - block.base(1 - end))
    size = canvas.measure(text).size
    spots = [square_to(top, block.normal, size)]
    spots += [Spot(top, block.normal + outward * lean) for lean in (0, 0.8, -0.8, 1, -1)]
    spots += [square_to(top - outward * back, block.normal, size) for back in (8, 16)]
    spots += [Spot(top, outward - block.normal * lean) for lean in (0, 0.8)]
    return PendingLabel(text, spots, [top], [Spot(top, block.normal)])
