"""A page as Markdown, LaTeX or Typst, and the files of its figures."""

from __future__ import annotations

import base64
from collections.abc import Callable
from typing import TYPE_CHECKING

from solvesteps.render.formats.registry import FigureFileType, Markup
from solvesteps.render.page.options import Flavour

if TYPE_CHECKING:
    from solvesteps.render.formats.compose import Page


def markup_text(page: Page, markup: Markup, *, figure_folder: str = "", flavour: Flavour = "dollars") -> str:
    """Write a page in a markup. It links to its `figure_files` in `figure_folder`, or else beside itself."""

    def link(figure_name: str) -> str:
        file_name = f"{figure_name}.{markup.figure_type}"
        return f"{figure_folder}/{file_name}" if figure_folder else file_name

    return _laid_out(page, markup, link, flavour)


def text_with_svg_inside(page: Page, markup: Markup) -> str:
    """Write a page in a markup, with each figure inside the text as a data address."""
    drawings = figure_files(page, "svg")

    def link(figure_name: str) -> str:
        encoded = base64.b64encode(drawings[f"{figure_name}.svg"]).decode()
        return f"data:image/svg+xml;base64,{encoded}"

    return _laid_out(page, markup, link, "dollars")


def figure_files(page: Page, file_type: FigureFileType) -> dict[str, bytes]:
    """Draw every figure of a page, and return them by their files' names."""
    if not page.figures:
        return {}
    from solvesteps.figures.draw import draw  # Matplotlib is slow to import, and text needs none of it

    return {f"{figure.name}.{file_type}": draw(figure.scene(), file_type) for figure in page.figures}


def _laid_out(page: Page, markup: Markup, link: Callable[[str], str], flavour: Flavour) -> str:
    """Run the markup's layout. `link` gives the path or the address of the figure with a name."""
    return page.templates.layout(markup.layout, page=page, link=link, github=flavour == "github")
