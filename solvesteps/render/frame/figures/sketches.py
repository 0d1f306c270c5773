"""What each figure of a truss or a frame shows. Symbols are drawn at sample values, and labelled as symbols."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions.tree import Name, Num, Powers
from solvesteps.figures.specs import frame as specs
from solvesteps.model.dimensions import FORCE, INTENSITY, LENGTH, MOMENT
from solvesteps.model.frame import FrameProblem
from solvesteps.model.frame_geometry import Ends, Vector
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce, FrameLoad, Misfit, TemperatureChange
from solvesteps.render.frame.maths_helpers import FrameMaths
from solvesteps.trace.frame.steps import (
    Balance,
    Forces,
    FrameAction,
    Loadcase,
    MemberCut,
    MemberSegment,
    MemberSegments,
    UnknownForce,
)
from solvesteps.trace.problem_symbols import symbols_of
from solvesteps.trace.trace import placeholder_values

DRAWS = 12
GAP, BESIDE = 0.3, 0.15  # of a member's length
SLENDER = 400  # A over I, where they are only symbols


class FrameSketches:
    def __init__(self, phrases: FrameMaths) -> None:
        self.m, self.trace, self.problem = phrases, phrases.trace, phrases.trace.worked

    @cached_property
    def sample(self) -> dict[str, Fraction]:
        """Values at which no member is much shorter than the others, and the lengths differ."""
        problem = self.trace.problem

        def awkwardness(sample: dict[str, Fraction]) -> Fraction:
            lengths = [evaluate(each.length, sample) for each in problem.members.values()]
            lengths += [evaluate(each.high - each.low, sample) for each in self.trace.stretches]
            return abs(min(lengths) / max(lengths) - Fraction(7, 10))

        draws = DRAWS if self.trace.textbook_form.lengths - problem.assumptions.values.keys() else 1
        sample = min(
            (problem.assumptions.sample(symbols_of(problem), n, digits=2) for n in range(draws)), key=awkwardness
        )
        if "A" in sample and "A" not in problem.assumptions.values:
            sample["A"] *= SLENDER
        return sample | placeholder_values(self.trace, sample)

    def number(self, value: Scalar) -> float:
        return float(evaluate(value, self.sample))

    def point(self, vector: Vector) -> complex:
        return complex(*map(self.number, vector))

    @cached_property
    def places(self) -> dict[str, complex]:
        return {name: self.point(at) for name, at in self.problem.joints.items()}

    def along(self, ends: Ends, at: Scalar | float) -> complex:
        distance = at if isinstance(at, float) else self.number(at)
        return self.places[ends.start] + self.point(self.problem.members[ends].direction) * distance

    def skeleton(
        self, only: Iterable[Ends] | None = None, marks: dict[Ends, dict[str, Any]] | None = None
    ) -> specs.FrameSpec:
        """The joints and members, or `only` some. `marks` are more fields of a member."""
        members = [self.problem.members[ends] for ends in (self.problem.members if only is None else only)]
        rigid = {joint for each in members if not each.bar for joint in each.ends if joint not in each.released}
        names = dict.fromkeys(joint for each in members for joint in each.ends)
        joints = (specs.JointSpec(self.places[name], self.m.point(name), name not in rigid) for name in names)
        drawn = []
        for each in members:
            first, last = (joint in each.released and joint in rigid for joint in each.ends)
            start, end = (self.places[joint] for joint in each.ends)
            drawn.append(specs.MemberSpec(start, end, each.bar, (first, last), **(marks or {}).get(each.ends, {})))
        return specs.FrameSpec(tuple(joints), tuple(drawn))

    def supports(self) -> tuple[specs.FrameSupportSpec, ...]:
        return tuple(
            specs.FrameSupportSpec(self.places[each.joint], each.type, "x" if each.holds == ("x",) else "y")
            for each in self.problem.supports
        )

    def _size(self, value: Scalar, dimension: Powers | None, typed: bool) -> str:
        size = value * self.m.apparent_sign(value)
        return self.m.given(size, dimension) if typed else self.m.amount(size, dimension)

    def _spread(self, load: DistributedLoad, typed: bool) -> specs.FrameDistributedLoadSpec:
        ends, sizes = (load.start, load.end), (load.at_start, load.at_end)
        first, last = (self._size(each, INTENSITY, typed) if each else "" for each in sizes)
        (start, end), (a, b) = (self.along(load.member, at) for at in ends), map(self.number, sizes)
        return specs.FrameDistributedLoadSpec(
            start, end, self.point(load.toward), (a, b), (first, last * (sizes[0] != sizes[1]))
        )

    def _loaded(self, scene: specs.FrameSpec, loads: Sequence[FrameLoad]) -> specs.FrameSpec:
        forces, couples = [], []
        for load in (each for each in loads if isinstance(each, FrameForce | FrameCouple)):
            at = self.along(load.member, load.at) if load.member else self.places[load.joint]
            if isinstance(load, FrameCouple):
                at = self._on_its_member(load) if load.member else at
                couples.append(
                    specs.FrameCoupleSpec(
                        at, self.m.apparent_sign(load.moment) > 0, self._size(load.moment, MOMENT, True)
                    )
                )
                continue
            label = self._size(load.size, FORCE, True)
            label += "" if isinstance(load.way, str) else rf"\ \mathrm{{at}}\ {self.m.angle(load.way)}"
            forces.append(specs.FrameForceSpec(at, self.point(load.toward) * self.m.apparent_sign(load.size), label))
        spreads = tuple(self._spread(each, True) for each in loads if isinstance(each, DistributedLoad))
        return replace(scene, forces=tuple(forces), couples=tuple(couples), spreads=spreads)

    def _dimensions(self, problem: FrameProblem) -> Iterator[specs.MeasureSpec]:
        for axis in (0, 1):
            lines = {round(self.number(at[axis]), 12): at for at in problem.joints.values()}
            for a, b in pairwise(lines[key] for key in sorted(lines)):
                yield specs.MeasureSpec(
                    self.point(a), self.point(b), self.m.length(b[axis] - a[axis]), "y" if axis else "x"
                )
        for ends, member in problem.members.items():
            own = [
                each
                for each in problem.loads
                if each.member == ends and isinstance(each, DistributedLoad | FrameForce | FrameCouple)
            ]
            places = {at for e in own for at in ((e.start, e.end) if isinstance(e, DistributedLoad) else (e.at,))}
            for low, high in pairwise(sorted((places | {member.length * 0}) - {member.length}, key=self.number)):
                yield specs.MeasureSpec(
                    self.along(ends, low), self.along(ends, high), self.m.length(high - low), "member"
                )

    def sketch(self) -> specs.FrameSpec:
        problem, notes = self.trace.problem, dict[Ends, list[str]]()
        bending = {ends: e.stiffness.EI for ends, e in problem.members.items() if not e.bar}
        if len(set(bending.values())) > 1 and all(map(symbols_in, bending.values())):
            notes = {ends: [self.m.amount(size)] for ends, size in bending.items()}
        for load in problem.loads:
            if isinstance(load, TemperatureChange):
                notes.setdefault(load.member, []).append(self.m.change(load))
            elif isinstance(load, Misfit):
                sign = "+" if self.m.apparent_sign(load.excess) > 0 else "-"
                notes.setdefault(load.member, []).append(sign + self._size(load.excess, LENGTH, True))
        bare = self.skeleton(marks={ends: {"label": r",\ ".join(texts)} for ends, texts in notes.items()})
        scene = replace(bare, supports=self.supports(), measures=tuple(self._dimensions(problem)))
        return self._loaded(scene, problem.loads)

    def _label(self, action: FrameAction, unit: bool) -> tuple[int, str]:
        """A known size is drawn the way that it acts."""
        if not isinstance(action.size, Num):
            return 1, self.m.inline(action.size)
        value = action.size.exact
        if self.m.has_placeholders(value):
            return 1, self.m.amount(value)
        return self.m.apparent_sign(value), self._size(
            value, (MOMENT if action.turn else FORCE) if unit else None, False
        )

    def _acted_on(self, scene: specs.FrameSpec, actions: Iterable[FrameAction], unit: bool) -> specs.FrameSpec:
        forces, couples = [], []
        for each in actions:
            (sign, label), at = self._label(each, unit), self.point(each.at)
            if each.turn:
                couples.append(specs.FrameCoupleSpec(at, each.turn * sign > 0, label))
            else:
                role: Any = each.source if each.source in ("load", "resultant") else "reaction"
                forces.append(specs.FrameForceSpec(at, self.point(each.toward) * sign, label, role))
        return replace(scene, forces=tuple(forces), couples=tuple(couples))

    def free_body(self, case: Loadcase) -> specs.FrameSpec:
        marks: dict[Ends, dict[str, Any]] = {
            unknown.member: {"state": "cut", "label": self.m.amount(value) if value else ""}
            for unknown, value in case.redundants
            if unknown.kind == "bar" and unknown.member
        }
        scene = self._acted_on(self.skeleton(marks=marks), case.actions, case.role not in ("unit", "virtual"))
        if isinstance(case.probe, FrameCouple) and case.probe.member:
            at, beside = self.along(case.probe.member, case.probe.at), self._on_its_member(case.probe)
            scene = replace(scene, couples=tuple(replace(e, at=beside) if e.at == at else e for e in scene.couples))
        return self._opened(scene, [pair for pair in case.redundants if pair[0].kind == "link"])

    def _short_of(self, ends: Ends, joint: str, share: float) -> complex:
        return self.places[joint] + (self.places[ends.other(joint)] - self.places[joint]) * share

    def _on_its_member(self, load: FrameCouple) -> complex:
        """One at a hinge stands a little way along the member that it turns."""
        assert load.member is not None
        joints = {ZERO: load.member.start, self.problem.members[load.member].length: load.member.end}
        return (
            self._short_of(load.member, joints[load.at], BESIDE)
            if load.at in joints
            else self.along(load.member, load.at)
        )

    def _opened(self, scene: specs.FrameSpec, links: Sequence[tuple[UnknownForce, Scalar]]) -> specs.FrameSpec:
        """With a gap where a member is cut from a joint, and the redundants on the member's side of it."""
        members, forces, couples = dict(zip(self.problem.members, scene.members, strict=True)), [], []
        for link, value in links:
            assert link.member is not None
            face = self._short_of(link.member, link.joint, GAP)
            own = members[link.member]
            members[link.member] = (
                replace(own, start=face) if link.joint == link.member.start else replace(own, end=face)
            )
            sign, label = self._label(FrameAction(Num(value), self.problem.joints[link.joint]), False)
            for at, sense in ((face, sign), (self.places[link.joint], -sign)) if value else ():
                if link.axis == "turn":
                    couples.append(specs.FrameCoupleSpec(at, sense > 0, label))
                else:
                    forces.append(specs.FrameForceSpec(at, sense * (1 if link.axis == "x" else 1j), label))
        return replace(
            scene, members=tuple(members.values()), forces=(*scene.forces, *forces), couples=(*scene.couples, *couples)
        )

    def part(self, step: Balance, case: Loadcase) -> specs.FrameSpec:
        return self._acted_on(self.skeleton(step.body.members), step.actions, case.role not in ("unit", "virtual"))

    def pins(self, balances: Sequence[Balance]) -> specs.PinsSpec:
        def pin(step: Balance) -> specs.PinSpec:
            bars, forces = list[tuple[complex, str]](), list[tuple[complex, str]]()
            for each in step.actions:
                sign, label = self._label(each, True)
                pulls = each.source == "bar" and isinstance(each.size, Name)
                (bars if pulls else forces).append((self.point(each.toward) * sign, label))
            return specs.PinSpec(self.m.point(step.body.joints[0]), tuple(bars), tuple(forces))

        return specs.PinsSpec(tuple(map(pin, balances)))

    def forces(self, step: Forces, case: Loadcase | None) -> specs.FrameSpec:
        """Each bar with its force, under the loads and the reactions."""
        marks: dict[Ends, dict[str, Any]] = {}
        actions: list[FrameAction] = []
        for unknown, line in zip(step.unknowns, step.lines, strict=True):
            value = self.trace.assumptions.put_in(line.result) if step.role == "real" else line.result
            sign, text = self.m.sign(value), self.m.short(Num(value * (self.m.sign(value) or 1)))
            if unknown.member:
                label = text + ("", r"\ \mathrm{(T)}", r"\ \mathrm{(C)}")[sign]
                marks[unknown.member] = {
                    "label": label,
                    "state": ("" if value else "zero", "tension", "compression")[sign],
                }
            elif value:
                actions.append(self._reaction(unknown, value))
        loads = self.problem.loads if case is None else case.loads
        for load in (each for each in loads if isinstance(each, FrameForce)):
            size = self.trace.assumptions.put_in(load.size) if step.role == "real" else load.size
            actions.append(FrameAction(Num(size), self.problem.joints[load.joint], load.toward))
        return self._acted_on(self.skeleton(marks=marks), actions, False)

    def _reaction(self, unknown: UnknownForce, value: Scalar) -> FrameAction:
        toward = (Fraction(unknown.axis == "x"), Fraction(unknown.axis == "y"))
        return FrameAction(Num(value), self.problem.joints[unknown.joint], toward, source="reaction")

    def _coordinate(self, stretch: MemberSegment, reach: float) -> specs.MeasureSpec:
        start = self.places[stretch.origin]
        return specs.MeasureSpec(
            start, start + self.point(stretch.direction) * reach, self.m.tex(stretch.variable), "coordinate"
        )

    def coordinates(self, step: MemberSegments) -> specs.FrameSpec:
        sense = {e.member.ends: e.fibre * (1 if e.origin == e.member.ends.start else -1) for e in step.stretches}
        arrows = (self._coordinate(each, self.number(each.low + (each.high - each.low) / 2)) for each in step.stretches)
        scene = self.skeleton(marks={ends: {"fibre": fibre} for ends, fibre in sense.items()})
        return replace(scene, supports=self.supports(), measures=tuple(arrows))

    def cut(self, step: MemberCut) -> specs.FrameSpec:
        stretch, m = step.stretch, self.m
        reach, outward = self.number(stretch.low + (stretch.high - stretch.low) * 7 / 10), self.point(stretch.direction)
        origin = self.places[stretch.origin]
        face, behind = origin + outward * reach, self.skeleton(step.behind)
        joints = behind.joints or (specs.JointSpec(origin, m.point(stretch.origin)),)
        joints = tuple(replace(each, pinned=each.pinned and each.at != origin) for each in joints)
        spreads = []
        for load in step.spreads:
            whole, way = self._spread(load, False), 1 if stretch.origin == load.member.start else -1
            (start, end), (first, last) = (whole.start, whole.end)[::way], whole.sizes[::way]
            sizes = first, first + (last - first) * abs(face - start) / abs(end - start)
            label = whole.labels[0] if first == last else whole.labels[::way][0]
            spreads.append(specs.FrameDistributedLoadSpec(start, face, whole.toward, sizes, (label, "")))
        axial, shear, moment = (m.tex(each.name) for each in step.pieces)
        cut = specs.FrameCutSpec(
            face, outward, outward * -1j * self.trace.notation.sign("shear"), stretch.fibre > 0, (axial, shear, moment)
        )
        members, measures = (*behind.members, specs.MemberSpec(origin, face)), (self._coordinate(stretch, reach),)
        return self._acted_on(
            specs.FrameSpec(joints, members, spreads=tuple(spreads), measures=measures, cut=cut), step.actions, True
        )
