"""Distributed loads. All stand above the beam, as tall as their intensity; the arrows give the direction."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.toolkit.arrows import SPREAD, arrow
from solvesteps.figures.toolkit.canvas import HAIR, LINE, THIN, Canvas
from solvesteps.figures.toolkit.geometry import LEFT, RIGHT, UP, Box, Point, along, heights_at, rows_of, with_zeros
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot

_TALLEST, _UNIFORM, _LOWEST = 28.0, 18.0, 7.0
_PITCH = 12.0


@dataclass(frozen=True)
class BeamLoadBlock:
    """A load as laid out: the height of `profile` is signed, and measured from `base`."""

    profile: Sequence[Point]
    base: float
    labels: Sequence[tuple[float, str]]
    on_beam: bool

    @property
    def left(self) -> float:
        return self.profile[0].real

    @property
    def right(self) -> float:
        return self.profile[-1].real

    def value(self, x: float) -> float:
        return max(heights_at(self.profile, min(max(x, self.left), self.right)), key=abs)

    def top(self, x: float) -> Point:
        return complex(x, self.base + abs(self.value(x)))

    def highest(self, left: float, right: float) -> float:
        if right < self.left or left > self.right:
            return 0.0
        xs = [left, right, *(point.real for point in self.profile if left < point.real < right)]
        return max(self.top(x).imag for x in xs)


def lay_out_spreads(canvas: Canvas, body: BeamBody) -> list[BeamLoadBlock]:
    spreads = [spread for spread in body.beam.spreads if len(spread.profile) > 1]
    # The longest lie lowest, so that the others rest on them.
    spreads.sort(key=lambda spread: spread.profile[0][0] - spread.profile[-1][0])
    profiles = [[complex(body.x(at), value) for at, value in spread.profile] for spread in spreads]
    rows = rows_of([(profile[0].real, profile[-1].real) for profile in profiles])
    sizes = [abs(point.imag) for profile in profiles for point in profile]
    peak = max(sizes, default=0) or 1.0
    tallest = _UNIFORM if min(sizes, default=0) > 0.99 * peak else _TALLEST if len(rows) < 3 else 20.0
    blocks: list[BeamLoadBlock] = []
    base = max(point.imag for point in body.top_edge)
    for row in rows:
        for chain in _chains(sorted(row, key=lambda index: profiles[index][0].real), profiles):
            own = max(abs(point.imag) for index in chain for point in profiles[index]) or peak
            scale = max(tallest / peak, _LOWEST / own)
            left, right = profiles[chain[0]][0].real, profiles[chain[-1]][-1].real
            on_beam = row is rows[0]
            floor = max(body.half_depth(x.real) for x in along(left + 0.01, right - 0.01, 4)) if on_beam else base
            for index in chain:
                profile = with_zeros([complex(point.real, point.imag * scale) for point in profiles[index]])
                labels = [(body.x(at), text) for at, text in spreads[index].labels if text]
                blocks.append(BeamLoadBlock(profile, floor, labels, on_beam))
        base = max(block.highest(block.left, block.right) + headroom(canvas, block) for block in blocks)
    return blocks


def headroom(canvas: Canvas, block: BeamLoadBlock) -> float:
    """What the block's labels need above it."""
    return max((canvas.measure(text).size.imag + 10 for _, text in block.labels), default=3.0)


def draw_spreads(
    canvas: Canvas, body: BeamBody, blocks: Sequence[BeamLoadBlock], taken: Sequence[Box]
) -> list[PendingLabel]:
    """The small arrows keep out of the boxes that are `taken`."""
    for block in blocks:
        canvas.draw([complex(point.real, block.base + abs(point.imag)) for point in block.profile], LINE, "profile")
        if not block.on_beam:
            canvas.draw([complex(block.left, block.base), complex(block.right, block.base)], HAIR, "base")
        for x in (point.real for point in along(block.left, block.right, _PITCH)):
            foot = body.half_depth(x) + 0.4 if block.on_beam else block.base
            end = min(x - block.left, block.right - x) < 1e-6
            clear = not any(box.left < x < box.right and box.top > foot for box in taken)
            if clear and block.top(x).imag - foot > 4.5:
                ends = complex(x, foot), block.top(x)
                arrow(canvas, *(ends if block.value(x) > 0 else ends[::-1]), SPREAD, "spread")
            elif end and block.top(x).imag > foot:
                canvas.draw([complex(x, foot), block.top(x)], THIN, "profile")
        for a, b in pairwise(along(block.left, block.right, 16)):
            lower = min(block.top(a.real).imag, block.top(b.real).imag)
            canvas.reserved.append(Box(a.real, block.base, b.real, max(block.base, lower - 2)))
    notes = []
    for block in blocks:
        overhead = [(box.left, box.right) for box in taken if box.top > block.top(block.left).imag]
        overhead += [(other.left, other.right) for other in blocks if not other.on_beam and other.base > block.base]
        for x, text in block.labels:
            uniform = all(abs(point.imag - block.profile[0].imag) < 1e-6 for point in block.profile)
            width = canvas.measure(text).size.real
            notes.append(_sliding_note(block, x, text, width, overhead) if uniform else _note(block, x, text))
    return notes


def _note(block: BeamLoadBlock, x: float, text: str) -> PendingLabel:
    top = block.top(x)
    spots = [Spot(top, UP + lean) for lean in (0, 0.8, -0.8, 1, -1)]
    for edge, way in ((block.left, LEFT), (block.right, RIGHT)):
        spots += [Spot(top, way + lift) for lift in (0, -0.8j) if abs(edge - x) < 1e-6]
    return PendingLabel(text, spots, [top])


def _sliding_note(
    block: BeamLoadBlock, x: float, text: str, width: float, overhead: Sequence[tuple[float, float]]
) -> PendingLabel:
    """A uniform load's label may stand anywhere along it: best away from other loads, which it might seem to name."""
    inset = min(width / 2, (block.right - block.left) / 5)
    places = [x, *(point.real for point in along(block.left + inset, block.right - inset, 7))]

    def badness(place: float) -> tuple[float, float]:
        room = min((max(left - place, place - right) for left, right in overhead), default=math.inf)
        return -round(min(room, width / 2 + 16), 3), round(abs(place - x), 3)

    above = [Spot(block.top(place), UP) for place in sorted(places, key=badness)]
    sides = [Spot(block.top(block.left) - 4j, LEFT), Spot(block.top(block.right) - 4j, RIGHT)]
    return PendingLabel(text, [*above, *sides], [spot.anchor for spot in above], above[:4])


def _chains(row: Sequence[int], profiles: Sequence[Sequence[Point]]) -> list[list[int]]:
    """Runs of loads that continue one another. A run too low to show arrows is enlarged as a whole."""
    chains: list[list[int]] = []
    for index in row:
        start = profiles[index][0]
        if chains and start.imag and abs(profiles[chains[-1][-1]][-1] - start) < 1e-9 * abs(start):
            chains[-1].append(index)
        else:
            chains.append([index])
    return chains
