"""The diagrams of N, V and M, and the deflected shape."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions.linear_forms import exact_value
from solvesteps.algebra.expressions.tree import Num
from solvesteps.figures.specs.frame import (
    DisplacedPoint,
    FramePanelSpec,
    FramePanelsSpec,
    JointSpec,
    MemberDiagramSpec,
    MemberGraphPoint,
    MemberMarkSpec,
)
from solvesteps.model.dimensions import FORCE, MOMENT
from solvesteps.model.frame_requests import FrameDiagram
from solvesteps.render.frame.figures.drawn_frame import DrawnFrame
from solvesteps.render.typeset.text_width import width
from solvesteps.trace.frame.names import InternalForce
from solvesteps.trace.frame.steps import INTERNAL
from solvesteps.trace.frame.work_steps import Movement

if TYPE_CHECKING:
    from solvesteps.trace.frame.figure_data import MemberLandmark, MemberProfile

# Widths are in em.
SHORT_ORDINATE = 6
WIDEST_MOVEMENT = 9
KEY_WIDTH = 50
KEY_LETTER_WIDTH = 4
MOST_KEY_ROWS = 7
TITLES: dict[InternalForce, str] = {"axial": "Axial force", "shear": "Shear force", "moment": "Bending moment"}


def diagrams(frame: DrawnFrame, shown: Collection[FrameDiagram]) -> FramePanelsSpec:
    """Describe a panel for each of N, V, M and the deflected shape that is to be shown."""
    widest = _widest_written_out(frame, shown)
    panels = [_panel(frame, quantity, widest) for quantity in INTERNAL if quantity in shown]
    if "shape" in shown:
        shape = _deflected_shape_panel(frame)
        panels.append(shape if panels else replace(shape, title=""))  # alone, it is named by the text above it
    return FramePanelsSpec(replace(frame.skeleton(), supports=frame.supports()), tuple(panels))


def signs_depend_on_symbols(frame: DrawnFrame, shown: Collection[FrameDiagram]) -> bool:
    """Tell whether some ordinate would lie on the other side of its member at other values of the symbols."""
    return any(not frame.tex.sign(landmark.value) for landmark in _landmarks(frame, shown))


def _landmarks(frame: DrawnFrame, shown: Collection[FrameDiagram]) -> Iterator[MemberLandmark]:
    for quantity in INTERNAL:
        if quantity in shown:
            for profile in frame.figure_data.profiles(quantity):
                yield from profile.landmarks


def _widest_written_out(frame: DrawnFrame, shown: Collection[FrameDiagram]) -> float:
    """Choose the width beyond which an ordinate is named by its function, so that the key stays short."""
    widths = [width(label) for label in {_ordinate(frame, landmark) for landmark in _landmarks(frame, shown)}]
    in_key = [each for each in widths if each > SHORT_ORDINATE]
    if not in_key:
        return SHORT_ORDINATE
    columns = KEY_WIDTH // (max(in_key) + KEY_LETTER_WIDTH)
    return KEY_WIDTH if len(in_key) <= MOST_KEY_ROWS * columns else SHORT_ORDINATE


def _ordinate(frame: DrawnFrame, landmark: MemberLandmark) -> str:
    decimal = landmark.inside_segment and not symbols_in(landmark.value)
    return frame.tex.short(Num(landmark.value, decimal=decimal))


def _panel(frame: DrawnFrame, quantity: InternalForce, widest: float) -> FramePanelSpec:
    member_diagrams = [
        _member_diagram(frame, quantity, profile, widest) for profile in frame.figure_data.profiles(quantity)
    ]
    if quantity == "axial":
        member_diagrams += _bar_diagrams(frame)
    return FramePanelSpec(_title(frame, quantity), tuple(member_diagrams))


def _title(frame: DrawnFrame, quantity: InternalForce) -> str:
    """Write the quantity's name and letter, with its unit if every value is a number."""
    trace = frame.trace
    sizes = []
    for segment in trace.segments:
        sizes += [trace.assumptions.put_in(term.size) for term in trace.functions[segment.number, quantity].terms]
    letter = rf"\text{{{TITLES[quantity]}}}\ {frame.tex.letter(quantity)}"
    unit = frame.tex.unit(MOMENT if quantity == "moment" else FORCE)
    if symbols_in(*sizes) or not unit:
        return letter
    return rf"{letter}\ ({unit})"


def _member_diagram(
    frame: DrawnFrame, quantity: InternalForce, profile: MemberProfile, widest: float
) -> MemberDiagramSpec:
    """Describe a diagram from its origin. Positive values lie away from the dashed side, as a beam's lie above it."""
    side = profile.fibre
    if quantity == "moment" and frame.trace.notation.moment_side == "tension":
        side = -side

    marks = []
    for landmark in profile.landmarks:
        label = _ordinate(frame, landmark)
        if symbols_in(landmark.value) and width(label) > widest:
            label = _as_function(frame, quantity, profile, landmark)
        marks.append(MemberMarkSpec(landmark.place, side * frame.number(landmark.value), label))
    return MemberDiagramSpec(
        start=frame.joints[profile.origin],
        end=frame.joints[profile.member.other(profile.origin)],
        curve=tuple(MemberGraphPoint(place, side * value) for place, value in profile.points),
        marks=tuple(dict.fromkeys(marks)),  # segments that meet with no jump give the same mark twice
    )


def _as_function(frame: DrawnFrame, quantity: InternalForce, profile: MemberProfile, landmark: MemberLandmark) -> str:
    """Name an ordinate by the function that gives it, as M₁(h), or as its extreme value."""
    segments = [segment for segment in frame.trace.segments if segment.member.ends == profile.member]
    distance = landmark.place * frame.number(segments[0].member.length)
    put_in = frame.trace.assumptions.put_in
    for segment in segments:
        name = frame.tex.letters.at(quantity, str(segment.number))
        series = frame.trace.functions[segment.number, quantity]
        low, high = frame.number(segment.low), frame.number(segment.high)
        if landmark.inside_segment and low < distance < high:
            is_constant = not any(term.power for term in series.terms)
            return name if is_constant else rf"\text{{peak of}}\ {name}"
        for end in (segment.low, segment.high):
            is_there = math.isclose(frame.number(end), distance, abs_tol=1e-9 * high)
            # At a jump, two segments end at one place.
            if is_there and math.isclose(frame.number(exact_value(series.at(end))), frame.number(landmark.value)):
                return f"{name}({frame.tex.amount(put_in(end))})"
    return frame.tex.letter(quantity)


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
    return FramePanelSpec(
        r"\text{Deflected shape, exaggerated}", deflected_shape=tuple(curves), movements=_movements(frame)
    )


def _movements(frame: DrawnFrame) -> tuple[JointSpec, ...]:
    """Label each joint with the displacements and rotations that were found there, unless they are too long."""
    labels = {}
    for step in frame.trace.steps:
        if isinstance(step, Movement):
            name, value = step.line.sides[0], step.line.result
            size = frame.tex.result(value, "deflection") if step.request.axis != "turn" else _rotation(frame, value)
            if width(size) <= WIDEST_MOVEMENT:
                labels[step.request] = JointSpec(frame.joints[step.request.joint], f"{frame.tex.tex(name)} = {size}")
    return tuple(labels.values())


def _rotation(frame: DrawnFrame, value: Scalar) -> str:
    """Write a rotation in the first of the units that its answer has."""
    return frame.tex.result(value, "slope").split(" = ")[0]
