"""What the methods that find one displacement at a time share: redundants, and the work at a general x."""

from __future__ import annotations

from copy import copy
from dataclasses import replace
from itertools import pairwise

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbol
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact, put_in
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.methods.beam.core import error_messages
from solvesteps.methods.beam.core.beam_worksheet import Action, BeamWorksheet, reaction_couple, reaction_force
from solvesteps.methods.beam.core.reactions import find_reactions
from solvesteps.methods.beam.core.rigidity import state_rigidity, state_rigidity_if_needed_early
from solvesteps.methods.beam.core.value_at_point import over_rigidity
from solvesteps.methods.beam.displacement.redundants import choose_redundants, released
from solvesteps.methods.common import linear_equations
from solvesteps.methods.common.linear_equations import Equation
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam import Coordinate, Support
from solvesteps.model.beam_loads import BasicLoads
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.dimensions import DIMENSIONS, RIGIDITY, Dimension, Quantity
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import (
    Derived,
    Displacement,
    DisplacementGoal,
    Purpose,
    Release,
    SupportMovement,
)
from solvesteps.trace.beam.integration import Condition
from solvesteps.trace.beam.names import Nameless, ValueName, is_real_reaction
from solvesteps.trace.beam.stages import BeamStage, BeamTopic
from solvesteps.trace.findings import Outcome
from solvesteps.trace.names import FunctionName, placeholder
from solvesteps.trace.placeholders import lifted
from solvesteps.trace.steps import Line, Numbers, Piece

SCALED = {"slope": RIGIDITY, "deflection": Dimension(1, 3)}


MOVEMENTS = Citations[tuple[BasicLoads, Support, Quantity], SupportMovement]()


def point_label(work: BeamWorksheet, at: Scalar) -> str:
    return Nameless.GENERAL if at == symbol("x") else work.label(at) or Nameless.PARTICULAR


def parts_of(work: BeamWorksheet) -> list[tuple[Scalar, Scalar]]:
    return list(pairwise([ZERO, *work.problem.hinges, work.problem.length]))


def part_at(work: BeamWorksheet, at: Scalar, side: int) -> tuple[Scalar, Scalar]:
    """The rigid part that holds a place. At a hinge, that on the given side, or else the left."""
    return next(
        part
        for part in parts_of(work)
        if part[1] == work.problem.length or (work.assumptions.compare(at, part[1]) or side) <= 0
    )


def displaced(
    work: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Purpose, *working: Expr, sense: int = 1
) -> Displacement:
    """The step for EI times a displacement, which `working` gives as positive in the `sense`. It is not recorded."""
    sign = sense * work.notation.sign(quantity)
    point = point_label(work, at)
    scaled = ValueName(quantity, point, side, times_ei=True, against_notation=sign < 0, unit=SCALED[quantity])
    line, result = work.line(scaled, *working), None
    if purpose in ("asked", "condition"):
        name = ValueName(quantity, point, side, unit=DIMENSIONS[quantity], system=work.page.count("result"))
        work.page.named[name] = line.result * sign / work.problem.rigidity.EI
        result = over_rigidity(work, quantity, name, line.result * sign)
    return Displacement(quantity, at, side, purpose, sense, line, result)


def support_movement(work: BeamWorksheet, support: Support, quantity: Quantity) -> Expr:
    """EI times a support's own deflection or rotation, up or counter-clockwise, with its reaction known."""
    rigidity = Num(work.problem.rigidity.EI)
    stiffness, name = (support.k, reaction_force) if quantity == "deflection" else (support.k_rotation, reaction_couple)
    terms = (
        [tree.Neg(tree.times(rigidity, tree.put(support.settlement)))]
        if quantity == "deflection" and support.settlement
        else []
    )
    if stiffness is not None:
        reaction = tree.Group(Num(work.known[name(support)]) if name(support) in work.known else name(support))
        terms.append(tree.Neg(tree.times(tree.Quotient(rigidity, Num(stiffness)), reaction)))
    return tree.add(terms)


def moved(work: BeamWorksheet, support: Support, quantity: Quantity) -> Scalar:
    """The same as a value, worked out on the page the first time that it is not zero."""
    key, written = (work.loads, support, quantity), support_movement(work, support, quantity)
    if written != tree.NOTHING and key not in work.page.cited(MOVEMENTS):
        work.page.cited(MOVEMENTS)[key] = work.record(
            SupportMovement(quantity, support.at, displaced(work, quantity, support.at, 0, "part", written).line)
        )
    return exact(written)


class DisplacementMethod:
    """A method is its `displacement`, and whatever it must `prepare` on a beam whose reactions are known."""

    name: Method
    is_exact = True
    gives_slopes = False  # at a general x, as readily as deflections; otherwise the curve is differentiated

    def __init__(self) -> None:
        """An instance serves one solution, and keeps what it has prepared."""
        self.redundants: list[Action] = []

    def validate(self, work: BeamWorksheet) -> None:
        """Refuse what the method is not for."""

    def prepare(self, work: BeamWorksheet) -> None:
        raise NotImplementedError

    def displacement(
        self, work: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Purpose
    ) -> Displacement:
        """Record the steps, the one that is returned last."""
        raise NotImplementedError

    def derive(self, work: BeamWorksheet, curve: bool) -> None:
        """The reactions, and if a slope or a deflection is asked for, all that those share."""
        work.method = self
        self.validate(work)
        if work.degree:
            self._find_redundants(work)
        else:
            find_reactions(work)
        if curve:
            self.prepare(work)
            state_rigidity(work)

    def compatibility(self, work: BeamWorksheet, beam: BeamWorksheet, redundants: list[Action]) -> list[Equation]:
        """At each redundant, the released beam must move just as the support does."""
        self.prepare(beam)
        work.record(BeamStage("compatibility"))
        names: list[Name] = [each.unknown for each in redundants if each.unknown]
        found = []
        for each in redundants:
            quantity: Quantity = "slope" if each.is_couple else "deflection"
            work.record(DisplacementGoal(quantity, each.at, 0, "compatibility"))
            step, support = self.displacement(beam, quantity, each.at, 0, "compatibility"), work.supports[each.at]
            target = tree.signed(step.sense, support_movement(work, support, quantity))
            stiffness = support.k_rotation if each.is_couple else support.k
            condition = Condition("held", each.at, support, Line((step.line.sides[0], target)), ())
            if each.is_couple:
                condition = replace(condition, reason="turning" if stiffness else "level")
            elif stiffness or support.settlement:
                condition = replace(condition, reason="spring" if stiffness else "settled")
            found.append(Equation(lifted(Num(step.line.result), names), target, condition))
            linear_equations.state(work, found[-1])
        return found

    def _find_redundants(self, work: BeamWorksheet) -> None:
        redundants = choose_redundants(work)
        names: list[Name] = [each.unknown for each in redundants if each.unknown]
        beam = work.another_beam(released(work, redundants, [symbol(placeholder(name)) for name in names]))
        work.record(BeamStage("redundants"))
        work.record(Release(tuple(names), work.degree, beam.problem))
        find_reactions(beam, "released")
        linear_equations.solve(work, self.compatibility(work, beam, redundants))
        work.record(BeamStage("remaining"))
        values: dict[Name, Expr] = {name: tree.put(work.known[name]) for name in names}
        lines = []
        for name, value in ((name, value) for name, value in beam.known.items() if is_real_reaction(name)):
            general = lifted(Num(value), names)
            filled = put_in(general, values)
            work.known[name] = work.settle(name, exact(filled))
            lines.append(
                Line((name, *([general, filled] if general != filled else []), Num(work.known[name], name.unit)))
            )
        work.record(Numbers(tuple(lines)))
        self.redundants = redundants

    def determinate(self, work: BeamWorksheet) -> BeamWorksheet:
        """The beam itself, or the released one under its loads and the redundants' values."""
        if not work.degree:
            return work
        redundants = self.redundants
        beam = work.another_beam(
            released(work, redundants, [work.known[each.unknown] for each in redundants if each.unknown])
        )
        beam.known, beam.pieces = work.known, work.pieces
        return beam

    def value(self, work: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Purpose) -> Scalar:
        """In the notation's sign, with any values put in."""
        work.record(DisplacementGoal(quantity, at, side, purpose))
        result = self.displacement(work, quantity, at, side, purpose).result
        assert result is not None
        return result.result

    def first_place(self, work: BeamWorksheet, start: Scalar, end: Scalar) -> Scalar:
        """A general x is taken beyond it. What is found there holds on the whole stretch, which has one curve."""
        return start

    def curves(self, work: BeamWorksheet) -> None:
        """The same method with the point left open, once for each stretch."""
        x, found = symbol("x"), dict[Quantity, list[Piece]](slope=[], deflection=[])
        for number, (start, end) in enumerate(work.stretches, 1):
            stretch, label = Coordinate(start, end), str(number) if len(work.stretches) > 1 else ""
            general = copy(work)
            first = self.first_place(work, start, end)
            general.assumptions = work.assumptions.assuming(x - first, end - x)
            work.record(DisplacementGoal("deflection", x, 0, "general", stretch, general.assumptions, first))
            quantities: list[Quantity] = ["slope", "deflection"] if self.gives_slopes else ["deflection"]
            for quantity, step in [(q, self.displacement(general, q, x, 0, "general")) for q in quantities]:
                sign, name = step.sense * work.notation.sign(quantity), step.line.sides[0]
                piece = Piece(FunctionName(quantity, label), stretch, series_of(step.line.result * sign), work.number())
                assert isinstance(name, Name)
                found[quantity].append(work.record(Derived(piece, name, sign)).piece)
            if not self.gives_slopes:
                slope = replace(
                    piece,
                    name=FunctionName("slope", label),
                    series=piece.series.derivative().expanded(),
                    number=work.number(),
                )
                found["slope"].append(work.record(Derived(slope, None)).piece)
        work.pieces["slope"], work.pieces["deflection"] = tuple(found["slope"]), tuple(found["deflection"])

    def maximum(self, work: BeamWorksheet, request: BeamRequest) -> Outcome:
        """Only an inexact method has its own; the others' curves are searched like any."""
        raise NotImplementedError

    def refuse(self, work: BeamWorksheet, what: str, instead: Method = Method.VIRTUAL_WORK) -> None:
        raise error_messages.not_by(work, self.name, what, instead)


def begin(work: BeamWorksheet, topic: BeamTopic) -> None:
    work.record(BeamStage(topic))
    state_rigidity_if_needed_early(work)
