"""A finished canvas as SVG or PDF, cropped to its ink."""

from collections import defaultdict
from io import BytesIO
from typing import Literal

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from matplotlib.typing import ColorType, LineStyleType
from numpy.typing import ArrayLike

from solvesteps.figures.toolkit.canvas import Canvas, Layer, Pen, Stroke

_POINTS_PER_INCH = 72
_RIM = 2.0  # of white, round the ink
_LETTERING = Pen(0.0, fill=0.0, layer=Layer.JOINT)
# No dates or version numbers: the same scene always gives the same bytes.
_METADATA = {
    "svg": dict.fromkeys(["Creator", "Date", "Format", "Type"]),
    "pdf": dict.fromkeys(["Creator", "Producer", "CreationDate"]),
}


def encode(canvas: Canvas, format: Literal["svg", "pdf"]) -> bytes:
    """Return the bytes of a file that shows the canvas."""
    page = canvas.bounds().grown(_RIM)
    inches = (page.size.real / _POINTS_PER_INCH, page.size.imag / _POINTS_PER_INCH)
    figure = Figure(figsize=inches, dpi=_POINTS_PER_INCH, facecolor="white")
    onto_page = Affine2D().translate(-page.left, -page.bottom)
    # One artist for each pen: an artist costs far more than a path.
    for pen, paths in _paths_by_pen(canvas).items():
        patch = _patch(Path.make_compound_path(*paths), pen)
        patch.set_transform(onto_page)
        figure.add_artist(patch)
    buffer = BytesIO()
    figure.savefig(buffer, format=format, dpi=_POINTS_PER_INCH, metadata=_METADATA[format])
    return buffer.getvalue()


def _paths_by_pen(canvas: Canvas) -> dict[Pen, list[Path]]:
    paths: defaultdict[Pen, list[Path]] = defaultdict(list)
    for stroke in canvas.strokes:
        paths[stroke.pen].append(_stroke_path(stroke))
    for label in canvas.labels:
        paths[_LETTERING].append(_path(label.outline.vertices + label.centre, label.outline.codes))
    return paths


def _stroke_path(stroke: Stroke) -> Path:
    codes = [Path.MOVETO] + [Path.LINETO] * (len(stroke.points) - 1)
    if stroke.pen.fill is None:
        return _path(stroke.points, codes)
    return _path([*stroke.points, stroke.points[0]], [*codes, Path.CLOSEPOLY])


def _path(points: ArrayLike, codes: ArrayLike) -> Path:
    xy_pairs = np.array(points, complex).view(float).reshape(-1, 2)
    return Path(xy_pairs, codes)


def _patch(path: Path, pen: Pen) -> PathPatch:
    return PathPatch(
        path,
        facecolor=_colour(pen.fill),
        edgecolor=_colour(pen.grey) if pen.width else "none",
        linewidth=pen.width,
        linestyle=_line_style(pen),
        capstyle="butt",
        joinstyle="round",
        snap=False,
        zorder=pen.layer,
    )


def _colour(grey: float | None) -> ColorType:
    if grey is None:
        return "none"
    return (grey, grey, grey)


def _line_style(pen: Pen) -> LineStyleType:
    if not pen.dashes:
        return "solid"
    # Matplotlib measures dashes in widths of the line.
    return (0, tuple(length / pen.width for length in pen.dashes))
