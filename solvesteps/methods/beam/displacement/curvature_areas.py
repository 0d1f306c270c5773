"""The M/EI diagram between two points, cut into rectangles, triangles and spandrels."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from solvesteps.algebra.exact.rational_functions import Scalar, symbols_in
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.macaulay_series import Series, Term
from solvesteps.algebra.expressions.tree import Expr, Name, Num, Var
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.core.load_function import load_series, without_first_brackets
from solvesteps.methods.beam.core.rigidity import ratio_on
from solvesteps.model.dimensions import LENGTH, MOMENT, RIGIDITY
from solvesteps.trace.beam_steps import Line, Piece
from solvesteps.trace.displacement_steps import Areas, AreaShape, MomentFunction

Cutting = list[tuple[Term, Scalar, Scalar, Scalar]]  # each term with its start, its end, and the multiple of EI


def state_moment(work: BeamWorksheet) -> Series:
    """M(x) for the whole beam, from what lies to the left of a section. It is written once for each loading."""
    key = ("moment", work.problem.loads)
    if key not in work.memo:
        series = without_first_brackets(load_series(work).integral().integral()).collected()
        work.memo[key] = work.record(
            MomentFunction(work.define(Piece(Name("moment"), work.whole, series, work.number())))
        )
    step: MomentFunction = work.memo[key]
    return step.piece.series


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
    number, n, rising = str(work.count("area")), term.power, term.start == start
    series = Series((term,), variable)
    height = work.line("height", number, MOMENT, tree.over(series.at(end if rising else start), Num(ratio)))
    area = work.line(
        "area",
        number,
        RIGIDITY,
        tree.times(tree.part(1, n + 1) if n else tree.whole(1), tree.put(end - start), tree.put(height.result)),
    )
    share = Fraction(n + 1 if rising else 1, n + 2)
    place = tree.add([Num(start), tree.times(tree.part(share.numerator, share.denominator), tree.put(end - start))])
    return AreaShape(series, ratio, start, end, height, area, work.line("area centroid", number, LENGTH, place))


def shapes_between(work: BeamWorksheet, first: Scalar, second: Scalar) -> tuple[AreaShape, ...]:
    """In whichever way gives the fewest. Those of a range are worked out once."""
    if not (side := work.assumptions.compare(second, first)):
        return ()
    start, end = (first, second)[::side]
    key = ("areas", work.problem.loads, start, end, work.assumptions.facts if "x" in symbols_in(start, end) else ())
    if key not in work.memo:
        ways, wanted = _cuttings(work, state_moment(work), start, end), work.by_parts.get((start, end))
        by_parts, cutting = min(ways, key=lambda way: (way[0] != wanted, len(way[1])))
        variable = Var("@s") if "x" in symbols_in(start, end) else tree.X
        known = work.memo.setdefault(("shapes", work.problem.loads, variable, key[-1]), {})
        again = all(each in known for each in cutting)
        known |= {each: _shape(work, *each, variable) for each in cutting if each not in known}
        work.memo[key] = work.record(Areas(start, end, by_parts, tuple(known[each] for each in cutting), again))
    step: Areas = work.memo[key]
    return step.shapes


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
