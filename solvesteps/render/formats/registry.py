"""The registry of formats. The commands, their help, the refusals and the API take their lists from it.

A new format of text is an entry in `Format` and its layout in `templates/`. The help imports this module, so it must
import nothing slow.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Literal, Self, assert_never

from solvesteps.errors import ProblemError, in_a_sentence

FigureFileType = Literal["svg", "pdf"]


@dataclass(frozen=True)
class Markup:
    """Text that a layout writes from the page, with a file for each figure."""

    layout: str  # the template is layout.LAYOUT.j2
    figure_type: FigureFileType


@dataclass(frozen=True)
class CompiledPdf:
    """A PDF, which an engine compiles from its own markup."""


@dataclass(frozen=True)
class JsonData:
    """Data for programs, which has no page and no figures."""


Medium = Markup | CompiledPdf | JsonData

LATEX = Markup(layout="tex", figure_type="pdf")
MARKDOWN = Markup(layout="md", figure_type="svg")
TYPST = Markup(layout="typ", figure_type="svg")  # only on the way to a PDF


class Format(StrEnum):
    """A kind of file that the commands write. Its value is its keyword after `--format`."""

    medium: Medium  # code dispatches on this, so a new markup needs no new case
    extensions: tuple[str, ...]

    def __new__(cls, keyword: str, medium: Medium, *extensions: str) -> Self:
        format = str.__new__(cls, keyword)
        format._value_ = keyword
        format.medium = medium
        format.extensions = extensions
        return format

    PDF = "pdf", CompiledPdf(), ".pdf"
    TEX = "tex", LATEX, ".tex"
    MD = "md", MARKDOWN, ".md", ".markdown"
    JSON = "json", JsonData(), ".json"

    @property
    def extension(self) -> str:
        """The usual extension, which a file gets when we name it."""
        return self.extensions[0]

    @property
    def is_text(self) -> bool:
        """Whether it can go to standard output."""
        match self.medium:
            case Markup() | JsonData():
                return True
            case CompiledPdf():
                return False
            case _:
                assert_never(self.medium)


def format_of(path: Path, asked: Format | None = None) -> Format:
    """Find the format of an output file, from its extension and from any `--format` that was `asked` for."""
    named = next((format for format in Format if path.suffix.lower() in format.extensions), None)
    if asked and named and asked != named:
        raise ProblemError(f"--format {asked} disagrees with the name {path}.", "Leave one of them out.")
    chosen = asked or named
    if chosen is None:
        extensions = in_a_sentence([format.extension for format in Format], "or")
        raise ProblemError(f"The name {path} does not say which format to write.", f"End it in {extensions}.")
    return chosen
