"""How the loads of a truss or a frame are drawn. This is the one place in the figures that a new load must reach."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import assert_never

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.figures.specs.frame import (
    EndLabels,
    EndSizes,
    FrameCoupleSpec,
    FrameDistributedLoadSpec,
    FrameForceSpec,
    FrameSpec,
)
from solvesteps.model.dimensions import FORCE, INTENSITY, LENGTH, MOMENT
from solvesteps.model.frame_geometry import Ends
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce, FrameLoad, Misfit, TemperatureChange
from solvesteps.render.frame.figures.drawn_frame import DrawnFrame
from solvesteps.render.frame.figures.slopes import angle_note, angle_of

BESIDE_HINGE = 0.15  # of a member's length


@dataclass
class LoadsToDraw:
    """Loads, sorted by how a figure shows them: as arrows of three kinds, or as a note on a member."""

    forces: list[FrameForce] = field(default_factory=list)
    couples: list[FrameCouple] = field(default_factory=list)
    distributed_loads: list[DistributedLoad] = field(default_factory=list)
    notes: dict[Ends, list[str]] = field(default_factory=lambda: defaultdict(list))
    # From each member's start to where a load acts, begins or ends. The sketch gives these dimensions.
    distances: dict[Ends, list[Scalar]] = field(default_factory=lambda: defaultdict(list))


def loads_to_draw(frame: DrawnFrame, loads: Iterable[FrameLoad]) -> LoadsToDraw:
    """Sort loads by how a figure shows them."""
    to_draw = LoadsToDraw()
    for load in loads:
        match load:
            case FrameForce():
                to_draw.forces.append(load)
                if load.member:
                    to_draw.distances[load.member].append(load.at)
            case FrameCouple():
                to_draw.couples.append(load)
                if load.member:
                    to_draw.distances[load.member].append(load.at)
            case DistributedLoad():
                to_draw.distributed_loads.append(load)
                to_draw.distances[load.member] += [load.start, load.end]
            case TemperatureChange():
                to_draw.notes[load.member].append(frame.tex.change(load))
            case Misfit():
                to_draw.notes[load.member].append(_misfit_note(frame, load))
            case _:
                assert_never(load)
    return to_draw


def with_loads(frame: DrawnFrame, scene: FrameSpec, loads: LoadsToDraw) -> FrameSpec:
    """Put the arrows of the loads on a sketch, labelled as they were typed."""
    return replace(
        scene,
        forces=tuple(_force(frame, load) for load in loads.forces),
        couples=tuple(_couple(frame, load) for load in loads.couples),
        distributed_loads=tuple(_distributed_load(frame, load, as_typed=True) for load in loads.distributed_loads),
    )


def couple_position(frame: DrawnFrame, load: FrameCouple) -> complex:
    """Give the point at which a couple is drawn. One at a hinge stands a little way along the member that it turns."""
    member = load.member
    if not member:
        return frame.joints[load.joint]
    if load.at == ZERO:
        return frame.short_of(member, member.start, BESIDE_HINGE)
    if load.at == frame.problem.members[member].length:
        return frame.short_of(member, member.end, BESIDE_HINGE)
    return frame.along(member, load.at)


def load_up_to_cut(frame: DrawnFrame, load: DistributedLoad, *, origin: str, face: complex) -> FrameDistributedLoadSpec:
    """Describe the part of a distributed load that lies between the `origin` of a coordinate and a cut `face`."""
    whole = _distributed_load(frame, load, as_typed=False)
    if origin == load.member.start:
        near_end, far_end = whole.start, whole.end
        near_size, far_size = whole.sizes
        label = whole.labels.start
    else:
        far_end, near_end = whole.start, whole.end
        far_size, near_size = whole.sizes
        is_uniform = near_size == far_size
        label = whole.labels.start if is_uniform else whole.labels.end
    size_at_face = near_size + (far_size - near_size) * abs(face - near_end) / abs(far_end - near_end)
    sizes = EndSizes(near_size, size_at_face)
    return FrameDistributedLoadSpec(near_end, face, whole.toward, sizes, EndLabels(label, ""))


def _force(frame: DrawnFrame, load: FrameForce) -> FrameForceSpec:
    at = frame.along(load.member, load.at) if load.member else frame.joints[load.joint]
    label = frame.size_label(load.size, FORCE, as_typed=True)
    toward = frame.point(load.toward) * frame.tex.apparent_sign(load.size)
    if isinstance(load.stated_direction, str):  # its direction was given by a word, not as an angle
        return FrameForceSpec(at, toward, label)
    if symbols_in(load.stated_direction):
        return FrameForceSpec(at, toward, label + angle_note(frame.tex, load.toward))
    return FrameForceSpec(at, toward, label, slope=angle_of(load.toward))


def _couple(frame: DrawnFrame, load: FrameCouple) -> FrameCoupleSpec:
    return FrameCoupleSpec(
        couple_position(frame, load),
        counter_clockwise=frame.tex.apparent_sign(load.moment) > 0,
        label=frame.size_label(load.moment, MOMENT, as_typed=True),
    )


def _distributed_load(frame: DrawnFrame, load: DistributedLoad, *, as_typed: bool) -> FrameDistributedLoadSpec:
    start_label = ""
    if load.at_start:
        start_label = frame.size_label(load.at_start, INTENSITY, as_typed=as_typed)
    end_label = ""
    if load.at_end and load.at_end != load.at_start:
        end_label = frame.size_label(load.at_end, INTENSITY, as_typed=as_typed)
    return FrameDistributedLoadSpec(
        start=frame.along(load.member, load.start),
        end=frame.along(load.member, load.end),
        toward=frame.point(load.toward),
        sizes=EndSizes(frame.number(load.at_start), frame.number(load.at_end)),
        labels=EndLabels(start_label, end_label),
    )


def _misfit_note(frame: DrawnFrame, load: Misfit) -> str:
    sign = "+" if frame.tex.apparent_sign(load.excess) > 0 else "-"
    return sign + frame.size_label(load.excess, LENGTH, as_typed=True)
