"""A whole truss or frame: its parts in the order that leaves each most room, at the least size that holds them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from solvesteps.figures.beam.sketch import SMALL_FONT, leaders
from solvesteps.figures.frame.dimension_chains import draw_chains
from solvesteps.figures.frame.distributed_loads import MemberLoadBlock, draw_spread, lay_out_spreads
from solvesteps.figures.frame.forces_and_couples import Actions, draw_cut
from solvesteps.figures.frame.joint_labels import name_note, place_near
from solvesteps.figures.frame.member_dimensions import draw_beside
from solvesteps.figures.frame.member_labels import label_members, without_senses
from solvesteps.figures.frame.members import draw_key, draw_members
from solvesteps.figures.frame.scaled_geometry import ScaledFrame, extent, scale_to_fit, usual_length
from solvesteps.figures.frame.supports import draw_support
from solvesteps.figures.specs.frame import FrameSpec
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, Canvas
from solvesteps.figures.toolkit.label_placement import PendingLabel, lead

_USUAL, _PIECE, _LARGEST = 240 + 115j, 105 + 80j, 405 + 300j
_SHORTEST_MEMBER, _LONGEST_MEMBER = 52.0, 135.0  # for the usual member, at the first try
_GROWTH = 1.25
_TINY_FONT = 7.0
_ROOM_FOR_LABELS, _ROOM_FOR_NAMES = 27.0, 15.0  # the usual member's length
_MOST_LABELLED = 120  # members
_TOLERATED = 3  # leaders to members, or to joints


class _SketchAttempt(NamedTuple):
    canvas: Canvas
    flaws: float
    scale: float


def compose_structure(scene: FrameSpec) -> Canvas:
    best, terse = _best(scene), without_senses(scene)
    if best.flaws > _TOLERATED and terse != scene and len(scene.members) <= _MOST_LABELLED:
        best = min(best, _best(terse), key=lambda attempt: attempt.flaws + 2 * (attempt is not best))
    told = {member.label for member in scene.members if member.state in ("tension", "compression")} - {""}
    if told and not told & {label.text for label in best.canvas.labels}:
        draw_key(best.canvas)
    return best.canvas


def _best(scene: FrameSpec) -> _SketchAttempt:
    """Larger, and then in smaller type, for as long as that saves leaders."""
    usual, largest = usual_length(scene), scale_to_fit(scene, _LARGEST)
    scale = min(scale_to_fit(scene, _PIECE if scene.cut else _USUAL), _LONGEST_MEMBER / usual)
    scale = min(max(scale, _SHORTEST_MEMBER / usual), largest)
    font_size = 9.0 if scale * usual > 44 else SMALL_FONT if scale * usual > _ROOM_FOR_LABELS else _TINY_FONT
    best = latest = _fitted(scene, scale, font_size)
    for step in range(1, 7):
        if not best.flaws or len(scene.members) > _MOST_LABELLED:
            break
        if latest.scale == scale < 0.97 * largest and step < 4:
            scale = min(scale * _GROWTH, largest)
        elif font_size > (_TINY_FONT if len(scene.members) > 12 else SMALL_FONT):
            scale, font_size = latest.scale, font_size - 1
        else:
            break
        latest = _fitted(scene, scale, font_size)
        if latest.flaws < best.flaws:
            best = latest
    return best


def _fitted(scene: FrameSpec, scale: float, font_size: float) -> _SketchAttempt:
    """What stands round the structure is known only once it is drawn, so it may have to shrink."""
    for _ in range(8):
        canvas = Canvas(-PAGE_WIDTH / 2, PAGE_WIDTH / 2, font_size)
        flaws = _draw(canvas, ScaledFrame(scene, scale))
        excess = canvas.bounds().size.real - PAGE_WIDTH
        if excess <= 0:
            break
        scale *= max(1 - (excess + 3) / max(extent(scene).size.real * scale, 1), 0.7)
    return _SketchAttempt(canvas, flaws, scale)


def _draw(canvas: Canvas, skeleton: ScaledFrame) -> float:
    """Returns a count of what a larger drawing might mend."""
    scene = skeleton.scene
    draw_members(canvas, skeleton)
    grounds = {support.at: canvas.blank() for support in scene.supports}
    for support in scene.supports:
        draw_support(grounds[support.at], skeleton, support)
        canvas.paste(grounds[support.at], 0j)
    cut = draw_cut(canvas, scene.cut) if scene.cut else []
    actions = Actions(canvas, skeleton, lay_out_spreads(canvas, skeleton), grounds)
    notes = [actions.force(force) for force in scene.forces]
    notes += [actions.couple(couple) for couple in scene.couples]
    wished = len(canvas.reserved)
    obstacles = replace(canvas.blank(), strokes=list(canvas.strokes))
    spreads = [note for block in actions.blocks for note in draw_spread(canvas, block, obstacles)]
    beside = _measure_members(canvas, skeleton, actions.blocks, spreads)
    del canvas.reserved[:wished]
    canvas.reserved += [box for ground in grounds.values() for box in ground.reserved]
    flaws = actions.clashes / 2 + _label(canvas, skeleton, [[*cut, *notes], spreads, beside])
    draw_chains(canvas, skeleton)
    return flaws + leaders(canvas)


def _measure_members(
    canvas: Canvas, skeleton: ScaledFrame, blocks: Sequence[MemberLoadBlock], loads: Sequence[PendingLabel]
) -> list[PendingLabel]:
    """These lines can stand further off, so they leave the best places to the names and the labels of loads."""
    measures = [measure for measure in skeleton.scene.measures if measure.kind in ("member", "coordinate")]
    if not measures:
        return []
    place_near(canvas, loads)
    place_near(canvas, [name_note(canvas, skeleton, joint) for joint in skeleton.scene.joints])
    kept = len(canvas.reserved)
    canvas.reserved += [label.box.grown(3) for label in canvas.labels]
    canvas.labels.clear()
    notes = [draw_beside(canvas, skeleton, measure, blocks) for measure in measures]
    del canvas.reserved[kept:]
    return notes


def _label(canvas: Canvas, skeleton: ScaledFrame, kinds: Sequence[Sequence[PendingLabel]]) -> int:
    """Returns how many labels had to be left out."""
    scene, room = skeleton.scene, skeleton.usual_length
    supported = [support.at for support in scene.supports]
    named = [joint for joint in scene.joints if room >= _ROOM_FOR_NAMES or joint.at in supported]
    names = place_near(canvas, [name_note(canvas, skeleton, joint) for joint in named])
    unplaced = [(note, kind) for kind in kinds for note in place_near(canvas, kind)]
    left_out = len(names) if len(names) > _TOLERATED and len(named) > 20 else 0
    if not left_out:
        unplaced += [(note, []) for note in names]
    if room >= _ROOM_FOR_LABELS and len(scene.members) <= _MOST_LABELLED:
        before = list(canvas.strokes), len(canvas.labels)
        failed = label_members(canvas, skeleton)
        if len(failed) <= _TOLERATED or len(scene.members) <= 20:
            unplaced += [(note, []) for note in failed]
        else:
            canvas.redraw(before[0])
            del canvas.labels[before[1] :]
            left_out += len(failed) + _TOLERATED
    for note, kind in unplaced:
        # In a dense row of equal loads, those that have room speak for the rest.
        if sum(other.text == note.text for other in kind) < 6 or all(
            label.text != note.text for label in canvas.labels
        ):
            lead(canvas, note, kind)
    return left_out
