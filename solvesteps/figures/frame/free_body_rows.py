"""Several small free bodies side by side, each over its title."""

from solvesteps.figures.frame.grid import arrange_in_rows
from solvesteps.figures.frame.sketch import compose_frame
from solvesteps.figures.specs.frame import FreeBodyRowsSpec, TitledFreeBody
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, Canvas

_TITLE_DROP = 12.0  # from the foot of a free body to the middle of its title


def compose_free_body_rows(scene: FreeBodyRowsSpec) -> Canvas:
    """Draw the free bodies side by side, with the titles of each row level."""
    return arrange_in_rows([_over_its_title(free_body) for free_body in scene.free_bodies])


def _over_its_title(free_body: TitledFreeBody) -> Canvas:
    """Draw a free body, with the origin at the middle of its title."""
    drawing = compose_frame(free_body.scene)
    box = drawing.bounds()
    cell = Canvas(-PAGE_WIDTH / 2, PAGE_WIDTH / 2)
    cell.paste(drawing, complex(-(box.left + box.right) / 2, _TITLE_DROP - box.bottom))
    if free_body.title:
        cell.write(free_body.title, 0j)
    return cell
