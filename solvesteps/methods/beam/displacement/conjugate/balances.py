"""The conjugate beam's equations of equilibrium, and the fewest of them that give what is wanted."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.algebra.expressions import tree
from solvesteps.algebra.expressions.tree import Expr, Name, Num
from solvesteps.methods.beam.core.beam_worksheet import BeamWorksheet
from solvesteps.methods.beam.displacement.curvature_areas import moment_of_areas
from solvesteps.methods.beam.displacement.positions import is_within
from solvesteps.model.beam import BeamProblem
from solvesteps.trace.beam.areas import AreaShape
from solvesteps.trace.beam.conjugate import ConjugateReaction
from solvesteps.trace.beam.statics import Equilibrium


class ConjugateBalance(NamedTuple):
    """An equation for the length from `start` to `end`: of moments `about` a point, or else of forces."""

    start: Scalar
    end: Scalar
    about: Scalar | None
    part: int = 0  # the side of the hinge that it is on, if it is for one side only

    @property
    def step(self) -> Equilibrium:
        """The step that is waiting for its lines."""
        return Equilibrium(self.about, self.part)


def independent_balances(sheet: BeamWorksheet, conjugate: BeamProblem, middle: Scalar | None) -> list[ConjugateBalance]:
    """List as many equations as there are unknowns. About a `middle` of symmetry, the left half has them all."""
    length = conjugate.length
    at_hinges = [ConjugateBalance(ZERO, hinge, hinge, part=-1) for hinge in conjugate.hinges]
    if middle is None:
        return [*at_hinges, ConjugateBalance(ZERO, length, length), ConjugateBalance(ZERO, length, None)]
    on_the_left = [balance for balance in at_hinges if is_within(sheet, balance.end, ZERO, middle)]
    return [*on_the_left, ConjugateBalance(ZERO, middle, None)]


def other_balances(conjugate: BeamProblem) -> list[ConjugateBalance]:
    """List the equations that follow from the independent ones, but may give an unknown sooner."""
    length = conjugate.length
    balances = [ConjugateBalance(hinge, length, hinge, part=1) for hinge in conjugate.hinges]
    return balances + [
        ConjugateBalance(ZERO, length, support.at) for support in conjugate.supports if support.at != length
    ]


def reactions_in(
    sheet: BeamWorksheet, balance: ConjugateBalance, reactions: Iterable[ConjugateReaction]
) -> list[ConjugateReaction]:
    """Keep the reactions that have a term in an equation."""
    on_body = [reaction for reaction in reactions if is_within(sheet, reaction.at, balance.start, balance.end)]
    if balance.about is None:
        return [reaction for reaction in on_body if not reaction.name.is_couple]
    return [reaction for reaction in on_body if reaction.name.is_couple or reaction.at != balance.about]


def shapes_on(sheet: BeamWorksheet, shapes: Iterable[AreaShape], start: Scalar, end: Scalar) -> tuple[AreaShape, ...]:
    """Keep the shapes between two places, neither of which is inside a shape."""
    compare = sheet.assumptions.compare
    return tuple(shape for shape in shapes if compare(shape.start, start) >= 0 and compare(shape.end, end) <= 0)


def left_side(
    sheet: BeamWorksheet,
    balance: ConjugateBalance,
    reactions: Sequence[ConjugateReaction],
    shapes: Sequence[AreaShape],
    *,
    arms_are_drawn: bool,
) -> Expr:
    """Sum the upward forces or the counter-clockwise moments, with the reactions first and then the areas."""
    reactions = reactions_in(sheet, balance, reactions)
    shapes = shapes_on(sheet, shapes, balance.start, balance.end)
    about = balance.about
    if about is None:
        return tree.add([*(reaction.name for reaction in reactions), *(Num(shape.area.result) for shape in shapes)])

    moments: list[Expr] = []
    for at, name in reactions:
        side = sheet.assumptions.compare(at, about)
        moments.append(name if name.is_couple else tree.times(tree.signed(side, name), tree.put((at - about) * side)))
    for side, (start, end) in ((1, (balance.start, about)), (-1, (about, balance.end))):
        beside = shapes_on(sheet, shapes, start, end)
        moments.append(moment_of_resultants(beside, about, side=side, sign=-side, arms_are_drawn=arms_are_drawn))
    return tree.add(moments)


def moment_of_resultants(
    shapes: Sequence[AreaShape], about: Scalar, *, side: int, sign: int, arms_are_drawn: bool
) -> Expr:
    """Write `sign` times the moment of some areas about a point to one `side` of them, with the figure's lengths."""
    if not arms_are_drawn:
        return moment_of_areas(shapes, about, side=side, sign=sign)
    arms = [tree.put((about - shape.centroid.result) * side) for shape in shapes]
    return tree.add(tree.times(Num(shape.area.result * sign), arm) for shape, arm in zip(shapes, arms, strict=True))


def shortest_route(
    sheet: BeamWorksheet, unknowns: Mapping[ConjugateBalance, Collection[Name]], wanted: Iterable[Name]
) -> list[ConjugateBalance] | None:
    """Choose equations that give the wanted unknowns one at a time, or None if some must be solved together."""

    def effort(route: list[ConjugateBalance]) -> int:
        # An equation of moments has an arm for each term, and so is about twice the work.
        return sum(_length_in_segments(sheet, balance) * (1 if balance.about is None else 2) for balance in route)

    chosen: list[ConjugateBalance] = []
    found: set[Name] = set()
    for target in wanted:
        routes: dict[Name, list[ConjugateBalance]] = {name: [] for name in (*found, *sheet.known)}
        while target not in routes:
            steps = []
            for balance, names in unknowns.items():
                missing = [name for name in names if name not in routes]
                if len(missing) == 1:
                    before = [earlier for name in names if name in routes for earlier in routes[name]]
                    steps.append((missing[0], list(dict.fromkeys([*before, balance]))))
            if not steps:
                return None
            name, route = min(steps, key=lambda step: effort(step[1]))
            routes[name] = route
        chosen += routes[target]
        found.update(name for balance in chosen for name in unknowns[balance])
    return chosen


def without_spare(
    balances: Sequence[ConjugateBalance],
    unknowns: Mapping[ConjugateBalance, Collection[Name]],
    wanted: Collection[Name],
) -> list[ConjugateBalance]:
    """Leave out each of some coupled equations that serves only to give an unknown which is not wanted."""
    kept = list(balances)
    for balance in reversed(balances):
        elsewhere = {name for other in kept if other != balance for name in unknowns[other]}
        if any(name not in elsewhere and name not in wanted for name in unknowns[balance]):
            kept.remove(balance)
    return kept


def _length_in_segments(sheet: BeamWorksheet, balance: ConjugateBalance) -> int:
    return sum(is_within(sheet, station, balance.start, balance.end) for station in sheet.stations)
