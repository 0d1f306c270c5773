"""A page set in each format."""

from collections.abc import Callable
from pathlib import Path
from typing import Literal

from solvesteps.files import figure_folder
from solvesteps.render.formats.compose import Page
from solvesteps.render.formats.templating import Layout
from solvesteps.render.page.options import Style


def source(page: Page, layout: Layout, link: Callable[[str], str] = str, flavour: str = "dollars") -> str:
    """`link` gives the path or the address of the figure with a name."""
    return page.templates.layout(layout, page=page, link=link, github=flavour == "github")


def drawings(page: Page, format: Literal["svg", "pdf"]) -> dict[str, bytes]:
    """Each figure, by its file's name."""
    if not page.figures:
        return {}
    from solvesteps.figures.draw import draw  # Matplotlib is slow to import, and text needs none of it

    return {f"{figure.name}.{format}": draw(figure.scene(), format) for figure in page.figures}


def files_of(page: Page, path: Path, format: str, style: Style) -> dict[Path, bytes]:
    """A .tex or .md file has a folder of figures beside it."""
    from solvesteps.render.formats import pdf_engines

    if format == "pdf":
        return {path: pdf_engines.pdf(page, style.engine)}
    folder = figure_folder(path)
    kind: Literal["svg", "pdf"] = "pdf" if format == "tex" else "svg"
    text = source(page, "tex" if format == "tex" else "md", lambda name: f"{folder}/{name}.{kind}", style.flavour)
    return {path.parent / folder / name: content for name, content in drawings(page, kind).items()} | {
        path: text.encode()
    }
