"""The symbols of a problem, and sample values for them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import is_dataclass, replace
from fractions import Fraction
from itertools import pairwise
from typing import Any, TypeVar, cast

from solvesteps.algebra.factored import Arrangement
from solvesteps.algebra.functions import substitute
from solvesteps.algebra.numeric import evaluate
from solvesteps.algebra.order import Order
from solvesteps.algebra.scalars import Scalar, Symbolic, symbols_in
from solvesteps.problem.model import LENGTH, Problem

DRAWS = 12
T = TypeVar("T")


def _quantities(part: object) -> Iterator[Scalar]:
    if isinstance(part, Symbolic):
        yield part
    elif isinstance(part, tuple | dict) or is_dataclass(part):
        for each in part if isinstance(part, tuple) else (part if isinstance(part, dict) else vars(part)).values():
            yield from _quantities(each)


def symbols_of(problem: Problem) -> frozenset[str]:
    beam = (
        problem.length,
        problem.rigidity,
        problem.supports,
        problem.loads,
        problem.hinges,
        problem.segments,
        problem.taper,
    )
    asked = (dict(problem.points), problem.coordinates, problem.find, problem.solve_for, problem.assumed)
    return symbols_in(*_quantities((beam, asked))) - {"x"}


def at_values(part: T, values: Mapping[str, Scalar]) -> T:
    """A problem, or any part of one, with values put in for its symbols."""
    whole: Any = part
    if isinstance(whole, Symbolic):
        whole = substitute(whole, values)
    elif type(whole) is tuple:
        whole = tuple(at_values(each, values) for each in whole)
    elif isinstance(whole, dict):
        whole = {key: at_values(each, values) for key, each in whole.items()}
    elif is_dataclass(whole) and not isinstance(whole, type):
        whole = replace(whole, **at_values(vars(whole), values))
    return cast(T, whole)


def drawing_sample(problem: Problem, order: Order, stations: Sequence[Scalar]) -> dict[str, Fraction]:
    """Round values for the symbols that keep the stations apart, but not evenly, as in a special case."""
    names = symbols_of(problem)
    places = [*stations, *problem.points.values()]

    def awkwardness(sample: dict[str, Fraction]) -> Fraction:
        positions = sorted({evaluate(place, sample) for place in places})
        narrowest = min(b - a for a, b in pairwise(positions)) / positions[-1]
        return abs(narrowest * (len(positions) - 1) - Fraction(7, 10))

    draws = DRAWS if symbols_in(*places) - order.values.keys() else 1
    return min((order.sample(names, seed, digits=2) for seed in range(draws)), key=awkwardness)


def arrangement_for(problem: Problem, stations: Sequence[Scalar]) -> Arrangement:
    lengths = symbols_in(*stations, *problem.points.values(), *(question.at for question in problem.find))
    lengths |= {name for name, dimension in problem.dimensions.items() if dimension == LENGTH}
    return Arrangement(lengths, drawing_sample(problem, problem.order, stations), problem.decimal)
