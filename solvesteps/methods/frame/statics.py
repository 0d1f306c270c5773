"""The forces of one system, body by body, in the order that keeps the equations simplest."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from solvesteps.algebra.exact.rank import Echelon
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import put_in
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.methods.frame.equilibrium_equations import actions_of, summed
from solvesteps.methods.frame.frame_worksheet import ForceSystem, FrameWorksheet
from solvesteps.methods.frame.free_bodies import FreeBodyNode
from solvesteps.methods.frame.zero_force import idle_bars
from solvesteps.model.frame_geometry import Axis
from solvesteps.model.frame_loads import DistributedLoad, FrameCouple, FrameForce
from solvesteps.trace.frame.steps import Balance, Body, Forces, FrameAction, Loadcase, UnknownForce, ZeroForce
from solvesteps.trace.steps import Line

WHOLE = -1


class Statics:
    """`given` are the values of the redundants, which makes the structure determinate."""

    def __init__(self, sheet: FrameWorksheet, system: ForceSystem, given: Mapping[UnknownForce, Scalar]) -> None:
        self.sheet, self.system, self.given, layout = sheet, system, given, sheet.layout
        self.names = {each: sheet.name_of(each, system) for each in layout.applied}
        self.unknowns = {name: each for each, name in self.names.items() if each not in given}
        self.actions: dict[int, list[FrameAction]] = defaultdict(list)
        self.open: dict[int, set[Name]] = defaultdict(set)
        self.used: set[int] = set()
        self.waiting: dict[int, int] = {}  # the unknowns that a body was left with
        for unknown, name in self.names.items():
            size: Expr = Num(given[unknown]) if unknown in given else name
            for node, toward, turn in layout.applied[unknown] if given.get(unknown, 1) else ():
                action = FrameAction(size, sheet.problem.joints[node.joint], toward, turn, unknown.kind)
                for body in (layout.body_of[node], *[WHOLE] * (unknown.kind == "reaction")):
                    self.actions[body].append(action)
                    self.open[body] |= set() if unknown in given else {name}

    def _body_under(self, load: FrameForce | FrameCouple | DistributedLoad) -> int:
        layout = self.sheet.layout
        return layout.body_of[layout.nodes[load.member][0] if load.member else FreeBodyNode(getattr(load, "joint", ""))]

    def solve(self, **about: Any) -> ForceSystem:
        """`about` are the rest of the `Loadcase`."""
        sheet, system, start = self.sheet, self.system, len(self.sheet.page.steps)
        for load in (each for each in system.loads if isinstance(each, FrameForce | FrameCouple | DistributedLoad)):
            for body in (self._body_under(load), WHOLE):
                self.actions[body] += actions_of(sheet, load)
        case = Loadcase(system.role, system.loads, tuple(self.given.items()), tuple(self.actions[WHOLE]), **about)
        sheet.page.steps.insert(start, case)  # before any resultants
        if not any(isinstance(action.size, Num) for actions in self.actions.values() for action in actions):
            sheet.known |= dict.fromkeys(self.unknowns, ZERO)
        else:
            self._solve()
        sheet.known |= {self.names[each]: value for each, value in self.given.items()}
        system.forces = {each: sheet.known[name] for each, name in self.names.items()}
        system.sources.update(self.names.items())
        lines = tuple(Line((name, Num(sheet.known[name], name.unit))) for name in self.names.values())
        sheet.record(Forces(system.role, tuple(self.names), lines))
        return system

    def _solve(self) -> None:
        bodies = range(len(self.sheet.layout.bodies))
        if len(self.open[WHOLE]) <= 3:
            self._note(self._wholly(WHOLE))
        self._spot_idle_bars()
        ready = set(filter(self._is_ready, bodies))
        while ready or any(self.open.values()):
            body = min(ready, key=self._trouble, default=None)
            ready -= {body}
            solved = self._when_stuck() if body is None else self._wholly(body)
            ready = {each for each in ready | self._note(solved) if self._is_ready(each)}
        spare = [body for body in bodies if body not in self.used and len(self.actions[body]) > 1]
        if spare and self.system.role == "real" and self.sheet.problem.kind == "truss":
            self._check(spare[-1])

    def _note(self, names: Iterable[Name]) -> set[int]:
        """Strike off those that are now known, and give the bodies that they act on."""
        layout, touched = self.sheet.layout, set()
        for name in (name for name in names if name in self.sheet.known):
            bodies = {layout.body_of[each.node] for each in layout.applied[self.unknowns[name]]}
            touched |= bodies
            for body in (*bodies, WHOLE):
                self.open[body].discard(name)
        return touched

    def _body(self, index: int) -> Body:
        return Body("whole") if index == WHOLE else self.sheet.layout.bodies[index]

    def _is_ready(self, body: int) -> bool:
        count = len(self.open[body])
        return 0 < count <= (2 if self._body(body).kind == "joint" else 3) and count != self.waiting.get(body)

    def _trouble(self, body: int) -> tuple[bool, int]:
        """Two unknowns that both slope need an elimination."""
        sloping = sum(all(each.toward) for each in self.actions[body] if each.size in self.open[body])
        return sloping > 1, body

    def _equations(self, index: int) -> list[Equation]:
        """Forces, and moments about each joint where something is unknown. All but three repeat the others."""
        body, known = self._body(index), self.sheet.known
        actions = tuple(
            each for each in self.actions[index] if not isinstance(each.size, Name) or known.get(each.size) != 0
        )
        wanted: list[tuple[Axis, str]] = [("x", ""), ("y", "")]
        if body.kind != "joint":
            held = [each.at for each in actions if each.size in self.open[index] and not each.turn]
            places = {at: joint for joint, at in self.sheet.problem.joints.items() if at in held}
            pivots = [places[at] for at in sorted(places, key=lambda at: -held.count(at))] or [
                *self.sheet.problem.joints
            ]
            wanted.insert(1 if len(pivots) > 1 else 2, ("turn", pivots[0]))
            wanted += [("turn", joint) for joint in pivots[1:] if held]
        return [
            Equation(summed(self.sheet, actions, *each), tree.NOTHING, Balance(body, actions, *each)) for each in wanted
        ]

    def _independent(self, candidates: list[Equation]) -> list[Equation]:
        sheet, echelon = self.sheet, Echelon[Name]()
        shortest = sorted(candidates, key=lambda each: len(each.open_unknowns(sheet)))
        kept = {e for e in shortest if echelon.add({n: sheet.digits(e.form[n]) for n in e.open_unknowns(sheet)})}
        return [each for each in candidates if each in kept]

    def _wholly(self, body: int) -> list[Name]:
        """All that one body gives. Two unknowns along one line at a joint must wait for another body."""
        names, before = list(self.open[body]), len(self.sheet.page.steps)
        left = self._independent(linear_equations.solve_singly(self.sheet, self._equations(body)))
        if len(left) == len({name for each in left for name in each.open_unknowns(self.sheet)}):
            linear_equations.solve(self.sheet, left)
        self.used |= {body} if len(self.sheet.page.steps) > before else set()
        self.waiting[body] = sum(name not in self.sheet.known for name in names)
        return names

    def _when_stuck(self) -> list[Name]:
        """The fewest equations, of any bodies, that can be solved together: one, if that can be."""
        bodies = [body for body in (WHOLE, *range(len(self.sheet.layout.bodies))) if self.open[body]]
        owners = {each: body for body in bodies for each in self._equations(body)}
        block = linear_equations.smallest_block(self.sheet, self._independent(list(owners)))
        names = [name for each in block for name in each.open_unknowns(self.sheet)]
        self.used |= {owners[each] for each in block}
        linear_equations.solve(self.sheet, block)
        return names

    def _spot_idle_bars(self) -> None:
        sheet, layout = self.sheet, self.sheet.layout
        pins = [index for index, body in enumerate(layout.bodies) if body.kind == "joint"]
        for index in pins:
            names, alone = idle_bars(sheet, self.actions[index])
            if names:
                sheet.known |= {name: sheet.settle(name, ZERO) for name in names}
                lines = tuple(Line((name, Num(sheet.known[name]))) for name in names)
                members = tuple(ends for name in names if (ends := self.unknowns[name].member))
                sheet.record(
                    ZeroForce(layout.bodies[index].joints[0], alone, tuple(self.actions[index]), members, lines)
                )
                pins += [body for body in sorted(self._note(names)) if layout.bodies[body].kind == "joint"]

    def _check(self, body: int) -> None:
        for each in self._equations(body):
            values: dict[Name, Expr] = {name: Num(self.sheet.known[name]) for name in each.form if name}
            if isinstance(each.step, Balance) and (left := put_in(each.left, values)) != tree.NOTHING:
                self.sheet.record(replace(each.step, check=True, work=(Line((left, tree.NOTHING)),)))
