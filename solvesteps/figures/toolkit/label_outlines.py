"""Labels as measured outlines in Computer Modern."""

import math
import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from numpy.typing import ArrayLike, NDArray

from solvesteps.figures.specs.beam import NEW_LINE
from solvesteps.figures.toolkit.geometry import Box, Point
from solvesteps.figures.toolkit.other_scripts import font_for

# Computer Modern's metrics, in ems.
_CAP_HEIGHT = 0.69
_DIGIT_ADVANCE = 0.5
_BETWEEN_LINES = 0.3
_ADVANCES = {"-": 0.778, ".": 0.278}
_SIDE_BEARING = 0.05

_STAND_IN = r"\clubsuit"  # no label has one of its own

_WIDEST_TILE = 3  # in points

_QUANTITY = re.compile(r"(?P<number>-?[0-9][0-9.]*)(?P<unit>\\ \\mathrm\{[^{}]*\}|)")
_FOREIGN_WORDS = re.compile(r"\\text\{([^{}]*[^\x00-\x7f][^{}]*)\}")
_LATEX_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.")
_FUNCTIONS = {rf"\{name}" for name in ("sin", "cos", "tan", "sinh", "cosh", "exp", "ln")}
_SYNONYMS = {r"\le": r"\leq", r"\ge": r"\geq", r"\tfrac": r"\frac", r"\displaystyle": ""}


class _Contours(NamedTuple):
    """The contours of some glyphs, starting at the origin on their baseline."""

    vertices: NDArray[np.complex128]
    codes: NDArray[np.uint8]


@dataclass(frozen=True)
class LabelOutline:
    """Glyph contours, with Matplotlib's path codes, in a box of the given size centred on the origin."""

    vertices: NDArray[np.complex128]
    codes: NDArray[np.uint8]
    size: Point
    tiles: tuple[Box, ...] = ()  # they cover a tilted label far more closely than its box does

    def scaled(self, factor: float) -> "LabelOutline":
        """Return the label enlarged by a factor."""
        tiles = tuple(Box.around([corner * factor for corner in tile.corners]) for tile in self.tiles)
        return LabelOutline(self.vertices * factor, self.codes, self.size * factor, tiles)

    def turned(self) -> "LabelOutline":
        """Return the label turned to read upward."""
        return LabelOutline(self.vertices * 1j, self.codes, complex(self.size.imag, self.size.real))

    def tilted(self, way: Point) -> "LabelOutline":
        """Return the label turned to read in the direction of a unit vector."""
        count = max(1, math.ceil(self.size.real / _WIDEST_TILE))
        tile_width = self.size.real / count
        corner = complex(tile_width, self.size.imag) / 2
        corners = [-corner, -corner.conjugate(), corner.conjugate(), corner]
        tiles = []
        for index in range(count):
            middle = (index + 0.5 - count / 2) * tile_width
            tiles.append(Box.around((middle + corner) * way for corner in corners))
        whole = Box.around(corner for tile in tiles for corner in tile.corners)
        return LabelOutline(self.vertices * way, self.codes, whole.size, tuple(tiles))


@lru_cache(maxsize=4096)
def outline(label: str) -> LabelOutline:
    """Return the label at a font size of one point. What mathtext cannot read is set as it was typed."""
    if NEW_LINE in label:
        return _stacked([outline(line) for line in label.split(NEW_LINE)])
    try:
        vertices, codes = _typeset(label)
    except ValueError:
        vertices, codes = _contours(label, maths=False)
    ink = vertices[codes != Path.CLOSEPOLY]
    if not len(ink):
        return LabelOutline(vertices, codes, 0j)
    # Never less than a capital's height, so that neighbours such as `a` and `b` share a baseline.
    bottom_left = complex(ink.real.min(), min(ink.imag.min(), 0))
    top_right = complex(ink.real.max(), max(ink.imag.max(), _CAP_HEIGHT))
    return LabelOutline(vertices - (bottom_left + top_right) / 2, codes, top_right - bottom_left)


def _stacked(lines: Sequence[LabelOutline]) -> LabelOutline:
    """Centre the lines of a label one under another."""
    height = sum(line.size.imag for line in lines) + _BETWEEN_LINES * (len(lines) - 1)
    top = height / 2
    vertices = []
    for line in lines:
        vertices.append(line.vertices + 1j * (top - line.size.imag / 2))
        top -= line.size.imag + _BETWEEN_LINES
    size = complex(max(line.size.real for line in lines), height)
    return LabelOutline(np.concatenate(vertices), np.concatenate([line.codes for line in lines]), size)


def _typeset(label: str) -> _Contours:
    """Set a label as maths, or raise ValueError if mathtext cannot read it or there is nothing to set.

    Most labels are a number and a unit. Parsing is slow, so those are set from cached pieces.
    """
    if foreign_words(label):
        return _with_foreign_words(label)
    quantity = _QUANTITY.fullmatch(label)
    if quantity:
        pieces = [*quantity["number"], quantity["unit"]]
    else:
        pieces = [_for_mathtext(label)]

    vertices = []
    codes = []
    x = 0.0
    for piece in pieces:
        if piece:
            contours = _contours(f"${piece}$", maths=True)
            vertices.append(contours.vertices + x)
            codes.append(contours.codes)
        x += _ADVANCES.get(piece, _DIGIT_ADVANCE)
    return _Contours(np.concatenate(vertices), np.concatenate(codes))


def foreign_words(label: str) -> list[str]:
    """List the words of a label that Computer Modern cannot set."""
    return _FOREIGN_WORDS.findall(label)


def _with_foreign_words(label: str) -> _Contours:
    """Set the maths with a stand-in as wide as each foreign word, and then put the words in the stand-ins' places."""
    words = [_word_contours(word) for word in foreign_words(label)]
    widths = iter(float(word.vertices.real.max(initial=0)) + _SIDE_BEARING for word in words)
    stand_in_id, advance, space_unit = _measure_stand_in()

    def stand_in(_: re.Match[str]) -> str:
        return rf"{{{_STAND_IN}\hspace{{{(next(widths) - advance) / space_unit:.3f}}}}}"

    maths = _for_mathtext(_FOREIGN_WORDS.sub(stand_in, label))
    glyphs, shapes, rules = text_to_path.get_glyphs_mathtext(_font("cmr10"), f"${maths}$")

    # A superscript may be set before a subscript, but names stand only in subscripts, so these come in order.
    waiting = iter(words)
    parts = [_as_contours(*rule) for rule in rules]
    for glyph_id, x, y, scale in glyphs:
        shape = next(waiting) if glyph_id == stand_in_id else _as_contours(*shapes[glyph_id])
        parts.append(_Contours(shape.vertices * scale + complex(x, y) / text_to_path.FONT_SCALE, shape.codes))
    return _Contours(np.concatenate([part.vertices for part in parts]), np.concatenate([part.codes for part in parts]))


@lru_cache(maxsize=1)
def _measure_stand_in() -> tuple[str, float, float]:
    """Return the stand-in's glyph, its advance and the unit of a space, which differs between Matplotlib's versions."""
    glyphs, _, _ = text_to_path.get_glyphs_mathtext(_font("cmr10"), rf"${_STAND_IN}{_STAND_IN}\hspace{{1}}{_STAND_IN}$")
    first, second, third = (x / text_to_path.FONT_SCALE for _, x, _, _ in glyphs)
    advance = second - first
    return glyphs[0][0], advance, third - second - advance


@lru_cache(maxsize=256)
def _word_contours(word: str) -> _Contours:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # `warn_of_faults` says it more plainly, and every time
        return _as_contours(*text_to_path.get_text_path(font_for(word), word, ismath=False))


@lru_cache(maxsize=256)
def _contours(text: str, *, maths: bool) -> _Contours:
    font = _font("cmr10" if maths else "STIXGeneral")
    return _as_contours(*text_to_path.get_text_path(font, text, ismath=maths))


def _font(family: str) -> FontProperties:
    return FontProperties(family=[family], math_fontfamily="cm")


def _as_contours(vertices: ArrayLike, codes: ArrayLike) -> _Contours:
    """Turn one of Matplotlib's text paths into contours at a font size of one point."""
    xy_pairs = np.asarray(vertices, dtype=float).reshape(-1, 2) / text_to_path.FONT_SCALE
    return _Contours(xy_pairs[:, 0] + 1j * xy_pairs[:, 1], np.asarray(codes, dtype=np.uint8))


def _for_mathtext(label: str) -> str:
    """Rewrite a label's LaTeX so that mathtext reads it, and sets it as TeX would."""
    depth = 0  # of braces
    tokens: list[str] = []
    for token in _LATEX_TOKEN.findall(label):
        if token.isspace() and depth == 0 and tokens and not tokens[-1].startswith("\\"):
            continue  # outside braces, a space matters only where it ends a command
        token = _SYNONYMS.get(token, token)
        if token == "{":
            depth += 1
        elif token == "}":
            depth -= 1
        elif token == r"\frac" and depth == 0:
            token = r"\dfrac"  # at 9 pt, a fraction of text size cannot be read
        elif token in _FUNCTIONS and tokens and (tokens[-1].isalnum() or tokens[-1] == "}"):
            tokens.append(r"\,")  # TeX would put it there itself
        tokens.append(token)
    return "".join(tokens)
