"""Distributed loads. All stand above the beam, as tall as their intensity; the arrows give the direction."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.toolkit.arrows import load_arrow
from solvesteps.figures.toolkit.canvas import HAIR, LINE, THIN, Canvas, Pen
from solvesteps.figures.toolkit.geometry import (
    LEFT,
    RIGHT,
    TOLERANCE,
    UP,
    Box,
    Point,
    along,
    heights_at,
    rows_of,
    with_zeros,
)
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot

# The height of the greatest intensity on a beam.
_PEAK_HEIGHT = 24.0
_PEAK_HEIGHT_IF_UNIFORM = 15.0
_PEAK_HEIGHT_IF_STACKED = 20.0  # in three rows or more

_RECTANGLE_PEN = Pen(0.55, dashes=(2.5, 1.5))
_LOWEST_BLOCK = 7.0
_ARROW_PITCH = 12.0
_SHORTEST_ARROW = 4.5
_ABOVE_FACE = 0.4  # an arrow stops at the outer edge of the beam's outline


@dataclass(frozen=True)
class BeamLoadBlock:
    """A load as laid out: the height of `profile` is signed, and measured from `base`."""

    profile: Sequence[Point]
    base: float
    labels: Sequence[tuple[float, str]]  # (x, text)
    on_beam: bool  # and not stacked over other loads
    rectangle: float = 0.0  # the height of a dashed one, which may stand taller than the load

    @property
    def left(self) -> float:
        """The x of the load's left end."""
        return self.profile[0].real

    @property
    def right(self) -> float:
        """The x of the load's right end."""
        return self.profile[-1].real

    @property
    def is_uniform(self) -> bool:
        """Whether the intensity is the same all along."""
        return all(abs(point.imag - self.profile[0].imag) < TOLERANCE for point in self.profile)

    def signed_height(self, x: float) -> float:
        """Return the height at `x`, positive where the load acts upward. Beyond an end, it is that of the end."""
        within = min(max(x, self.left), self.right)
        return max(heights_at(self.profile, within), key=abs)

    def top(self, x: float) -> Point:
        """Return the point of the block's top edge at `x`."""
        return complex(x, self.base + abs(self.signed_height(x)))

    def highest(self, left: float, right: float) -> float:
        """Return the greatest y that the block reaches between two verticals, or 0 if it lies outside them."""
        if right < self.left or left > self.right:
            return 0.0
        vertices = [point.real for point in self.profile if left < point.real < right]
        return max(self.base + self.rectangle, *(self.top(x).imag for x in [left, right, *vertices]))


class _UnscaledLoad(NamedTuple):
    """A load that has its place along the page, but whose heights are still its intensities."""

    profile: Sequence[Point]
    labels: Sequence[tuple[float, str]]  # (x, text)
    rectangle: float


def lay_out_distributed_loads(canvas: Canvas, body: BeamBody) -> list[BeamLoadBlock]:
    """Scale the distributed loads, and stack in rows those that overlap. Nothing is drawn yet."""
    loads = _longest_first(body)
    rows = rows_of([(load.profile[0].real, load.profile[-1].real) for load in loads])
    intensities = _intensities(loads)
    peak = max(intensities, default=0) or 1.0
    if min(intensities, default=0) > 0.99 * peak:
        peak_height = _PEAK_HEIGHT_IF_UNIFORM
    elif len(rows) < 3:
        peak_height = _PEAK_HEIGHT
    else:
        peak_height = _PEAK_HEIGHT_IF_STACKED

    blocks: list[BeamLoadBlock] = []
    above_last_row = 0.0
    for level, row in enumerate(rows):
        on_beam = level == 0
        for run in _continuous_runs([loads[index] for index in row]):
            # A run too low to show arrows is enlarged as a whole.
            peak_of_run = max(_intensities(run)) or peak
            scale = max(peak_height / peak, _LOWEST_BLOCK / peak_of_run)
            base = _top_face_under(body, run) if on_beam else above_last_row
            for load in run:
                profile = with_zeros([complex(point.real, point.imag * scale) for point in load.profile])
                blocks.append(BeamLoadBlock(profile, base, load.labels, on_beam, abs(load.rectangle) * scale))
        above_last_row = max(block.highest(block.left, block.right) + headroom(canvas, block) for block in blocks)
    return blocks


def _longest_first(body: BeamBody) -> list[_UnscaledLoad]:
    """List the loads with the longest first: those lie lowest, so that the others rest on them."""
    specs = [spec for spec in body.beam.distributed_loads if len(spec.profile) > 1]
    specs.sort(key=lambda spec: spec.profile[-1].at - spec.profile[0].at, reverse=True)
    loads = []
    for spec in specs:
        profile = [complex(body.x(at), intensity) for at, intensity in spec.profile]
        labels = [(body.x(at), text) for at, text in spec.labels if text]
        loads.append(_UnscaledLoad(profile, labels, spec.rectangle))
    return loads


def _intensities(loads: Sequence[_UnscaledLoad]) -> list[float]:
    return [abs(point.imag) for load in loads for point in load.profile]


def _continuous_runs(row: Sequence[_UnscaledLoad]) -> list[list[_UnscaledLoad]]:
    """Group a row's loads, from left to right, into runs in which each load continues the one before."""
    runs: list[list[_UnscaledLoad]] = []
    for load in sorted(row, key=lambda load: load.profile[0].real):
        if runs and _continues(load, runs[-1][-1]):
            runs[-1].append(load)
        else:
            runs.append([load])
    return runs


def _continues(load: _UnscaledLoad, before: _UnscaledLoad) -> bool:
    """Tell whether a load starts where the one before it ends, at the same intensity, other than zero."""
    start = load.profile[0]
    return start.imag != 0 and abs(before.profile[-1] - start) < 1e-9 * abs(start)


def _top_face_under(body: BeamBody, run: Sequence[_UnscaledLoad]) -> float:
    """Return the y of the beam's highest face under a run of loads, leaving out a step just at either end."""
    left = run[0].profile[0].real + 0.01
    right = run[-1].profile[-1].real - 0.01
    return max(body.half_depth(point.real) for point in along(left, right, 4))


def headroom(canvas: Canvas, block: BeamLoadBlock) -> float:
    """Return the height that the block's labels need above it."""
    return max((canvas.height_of(text) + 10 for _, text in block.labels), default=3.0)


def draw_distributed_loads(
    canvas: Canvas, body: BeamBody, blocks: Sequence[BeamLoadBlock], taken: Sequence[Box]
) -> list[PendingLabel]:
    """Draw the blocks and return their labels. The small arrows keep out of the boxes that are `taken`."""
    labels = []
    for block in blocks:
        _draw_outline(canvas, block)
        _draw_arrows(canvas, body, block, taken)
        _reserve_interior(canvas, block)
        for x, text in block.labels:
            if block.is_uniform:
                overhead = _things_overhead(block, blocks, taken)
                labels.append(_sliding_label(block, x, text, canvas.width_of(text), overhead))
            else:
                labels.append(_label_at_point(block, x, text))
    return labels


def _draw_outline(canvas: Canvas, block: BeamLoadBlock) -> None:
    canvas.draw([complex(point.real, block.base + abs(point.imag)) for point in block.profile], LINE, "profile")
    if block.rectangle:
        _draw_rectangle(canvas, block)
    if not block.on_beam:
        canvas.draw([complex(block.left, block.base), complex(block.right, block.base)], HAIR, "base")


def _draw_rectangle(canvas: Canvas, block: BeamLoadBlock) -> None:
    """Draw the top of the rectangle, and as much of its sides as stands above the load."""
    level = block.base + block.rectangle
    left, right = (complex(x, min(level, block.top(x).imag)) for x in (block.left, block.right))
    corners = [left, complex(block.left, level), complex(block.right, level), right]
    canvas.draw(list(dict.fromkeys(corners)), _RECTANGLE_PEN, "profile")


def _draw_arrows(canvas: Canvas, body: BeamBody, block: BeamLoadBlock, taken: Sequence[Box]) -> None:
    """Fill a block with arrows. An end that has no room for one is closed with a plain line."""
    for point in along(block.left, block.right, _ARROW_PITCH):
        x = point.real
        top = block.top(x)
        if block.on_beam:
            foot = complex(x, body.half_depth(x) + _ABOVE_FACE)
        else:
            foot = complex(x, block.base)
        obstructed = any(box.left < x < box.right and box.top > foot.imag for box in taken)
        at_an_end = min(x - block.left, block.right - x) < TOLERANCE
        if not obstructed and top.imag - foot.imag > _SHORTEST_ARROW:
            load_arrow(canvas, foot, top, upward=block.signed_height(x) > 0)
        elif at_an_end and top.imag > foot.imag:
            canvas.draw([foot, top], THIN, "profile")


def _reserve_interior(canvas: Canvas, block: BeamLoadBlock) -> None:
    """Keep labels out of a block, with a row of boxes that fit under its top edge."""
    for left, right in pairwise(along(block.left, block.right, 16)):
        lower_top = min(block.top(left.real).imag, block.top(right.real).imag)
        canvas.reserved.append(Box(left.real, block.base, right.real, max(block.base, lower_top - 2)))


def _things_overhead(
    block: BeamLoadBlock, blocks: Sequence[BeamLoadBlock], taken: Sequence[Box]
) -> list[tuple[float, float]]:
    """List the left and right edges of whatever stands higher than a uniform block."""
    top = block.top(block.left).imag
    overhead = [(box.left, box.right) for box in taken if box.top > top]
    overhead += [(other.left, other.right) for other in blocks if not other.on_beam and other.base > block.base]
    return overhead


def _label_at_point(block: BeamLoadBlock, x: float, text: str) -> PendingLabel:
    """Return the label of a varying load's intensity at one point: above it, or beside it at an end."""
    top = block.top(x)
    spots = [Spot(top, UP + lean) for lean in (0, 0.8, -0.8, 1, -1)]
    for edge, outward in ((block.left, LEFT), (block.right, RIGHT)):
        if abs(edge - x) < TOLERANCE:
            spots += [Spot(top, outward), Spot(top, outward - 0.8j)]
    return PendingLabel(text, spots, subject=[top])


def _sliding_label(
    block: BeamLoadBlock, x: float, text: str, width: float, overhead: Sequence[tuple[float, float]]
) -> PendingLabel:
    """Return the label of a uniform load, which may stand anywhere along it.

    It is best away from other loads, which it might seem to name, and after that, near to `x`.
    """
    inset = min(width / 2, (block.right - block.left) / 5)
    places = [x, *(point.real for point in along(block.left + inset, block.right - inset, 7))]
    ample_room = width / 2 + 16

    def roomiest_then_nearest(place: float) -> tuple[float, float]:
        room = min((max(left - place, place - right) for left, right in overhead), default=math.inf)
        return -round(min(room, ample_room), 3), round(abs(place - x), 3)

    above = [Spot(block.top(place), UP) for place in sorted(places, key=roomiest_then_nearest)]
    beside = [Spot(block.top(block.left) - 4j, LEFT), Spot(block.top(block.right) - 4j, RIGHT)]
    return PendingLabel(text, above + beside, subject=[spot.anchor for spot in above], targets=above[:4])
