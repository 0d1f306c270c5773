"""Point loads and resultants above the beam, and reactions below it, as long as their labels need.

Forces on one line make a column, and neighbouring columns whose labels would touch make a cluster.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias, assert_never

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.beam.distributed_loads import BeamLoadBlock, headroom
from solvesteps.figures.specs.beam import ForceSpec
from solvesteps.figures.toolkit import arrows
from solvesteps.figures.toolkit.canvas import Canvas
from solvesteps.figures.toolkit.label_placement import PendingLabel

_ForceColumn: TypeAlias = list[ForceSpec]

_LOAD_LENGTH = 24.0
_REACTION_LENGTH = 20.0
_STACKED_LENGTH = 18.0  # of each arrow after the first in a column
_BETWEEN_STACKED = 3
_OFF_THE_FACE = 0.5
_ABOVE_BLOCK = 13  # the least by which a load rises above a distributed load
_AT_SUPPORT = 8  # a reaction that is nearer than this to a support starts under its symbol
_SAME_LINE = 1.0
_BETWEEN_LABELS = 5
_BETWEEN_LEVEL_LABELS = 8  # any nearer, and two formulas read as one product
_LONGEST_STAIR = 5  # in columns


class _ArrowEnds(NamedTuple):
    """The distances from the beam's axis to the two ends of an arrow, before it is lengthened for its neighbours."""

    near: float
    far: float


def draw_loads(canvas: Canvas, body: BeamBody, blocks: Sequence[BeamLoadBlock]) -> list[PendingLabel]:
    """Draw the point loads and resultants, rising clear of the distributed loads, and return their labels."""
    loads = [force for force in body.beam.forces if force.role != "reaction"]
    ends = {load: _load_ends(canvas, body, load, blocks) for load in loads}
    return _draw_forces(canvas, body, loads, ends, above=True)


def draw_reactions(canvas: Canvas, body: BeamBody) -> list[PendingLabel]:
    """Draw the reactions, under any supports that are already drawn, and return their labels."""
    reactions = [force for force in body.beam.forces if force.role == "reaction"]
    ends = {reaction: _reaction_ends(canvas, body, reaction) for reaction in reactions}
    return _draw_forces(canvas, body, reactions, ends, above=False)


def _load_ends(canvas: Canvas, body: BeamBody, load: ForceSpec, blocks: Sequence[BeamLoadBlock]) -> _ArrowEnds:
    x = body.x(load.at)
    half_width = canvas.width_of(load.label) / 2 + 2
    near = body.half_depth(x) + _OFF_THE_FACE
    far = near + _LOAD_LENGTH
    for block in blocks:
        top = block.highest(x - half_width, x + half_width)
        far = max(far, top + _rise_above(canvas, block, x, half_width))
    return _ArrowEnds(near, far)


def _rise_above(canvas: Canvas, block: BeamLoadBlock, x: float, half_width: float) -> float:
    """Return how far an arrow rises above a block: over the block's labels too, unless they have room beside it."""
    for label_x, text in block.labels:
        width = canvas.width_of(text)
        if block.is_uniform:
            has_room = max(x - block.left, block.right - x) > half_width + width + _BETWEEN_LABELS
        else:
            has_room = abs(label_x - x) > half_width + width / 2 + _BETWEEN_LABELS
        if not has_room:
            return max(headroom(canvas, block), _ABOVE_BLOCK)
    return _ABOVE_BLOCK


def _reaction_ends(canvas: Canvas, body: BeamBody, reaction: ForceSpec) -> _ArrowEnds:
    x = body.x(reaction.at)
    if any(abs(body.x(support.at) - x) < _AT_SUPPORT for support in body.beam.supports):
        near = 1.5 - canvas.bounds(x - 2, x + 2).bottom
    else:
        near = body.half_depth(x) + _OFF_THE_FACE
    return _ArrowEnds(near, near + _REACTION_LENGTH)


def _draw_forces(
    canvas: Canvas, body: BeamBody, forces: Sequence[ForceSpec], ends: Mapping[ForceSpec, _ArrowEnds], *, above: bool
) -> list[PendingLabel]:
    """Draw the forces on one side of the beam, lengthening some so that the labels of a cluster miss each other."""
    labels = []
    for cluster in _clusters(canvas, body, _columns(body, forces)):
        level = max(ends[force].far for column in cluster for force in column)
        for column, lift in zip(cluster, _lifts(canvas, body, cluster), strict=True):
            first_arrow = _ArrowEnds(near=ends[column[0]].near, far=level + lift)
            labels += _draw_column(canvas, body, column, first_arrow, above=above)
    return labels


def _draw_column(
    canvas: Canvas, body: BeamBody, column: _ForceColumn, first_arrow: _ArrowEnds, *, above: bool
) -> list[PendingLabel]:
    """Draw forces on one line end to end, the real ones nearest to the beam."""
    side = 1 if above else -1
    near, far = first_arrow
    if len(column) > 1:
        far += 6  # the first label has to stand beside its shaft
    labels = []
    for force in sorted(column, key=lambda force: force.role == "resultant"):
        x = body.x(force.at)
        label = arrows.force(
            canvas,
            near=complex(x, side * near),
            far=complex(x, side * far),
            pulls=force.up == above,
            label=force.label,
            part=force.role,
            style=_arrow_style(force),
        )
        labels.append(label)
        near = far + _BETWEEN_STACKED
        far = near + max(_STACKED_LENGTH, canvas.height_of(force.label) + 4)
    return labels


def _arrow_style(force: ForceSpec) -> arrows.ArrowStyle:
    match force.role:
        case "load" | "reaction":
            return arrows.FORCE
        case "resultant":
            return arrows.RESULTANT
        case _:
            assert_never(force.role)


def _columns(body: BeamBody, forces: Sequence[ForceSpec]) -> list[_ForceColumn]:
    """Group the forces that lie on one line, from left to right."""
    columns: list[_ForceColumn] = []
    for force in sorted(forces, key=lambda force: force.at):
        if columns and body.x(force.at) - _column_x(body, columns[-1]) < _SAME_LINE:
            columns[-1].append(force)
        else:
            columns.append([force])
    return columns


def _clusters(canvas: Canvas, body: BeamBody, columns: Sequence[_ForceColumn]) -> list[list[_ForceColumn]]:
    """Group the neighbours whose labels would touch if they stood level."""
    if not columns:
        return []
    clusters = [[columns[0]]]
    for before, column in pairwise(columns):
        needed = (_widest_label(canvas, before) + _widest_label(canvas, column)) / 2 + _BETWEEN_LEVEL_LABELS
        if _column_x(body, column) - _column_x(body, before) < needed:
            clusters[-1].append(column)
        else:
            clusters.append([column])
    return clusters


def _lifts(canvas: Canvas, body: BeamBody, cluster: Sequence[_ForceColumn]) -> list[float]:
    """Return how much longer than the shortest each column of a cluster is drawn."""
    count = len(cluster)
    step = max(canvas.height_of(force.label) for column in cluster for force in column) + _BETWEEN_LABELS
    xs = [_column_x(body, column) for column in cluster]
    closest = min((right - left for left, right in pairwise(xs)), default=0)
    widest = max(_widest_label(canvas, column) for column in cluster)

    if closest > widest / 2 + 4.5:
        # A label fits between two long arrows, so they are short and long by turns.
        return [step * (index % 2) for index in range(count)]
    if count <= _LONGEST_STAIR:
        # Steps go up to the middle and down again, with one column alone at the top.
        summit = count // 2
        return [step * (summit - abs(index - summit)) for index in range(count)]
    return [0.0] * count


def _column_x(body: BeamBody, column: _ForceColumn) -> float:
    return body.x(column[0].at)


def _widest_label(canvas: Canvas, column: _ForceColumn) -> float:
    return max(canvas.width_of(force.label) for force in column)
