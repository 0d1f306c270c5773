"""The figures that the solution of a truss or a frame may have: its sketch, its coordinates and its free bodies."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TypeVar

from solvesteps.algebra.exact.rational_functions import ZERO, symbols_in
from solvesteps.figures.specs.frame import (
    FrameDimensionSpec,
    FrameSpec,
    FreeBodyRowsSpec,
    JointFreeBodiesSpec,
    TitledFreeBody,
)
from solvesteps.model.frame_geometry import Ends
from solvesteps.render.frame.figures import free_bodies
from solvesteps.render.frame.figures.drawn_frame import DrawnFrame, MemberMarks
from solvesteps.render.frame.figures.loads import LoadsToDraw, loads_to_draw, with_loads
from solvesteps.trace.frame.steps import Balance, Forces, Loadcase, MemberCut, MemberSegments

Drawn = TypeVar("Drawn")


def in_pairs(bodies: Sequence[Drawn]) -> list[list[Drawn]]:
    """Share out free bodies two to a figure, which keeps each near its equations. An odd one joins the last pair."""
    batches = [list(bodies[start : start + 2]) for start in range(0, len(bodies), 2)]
    if len(batches) > 1 and len(batches[-1]) == 1:
        odd_one = batches.pop()
        batches[-1] += odd_one
    return batches


class FrameSketches(DrawnFrame):
    """What a page asks for its figures. `diagrams` builds the last one from one of these."""

    def sketch(self) -> FrameSpec:
        """Describe the structure as the problem gives it: in its symbols, even if their values went in first."""
        loads = loads_to_draw(self, self.trace.problem.loads)
        notes = self._stiffness_notes()
        for member, load_notes in loads.notes.items():
            notes.setdefault(member, []).extend(load_notes)
        marks = {member: MemberMarks(label=r",\ ".join(texts)) for member, texts in notes.items()}

        joints = self.trace.problem.joints.values()
        dimensions = (*self.chain(joints, "x"), *self.chain(joints, "y"), *self._load_dimensions(loads))
        scene = replace(self.skeleton(marks=marks), supports=self.supports(), dimensions=dimensions)
        return with_loads(self, scene, loads)

    def coordinates(self, step: MemberSegments) -> FrameSpec:
        """Describe the frame with an arrow for each coordinate, and a dashed line on the side that M stretches."""
        marks = {}
        arrows = []
        for segment in step.segments:
            member = segment.member.ends
            # The segment's side is seen from its origin, and the figure's from the member's start.
            fibre = segment.fibre if segment.origin == member.start else -segment.fibre
            marks[member] = MemberMarks(fibre=fibre)
            middle = self.number(segment.low + (segment.high - segment.low) / 2)
            arrows.append(self.coordinate_arrow(segment, reach=middle))
        return replace(self.skeleton(marks=marks), supports=self.supports(), dimensions=tuple(arrows))

    def free_body(self, case: Loadcase) -> FrameSpec:
        """Describe the free body of the whole structure."""
        return free_bodies.whole_free_body(self, case)

    def unit_redundants(self, cases: Sequence[Loadcase]) -> FreeBodyRowsSpec:
        """Describe the released structure under a unit value of each of some redundants."""
        bodies = [TitledFreeBody(self.free_body(case), f"{self.tex.redundant(case.number)} = 1") for case in cases]
        return FreeBodyRowsSpec(tuple(bodies))

    def parts(self, balances: Sequence[Balance], case: Loadcase) -> FreeBodyRowsSpec:
        """Describe the free bodies of parts. The names of their joints tell them apart."""
        scenes = [free_bodies.part_free_body(self, step, case) for step in balances]
        return FreeBodyRowsSpec(tuple(TitledFreeBody(scene, "") for scene in scenes))

    def pins(self, balances: Sequence[Balance]) -> JointFreeBodiesSpec:
        """Describe the free bodies of joints."""
        return JointFreeBodiesSpec(tuple(free_bodies.joint_free_body(self, step) for step in balances))

    def forces(self, step: Forces, case: Loadcase | None, *, with_reactions: bool) -> FrameSpec:
        """Describe a truss with the force in each bar."""
        return free_bodies.solved_truss(self, step, case, with_reactions=with_reactions)

    def cuts(self, steps: Sequence[MemberCut]) -> FreeBodyRowsSpec:
        """Describe the free bodies behind some cuts, each with its member and the range of its coordinate."""
        pieces = []
        for step in steps:
            title = rf"{self.tex.member(step.segment.member.ends)},\ \ {self.tex.span(step.segment)}"
            pieces.append(TitledFreeBody(free_bodies.cut_free_body(self, step), title))
        return FreeBodyRowsSpec(tuple(pieces))

    def _stiffness_notes(self) -> dict[Ends, list[str]]:
        """Write each bending member's EI, if they differ and are all in symbols."""
        members = self.trace.problem.members
        rigidities = {ends: member.stiffness.EI for ends, member in members.items() if not member.bar}
        they_differ = len(set(rigidities.values())) > 1
        if they_differ and all(symbols_in(rigidity) for rigidity in rigidities.values()):
            return {ends: [self.tex.amount(rigidity)] for ends, rigidity in rigidities.items()}
        return {}

    def _load_dimensions(self, loads: LoadsToDraw) -> list[FrameDimensionSpec]:
        """Describe the dimensions along each member, from its start as far as its last load."""
        dimensions = []
        for ends, member in self.trace.problem.members.items():
            distances = (set(loads.distances.get(ends, [])) | {ZERO}) - {member.length}
            for low, high in pairwise(sorted(distances, key=self.number)):
                label = self.tex.length(high - low)
                dimensions.append(FrameDimensionSpec(self.along(ends, low), self.along(ends, high), label, "member"))
        return dimensions
