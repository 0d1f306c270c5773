"""A record of strokes and labels, in points, that knows where there is still room."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cached_property
from itertools import pairwise
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from solvesteps.figures.toolkit.geometry import UP, Box, Point, outside
from solvesteps.figures.toolkit.label_outlines import LabelOutline, outline

PAGE_WIDTH = 435.0  # 15.5 cm, less the rim that the output adds
CLEARANCE = 1.9  # from a label's box to the middle of any line
USUAL_FONT = 9.0
SMALL_FONT = 8.0

_WIDEST_LABEL = 260.0  # a wider one is set in smaller type
_SHORTEST_PIECE = 2.5  # of a line that is broken by labels
_STRIP = 60.0  # what stands within this width of something else must be wholly above it or below

# What a stroke depicts. The layout and the tests find strokes by it.
StrokePart: TypeAlias = Literal[
    # The structure
    "beam", "member", "bar", "hinge", "link", "cut face", "fibre", "centre line",
    # Supports
    "pin", "roller", "guided", "clamp", "wall", "ground", "hatching", "spring", "rotational spring", "settlement",
    # Actions
    "load", "reaction", "resultant", "couple", "distributed load", "profile", "base",
    "axial", "shear", "moment", "bar force", "tension", "compression",
    # Diagrams
    "axis", "x axis", "deflection axis", "zero line", "tick", "guide", "curve", "area", "outline", "centroid", "mark",
    # Deflected shapes
    "original", "deflected", "tangent", "contact", "offset",
    # Dimensions and labels
    "dimension", "extension", "coordinate", "origin", "level", "leader", "key", "dot", "slope",
]  # fmt: skip


class Layer(IntEnum):
    """The order in which strokes are painted: each layer covers those before it."""

    SHADE = 0
    GUIDE = 1
    BODY = 2
    INK = 3
    JOINT = 4


@dataclass(frozen=True)
class Pen:
    """How a stroke is painted.

    Colours are greys, from 0 for black to 1 for white. A pen with a fill closes what it draws.
    """

    width: float
    grey: float = 0.0
    fill: float | None = None
    dashes: tuple[float, ...] | None = None  # the lengths of a dash and of a gap, by turns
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
    """A polyline drawn with one pen."""

    points: tuple[Point, ...]
    pen: Pen
    part: StrokePart


@dataclass(frozen=True)
class Label:
    """A label that has its place on the canvas."""

    text: str
    outline: LabelOutline
    centre: Point

    @cached_property
    def box(self) -> Box:
        """The upright box round the label."""
        return Box.centred(self.centre, self.outline.size)

    @cached_property
    def cover(self) -> list[Box]:
        """The boxes that cover the label: one if it is upright, and a run of small ones if it is tilted."""
        if not self.outline.tiles:
            return [self.box]
        return [tile.moved(self.centre) for tile in self.outline.tiles]


@dataclass
class Canvas:
    """A figure, or part of one, as it is being drawn.

    Labels stay between `left` and `right`; up and down there is no limit.
    """

    left: float
    right: float
    font_size: float = USUAL_FONT
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    reserved: list[Box] = field(default_factory=list)  # kept free of labels, though nothing need be drawn there
    # What `segments` returned last, and the number of strokes that there were then.
    _segments: NDArray[np.complex128] = field(default_factory=lambda: np.empty((0, 2), complex))
    _strokes_indexed: int = 0

    def blank(self) -> "Canvas":
        """Return an empty canvas with the same margins and size of type."""
        return Canvas(self.left, self.right, self.font_size)

    def draw(self, points: Sequence[Point], pen: Pen, part: StrokePart) -> None:
        """Draw a polyline. `part` says what it depicts."""
        self.strokes.append(Stroke(tuple(points), pen, part))

    def redraw(self, strokes: Sequence[Stroke]) -> None:
        """Put these strokes in the place of all that are drawn."""
        self.strokes = list(strokes)
        self._segments = self._segments[:0]
        self._strokes_indexed = 0

    def label_boxes(self) -> list[Box]:
        """Return the boxes that cover all the labels."""
        return [box for label in self.labels for box in label.cover]

    def draw_around_labels(
        self, start: Point, end: Point, pen: Pen, part: StrokePart, clearance: float = CLEARANCE
    ) -> None:
        """Draw a line that breaks off where it would pass through a label."""
        obstacles = [box.grown(clearance) for box in self.label_boxes()]
        shortest = min(_SHORTEST_PIECE, abs(end - start) / 2)
        for piece_start, piece_end in outside(start, end, obstacles):
            if abs(piece_end - piece_start) > shortest:
                self.draw([piece_start, piece_end], pen, part)

    def measure(self, text: str) -> LabelOutline:
        """Return a label's outline at the size at which it would be written."""
        shape = outline(text)
        largest_font = _WIDEST_LABEL / max(shape.size.real, 1)
        return shape.scaled(min(self.font_size, largest_font))

    def width_of(self, text: str) -> float:
        """Return how wide a label would be."""
        return self.measure(text).size.real

    def height_of(self, text: str) -> float:
        """Return how tall a label would be."""
        return self.measure(text).size.imag

    def write(self, text: str, centre: Point, shape: LabelOutline | None = None) -> None:
        """Write a label, whether there is room or not. Give its `shape` if it is turned, tilted or resized."""
        if shape is None:
            shape = self.measure(text)
        self.labels.append(Label(text, shape, centre))

    def paste(self, other: "Canvas", by: Point) -> None:
        """Copy in the strokes and labels of another canvas, shifted by a vector."""
        for stroke in other.strokes:
            self.draw([point + by for point in stroke.points], stroke.pen, stroke.part)
        for label in other.labels:
            self.labels.append(replace(label, centre=label.centre + by))

    def paste_below(self, other: "Canvas", gap: float) -> None:
        """Copy in another canvas, `gap` below all that is drawn, with their origins on one vertical."""
        self.paste(other, UP * (self.bounds().bottom - gap - other.bounds().top))

    def drop_to_clear(self, lower: "Canvas") -> float:
        """Return how far another canvas must go down to lie under this one. Each may reach into the other's gaps."""
        ours, theirs = self.bounds(), lower.bounds()
        drops = []
        for left in np.arange(max(ours.left, theirs.left), min(ours.right, theirs.right), _STRIP / 2):
            drops.append(lower.bounds(left, left + _STRIP).top - self.bounds(left, left + _STRIP).bottom)
        return max(drops, default=theirs.top - ours.bottom)

    def segments(self) -> NDArray[np.complex128]:
        """Return the two ends of every straight piece drawn so far, a piece to a row."""
        pieces: list[tuple[Point, Point]] = []
        for stroke in self.strokes[self._strokes_indexed :]:
            if stroke.pen.layer == Layer.SHADE:
                continue  # a label may stand on shading
            points = stroke.points
            if stroke.pen.fill is not None:
                points += points[:1]
            pieces += pairwise(points)
        if pieces:
            self._segments = np.concatenate([self._segments, np.array(pieces, complex)])
        self._strokes_indexed = len(self.strokes)
        return self._segments

    def bounds(self, left: float = -np.inf, right: float = np.inf) -> Box:
        """Return the box round the lines and labels that reach between two verticals; round the origin if none does."""
        diagonals = np.array([label.box.corners for label in self.labels], complex).reshape(-1, 2)
        pieces = np.concatenate([self.segments(), diagonals])
        pieces = pieces[(pieces.real.max(axis=1) >= left) & (pieces.real.min(axis=1) <= right)]
        if not len(pieces):
            return Box(0, 0, 0, 0)
        xs, ys = pieces.real, pieces.imag
        return Box(float(xs.min()), float(ys.min()), float(xs.max()), float(ys.max()))
