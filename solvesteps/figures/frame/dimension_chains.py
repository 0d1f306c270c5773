"""Dimensions along x and y, in chains outside everything.

A chain runs along its `axis` and stands `outward` of the structure. A position is measured along the first, and a
level along the second.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from solvesteps.figures.frame.member_dimensions import OVERSHOOT
from solvesteps.figures.frame.scaled_geometry import SAME_POINT, ScaledFrame, extent
from solvesteps.figures.specs.frame import FrameDimensionSpec, FrameForceSpec
from solvesteps.figures.toolkit.arrows import measure_line
from solvesteps.figures.toolkit.canvas import HAIR, Canvas, Pen
from solvesteps.figures.toolkit.collisions import labels_crossed, reach
from solvesteps.figures.toolkit.geometry import DOWN, LEFT, RIGHT, UP, Box, Point, along, rows_of, unit
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate

_WIDEST_INLINE_LABEL = 60.0  # across an upright chain
_ROW_GAP = 6
_PARALLEL = 0.05  # the sine of the greatest angle between two lines that look like one
_JUST_BEYOND = 22  # a label nearer than this to the start of an extension line is passed, not broken for
_MOST_SAMPLED_ENDS = 24
_LONGEST_SOLID = 36  # a longer extension line is faint and dotted, or it would look like a member
_LONG_EXTENSION = Pen(0.3, grey=0.5, dashes=(0.6, 1.8))


def draw_dimension_chains(
    canvas: Canvas, frame: ScaledFrame, *, along_x: Sequence[FrameDimensionSpec], along_y: Sequence[FrameDimensionSpec]
) -> None:
    """Draw the horizontal and the vertical dimensions, each on the side where they are least in the way."""
    # Both chains are laid out before either is drawn, so that neither is pushed out by the other.
    chains = [
        _lay_out_chain(canvas, frame, along_x, axis=RIGHT, sides=(DOWN, UP)),
        _lay_out_chain(canvas, frame, along_y, axis=UP, sides=(RIGHT, LEFT)),
    ]
    for chain in chains:
        if chain is not None:
            chain.draw()


def _lay_out_chain(
    canvas: Canvas, frame: ScaledFrame, dimensions: Sequence[FrameDimensionSpec], *, axis: Point, sides: Sequence[Point]
) -> "_Chain | None":
    dimensions = [
        dimension for dimension in dimensions if abs(((dimension.end - dimension.start) / axis).real) > SAME_POINT
    ]
    if not dimensions:
        return None
    outward = min(sides, key=lambda side: _side_cost(canvas, frame, dimensions, side))
    chain = _Chain(canvas, axis, outward, level=_outermost_level(canvas.bounds(), outward))
    chain.add(dimensions)
    chain.stand_off_from(frame.scene.forces)
    return chain


def _outermost_level(box: Box, outward: Point) -> float:
    return max((corner / outward).real for corner in box.corners)


def _ends_of(dimensions: Sequence[FrameDimensionSpec]) -> list[Point]:
    ends = []
    for dimension in dimensions:
        ends += [dimension.start, dimension.end]
    return ends


def _side_cost(canvas: Canvas, frame: ScaledFrame, dimensions: Sequence[FrameDimensionSpec], outward: Point) -> float:
    """Rate a side by the mean length of the extension lines, and by what stands in their way."""
    ends = _ends_of(dimensions)
    drawing_edge = _outermost_level(canvas.bounds(), outward)
    structure_edge = _outermost_level(extent(frame.scene), outward)
    lengths = [drawing_edge - (end / outward).real - reach(canvas, end, outward) for end in ends[:_MOST_SAMPLED_ENDS]]
    cost = float(np.mean(lengths))

    # A line that runs out of a load's label looks like more of its arrow.
    starts = np.array([end + outward * max(reach(canvas, end, outward), _JUST_BEYOND) for end in ends])
    labels_in_the_way = int(labels_crossed(canvas, starts, starts + 500 * outward).sum())
    cost += 25 * min(labels_in_the_way, 2)
    cost += (drawing_edge - structure_edge) / 2

    supports = frame.scene.supports
    hangs = bool(supports) and all(support.at.imag > 1 for support in supports)
    if outward == UP and not hangs:
        cost += 400  # above is a last resort
    return cost


@dataclass
class _Chain:
    """The dimensions on one side of the structure, in as many rows as keep them from overlapping."""

    canvas: Canvas
    axis: Point
    outward: Point
    level: float  # how far out the drawing has come
    dimensions: list[FrameDimensionSpec] = field(default_factory=list)
    extension_levels: dict[float, float] = field(default_factory=dict)  # how far out each line has come, by position

    def add(self, dimensions: Sequence[FrameDimensionSpec]) -> None:
        """Take in dimensions, and settle where their extension lines start."""
        self.dimensions += self._merge_equal_steps(dimensions)
        for end in _ends_of(self.dimensions):
            self.extension_levels[self._rounded_position(end)] = self._extension_start(end)

    def stand_off_from(self, forces: Sequence[FrameForceSpec]) -> None:
        """Leave a gap before an extension line that runs on from a force, or it would seem to be more of its arrow."""
        for force in forces:
            position = self._rounded_position(force.at)
            is_in_line = abs(self._position(unit(force.toward))) < _PARALLEL
            if is_in_line and position in self.extension_levels:
                start = self.extension_levels[position]
                is_long = self.level - start > _JUST_BEYOND
                self.extension_levels[position] = start + _ROW_GAP if is_long else max(start, self.level + _ROW_GAP)

    def draw(self) -> None:
        """Draw the rows, with the shortest dimensions nearest to the structure."""
        dimensions = sorted(self.dimensions, key=lambda dimension: round(self._length(dimension), 2))
        for indices in rows_of([self._interval(dimension) for dimension in dimensions]):
            self._draw_row([dimensions[index] for index in indices])

    def _draw_row(self, row: Sequence[FrameDimensionSpec]) -> None:
        label_depths = [self._label_depth(dimension) for dimension in row if self._label_fits_inline(dimension)]
        self.level += max(max(label_depths, default=0) / 2, OVERSHOOT) + _ROW_GAP
        for dimension in row:
            for position in self._interval(dimension):
                self._draw_extension_line(position)
        labels = []
        for dimension in row:
            labels += self._draw_dimension(dimension)
        annotate(self.canvas, labels)
        self.level = _outermost_level(self.canvas.bounds(), self.outward)

    def _draw_extension_line(self, position: float) -> None:
        """Lengthen an extension line until it passes the row that is being drawn."""
        reached = self.extension_levels[position]
        needed = self.level + OVERSHOOT
        if reached < needed:
            pen = _LONG_EXTENSION if needed - reached > _LONGEST_SOLID else HAIR
            self.canvas.draw_around_labels(
                self._point(position, reached), self._point(position, needed), pen, "extension"
            )
            self.extension_levels[position] = needed

    def _draw_dimension(self, dimension: FrameDimensionSpec) -> list[PendingLabel]:
        """Draw a dimension line, and return its label unless that fits in a break of the line."""
        low, high = self._interval(dimension)
        start = self._point(low, self.level)
        end = self._point(high, self.level)
        middle = (start + end) / 2
        if self._label_fits_inline(dimension):
            measure_line(self.canvas, start, end, self._half_break(dimension), directed=False)
            self.canvas.write(dimension.label, middle)
            return []
        measure_line(self.canvas, start, end, directed=False)
        spots = [
            Spot(middle + self.outward * (OVERSHOOT - 0.8), self.outward),
            Spot(middle, -self.outward),
            Spot(start - self.axis, -self.axis),
            Spot(end + self.axis, self.axis),
        ]
        subject = along(start, end, 4)[1:-1] or [middle]
        return [PendingLabel(dimension.label, spots, subject, targets=[Spot(middle, self.outward)])]

    def _extension_start(self, point: Point) -> float:
        """Return the level past the lines in the way of an extension line, and past a label just beyond them."""
        level = self._level(point) + reach(self.canvas, point, self.outward) + 2.5
        position = self._position(point)
        label_levels = []
        for box in self.canvas.label_boxes():
            low, high = box.corners
            if self._position(low) - 2 < position < self._position(high) + 2:
                label_levels.append(sorted(self._level(corner) for corner in box.grown(3.5).corners))
        for near, far in sorted(label_levels):
            if near < level + _JUST_BEYOND:
                level = max(level, far)
        return level

    def _merge_equal_steps(self, dimensions: Sequence[FrameDimensionSpec]) -> list[FrameDimensionSpec]:
        """Turn equal steps that are too short for their labels into one dimension, such as 12 × 3 m."""
        runs: list[list[FrameDimensionSpec]] = []
        for dimension in sorted(dimensions, key=self._interval):
            if runs and self._should_merge(runs[-1][-1], dimension):
                runs[-1].append(dimension)
            else:
                runs.append([dimension])
        return [self._merged(run) for run in runs]

    def _should_merge(self, previous: FrameDimensionSpec, dimension: FrameDimensionSpec) -> bool:
        if not dimension.label or dimension.label != previous.label:
            return False
        if "+" in dimension.label or "-" in dimension.label:
            return False  # a multiple of a sum would need brackets
        follows_on = self._interval(previous)[1] == self._interval(dimension)[0]
        too_short = self._length(dimension) < 2 * self._half_break(dimension)
        return follows_on and too_short

    def _merged(self, run: Sequence[FrameDimensionSpec]) -> FrameDimensionSpec:
        first = run[0]
        if len(run) == 1:
            return first
        ends = sorted(_ends_of(run), key=self._position)
        return replace(first, start=ends[0], end=ends[-1], label=rf"{len(run)} \times {first.label}")

    def _label_fits_inline(self, dimension: FrameDimensionSpec) -> bool:
        long_enough = self._length(dimension) / 2 > self._half_break(dimension) + 6
        return bool(dimension.label) and long_enough and self._label_depth(dimension) < _WIDEST_INLINE_LABEL

    def _half_break(self, dimension: FrameDimensionSpec) -> float:
        """Return half of the break that a label needs in its dimension line."""
        return self._position(self.canvas.measure(dimension.label).size) / 2 + 2.5

    def _label_depth(self, dimension: FrameDimensionSpec) -> float:
        """Return the size of a label across the chain."""
        return abs(self._level(self.canvas.measure(dimension.label).size))

    def _interval(self, dimension: FrameDimensionSpec) -> tuple[float, float]:
        low, high = sorted((self._rounded_position(dimension.start), self._rounded_position(dimension.end)))
        return low, high

    def _length(self, dimension: FrameDimensionSpec) -> float:
        return abs(self._position(dimension.end - dimension.start))

    def _point(self, position: float, level: float) -> Point:
        return position * self.axis + level * self.outward

    def _position(self, point: Point) -> float:
        return (point / self.axis).real

    def _rounded_position(self, point: Point) -> float:
        """Return a position that is equal for two dimensions which meet."""
        return round(self._position(point), 2)

    def _level(self, point: Point) -> float:
        return (point / self.outward).real
