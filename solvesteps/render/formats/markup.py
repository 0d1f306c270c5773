"""A page as Markdown, LaTeX or Typst, and the files of its figures."""

from __future__ import annotations

import base64
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from solvesteps.render.formats.registry import FigureFileType, Markup
from solvesteps.render.page.options import Flavour

if TYPE_CHECKING:
    from solvesteps.figures.specs.beam import FigureSpec
    from solvesteps.render.formats.compose import Page

MOST_PANELS_DRAWN_ONCE = 2


def markup_text(page: Page, markup: Markup, *, figure_folder: str = "", flavour: Flavour = "dollars") -> str:
    """Write a page in a markup. It links to its `figure_files` in `figure_folder`, or else beside itself."""

    def link(figure_name: str) -> str:
        file_name = f"{figure_name}.{markup.figure_type}"
        return f"{figure_folder}/{file_name}" if figure_folder else file_name

    return _laid_out(page, markup, link, flavour, low_names={})


def source_for_pdf(page: Page, markup: Markup) -> tuple[str, dict[str, bytes]]:
    """Write a page for an engine to set, and give the files of its figures by their names.

    A tall stack of diagrams is drawn again with low panels, which the layout takes if the other would leave a gap.
    """
    from solvesteps.figures.specs.beam import DiagramsSpec  # JSON comes this way too, and needs no figures

    scenes = {figure.name: figure.scene() for figure in page.figures}
    low_names = {}
    for name, scene in list(scenes.items()):
        if isinstance(scene, DiagramsSpec) and len(scene.panels) > MOST_PANELS_DRAWN_ONCE:
            low_names[name] = f"{name}-low"
            scenes[low_names[name]] = replace(scene, is_low=True)

    def link(figure_name: str) -> str:
        return f"{figure_name}.{markup.figure_type}"

    text = _laid_out(page, markup, link, "dollars", low_names)
    return text, _drawn(scenes, markup.figure_type)


def text_with_svg_inside(page: Page, markup: Markup) -> str:
    """Write a page in a markup, with each figure inside the text as a data address."""
    drawings = figure_files(page, "svg")

    def link(figure_name: str) -> str:
        encoded = base64.b64encode(drawings[f"{figure_name}.svg"]).decode()
        return f"data:image/svg+xml;base64,{encoded}"

    return _laid_out(page, markup, link, "dollars", low_names={})


def figure_files(page: Page, file_type: FigureFileType) -> dict[str, bytes]:
    """Draw every figure of a page, and return them by their files' names."""
    return _drawn({figure.name: figure.scene() for figure in page.figures}, file_type)


def _drawn(scenes: Mapping[str, FigureSpec], file_type: FigureFileType) -> dict[str, bytes]:
    if not scenes:
        return {}
    from solvesteps.figures.draw import draw  # Matplotlib is slow to import, and text needs none of it

    return {f"{name}.{file_type}": draw(scene, file_type) for name, scene in scenes.items()}


def _laid_out(
    page: Page, markup: Markup, link: Callable[[str], str], flavour: Flavour, low_names: Mapping[str, str]
) -> str:
    """Run the markup's layout. `link` gives the path or the address of the figure with a name."""
    return page.templates.layout(markup.layout, page=page, link=link, low_names=low_names, github=flavour == "github")
