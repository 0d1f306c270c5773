"""A parser for the subset of LaTeX that pages are written in. It raises on whatever it does not know."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from solvesteps.errors import OutputError
from solvesteps.render.typeset.symbol_letters import GREEK


class MathsGlyph(NamedTuple):
    """What a command with no arguments prints."""

    character: str
    width: float  # in em, with the space around it


SIGNS = {
    "langle": MathsGlyph("⟨", 0.39),
    "rangle": MathsGlyph("⟩", 0.39),
    "lvert": MathsGlyph("|", 0.28),
    "rvert": MathsGlyph("|", 0.28),
    "times": MathsGlyph("×", 1.22),
    "pm": MathsGlyph("±", 1.22),
    "cdot": MathsGlyph("⋅", 0.72),
    "div": MathsGlyph("÷", 1.22),
    "circ": MathsGlyph("∘", 0.5),
    "le": MathsGlyph("≤", 1.33),
    "ge": MathsGlyph("≥", 1.33),
    "ne": MathsGlyph("≠", 1.33),
    "approx": MathsGlyph("≈", 1.33),
    "Rightarrow": MathsGlyph("⇒", 1.56),
    "uparrow": MathsGlyph("↑", 1.05),
    "downarrow": MathsGlyph("↓", 1.05),
    "circlearrowleft": MathsGlyph("↺", 1.33),
    "circlearrowright": MathsGlyph("↻", 1.33),
    "ell": MathsGlyph("ℓ", 0.42),
    "rightarrow": MathsGlyph("→", 1.56),
    "leftarrow": MathsGlyph("←", 1.56),
    "nearrow": MathsGlyph("↗", 1.56),
    "nwarrow": MathsGlyph("↖", 1.56),
    "searrow": MathsGlyph("↘", 1.56),
    "swarrow": MathsGlyph("↙", 1.56),
    "sum": MathsGlyph("∑", 1.61),
    "int": MathsGlyph("∫", 1.17),
    "partial": MathsGlyph("∂", 0.57),
    "infty": MathsGlyph("∞", 1.0),
    "ldots": MathsGlyph("…", 1.2),
    "%": MathsGlyph("%", 0.83),
    **{name: MathsGlyph(letter, 0.62 if name.islower() else 0.8) for name, letter in GREEK.items()},
}
SPACES = {",": 0.17, ";": 0.28, " ": 0.33, "quad": 1.0, "qquad": 2.0}  # widths in em
SIZES = {"Big": 1.8, "biggl": 2.4, "biggr": 2.4}  # heights in em of the delimiter that follows
OPERATORS = ("sin", "cos", "tan", "max", "min")
ARGUMENT_COUNTS = {"frac": 2, "sqrt": 1, "mathrm": 1, "bar": 1, "boxed": 1}
CHARACTERS = "+-=<>()[]/,.:;'!*"
TOKEN = re.compile(
    r"""
    \\text\{[^{}]*\}
    | \\[a-zA-Z]+ | \\.     # a command
    | [0-9]+(?:\.[0-9]+)?   # a number
    | \S
    """,
    re.VERBOSE,
)


@dataclass(frozen=True)
class LatexNode:
    """One piece of maths. `kind` is a command's name, or one of: number, letter, character, text, group, fence, _, ^.

    The `parts` are its arguments or its contents. The `text` of a fence is its two delimiters. A square root with a
    degree is of the kind `root`.
    """

    kind: str
    text: str = ""
    parts: tuple[tuple[LatexNode, ...], ...] = ()

    @property
    def is_script(self) -> bool:
        """Whether it is a subscript or a superscript of the node before it."""
        return self.kind in ("_", "^")


LatexNodes = tuple[LatexNode, ...]


@lru_cache(maxsize=8192)
def parse(latex: str) -> LatexNodes:
    """Parse maths that has no dollar signs around it."""
    return _LatexParser(latex).all_nodes()


class _LatexParser:
    def __init__(self, latex: str) -> None:
        self._latex = latex
        self._waiting: list[str] = []  # the next token is the last
        self._put_back(latex)

    def all_nodes(self) -> LatexNodes:
        nodes = []
        while self._waiting:
            nodes.append(self._node(self._take()))
        return tuple(nodes)

    def _put_back(self, latex: str) -> None:
        self._waiting.extend(reversed(TOKEN.findall(latex)))

    def _take(self) -> str:
        if not self._waiting:
            raise self._unknown("An unfinished command or brace")
        return self._waiting.pop()

    def _nodes_until(self, closing: str) -> LatexNodes:
        nodes = []
        while (token := self._take()) != closing:
            nodes.append(self._node(token))
        return tuple(nodes)

    def _argument(self) -> LatexNodes:
        token = self._take()
        if token == "{":
            return self._nodes_until("}")
        if token[0].isdigit():  # x^23 is x² and then 3
            self._put_back(token[1:])
            token = token[0]
        return (self._node(token),)

    def _node(self, token: str) -> LatexNode:
        if token == "{":
            return LatexNode("group", parts=(self._nodes_until("}"),))
        if token in ("_", "^"):
            return LatexNode(token, parts=(self._argument(),))
        if token.startswith("\\"):
            return self._command(token)
        if not token.isascii():
            raise self._unknown(token)
        if token[0].isdigit():
            return LatexNode("number", token)
        if token.isalpha():
            return LatexNode("letter", token)
        if token in CHARACTERS:
            return LatexNode("character", token)
        raise self._unknown(token)

    def _command(self, token: str) -> LatexNode:
        name = token.removeprefix("\\")
        if name.startswith("text{"):
            return LatexNode("text", name.removeprefix("text{").removesuffix("}"))
        if name == "left":
            opening = self._take()
            inside = self._nodes_until(r"\right")
            closing = self._take()
            return LatexNode("fence", opening + closing, (inside,))
        if name == "sqrt" and self._waiting[-1:] == ["["]:
            self._take()
            degree = self._nodes_until("]")
            return LatexNode("root", parts=(self._argument(), degree))
        if name in ARGUMENT_COUNTS:
            return LatexNode(name, parts=tuple(self._argument() for _ in range(ARGUMENT_COUNTS[name])))
        if name in SIZES:
            return LatexNode(name, self._take())
        if name in SIGNS or name in SPACES or name in OPERATORS:
            return LatexNode(name)
        raise self._unknown(token)

    def _unknown(self, what: str) -> OutputError:
        return OutputError(f"{what} in the maths '{self._latex[:80]}' is not in the subset of LaTeX that pages use.")
