"""The axial force, the shear force and the bending moment on the face that ends a cut piece."""

from dataclasses import replace

import numpy as np

from solvesteps.figures.specs.frame import FrameCutSpec
from solvesteps.figures.toolkit import arrows
from solvesteps.figures.toolkit.canvas import Canvas
from solvesteps.figures.toolkit.geometry import unit
from solvesteps.figures.toolkit.label_placement import PendingLabel, Spot

# Distances outward from the face.
_SHEAR_LINE = 5.5
_MOMENT_CENTRE = 6
_AXIAL_TAIL = 9
_AXIAL_TIP = 42

_MOMENT_RADIUS = 16
_MOMENT_SWEEP = 110  # degrees


def draw_cut_face(canvas: Canvas, cut: FrameCutSpec) -> list[PendingLabel]:
    """Draw each action that has a label, and return the labels."""
    axial, shear, moment = cut.labels
    labels = []
    if shear:
        labels.append(_draw_shear(canvas, cut, shear))
    if moment:
        labels.append(_draw_moment(canvas, cut, moment))
    if axial:
        labels.append(_draw_axial_force(canvas, cut, axial))
    return labels


def _draw_shear(canvas: Canvas, cut: FrameCutSpec, text: str) -> PendingLabel:
    outward = unit(cut.outward)
    across = unit(cut.shear_toward)
    on_axis = cut.at + _SHEAR_LINE * outward
    tail = on_axis - 12 * across
    tip = on_axis + 14 * across
    arrows.arrow(canvas, tail, tip, arrows.FORCE, "shear")
    leans = (0, 0.6, -0.6)
    spots = [Spot(tip, across + lean * outward) for lean in leans]
    spots += [Spot(tail, -across + lean * outward) for lean in leans]
    return PendingLabel(text, spots)


def _draw_moment(canvas: Canvas, cut: FrameCutSpec, text: str) -> PendingLabel:
    outward = unit(cut.outward)
    across = unit(cut.shear_toward)
    centre = cut.at + _MOMENT_CENTRE * outward
    bearing = float(np.angle(outward, deg=True))
    label = arrows.couple(
        canvas, centre, _MOMENT_RADIUS, bearing, _MOMENT_SWEEP, ccw=cut.counter_clockwise, label=text, part="moment"
    )
    # The spots on the side away from the shear's label come first.
    spots = sorted(label.spots, key=lambda spot: ((spot.anchor - cut.at) / across).real > 0)
    return replace(label, spots=spots)


def _draw_axial_force(canvas: Canvas, cut: FrameCutSpec, text: str) -> PendingLabel:
    outward = unit(cut.outward)
    tail = cut.at + _AXIAL_TAIL * outward
    tip = cut.at + _AXIAL_TIP * outward
    return arrows.force(canvas, tail, tip, pulls=True, label=text, part="axial")
