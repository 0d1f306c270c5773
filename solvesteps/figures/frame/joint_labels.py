"""The names of joints, and placing labels among their neighbours."""

from collections.abc import Sequence

import numpy as np

from solvesteps.figures.frame.scaled_geometry import ScaledFrame
from solvesteps.figures.specs.frame import JointSpec
from solvesteps.figures.toolkit.canvas import Canvas
from solvesteps.figures.toolkit.collisions import crowding
from solvesteps.figures.toolkit.geometry import heading
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot, place_beside

_ANGLES = (90, 135, 45, 180, 0, 225, 315, 270, 112, 68, 158, 22, 202, 338, 248, 292)  # the best first
_DIRECTIONS = np.array([heading(angle) for angle in _ANGLES])
_GAPS = (0.0, 3.5, 7.5, 12.0)  # from the rim of the joint
_NEIGHBOURHOOD = 90.0  # labels of things further apart cannot be confused


def joint_label(canvas: Canvas, frame: ScaledFrame, joint: JointSpec) -> PendingLabel:
    """Return a joint's name, to go in the widest opening there, and outside the structure if that is as good."""
    radius = frame.hinge_radius if frame.is_hinge(joint.at) else frame.half_depth
    costs = 8 * crowding(canvas, joint.at + _DIRECTIONS * (radius + 8), 12.0)
    costs += 1.5 * np.array(frame.enclosure(np.full(len(_DIRECTIONS), joint.at), _DIRECTIONS))

    choices = []
    for direction, cost in zip(_DIRECTIONS, costs.round(1), strict=True):
        for gap in _GAPS:
            anchor = joint.at + direction * (radius + gap)
            choices.append((cost + gap, Spot(complex(anchor), complex(direction))))
    choices.sort(key=lambda choice: choice[0])
    spots = [spot for _, spot in choices]
    return PendingLabel(joint.name, spots, subject=[joint.at], targets=[Spot(joint.at, spots[0].toward)])


def place_joint_names(canvas: Canvas, frame: ScaledFrame, joints: Sequence[JointSpec]) -> list[PendingLabel]:
    """Write the names of the joints beside them, and return those that found no room."""
    return place_near(canvas, [joint_label(canvas, frame, joint) for joint in joints])


def place_near(canvas: Canvas, labels: Sequence[PendingLabel]) -> list[PendingLabel]:
    """Write labels of one kind beside their subjects, and return those that found no room."""
    unplaced = []
    for label in labels:
        if not label.text.strip():
            continue
        neighbours = [other for other in labels if abs(other.points[0] - label.points[0]) < _NEIGHBOURHOOD]
        if not place_beside(canvas, label, neighbours):
            unplaced.append(label)
    return unplaced
