"""The M/EI diagram between two points, cut into rectangles, triangles and spandrels."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import TypeAlias

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series, Term
from solvesteps.algebra.expressions.tree import Expr, Num, Var
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import load_series, without_first_brackets
from solvesteps.methods.beam.core.rigidity import ratio_on
from solvesteps.methods.common.page import Citations
from solvesteps.model.beam_loads import BasicLoads
from solvesteps.model.dimensions import LENGTH, MOMENT, RIGIDITY
from solvesteps.trace.beam.displacements import Areas, AreaShape, MomentFunction
from solvesteps.trace.names import FunctionName, NumberedName
from solvesteps.trace.steps import Line, Piece

Cutting = list[tuple[Term, Scalar, Scalar, Scalar]]  # each term with its start, its end, and the multiple of EI


Facts: TypeAlias = tuple[Scalar, ...]  # where a general x is taken to lie
MOMENTS = Citations[BasicLoads, MomentFunction]()
AREAS = Citations[tuple[BasicLoads, Scalar, Scalar, Facts], Areas]()
SHAPES = Citations[tuple[BasicLoads, Var, Facts, tuple[Term, Scalar, Scalar, Scalar]], AreaShape]()


def state_moment(work: BeamWorksheet) -> Series:
    """M(x) for the whole beam, from what lies to the left of a section. It is written once for each loading."""
    moments = work.page.cited(MOMENTS)
    if work.loads not in moments:
        series = without_first_brackets(load_series(work).integral().integral()).collected()
        piece = work.define(Piece(FunctionName("moment"), work.whole, series, work.number()))
        moments[work.loads] = work.record(MomentFunction(piece))
    return moments[work.loads].piece.series


def _about(series: Series, vertex: Scalar) -> list[Term]:
    terms = series.of(each for term in series.terms for each in term.about(vertex)).collected().terms
    return sorted((replace(term, start=vertex) for term in terms), key=lambda term: term.power)


def _cuttings(work: BeamWorksheet, moment: Series, start: Scalar, end: Scalar) -> Iterator[tuple[bool, Cutting]]:
    """Stretch by stretch; and if the rigidity is the same throughout, by parts, a shape for each load."""
    assumptions = work.assumptions
    inside = [at for at in work.stations if assumptions.compare(at, start) > 0 > assumptions.compare(at, end)]
    first = [at for at in work.stations if assumptions.compare(at, start) <= 0][-1]
    ratios = [ratio_on(work, at) for at in (first, *inside)]
    by_stretches: Cutting = []
    for (a, b), ratio in zip(pairwise([start, *inside, end]), ratios, strict=True):
        # A general x makes a poor vertex, since every coefficient would have x in it.
        ways = [_about(moment.opened(assumptions, a), vertex) for vertex in (a, b) if "x" not in symbols_in(vertex)]
        by_stretches += [(term, a, b, ratio) for term in min(ways, key=len)]
    yield False, by_stretches
    if len(set(ratios)) == 1 and "x" not in symbols_in(start):
        terms = _about(moment.opened(assumptions, start), start)
        terms += [replace(term, bracket=False) for term in moment.terms if term.bracket and term.start in inside]
        yield True, [(term, term.start, end, ratios[0]) for term in terms]


def _shape(work: BeamWorksheet, term: Term, start: Scalar, end: Scalar, ratio: Scalar, variable: Var) -> AreaShape:
    """A spandrel of degree n has the area bh/(n + 1), and its centroid is b/(n + 2) from its tall end."""
    number, n, rising = work.page.count("area"), term.power, term.start == start
    series = Series((term,), variable)
    height = work.line(
        NumberedName("height", number, unit=MOMENT), tree.over(series.at(end if rising else start), Num(ratio))
    )
    area = work.line(
        NumberedName("area", number, unit=RIGIDITY),
        tree.times(tree.part(1, n + 1) if n else tree.whole(1), tree.put(end - start), tree.put(height.result)),
    )
    share = Fraction(n + 1 if rising else 1, n + 2)
    place = tree.add([Num(start), tree.times(tree.part(share.numerator, share.denominator), tree.put(end - start))])
    return AreaShape(
        series, ratio, start, end, height, area, work.line(NumberedName("area centroid", number, unit=LENGTH), place)
    )


def shapes_between(work: BeamWorksheet, first: Scalar, second: Scalar) -> tuple[AreaShape, ...]:
    """In whichever way gives the fewest. Those of a range are worked out once."""
    if not (side := work.assumptions.compare(second, first)):
        return ()
    start, end = (first, second)[::side]
    facts = work.assumptions.facts if "x" in symbols_in(start, end) else ()
    areas, key = work.page.cited(AREAS), (work.loads, start, end, facts)
    if key not in areas:
        ways, wanted = _cuttings(work, state_moment(work), start, end), work.by_parts.get((start, end))
        by_parts, cutting = min(ways, key=lambda way: (way[0] != wanted, len(way[1])))
        variable = Var("@s") if "x" in symbols_in(start, end) else tree.X
        known, keys = work.page.cited(SHAPES), [(work.loads, variable, facts, part) for part in cutting]
        again = all(each in known for each in keys)
        known |= {each: _shape(work, *each[-1], variable) for each in keys if each not in known}
        areas[key] = work.record(Areas(start, end, by_parts, tuple(known[each] for each in keys), again))
    return areas[key].shapes


def _named(line: Line) -> Expr:
    return line.sides[0]


def sum_of_areas(shapes: Sequence[AreaShape], sign: int = 1) -> list[Expr]:
    """By their names, and then by their values."""
    return [
        tree.add(tree.signed(sign, _named(s.area)) for s in shapes),
        tree.add(Num(s.area.result * sign) for s in shapes),
    ]


def moment_of_areas(shapes: Sequence[AreaShape], about: Scalar, side: int, sign: int = 1) -> Expr:
    """About a point on that `side` of them all."""

    def arm(centroid: Scalar) -> Expr:
        far, near = (about, centroid)[::side]
        plain = not near or symbols_in(about, centroid)
        return tree.put(far - near) if plain else tree.Group(tree.add([Num(far), Num(-near)]))

    return tree.add(tree.times(Num(s.area.result * sign), arm(s.centroid.result)) for s in shapes)
