"""The way in: a document becomes the text or the files of any format."""

from __future__ import annotations

import os
import re
import unicodedata
import zlib
from pathlib import Path
from typing import TYPE_CHECKING, Protocol, assert_never

from solvesteps.render.formats.markup import figure_files, markup_text
from solvesteps.render.formats.registry import CompiledPdf, Format, JsonData, Markup
from solvesteps.render.page.options import Style

if TYPE_CHECKING:
    from solvesteps.render.formats.compose import Page

LONGEST_FOLDER_STEM = 60


class Publishable(Protocol):
    """A document that can be written in every format: worked solutions, or the report of `check`."""

    def page(self, style: Style, *, figures: bool) -> Page:
        """Put the document into words, for a layout to set."""

    def as_json(self, style: Style) -> str:
        """Return the document as JSON."""


def as_text(document: Publishable, format: Format, style: Style) -> str:
    """Write a document, without its figures, in a format that is text."""
    match format.medium:
        case Markup() as markup:
            return markup_text(document.page(style, figures=False), markup, flavour=style.flavour)
        case JsonData():
            return document.as_json(style)
        case CompiledPdf():
            raise ValueError(f"The format {format} is not text.")
        case _:
            assert_never(format.medium)


def as_files(document: Publishable, path: Path, format: Format, style: Style) -> dict[Path, bytes]:
    """Make the content of the file at `path`, and of any figures that go in a folder beside it."""
    match format.medium:
        case Markup() as markup:
            return _markup_with_figures(document.page(style, figures=True), path, markup, style)
        case JsonData():
            return {path: document.as_json(style).encode()}
        case CompiledPdf():
            from solvesteps.render.formats.pdf_engines import make_pdf  # text needs no subprocess

            return {path: make_pdf(document.page(style, figures=True), style.engine)}
        case _:
            assert_never(format.medium)


def _markup_with_figures(page: Page, path: Path, markup: Markup, style: Style) -> dict[Path, bytes]:
    folder = _figure_folder(path)
    text = markup_text(page, markup, figure_folder=folder, flavour=style.flavour)
    files = {path.parent / folder / name: content for name, content in figure_files(page, markup.figure_type).items()}
    files[path] = text.encode()
    return files


def _figure_folder(document: Path) -> str:
    """Name a folder that needs no escaping in LaTeX or in a link, and differs for each document."""
    ascii_stem = unicodedata.normalize("NFKD", document.stem).encode("ascii", "ignore").decode()
    safe_stem = re.sub(r"[^A-Za-z0-9_-]+", "-", ascii_stem).strip("-")[:LONGEST_FOLDER_STEM]
    if safe_stem != document.stem:
        checksum = zlib.crc32(os.fsencode(document.stem))  # two names may have one safe form
        safe_stem += f"-{checksum:08x}"
    return f"{safe_stem}-figures".lstrip("-")
