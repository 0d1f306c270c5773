"""How a beam's loads are drawn, in every figure. This is the one place in the figures that a new load must reach."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import assert_never

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import symbol, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.to_series import series_of
from solvesteps.algebra.expressions.tree import Expr, Num
from solvesteps.figures.specs.beam import BeamSpec, CoupleSpec, DistributedLoadSpec, ForceSpec, GraphPoint, LabelAt
from solvesteps.model.beam_loads import BeamLoad, Couple, CurvedLoad, LinearLoad, LineLoad, PointLoad
from solvesteps.model.dimensions import FORCE, INTENSITY, MOMENT
from solvesteps.render.beam.figures.drawn_beam import DrawnBeam, DrawnExtent
from solvesteps.render.beam.maths_helpers import BeamMaths
from solvesteps.render.typeset.latex_printer import SUM, enclosed

PROFILE_INTERVALS = 48  # along a curved load
SENSE_INTERVALS = 10  # along a curved load, to tell which way it acts
MOST_TERMS_EXPANDED = 3  # a curved load with more is written as one expression


def loaded(beam: DrawnBeam, extent: DrawnExtent, *, as_typed: bool, leave_out: Collection[BeamLoad] = ()) -> BeamSpec:
    """Describe a part of a beam with the loads on it."""
    loads = _LoadsOnBeam(beam, extent, as_typed)
    for load in beam.problem.loads:
        if load not in leave_out:
            loads.add(load)
    return replace(
        beam.bare(extent),
        forces=tuple(loads.forces),
        couples=tuple(loads.couples),
        distributed_loads=tuple(loads.distributed_loads),
    )


@dataclass
class _LoadsOnBeam:
    """Collects the arrows of the loads that lie on one part of a beam."""

    beam: DrawnBeam
    extent: DrawnExtent
    as_typed: bool
    forces: list[ForceSpec] = field(default_factory=list)
    couples: list[CoupleSpec] = field(default_factory=list)
    distributed_loads: list[DistributedLoadSpec] = field(default_factory=list)

    def add(self, load: BeamLoad) -> None:
        """Add as much of a load as lies on this part."""
        match load:
            case PointLoad():
                self._add_force(load)
            case Couple():
                self._add_couple(load)
            case LinearLoad():
                self._add_linear(load)
            case CurvedLoad():
                self._add_curved(load)
            case _:
                assert_never(load)

    def _add_force(self, load: PointLoad) -> None:
        at = self.beam.at(load.at)
        if self.extent.holds(at):
            up = self.beam.tex.apparent_sign(load.force) > 0
            label = self.beam.size_label(load.force, FORCE, as_typed=self.as_typed)
            self.forces.append(ForceSpec(at, up, label))

    def _add_couple(self, load: Couple) -> None:
        at = self.beam.at(load.at)
        if self.extent.holds(at, load.side):
            counter_clockwise = self.beam.tex.apparent_sign(load.moment) > 0
            label = self.beam.size_label(load.moment, MOMENT, as_typed=self.as_typed)
            self.couples.append(CoupleSpec(at, counter_clockwise, label, load.side))

    def _add_linear(self, load: LinearLoad) -> None:
        left, right = _overlap(self.beam, load, self.extent)
        if left < right:
            self.distributed_loads.append(linear_load(self.beam, load, self.extent, as_typed=self.as_typed))

    def _add_curved(self, load: CurvedLoad) -> None:
        tex = self.beam.tex
        left, right = _overlap(self.beam, load, self.extent)
        if left >= right:
            return
        places = [left + (right - left) * index / PROFILE_INTERVALS for index in range(PROFILE_INTERVALS)] + [right]
        profile = tuple(GraphPoint(at, float(_intensity_at(tex, load, Fraction(at)))) for at in places)
        quarter = PROFILE_INTERVALS // 4
        peak_of_middle_half = max(profile[quarter:-quarter], key=lambda point: abs(point.value))
        label = LabelAt(peak_of_middle_half.at, curved_load_formula(tex, load))
        self.distributed_loads.append(DistributedLoadSpec(profile, (label,)))


def _overlap(beam: DrawnBeam, load: LineLoad, extent: DrawnExtent) -> tuple[float, float]:
    """Give the left and the right end of what a part carries of a load. They are out of order if it has none."""
    return max(beam.at(load.start), extent.start), min(beam.at(load.end), extent.end)


def linear_load(beam: DrawnBeam, load: LinearLoad, extent: DrawnExtent, *, as_typed: bool) -> DistributedLoadSpec:
    """Describe as much of a uniform or a sloping load as lies on a part of a beam."""
    left, right = _overlap(beam, load, extent)
    start, end = beam.at(load.start), beam.at(load.end)
    first, last = beam.at(load.at_start), beam.at(load.at_end)
    profile = tuple(GraphPoint(at, first + (last - first) * (at - start) / (end - start)) for at in (left, right))

    if first == last:
        intensities = [((left + right) / 2, load.at_start)]
    else:
        intensities = [(start, load.at_start), (end, load.at_end)]
    labels = []
    for at, intensity in intensities:
        if intensity and left <= at <= right:
            labels.append(LabelAt(at, beam.size_label(intensity, INTENSITY, as_typed=as_typed)))
    return DistributedLoadSpec(profile, tuple(labels))


def with_trapezoids_divided(body: BeamSpec) -> BeamSpec:
    """Divide each trapezoid of load into the rectangle and the triangle that have a resultant each."""
    loads = []
    for load in body.distributed_loads:
        if len(load.profile) == 2:
            lower, higher = sorted((point.value for point in load.profile), key=abs)
            if lower * higher > 0 and lower != higher:
                load = replace(load, rectangle=lower)
        loads.append(load)
    return replace(body, distributed_loads=tuple(loads))


def curved_load_sense(tex: BeamMaths, load: CurvedLoad) -> int:
    """Give the sense in which a curved load is written as positive: +1 if it is nowhere downward, or else −1."""
    start = evaluate(load.start, tex.sample)
    end = evaluate(load.end, tex.sample)
    places = [start + (end - start) * index / SENSE_INTERVALS for index in range(SENSE_INTERVALS + 1)]
    least = min(_intensity_at(tex, load, at) for at in places)
    return 1 if least >= 0 else -1


def curved_load_formula(tex: BeamMaths, load: CurvedLoad) -> str:
    """Write the intensity of a curved load, positive in its `curved_load_sense`, with its unit if it is in numbers."""
    intensity = load.intensity * curved_load_sense(tex, load)
    form: Expr = Num(intensity)
    if load.has_closed_form:
        series = series_of(intensity)
        if len(series.terms) <= MOST_TERMS_EXPANDED:
            form = _as_a_book_sets_it(series)

    formula = tex.inline(form)
    unit = tex.unit(INTENSITY) if symbols_in(intensity) == {"x"} else ""
    if not unit:
        return formula
    if tex.inline.printed(form).binding == SUM:
        formula = enclosed(formula)
    return rf"{formula}\ {unit}"


def _as_a_book_sets_it(series: Series) -> Expr:
    """Write a polynomial in rising powers, and one in symbols with its load outside: q₀(1 − x²/L²), 4wx(L − x)/L²."""
    if series.has_waves or len(series.terms) == 1:
        return series
    rising = sorted(series.terms, key=lambda term: term.power)
    first = rising[0]
    if not symbols_in(first.size):
        return series.of(rising)
    if first.power:
        return Num(series.as_scalar())
    x = symbol("x")
    return tree.times(Num(first.size), tree.add(Num(term.size / first.size * x**term.power) for term in rising))


def _intensity_at(tex: BeamMaths, load: CurvedLoad, at: Fraction) -> Fraction:
    return evaluate(load.intensity, {**tex.sample, "x": at})
