"""A record of strokes and labels, in points, that knows where there is still room."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solvesteps.figures.toolkit.geometry import Box, Point, outside
from solvesteps.figures.toolkit.label_outlines import LabelOutline, outline

PAGE_WIDTH = 435.0  # 15.5 cm, less the rim that the output adds
CLEARANCE = 1.9  # from a label's box to the middle of any line
_WIDEST_LABEL = 260.0


class Layer(IntEnum):
    SHADE = 0
    GUIDE = 1
    BODY = 2
    INK = 3
    JOINT = 4


@dataclass(frozen=True)
class Pen:
    """Colours are greys, from 0 for black to 1 for white. A pen with a fill closes what it draws."""

    width: float
    grey: float = 0.0
    fill: float | None = None
    dashes: tuple[float, float] | None = None
    layer: Layer = Layer.INK


HAIR = Pen(0.35)
THIN = Pen(0.55)
LINE = Pen(0.8)
BOLD = Pen(1.2)
SOLID = Pen(0.0, fill=0.0)
MEMBER = Pen(0.8, fill=0.84, layer=Layer.BODY)
SHADE = Pen(0.0, fill=0.9, layer=Layer.SHADE)


@dataclass(frozen=True)
class Stroke:
    points: tuple[Point, ...]
    pen: Pen
    part: str  # what it depicts, such as "pin" or "load"


@dataclass(frozen=True)
class Label:
    text: str
    outline: LabelOutline
    centre: Point

    @cached_property
    def box(self) -> Box:
        return Box.centred(self.centre, self.outline.size)

    @cached_property
    def cover(self) -> list[Box]:
        return [tile.moved(self.centre) for tile in self.outline.tiles] or [self.box]


@dataclass
class Canvas:
    """Labels stay between `left` and `right`; up and down there is no limit."""

    left: float
    right: float
    font_size: float = 9.0
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    reserved: list[Box] = field(default_factory=list)  # kept free of labels, though nothing need be drawn there
    _segments: NDArray[np.complex128] = field(default_factory=lambda: np.empty((0, 2), complex))
    _indexed: int = 0

    def blank(self) -> "Canvas":
        return Canvas(self.left, self.right, self.font_size)

    def draw(self, points: Sequence[Point], pen: Pen, part: str) -> None:
        self.strokes.append(Stroke(tuple(points), pen, part))

    def redraw(self, strokes: Sequence[Stroke]) -> None:
        """Put these in the place of all that is drawn."""
        self.strokes, self._segments, self._indexed = list(strokes), self._segments[:0], 0

    def lettered(self) -> list[Box]:
        """The room that the labels take."""
        return [box for label in self.labels for box in label.cover]

    def weave(self, start: Point, end: Point, pen: Pen, part: str) -> None:
        """Draw a line that breaks off where it would pass through a label."""
        for piece in outside(start, end, (box.grown(CLEARANCE) for box in self.lettered())):
            if abs(piece[1] - piece[0]) > min(2.5, abs(end - start) / 2):
                self.draw(piece, pen, part)

    def measure(self, text: str) -> LabelOutline:
        shape = outline(text)
        return shape.scaled(min(self.font_size, _WIDEST_LABEL / max(shape.size.real, 1)))

    def write(self, text: str, centre: Point, shape: LabelOutline | None = None) -> None:
        self.labels.append(Label(text, shape or self.measure(text), centre))

    def paste(self, other: "Canvas", by: Point) -> None:
        for stroke in other.strokes:
            self.draw([point + by for point in stroke.points], stroke.pen, stroke.part)
        self.labels += [replace(label, centre=label.centre + by) for label in other.labels]

    def segments(self) -> NDArray[np.complex128]:
        """The two ends of every straight piece drawn so far."""
        pairs: list[tuple[Point, Point]] = []
        for stroke in self.strokes[self._indexed :]:
            points = stroke.points + stroke.points[:1] * (stroke.pen.fill is not None)
            if stroke.pen.layer != Layer.SHADE:
                pairs += pairwise(points)
        if pairs:
            self._segments = np.concatenate([self._segments, np.array(pairs, complex)])
        self._indexed = len(self.strokes)
        return self._segments

    def bounds(self, left: float = -np.inf, right: float = np.inf) -> Box:
        """The box round the lines and labels that reach between two verticals; round the origin if none does."""
        corners = np.array([label.box.corners for label in self.labels], complex).reshape(-1, 2)
        pieces = np.concatenate([self.segments(), corners])
        pieces = pieces[(pieces.real.max(axis=1) >= left) & (pieces.real.min(axis=1) <= right)]
        if not len(pieces):
            return Box(0, 0, 0, 0)
        return Box(*map(float, (pieces.real.min(), pieces.imag.min(), pieces.real.max(), pieces.imag.max())))
