"""The symbols of a problem, and sample values for them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import is_dataclass, replace
from fractions import Fraction
from itertools import pairwise
from typing import Any, TypeVar, cast

from solvesteps.algebra.exact.elementary_functions import substitute
from solvesteps.algebra.exact.evaluation import evaluate
from solvesteps.algebra.exact.rational_functions import Scalar, Symbolic, symbols_in
from solvesteps.algebra.expressions.textbook_form import TextbookForm
from solvesteps.algebra.signs.assumptions import Assumptions
from solvesteps.model.beam import BeamProblem
from solvesteps.model.dimensions import LENGTH
from solvesteps.model.problem import Problem

DRAWS = 12
T = TypeVar("T")


def _quantities(part: object) -> Iterator[Scalar]:
    if isinstance(part, Symbolic):
        yield part
    elif isinstance(part, tuple | dict) or is_dataclass(part):
        for each in part if isinstance(part, tuple) else (part if isinstance(part, dict) else vars(part)).values():
            yield from _quantities(each)


def symbols_of(problem: Problem) -> frozenset[str]:
    own = [part for key, part in vars(problem).items() if key not in ("assumptions", "conversions", "notation")]
    return symbols_in(*_quantities(tuple(own))) - {"x"}


def converted(part: T, change: Callable[[Scalar], Scalar]) -> T:
    """A problem, or any part of one, with each quantity that is not rational changed."""
    whole: Any = part
    if isinstance(whole, Symbolic):
        whole = change(whole)
    elif type(whole) is tuple:
        whole = tuple(converted(each, change) for each in whole)
    elif isinstance(whole, dict):
        whole = {key: converted(each, change) for key, each in whole.items()}
    elif is_dataclass(whole) and not isinstance(whole, type):
        whole = replace(whole, **converted(vars(whole), change))
    return cast(T, whole)


def at_values(part: T, values: Mapping[str, Scalar]) -> T:
    return converted(part, lambda value: substitute(value, values))


def drawing_sample(problem: BeamProblem, assumptions: Assumptions, stations: Sequence[Scalar]) -> dict[str, Fraction]:
    """Round values for the symbols that keep the stations apart, but not evenly, as in a special case."""
    names = symbols_of(problem)
    places = [*stations, *problem.points.values()]

    def awkwardness(sample: dict[str, Fraction]) -> Fraction:
        positions = sorted({evaluate(place, sample) for place in places})
        narrowest = min(b - a for a, b in pairwise(positions)) / positions[-1]
        return abs(narrowest * (len(positions) - 1) - Fraction(7, 10))

    draws = DRAWS if symbols_in(*places) - assumptions.values.keys() else 1
    return min((assumptions.sample(names, seed, digits=2) for seed in range(draws)), key=awkwardness)


def textbook_form_for(problem: BeamProblem, stations: Sequence[Scalar]) -> TextbookForm:
    lengths = symbols_in(*stations, *problem.points.values(), *(request.at for request in problem.find))
    lengths |= {name for name, dimension in problem.dimensions.items() if dimension == LENGTH}
    return TextbookForm(lengths, drawing_sample(problem, problem.assumptions, stations), problem.decimal)
