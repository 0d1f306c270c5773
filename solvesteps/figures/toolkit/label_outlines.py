"""Labels as measured outlines in Computer Modern."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from typing import TypeAlias

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from numpy.typing import NDArray

from solvesteps.figures.toolkit.geometry import Box, Point

_Contours: TypeAlias = tuple[NDArray[np.complex128], NDArray[np.uint8]]

# Computer Modern's metrics, in ems.
_CAP_HEIGHT = 0.69
_DIGIT_ADVANCE = 0.5
_ADVANCES = {"-": 0.778, ".": 0.278}

_QUANTITY = re.compile(r"(-?[0-9][0-9.]*)(\\ \\mathrm\{[^{}]*\}|)")
_FUNCTIONS = {rf"\{name}" for name in ("sin", "cos", "tan", "sinh", "cosh", "exp", "ln")}
_SYNONYMS = {r"\le": r"\leq", r"\ge": r"\geq", r"\tfrac": r"\frac", r"\displaystyle": ""}


@dataclass(frozen=True)
class LabelOutline:
    """Glyph contours, with Matplotlib's path codes, in a box of the given size centred on the origin."""

    vertices: NDArray[np.complex128]
    codes: NDArray[np.uint8]
    size: Point
    tiles: tuple[Box, ...] = ()  # they cover a tilted label far more closely than its box does

    def scaled(self, factor: float) -> "LabelOutline":
        return LabelOutline(self.vertices * factor, self.codes, self.size * factor)

    def turned(self) -> "LabelOutline":
        """Reading upward."""
        return LabelOutline(self.vertices * 1j, self.codes, complex(self.size.imag, self.size.real))

    def tilted(self, way: Point) -> "LabelOutline":
        """Reading in the direction of a unit vector."""
        count = max(1, math.ceil(self.size.real / 3))
        step = self.size.real / count
        corners = [complex(x * step, y * self.size.imag) / 2 for x in (-1, 1) for y in (-1, 1)]
        middles = [(index + 0.5 - count / 2) * step for index in range(count)]
        tiles = tuple(Box.around((middle + corner) * way for corner in corners) for middle in middles)
        whole = Box.around(corner for tile in tiles for corner in tile.corners)
        return LabelOutline(self.vertices * way, self.codes, whole.size, tiles)


@lru_cache(maxsize=4096)
def outline(label: str) -> LabelOutline:
    """The label at a font size of one point. What mathtext cannot read is set as it was typed."""
    try:
        vertices, codes = _typeset(label)
    except ValueError:
        vertices, codes = _contours(label, maths=False)
    ink = vertices[codes != Path.CLOSEPOLY]
    if not len(ink):
        return LabelOutline(vertices, codes, 0j)
    # Never less than a capital's height, so that neighbours such as `a` and `b` share a baseline.
    low = complex(ink.real.min(), min(ink.imag.min(), 0))
    high = complex(ink.real.max(), max(ink.imag.max(), _CAP_HEIGHT))
    return LabelOutline(vertices - (low + high) / 2, codes, high - low)


def _typeset(label: str) -> _Contours:
    """Most labels are a number and a unit. Parsing is slow, so those are set from cached pieces."""
    quantity = _QUANTITY.fullmatch(label)
    pieces = [*quantity[1], quantity[2]] if quantity else [_for_mathtext(label)]
    starts = accumulate((_ADVANCES.get(piece, _DIGIT_ADVANCE) for piece in pieces), initial=0.0)
    placed = [(_contours(f"${piece}$", maths=True), x) for piece, x in zip(pieces, starts, strict=False) if piece]
    return (
        np.concatenate([vertices + x for (vertices, _), x in placed]),
        np.concatenate([codes for (_, codes), _ in placed]),
    )


@lru_cache(maxsize=256)
def _contours(text: str, *, maths: bool) -> _Contours:
    font = FontProperties(family=["cmr10" if maths else "STIXGeneral"], math_fontfamily="cm")
    vertices, codes = text_to_path.get_text_path(font, text, ismath=maths)
    pairs = np.asarray(vertices, dtype=float).reshape(-1, 2) / text_to_path.FONT_SCALE
    return pairs[:, 0] + 1j * pairs[:, 1], np.asarray(codes, dtype=np.uint8)


def _for_mathtext(label: str) -> str:
    """Outermost fractions go to display size: at 9 pt, text-size ones cannot be read."""
    depth = 0
    pieces: list[str] = []
    for token in re.findall(r"\\[A-Za-z]+|\\.|.", label):
        if token.isspace() and depth == 0 and pieces and not pieces[-1].startswith("\\"):
            continue
        token = _SYNONYMS.get(token, token)
        depth += (token == "{") - (token == "}")
        if token in _FUNCTIONS and pieces and (pieces[-1].isalnum() or pieces[-1] == "}"):
            pieces.append(r"\,")  # TeX would put it there itself
        pieces.append(r"\dfrac" if token == r"\frac" and depth == 0 else token)
    return "".join(pieces)
