"""Point loads and resultants above the beam, and reactions below it, as long as their labels need."""

from collections.abc import Sequence
from itertools import pairwise

from solvesteps.figures.beam.body import BeamBody
from solvesteps.figures.beam.distributed_loads import BeamLoadBlock, headroom
from solvesteps.figures.specs.beam import ForceSpec
from solvesteps.figures.toolkit import arrows
from solvesteps.figures.toolkit.canvas import Canvas
from solvesteps.figures.toolkit.label_placement import PendingLabel

_LENGTH = 30.0
_REACTION_LENGTH = 26.0
_STACKED_LENGTH = 22.0
_SAME_LINE = 1.0
_TALLEST_STAIR = 5


def draw_loads(canvas: Canvas, body: BeamBody, blocks: Sequence[BeamLoadBlock]) -> list[PendingLabel]:
    loads = [force for force in body.beam.forces if force.role != "reaction"]

    def reach(force: ForceSpec) -> tuple[float, float]:
        x, half = body.x(force.at), canvas.measure(force.label).size.real / 2 + 2
        near = body.half_depth(x) + 0.5
        tops = [block.highest(x - half, x + half) + max(headroom(canvas, block), 16) for block in blocks]
        return near, max([near + _LENGTH, *tops])

    return _draw(canvas, body, {force: reach(force) for force in loads}, loads, 1)


def draw_reactions(canvas: Canvas, body: BeamBody) -> list[PendingLabel]:
    reactions = [force for force in body.beam.forces if force.role == "reaction"]

    def reach(force: ForceSpec) -> tuple[float, float]:
        x = body.x(force.at)
        supported = any(abs(body.x(support.at) - x) < 8 for support in body.beam.supports)
        near = 1.5 - canvas.bounds(x - 2, x + 2).bottom if supported else body.half_depth(x) + 0.5
        return near, near + _REACTION_LENGTH

    return _draw(canvas, body, {force: reach(force) for force in reactions}, reactions, -1)


def _draw(
    canvas: Canvas,
    body: BeamBody,
    reaches: dict[ForceSpec, tuple[float, float]],
    forces: Sequence[ForceSpec],
    side: int,
) -> list[PendingLabel]:
    """`reaches` are the distances from the beam's axis to the two ends of each arrow, before any is lengthened."""
    columns: list[list[ForceSpec]] = []
    for force in sorted(forces, key=lambda force: force.at):
        if columns and body.x(force.at) - body.x(columns[-1][0].at) < _SAME_LINE:
            columns[-1].append(force)
        else:
            columns.append([force])
    notes = []
    for cluster in _clusters(canvas, body, columns):
        level = max(reaches[force][1] for column in cluster for force in column)
        for column, lift in zip(cluster, _lifts(canvas, body, cluster), strict=True):
            near, far = reaches[column[0]][0], level + lift + 6 * (len(column) > 1)
            # Forces on one line stand end to end, the real ones nearest to the beam.
            for force in sorted(column, key=lambda force: force.role == "resultant"):
                style = arrows.RESULTANT if force.role == "resultant" else arrows.FORCE
                ends = (complex(body.x(force.at), side * distance) for distance in (near, far))
                pulls = force.up == (side > 0)
                notes.append(arrows.force(canvas, *ends, pulls=pulls, label=force.label, part=force.role, style=style))
                near, far = far + 3, far + 3 + max(_STACKED_LENGTH, canvas.measure(force.label).size.imag + 4)
    return notes


def _clusters(canvas: Canvas, body: BeamBody, columns: Sequence[list[ForceSpec]]) -> list[list[list[ForceSpec]]]:
    """Runs of neighbours whose labels would touch if they stood level."""
    clusters = [[column] for column in columns[:1]]
    for before, column in pairwise(columns):
        needed = (_width(canvas, before) + _width(canvas, column)) / 2 + 5
        if body.x(column[0].at) - body.x(before[0].at) < needed:
            clusters[-1].append(column)
        else:
            clusters.append([column])
    return clusters


def _lifts(canvas: Canvas, body: BeamBody, cluster: Sequence[list[ForceSpec]]) -> list[float]:
    """Long and short by turns if a label fits between the long ones; else steps up to the middle, for a few."""
    step = max(canvas.measure(force.label).size.imag for column in cluster for force in column) + 5
    count, xs = len(cluster), [body.x(column[0].at) for column in cluster]
    closest = min((b - a for a, b in pairwise(xs)), default=0)
    if closest > max(_width(canvas, column) for column in cluster) / 2 + 4.5:
        return [step * (index % 2) for index in range(count)]
    if count <= _TALLEST_STAIR:
        return [step * min(index, count - index - (count % 2)) for index in range(count)]
    return [0.0] * count


def _width(canvas: Canvas, column: Sequence[ForceSpec]) -> float:
    return max(canvas.measure(force.label).size.real for force in column)
