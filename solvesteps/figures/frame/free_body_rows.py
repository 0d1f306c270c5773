"""Several small free bodies side by side, each over its title."""

from collections.abc import Sequence
from dataclasses import replace

from solvesteps.figures.frame.grid import arrange_in_grid, arrange_in_one_row, arrange_in_rows
from solvesteps.figures.frame.sketch import compose_frame
from solvesteps.figures.specs.frame import FrameSpec, FreeBodyRowsSpec, TitledFreeBody
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, Canvas

_TITLE_DROP = 12.0  # from the foot of a free body to the middle of its title
_SMALLER_SIZE = 0.7  # of the structures, to bring them into one row; a cut piece is as small as it can be already


def compose_free_body_rows(scene: FreeBodyRowsSpec) -> Canvas:
    """Draw the free bodies in one row if a little reduction is enough, or else in several."""
    free_bodies = _with_heights_once(scene.free_bodies)
    cells = [_over_its_title(free_body, 1.0) for free_body in free_bodies]
    is_too_wide = arrange_in_grid(cells, len(cells)).bounds().size.real > PAGE_WIDTH
    in_row = cells
    if is_too_wide and not any(free_body.scene.cut for free_body in free_bodies):
        in_row = [_over_its_title(free_body, _SMALLER_SIZE) for free_body in free_bodies]
    return arrange_in_one_row(in_row) or arrange_in_rows(cells)


def _with_heights_once(free_bodies: Sequence[TitledFreeBody]) -> list[TitledFreeBody]:
    """Leave the vertical dimensions to the last of several drawings of one structure."""
    *others, last = free_bodies
    trimmed = []
    for scene, title in others:
        if scene.joints == last.scene.joints and _heights(scene) == _heights(last.scene) and not scene.cut:
            scene = replace(scene, dimensions=tuple(each for each in scene.dimensions if each.kind != "y"))
        trimmed.append(TitledFreeBody(scene, title))
    return [*trimmed, last]


def _heights(scene: FrameSpec) -> set[tuple[float, float]]:
    return {(dimension.start.imag, dimension.end.imag) for dimension in scene.dimensions if dimension.kind == "y"}


def _over_its_title(free_body: TitledFreeBody, size: float) -> Canvas:
    """Draw a free body, with the origin at the middle of its title."""
    drawing = compose_frame(free_body.scene, size)
    box = drawing.bounds()
    cell = Canvas(-PAGE_WIDTH / 2, PAGE_WIDTH / 2)
    cell.paste(drawing, complex(-(box.left + box.right) / 2, _TITLE_DROP - box.bottom))
    if free_body.title:
        cell.write(free_body.title, 0j)
    return cell
