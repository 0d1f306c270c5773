"""A beam by the stiffness method, at sample values of its symbols."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import count, pairwise, zip_longest
from typing import NamedTuple, assert_never

from solvesteps.algebra.exact.evaluation import Sample, clean_sum, close, evaluate
from solvesteps.algebra.exact.rational_functions import ZERO, Scalar
from solvesteps.model.beam import BeamProblem, Support
from solvesteps.model.beam_loads import Couple, CurvedLoad, LinearLoad, PointLoad
from solvesteps.model.dimensions import Quantity
from solvesteps.verification.stiffness.beam_element import (
    BeamElement,
    ElementPolynomial,
    SolvedElement,
    fitted_polynomial,
    value_of,
)
from solvesteps.verification.stiffness.sparse_solver import SparseMatrix


class NodeFreedoms(NamedTuple):
    """The numbers of a node's displacements. The two slopes differ only at a hinge."""

    deflection: int
    left_slope: int
    right_slope: int


class _NodalLoad(NamedTuple):
    at: Fraction
    size: Fraction
    is_couple: bool
    side: int = 0


class _ElementLoad(NamedTuple):
    start: Fraction
    end: Fraction
    intensity_between: Callable[[Fraction, Fraction], ElementPolynomial]


@dataclass(frozen=True)
class SolvedBeam:
    """A beam's reactions and functions, with the signs of the answers."""

    sample: Sample
    nodes: list[Fraction]
    freedoms: dict[Fraction, NodeFreedoms]
    elements: list[SolvedElement]
    applied: dict[int, Fraction]  # the concentrated loads, by freedom

    def number(self, value: Scalar) -> Fraction:
        """Evaluate a quantity at the sample."""
        return evaluate(value, self.sample)

    def reaction(self, position: Fraction, *, is_couple: bool) -> Fraction:
        """Give the force or the couple that a support exerts."""
        at_node = self.freedoms[position]
        freedom = at_node.left_slope if is_couple else at_node.deflection
        node = bisect_left(self.nodes, position)
        forces = [-self.applied.get(freedom, ZERO)]
        for element in self.elements[max(node - 1, 0) : node + 1]:
            if freedom in element.freedoms:
                forces.append(element.end_forces[element.freedoms.index(freedom)])
        return clean_sum(forces)

    def value(self, quantity: Quantity, position: Fraction, side: int = 1) -> Fraction:
        """Give a function's value at a position: just to its left if `side` is negative, or else to its right."""
        position = self._snapped(position)
        if side < 0:
            index = bisect_left(self.nodes, position) - 1
        else:
            index = bisect_right(self.nodes, position) - 1
        element = self.elements[min(max(index, 0), len(self.elements) - 1)]
        return value_of(element.curves[quantity], (position - element.start) / element.length)

    def _snapped(self, position: Fraction) -> Fraction:
        """A position that is known only to many digits is taken to be at a node that it agrees with."""
        after = bisect_right(self.nodes, position)
        neighbours = self.nodes[max(after - 1, 0) : after + 1]
        return next((node for node in neighbours if close(node, position)), position)


def solve_by_stiffness(problem: BeamProblem, sample: Sample) -> SolvedBeam:
    """Put a node wherever anything acts or changes, and solve for the displacements there."""
    nodal_loads, element_loads = _loads(problem, sample)
    places = [ZERO, problem.length, *problem.hinges, *(support.at for support in problem.supports)]
    places += [load.at for load in nodal_loads]
    places += [end for load in element_loads for end in (load.start, load.end)]
    places += [end for segment in problem.segments for end in (segment.start, segment.end)]
    nodes = sorted({evaluate(place, sample) for place in places})
    freedoms = _number_freedoms(nodes, hinges={evaluate(hinge, sample) for hinge in problem.hinges})

    elements = []
    for start, end in pairwise(nodes):
        left, right = freedoms[start], freedoms[end]
        at_ends = (left.deflection, left.right_slope, right.deflection, right.left_slope)
        rigidity = _rigidity_after(start, problem, sample)
        elements.append(BeamElement(start, end - start, at_ends, rigidity, _intensity(element_loads, start, end)))

    applied = _by_freedom(nodal_loads, freedoms)
    system = _assembled(elements, applied)
    for support in problem.supports:
        _restrain(system, support, freedoms[evaluate(support.at, sample)], sample)
    displacements = system.solve()
    return SolvedBeam(sample, nodes, freedoms, [element.solved(displacements) for element in elements], applied)


def _loads(problem: BeamProblem, sample: Sample) -> tuple[list[_NodalLoad], list[_ElementLoad]]:
    """This reads the loads as they were stated, so that it checks how the methods resolve them too."""
    number = partial(evaluate, sample=sample)
    nodal_loads = []
    element_loads = []
    for load in problem.loads:
        match load:
            case PointLoad():
                nodal_loads.append(_NodalLoad(number(load.at), number(load.force), is_couple=False))
            case Couple():
                nodal_loads.append(_NodalLoad(number(load.at), number(load.moment), is_couple=True, side=load.side))
            case LinearLoad():
                element_loads.append(_ElementLoad(number(load.start), number(load.end), partial(_linear, load, sample)))
            case CurvedLoad():
                element_loads.append(_ElementLoad(number(load.start), number(load.end), partial(_curved, load, sample)))
            case _:
                assert_never(load)
    return nodal_loads, element_loads


def _linear(load: LinearLoad, sample: Sample, start: Fraction, end: Fraction) -> ElementPolynomial:
    load_start = evaluate(load.start, sample)
    first = evaluate(load.at_start, sample)
    rate = (evaluate(load.at_end, sample) - first) / (evaluate(load.end, sample) - load_start)
    if not rate:
        return [first]
    return [first + rate * (start - load_start), rate * (end - start)]


def _curved(load: CurvedLoad, sample: Sample, start: Fraction, end: Fraction) -> ElementPolynomial:
    return fitted_polynomial(lambda share: evaluate(load.intensity, {**sample, "x": start + share * (end - start)}))


def _intensity(loads: list[_ElementLoad], start: Fraction, end: Fraction) -> ElementPolynomial:
    total: ElementPolynomial = []
    for load in loads:
        if load.start <= start < load.end:
            pairs = zip_longest(total, load.intensity_between(start, end), fillvalue=ZERO)
            total = [so_far + added for so_far, added in pairs]
    return total


def _rigidity_after(position: Fraction, problem: BeamProblem, sample: Sample) -> Fraction:
    for segment in problem.segments:
        if evaluate(segment.start, sample) <= position < evaluate(segment.end, sample):
            return evaluate(segment.rigidity.EI, sample)
    return evaluate(problem.rigidity.EI, sample)


def _number_freedoms(nodes: list[Fraction], hinges: set[Fraction]) -> dict[Fraction, NodeFreedoms]:
    numbers = count()
    freedoms = {}
    for node in nodes:
        deflection = next(numbers)
        left_slope = next(numbers)
        right_slope = next(numbers) if node in hinges else left_slope
        freedoms[node] = NodeFreedoms(deflection, left_slope, right_slope)
    return freedoms


def _by_freedom(loads: list[_NodalLoad], freedoms: dict[Fraction, NodeFreedoms]) -> dict[int, Fraction]:
    applied: dict[int, Fraction] = defaultdict(Fraction)
    for load in loads:
        node = freedoms[load.at]
        if not load.is_couple:
            applied[node.deflection] += load.size
        elif load.side > 0:
            applied[node.right_slope] += load.size
        else:
            applied[node.left_slope] += load.size
    return applied


def _assembled(elements: list[BeamElement], applied: dict[int, Fraction]) -> SparseMatrix[Fraction]:
    system = SparseMatrix(Fraction)
    system.forces.update(applied)
    for element in elements:
        for row, entries, nodal_load in zip(element.freedoms, element.stiffness, element.nodal_loads, strict=True):
            system.forces[row] += nodal_load
            for column, entry in zip(element.freedoms, entries, strict=True):
                system.rows[row][column] += entry
    return system


def _restrain(system: SparseMatrix[Fraction], support: Support, node: NodeFreedoms, sample: Sample) -> None:
    ground = -evaluate(support.settlement, sample)
    if support.k is not None:
        stiffness = evaluate(support.k, sample)
        system.rows[node.deflection][node.deflection] += stiffness
        system.forces[node.deflection] += stiffness * ground
    elif support.resists_force:
        system.prescribed[node.deflection] = ground
    if support.k_rotation is not None:
        system.rows[node.left_slope][node.left_slope] += evaluate(support.k_rotation, sample)
    elif support.resists_moment:
        system.prescribed[node.left_slope] = ZERO
