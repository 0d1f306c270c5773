"""The diagrams of N, V and M, and the deflected shape."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import TYPE_CHECKING

from solvesteps.algebra.exact.rational_functions import symbols_in
from solvesteps.algebra.expressions.tree import Num
from solvesteps.figures.specs.frame import (
    DisplacedPoint,
    FramePanelSpec,
    FramePanelsSpec,
    MemberDiagramSpec,
    MemberGraphPoint,
    MemberMarkSpec,
)
from solvesteps.model.dimensions import FORCE, MOMENT
from solvesteps.model.frame_requests import FrameDiagram
from solvesteps.render.frame.figures.drawn_frame import DrawnFrame
from solvesteps.trace.frame.names import InternalForce
from solvesteps.trace.frame.steps import INTERNAL

if TYPE_CHECKING:
    from solvesteps.trace.frame.figure_data import MemberProfile


def diagrams(frame: DrawnFrame, shown: Collection[FrameDiagram]) -> FramePanelsSpec:
    """Describe a panel for each of N, V, M and the deflected shape that is to be shown."""
    panels = [_panel(frame, quantity) for quantity in INTERNAL if quantity in shown]
    if "shape" in shown:
        panels.append(_deflected_shape_panel(frame))
    return FramePanelsSpec(replace(frame.skeleton(), supports=frame.supports()), tuple(panels))


def _panel(frame: DrawnFrame, quantity: InternalForce) -> FramePanelSpec:
    member_diagrams = [_member_diagram(frame, quantity, profile) for profile in frame.figure_data.profiles(quantity)]
    if quantity == "axial":
        member_diagrams += _bar_diagrams(frame)
    return FramePanelSpec(_title(frame, quantity), tuple(member_diagrams))


def _title(frame: DrawnFrame, quantity: InternalForce) -> str:
    """Write the quantity's letter, with its unit if every value is a number."""
    trace = frame.trace
    sizes = []
    for segment in trace.segments:
        sizes += [trace.assumptions.put_in(term.size) for term in trace.functions[segment.number, quantity].terms]
    letter = frame.tex.letter(quantity)
    unit = frame.tex.unit(MOMENT if quantity == "moment" else FORCE)
    if symbols_in(*sizes) or not unit:
        return letter
    return rf"{letter}\ ({unit})"


def _member_diagram(frame: DrawnFrame, quantity: InternalForce, profile: MemberProfile) -> MemberDiagramSpec:
    """Describe a diagram from its origin. Positive values lie away from the dashed side, as a beam's lie above it."""
    side = profile.fibre
    if quantity == "moment" and frame.trace.notation.moment_side == "tension":
        side = -side

    marks = []
    for landmark in profile.landmarks:
        decimal = landmark.inside_segment and not symbols_in(landmark.value)
        label = frame.tex.short(Num(landmark.value, decimal=decimal))
        marks.append(MemberMarkSpec(landmark.place, side * frame.number(landmark.value), label))
    return MemberDiagramSpec(
        start=frame.joints[profile.origin],
        end=frame.joints[profile.member.other(profile.origin)],
        curve=tuple(MemberGraphPoint(place, side * value) for place, value in profile.points),
        marks=tuple(dict.fromkeys(marks)),  # segments that meet with no jump give the same mark twice
    )


def _bar_diagrams(frame: DrawnFrame) -> list[MemberDiagramSpec]:
    """Describe the constant axial force of each bar, on its outer side."""
    middle = sum(frame.joints.values()) / len(frame.joints)
    bar_diagrams = []
    for unknown, force in frame.trace.forces.items():
        if unknown.kind != "bar" or not unknown.member or not force:
            continue
        start = frame.joints[unknown.member.start]
        end = frame.joints[unknown.member.end]
        height = abs(frame.number(force))
        middle_is_to_the_left = ((middle - start) / (end - start)).imag > 1e-9
        if middle_is_to_the_left:
            height = -height
        label = frame.tex.short(Num(frame.trace.assumptions.put_in(force)))
        curve = (MemberGraphPoint(0, height), MemberGraphPoint(1, height))
        bar_diagrams.append(MemberDiagramSpec(start, end, curve, marks=(MemberMarkSpec(0.5, height, label),)))
    return bar_diagrams


def _deflected_shape_panel(frame: DrawnFrame) -> FramePanelSpec:
    curves = []
    for member, points in frame.figure_data.deflected_shape().items():
        curve = [DisplacedPoint(frame.along(member, point.distance), point.displacement) for point in points]
        curves.append(tuple(curve))
    return FramePanelSpec(r"\text{deflected shape, exaggerated}", deflected_shape=tuple(curves))
