"""What each figure of a truss or a frame shows. Symbols are drawn at sample values, and labelled as symbols."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any

from solvesteps.algebra.numeric import evaluate
from solvesteps.algebra.scalars import ZERO, Scalar, symbols_in
from solvesteps.algebra.written import Name, Num, Powers
from solvesteps.figures.structures import scenes
from solvesteps.problem.model import FORCE, INTENSITY, LENGTH, MOMENT
from solvesteps.problem.structures.model import Couple, Ends, Force, Heat, Load, Misfit, Spread, Structure, Vector
from solvesteps.render.structures.phrases import StructurePhrases
from solvesteps.trace import structures as steps
from solvesteps.trace.record import stand_in_values
from solvesteps.trace.structures import Action, Unknown
from solvesteps.trace.symbols import symbols_of

DRAWS = 12
GAP, BESIDE = 0.3, 0.15  # of a member's length
SLENDER = 400  # A over I, where they are only symbols


class StructureScenes:
    def __init__(self, phrases: StructurePhrases) -> None:
        self.m, self.trace, self.problem = phrases, phrases.trace, phrases.trace.worked

    @cached_property
    def sample(self) -> dict[str, Fraction]:
        """Values at which no member is much shorter than the others, and the lengths differ."""
        problem = self.trace.problem

        def awkwardness(sample: dict[str, Fraction]) -> Fraction:
            lengths = [evaluate(each.length, sample) for each in problem.members.values()]
            lengths += [evaluate(each.high - each.low, sample) for each in self.trace.stretches]
            return abs(min(lengths) / max(lengths) - Fraction(7, 10))

        draws = DRAWS if self.trace.arrangement.lengths - problem.order.values.keys() else 1
        sample = min((problem.order.sample(symbols_of(problem), n, digits=2) for n in range(draws)), key=awkwardness)
        if "A" in sample and "A" not in problem.order.values:
            sample["A"] *= SLENDER
        return sample | stand_in_values(self.trace, sample)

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
    ) -> scenes.Structure:
        """The joints and members, or `only` some. `marks` are more fields of a member."""
        members = [self.problem.members[ends] for ends in (self.problem.members if only is None else only)]
        rigid = {joint for each in members if not each.bar for joint in each.ends if joint not in each.released}
        names = dict.fromkeys(joint for each in members for joint in each.ends)
        joints = (scenes.Joint(self.places[name], self.m.point(name), name not in rigid) for name in names)
        drawn = []
        for each in members:
            first, last = (joint in each.released and joint in rigid for joint in each.ends)
            start, end = (self.places[joint] for joint in each.ends)
            drawn.append(scenes.Member(start, end, each.bar, (first, last), **(marks or {}).get(each.ends, {})))
        return scenes.Structure(tuple(joints), tuple(drawn))

    def supports(self) -> tuple[scenes.Support, ...]:
        return tuple(
            scenes.Support(self.places[each.joint], each.type, "x" if each.holds == ("x",) else "y")
            for each in self.problem.supports
        )

    def _size(self, value: Scalar, dimension: Powers | None, typed: bool) -> str:
        size = value * self.m.apparent_sign(value)
        return self.m.given(size, dimension) if typed else self.m.amount(size, dimension)

    def _spread(self, load: Spread, typed: bool) -> scenes.Spread:
        ends, sizes = (load.start, load.end), (load.at_start, load.at_end)
        first, last = (self._size(each, INTENSITY, typed) if each else "" for each in sizes)
        (start, end), (a, b) = (self.along(load.member, at) for at in ends), map(self.number, sizes)
        return scenes.Spread(start, end, self.point(load.toward), (a, b), (first, last * (sizes[0] != sizes[1])))

    def _loaded(self, scene: scenes.Structure, loads: Sequence[Load]) -> scenes.Structure:
        forces, couples = [], []
        for load in (each for each in loads if isinstance(each, Force | Couple)):
            at = self.along(load.member, load.at) if load.member else self.places[load.joint]
            if isinstance(load, Couple):
                at = self._on_its_member(load) if load.member else at
                couples.append(
                    scenes.Couple(at, self.m.apparent_sign(load.moment) > 0, self._size(load.moment, MOMENT, True))
                )
                continue
            label = self._size(load.size, FORCE, True)
            label += "" if isinstance(load.way, str) else rf"\ \mathrm{{at}}\ {self.m.angle(load.way)}"
            forces.append(scenes.Force(at, self.point(load.toward) * self.m.apparent_sign(load.size), label))
        spreads = tuple(self._spread(each, True) for each in loads if isinstance(each, Spread))
        return replace(scene, forces=tuple(forces), couples=tuple(couples), spreads=spreads)

    def _dimensions(self, problem: Structure) -> Iterator[scenes.Measure]:
        for axis in (0, 1):
            lines = {round(self.number(at[axis]), 12): at for at in problem.joints.values()}
            for a, b in pairwise(lines[key] for key in sorted(lines)):
                yield scenes.Measure(
                    self.point(a), self.point(b), self.m.length(b[axis] - a[axis]), "y" if axis else "x"
                )
        for ends, member in problem.members.items():
            own = [each for each in problem.loads if each.member == ends and isinstance(each, Spread | Force | Couple)]
            places = {at for e in own for at in ((e.start, e.end) if isinstance(e, Spread) else (e.at,))}
            for low, high in pairwise(sorted((places | {member.length * 0}) - {member.length}, key=self.number)):
                yield scenes.Measure(self.along(ends, low), self.along(ends, high), self.m.length(high - low), "member")

    def sketch(self) -> scenes.Structure:
        problem, notes = self.trace.problem, dict[Ends, list[str]]()
        bending = {ends: e.stiffness.EI for ends, e in problem.members.items() if not e.bar}
        if len(set(bending.values())) > 1 and all(map(symbols_in, bending.values())):
            notes = {ends: [self.m.amount(size)] for ends, size in bending.items()}
        for load in problem.loads:
            if isinstance(load, Heat):
                notes.setdefault(load.member, []).append(self.m.change(load))
            elif isinstance(load, Misfit):
                sign = "+" if self.m.apparent_sign(load.excess) > 0 else "-"
                notes.setdefault(load.member, []).append(sign + self._size(load.excess, LENGTH, True))
        bare = self.skeleton(marks={ends: {"label": r",\ ".join(texts)} for ends, texts in notes.items()})
        scene = replace(bare, supports=self.supports(), measures=tuple(self._dimensions(problem)))
        return self._loaded(scene, problem.loads)

    def _label(self, action: Action, unit: bool) -> tuple[int, str]:
        """A known size is drawn the way that it acts."""
        if not isinstance(action.size, Num):
            return 1, self.m.inline(action.size)
        value = action.size.exact
        if self.m.has_stand_ins(value):
            return 1, self.m.amount(value)
        return self.m.apparent_sign(value), self._size(
            value, (MOMENT if action.turn else FORCE) if unit else None, False
        )

    def _acted_on(self, scene: scenes.Structure, actions: Iterable[Action], unit: bool) -> scenes.Structure:
        forces, couples = [], []
        for each in actions:
            (sign, label), at = self._label(each, unit), self.point(each.at)
            if each.turn:
                couples.append(scenes.Couple(at, each.turn * sign > 0, label))
            else:
                role: Any = each.source if each.source in ("load", "resultant") else "reaction"
                forces.append(scenes.Force(at, self.point(each.toward) * sign, label, role))
        return replace(scene, forces=tuple(forces), couples=tuple(couples))

    def free_body(self, case: steps.Loadcase) -> scenes.Structure:
        marks: dict[Ends, dict[str, Any]] = {
            unknown.member: {"state": "cut", "label": self.m.amount(value) if value else ""}
            for unknown, value in case.redundants
            if unknown.kind == "bar" and unknown.member
        }
        scene = self._acted_on(self.skeleton(marks=marks), case.actions, case.role not in ("unit", "virtual"))
        if isinstance(case.probe, Couple) and case.probe.member:
            at, beside = self.along(case.probe.member, case.probe.at), self._on_its_member(case.probe)
            scene = replace(scene, couples=tuple(replace(e, at=beside) if e.at == at else e for e in scene.couples))
        return self._opened(scene, [pair for pair in case.redundants if pair[0].kind == "link"])

    def _short_of(self, ends: Ends, joint: str, share: float) -> complex:
        return self.places[joint] + (self.places[ends.other(joint)] - self.places[joint]) * share

    def _on_its_member(self, load: Couple) -> complex:
        """One at a hinge stands a little way along the member that it turns."""
        assert load.member is not None
        joints = {ZERO: load.member.start, self.problem.members[load.member].length: load.member.end}
        return (
            self._short_of(load.member, joints[load.at], BESIDE)
            if load.at in joints
            else self.along(load.member, load.at)
        )

    def _opened(self, scene: scenes.Structure, links: Sequence[tuple[Unknown, Scalar]]) -> scenes.Structure:
        """With a gap where a member is cut from a joint, and the redundants on the member's side of it."""
        members, forces, couples = dict(zip(self.problem.members, scene.members, strict=True)), [], []
        for link, value in links:
            assert link.member is not None
            face = self._short_of(link.member, link.joint, GAP)
            own = members[link.member]
            members[link.member] = (
                replace(own, start=face) if link.joint == link.member.start else replace(own, end=face)
            )
            sign, label = self._label(Action(Num(value), self.problem.joints[link.joint]), False)
            for at, sense in ((face, sign), (self.places[link.joint], -sign)) if value else ():
                if link.axis == "turn":
                    couples.append(scenes.Couple(at, sense > 0, label))
                else:
                    forces.append(scenes.Force(at, sense * (1 if link.axis == "x" else 1j), label))
        return replace(
            scene, members=tuple(members.values()), forces=(*scene.forces, *forces), couples=(*scene.couples, *couples)
        )

    def part(self, step: steps.Balance, case: steps.Loadcase) -> scenes.Structure:
        return self._acted_on(self.skeleton(step.body.members), step.actions, case.role not in ("unit", "virtual"))

    def pins(self, balances: Sequence[steps.Balance]) -> scenes.Pins:
        def pin(step: steps.Balance) -> scenes.Pin:
            bars, forces = list[tuple[complex, str]](), list[tuple[complex, str]]()
            for each in step.actions:
                sign, label = self._label(each, True)
                pulls = each.source == "bar" and isinstance(each.size, Name)
                (bars if pulls else forces).append((self.point(each.toward) * sign, label))
            return scenes.Pin(self.m.point(step.body.joints[0]), tuple(bars), tuple(forces))

        return scenes.Pins(tuple(map(pin, balances)))

    def forces(self, step: steps.Forces, case: steps.Loadcase | None) -> scenes.Structure:
        """Each bar with its force, under the loads and the reactions."""
        marks: dict[Ends, dict[str, Any]] = {}
        actions: list[Action] = []
        for unknown, line in zip(step.unknowns, step.lines, strict=True):
            value = self.trace.order.put_in(line.result) if step.role == "real" else line.result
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
        for load in (each for each in loads if isinstance(each, Force)):
            size = self.trace.order.put_in(load.size) if step.role == "real" else load.size
            actions.append(Action(Num(size), self.problem.joints[load.joint], load.toward))
        return self._acted_on(self.skeleton(marks=marks), actions, False)

    def _reaction(self, unknown: Unknown, value: Scalar) -> Action:
        toward = (Fraction(unknown.axis == "x"), Fraction(unknown.axis == "y"))
        return Action(Num(value), self.problem.joints[unknown.joint], toward, source="reaction")

    def _coordinate(self, stretch: steps.Stretch, reach: float) -> scenes.Measure:
        start = self.places[stretch.origin]
        return scenes.Measure(
            start, start + self.point(stretch.direction) * reach, self.m.tex(stretch.variable), "coordinate"
        )

    def coordinates(self, step: steps.Stretches) -> scenes.Structure:
        sense = {e.member.ends: e.fibre * (1 if e.origin == e.member.ends.start else -1) for e in step.stretches}
        arrows = (self._coordinate(each, self.number(each.low + (each.high - each.low) / 2)) for each in step.stretches)
        scene = self.skeleton(marks={ends: {"fibre": fibre} for ends, fibre in sense.items()})
        return replace(scene, supports=self.supports(), measures=tuple(arrows))

    def cut(self, step: steps.MemberCut) -> scenes.Structure:
        stretch, m = step.stretch, self.m
        reach, outward = self.number(stretch.low + (stretch.high - stretch.low) * 7 / 10), self.point(stretch.direction)
        origin = self.places[stretch.origin]
        face, behind = origin + outward * reach, self.skeleton(step.behind)
        joints = behind.joints or (scenes.Joint(origin, m.point(stretch.origin)),)
        joints = tuple(replace(each, pinned=each.pinned and each.at != origin) for each in joints)
        spreads = []
        for load in step.spreads:
            whole, way = self._spread(load, False), 1 if stretch.origin == load.member.start else -1
            (start, end), (first, last) = (whole.start, whole.end)[::way], whole.sizes[::way]
            sizes = first, first + (last - first) * abs(face - start) / abs(end - start)
            label = whole.labels[0] if first == last else whole.labels[::way][0]
            spreads.append(scenes.Spread(start, face, whole.toward, sizes, (label, "")))
        axial, shear, moment = (m.tex(each.name) for each in step.pieces)
        cut = scenes.Cut(
            face, outward, outward * -1j * self.trace.notation.sign("shear"), stretch.fibre > 0, (axial, shear, moment)
        )
        members, measures = (*behind.members, scenes.Member(origin, face)), (self._coordinate(stretch, reach),)
        return self._acted_on(
            scenes.Structure(joints, members, spreads=tuple(spreads), measures=measures, cut=cut), step.actions, True
        )
