"""The region that linear inequalities leave for positive symbols, as the positive combinations of a few rays."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import comb

from solvesteps.algebra.exact import polynomials as poly
from solvesteps.algebra.exact.evaluation import clean_sum
from solvesteps.algebra.exact.polynomials import Terms
from solvesteps.algebra.exact.rational_functions import ONE, ZERO, new_atom
from solvesteps.algebra.exact.work_limit import TooLargeError

Ray = tuple[Fraction, ...]

MOST_RAYS = 400
MOST_EXPANDED_TERMS = 4000
POLYA_ROUNDS = 6


def is_linear(terms: Terms) -> bool:
    return all(not m or (len(m) == 1 and m[0][1] == 1 and m[0][0].kind == "symbol") for m in terms)


def _dot(left: Ray, right: Ray) -> Fraction:
    return clean_sum([a * b for a, b in zip(left, right, strict=True)])


def _cleared(terms: Terms) -> Terms:
    """The terms with their common symbols taken out, which are positive: a/L − 1/2 becomes a − L/2."""
    common = tuple(pair for pair in poly.primitive(terms)[1] if pair[0].kind == "symbol")
    return {poly.times(monomial, poly.reciprocal(common)): value for monomial, value in terms.items()}


@dataclass(frozen=True)
class Cone:
    names: tuple[str, ...]
    rays: tuple[Ray, ...]  # a coordinate for each name, then one that stands for the number 1

    @staticmethod
    def of(facts: list[Terms]) -> Cone | None:
        """Cut the positive orthant by each linear fact in turn (double description). None if no inside is left."""
        linear = [terms for terms in map(_cleared, filter(None, facts)) if is_linear(terms)]
        atoms = sorted({atom for terms in linear for atom in poly.atoms_of(terms)})
        size = len(atoms) + 1
        rays = [tuple(ONE if i == j else ZERO for j in range(size)) for i in range(size)]
        walls = list(rays)
        for terms in linear:
            wall = (*(terms.get(((atom, 1),), ZERO) for atom in atoms), terms.get((), ZERO))
            heights = [_dot(wall, ray) for ray in rays]
            if max(heights) <= 0:
                return None
            touching = [frozenset(i for i, w in enumerate(walls) if not _dot(w, ray)) for ray in rays]
            kept = [ray for ray, height in zip(rays, heights, strict=True) if height >= 0]
            for i in (i for i, height in enumerate(heights) if height > 0):
                for j in (j for j, height in enumerate(heights) if height < 0):
                    if sum(touching[i] & touching[j] <= each for each in touching) == 2:  # they share an edge
                        ray = [heights[i] * b - heights[j] * a for a, b in zip(rays[i], rays[j], strict=True)]
                        kept.append(tuple(value / max(ray) for value in ray))
            if len(kept) > MOST_RAYS:
                raise TooLargeError
            rays, walls = kept, [*walls, wall]
        return Cone(tuple(atoms), tuple(rays))

    def point(self, weights: list[float]) -> dict[str, float]:
        *values, unit = (
            sum(weight * float(value) for weight, value in zip(weights, column, strict=True))
            for column in zip(*self.rays, strict=True)
        )
        return {name: value / unit for name, value in zip(self.names, values, strict=True)}

    @cached_property
    def _forms(self) -> list[Terms]:
        """Each coordinate as a sum over the rays' weights."""
        weights = [((new_atom("symbol", f"@{i}"), 1),) for i in range(len(self.rays))]
        return [{w: v for w, v in zip(weights, column, strict=True) if v} for column in zip(*self.rays, strict=True)]

    def sign(self, terms: Terms) -> int | None:
        """The sign throughout the cone, if the polynomial in the rays' weights shows it (Pólya's test)."""
        if not terms or not self.names or any(atom.kind in ("sin", "cos") for atom in poly.atoms_of(terms)):
            return None
        terms = _cleared(terms)
        degrees = {m: sum(n for atom, n in m if atom in self.names) for m in terms}
        degree = max(degrees.values())
        if comb(degree + len(self.rays) - 1, degree) > MOST_EXPANDED_TERMS * 5:
            return None
        forms = dict(zip(self.names, self._forms, strict=False))
        addends: dict[poly.Monomial, list[Fraction]] = {}
        for monomial, number in terms.items():
            part = {tuple(pair for pair in monomial if pair[0] not in forms): number}
            factors = [forms[atom] for atom, n in monomial if atom in forms for _ in range(n)]
            for form in factors + [self._forms[-1]] * (degree - degrees[monomial]):
                part = poly.multiply(part, form)
            for key, value in part.items():
                addends.setdefault(key, []).append(value)
        expanded = {key: value for key, values in addends.items() if (value := clean_sum(values))}
        every_weight: Terms = {((atom, 1),): ONE for atom in poly.atoms_of(expanded) if atom.startswith("@")}
        for _ in range(POLYA_ROUNDS):
            if len(signs := {value > 0 for value in expanded.values()}) == 1:
                return 1 if signs.pop() else -1
            if degree < 2 or not every_weight or len(expanded) > MOST_EXPANDED_TERMS:
                break
            expanded = poly.multiply(expanded, every_weight)
        return None
