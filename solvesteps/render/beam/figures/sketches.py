"""What each figure of a beam's solution shows. Symbols are drawn at sample values, and labelled as symbols."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar, symbols_in
from solvesteps.algebra.expressions.macaulay_series import Series, Term
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.algebra.expressions.tree import Expr, Num, Powers, Var
from solvesteps.figures.specs import beam as specs
from solvesteps.figures.specs.beam import BeamSpec, SpanSpec
from solvesteps.model import beam as model
from solvesteps.model import beam_loads
from solvesteps.model.beam import Coordinate
from solvesteps.model.beam_loads import CurvedLoad, LinearLoad
from solvesteps.model.dimensions import FORCE, INTENSITY, LENGTH, MOMENT
from solvesteps.render.beam.maths_helpers import BeamMaths
from solvesteps.render.typeset.latex_printer import SUM, enclosed
from solvesteps.trace.beam.names import is_real_reaction
from solvesteps.trace.beam.statics import Coordinates, Cut, Resultant, SectionCut
from solvesteps.trace.names import FunctionName, has_placeholders

PROFILE_POINTS = 48


def _is_unknown(node: Expr) -> bool:
    if isinstance(node, Num):
        return has_placeholders(node.exact)
    return is_real_reaction(node)


class BeamSketches:
    def __init__(self, phrases: BeamMaths, problem: model.BeamProblem | None = None) -> None:
        """With a `problem`, it is that other beam, such as a released one, that is drawn."""
        self.m, self.trace, self.problem = phrases, phrases.trace, problem or phrases.problem

    def at(self, value: Scalar) -> float:
        return float(evaluate(value, self.m.sample))

    def _size(self, value: Scalar, dimension: Powers, typed: bool) -> str:
        """A sketch has the data as they were typed, and a free body has them in the working units."""
        size = value * self.m.apparent_sign(value)
        return self.m.given(size, dimension) if typed else self.m.amount(size, dimension)

    def _spread(
        self, load: LinearLoad | CurvedLoad, low: float, high: float, typed: bool
    ) -> specs.DistributedLoadSpec | None:
        start, end = self.at(load.start), self.at(load.end)
        a, b = max(start, low), min(end, high)
        if a >= b:
            return None
        if isinstance(load, CurvedLoad):
            places = [a + (b - a) * i / PROFILE_POINTS for i in range(PROFILE_POINTS)] + [b]
            profile = [(x, float(evaluate(load.intensity, {**self.m.sample, "x": Fraction(x)}))) for x in places]
            peak = max(profile[PROFILE_POINTS // 4 : -PROFILE_POINTS // 4], key=lambda point: abs(point[1]))
            return specs.DistributedLoadSpec(tuple(profile), ((peak[0], self.intensity(load)),))
        first, last = self.at(load.at_start), self.at(load.at_end)
        profile = [(x, first + (last - first) * (x - start) / (end - start)) for x in (a, b)]
        ends = [((a + b) / 2, load.at_start)] if first == last else [(start, load.at_start), (end, load.at_end)]
        labels = tuple((x, self._size(value, INTENSITY, typed)) for x, value in ends if value and a <= x <= b)
        return specs.DistributedLoadSpec(tuple(profile), labels)

    def intensity(self, load: CurvedLoad) -> str:
        """Positive in the direction that it mostly acts."""
        shown = load.intensity * self.direction(load)
        plain = load.has_closed_form and len(series_of(shown).terms) <= 3
        form = series_of(shown) if plain else Num(shown)
        unit = self.m.unit(INTENSITY) if symbols_in(shown) == {"x"} else ""
        sum_of_terms = self.m.inline.printed(form).binding == SUM
        return (
            rf"{enclosed(self.m.inline(form)) if sum_of_terms else self.m.inline(form)}\ {unit}"
            if unit
            else self.m.inline(form)
        )

    def direction(self, load: CurvedLoad) -> int:
        start, end = (evaluate(at, self.m.sample) for at in (load.start, load.end))
        values = [evaluate(load.intensity, {**self.m.sample, "x": start + (end - start) * i / 10}) for i in range(11)]
        return 1 if min(values) >= 0 else -1

    def _loaded(self, low: float, high: float, typed: bool, sides: tuple[bool, bool] = (True, True)) -> BeamSpec:
        """The beam between two places with its loads. `sides` says whether what stands just at each counts."""

        def holds(position: Scalar) -> bool:
            at = self.at(position)
            return low < at < high or (at == low and sides[0]) or (at == high and sides[1])

        forces, couples, spreads = [], [], []
        for load in self.problem.loads:
            if isinstance(load, beam_loads.PointLoad) and holds(load.at):
                up = self.m.apparent_sign(load.force) > 0
                forces.append(specs.ForceSpec(self.at(load.at), up, self._size(load.force, FORCE, typed)))
            elif isinstance(load, beam_loads.Couple) and holds(load.at):
                label = self._size(load.moment, MOMENT, typed)
                couples.append(
                    specs.CoupleSpec(self.at(load.at), self.m.apparent_sign(load.moment) > 0, label, load.side)
                )
            elif isinstance(load, LinearLoad | CurvedLoad) and (spread := self._spread(load, low, high, typed)):
                spreads.append(spread)
        names = {self.at(at): self.m.label(at) for at in self.problem.points.values() if low <= self.at(at) <= high}
        hinges = tuple(self.at(hinge) for hinge in self.problem.hinges if low < self.at(hinge) < high)
        return BeamSpec(low, high, (), tuple(forces), tuple(couples), tuple(spreads), hinges, tuple(names.items()))

    def _dimensions(self, places: Iterable[Scalar]) -> tuple[SpanSpec, ...]:
        ordered = sorted({self.at(place): place for place in places}.items())
        return tuple(SpanSpec(a, b, self.m.amount(q - p, LENGTH)) for (a, p), (b, q) in pairwise(ordered))

    def _support(self, support: model.Support) -> specs.SupportSpec:
        def stiffness(letter: str, value: Scalar | None, dimension: Powers) -> str:
            text = self.m.given(value, dimension) if value else ""
            per = r"\mathrm{/rad}" if dimension == MOMENT and self.problem.units else ""
            return text if not value or symbols_in(value) else f"{letter} = {text}{per}"

        drop = support.settlement
        return specs.SupportSpec(
            support.type,
            self.at(support.at),
            stiffness("k", support.k, INTENSITY),
            stiffness("k_r", support.k_rotation, MOMENT),
            self._size(drop, LENGTH, True) if drop else "",
            self.m.apparent_sign(drop) > 0,
        )

    def _stiffness(self) -> tuple[tuple[SpanSpec, float], ...]:
        own, found = self.problem.rigidity.EI, []
        edges = [ZERO, *(at for each in self.problem.segments for at in (each.start, each.end)), self.problem.length]
        for start, end in pairwise(dict.fromkeys(edges)) if self.problem.segments else ():
            rigidity = next((each.rigidity.EI for each in self.problem.segments if each.start == start), own)
            label = self.m.amount(rigidity if symbols_in(rigidity / own) else rigidity / own * model.PLAIN_RIGIDITY)
            found.append((SpanSpec(self.at(start), self.at(end), label), self.at(rigidity / own)))
        return tuple(found)

    def supported(self) -> BeamSpec:
        beam = self._loaded(0.0, self.at(self.problem.length), typed=True)
        return replace(beam, supports=tuple(map(self._support, self.problem.supports)), stiffness=self._stiffness())

    def sketch(self) -> BeamSpec:
        places = [*self.trace.stations, *self.problem.points.values()]
        return replace(self.supported(), dimensions=self._dimensions(places))

    def coordinates(self, step: Coordinates) -> BeamSpec:
        arrows = (self._arrow(each, Var(f"x@{i}"), self._middle(each)) for i, each in enumerate(step.coordinates, 1))
        return replace(self.supported(), coordinates=tuple(arrows))

    def _middle(self, coordinate: Coordinate) -> float:
        return (self.at(coordinate.start) + self.at(coordinate.end)) / 2 + coordinate.direction * 0.15 * self.at(
            coordinate.end - coordinate.start
        )

    def _arrow(self, coordinate: Coordinate, variable: Var, tip: float) -> SpanSpec:
        return SpanSpec(self.at(coordinate.origin), tip, self.m.tex(variable))

    def _with_reactions(self, beam: BeamSpec, sides: tuple[bool, bool], solved: bool) -> BeamSpec:
        """Unknown reactions are drawn in their positive senses, and solved ones as they act."""
        forces, couples = list(beam.forces), list(beam.couples)
        for name, value in self.trace.names.items():
            if not is_real_reaction(name):
                continue
            at = self.at(self.problem.points[name.support])
            inside = beam.start < at < beam.end or (at == beam.start and sides[0]) or (at == beam.end and sides[1])
            if not inside or (solved and not value):
                continue
            positive = not solved or self.m.apparent_sign(value) > 0
            label = self._size(value, name.unit or FORCE, False) if solved else self.m.tex(name)
            label = self.m.tex(name) if len(label) > 40 and positive else label
            if not name.is_couple:
                forces.append(specs.ForceSpec(at, positive, label, "reaction"))
            else:
                couples.append(specs.CoupleSpec(at, positive, label))
        return replace(beam, forces=tuple(forces), couples=tuple(couples))

    def free_body(self, resultants: list[Resultant]) -> BeamSpec:
        beam = self._with_reactions(self._loaded(0.0, self.at(self.problem.length), False), (True, True), solved=False)
        return replace(self._with_resultants(beam, resultants), dimensions=self._dimensions(self.trace.stations))

    def _with_resultants(self, beam: BeamSpec, resultants: list[Resultant]) -> BeamSpec:
        dashed = [
            specs.ForceSpec(self.at(step.place.result), step.up, self.m.tex(step.force.sides[0]), "resultant")
            for step in resultants
            if step.place and beam.start <= self.at(step.place.result) <= beam.end
        ]
        return replace(beam, forces=(*beam.forces, *dashed))

    def cut(self, step: Cut | SectionCut) -> BeamSpec:
        lines = (node for line in (*step.forces, *step.moments) for side in line.sides for node in side.walk())
        solved = not any(_is_unknown(node) for node in lines)
        where, length = step.coordinate, self.at(self.problem.length)
        direction = where.direction
        if isinstance(step, Cut):
            at, takes_the_cut, label = self._middle(where), False, step.label
        else:
            at, takes_the_cut, label = self.at(step.at), step.side == direction, ""
        low, high = (0.0, at) if direction > 0 else (at, length)
        sides = (True, takes_the_cut) if direction > 0 else (takes_the_cut, True)
        beam = self._with_reactions(self._loaded(low, high, False, sides), sides, solved)
        beam = self._with_resultants(beam, list(step.resultants))
        if low == high:  # a cut beside an end leaves a sliver, which is drawn longer than it is
            beam = replace(beam, start=low - (direction < 0) * length / 8, end=high + (direction > 0) * length / 8)
        up = direction * self.trace.notation.sign("shear") < 0
        face = specs.CutSpec(
            direction, up, self.m.tex(FunctionName("shear", label)), self.m.tex(FunctionName("moment", label))
        )
        places = [station for station in self.trace.stations if low <= self.at(station) <= high]
        if isinstance(step, SectionCut):
            return replace(beam, cut=face, dimensions=self._dimensions([*places, step.at]))
        arrow = self._arrow(where, step.pieces[0].series.variable, at)
        spreads = tuple(self._with_intensity(spread, step, at) for spread in beam.spreads)
        return replace(beam, cut=face, spreads=spreads, dimensions=self._dimensions(places), coordinates=(arrow,))

    def _with_intensity(self, spread: specs.DistributedLoadSpec, step: Cut, at: float) -> specs.DistributedLoadSpec:
        """A sloping load that the cut passes through is labelled with its intensity there."""
        where, variable = step.coordinate, step.pieces[0].series.variable
        sloping = (load for load in self.problem.loads if isinstance(load, LinearLoad) and load.at_start != load.at_end)
        for load in sloping:
            if self._spread(load, spread.profile[0][0], spread.profile[-1][0], False) == spread:
                near, height = (load.start, load.at_start) if where.direction > 0 else (load.end, load.at_end)
                rate = (load.at_end - load.at_start) / (load.end - load.start) * where.direction
                series = Series((), variable).of([Term(height), Term(rate, 1, where.local(near))])
                label = self.m.inline(series.scaled(1 if spread.profile[-(where.direction > 0)][1] > 0 else -1))
                return (
                    replace(spread, labels=(*spread.labels, (at, label)))
                    if self.at(load.start) < at < self.at(load.end)
                    else spread
                )
        return spread

    def convention(self) -> specs.ConventionSpec:
        notation = self.trace.notation
        letters = (self.m.letters.at(role) for role in ("deflection", "load", "shear", "moment"))
        deflection, load, shear, moment = letters
        ups = (notation.sign(quantity) > 0 for quantity in ("deflection", "load", "shear"))
        return specs.ConventionSpec(deflection, load, shear, moment, *ups)
