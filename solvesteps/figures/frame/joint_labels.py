"""The names of joints."""

from collections.abc import Sequence

import numpy as np

from solvesteps.figures.frame.scaled_geometry import ScaledFrame
from solvesteps.figures.specs.frame import JointSpec
from solvesteps.figures.toolkit.canvas import Canvas
from solvesteps.figures.toolkit.collisions import crowding
from solvesteps.figures.toolkit.geometry import heading
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, place_beside

_WAYS = np.array(
    [heading(angle) for angle in (90, 135, 45, 180, 0, 225, 315, 270, 112, 68, 158, 22, 202, 338, 248, 292)]
)
_RINGS = (0.0, 3.5, 7.5, 12.0)
_NEIGHBOURHOOD = 90.0


def name_note(canvas: Canvas, skeleton: ScaledFrame, joint: JointSpec) -> PendingLabel:
    """In the widest opening at the joint, and outside the structure if that is as good."""
    radius = skeleton.hinge_radius if skeleton.is_hinge(joint.at) else skeleton.half_depth
    costs = 8 * crowding(canvas, joint.at + _WAYS * (radius + 8), 12.0)
    costs += 1.5 * np.array(skeleton.enclosed(np.full(len(_WAYS), joint.at), _WAYS))
    order = sorted((round(cost, 1) + ring, index, ring) for index, cost in enumerate(costs) for ring in _RINGS)
    spots = [
        Spot(complex(joint.at + _WAYS[index] * (radius + ring)), complex(_WAYS[index])) for _, index, ring in order
    ]
    return PendingLabel(joint.name, spots, [joint.at], [Spot(joint.at, spots[0].toward)])


def place_near(canvas: Canvas, notes: Sequence[PendingLabel]) -> list[PendingLabel]:
    """Returns the notes that found no room beside their subjects."""
    return [note for note in notes if note.text.strip() and not place_beside(canvas, note, _neighbours(note, notes))]


def _neighbours(note: PendingLabel, notes: Sequence[PendingLabel]) -> list[PendingLabel]:
    return [other for other in notes if abs(other.points[0] - note.points[0]) < _NEIGHBOURHOOD]
