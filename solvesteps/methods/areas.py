"""The M/EI diagram between two points, cut into rectangles, triangles and spandrels."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from solvesteps.algebra import written as w
from solvesteps.algebra.scalars import Scalar, symbols_in
from solvesteps.algebra.series import Series, Term
from solvesteps.algebra.written import Expr, Name, Num, Var
from solvesteps.methods.loading import load_series, without_first_brackets
from solvesteps.methods.rigidity import ratio_on
from solvesteps.methods.working import Working
from solvesteps.problem.model import LENGTH, MOMENT, RIGIDITY
from solvesteps.trace.displacements import Areas, Moment, Shape
from solvesteps.trace.steps import Line, Piece

Cutting = list[tuple[Term, Scalar, Scalar, Scalar]]  # each term with its start, its end, and the multiple of EI


def state_moment(work: Working) -> Series:
    """M(x) for the whole beam, from what lies to the left of a section. It is written once for each loading."""
    key = ("moment", work.problem.loads)
    if key not in work.memo:
        series = without_first_brackets(load_series(work).integral().integral()).collected()
        work.memo[key] = work.record(Moment(work.define(Piece(Name("moment"), work.whole, series, work.number()))))
    step: Moment = work.memo[key]
    return step.piece.series


def _about(series: Series, vertex: Scalar) -> list[Term]:
    terms = series.of(each for term in series.terms for each in term.about(vertex)).collected().terms
    return sorted((replace(term, start=vertex) for term in terms), key=lambda term: term.power)


def _cuttings(work: Working, moment: Series, start: Scalar, end: Scalar) -> Iterator[tuple[bool, Cutting]]:
    """Stretch by stretch; and if the rigidity is the same throughout, by parts, a shape for each load."""
    order = work.order
    inside = [at for at in work.stations if order.compare(at, start) > 0 > order.compare(at, end)]
    first = [at for at in work.stations if order.compare(at, start) <= 0][-1]
    ratios = [ratio_on(work, at) for at in (first, *inside)]
    by_stretches: Cutting = []
    for (a, b), ratio in zip(pairwise([start, *inside, end]), ratios, strict=True):
        # A general x makes a poor vertex, since every coefficient would have x in it.
        ways = [_about(moment.opened(order, a), vertex) for vertex in (a, b) if "x" not in symbols_in(vertex)]
        by_stretches += [(term, a, b, ratio) for term in min(ways, key=len)]
    yield False, by_stretches
    if len(set(ratios)) == 1 and "x" not in symbols_in(start):
        terms = _about(moment.opened(order, start), start)
        terms += [replace(term, bracket=False) for term in moment.terms if term.bracket and term.start in inside]
        yield True, [(term, term.start, end, ratios[0]) for term in terms]


def _shape(work: Working, term: Term, start: Scalar, end: Scalar, ratio: Scalar, variable: Var) -> Shape:
    """A spandrel of degree n has the area bh/(n + 1), and its centroid is b/(n + 2) from its tall end."""
    number, n, rising = str(work.count("area")), term.power, term.start == start
    series = Series((term,), variable)
    height = work.line("height", number, MOMENT, w.over(series.at(end if rising else start), Num(ratio)))
    area = work.line(
        "area",
        number,
        RIGIDITY,
        w.times(w.part(1, n + 1) if n else w.whole(1), w.put(end - start), w.put(height.result)),
    )
    share = Fraction(n + 1 if rising else 1, n + 2)
    place = w.add([Num(start), w.times(w.part(share.numerator, share.denominator), w.put(end - start))])
    return Shape(series, ratio, start, end, height, area, work.line("area centroid", number, LENGTH, place))


def shapes_between(work: Working, first: Scalar, second: Scalar) -> tuple[Shape, ...]:
    """In whichever way gives the fewest. Those of a range are worked out once."""
    if not (side := work.order.compare(second, first)):
        return ()
    start, end = (first, second)[::side]
    key = ("areas", work.problem.loads, start, end, work.order.facts if "x" in symbols_in(start, end) else ())
    if key not in work.memo:
        ways, wanted = _cuttings(work, state_moment(work), start, end), work.by_parts.get((start, end))
        by_parts, cutting = min(ways, key=lambda way: (way[0] != wanted, len(way[1])))
        variable = Var("@s") if "x" in symbols_in(start, end) else w.X
        known = work.memo.setdefault(("shapes", work.problem.loads, variable, key[-1]), {})
        again = all(each in known for each in cutting)
        known |= {each: _shape(work, *each, variable) for each in cutting if each not in known}
        work.memo[key] = work.record(Areas(start, end, by_parts, tuple(known[each] for each in cutting), again))
    step: Areas = work.memo[key]
    return step.shapes


def _named(line: Line) -> Expr:
    return line.sides[0]


def sum_of_areas(shapes: Sequence[Shape], sign: int = 1) -> list[Expr]:
    """By their names, and then by their values."""
    return [w.add(w.signed(sign, _named(s.area)) for s in shapes), w.add(Num(s.area.result * sign) for s in shapes)]


def moment_of_areas(shapes: Sequence[Shape], about: Scalar, side: int, sign: int = 1) -> Expr:
    """About a point on that `side` of them all."""

    def arm(centroid: Scalar) -> Expr:
        far, near = (about, centroid)[::side]
        plain = not near or symbols_in(about, centroid)
        return w.put(far - near) if plain else w.Group(w.add([Num(far), Num(-near)]))

    return w.add(w.times(Num(s.area.result * sign), arm(s.centroid.result)) for s in shapes)
