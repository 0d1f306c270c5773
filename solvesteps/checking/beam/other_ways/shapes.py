"""The shapes that a student may have cut from the M/EI diagram, whichever the page has chosen."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import NamedTuple

from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.expressions.macaulay_series import Series
from solvesteps.algebra.expressions.series_terms import Term
from solvesteps.checking.beam.replays.beam_replay import BeamReplay
from solvesteps.methods.beam.core.load_function import load_series, without_first_brackets
from solvesteps.methods.beam.core.rigidity import ratio_on
from solvesteps.methods.beam.displacement.areas.diagram_parts import powers_about

MOST_PLACES = 12  # with more, some shape would be near any number


class MeasuredShape(NamedTuple):
    """A rectangle, a triangle or a spandrel. Its height and area are times EI, and its centroid is from the left."""

    height: float
    area: float
    centroid: float


def possible_shapes(replay: BeamReplay, points: Sequence[Fraction]) -> list[MeasuredShape]:
    """List the shapes between any two stations or `points`: segment by segment, and by parts."""
    sheet = replay.sheet
    moment = without_first_brackets(load_series(sheet).integral().integral()).collected()
    stations = [evaluate(station) for station in sheet.stations]
    supports = [evaluate(support.at) for support in sheet.problem.supports]
    middles = [(left + right) / 2 for left, right in pairwise(supports)]
    places = sorted({*stations, *points, *middles})
    if moment.has_waves or len(places) > MOST_PLACES:
        return []

    shapes: list[MeasuredShape] = []
    for start, end in combinations(places, 2):
        inner = [station for station in stations if start < station < end]
        before = max(station for station in stations if station <= start)
        ratios = {evaluate(ratio_on(sheet, station)) for station in (before, *inner)}
        if len(ratios) == 1:
            on_the_first = moment.opened(sheet.assumptions, start)
            beginning = [term for term in moment.terms if term.bracket and term.start in inner]
            shapes += _shapes_between(start, end, on_the_first, beginning, ratios.pop(), is_one_segment=not inner)
    return shapes


def _shapes_between(
    start: Fraction, end: Fraction, moment: Series, beginning: list[Term], ratio: Fraction, *, is_one_segment: bool
) -> Iterator[MeasuredShape]:
    """Each power of the distance from one end is a shape, and so is each term that is `beginning` on the way."""
    from_the_left = powers_about(moment, start)
    for term in (*from_the_left, *beginning):
        yield _measured(term, vertex=evaluate(term.start), tall_end=end, ratio=ratio)
    from_the_right = powers_about(moment, end)
    if is_one_segment and len(from_the_right) <= len(from_the_left):
        for term in from_the_right:
            yield _measured(term, vertex=end, tall_end=start, ratio=ratio)


def _measured(term: Term, *, vertex: Fraction, tall_end: Fraction, ratio: Fraction) -> MeasuredShape:
    """A spandrel of degree n has the area bh/(n + 1), and its centroid is b/(n + 2) from its tall end."""
    reach = tall_end - vertex
    height = evaluate(term.size) * reach**term.power / ratio
    area = abs(reach) * height / (term.power + 1)
    return MeasuredShape(float(height), float(area), float(tall_end - reach / (term.power + 2)))
