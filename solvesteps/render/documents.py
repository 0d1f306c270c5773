"""A page set in each format."""

from collections.abc import Callable
from typing import Literal

from solvesteps.render.page import Page
from solvesteps.render.templating import Layout, environment


def source(page: Page, layout: Layout, link: Callable[[str], str] = str, **options: object) -> str:
    """`link` gives the path or the address of the figure with a name."""
    return environment().get_template(f"layout.{layout}.j2").render(page=page, link=link, **options)


def drawings(page: Page, format: Literal["svg", "pdf"]) -> dict[str, bytes]:
    """Each figure, by its file's name."""
    from solvesteps.figures.drawing import draw  # Matplotlib is slow to import, and text needs none of it

    return {f"{figure.name}.{format}": draw(figure.scene(), format) for figure in page.figures}
