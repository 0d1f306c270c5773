"""Dimensions along x and y, in chains outside everything."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solvesteps.figures.frame.member_dimensions import OVERSHOOT
from solvesteps.figures.frame.scaled_geometry import SAME, ScaledFrame, extent
from solvesteps.figures.specs.frame import MeasureSpec
from solvesteps.figures.toolkit.arrows import measure_line
from solvesteps.figures.toolkit.canvas import HAIR, Canvas
from solvesteps.figures.toolkit.collisions import labels_crossed, reach
from solvesteps.figures.toolkit.geometry import DOWN, LEFT, RIGHT, UP, Point, along, rows_of
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate

_WIDEST_INLINE = 60.0  # across an upright chain


def draw_chains(canvas: Canvas, skeleton: ScaledFrame) -> None:
    """Both sides are settled first, so that neither chain is pushed out by the other."""
    chains = []
    for kind, axis, sides in (("x", RIGHT, (DOWN, UP)), ("y", UP, (RIGHT, LEFT))):
        measures = [
            m for m in skeleton.scene.measures if m.kind == kind and abs(((m.end - m.start) / axis).real) > SAME
        ]
        if measures:
            out = min(sides, key=lambda side: _awkwardness(canvas, skeleton, measures, side))
            chains.append(_Chain(canvas, measures, axis, out))
    for chain in chains:
        chain.draw()


def _edge(canvas: Canvas, out: Point) -> float:
    return max((corner / out).real for corner in canvas.bounds().corners)


def _awkwardness(canvas: Canvas, skeleton: ScaledFrame, measures: Sequence[MeasureSpec], out: Point) -> float:
    """The mean length of the extension lines and of what stands in their way. Above is a last resort."""
    ends = [end for measure in measures for end in (measure.start, measure.end)]
    edge, body = _edge(canvas, out), max((corner / out).real for corner in extent(skeleton.scene).corners)
    lines = np.mean([edge - (end / out).real - reach(canvas, end, out) for end in ends[:24]])
    hangs = bool(skeleton.scene.supports) and all(support.at.imag > 1 for support in skeleton.scene.supports)
    starts = np.array([end + out * max(reach(canvas, end, out), 22) for end in ends])
    # A line that runs out of a load's label looks like more of its arrow.
    lines += 25 * min(labels_crossed(canvas, starts, starts + 500 * out).sum(), 2)
    return float(lines + (edge - body) / 2 + (out == UP) * (0 if hangs else 400))


class _Chain:
    def __init__(self, canvas: Canvas, measures: Sequence[MeasureSpec], axis: Point, out: Point) -> None:
        self.canvas, self.axis, self.out = canvas, axis, out
        self.measures = self._in_runs(measures)
        self.level = _edge(canvas, out)
        # How far out each extension line has come.
        self.extended = {
            round(self._place(end), 2): self._clear_of_ink(end)
            for measure in self.measures
            for end in (measure.start, measure.end)
        }

    def draw(self) -> None:
        ordered = sorted(self.measures, key=lambda measure: round(self._length(measure), 2))
        for indices in rows_of([self._stretch(measure) for measure in ordered]):
            row = [ordered[index] for index in indices]
            widths = [self._across(measure) for measure in row if self._fits(measure)]
            self.level += max(max(widths, default=0) / 2, OVERSHOOT) + 6
            for place in (place for measure in row for place in self._stretch(measure)):
                self._extend(place)
            annotate(self.canvas, [note for measure in row for note in self._line(measure)])
            self.level = _edge(self.canvas, self.out)

    def _clear_of_ink(self, point: Point) -> float:
        """Where an extension line starts: past the lines in its way, and past a label that stands just beyond them."""
        out = (point / self.out).real + reach(self.canvas, point, self.out) + 2.5
        spans = [
            sorted((corner / self.out).real for corner in box.grown(3.5).corners)
            for box in self.canvas.lettered()
            if self._place(box.corners[0]) - 2 < self._place(point) < self._place(box.corners[1]) + 2
        ]
        for near, far in sorted(spans):
            if near < out + 22:
                out = max(out, far)
        return out

    def _in_runs(self, measures: Sequence[MeasureSpec]) -> list[MeasureSpec]:
        """Equal steps too short for their labels become one dimension, such as 12 × 3 m."""
        runs: list[list[MeasureSpec]] = []
        for measure in sorted(measures, key=self._stretch):
            last = runs[-1][-1] if runs else None
            follows = last and last.label == measure.label and self._stretch(last)[1] == self._stretch(measure)[0]
            tight = self._length(measure) < 2 * self._half_gap(measure) + 3
            if follows and tight and measure.label and not {"+", "-"} & set(measure.label):
                runs[-1].append(measure)
            else:
                runs.append([measure])
        return [run[0] if len(run) == 1 else self._whole(run) for run in runs]

    def _whole(self, run: Sequence[MeasureSpec]) -> MeasureSpec:
        ends = sorted((end for measure in run for end in (measure.start, measure.end)), key=self._place)
        return replace(run[0], start=ends[0], end=ends[-1], label=rf"{len(run)} \times {run[0].label}")

    def _place(self, point: Point) -> float:
        return (point / self.axis).real

    def _stretch(self, measure: MeasureSpec) -> tuple[float, float]:
        low, high = sorted(round(self._place(end), 2) for end in (measure.start, measure.end))
        return low, high

    def _length(self, measure: MeasureSpec) -> float:
        return abs(self._place(measure.end - measure.start))

    def _half_gap(self, measure: MeasureSpec) -> float:
        return self._place(self.canvas.measure(measure.label).size) / 2 + 2.5

    def _across(self, measure: MeasureSpec) -> float:
        return abs((self.canvas.measure(measure.label).size / self.out).real)

    def _fits(self, measure: MeasureSpec) -> bool:
        roomy = self._length(measure) / 2 > self._half_gap(measure) + 6
        return bool(measure.label) and roomy and self._across(measure) < _WIDEST_INLINE

    def _extend(self, place: float) -> None:
        reached, needed = self.extended[place], self.level + OVERSHOOT
        if reached < needed:
            foot = place * self.axis
            self.canvas.weave(foot + reached * self.out, foot + needed * self.out, HAIR, "extension")
            self.extended[place] = needed

    def _line(self, measure: MeasureSpec) -> list[PendingLabel]:
        start, end = (place * self.axis + self.level * self.out for place in self._stretch(measure))
        middle, fits = (start + end) / 2, self._fits(measure)
        measure_line(self.canvas, start, end, self._half_gap(measure) * fits, directed=False)
        if fits:
            self.canvas.write(measure.label, middle)
            return []
        spots = [Spot(middle + self.out * (OVERSHOOT - 0.8), self.out), Spot(middle, -self.out)]
        spots += [Spot(start - self.axis, -self.axis), Spot(end + self.axis, self.axis)]
        return [PendingLabel(measure.label, spots, along(start, end, 4)[1:-1] or [middle], [Spot(middle, self.out)])]
