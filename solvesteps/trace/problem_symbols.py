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
from solvesteps.model.problem import GivenValue, Problem

DRAWS = 12  # the samples from which the one for a drawing is chosen
IDEAL_EVENNESS = Fraction(7, 10)  # the shortest segment of a drawing, over their mean length
FIELDS_WITHOUT_OWN_SYMBOLS = ("assumptions", "conversions", "notation")
T = TypeVar("T")
P = TypeVar("P", bound=Problem)


def symbols_of(problem: Problem) -> frozenset[str]:
    """Find every symbol in a problem's data, other than x."""
    data = tuple(part for name, part in vars(problem).items() if name not in FIELDS_WITHOUT_OWN_SYMBOLS)
    named = {given.symbol for given in problem.values_put_in}  # the page still lists them
    return (symbols_in(*_symbolic_quantities(data)) | named) - {"x"}


def _symbolic_quantities(part: object) -> Iterator[Scalar]:
    """Each quantity that is not rational, however deep it lies in tuples, dictionaries and dataclasses."""
    if isinstance(part, Symbolic):
        yield part
    elif isinstance(part, tuple):
        for item in part:
            yield from _symbolic_quantities(item)
    elif isinstance(part, dict):
        yield from _symbolic_quantities(tuple(part.values()))
    elif is_dataclass(part):
        yield from _symbolic_quantities(tuple(vars(part).values()))


def converted(part: T, change: Callable[[Scalar], Scalar]) -> T:
    """Copy a problem, or any part of one, with each quantity that is not rational changed."""
    return cast(T, _converted(part, change))


def _converted(part: Any, change: Callable[[Scalar], Scalar]) -> Any:
    if isinstance(part, Symbolic):
        return change(part)
    if type(part) is tuple:  # a named tuple is left as it is
        return tuple(_converted(item, change) for item in part)
    if isinstance(part, dict):
        return {key: _converted(item, change) for key, item in part.items()}
    if is_dataclass(part) and not isinstance(part, type):
        return replace(part, **_converted(vars(part), change))
    return part


def at_values(part: T, values: Mapping[str, Scalar]) -> T:
    """Copy a problem, or any part of one, with values put in for symbols."""
    return converted(part, lambda value: substitute(value, values))


def in_numbers(problem: P) -> P:
    """Copy a problem with its `values` in the place of their symbols, so that all its working is in numbers."""
    values = problem.assumptions.values
    facts = [problem.assumptions.put_in(fact) for fact in problem.assumptions.facts]
    plain = at_values(problem, values)
    dimensions = {name: dimension for name, dimension in problem.dimensions.items() if name not in values}
    return replace(
        plain,
        assumptions=Assumptions(fact for fact in facts if symbols_in(fact)),
        assumed=tuple(pair for pair in plain.assumed if symbols_in(*pair)),
        values_put_in=tuple(GivenValue(name, value, problem.dimensions.get(name)) for name, value in values.items()),
        dimensions=dimensions,
        decimal=problem.decimal or LENGTH not in dimensions.values(),
    )


def drawing_sample(problem: BeamProblem, assumptions: Assumptions, stations: Sequence[Scalar]) -> dict[str, Fraction]:
    """Choose round values for the symbols that keep the stations apart, but not evenly, as in a special case."""
    symbols = symbols_of(problem)
    places = [*stations, *problem.points.values()]
    free_lengths = symbols_in(*places) - assumptions.values.keys()
    draws = DRAWS if free_lengths else 1
    samples = [assumptions.sample(symbols, seed, digits=2) for seed in range(draws)]
    return min(samples, key=lambda sample: abs(_evenness(places, sample) - IDEAL_EVENNESS))


def _evenness(places: Sequence[Scalar], sample: Mapping[str, Fraction]) -> Fraction:
    """The shortest distance between neighbours, over the mean distance."""
    positions = sorted({evaluate(place, sample) for place in places})
    gaps = [right - left for left, right in pairwise(positions)]
    mean_gap = positions[-1] / len(gaps)
    return min(gaps) / mean_gap


def textbook_form_for(problem: BeamProblem, stations: Sequence[Scalar]) -> TextbookForm:
    """Settle how the page of a beam arranges its quantities."""
    asked_places = [request.at for request in problem.find]
    lengths = symbols_in(*stations, *problem.points.values(), *asked_places)
    lengths |= {name for name, dimension in problem.dimensions.items() if dimension == LENGTH}
    return TextbookForm(lengths, drawing_sample(problem, problem.assumptions, stations), problem.decimal)
