"""Plain text for a student: how a line was read, where a function goes wrong, and on request the right value."""

from __future__ import annotations

import re
from dataclasses import replace
from fractions import Fraction
from functools import cache

from solvesteps.algebra.exact.evaluation import approximate, evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.plain_text import Speller
from solvesteps.algebra.expressions.tree import Expr, Num, Var
from solvesteps.checking.beam import compare
from solvesteps.checking.beam.answer_names import AnswerName
from solvesteps.checking.beam.replay import BENT, BeamReplay, integrating_method
from solvesteps.checking.beam.replay_displacement_method import spelled
from solvesteps.checking.beam.solution_order import StudentLine, meaning
from solvesteps.errors import ProblemError
from solvesteps.model.beam_requests import BeamRequest
from solvesteps.model.methods import Method
from solvesteps.pipeline import verified
from solvesteps.render.typeset.decimals import Decimals
from solvesteps.render.typeset.symbol_letters import Letters
from solvesteps.render.typeset.unit_labels import plain_unit, unit_of
from solvesteps.trace.beam.answers import Search, Value
from solvesteps.trace.beam.integration import Condition
from solvesteps.trace.beam.names import EI, SECOND_MOMENT
from solvesteps.trace.beam.stages import BeamStage
from solvesteps.trace.beam.statics import Cut, SectionCut
from solvesteps.trace.beam.trace import BeamTrace
from solvesteps.trace.names import SymbolName
from solvesteps.trace.steps import CoupledSystem, Line, Step

STAGES = {
    "reactions": "Reactions", "equilibrium": "Equilibrium", "loading": "Load, shear and moment",
    "load": "Integrating the load", "cuts": "Bending moment from a cut", "sections": "Shear and moment by sections",
    "integration": "Integrating twice", "conditions": "Boundary conditions", "curve": "Slope and deflection",
    "continuity": "Boundary and continuity conditions", "recovery": "Reactions at the ends", "unknown": "The unknown",
}  # fmt: skip


class PlainSpeller(Speller):
    """As a student types: short decimals, ^ and <x - 3>."""

    def _number(self, number: Num) -> tuple[str, int]:
        value = (
            approximate(number.exact) if self.textbook_form.decimal or not symbols_in(number.exact) else number.exact
        )
        if isinstance(value, Fraction) and (self.textbook_form.decimal or len(str(value)) > 9):
            return Decimals().plain(value), 0 if value < 0 else 3
        return super()._number(replace(number, exact=value))

    def _spelled(self, expr: Expr) -> tuple[str, int]:
        if isinstance(expr, tree.Bracket):
            return f"<{self.text(expr.body)}>^{expr.exponent}", 2
        text, binding = super()._spelled(expr)
        return text.replace("**", "^").replace("/(E*I)", "/EI"), binding


class Describer:
    def __init__(self, trace: BeamTrace, letters: Letters, true: BeamReplay) -> None:
        self.trace, self.problem, self.letters, self.true = trace, trace.problem, letters, true
        self.speller = PlainSpeller(
            replace(trace.textbook_form, decimal=trace.problem.decimal), self._name, letters.placeholders
        )
        self._asking = cache(self._trace_asking)

    def _name(self, name: tree.Name) -> str:
        return re.sub("_x+$", lambda found: "'" * (len(found[0]) - 1), self.letters.plain(name))

    def amount(self, value: Scalar, slot: AnswerName) -> str:
        units = self.problem.units
        if symbols_in(value):
            return f"{self.speller.scalar(value)} {plain_unit(unit_of([value], slot.dimension, self.problem))}".strip()
        unit = plain_unit(unit_of([ZERO], slot.dimension, self.problem))
        if slot.kind in ("value", "max", "name") and slot.quantity in BENT and not slot.scaled:
            unit = "rad" if slot.quantity == "slope" else units.deflection if units else ""
            value = value * units.deflection_scale if units and slot.quantity == "deflection" else value
        return f"{Decimals().plain(evaluate(value))} {unit}".strip()

    def function(self, series: Series, slot: AnswerName) -> str:
        return self.speller.text(Series(series.terms, Var(f"x{slot.label}" if slot.local else "x")))

    def read_as(self, given: StudentLine) -> str:
        if given.slot.kind == "function":
            return self.function(given.reading.series, given.slot)
        if not all(reading.fits for reading in given.readings):
            return "another kind of quantity"
        text = ", ".join(self.amount(reading.scalar, given.slot) for reading in given.readings) or "none"
        return f"{text} in size" if given.slot.kind == "max" and given.reading.bare_magnitude else text

    def _position(self, number: Fraction, slot: AnswerName, replay: BeamReplay) -> str:
        """In the problem's own symbols, if it is one of its stations."""
        for station in () if slot.local else self.trace.stations:
            if evaluate(replay.put(station)) == number:
                return self.speller.scalar(station)
        return Decimals().plain(number) if self.problem.decimal else "a place of yours"

    def difference(self, given: StudentLine, base: BeamReplay, tolerance: float) -> str:
        slot, right = given.slot, base.shape(given.slot)
        ours = compare.shape_of(base, given.reading, right, tolerance)
        x, in_brackets = f"x{slot.label}" if slot.local else "x", any(t.bracket for t in given.reading.series.terms)
        stretch = compare.differing_stretch(ours, right, tolerance) if len(right.segments) > 1 else None
        start = self._position(stretch[0], slot, base) if stretch and stretch[0] != right.edges[0] else ""
        where = f"It is right up to {x} = {start}. " if start else ""
        term = compare.differing_term(ours, right, slot, tolerance, in_brackets or len(right.segments) > 1)
        if term is None:
            return where.strip()
        if term.start == right.edges[0] and term.power >= 0:
            which = (
                "The constant term"
                if not term.power
                else f"The term in {x}{f'^{term.power}' if term.power > 1 else ''}"
            )
        else:
            which = f"The term in <{x} - {self._position(term.start, slot, base)}>^{term.power}".replace(" - 0>", ">")
        size = max(abs(term.given), abs(term.right))
        fault = {
            "is missing": abs(term.given) < size * 1e-9,
            "does not belong": abs(term.right) < size * 1e-9,
            "has the wrong sign": abs(term.given + term.right) <= size * tolerance,
        }
        return f"{where}{which} {next((text for text, holds in fault.items() if holds), 'has the wrong coefficient')}."

    def _trace_asking(self, *requests: BeamRequest) -> BeamTrace:
        method = Method.NUMERICAL if self.problem.taper else integrating_method(self.true.methods)
        problem = replace(self.problem, find=requests, default_find=False, methods=(method,))
        return verified(problem).trace

    def revealed(self, slot: AnswerName) -> tuple[str, str]:
        """The right value, and the step that it comes from."""
        page = self.true.reworked
        if page and slot.weight:
            return self.function(page.weights[slot.weight].series, slot), ""
        if page and slot.name and spelled(slot.name):
            return self._named(self.trace, slot)
        if page and slot.quantity in BENT and slot.request and page.outcomes(slot.request):
            findings = [f for f in self.trace.findings if meaning(f.request) == meaning(slot.request)]
            return self._answer(replace(self.trace, findings=tuple(findings)), slot)[0], ""
        curve = (
            BeamRequest("", "function", "deflection")
            if not self.problem.taper
            else BeamRequest("", "reactions", "shear")
        )
        asked = slot.request or BeamRequest(
            "", "inflection" if slot.kind == "inflection" else "function", slot.quantity or "moment"
        )
        try:
            wanted = [asked] if slot.name is None and slot.quantity != "load" else []
            trace = self._asking(curve, *wanted)
        except ProblemError:
            return "it has no formula in these symbols", ""
        if slot.name is not None:
            return self._named(trace, slot)
        return self._function(trace, slot) if slot.kind == "function" else self._answer(trace, slot)

    def _step(self, trace: BeamTrace, step: Step, *lines: Line) -> str:
        before = trace.steps[: next(i for i, each in enumerate(trace.steps) if each is step)]
        stage = [each for each in before if isinstance(each, BeamStage)][-1]
        shown = ", so ".join(
            dict.fromkeys(" = ".join(dict.fromkeys(map(self.speller.text, line.sides))) for line in lines)
        )
        return ": ".join(part for part in (STAGES.get(stage.topic, ""), shown) if part)

    def _named(self, trace: BeamTrace, slot: AnswerName) -> tuple[str, str]:
        name, rigidity = slot.name, self.problem.rigidity
        assert name is not None
        given: dict[tree.Name, Scalar] = {EI: rigidity.EI, SECOND_MOMENT: rigidity.I or ZERO}
        value = (
            trace.assumptions.values[name.symbol] if isinstance(name, SymbolName) else {**trace.names, **given}[name]
        )
        value = value / rigidity.EI if slot.quantity in BENT and not slot.scaled else value
        right = self.amount(trace.assumptions.put_in(value), slot)
        for step in trace.steps:
            for work in step.works():
                if found := [
                    line
                    for line in work
                    if line.sides[0] in (name, Var(name.symbol) if isinstance(name, SymbolName) else name)
                    and isinstance(line.sides[-1], Num)
                ]:
                    condition = [step.statement] if isinstance(step, Condition) else []
                    return right, self._step(
                        trace, step, *condition, *(found if isinstance(step, CoupledSystem) else work)
                    )
        return right, ""

    def _function(self, trace: BeamTrace, slot: AnswerName) -> tuple[str, str]:
        found = {}
        for step in trace.steps:
            for piece in step.pieces if isinstance(step, Cut) else [getattr(step, "piece", None)]:
                if (
                    piece
                    and piece.name.quantity == slot.quantity
                    and not isinstance(step, Value)
                    and not getattr(step, "numbers", False)
                ):
                    found[piece.name.label] = piece, step
        chosen = [found[slot.label]] if slot.label in found else list(found.values())
        texts = [f"{self.speller.text(piece.head())} = {self.speller.text(piece.series)}" for piece, _ in chosen]
        return "; ".join(texts) or "this method does not write it", self._step(trace, chosen[0][1]) if chosen else ""

    def _answer(self, trace: BeamTrace, slot: AnswerName) -> tuple[str, str]:
        factor = trace.notation.sign(slot.quantity or "") * (
            trace.assumptions.put_in(self.problem.rigidity.EI) if slot.scaled else 1
        )
        outcomes = [
            o for finding in trace.findings if finding.kind not in ("function", "unknown") for o in finding.outcomes
        ]
        if slot.kind == "inflection":
            return ", ".join(self.amount(each.at, slot) for each in outcomes if each.at) or "none", ""
        values = (each.at if slot.kind == "location" else each.value * factor for each in outcomes)
        right = " or ".join(dict.fromkeys(self.amount(value, slot) for value in values))
        for step in reversed(trace.steps):
            if isinstance(step, Search) and slot.kind == "location":
                where = step.coordinate
                if trace.assumptions.known_sign(outcomes[0].at - where.start) in (0, 1):
                    return right, f"{self.speller.text(step.line.sides[0])} = {self.speller.text(step.equation)} = 0"
            elif (
                isinstance(step, Value)
                and slot.kind != "location"
                and trace.assumptions.put_in(step.at) == outcomes[-1].at
            ):
                return right, self._step(trace, step, step.line)
            elif isinstance(step, SectionCut):
                return right, self._step(trace, step, *step.forces, *step.moments)
        return right, ""
