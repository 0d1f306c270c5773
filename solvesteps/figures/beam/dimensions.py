"""Dimension lines and coordinate arrows, in rows under everything else."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.specs.beam import SpanSpec
from solvesteps.figures.toolkit.arrows import measure_line
from solvesteps.figures.toolkit.canvas import HAIR, Canvas
from solvesteps.figures.toolkit.geometry import DOWN, UP, along, rows_of
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate
from solvesteps.figures.toolkit.label_rows import fan_if_crowded

_OVERSHOOT = 3.0


def draw_measures(canvas: Canvas, body: BeamBody) -> None:
    ruler = _Ruler(canvas, body)
    for spans, directed in ((body.beam.dimensions, False), (body.beam.coordinates, True)):
        ordered = sorted((span for span in spans if span.start != span.end), key=lambda s: abs(s.end - s.start))
        for row in rows_of([ruler.reach(span) for span in ordered]):
            ruler.draw_row(sorted((ordered[index] for index in row), key=ruler.reach), directed=directed)


@dataclass
class _Ruler:
    canvas: Canvas
    body: BeamBody
    extended: dict[float, float] = field(default_factory=dict)  # how far down each extension line has come

    def __post_init__(self) -> None:
        spans = (*self.body.beam.dimensions, *self.body.beam.coordinates)
        for x in (x for span in spans for x in self.reach(span)):
            self.extended[x] = self.canvas.bounds(x - 2, x + 2).bottom - 2.5

    def reach(self, span: SpanSpec) -> tuple[float, float]:
        return self.body.x(min(span.start, span.end)), self.body.x(max(span.start, span.end))

    def draw_row(self, spans: Sequence[SpanSpec], *, directed: bool) -> None:
        canvas, body = self.canvas, self.body
        tallest = max(canvas.measure(span.label).size.imag for span in spans)
        ink = canvas.bounds(self.reach(spans[0])[0] - 4, self.reach(spans[-1])[1] + 4)
        y = ink.bottom - max(tallest / 2, _OVERSHOOT) - 6
        for span in spans:
            # A coordinate runs on from its origin; only at a cut does it measure up to something.
            for position in (span.start,) if directed and not body.beam.cut else (span.start, span.end):
                self._extend(body.x(position), y - _OVERSHOOT)
        notes = [note for span in spans for note in self._line(span, y, directed=directed)]
        annotate(canvas, *fan_if_crowded(canvas, -1, notes))

    def _extend(self, x: float, y: float) -> None:
        if y < self.extended[x]:
            self.canvas.weave(complex(x, self.extended[x]), complex(x, y), HAIR, "extension")
            self.extended[x] = y

    def _line(self, span: SpanSpec, y: float, *, directed: bool) -> list[PendingLabel]:
        """The label goes in a gap of the line if it fits; otherwise its note is returned."""
        canvas = self.canvas
        start, end = complex(self.body.x(span.start), y), complex(self.body.x(span.end), y)
        length, middle = abs(end - start), (start + end) / 2
        half = canvas.measure(span.label).size.real / 2 + 2.5
        inline = bool(span.label) and length / 2 > half + 7
        measure_line(canvas, start, end, half * inline, directed=directed)
        if inline:
            canvas.write(span.label, middle)
            return []
        below, above = Spot(middle, DOWN), Spot(middle, UP)
        beyond = [Spot(tip + side, side) for tip in (start, end) if (side := self.body.end_at(tip.real))]
        under_extensions = Spot(middle + (_OVERSHOOT - 0.8) * DOWN, DOWN)
        spots = [*beyond, under_extensions, above] if length < half else [under_extensions, above, *beyond]
        return [PendingLabel(span.label, spots, along(start, end, 4)[1:-1] or [middle], [below, above])]
