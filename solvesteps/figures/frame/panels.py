"""The diagrams and the deflected shape of a frame, side by side at one size."""

import math

from solvesteps.figures.beam.sketch import SMALL_FONT, leaders
from solvesteps.figures.frame.deflected_shape import draw_deflected
from solvesteps.figures.frame.grid import TIGHTEST, arrange
from solvesteps.figures.frame.joint_labels import name_note, place_near
from solvesteps.figures.frame.member_diagrams import draw_ordinates, label_ordinates
from solvesteps.figures.frame.members import draw_members
from solvesteps.figures.frame.scaled_geometry import ScaledFrame, scale_to_fit, usual_length
from solvesteps.figures.specs.frame import FramePanelSpec, FramePanelsSpec, FrameSpec, MemberSpec
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, Canvas
from solvesteps.figures.toolkit.label_outlines import outline

_TALLEST = 520.0
_MARGINS = 82 + 80j  # round the structure in one panel: diagrams, labels and the title
_WIDEST = 330.0
_TITLE_SIZE = 9.5
_LONGEST_MEMBER = 125.0
_SHORT_MEMBER = 48.0
_ROOM_FOR_NAMES = 24.0


def compose_panels(scene: FramePanelsSpec) -> Canvas:
    given = scene.structure
    members = tuple(MemberSpec(member.start, member.end, member.bar, member.released) for member in given.members)
    bare, count = FrameSpec(given.joints, members, given.supports), max(len(scene.panels), 1)
    usual = usual_length(bare)
    alone, paired = (_largest_scale(bare, count, columns) for columns in (1, 2))
    columns = 1 if count == 1 or (paired * usual < _SHORT_MEMBER and alone > 1.25 * paired) else 2
    largest = alone if columns == 1 else paired
    compact = min(largest, max(scale_to_fit(bare, 240 + 100j), 1.2 * _SHORT_MEMBER / usual))
    canvas = _fitted(scene, bare, compact, columns)
    if leaders(canvas) and len(members) < 40 and largest > 1.1 * compact:
        return min(canvas, _fitted(scene, bare, largest, columns), key=leaders)
    return canvas


def _largest_scale(bare: FrameSpec, count: int, columns: int) -> float:
    room = complex(PAGE_WIDTH / columns, _TALLEST / math.ceil(count / columns)) - _MARGINS
    room = complex(min(room.real, _WIDEST), min(max(room.imag, 20), 240))
    return min(scale_to_fit(bare, room), _LONGEST_MEMBER / usual_length(bare))


def _fitted(scene: FramePanelsSpec, bare: FrameSpec, scale: float, columns: int) -> Canvas:
    half = (PAGE_WIDTH - TIGHTEST * (columns - 1)) / columns / 2 - 0.01
    for attempt in range(6):
        # At first a panel may borrow room that its neighbour does not use.
        reach = half + 16 * (attempt < 2 and columns > 1)
        skeleton = ScaledFrame(bare, scale, half_depth=0.0)
        cells = [_draw(Canvas(-reach, reach, SMALL_FONT), skeleton, panel) for panel in scene.panels]
        for index, (cell, panel) in enumerate(zip(cells, scene.panels, strict=True)):
            if index % columns == 0:
                top = max(other.bounds().top for other in cells[index : index + columns])
            shape = outline(panel.title)
            shape = shape.scaled(min(_TITLE_SIZE, 2 * half / max(shape.size.real, 1)))
            cell.write(panel.title, 1j * (top + 7 + max(shape.size.imag, _TITLE_SIZE) / 2), shape)
        canvas = arrange(cells, columns)
        size = canvas.bounds().size
        if size.real <= PAGE_WIDTH and size.imag <= _TALLEST:
            break
        scale *= 0.92 if attempt < 2 else 0.85
    return canvas


def _draw(canvas: Canvas, skeleton: ScaledFrame, panel: FramePanelSpec) -> Canvas:
    if panel.moved:
        draw_deflected(canvas, skeleton, panel.moved)
    else:
        draw_members(canvas, skeleton)
        label_ordinates(canvas, draw_ordinates(canvas, skeleton, panel.ordinates))
    if skeleton.usual_length >= _ROOM_FOR_NAMES:
        # The values matter more: a name that they leave no room for is on the other panels.
        place_near(canvas, [name_note(canvas, skeleton, joint) for joint in skeleton.scene.joints])
    return canvas
