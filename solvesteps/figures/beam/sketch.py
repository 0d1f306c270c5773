"""A whole beam: its parts in the order that leaves each the most room, at the length that suits what it holds."""

from dataclasses import replace
from typing import NamedTuple

from solvesteps.figures.beam.body import BeamBody, draw_body, mark_named_points, stiffness_labels
from solvesteps.figures.beam.couples import draw_couples, draw_cut, draw_shear
from solvesteps.figures.beam.dimensions import draw_centre_line, draw_dimensions, length_for_dimensions
from solvesteps.figures.beam.distributed_loads import draw_distributed_loads, lay_out_distributed_loads
from solvesteps.figures.beam.forces import draw_loads, draw_reactions
from solvesteps.figures.beam.supports import draw_supports, room_taken_above
from solvesteps.figures.specs.beam import MOST_LABELLED, BeamSpec
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, SMALL_FONT, USUAL_FONT, Canvas
from solvesteps.figures.toolkit.geometry import Box
from solvesteps.figures.toolkit.label_placement import PendingLabel, annotate, count_leaders
from solvesteps.figures.toolkit.label_rows import place_in_row_if_crowded

USUAL_LENGTH = 326.0  # 11.5 cm

_LONGEST = PAGE_WIDTH - 62
_SLIVER = 26.0
_SHORTEST_PIECE = 125.0
_LONGEST_PIECE = 205.0  # at the first attempt
# More loads and supports than these make a crowd.
_CROWD_ON_BEAM = 16
_CROWD_ON_PIECE = 8

_CLEAR_OF_COUPLE = 2.5  # kept by the arrows of a distributed load
_CLEAR_OF_LOAD = 4.5  # likewise
_CLEAR_OF_NAME = 20.0  # kept by the label of a stiffness


class _SketchSize(NamedTuple):
    """The length at which a beam is drawn, and the size of its type."""

    length: float
    font_size: float


def compose_beam(beam: BeamSpec) -> Canvas:
    """Lay out a beam: longer, and then in smaller type, for as long as that saves leaders."""
    sketches = []
    for length, font_size in _sizes_to_try(beam):
        margin = (PAGE_WIDTH - length) / 2
        canvas = Canvas(-margin, length + margin, font_size)
        draw_beam(canvas, BeamBody(beam, length))
        if count_leaders(canvas) == 0:
            return canvas
        sketches.append(canvas)
    return min(sketches, key=count_leaders)


def _sizes_to_try(beam: BeamSpec) -> list[_SketchSize]:
    if beam.is_sliver:
        return [_SketchSize(_SLIVER, USUAL_FONT)]
    if beam.cut:
        # A cut piece is short, and grows with what it carries.
        count = _count_loads_and_supports(beam)
        length = min(max(85.0 + 20 * count, _SHORTEST_PIECE), _LONGEST_PIECE)
        length = min(max(length, length_for_dimensions(beam)), USUAL_LENGTH)
        sizes = [_SketchSize(length, USUAL_FONT), _SketchSize(length + 45, USUAL_FONT)]
        if count > _CROWD_ON_PIECE:
            sizes.append(_SketchSize(USUAL_LENGTH, SMALL_FONT))
        return sizes
    if is_crowded(beam):
        return [_SketchSize(_LONGEST, USUAL_FONT), _SketchSize(_LONGEST, SMALL_FONT)]
    return [_SketchSize(USUAL_LENGTH, USUAL_FONT), _SketchSize(_LONGEST, USUAL_FONT)]


def is_crowded(beam: BeamSpec) -> bool:
    """Tell whether a beam has so many loads and supports that it needs the page's full width."""
    return _count_loads_and_supports(beam) > _CROWD_ON_BEAM


def _count_loads_and_supports(beam: BeamSpec) -> int:
    return len(beam.forces) + len(beam.couples) + len(beam.distributed_loads) + len(beam.supports)


def draw_beam(canvas: Canvas, body: BeamBody) -> None:
    """Draw a beam with all that is on it, then its labels, and then its dimensions underneath."""
    body = replace(body, beam=_without_excess_labels(body.beam))
    draw_without_dimensions(canvas, body)
    draw_dimensions(canvas, body)
    if body.beam.centre_line is not None:
        draw_centre_line(canvas, body, body.beam.centre_line)


def draw_without_dimensions(canvas: Canvas, body: BeamBody) -> None:
    """Draw a beam with all that is on it, and then its labels."""
    draw_body(canvas, body)
    support_labels = draw_supports(canvas, body)
    reaction_labels = draw_reactions(canvas, body)

    # Point loads and couples must know where the distributed loads are, whose arrows then make way for them.
    blocks = lay_out_distributed_loads(canvas, body)
    load_labels = draw_loads(canvas, body, blocks)
    couple_labels = draw_couples(canvas, body, blocks)
    taken = [Box.around(label.subject).grown(_CLEAR_OF_COUPLE) for label in couple_labels]
    taken += [Box.around(label.subject).grown(_CLEAR_OF_LOAD) for label in load_labels]
    taken += room_taken_above(body)
    intensity_labels = draw_distributed_loads(canvas, body, blocks, taken)

    cut_labels = _draw_end_actions(canvas, body)
    name_labels = mark_named_points(canvas, body)

    unplaced_above = place_in_row_if_crowded(canvas, load_labels, intensity_labels, side=1)
    unplaced_below = place_in_row_if_crowded(canvas, reaction_labels, side=-1)
    annotate(canvas, cut_labels, name_labels, *unplaced_above, *unplaced_below, couple_labels, support_labels)
    _label_stiffness(canvas, body)


def _draw_end_actions(canvas: Canvas, body: BeamBody) -> list[PendingLabel]:
    """Draw what the rest of the beam does to a free body, at a cut or at a hinge."""
    faces = {-1: 0.0, 1: body.length}
    labels = []
    if body.beam.cut:
        labels += draw_cut(canvas, faces[body.beam.cut.side], body.beam.cut)
    for side, up, label in body.beam.hinge_forces:
        labels.append(draw_shear(canvas, faces[side], side, label, up=up))
    return labels


def _without_excess_labels(beam: BeamSpec) -> BeamSpec:
    """Drop the labels of any kind that a row across the page cannot hold. The text gives those figures."""
    reaction_count = sum(force.role == "reaction" for force in beam.forces)
    load_count = len(beam.forces) - reaction_count + len(beam.couples) + len(beam.distributed_loads)

    forces = []
    for force in beam.forces:
        count = reaction_count if force.role == "reaction" else load_count
        if count > MOST_LABELLED:
            force = replace(force, label="")
        forces.append(force)
    beam = replace(beam, forces=tuple(forces))

    if load_count > MOST_LABELLED:
        beam = replace(
            beam,
            couples=tuple(replace(couple, label="") for couple in beam.couples),
            distributed_loads=tuple(replace(load, labels=()) for load in beam.distributed_loads),
        )
    if len(beam.names) > MOST_LABELLED:
        beam = replace(beam, names=())
    if len(beam.dimensions) > MOST_LABELLED:
        beam = replace(beam, dimensions=())
    if len(beam.coordinates) > MOST_LABELLED:
        beam = replace(beam, coordinates=())
    return beam


def _label_stiffness(canvas: Canvas, body: BeamBody) -> None:
    """Write each stiffness well away from the names of points: "2EI" just before "C" reads as one product."""
    names = {name for _, name in body.beam.names}
    already_reserved = len(canvas.reserved)
    for label in canvas.labels:
        if label.text in names:
            box = label.box
            canvas.reserved.append(Box(box.left - _CLEAR_OF_NAME, box.bottom, box.right + _CLEAR_OF_NAME, box.top))
    annotate(canvas, stiffness_labels(body))
    del canvas.reserved[already_reserved:]
