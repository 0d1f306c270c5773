"""A whole truss or frame: its parts in the order that leaves each most room, at the least size that holds them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, assert_never

from solvesteps.figures.frame.cut_face import draw_cut_face
from solvesteps.figures.frame.dimension_chains import draw_dimension_chains
from solvesteps.figures.frame.distributed_loads import MemberLoadBlock, draw_distributed_load, lay_out_distributed_loads
from solvesteps.figures.frame.forces_and_couples import FrameForceDrawer, draw_couple
from solvesteps.figures.frame.joint_labels import place_joint_names, place_near
from solvesteps.figures.frame.member_dimensions import draw_member_dimension
from solvesteps.figures.frame.member_labels import label_members, with_bare_bar_forces
from solvesteps.figures.frame.members import draw_key, draw_members, half_width
from solvesteps.figures.frame.notes.lettered_key import LetteredKey, with_letters
from solvesteps.figures.frame.notes.slope_triangles import SlopingLine, draw_slopes
from solvesteps.figures.frame.scaled_geometry import ScaledFrame, extent, scale_to_fit, typical_length
from solvesteps.figures.frame.supports import draw_support
from solvesteps.figures.specs.frame import FrameDimensionSpec, FrameSpec
from solvesteps.figures.toolkit.canvas import PAGE_WIDTH, SMALL_FONT, Canvas
from solvesteps.figures.toolkit.geometry import Point
from solvesteps.figures.toolkit.label_placement import PendingLabel, count_leaders, place_with_leader

# The room for the bare structure: its width and its height.
_USUAL_ROOM = 180 + 72j
_CUT_PIECE_ROOM = 80 + 52j
_LARGEST_ROOM = 405 + 300j

# Lengths of the typical member on the page.
_SHORTEST_MEMBER = 52.0  # at the first try
_LONGEST_MEMBER = 100.0  # at the first try
_SHORTEST_LOADED_PIECE = 66.0  # of a cut member, which has a resultant and its arm on it
_SHORTEST_SLOPING_LOADED_PIECE = 74.0
_ROOM_FOR_FULL_FONT = 44.0
_ROOM_FOR_LABELS = 27.0
_ROOM_FOR_NAMES = 15.0

_WIDEST_LABEL = 85.0  # of a force or a couple: a wider one goes in a key
_FULL_FONT = 9.0
_TINY_FONT = 7.0
_BETWEEN_DIMENSIONS = 5.5  # from the label of one to that of the next
_MOST_GROWTH_FOR_DIMENSIONS = 1.4
_GROWTH = 1.25
_MOST_ENLARGEMENTS = 3
_MOST_RETRIES = 6
_MOST_SHRINKS = 8

_MOST_LABELLED_MEMBERS = 120
_MOST_WITHOUT_TINY_FONT = 12  # members
_ALWAYS_LABELLED = 20  # up to this many members, or joints, all have labels, however many leaders that takes
_TOLERATED_LEADERS = 3  # to members, or to joints
_DENSE_ROW = 6  # equal labels of one kind


class _SketchAttempt(NamedTuple):
    """The sketch at one scale and one size of type."""

    canvas: Canvas
    flaws: float  # a count of what a larger drawing might fix: leaders, clashes and labels left out
    scale: float


class _DimensionsByKind(NamedTuple):
    """The dimensions and coordinates, by where they are drawn."""

    along_x: list[FrameDimensionSpec]
    along_y: list[FrameDimensionSpec]
    beside_members: list[FrameDimensionSpec]


def compose_frame(scene: FrameSpec, size: float = 1.0) -> Canvas:
    """Draw a truss or a frame, or a piece of one, with everything that acts on it, at a share of its usual `size`."""
    key = LetteredKey(_WIDEST_LABEL)
    scene = with_letters(scene, key)
    best = _best_attempt(scene, size)
    if best.flaws > _TOLERATED_LEADERS and len(scene.members) <= _MOST_LABELLED_MEMBERS:
        terse_scene = with_bare_bar_forces(scene)
        if terse_scene != scene:
            terse = _best_attempt(terse_scene, size)
            if terse.flaws + 2 < best.flaws:
                best = terse
    if _needs_key(scene, best.canvas):
        draw_key(best.canvas)
    key.write_under(best.canvas)
    return best.canvas


def _needs_key(scene: FrameSpec, canvas: Canvas) -> bool:
    """Tell whether the bars' forces lost their (T) and (C), or were left out, so that only the lines show which."""
    stressed = [member for member in scene.members if member.state in ("tension", "compression")]
    wanted = {member.full_label for member in stressed if member.label}
    written = {label.text for label in canvas.labels}
    return bool(wanted) and wanted.isdisjoint(written)


def _best_attempt(scene: FrameSpec, size: float) -> _SketchAttempt:
    """Draw the sketch larger, and then in smaller type, for as long as it has flaws, and return the best."""
    largest_scale = scale_to_fit(scene, _LARGEST_ROOM)
    scale = min(_first_scale(scene) * size, largest_scale)
    font_size = _first_font_size(scale * typical_length(scene))
    smallest_font = _TINY_FONT if len(scene.members) > _MOST_WITHOUT_TINY_FONT else SMALL_FONT

    best = latest = _draw_within_page(scene, scale, font_size)
    if len(scene.members) > _MOST_LABELLED_MEMBERS:
        return best
    for retry in range(_MOST_RETRIES):
        if not best.flaws:
            break
        had_to_shrink = latest.scale != scale
        if not had_to_shrink and scale < 0.97 * largest_scale and retry < _MOST_ENLARGEMENTS:
            scale = min(scale * _GROWTH, largest_scale)
        elif font_size > smallest_font:
            scale = latest.scale
            font_size -= 1
        else:
            break
        latest = _draw_within_page(scene, scale, font_size)
        if latest.flaws < best.flaws:
            best = latest
    return best


def _first_scale(scene: FrameSpec) -> float:
    room = _CUT_PIECE_ROOM if scene.cut else _USUAL_ROOM
    member_length = typical_length(scene)
    scale = min(scale_to_fit(scene, room), _LONGEST_MEMBER / member_length)
    scale = max(scale, min(_scale_for_dimensions(scene), _MOST_GROWTH_FOR_DIMENSIONS * scale))
    if scene.cut and scene.distributed_loads:
        piece = scene.members[-1]
        shortest = _SHORTEST_SLOPING_LOADED_PIECE if piece.slope else _SHORTEST_LOADED_PIECE
        scale = max(scale, shortest / piece.length)
    return max(scale, _SHORTEST_MEMBER / member_length)


def _scale_for_dimensions(scene: FrameSpec) -> float:
    """Return the scale at which each horizontal dimension is longer than its label."""
    canvas = Canvas(0, 0, _FULL_FONT)
    scales = [
        (canvas.width_of(dimension.label) + _BETWEEN_DIMENSIONS) / abs((dimension.end - dimension.start).real)
        for dimension in scene.dimensions
        if dimension.kind == "x" and (dimension.end - dimension.start).real
    ]
    return max(scales, default=0)


def _first_font_size(member_length: float) -> float:
    if member_length > _ROOM_FOR_FULL_FONT:
        return _FULL_FONT
    if member_length > _ROOM_FOR_LABELS:
        return SMALL_FONT
    return _TINY_FONT


def _draw_within_page(scene: FrameSpec, scale: float, font_size: float) -> _SketchAttempt:
    """Draw the sketch, and shrink it until it fits: what stands round the structure is known only once it is drawn."""
    for _ in range(_MOST_SHRINKS):
        canvas = Canvas(-PAGE_WIDTH / 2, PAGE_WIDTH / 2, font_size)
        flaws = _draw_sketch(canvas, ScaledFrame(scene, scale))
        excess = canvas.bounds().size.real - PAGE_WIDTH
        if excess <= 0:
            break
        structure_width = max(extent(scene).size.real * scale, 1)
        scale *= max(1 - (excess + 3) / structure_width, 0.7)
    return _SketchAttempt(canvas, flaws, scale)


def _draw_sketch(canvas: Canvas, frame: ScaledFrame) -> float:
    """Draw every part and every label, and return the count of flaws."""
    scene = frame.scene
    dimensions = _dimensions_by_kind(scene.dimensions)
    draw_members(canvas, frame)
    supports = _draw_supports(canvas, frame)

    action_labels = []
    if scene.cut:
        action_labels += draw_cut_face(canvas, scene.cut)
    blocks = lay_out_distributed_loads(canvas, frame)
    force_drawer = FrameForceDrawer(canvas, frame, blocks, supports)
    action_labels += [force_drawer.draw(force) for force in scene.forces]
    action_labels += [draw_couple(canvas, frame, couple, blocks) for couple in scene.couples]
    held_for_force_labels = len(canvas.reserved)

    load_labels = _draw_distributed_loads(canvas, blocks)
    dimension_labels = _draw_member_dimensions(canvas, frame, dimensions.beside_members, blocks, load_labels)

    # Labels may take the places that were held for them, but must keep off the supports.
    del canvas.reserved[:held_for_force_labels]
    for support in supports.values():
        canvas.reserved += support.reserved
    left_out = _place_labels(canvas, frame, [action_labels, load_labels, dimension_labels])
    left_out += draw_slopes(canvas, force_drawer.sloping)
    unmarked_slopes = draw_slopes(canvas, _sloping_members(frame))
    if not all(member.bar for member in scene.members):  # the slopes of a truss are on its joints too
        left_out += unmarked_slopes
    draw_dimension_chains(canvas, frame, along_x=dimensions.along_x, along_y=dimensions.along_y)
    return force_drawer.clashes / 2 + left_out + count_leaders(canvas)


def _sloping_members(frame: ScaledFrame) -> list[SlopingLine]:
    members = frame.scene.members
    is_cut = frame.scene.cut is not None  # it has one sloping member at most, and its dimensions crowd that
    return [
        SlopingLine(*member.ends, half_width(frame, member), member.slope, may_stand_apart=is_cut)
        for member in members
        if member.slope
    ]


def _dimensions_by_kind(dimensions: Sequence[FrameDimensionSpec]) -> _DimensionsByKind:
    by_kind = _DimensionsByKind(along_x=[], along_y=[], beside_members=[])
    for dimension in dimensions:
        match dimension.kind:
            case "x":
                by_kind.along_x.append(dimension)
            case "y":
                by_kind.along_y.append(dimension)
            case "member" | "coordinate":
                by_kind.beside_members.append(dimension)
            case _:
                assert_never(dimension.kind)
    return by_kind


def _draw_supports(canvas: Canvas, frame: ScaledFrame) -> dict[Point, Canvas]:
    """Draw the supports, and return the drawing of each alone, by its joint, for arrows to start beyond."""
    drawings = {support.at: canvas.blank() for support in frame.scene.supports}
    for support in frame.scene.supports:
        draw_support(drawings[support.at], frame, support)
        canvas.paste(drawings[support.at], 0j)
    return drawings


def _draw_distributed_loads(canvas: Canvas, blocks: Sequence[MemberLoadBlock]) -> list[PendingLabel]:
    obstacles = replace(canvas.blank(), strokes=list(canvas.strokes))  # the loads do not avoid one another
    labels = []
    for block in blocks:
        labels += draw_distributed_load(canvas, block, obstacles)
    return labels


def _draw_member_dimensions(
    canvas: Canvas,
    frame: ScaledFrame,
    dimensions: Sequence[FrameDimensionSpec],
    blocks: Sequence[MemberLoadBlock],
    load_labels: Sequence[PendingLabel],
) -> list[PendingLabel]:
    """Draw the dimensions and coordinates beside members, and return their labels."""
    if not dimensions:
        return []
    # These lines can stand further off, so they leave the best places to the names and the labels of loads.
    # Those are written only to learn where they would go, and are then rubbed out.
    place_near(canvas, load_labels)
    place_joint_names(canvas, frame, frame.scene.joints)
    reserved_before = len(canvas.reserved)
    canvas.reserved += [label.box.grown(3) for label in canvas.labels]
    canvas.labels.clear()
    labels = [draw_member_dimension(canvas, frame, dimension, blocks) for dimension in dimensions]
    del canvas.reserved[reserved_before:]
    return labels


def _place_labels(canvas: Canvas, frame: ScaledFrame, groups: Sequence[Sequence[PendingLabel]]) -> int:
    """Write the joints' names, each group of labels of one kind, and the members' labels. Count those left out."""
    joints = frame.scene.joints
    if frame.typical_length < _ROOM_FOR_NAMES:
        supported = [support.at for support in frame.scene.supports]
        joints = tuple(joint for joint in joints if joint.at in supported)
    unplaced_names = place_joint_names(canvas, frame, joints)
    unplaced_by_group = [place_near(canvas, group) for group in groups]
    unplaced_member_labels, left_out = _place_member_labels(canvas, frame)
    if len(unplaced_names) > _TOLERATED_LEADERS and len(joints) > _ALWAYS_LABELLED:
        left_out += len(unplaced_names)
        unplaced_names = []

    for group, unplaced in zip(groups, unplaced_by_group, strict=True):
        for label in unplaced:
            if not _is_spoken_for(canvas, label, group):
                place_with_leader(canvas, label, group)
    for label in [*unplaced_names, *unplaced_member_labels]:
        place_with_leader(canvas, label)
    return left_out


def _place_member_labels(canvas: Canvas, frame: ScaledFrame) -> tuple[list[PendingLabel], int]:
    """Label all the members or none. Return the labels that need leaders, and the count of flaws for giving up."""
    member_count = len(frame.scene.members)
    if frame.typical_length < _ROOM_FOR_LABELS or member_count > _MOST_LABELLED_MEMBERS:
        return [], 0
    strokes_before = list(canvas.strokes)
    labels_before = len(canvas.labels)
    unplaced = label_members(canvas, frame)
    if len(unplaced) <= _TOLERATED_LEADERS or member_count <= _ALWAYS_LABELLED:
        return unplaced, 0
    canvas.redraw(strokes_before)
    del canvas.labels[labels_before:]
    return [], len(unplaced) + _TOLERATED_LEADERS


def _is_spoken_for(canvas: Canvas, label: PendingLabel, group: Sequence[PendingLabel]) -> bool:
    """Tell whether a label is one of a dense row of equal loads, in which those that have room speak for the rest."""
    equal_labels = sum(other.text == label.text for other in group)
    return equal_labels >= _DENSE_ROW and any(written.text == label.text for written in canvas.labels)
