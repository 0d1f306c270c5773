"""A parser for the subset of LaTeX that pages are written in. It raises on whatever it does not know."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

from solvesteps.errors import OutputError
from solvesteps.render.typeset.symbol_letters import GREEK

# command: (its character, its width in em with the space around it)
SIGNS = {
    "langle": ("⟨", 0.39), "rangle": ("⟩", 0.39), "lvert": ("|", 0.28), "rvert": ("|", 0.28),
    "times": ("×", 1.22), "pm": ("±", 1.22), "cdot": ("⋅", 0.72), "div": ("÷", 1.22), "circ": ("∘", 0.5),
    "le": ("≤", 1.33), "ge": ("≥", 1.33), "ne": ("≠", 1.33), "approx": ("≈", 1.33), "Rightarrow": ("⇒", 1.56),
    "uparrow": ("↑", 1.05), "downarrow": ("↓", 1.05), "circlearrowleft": ("↺", 1.33), "circlearrowright": ("↻", 1.33),
    "ell": ("ℓ", 0.42), "rightarrow": ("→", 1.56), "leftarrow": ("←", 1.56),
    "sum": ("∑", 1.61), "int": ("∫", 1.17), "partial": ("∂", 0.57), "infty": ("∞", 1.0), "ldots": ("…", 1.2),
    "%": ("%", 0.83),
} | {name: (letter, 0.62 if name.islower() else 0.8) for name, letter in GREEK.items()}  # fmt: skip
SPACES = {",": 0.17, ";": 0.28, " ": 0.33, "quad": 1.0, "qquad": 2.0}
OPERATORS = ("sin", "cos", "tan", "max", "min")
SIZES = {"Big": 1.8, "biggl": 2.4, "biggr": 2.4}
ARGUMENTS = {"frac": 2, "sqrt": 1, "mathrm": 1, "bar": 1, "boxed": 1}
CHARACTERS = "+-=<>()[]/,.:;'!*"
TOKEN = re.compile(r"\\text\{[^{}]*\}|\\[a-zA-Z]+|\\.|[0-9]+(?:\.[0-9]+)?|\S")


@dataclass(frozen=True)
class LatexNode:
    """`kind` is a command's name, or one of: number, letter, character, text, group, fence, _ and ^."""

    kind: str
    text: str = ""
    parts: tuple[tuple[LatexNode, ...], ...] = ()


LatexNodes = tuple[LatexNode, ...]


class _LatexParser:
    def __init__(self, latex: str) -> None:
        self.latex, self.tokens = latex, TOKEN.findall(latex)[::-1]

    def unknown(self, what: str) -> OutputError:
        return OutputError(f"{what} in the maths '{self.latex[:80]}' is not in the subset of LaTeX that pages use.")

    def take(self) -> str:
        if not self.tokens:
            raise self.unknown("An unfinished command or brace")
        return str(self.tokens.pop())

    def until(self, closing: str | None) -> LatexNodes:
        nodes = []
        while (self.tokens or closing) and (token := self.take()) != closing:
            nodes.append(self.node(token))
        return tuple(nodes)

    def argument(self) -> LatexNodes:
        token = self.take()
        if token[0].isdigit() and len(token) > 1:  # x^23 is x² and then 3
            self.tokens += TOKEN.findall(token[1:])[::-1]
            token = token[0]
        return self.until("}") if token == "{" else (self.node(token),)

    def node(self, token: str) -> LatexNode:
        name = token[1:]
        if token == "{":
            return LatexNode("group", parts=(self.until("}"),))
        if token in "_^":
            return LatexNode(token, parts=(self.argument(),))
        if token.startswith(r"\text{"):
            return LatexNode("text", token[6:-1])
        if token == r"\left":
            opening, inside = self.take(), self.until(r"\right")
            return LatexNode("fence", opening + self.take(), (inside,))
        if token[0] != "\\":
            if not token.isascii() or not (token[0].isalnum() or token in CHARACTERS):
                raise self.unknown(token)
            return LatexNode("number" if token[0].isdigit() else "letter" if token.isalpha() else "character", token)
        if name in ARGUMENTS:
            return LatexNode(name, parts=tuple(self.argument() for _ in range(ARGUMENTS[name])))
        if name in SIZES:
            return LatexNode(name, self.take())
        if name in SIGNS or name in SPACES or name in OPERATORS:
            return LatexNode(name)
        raise self.unknown(token)


@lru_cache(maxsize=8192)
def parse(latex: str) -> LatexNodes:
    return _LatexParser(latex).until(None)
