"""Superposition: each rigid part is a cantilever, or a span with overhangs, whose cases are looked up and added."""

from dataclasses import replace

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.linear_forms import exact
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.resultants import resultants_of
from solvesteps.methods.beam.displacement.base import (
    SCALED,
    DisplacementMethod,
    begin,
    displaced,
    moved,
    part_at,
    parts_of,
)
from solvesteps.methods.beam.displacement.superposition import standard_cases
from solvesteps.methods.beam.displacement.superposition.split_loads import cases_on, moment_at_the_wall
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam_loads import BasicLoads, CurvedLoad
from solvesteps.model.dimensions import FORCE, MOMENT, Quantity
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import CaseShare, Displacement, Purpose, Splitting, TableCase, TableSpan
from solvesteps.trace.beam.names import CaseShareName
from solvesteps.trace.steps import Line

Part = tuple[Scalar, Scalar]


SPLITTINGS = Citations[tuple[BasicLoads, TableSpan], Splitting]()
DISPLACEMENTS = Citations[tuple[BasicLoads, Quantity, Scalar, int], Displacement]()


def _whole_in_the_table(work: BeamWorksheet) -> TableSpan | None:
    """A propped or a fixed-ended span has its own cases, which are shorter than those of the released beam."""
    problem, supports = work.problem, work.problem.supports
    plain = (
        not problem.hinges and not problem.redundants and not any(s.k or s.k_rotation or s.settlement for s in supports)
    )
    if not plain or [support.at for support in supports] != [ZERO, problem.length] or not work.degree:
        return None
    left, right = (support.type for support in supports)
    if "guided" in (left, right):
        return None
    return TableSpan(
        "fixed" if left == right else "propped",
        *((ZERO, 1) if left == "fixed" else (problem.length, -1)),
        problem.length,
    )


class Superposition(DisplacementMethod):
    name = Method.SUPERPOSITION

    def validate(self, work: BeamWorksheet) -> None:
        if work.problem.segments:
            self.refuse(work, "a stepped beam", Method.MOMENT_AREA)
        if any(isinstance(load, CurvedLoad) for load in work.problem.loads):
            self.refuse(work, "a load that is not in its table")

    def prepare(self, work: BeamWorksheet) -> None:
        begin(work, "cases")
        if span := _whole_in_the_table(work):
            self._cases(work, span)
            return
        beam = self.determinate(work)
        for part, points in self._bearings(beam).items():
            for span in self._spans(beam, part, points):
                self._cases(beam, span)

    def _bearings(self, beam: BeamWorksheet) -> dict[Part, list[Scalar]]:
        """What each part rests on: one wall, or two points, each a support or the hinge to a part that is held."""
        found: dict[Part, list[Scalar]] = {}
        for part in parts_of(beam) * len(parts_of(beam)):
            inside = [
                s for s in beam.problem.supports if beam.index[part[0]] <= beam.index[s.at] <= beam.index[part[1]]
            ]
            if any(not support.resists_force for support in inside):
                self.refuse(beam, "a support that lets the beam deflect but not turn", Method.MOMENT_AREA)
            held = [
                hinge
                for hinge, side in zip(part, (-1, 1), strict=True)
                if part_at(beam, hinge, side) in found.keys() - {part}
            ]
            points = beam.assumptions.sorted([*(support.at for support in inside), *held])
            if part not in found and (len(points) == 2 or any(support.resists_moment for support in inside)):
                found[part] = points
        return found

    def _spans(self, beam: BeamWorksheet, part: Part, points: list[Scalar]) -> list[TableSpan]:
        """The cantilevers on each side, and last any span between two points, seen from where it has fewer cases."""
        sides = [
            TableSpan("cantilever", points[0], -1, points[0] - part[0]),
            TableSpan("cantilever", points[-1], 1, part[1] - points[-1]),
        ]
        views = [
            TableSpan("simple", origin, way, points[-1] - points[0])
            for origin, way in ((points[0], 1), (points[-1], -1))
        ]
        middle = [min(views, key=lambda span: len(cases_on(beam, span)))] if len(points) == 2 else []
        return [*(span for span in sides if span.length), *middle]

    def _cases(self, beam: BeamWorksheet, span: TableSpan) -> tuple[TableCase, ...]:
        splittings, key = beam.page.cited(SPLITTINGS), (beam.loads, span)
        if key not in splittings:
            cases = cases_on(beam, span) + self._passed_on(beam, span)
            numbered = tuple(replace(case, number=beam.page.count("case")) for case in cases if case.size)
            splittings[key] = beam.record(Splitting(span, numbered)) if numbered else Splitting(span, ())
        return splittings[key].cases

    def _passed_on(self, beam: BeamWorksheet, span: TableSpan) -> list[TableCase]:
        """The force on a hinge at a cantilever's tip, and the moment of an overhang on its span."""
        where = span.extent
        if span.kind == "cantilever" and (tip := where.position(span.length)) in beam.problem.hinges:
            forces = [each for each in beam.actions() if (beam.index[each.at] - beam.index[tip]) * span.direction >= 0]
            for load in beam.spreads:
                pairs = zip(resultants_of(beam, load), beam.resultants[load], strict=True)
                forces += [
                    each for each, step in pairs if (beam.index[step.start] >= beam.index[tip]) == (span.direction > 0)
                ]
            net = tree.add(Num(-each.size) for each in forces if not each.is_couple)
            return [TableCase(0, "point", exact(net), span.length, Line((net, Num(exact(net), FORCE))), "hinge")]
        found = []
        part = part_at(beam, where.start, 1)
        for side in self._spans(beam, part, [where.start, where.end])[:-1] if span.kind == "simple" else ():
            moment = moment_at_the_wall(list(self._cases(beam, side)))
            moment = moment if side.direction == span.direction else tree.signed(-1, tree.Group(moment))
            line = Line((moment, Num(exact(moment), MOMENT)))
            found.append(TableCase(0, "couple", line.result, where.local(side.origin), line, "overhang"))
        return found

    def _shares(self, beam: BeamWorksheet, span: TableSpan, quantity: Quantity, at: Scalar) -> list[Expr]:
        """Each case's share, up or counter-clockwise as the real beam is seen."""
        x, shares = span.extent.local(at), list[Expr]()
        for case in self._cases(beam, span):
            beyond = beam.assumptions.compare(x, case.reach) > 0
            values = {standard_cases.SIZE[case.load]: case.size, "L": span.length, "a": case.reach, "x": x}
            general = standard_cases.formula(span.kind, case.load, quantity, beyond) * (
                span.direction if quantity == "slope" else 1
            )
            if formula := standard_cases.specialised(general, values):
                arranged = standard_cases.textbook_form(beyond)
                working = arranged.filled(formula, values), Num(substitute(formula, values))
                line = beam.line(CaseShareName(quantity, case.number, unit=SCALED[quantity]), *working)
                used = tuple((f"@{letter}", value) for letter, value in values.items() if letter in symbols_in(formula))
                quoted = standard_cases.as_the_table_s(arranged.arranged(formula))
                beam.record(CaseShare(case, span, quoted, used, line, not shares, quantity, at))
                shares.append(Num(line.result))
        return shares

    def _height(self, beam: BeamWorksheet, part: Part, at: Scalar) -> Scalar:
        if at in beam.supports:
            return moved(beam, beam.supports[at], "deflection")
        return self._once(beam, "deflection", at, -1 if at == part[0] else 1)

    def _once(self, beam: BeamWorksheet, quantity: Quantity, at: Scalar, side: int) -> Scalar:
        key = (beam.loads, quantity, at, side)
        if key not in beam.page.cited(DISPLACEMENTS):
            beam.page.cited(DISPLACEMENTS)[key] = self._on_the_beam(beam, quantity, at, side, "part")
        step: Displacement = beam.page.cited(DISPLACEMENTS)[key]
        return step.line.result

    def _on_the_beam(
        self, beam: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Purpose
    ) -> Displacement:
        part = part_at(beam, at, side)
        points, compare = self._bearings(beam)[part], beam.assumptions.compare
        spans = [
            s for s in self._spans(beam, part, points) if compare(at, s.extent.start) >= 0 >= compare(at, s.extent.end)
        ]
        span, rigid, origin = spans[-1], list[Expr](), None
        if span.kind == "simple":
            first, second = (self._height(beam, part, point) for point in points)
            tilt = (
                tree.Quotient(tree.add([Num(second), Num(-first)]), Num(span.length))
                if first != second
                else tree.NOTHING
            )
            rigid = [tilt] if quantity == "slope" else [Num(first), tree.times(tilt, tree.put(at - points[0]))]
        else:
            origin = span.origin if len(points) == 2 else None
            turn = (
                moved(beam, beam.supports[span.origin], "slope")
                if origin is None
                else self._once(beam, "slope", origin, 0)
            )
            rigid = [Num(turn)]
            if quantity == "deflection":
                rigid = [Num(self._height(beam, part, span.origin)), tree.times(Num(turn), tree.put(at - span.origin))]
        total = tree.add([*rigid, *self._shares(beam, span, quantity, at)])
        step = displaced(beam, quantity, at, side if quantity == "slope" else 0, purpose, total)
        return beam.record(replace(step, origin=origin, yielding=origin is None and tree.add(rigid) != tree.NOTHING))

    def displacement(
        self, work: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Purpose
    ) -> Displacement:
        if span := _whole_in_the_table(work):
            return work.record(
                displaced(work, quantity, at, 0, purpose, tree.add(self._shares(work, span, quantity, at)))
            )
        return self._on_the_beam(self.determinate(work), quantity, at, side, purpose)
