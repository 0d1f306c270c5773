"""The region that linear inequalities leave for positive symbols, and the signs that hold throughout it.

Take 0 < a < L. In the plane of a and L this is a wedge, whose edges are the rays (a, L) = (0, 1) and (1, 1). Each
point inside it is a mixture of the two with positive weights s and t: a = t and L = s + t. In terms of the weights,
2L² − aL − a² is 2s² + 3st, which is plainly positive. With more symbols the wedge is a cone with more rays.

A fact such as a < 6 has a constant term. So the number 1 is treated as one more symbol, with a coordinate of its own.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product
from math import comb
from typing import TypeAlias

from solvesteps.algebra.exact import polynomials as poly
from solvesteps.algebra.exact.evaluation import clean_sum
from solvesteps.algebra.exact.polynomials import Atom, Monomial, Terms
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, new_atom
from solvesteps.algebra.exact.work_limit import TooLargeError

Ray: TypeAlias = tuple[Fraction, ...]  # a coordinate for each symbol, then one that stands for the number 1
ConeWall: TypeAlias = tuple[Fraction, ...]  # the coefficients of a linear fact, in the same order

MOST_RAYS = 400
MOST_EXPANDED_TERMS = 4000
POLYA_ROUNDS = 6

_WEIGHT_PREFIX = "@"  # no symbol of a problem has it


def is_linear(terms: Terms) -> bool:
    """Tell whether every term is a number, or a number times one symbol."""
    for monomial in terms:
        if len(monomial) > 1:
            return False
        for atom, power in monomial:
            if power != 1 or atom.kind != "symbol":
                return False
    return True


def has_sine_or_cosine(terms: Terms) -> bool:
    """Tell whether a polynomial has a sine or a cosine, which are the only atoms that can be negative."""
    return any(atom.kind in ("sin", "cos") for atom in poly.atoms_of(terms))


@dataclass(frozen=True)
class Cone:
    """The values of the symbols `names` that meet some linear facts, as the positive mixtures of a few `rays`."""

    names: tuple[str, ...]
    rays: tuple[Ray, ...]

    @staticmethod
    def of(facts: list[Terms]) -> Cone | None:
        """Find the cone in which the linear ones among these facts are positive, or None if there is no such place.

        It starts from all positive values, whose rays are the axes, and cuts away what each fact forbids. This is
        known as the double description method.
        """
        cleared_facts = [_without_common_symbols(fact) for fact in facts if fact]
        linear_facts = [fact for fact in cleared_facts if is_linear(fact)]
        atoms = sorted({atom for fact in linear_facts for atom in poly.atoms_of(fact)})

        dimensions = len(atoms) + 1
        rays = [_axis(index, dimensions) for index in range(dimensions)]
        walls = list(rays)  # each symbol is positive
        for fact in linear_facts:
            wall = _wall_of(fact, atoms)
            rays = _cut(rays, walls, wall)
            if not rays:
                return None
            if len(rays) > MOST_RAYS:
                raise TooLargeError
            walls.append(wall)
        return Cone(tuple(atoms), tuple(rays))

    def point(self, weights: list[float]) -> dict[str, float]:
        """Return the values of the symbols at the mixture of the rays that has these positive weights."""
        coordinates = []
        for column in zip(*self.rays, strict=True):
            coordinates.append(sum(weight * float(entry) for weight, entry in zip(weights, column, strict=True)))
        *values, unit = coordinates
        return {name: value / unit for name, value in zip(self.names, values, strict=True)}

    def sign(self, terms: Terms) -> int | None:
        """Return the sign of a polynomial throughout the cone, or None if this test does not show one.

        The polynomial is written in the rays' weights. If its coefficients then share a sign, that is its sign. If
        not, it is multiplied by the sum of the weights, which changes no sign but evens out the coefficients:
        (s² − st + t²)(s + t) is s³ + t³. This is Pólya's test.
        """
        if not terms or not self.names or has_sine_or_cosine(terms):
            return None
        terms = _without_common_symbols(terms)
        degree = max(self._degree(monomial) for monomial in terms)
        most_terms = comb(degree + len(self.rays) - 1, degree)
        if most_terms > MOST_EXPANDED_TERMS * 5:
            return None

        expanded = self._in_weights(terms, degree)
        weights = [atom for atom in poly.atoms_of(expanded) if atom.startswith(_WEIGHT_PREFIX)]
        sum_of_weights: Terms = {((weight, 1),): ONE for weight in weights}
        for _ in range(POLYA_ROUNDS):
            are_positive = {coefficient > 0 for coefficient in expanded.values()}
            if are_positive == {True}:
                return 1
            if are_positive == {False}:
                return -1
            if degree < 2 or not weights or len(expanded) > MOST_EXPANDED_TERMS:
                break
            expanded = poly.multiply(expanded, sum_of_weights)
        return None

    def _degree(self, monomial: Monomial) -> int:
        """Return the degree of a monomial in the cone's symbols."""
        return sum(power for atom, power in monomial if atom in self.names)

    @cached_property
    def _coordinates_in_weights(self) -> list[Terms]:
        """Each coordinate as a sum over the rays' weights."""
        weights = [new_atom("symbol", f"{_WEIGHT_PREFIX}{index}") for index in range(len(self.rays))]
        coordinates: list[Terms] = []
        for column in zip(*self.rays, strict=True):
            coordinates.append({((weight, 1),): entry for weight, entry in zip(weights, column, strict=True) if entry})
        return coordinates

    def _in_weights(self, terms: Terms, degree: int) -> Terms:
        """Write a polynomial in the rays' weights. Powers of the number 1 bring every term up to the same `degree`."""
        *coordinates, unit = self._coordinates_in_weights
        coordinate_of = dict(zip(self.names, coordinates, strict=True))
        addends: dict[Monomial, list[Fraction]] = {}
        for monomial, coefficient in terms.items():
            other_atoms = tuple((atom, power) for atom, power in monomial if atom not in coordinate_of)
            expanded_term = {other_atoms: coefficient}
            for atom, power in monomial:
                if atom in coordinate_of:
                    expanded_term = _times_power(expanded_term, coordinate_of[atom], power)
            expanded_term = _times_power(expanded_term, unit, degree - self._degree(monomial))
            for new_monomial, addend in expanded_term.items():
                addends.setdefault(new_monomial, []).append(addend)
        sums = {monomial: clean_sum(like_addends) for monomial, like_addends in addends.items()}
        return {monomial: coefficient for monomial, coefficient in sums.items() if coefficient}


def _times_power(terms: Terms, base: Terms, power: int) -> Terms:
    for _ in range(power):
        terms = poly.multiply(terms, base)
    return terms


def _without_common_symbols(terms: Terms) -> Terms:
    """Take out the symbols that the terms share, which are positive: a/L − 1/2 becomes a − L/2."""
    over_common = poly.reciprocal(poly.plain_symbols(poly.primitive(terms).monomial))
    return {poly.times(monomial, over_common): coefficient for monomial, coefficient in terms.items()}


def _axis(index: int, dimensions: int) -> Ray:
    coordinates = [ZERO] * dimensions
    coordinates[index] = ONE
    return tuple(coordinates)


def _wall_of(fact: Terms, atoms: list[Atom]) -> ConeWall:
    coefficients = [fact.get(((atom, 1),), ZERO) for atom in atoms]
    constant = fact.get((), ZERO)
    return (*coefficients, constant)


def _height(ray: Ray, wall: ConeWall) -> Fraction:
    """Return the value of a wall's fact on a ray, which is positive on the side that is allowed."""
    return clean_sum([coefficient * coordinate for coefficient, coordinate in zip(wall, ray, strict=True)])


def _cut(rays: list[Ray], walls: list[ConeWall], new_wall: ConeWall) -> list[Ray]:
    """Return the rays of what a new wall leaves of a cone, and none if it leaves no inside.

    They are the rays that the wall allows, and a new one wherever it passes between two neighbouring rays.
    """
    heights = [_height(ray, new_wall) for ray in rays]
    inside = [index for index, height in enumerate(heights) if height > 0]
    outside = [index for index, height in enumerate(heights) if height < 0]
    if not inside:
        return []

    walls_touched = [_walls_touched(ray, walls) for ray in rays]
    new_rays = [ray for ray, height in zip(rays, heights, strict=True) if height >= 0]
    for i, j in product(inside, outside):
        shared_walls = walls_touched[i] & walls_touched[j]
        rays_on_shared_walls = [touched for touched in walls_touched if shared_walls <= touched]
        if len(rays_on_shared_walls) == 2:  # no third ray is there, so the two are neighbours
            crossing = [heights[i] * b - heights[j] * a for a, b in zip(rays[i], rays[j], strict=True)]
            largest = max(crossing)
            new_rays.append(tuple(coordinate / largest for coordinate in crossing))
    return new_rays


def _walls_touched(ray: Ray, walls: list[ConeWall]) -> frozenset[int]:
    """Return the indices of the walls in which a ray lies."""
    return frozenset(index for index, wall in enumerate(walls) if not _height(ray, wall))
