"""The moment-area method: two theorems, applied from a tangent whose direction is known."""

from dataclasses import replace
from itertools import pairwise
from typing import Literal, NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Num, X
from solvesteps.algebra.signs.assumptions import UndecidedError
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.resultants import has_waves
from solvesteps.methods.beam.core.rigidity import ratio_on
from solvesteps.methods.beam.displacement.base import (
    SCALED,
    DisplacementMethod,
    begin,
    displaced,
    moved,
    part_at,
    parts_of,
    point_label,
)
from solvesteps.methods.beam.displacement.curvature_areas import (
    Facts,
    moment_of_areas,
    shapes_between,
    state_moment,
    sum_of_areas,
)
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam_loads import BasicLoads
from solvesteps.model.dimensions import Quantity
from solvesteps.model.methods import Method
from solvesteps.trace.beam.displacements import Displacement, Purpose, Tangent, Theorem
from solvesteps.trace.beam.names import TheoremName

Part = tuple[Scalar, Scalar]


class Reference(NamedTuple):
    """A point of the curve with EI times its slope and deflection."""

    at: Scalar
    slope: Scalar
    deflection: Scalar


THEOREMS = Citations[tuple[str, BasicLoads, Scalar, Scalar, Facts], Theorem]()
REFERENCES = Citations[tuple[BasicLoads, Part], Reference]()


def _theorem(work: BeamWorksheet, which: Literal["angle", "deviation"], point: Scalar, tangent: Scalar) -> Scalar:
    if not (side := work.assumptions.compare(point, tangent)):
        return ZERO
    key = (which, work.loads, point, tangent, work.assumptions.facts if "x" in symbols_in(point) else ())
    if key not in work.page.cited(THEOREMS):
        shapes = shapes_between(work, tangent, point)
        working = sum_of_areas(shapes, side) if which == "angle" else [moment_of_areas(shapes, point, side)]
        unit = SCALED["slope" if which == "angle" else "deflection"]
        line = work.line(TheoremName(which, point_label(work, point), point_label(work, tangent), unit=unit), *working)
        work.page.cited(THEOREMS)[key] = work.record(Theorem(which, point, tangent, line))
    step: Theorem = work.page.cited(THEOREMS)[key]
    return step.line.result


def is_symmetric(work: BeamWorksheet, left: Scalar, right: Scalar) -> bool:
    """Whether M/EI between two stations is its own mirror image."""
    moment, stations = state_moment(work), work.stations[work.index[left] : work.index[right] + 1]
    if stations != [left + right - at for at in reversed(stations)]:
        return False
    for a, b in pairwise(stations):
        mirrored = moment.opened(work.assumptions, left + right - b).moved(left + right, -1, X).expanded()
        if mirrored != moment.opened(work.assumptions, a).expanded() or ratio_on(work, a) != ratio_on(
            work, left + right - b
        ):
            return False
    try:
        work.assumptions.sorted([*stations, (left + right) / 2, *work.problem.points.values()])
    except UndecidedError:
        return False
    return True


class MomentArea(DisplacementMethod):
    name = Method.MOMENT_AREA
    gives_slopes = True

    def validate(self, work: BeamWorksheet) -> None:
        if has_waves(work):
            self.refuse(work, "a load with a sine, cosine or exponential, whose diagram has no simple shapes")

    def prepare(self, work: BeamWorksheet) -> None:
        """Each rigid part gets its reference tangent as soon as enough of its points are known."""
        begin(work, "tangent")
        state_moment(work)
        waiting = parts_of(work)
        while waiting:
            waiting.remove(next(part for part in waiting if self._hold(work, part)))

    def _reference(self, work: BeamWorksheet, part: Part) -> Reference | None:
        return work.page.cited(REFERENCES).get((work.loads, part))

    def _hold(self, work: BeamWorksheet, part: Part) -> bool:
        inside = [s for s in work.problem.supports if work.index[part[0]] <= work.index[s.at] <= work.index[part[1]]]
        points = [support.at for support in inside if support.resists_force]
        for hinge, side in zip(part, (-1, 1), strict=True):
            if (
                hinge in work.problem.hinges
                and hinge not in points
                and self._reference(work, part_at(work, hinge, side))
            ):
                points.append(hinge)
        level = min((s for s in inside if s.resists_moment), key=lambda s: not s.resists_force, default=None)
        if len(points) + bool(level) < 2:
            return False

        def height(at: Scalar) -> Scalar:
            if at in work.supports and work.supports[at].resists_force:
                return moved(work, work.supports[at], "deflection")
            return self.displacement(work, "deflection", at, -1 if at == part[0] else 1, "part").line.result

        first, last = work.assumptions.sorted(points)[0], work.assumptions.sorted(points)[-1]
        if level and level.resists_force:
            work.record(Tangent("fixed", level.at, None))
            reference = Reference(level.at, moved(work, level, "slope"), height(level.at))
        elif level:
            work.record(Tangent("guided", level.at, first))
            reference = self._levelled(work, level.at, moved(work, level, "slope"), first, height(first))
        elif (heights := (height(first), height(last)))[0] == heights[1] and is_symmetric(work, first, last):
            work.record(Tangent("symmetry", (first + last) / 2, last))
            reference = self._levelled(work, (first + last) / 2, ZERO, last, heights[1])
        else:
            work.record(Tangent("chord", first, last))
            rise = tree.add([Num(heights[1]), Num(-heights[0]), Num(-_theorem(work, "deviation", last, first))])
            side = int(first in work.problem.hinges)
            step = work.record(
                replace(
                    displaced(work, "slope", first, side, "part", tree.Quotient(rise, Num(last - first))), origin=last
                )
            )
            reference = Reference(first, step.line.result, heights[0])
        work.page.cited(REFERENCES)[work.loads, part] = reference
        return True

    def _levelled(self, work: BeamWorksheet, at: Scalar, slope: Scalar, known: Scalar, height: Scalar) -> Reference:
        """The tangent's direction is known, and its height follows from a point whose deflection is."""
        drop = tree.add(
            [Num(height), tree.times(Num(-slope), tree.put(known - at)), Num(-_theorem(work, "deviation", known, at))]
        )
        step = work.record(replace(displaced(work, "deflection", at, 0, "part", drop), origin=known))
        return Reference(at, slope, step.line.result)

    def first_place(self, work: BeamWorksheet, start: Scalar, end: Scalar) -> Scalar:
        reference = self._reference(work, part_at(work, start, 1))
        assert reference is not None
        return (
            reference.at
            if work.assumptions.compare(reference.at, start) > 0 > work.assumptions.compare(reference.at, end)
            else start
        )

    def displacement(
        self, work: BeamWorksheet, quantity: Quantity, at: Scalar, side: int, purpose: Purpose
    ) -> Displacement:
        reference = self._reference(work, part_at(work, at, side))
        assert reference is not None
        terms: list[Expr]
        if quantity == "slope":
            terms = [Num(reference.slope), Num(_theorem(work, "angle", at, reference.at))]
        else:
            along = (
                tree.times(Num(reference.slope), tree.put(at - reference.at)) if at != reference.at else tree.NOTHING
            )
            terms = [Num(reference.deflection), along, Num(_theorem(work, "deviation", at, reference.at))]
        step = displaced(work, quantity, at, side if quantity == "slope" else 0, purpose, tree.add(terms))
        return work.record(replace(step, origin=reference.at))
