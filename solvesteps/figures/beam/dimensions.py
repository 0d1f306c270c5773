"""Dimension lines and coordinate arrows, in rows under everything else."""

from collections.abc import Sequence
from dataclasses import dataclass

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.specs.beam import BeamSpec, SpanSpec
from solvesteps.figures.toolkit.arrows import measure_line
from solvesteps.figures.toolkit.canvas import USUAL_FONT, Canvas, Pen
from solvesteps.figures.toolkit.geometry import DOWN, LEFT, RIGHT, UP, Point, along, rows_of
from solvesteps.figures.toolkit.label_outlines import outline
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate
from solvesteps.figures.toolkit.label_rows import place_in_row_if_crowded

_ABOVE_EXTENSION = 2.5  # the gap between an extension line and the thing that it comes from
_OVERSHOOT = 3.0  # of an extension line, past its dimension line
_ABOVE_FIRST_ROW = 6.5  # from the lowest thing that is drawn to the top of the row's labels
_BETWEEN_ROWS = 3.0
_BESIDE_LABEL = 2.5  # in a gap of its line
_SHORTEST_HALF_LINE = 7  # on either side of such a gap
_IN_LINE = 2.0  # an arrow and an extension line that are nearer than this look like one line
_EXTENSION_PEN = Pen(0.35, grey=0.3)
_CENTRE_LINE_PEN = Pen(0.5, dashes=(7.0, 1.8, 1.2, 1.8))
_CENTRE_LINE_MARK = r"\mathrm{C}\hspace{-0.5}_{\mathrm{L}}"


def draw_dimensions(canvas: Canvas, body: BeamBody, below: float = 0.0) -> None:
    """Draw the beam's dimension lines, and under those its coordinate arrows, all lower than the level `below`."""
    spans = (*body.beam.dimensions, *body.beam.arms, *body.beam.coordinates)
    if not spans:
        return
    xs = [x for span in spans for x in _extent(body, span)]
    top = min(below, canvas.bounds(min(xs) - 4, max(xs) + 4).bottom) - _ABOVE_FIRST_ROW

    extension_ends = {}
    arrows = _arrow_lines(body)
    for x in xs:
        if any(abs(x - arrow) < _IN_LINE for arrow in arrows):
            extension_ends[x] = top  # any longer, it would seem to be more of the arrow
        else:
            extension_ends[x] = canvas.bounds(x - 2, x + 2).bottom - _ABOVE_EXTENSION
    rows = _DimensionRows(canvas, body, extension_ends, top)
    if body.beam.cut:
        rows.draw(body.beam.dimensions, body.beam.arms, directed=False)  # an arm may fit beside the chain
    else:
        rows.draw(body.beam.arms, directed=False)
        rows.draw(body.beam.dimensions, directed=False)
    rows.draw(body.beam.coordinates, directed=True)


def _arrow_lines(body: BeamBody) -> list[float]:
    """List the x of each force, each settlement, and each end of a distributed load."""
    beam = body.beam
    places = [force.at for force in beam.forces]
    places += [support.at for support in beam.supports if support.settlement]
    for load in beam.distributed_loads:
        places += [end.at for end in load.profile[:1] + load.profile[-1:] if end.value]
    return [body.x(place) for place in places]


def length_for_dimensions(beam: BeamSpec) -> float:
    """Return the least length on the page at which each dimension of a beam has its label in its line."""
    lengths = [0.0]
    for span in (*beam.dimensions, *beam.arms, *beam.coordinates):
        if span.start != span.end:
            needed = outline(span.label).size.real * USUAL_FONT + 2 * (_BESIDE_LABEL + _SHORTEST_HALF_LINE) + 1
            lengths.append(needed * (beam.end - beam.start) / abs(span.end - span.start))
    return max(lengths)


def draw_centre_line(canvas: Canvas, body: BeamBody, position: float) -> None:
    """Draw a chain line through the beam and down past all that is under it, with the draughtsman's mark."""
    x = body.x(position)
    foot = complex(x, min(canvas.bounds(x - 4, x + 4).bottom - 4, -26))
    is_loaded_there = any(abs(x - body.x(force.at)) < _IN_LINE for force in body.beam.forces)
    if is_loaded_there or any(abs(x - body.x(support.at)) < _IN_LINE for support in body.beam.supports):
        top = body.half_depth(x) * DOWN
    else:
        top = (body.half_depth(x) + 10) * UP
    canvas.draw_around_labels(x + top, foot, _CENTRE_LINE_PEN, "centre line")
    annotate(canvas, [PendingLabel(_CENTRE_LINE_MARK, [Spot(foot + 3 * UP, RIGHT), Spot(foot, DOWN)])])


def _extent(body: BeamBody, span: SpanSpec) -> tuple[float, float]:
    """Return the x of a span's left end and of its right end, whichever way it runs."""
    return body.x(min(span.start, span.end)), body.x(max(span.start, span.end))


@dataclass
class _DimensionRows:
    """The rows under one beam, which share their extension lines. A `directed` span is a coordinate's arrow."""

    canvas: Canvas
    body: BeamBody
    extension_ends: dict[float, float]  # how far down the extension line at each x has come
    top: float  # of the first row

    def draw(self, *groups: Sequence[SpanSpec], directed: bool) -> None:
        """Draw spans in as many rows as keep them apart, with the first group and the shortest nearest to the beam."""
        spans = []
        for group in groups:
            with_length = [span for span in group if span.start != span.end]
            spans += sorted(with_length, key=lambda span: abs(span.end - span.start))
        for indices in rows_of([_extent(self.body, span) for span in spans]):
            row = [spans[index] for index in indices]
            row.sort(key=lambda span: _extent(self.body, span))
            self._draw_row(row, directed=directed)

    def _draw_row(self, spans: Sequence[SpanSpec], *, directed: bool) -> None:
        left, _ = _extent(self.body, spans[0])
        _, right = _extent(self.body, spans[-1])
        tallest = max(self.canvas.height_of(span.label) for span in spans)
        top = min(self.top, self.canvas.bounds(left - 4, right + 4).bottom - _BETWEEN_ROWS)
        y = top - max(tallest / 2, _OVERSHOOT)

        for span in spans:
            self._extend(self.body.x(span.start), down_to=y - _OVERSHOOT)
            # A coordinate runs on from its origin; only at a cut does it measure up to something.
            if not directed or self.body.beam.cut:
                self._extend(self.body.x(span.end), down_to=y - _OVERSHOOT)

        labels = []
        for span in spans:
            label = self._draw_line(span, y, directed=directed)
            if label is not None:
                labels.append(label)
        unplaced = place_in_row_if_crowded(self.canvas, labels, side=-1)
        annotate(self.canvas, *unplaced)

    def _extend(self, x: float, *, down_to: float) -> None:
        reached = self.extension_ends[x]
        if down_to < reached:
            self.canvas.draw_around_labels(complex(x, reached), complex(x, down_to), _EXTENSION_PEN, "extension")
            self.extension_ends[x] = down_to

    def _draw_line(self, span: SpanSpec, y: float, *, directed: bool) -> PendingLabel | None:
        """Draw a span's line with its label in a gap. If the label does not fit there, return it."""
        start = complex(self.body.x(span.start), y)
        end = complex(self.body.x(span.end), y)
        half_gap = self.canvas.width_of(span.label) / 2 + _BESIDE_LABEL
        if span.label and abs(end - start) / 2 > half_gap + _SHORTEST_HALF_LINE:
            measure_line(self.canvas, start, end, half_gap, directed=directed)
            self.canvas.write(span.label, (start + end) / 2)
            return None
        measure_line(self.canvas, start, end, directed=directed)
        very_short = abs(end - start) < half_gap
        return self._label_off_line(span.label, start, end, very_short=very_short, is_arm=span in self.body.beam.arms)

    def _label_off_line(self, text: str, start: Point, end: Point, *, very_short: bool, is_arm: bool) -> PendingLabel:
        """Offer a label the spots under its line, over it, and beyond an end of the beam that the line reaches."""
        middle = (start + end) / 2
        above = Spot(middle, UP)
        under_extensions = Spot(middle + (_OVERSHOOT - 0.8) * DOWN, DOWN)
        beyond_beam = []
        for tip in (start, end):
            side = self.body.end_at(tip.real)
            if side:
                beyond_beam.append(Spot(tip + side, side))

        if is_arm:
            # Between two rows, a label could belong to either.
            spots = [Spot(start - 1, LEFT), Spot(end + 1, RIGHT), above, under_extensions]
        elif very_short:
            spots = [*beyond_beam, under_extensions, above]
        else:
            spots = [under_extensions, above, *beyond_beam]
        inner_points = along(start, end, 4)[1:-1]
        return PendingLabel(text, spots, subject=inner_points or [middle], targets=[Spot(middle, DOWN), above])
