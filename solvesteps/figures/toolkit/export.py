"""A finished canvas as SVG or PDF, cropped to its ink."""

from collections import defaultdict
from io import BytesIO
from typing import Literal

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from numpy.typing import ArrayLike

from solvesteps.figures.toolkit.canvas import Canvas, Layer, Pen, Stroke

_RIM = 2.0
_LETTERING = Pen(0.0, fill=0.0, layer=Layer.JOINT)
# No dates or version numbers: the same scene always gives the same bytes.
_METADATA = {
    "svg": dict.fromkeys(["Creator", "Date", "Format", "Type"]),
    "pdf": dict.fromkeys(["Creator", "Producer", "CreationDate"]),
}


def encode(canvas: Canvas, format: Literal["svg", "pdf"]) -> bytes:
    page = canvas.bounds().grown(_RIM)
    figure = Figure(figsize=(page.size.real / 72, page.size.imag / 72), dpi=72, facecolor="white")
    onto_page = Affine2D().translate(-page.left, -page.bottom)
    paths: defaultdict[Pen, list[Path]] = defaultdict(list)
    for stroke in canvas.strokes:
        paths[stroke.pen].append(_stroke_path(stroke))
    for label in canvas.labels:
        paths[_LETTERING].append(_path(label.outline.vertices + label.centre, label.outline.codes))
    # One artist for each pen: an artist costs far more than a path.
    for pen, group in paths.items():
        patch = _patch(Path.make_compound_path(*group), pen)
        patch.set_transform(onto_page)
        figure.add_artist(patch)
    buffer = BytesIO()
    figure.savefig(buffer, format=format, dpi=72, metadata=_METADATA[format])
    return buffer.getvalue()


def _stroke_path(stroke: Stroke) -> Path:
    codes = [Path.MOVETO] + [Path.LINETO] * (len(stroke.points) - 1)
    if stroke.pen.fill is None:
        return _path(stroke.points, codes)
    return _path([*stroke.points, stroke.points[0]], [*codes, Path.CLOSEPOLY])


def _path(points: ArrayLike, codes: ArrayLike) -> Path:
    return Path(np.array(points, complex).view(float).reshape(-1, 2), codes)


def _patch(path: Path, pen: Pen) -> PathPatch:
    return PathPatch(
        path,
        facecolor="none" if pen.fill is None else (pen.fill,) * 3,
        edgecolor=(pen.grey,) * 3 if pen.width else "none",
        linewidth=pen.width,
        linestyle=(0, tuple(dash / pen.width for dash in pen.dashes)) if pen.dashes else "solid",
        capstyle="butt",
        joinstyle="round",
        snap=False,
        zorder=pen.layer,
    )
