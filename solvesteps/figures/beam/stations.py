"""A curve that comes from a table: a dot at each station, the exact curve dashed beside it, and their legend."""

from collections.abc import Sequence

from solvesteps.figures.toolkit.arrows import dot
from solvesteps.figures.toolkit.canvas import Canvas, Pen
from solvesteps.figures.toolkit.geometry import RIGHT, Point
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, annotate

_TABLE_PEN = Pen(0.8)
_EXACT_PEN = Pen(0.7, grey=0.3, dashes=(2.5, 1.8))
_DOT_RADIUS = 1.2
_MOST_DOTS = 60  # more would run together
_SAMPLE_LENGTH = 22.0  # of each line in the legend
_BETWEEN_ENTRIES = 24.0


def draw_tabulated(canvas: Canvas, curve: Sequence[Point], stations: Sequence[Point], exact: Sequence[Point]) -> None:
    """Draw the straight lines between the stations, over any exact curve."""
    if exact:
        canvas.draw(exact, _EXACT_PEN, "curve")
    canvas.draw(curve, _TABLE_PEN, "curve")
    if len(stations) <= _MOST_DOTS:
        for station in stations:
            dot(canvas, station, _DOT_RADIUS, "curve")


def draw_legend(canvas: Canvas, start: Point, table_name: str, exact_name: str) -> None:
    """Draw a sample of each kind of line with its name, in a row that runs to the right."""
    end = start + _SAMPLE_LENGTH
    draw_tabulated(canvas, [start, end], stations=[(start + end) / 2], exact=[])
    exact_start = end + canvas.width_of(table_name) + _BETWEEN_ENTRIES
    exact_end = exact_start + _SAMPLE_LENGTH
    canvas.draw([exact_start, exact_end], _EXACT_PEN, "curve")
    names = ((table_name, end), (exact_name, exact_end))
    annotate(canvas, [PendingLabel(name, [Spot(after + 2, RIGHT)]) for name, after in names])
