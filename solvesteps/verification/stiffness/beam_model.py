"""A beam by the stiffness method, with cubic elements, which are exact at their nodes."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import count, pairwise, zip_longest

from solvesteps.algebra.exact.evaluation import PRECISE, Sample, clean_sum, close, evaluate, from_precise, to_precise
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, Scalar
from solvesteps.model.beam import BeamProblem
from solvesteps.model.beam_loads import Couple, CurvedLoad, LinearLoad, PointLoad
from solvesteps.verification.stiffness.sparse_solver import SparseMatrix

Polynomial = list[Fraction]  # c₀, c₁, … in the fraction of the way along an element

SHAPES = ((1, 0, -3, 2), (0, 1, -2, 1), (0, 0, 3, -2), (0, 0, -1, 1))
ELEMENT = ((12, 6, -12, 6), (6, 4, -6, 2), (-12, -6, 12, -6), (6, 2, -6, 4))
FIT_DEGREES = (8, 36, 64)


def horner(polynomial: Polynomial, point: Fraction) -> Fraction:
    value = ZERO
    for coefficient in reversed(polynomial):
        value = value * point + coefficient
    return value


def _fitted(function: Callable[[Fraction], Fraction]) -> Polynomial:
    """Interpolation at Chebyshev's points, of a degree that leaves no error the comparison could see."""
    for degree in FIT_DEGREES:
        nodes = [(1 - PRECISE.cospi(PRECISE.mpf(i) / degree)) / 2 for i in range(degree + 1)]
        table = [to_precise(function(from_precise(node))) for node in nodes]
        size = max(map(abs, table))
        for level in range(1, degree + 1):
            table[level:] = [
                (table[i] - table[i - 1]) / (nodes[i] - nodes[i - level]) for i in range(level, degree + 1)
            ]
        if abs(table[-1]) + abs(table[-2]) <= size * 4**degree * 1e-34:
            break
    coefficients = [table[-1]]
    for node, difference in zip(nodes[-2::-1], table[-2::-1], strict=True):
        coefficients = [a - node * b for a, b in zip([difference, *coefficients], [*coefficients, 0], strict=True)]
    return [from_precise(value) for value in coefficients]


@dataclass
class BeamElement:
    start: Fraction
    length: Fraction
    rigidity: Fraction
    load: Polynomial
    freedoms: tuple[int, ...]

    def __post_init__(self) -> None:
        arms = (ONE, self.length, ONE, self.length)
        unit = self.rigidity / self.length**3
        self.matrix = [[unit * (ELEMENT[i][j] * arms[i] * arms[j]) for j in range(4)] for i in range(4)]
        moments = [sum((q / (k + n + 1) for k, q in enumerate(self.load) if q), ZERO) for n in range(4)]
        self.nodal = [
            self.length * arm * sum(c * moment for c, moment in zip(shape, moments, strict=True) if c)
            for shape, arm in zip(SHAPES, arms, strict=True)
        ]
        self.ends: list[Fraction] = []
        self.curves: dict[str, Polynomial] = {}

    def settle(self, displacements: dict[int, Fraction]) -> None:
        """The end forces, and from the state at the left end, each function along the element."""
        own = [displacements[freedom] for freedom in self.freedoms]
        self.ends = [
            clean_sum([*(k * u for k, u in zip(row, own, strict=True) if u), -nodal])
            for row, nodal in zip(self.matrix, self.nodal, strict=True)
        ]
        curve = self.load
        starts = (("shear", self.ends[0]), ("moment", -self.ends[1]), ("slope", own[1]), ("deflection", own[0]))
        for name, start in starts:
            scale = self.length / self.rigidity if name == "slope" else self.length
            curve = self.curves[name] = [start, *(scale * c / (n + 1) for n, c in enumerate(curve))]


class SolvedBeam:
    """Signs are those of the answers."""

    def __init__(self, problem: BeamProblem, sample: Sample) -> None:
        self.problem, self.sample = problem, sample
        places = [ZERO, problem.length, *problem.hinges, *(support.at for support in problem.supports)]
        for each in (*problem.loads, *problem.segments):
            places += [getattr(each, key) for key in ("at", "start", "end") if hasattr(each, key)]
        self.nodes = sorted({self.number(place) for place in places})
        hinges, numbers = {self.number(hinge) for hinge in problem.hinges}, count()
        self.freedoms: dict[Fraction, tuple[int, int, int]] = {}  # deflection, slope on the left, slope on the right
        for node in self.nodes:
            deflection, left = next(numbers), next(numbers)
            self.freedoms[node] = deflection, left, next(numbers) if node in hinges else left
        self.elements = [self._element(start, end) for start, end in pairwise(self.nodes)]
        self.applied: dict[int, Fraction] = {}
        displacements = self._assembled().solve()
        for element in self.elements:
            element.settle(displacements)

    def number(self, value: Scalar) -> Fraction:
        return evaluate(value, self.sample)

    def _element(self, start: Fraction, end: Fraction) -> BeamElement:
        number, rigidity = self.number, self.problem.rigidity.EI
        for segment in self.problem.segments:
            if number(segment.start) <= start < number(segment.end):
                rigidity = segment.rigidity.EI
        total: Polynomial = []
        for load in self.problem.loads:
            if isinstance(load, LinearLoad | CurvedLoad) and number(load.start) <= start < number(load.end):
                total = [a + b for a, b in zip_longest(total, self._intensity(load, start, end), fillvalue=ZERO)]
        freedoms = (*self.freedoms[start][::2], *self.freedoms[end][:2])
        return BeamElement(start, end - start, number(rigidity), total, freedoms)

    def _intensity(self, load: LinearLoad | CurvedLoad, start: Fraction, end: Fraction) -> Polynomial:
        if isinstance(load, CurvedLoad):
            return _fitted(lambda t: evaluate(load.intensity, {**self.sample, "x": start + t * (end - start)}))
        a, b, first, last = map(self.number, (load.start, load.end, load.at_start, load.at_end))
        rate = (last - first) / (b - a)
        return [first + rate * (start - a), rate * (end - start)] if rate else [first]

    def _assembled(self) -> SparseMatrix[Fraction]:
        system, number = SparseMatrix(Fraction), self.number
        for element in self.elements:
            for i, row, nodal in zip(element.freedoms, element.matrix, element.nodal, strict=True):
                system.forces[i] += nodal
                for j, entry in zip(element.freedoms, row, strict=True):
                    system.rows[i][j] += entry
        for load in self.problem.loads:
            if isinstance(load, PointLoad | Couple):
                which = 0 if isinstance(load, PointLoad) else 2 if load.side > 0 else 1
                freedom = self.freedoms[number(load.at)][which]
                size = number(load.force if isinstance(load, PointLoad) else load.moment)
                system.forces[freedom] += size
                self.applied[freedom] = self.applied.get(freedom, ZERO) + size
        for support in self.problem.supports:
            deflection, slope, _ = self.freedoms[number(support.at)]
            restraints = (
                (deflection, support.resists_force, support.k, -number(support.settlement)),
                (slope, support.resists_moment, support.k_rotation, ZERO),
            )
            for freedom, resists, stiffness, ground in restraints:
                if stiffness is not None:
                    system.rows[freedom][freedom] += number(stiffness)
                    system.forces[freedom] += number(stiffness) * ground
                elif resists:
                    system.prescribed[freedom] = ground
        return system

    def reaction(self, position: Fraction, couple: bool) -> Fraction:
        freedom = self.freedoms[position][couple]
        node = bisect_left(self.nodes, position)
        beside = self.elements[max(node - 1, 0) : node + 1]
        forces = [end for each in beside for i, end in zip(each.freedoms, each.ends, strict=True) if i == freedom]
        return clean_sum([*forces, -self.applied.get(freedom, ZERO)])

    def value(self, quantity: str, position: Fraction, side: int = 1) -> Fraction:
        after = bisect_right(self.nodes, position)
        position = next((node for node in self.nodes[max(after - 1, 0) : after + 1] if close(node, position)), position)
        index = (bisect_left if side < 0 else bisect_right)(self.nodes, position) - 1
        element = self.elements[min(max(index, 0), len(self.elements) - 1)]
        return horner(element.curves[quantity], (position - element.start) / element.length)
