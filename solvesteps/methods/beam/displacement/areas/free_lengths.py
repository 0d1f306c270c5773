"""A cantilever or an overhang, whose diagram is drawn by parts from its free end, with one part for each load."""

from dataclasses import replace
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet
from solvesteps.methods.beam.displacement.areas.diagram_parts import DiagramPart
from solvesteps.methods.beam.displacement.areas.reference_tangents import wants_a_curve
from solvesteps.trace.beam.areas import SingleLoad

MOST_LOADS = 4  # each has an axis of its own in the figure


class PartLength(NamedTuple):
    """A part of the diagram, and the length of the beam over which it is drawn."""

    part: DiagramPart
    start: Scalar
    end: Scalar


def free_side(sheet: BeamWorksheet, start: Scalar, end: Scalar) -> int:
    """Give the side on which a length has a free end and no support, or 0 if it is between supports."""
    supports = sheet.assumptions.sorted(sheet.supports)
    if sheet.assumptions.known_sign(start - supports[-1]) in (0, 1):
        return 1
    return -1 if sheet.assumptions.known_sign(supports[0] - end) in (0, 1) else 0


def load_by_load(part: DiagramPart) -> list[PartLength]:
    """Divide the loads' diagram on each free length that carries a distributed load and something else."""
    sheet = part.sheet
    length = sheet.problem.length
    if part.redundant is not None or wants_a_curve(sheet):
        return [PartLength(part, ZERO, length)]
    supports = sheet.assumptions.sorted(sheet.supports)
    left = _single_loads(part, supports[0], side=-1)
    right = _single_loads(part, supports[-1], side=1)
    return [*left, PartLength(part, supports[0] if left else ZERO, supports[-1] if right else length), *right]


def _single_loads(part: DiagramPart, root: Scalar, *, side: int) -> list[PartLength]:
    """Give a part to each load on one `side` of the outermost support, if their sum has no plain shapes."""
    compare = part.sheet.assumptions.compare
    nothing = replace(part, actions=(), distributed_loads=(), free_side=side)
    parts: dict[SingleLoad, DiagramPart] = {}
    for action in part.actions:
        if compare(action.at, root) == side:
            load = SingleLoad("couple" if action.is_couple else "force", action.at, action.at)
            parts[load] = replace(nothing, load=load, actions=(*parts.get(load, nothing).actions, action))
    for spread in part.distributed_loads:
        if side in (compare(spread.start, root), compare(spread.end, root)):
            start = spread.start if compare(spread.start, root) == side else root
            load = SingleLoad("distributed", start, spread.end if compare(spread.end, root) == side else root)
            together = (*parts.get(load, nothing).distributed_loads, spread)
            parts[load] = replace(nothing, load=load, distributed_loads=together)
    if not 1 < len(parts) <= MOST_LOADS or all(load.kind != "distributed" for load in parts):
        return []
    if side < 0:
        return [PartLength(alone, load.start, root) for load, alone in parts.items()]
    return [PartLength(_held_at_the_left(alone), root, load.end) for load, alone in parts.items()]


def _held_at_the_left(part: DiagramPart) -> DiagramPart:
    """Balance a load at the left end, so that its moment is the same from either side. The page never uses these."""
    force = exact_value(part.upward_force(ZERO, 0, kept=1))
    moment = exact_value(part.moment(ZERO, 0, kept=1))
    held = (Action(at=ZERO, size=-force, is_couple=False), Action(at=ZERO, size=-moment, is_couple=True))
    return replace(part, actions=(*held, *part.actions))
