"""Gaussian elimination on a sparse, symmetric, positive definite system, in exact numbers."""

from collections import defaultdict
from fractions import Fraction


class Stiffness:
    """K u = f, assembled entry by entry, with some displacements prescribed."""

    def __init__(self) -> None:
        self.rows: dict[int, dict[int, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
        self.forces: dict[int, Fraction] = defaultdict(Fraction)
        self.prescribed: dict[int, Fraction] = {}

    def solve(self) -> dict[int, Fraction]:
        free = sorted(self.rows.keys() - self.prescribed.keys())
        upper = {i: {j: k for j, k in self.rows[i].items() if j >= i and j not in self.prescribed} for i in free}
        forces = {
            i: self.forces[i] - sum(k * self.prescribed[j] for j, k in self.rows[i].items() if self.prescribed.get(j))
            for i in free
        }
        for i in free:
            for j, entry in upper[i].items():
                if j > i and entry:
                    ratio = entry / upper[i][i]
                    forces[j] -= ratio * forces[i]
                    for k, other in upper[i].items():
                        if k >= j:
                            upper[j][k] = upper[j].get(k, 0) - ratio * other
        found = dict(self.prescribed)
        for i in reversed(free):
            found[i] = (forces[i] - sum(k * found[j] for j, k in upper[i].items() if j > i)) / upper[i][i]
        return found
