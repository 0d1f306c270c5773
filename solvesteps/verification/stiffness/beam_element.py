"""A cubic beam element under a polynomial load. It is exact at its nodes, and so all along it."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TypeAlias

from solvesteps.algebra.exact.evaluation import PRECISE, clean_sum, from_precise, to_precise
from solvesteps.algebra.exact.rational_functions import ONE, ZERO
from solvesteps.model.dimensions import Quantity

ElementPolynomial: TypeAlias = list[Fraction]  # c₀, c₁, … in the fraction of the way along an element

# Both are for a unit length and rigidity, in the order: deflection and slope on the left, and then on the right.
SHAPE_FUNCTIONS = ((1, 0, -3, 2), (0, 1, -2, 1), (0, 0, 3, -2), (0, 0, -1, 1))
UNIT_STIFFNESS = ((12, 6, -12, 6), (6, 4, -6, 2), (-12, -6, 12, -6), (6, 2, -6, 4))
FIT_DEGREES = (8, 36, 64)


def value_of(polynomial: ElementPolynomial, point: Fraction) -> Fraction:
    """Evaluate a polynomial by Horner's rule."""
    value = ZERO
    for coefficient in reversed(polynomial):
        value = value * point + coefficient
    return value


def fitted_polynomial(function: Callable[[Fraction], Fraction]) -> ElementPolynomial:
    """Interpolate at Chebyshev's points, to a degree that leaves no error that the comparison could see."""
    for degree in FIT_DEGREES:
        nodes = [(1 - PRECISE.cospi(PRECISE.mpf(i) / degree)) / 2 for i in range(degree + 1)]
        differences = [to_precise(function(from_precise(node))) for node in nodes]
        size = max(map(abs, differences))
        for level in range(1, degree + 1):  # Newton's divided differences
            differences[level:] = [
                (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - level]) for i in range(level, degree + 1)
            ]
        if abs(differences[-1]) + abs(differences[-2]) <= size * 4**degree * 1e-34:
            break
    # Newton's form is multiplied out, from its innermost bracket.
    coefficients = [differences[-1]]
    for node, difference in zip(reversed(nodes[:-1]), reversed(differences[:-1]), strict=True):
        raised = [difference, *coefficients]
        coefficients = [high - node * low for high, low in zip(raised, [*coefficients, 0], strict=True)]
    return [from_precise(coefficient) for coefficient in coefficients]


@dataclass(frozen=True)
class BeamElement:
    """The part of a beam between two neighbouring nodes."""

    start: Fraction
    length: Fraction
    freedoms: tuple[int, int, int, int]
    rigidity: Fraction
    load: ElementPolynomial

    @cached_property
    def stiffness(self) -> list[list[Fraction]]:
        """Its stiffness matrix."""
        arms = (ONE, self.length, ONE, self.length)
        scale = self.rigidity / self.length**3
        return [[scale * (UNIT_STIFFNESS[i][j] * arms[i] * arms[j]) for j in range(4)] for i in range(4)]

    @cached_property
    def nodal_loads(self) -> list[Fraction]:
        """The forces and couples at its ends that are equivalent to its load."""
        arms = (ONE, self.length, ONE, self.length)
        moments = [self._moment_of_load(order) for order in range(4)]
        return [
            self.length * arm * sum(weight * moment for weight, moment in zip(shape, moments, strict=True) if weight)
            for shape, arm in zip(SHAPE_FUNCTIONS, arms, strict=True)
        ]

    def _moment_of_load(self, order: int) -> Fraction:
        return sum((size / (power + order + 1) for power, size in enumerate(self.load) if size), ZERO)

    def solved(self, displacements: dict[int, Fraction]) -> "SolvedElement":
        """Find its end forces, and integrate each function along it from the state at its left end."""
        at_ends = [displacements[freedom] for freedom in self.freedoms]
        end_forces = []
        for row, nodal_load in zip(self.stiffness, self.nodal_loads, strict=True):
            elastic = [entry * movement for entry, movement in zip(row, at_ends, strict=True) if movement]
            end_forces.append(clean_sum([*elastic, -nodal_load]))
        shear = _integral(self.load, self.length, end_forces[0])
        moment = _integral(shear, self.length, -end_forces[1])
        slope = _integral(moment, self.length / self.rigidity, at_ends[1])
        deflection = _integral(slope, self.length, at_ends[0])
        curves: dict[Quantity, ElementPolynomial] = {
            "shear": shear,
            "moment": moment,
            "slope": slope,
            "deflection": deflection,
        }
        return SolvedElement(self.start, self.length, self.freedoms, end_forces, curves)


@dataclass(frozen=True)
class SolvedElement:
    """An element with the forces on its ends, and its shear, moment, slope and deflection."""

    start: Fraction
    length: Fraction
    freedoms: tuple[int, int, int, int]
    end_forces: list[Fraction]
    curves: dict[Quantity, ElementPolynomial]


def _integral(polynomial: ElementPolynomial, scale: Fraction, at_start: Fraction) -> ElementPolynomial:
    return [at_start, *(scale * size / (power + 1) for power, size in enumerate(polynomial))]
