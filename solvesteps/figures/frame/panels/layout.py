"""The diagrams and the deflected shape of a frame, side by side at one size."""

import math
from collections.abc import Sequence
from dataclasses import replace

from solvesteps.figures.frame.grid import NARROWEST_COLUMN_GAP, arrange_in_grid
from solvesteps.figures.frame.joint_labels import joint_label, place_joint_names
from solvesteps.figures.frame.members import draw_members
from solvesteps.figures.frame.notes.lettered_key import LetteredKey
from solvesteps.figures.frame.panels.deflected_shape import draw_deflected_shape
from solvesteps.figures.frame.panels.member_diagrams import draw_member_diagrams
from solvesteps.figures.frame.scaled_geometry import ScaledFrame, scale_to_fit, typical_length
from solvesteps.figures.specs.frame import FramePanelSpec, FramePanelsSpec, FrameSpec, MemberSpec
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, SMALL_FONT, USUAL_FONT, Canvas
from solvesteps.figures.toolkit.label_outlines import outline
from solvesteps.figures.toolkit.label_placement import count_leaders, place_with_leader

_TALLEST_FIGURE = 520.0
_TALLEST_WITH_KEY = 570.0
_MARGINS = 66 + 80j  # round the structure in one panel: diagrams, labels and the title
_COMPACT_ROOM = 260 + 108j  # for the structure in one panel
_LONE_SHAPE_ROOM = 175 + 72j  # a deflected shape has no ordinates to read
_LARGEST_ROOM = 330 + 240j
_LOWEST_ROOM = 20.0
_BORROWED_WIDTH = 16.0
_WIDEST_ORDINATE = 52.0  # a wider one goes in the key
_TITLE_SIZE = 9.5
_TITLE_GAP = 7.0

# Lengths of the typical member on the page.
_LONGEST_MEMBER = 150.0
_SHORT_MEMBER = 48.0
_ROOM_FOR_NAMES = 24.0

_MANY_MEMBERS = 40  # too many to draw a second time
_MOST_ATTEMPTS = 6
_GENTLE_ATTEMPTS = 2


def compose_panels(scene: FramePanelsSpec) -> Canvas:
    """Draw the panels, over a key to any ordinates that are too long to stand on them."""
    key = LetteredKey(_WIDEST_ORDINATE)
    scene = replace(scene, panels=tuple(_with_letters(panel, key) for panel in scene.panels))
    canvas = _draw_panels(scene, tallest=min(_TALLEST_FIGURE, _TALLEST_WITH_KEY - key.height()))
    key.write_under(canvas)
    return canvas


def _with_letters(panel: FramePanelSpec, key: LetteredKey) -> FramePanelSpec:
    diagrams = []
    for diagram in panel.diagrams:
        marks = tuple(mark._replace(label=key.label_for(mark.label)) for mark in diagram.marks)
        diagrams.append(replace(diagram, marks=marks))
    return replace(panel, diagrams=tuple(diagrams))


def _draw_panels(scene: FramePanelsSpec, *, tallest: float) -> Canvas:
    """Draw the panels in one or two columns: compact, or as large as the page allows if that saves leaders."""
    structure = _bare_structure(scene.structure)
    panel_count = max(len(scene.panels), 1)
    columns = _choose_columns(structure, panel_count)
    largest_scale = _largest_scale(structure, panel_count, columns=columns)
    legible_scale = 1.2 * _SHORT_MEMBER / typical_length(structure)
    room = _COMPACT_ROOM if any(panel.diagrams for panel in scene.panels) else _LONE_SHAPE_ROOM
    compact_scale = min(largest_scale, max(scale_to_fit(structure, room), legible_scale))

    compact = _draw_within_page(scene.panels, structure, compact_scale, columns, tallest)
    is_crowded = count_leaders(compact) > sum(len(panel.movements) for panel in scene.panels)
    if is_crowded and len(structure.members) < _MANY_MEMBERS and largest_scale > 1.1 * compact_scale:
        large = _draw_within_page(scene.panels, structure, largest_scale, columns, tallest)
        if count_leaders(large) < count_leaders(compact):
            return large
    return compact


def _bare_structure(structure: FrameSpec) -> FrameSpec:
    """Keep only the joints, the members and the supports, without the members' labels and marks."""
    members = tuple(MemberSpec(member.start, member.end, member.bar, member.released) for member in structure.members)
    return FrameSpec(structure.joints, members, structure.supports)


def _choose_columns(structure: FrameSpec, panel_count: int) -> int:
    """Choose two columns, unless they make the members short and one column does clearly better."""
    if panel_count == 1:
        return 1
    scale_in_one = _largest_scale(structure, panel_count, columns=1)
    scale_in_two = _largest_scale(structure, panel_count, columns=2)
    if scale_in_two * typical_length(structure) < _SHORT_MEMBER and scale_in_one > 1.25 * scale_in_two:
        return 1
    return 2


def _largest_scale(structure: FrameSpec, panel_count: int, *, columns: int) -> float:
    rows = math.ceil(panel_count / columns)
    room = complex(PAGE_WIDTH / columns, _TALLEST_FIGURE / rows) - _MARGINS
    width = min(room.real, _LARGEST_ROOM.real)
    height = min(max(room.imag, _LOWEST_ROOM), _LARGEST_ROOM.imag)
    return min(scale_to_fit(structure, complex(width, height)), _LONGEST_MEMBER / typical_length(structure))


def _draw_within_page(
    panels: Sequence[FramePanelSpec], structure: FrameSpec, scale: float, columns: int, tallest: float
) -> Canvas:
    """Draw all the panels, and shrink them until they fit the page."""
    column_width = (PAGE_WIDTH - NARROWEST_COLUMN_GAP * (columns - 1)) / columns
    half_width = column_width / 2 - 0.01
    for attempt in range(_MOST_ATTEMPTS):
        gentle = attempt < _GENTLE_ATTEMPTS
        label_limit = half_width
        if gentle and columns > 1:
            label_limit += _BORROWED_WIDTH  # at first a panel may borrow room that its neighbour does not use
        frame = ScaledFrame(structure, scale, half_depth=0.0)
        cells = [_draw_panel(frame, panel, label_limit) for panel in panels]
        for first in range(0, len(cells), columns):
            row = slice(first, first + columns)
            _write_titles(cells[row], panels[row], widest=2 * half_width)
        canvas = arrange_in_grid(cells, columns)
        size = canvas.bounds().size
        if size.real <= PAGE_WIDTH and size.imag <= tallest:
            break
        scale *= 0.92 if gentle else 0.85
    return canvas


def _draw_panel(frame: ScaledFrame, panel: FramePanelSpec, label_limit: float) -> Canvas:
    """Draw one panel without its title. Its labels stay within `label_limit` to either side of its middle."""
    font_size = USUAL_FONT if frame.typical_length >= _SHORT_MEMBER else SMALL_FONT
    canvas = Canvas(-label_limit, label_limit, font_size)
    movements = []
    if panel.deflected_shape:
        displacements = draw_deflected_shape(canvas, frame, panel.deflected_shape)
        for movement in panel.movements:
            at = frame.on_page(movement.at)
            movements.append(replace(movement, at=at + displacements.at(at)))
    else:
        draw_members(canvas, frame)
        draw_member_diagrams(canvas, frame, panel.diagrams)
    if frame.typical_length >= _ROOM_FOR_NAMES:
        # The values matter more: a name that they leave no room for is on the other panels.
        place_joint_names(canvas, frame, frame.scene.joints)
    # A value is too wide to belong plainly to one joint, so a leader ties it to where that joint has moved.
    labels = [joint_label(canvas, frame, movement) for movement in movements]
    for label in labels:
        place_with_leader(canvas, label, labels)
    return canvas


def _write_titles(cells: Sequence[Canvas], panels: Sequence[FramePanelSpec], *, widest: float) -> None:
    """Write the titles over one row of panels, level with one another."""
    top = max(cell.bounds().top for cell in cells)
    for cell, panel in zip(cells, panels, strict=True):
        if not panel.title:
            continue
        shape = outline(panel.title)
        shape = shape.scaled(min(_TITLE_SIZE, widest / max(shape.size.real, 1)))
        height = max(shape.size.imag, _TITLE_SIZE)
        cell.write(panel.title, 1j * (top + _TITLE_GAP + height / 2), shape)
