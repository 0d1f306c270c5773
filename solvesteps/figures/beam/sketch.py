"""A whole beam: its parts in the order that leaves each the most room, at the length that suits what it holds."""

from dataclasses import replace

from solvesteps.figures.beam.body import BeamBody, draw_body, mark_names, stiffness_notes
from solvesteps.figures.beam.couples import draw_couples, draw_cut
from solvesteps.figures.beam.dimensions import draw_measures
from solvesteps.figures.beam.distributed_loads import draw_spreads, lay_out_spreads
from solvesteps.figures.beam.forces import draw_loads, draw_reactions
from solvesteps.figures.beam.supports import draw_supports, room_above
from solvesteps.figures.specs.beam import MOST_LABELLED, BeamSpec
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, Canvas
from solvesteps.figures.toolkit.geometry import Box
from solvesteps.figures.toolkit.label_placement import annotate
from solvesteps.figures.toolkit.label_rows import fan_if_crowded

USUAL_LENGTH = 326.0  # 11.5 cm
SMALL_FONT = 8.0
_LONGEST = PAGE_WIDTH - 62
_APART = 20.0  # between a stiffness and a name


def compose_beam(beam: BeamSpec) -> Canvas:
    """Longer, and then in smaller type, for as long as that saves leaders."""
    if beam.cut:
        held = _things_on(beam)
        length = min(max(85.0 + 20 * held, 125.0), 205.0)
        attempts = [(length, 9.0), (length + 45, 9.0)] + [(USUAL_LENGTH, SMALL_FONT)] * (held > 8)
    elif is_crowded(beam):
        attempts = [(_LONGEST, 9.0), (_LONGEST, SMALL_FONT)]
    else:
        attempts = [(USUAL_LENGTH, 9.0), (_LONGEST, 9.0)]
    results = []
    for length, font_size in attempts:
        margin = (PAGE_WIDTH - length) / 2
        results.append(draw_beam(Canvas(-margin, length + margin, font_size), BeamBody(beam, length)))
        if not leaders(results[-1]):
            break
    return min(results, key=leaders)


def is_crowded(beam: BeamSpec) -> bool:
    return _things_on(beam) > 16


def _things_on(beam: BeamSpec) -> int:
    return len(beam.forces) + len(beam.couples) + len(beam.spreads) + len(beam.supports)


def leaders(canvas: Canvas) -> int:
    return sum(stroke.part == "leader" for stroke in canvas.strokes)


def _legible(beam: BeamSpec) -> BeamSpec:
    """Without the labels of any kind that a row across the page cannot hold. The text gives those figures."""
    loads = [each for each in beam.forces if each.role != "reaction"]
    many_loads = len(loads) + len(beam.couples) + len(beam.spreads) > MOST_LABELLED
    hidden = {False: many_loads, True: len(beam.forces) - len(loads) > MOST_LABELLED}
    return replace(
        beam,
        forces=tuple(replace(each, label="") if hidden[each.role == "reaction"] else each for each in beam.forces),
        couples=tuple(replace(each, label="") if many_loads else each for each in beam.couples),
        spreads=tuple(replace(each, labels=()) if many_loads else each for each in beam.spreads),
        names=beam.names if len(beam.names) <= MOST_LABELLED else (),
        dimensions=beam.dimensions if len(beam.dimensions) <= MOST_LABELLED else (),
        coordinates=beam.coordinates if len(beam.coordinates) <= MOST_LABELLED else (),
    )


def draw_beam(canvas: Canvas, body: BeamBody) -> Canvas:
    body = replace(body, beam=_legible(body.beam))
    beam = body.beam
    draw_body(canvas, body)
    springs = draw_supports(canvas, body)
    reactions = draw_reactions(canvas, body)
    blocks = lay_out_spreads(canvas, body)
    loads = draw_loads(canvas, body, blocks)
    couples, taken = draw_couples(canvas, body, blocks)
    taken += [Box.around(note.subject).grown(4.5) for note in loads]
    taken += room_above(body)
    spreads = draw_spreads(canvas, body, blocks, taken)
    cut = draw_cut(canvas, body.length * (beam.cut.side > 0), beam.cut) if beam.cut else []
    names = mark_names(canvas, body)
    above, below = fan_if_crowded(canvas, 1, loads, spreads), fan_if_crowded(canvas, -1, reactions)
    annotate(canvas, cut, names, *above, *below, couples, springs)
    _label_stiffness(canvas, body)
    draw_measures(canvas, body)
    return canvas


def _label_stiffness(canvas: Canvas, body: BeamBody) -> None:
    """Well away from the names of points: "2EI" just before "C" reads as one product."""
    names, kept = {name for _, name in body.beam.names}, len(canvas.reserved)
    boxes = [label.box for label in canvas.labels if label.text in names]
    canvas.reserved += [box._replace(left=box.left - _APART, right=box.right + _APART) for box in boxes]
    annotate(canvas, stiffness_notes(body))
    del canvas.reserved[kept:]
